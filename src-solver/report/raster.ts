/** Flat polygons and lines drawn into pixels, for pictures where there is no graphics card. */
export type Colour = readonly number[];

/** Vertices are column, row and nearness to the eye. */
type Vertex = readonly number[];

export class Raster {
  /** Red, green, blue and opacity; what is not drawn on stays clear. */
  readonly data: Uint8Array;
  private readonly nearness: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8Array(4 * width * height);
    this.nearness = new Float32Array(width * height).fill(-Infinity);
  }

  private plot(column: number, row: number, nearness: number, colour: Colour): void {
    const pixel = row * this.width + column;
    if (column < 0 || column >= this.width || !(nearness >= this.nearness[pixel])) return;
    this.nearness[pixel] = nearness;
    for (let channel = 0; channel < 3; channel++) this.data[4 * pixel + channel] = colour[channel];
    this.data[4 * pixel + 3] = 255;
  }

  triangle(a: Vertex, b: Vertex, c: Vertex, colour: Colour): void {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    const [left, top] = [0, 1].map((axis) => Math.floor(Math.min(a[axis], b[axis], c[axis])));
    const [right, bottom] = [0, 1].map((axis) => Math.ceil(Math.max(a[axis], b[axis], c[axis])));
    for (let row = top; area !== 0 && row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const ofB = ((column - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (row - a[1])) / area;
        const ofC = ((b[0] - a[0]) * (row - a[1]) - (column - a[0]) * (b[1] - a[1])) / area;
        if (Math.min(ofB, ofC, 1 - ofB - ofC) > -1e-6)
          this.plot(column, row, a[2] + ofB * (b[2] - a[2]) + ofC * (c[2] - a[2]), colour);
      }
    }
  }

  /** Brought a little forward, so that it shows on the face that it lies in. */
  line(from: Vertex, to: Vertex, colour: Colour, thickness = 1): void {
    const steps = Math.max(1, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1])));
    for (let step = 0; step <= steps; step++) {
      const [column, row, nearness] = from.map((value, axis) => value + ((to[axis] - value) * step) / steps);
      for (let at = 0; at < thickness ** 2; at++)
        this.plot(
          Math.round(column) + (at % thickness),
          Math.round(row) + Math.floor(at / thickness),
          nearness + 3,
          colour,
        );
    }
  }
}
