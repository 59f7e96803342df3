import { GrowingList } from '../../math/lists';
import type { Bounds } from '../plane';

const MOST_CELLS = 2 ** 23;

/** Spheres that must not overlap. Each is listed in every cell that its box reaches, so sizes may differ widely. */
export class SphereGrid {
  private readonly spheres = new GrowingList(Float64Array);
  /** Pairs of a sphere's place in `spheres` and the next pair of its cell. */
  private readonly entries = new GrowingList(Int32Array);
  private readonly firstEntry: Int32Array;
  private readonly origin: number[];
  private readonly counts: number[];
  private readonly perLength: number;

  constructor({ min, max }: Bounds, cellSize: number) {
    const extents = min.map((low, axis) => max[axis] - low);
    this.perLength = 1 / Math.max(cellSize, Math.cbrt((extents[0] * extents[1] * extents[2]) / MOST_CELLS));
    this.origin = min;
    this.counts = extents.map((extent) => Math.floor(extent * this.perLength) + 1);
    this.firstEntry = new Int32Array(this.counts[0] * this.counts[1] * this.counts[2]).fill(-1);
  }

  private slot(value: number, axis: number): number {
    return Math.max(0, Math.min(this.counts[axis] - 1, Math.floor((value - this.origin[axis]) * this.perLength)));
  }

  private cellAt(i: number, j: number, k: number): number {
    return i + this.counts[0] * (j + this.counts[1] * k);
  }

  add(centre: ArrayLike<number>, radius: number): void {
    const { entries, firstEntry, spheres } = this;
    const [low, high] = [-radius, radius].map((reach) =>
      [0, 1, 2].map((axis) => this.slot(centre[axis] + reach, axis)),
    );
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (let cell = this.cellAt(low[0], j, k); cell <= this.cellAt(high[0], j, k); cell++) {
          entries.push(spheres.length);
          entries.push(firstEntry[cell]);
          firstEntry[cell] = entries.length - 2;
        }
      }
    }
    spheres.pushAll([centre[0], centre[1], centre[2], radius]);
  }

  hasRoom(centre: ArrayLike<number>, radius: number): boolean {
    const x = centre[0];
    const y = centre[1];
    const z = centre[2];
    // In a crowded grid the centre's own cell nearly always settles it.
    if (this.overlapsIn(this.cellAt(this.slot(x, 0), this.slot(y, 1), this.slot(z, 2)), x, y, z, radius)) return false;
    for (let k = this.slot(z - radius, 2), top = this.slot(z + radius, 2); k <= top; k++) {
      for (let j = this.slot(y - radius, 1), back = this.slot(y + radius, 1); j <= back; j++) {
        for (let i = this.slot(x - radius, 0), right = this.slot(x + radius, 0); i <= right; i++)
          if (this.overlapsIn(this.cellAt(i, j, k), x, y, z, radius)) return false;
      }
    }
    return true;
  }

  private overlapsIn(cell: number, x: number, y: number, z: number, radius: number): boolean {
    const entries = this.entries.values;
    const spheres = this.spheres.values;
    for (let entry = this.firstEntry[cell]; entry >= 0; entry = entries[entry + 1]) {
      const at = entries[entry];
      const squared = (spheres[at] - x) ** 2 + (spheres[at + 1] - y) ** 2 + (spheres[at + 2] - z) ** 2;
      if (squared < (spheres[at + 3] + radius) ** 2) return true;
    }
    return false;
  }
}
