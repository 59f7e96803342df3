import { GrowingList } from '../math/lists';
import { AXES, GRAIN_SIZE, RADII, spread } from './ellipsoid';
import type { Bounds } from './plane';

const MOST_CELLS = 2 ** 22;
/** A cell's list is a chain of chunks, each one cache line: a count, the next chunk, then grains. */
const CHUNK = 16;
const HEADER = 2;

/**
 * The cell grid of Eckardt 4.18–4.20. A grain is listed in every cell from which a new grain of radius `reach`
 * could touch it, so a trial position needs the list of one cell only.
 */
export class GrainGrid {
  /** What `findNear` found: offsets into the array of grains, in the order of insertion. */
  readonly found = new GrowingList(Int32Array);
  private readonly chunks: GrowingList<Int32Array>;
  /** Each grain's centre, largest and smallest radius, small enough to stay in the cache. */
  private readonly balls = new GrowingList(Float32Array);
  private readonly counts: Int32Array;
  private readonly origin: Float64Array;
  private readonly spacing: number;
  /** Covers the rounding of `balls`. */
  private readonly slack: number;

  constructor(
    { min, max }: Bounds,
    readonly reach: number,
    grainCount: number,
  ) {
    const extents = min.map((low, axis) => max[axis] - low);
    const spanned = extents.filter((extent) => extent > 0);
    const even =
      (spanned.reduce((product, extent) => product * extent) / Math.min(MOST_CELLS, grainCount)) **
      (1 / spanned.length);
    this.spacing = Math.max(even, 1.5 * reach);
    this.origin = Float64Array.from(min);
    this.slack = 1e-6 * Math.max(...extents);
    this.counts = Int32Array.from(extents, (extent) => Math.max(1, Math.ceil(extent / this.spacing)));
    const length = CHUNK * this.counts[0] * this.counts[1] * this.counts[2];
    this.chunks = new GrowingList(Int32Array, Math.ceil(1.1 * length));
    this.chunks.length = length;
  }

  /**
   * Finds the grains whose enclosing ball meets that of a trial grain. Gives up and returns false
   * as soon as one's inscribed ball reaches within `innerRadius` of its centre.
   */
  findNear(trial: Float64Array, innerRadius: number): boolean {
    const { counts, origin, found } = this;
    const chunks = this.chunks.values;
    const balls = this.balls.values;
    const x = trial[0] - origin[0];
    const y = trial[1] - origin[1];
    const z = trial[2] - origin[2];
    found.length = 0;
    let chunk = CHUNK * (this.slot(x, 0) + counts[0] * (this.slot(y, 1) + counts[1] * this.slot(z, 2)));
    do {
      for (let entry = chunk + HEADER, end = entry + chunks[chunk]; entry < end; entry++) {
        const ball = 5 * chunks[entry];
        const both = balls[ball + 3] + trial[RADII];
        const inner = balls[ball + 4] + innerRadius;
        const squared = (x - balls[ball]) ** 2 + (y - balls[ball + 1]) ** 2 + (z - balls[ball + 2]) ** 2;
        if (inner > 0 && squared < inner * inner) return false;
        if (squared < both * both) found.push(GRAIN_SIZE * chunks[entry]);
      }
    } while ((chunk = chunks[chunk + 1]) > 0);
    return true;
  }

  /** Grains must be inserted in the order that they are stored. */
  insert(grains: Float64Array, at: number): void {
    const { counts, spacing, origin, balls, reach } = this;
    const x = grains[at] - origin[0];
    const y = grains[at + 1] - origin[1];
    const z = grains[at + 2] - origin[2];
    balls.pushAll([x, y, z, grains[at + RADII] + this.slack, grains[at + RADII + 2] - this.slack]);
    const halfX = Math.sqrt(spread(grains, at, 0, 0)) + reach;
    const halfY = Math.sqrt(spread(grains, at, 1, 1)) + reach;
    const halfZ = Math.sqrt(spread(grains, at, 2, 2)) + reach;
    // A grain that spans many cells would otherwise be listed all over the corners of its box.
    const margin = reach + (Math.sqrt(3) / 2) * spacing;
    const isLarge = grains[at + RADII] > spacing;
    const left = this.slot(x - halfX, 0);
    const right = this.slot(x + halfX, 0);
    for (let k = this.slot(z - halfZ, 2), lastK = this.slot(z + halfZ, 2); k <= lastK; k++) {
      for (let j = this.slot(y - halfY, 1), lastJ = this.slot(y + halfY, 1); j <= lastJ; j++) {
        for (let i = left; i <= right; i++) {
          if (
            isLarge &&
            gapBeyond(grains, at, (i + 0.5) * spacing - x, (j + 0.5) * spacing - y, (k + 0.5) * spacing - z) > margin
          )
            continue;
          this.append(i + counts[0] * (j + counts[1] * k), at / GRAIN_SIZE);
        }
      }
    }
  }

  private append(cell: number, grain: number): void {
    const { chunks } = this;
    let chunk = CHUNK * cell;
    while (chunks.values[chunk] === CHUNK - HEADER) {
      if (chunks.values[chunk + 1] === 0) {
        chunks.reserve(CHUNK);
        chunks.values[chunk + 1] = chunks.length;
        chunks.length += CHUNK;
      }
      chunk = chunks.values[chunk + 1];
    }
    chunks.values[chunk + HEADER + chunks.values[chunk]++] = grain;
  }

  private slot(offset: number, axis: number): number {
    return Math.max(0, Math.min(this.counts[axis] - 1, (offset / this.spacing) | 0));
  }
}

/**
 * A lower bound on the distance from a grain to the point at (x, y, z) from its centre, negative inside it:
 * the distance to the tangent plane at the surface point on the way there.
 */
export function gapBeyond(grains: Float64Array, at: number, x: number, y: number, z: number): number {
  let level = 0;
  let gradient = 0;
  for (let k = 0; k < 3; k++) {
    const axis = at + AXES + 3 * k;
    const inverse = 1 / grains[at + RADII + k];
    const scaled = (grains[axis] * x + grains[axis + 1] * y + grains[axis + 2] * z) * inverse;
    level += scaled * scaled;
    gradient += scaled * scaled * inverse * inverse;
  }
  return level > 0 ? (level - Math.sqrt(level)) / Math.sqrt(gradient) : -grains[at + RADII + 2];
}
