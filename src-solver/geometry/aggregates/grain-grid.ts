import { GrowingList } from '../../math/lists';
import { AXES, GRAIN_SIZE, RADII, spread } from '../ellipsoid';
import type { Bounds } from '../plane';

const MOST_CELLS = 2 ** 22;
/** A cell's list is a chain of chunks, each one cache line: a count, the next chunk, then entries. */
const CHUNK = 16;
const HEADER = 2;
/** An entry is a grain's number, followed by a bit for each octant of the cell from which it can be touched. */
const OCTANTS = 8;
/** For each axis, the bits of the four octants in its lower half. */
const LOWER_HALF = [0x55, 0x33, 0x0f];
const BALL = 5;
/** The number of positions whose cells are fetched together. */
export const PREFETCHED = 64;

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
  private readonly halvesPerLength: number;
  /** Covers the rounding of `balls`. */
  private readonly slack: number;
  private readonly spots = new Int32Array(PREFETCHED);
  /** Keeps the compiler from dropping reads whose only purpose is to fill the cache. */
  touched = 0;

  /** `reach` may be lowered later, as the grains to come get smaller. */
  constructor(
    { min, max }: Bounds,
    public reach: number,
    grainCount: number,
  ) {
    const extents = min.map((low, axis) => max[axis] - low);
    const spanned = extents.filter((extent) => extent > 0);
    const even =
      (spanned.reduce((product, extent) => product * extent) / Math.min(MOST_CELLS, grainCount)) **
      (1 / spanned.length);
    this.spacing = Math.max(even, 1.5 * reach);
    this.halvesPerLength = 2 / this.spacing;
    this.origin = Float64Array.from(min);
    this.slack = 1e-6 * Math.max(...extents);
    this.counts = Int32Array.from(extents, (extent) => Math.max(1, Math.ceil(extent / this.spacing)));
    const length = CHUNK * this.counts[0] * this.counts[1] * this.counts[2];
    this.chunks = new GrowingList(Int32Array, Math.ceil(1.1 * length));
    this.chunks.length = length;
  }

  /** Reads the cells of many positions in one loop, so that the waits for memory overlap and the trials there have none. */
  prefetch(positions: Float64Array): void {
    const { origin, spots } = this;
    const chunks = this.chunks.values;
    const count = positions.length / 3;
    for (let i = 0, at = 0; i < count; i++, at += 3)
      spots[i] =
        CHUNK *
        (this.spotAt(positions[at] - origin[0], positions[at + 1] - origin[1], positions[at + 2] - origin[2]) >> 3);
    let touched = 0;
    for (let i = 0; i < count; i++) touched |= chunks[spots[i] + CHUNK - 1] | chunks[chunks[spots[i] + 1]];
    this.touched = touched;
  }

  /**
   * Finds the grains whose enclosing ball meets that of a trial grain. Gives up and returns false
   * as soon as one comes so near its centre that a ball of `innerRadius` there would reach into it.
   */
  findNear(trial: Float64Array, grains: Float64Array, innerRadius: number): boolean {
    const { origin, found } = this;
    const chunks = this.chunks.values;
    const balls = this.balls.values;
    const x = trial[0] - origin[0];
    const y = trial[1] - origin[1];
    const z = trial[2] - origin[2];
    const outerRadius = trial[RADII];
    const spot = this.spotAt(x, y, z);
    const octant = 1 << (spot & 7);
    let chunk = CHUNK * (spot >> 3);
    found.length = 0;
    do {
      for (let entry = chunk + HEADER, end = entry + chunks[chunk]; entry < end; entry++) {
        if ((chunks[entry] & octant) === 0) continue;
        const grain = chunks[entry] >>> OCTANTS;
        const ball = BALL * grain;
        const both = balls[ball + 3] + outerRadius;
        const squared = (x - balls[ball]) ** 2 + (y - balls[ball + 1]) ** 2 + (z - balls[ball + 2]) ** 2;
        if (squared >= both * both) continue;
        const least = balls[ball + 4] + innerRadius;
        const most = balls[ball + 3] + innerRadius;
        if (least > 0 && squared < most * most) {
          if (squared < least * least || isCrowding(grains, GRAIN_SIZE * grain, trial, innerRadius)) return false;
        }
        found.push(GRAIN_SIZE * grain);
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
    balls.push(x);
    balls.push(y);
    balls.push(z);
    balls.push(grains[at + RADII] + this.slack);
    balls.push(grains[at + RADII + 2] - this.slack);
    const halfX = Math.sqrt(spread(grains, at, 0, 0)) + reach;
    const halfY = Math.sqrt(spread(grains, at, 1, 1)) + reach;
    const halfZ = Math.sqrt(spread(grains, at, 2, 2)) + reach;
    const left = this.halfSlot(x - halfX, 0);
    const right = this.halfSlot(x + halfX, 0);
    const bottom = this.halfSlot(y - halfY, 1);
    const top = this.halfSlot(y + halfY, 1);
    const back = this.halfSlot(z - halfZ, 2);
    const front = this.halfSlot(z + halfZ, 2);
    // A grain that spans many cells would otherwise be listed all over the corners of its box.
    const margin = reach + (Math.sqrt(3) / 2) * spacing;
    const isLarge = grains[at + RADII] > spacing;
    const entry = (at / GRAIN_SIZE) << OCTANTS;
    const chunks = this.chunks.values;
    // Its cells are read before any is written, so that these waits overlap too.
    for (let k = back >> 1; k <= front >> 1 && !isLarge; k++) {
      for (let j = bottom >> 1; j <= top >> 1; j++) {
        for (let i = left >> 1; i <= right >> 1; i++)
          this.touched |= chunks[CHUNK * (i + counts[0] * (j + counts[1] * k))];
      }
    }
    for (let k = back >> 1; k <= front >> 1; k++) {
      for (let j = bottom >> 1; j <= top >> 1; j++) {
        const octants = octantsWithin(k, back, front, 2) & octantsWithin(j, bottom, top, 1);
        for (let i = left >> 1; i <= right >> 1; i++) {
          if (
            isLarge &&
            gapBeyond(grains, at, (i + 0.5) * spacing - x, (j + 0.5) * spacing - y, (k + 0.5) * spacing - z) > margin
          )
            continue;
          this.append(i + counts[0] * (j + counts[1] * k), entry | (octants & octantsWithin(i, left, right, 0)));
        }
      }
    }
  }

  private append(cell: number, entry: number): void {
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
    chunks.values[chunk + HEADER + chunks.values[chunk]++] = entry;
  }

  /** The cell of a position, followed by three bits for its octant. */
  private spotAt(x: number, y: number, z: number): number {
    const { counts } = this;
    const i = this.halfSlot(x, 0);
    const j = this.halfSlot(y, 1);
    const k = this.halfSlot(z, 2);
    return (
      (((i >> 1) + counts[0] * ((j >> 1) + counts[1] * (k >> 1))) << 3) | (i & 1) | ((j & 1) << 1) | ((k & 1) << 2)
    );
  }

  private halfSlot(offset: number, axis: number): number {
    return Math.max(0, Math.min(2 * this.counts[axis] - 1, (offset * this.halvesPerLength) | 0));
  }
}

/** Whether the trial's centre lies in the grain with `inner` added to each radius: then no orientation could fit. */
function isCrowding(grains: Float64Array, at: number, trial: Float64Array, inner: number): boolean {
  const x = trial[0] - grains[at];
  const y = trial[1] - grains[at + 1];
  const z = trial[2] - grains[at + 2];
  let level = 0;
  for (let k = 0; k < 3; k++) {
    const axis = at + AXES + 3 * k;
    const scaled = (grains[axis] * x + grains[axis + 1] * y + grains[axis + 2] * z) / (grains[at + RADII + k] + inner);
    level += scaled * scaled;
  }
  return level < 1;
}

/** The octants of a cell whose halves along an axis lie from `first` to `last`. */
function octantsWithin(cell: number, first: number, last: number, axis: number): number {
  return (+(2 * cell >= first) * LOWER_HALF[axis]) | (+(2 * cell < last) * (0xff - LOWER_HALF[axis]));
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
