import { GrowingList } from '../math/lists';
import { AXES, RADII, spread } from './ellipsoid';
import type { Bounds } from './plane';

const MOST_CELLS = 2 ** 23;

/**
 * The cell grid of Eckardt 4.18–4.20. A grain is listed in every cell from which a new grain of radius `reach`
 * could touch it, so a trial position needs the list of one cell only.
 */
export class GrainGrid {
  /** The first link of each cell, or −1. A link is two entries of `links`: the grain, and the next link. */
  readonly heads: Int32Array;
  readonly links = new GrowingList(Int32Array, 1024);
  private readonly counts: number[];
  private readonly spacing: number;

  constructor(
    private readonly bounds: Bounds,
    readonly reach: number,
    grainCount: number,
  ) {
    const extents = bounds.min.map((low, axis) => bounds.max[axis] - low);
    const spanned = extents.filter((extent) => extent > 0);
    const cells = Math.min(MOST_CELLS, 4 * grainCount);
    const even = (spanned.reduce((product, extent) => product * extent) / cells) ** (1 / spanned.length);
    this.spacing = Math.max(even, 1.5 * reach);
    this.counts = extents.map((extent) => Math.max(1, Math.ceil(extent / this.spacing)));
    this.heads = new Int32Array(this.counts[0] * this.counts[1] * this.counts[2]).fill(-1);
  }

  cellOf(position: Float64Array): number {
    const { counts } = this;
    return this.slot(position[0], 0) + counts[0] * (this.slot(position[1], 1) + counts[1] * this.slot(position[2], 2));
  }

  insert(grains: Float64Array, at: number): void {
    const { counts, spacing, links, heads } = this;
    const { min } = this.bounds;
    const halves = [0, 1, 2].map((axis) => Math.sqrt(spread(grains, at, axis, axis)) + this.reach);
    const low = halves.map((half, axis) => this.slot(grains[at + axis] - half, axis));
    const high = halves.map((half, axis) => this.slot(grains[at + axis] + half, axis));
    // A grain that spans many cells would otherwise be listed all over the corners of its box.
    const margin = this.reach + (Math.sqrt(3) / 2) * spacing;
    const isLarge = grains[at + RADII] > spacing;
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (let i = low[0]; i <= high[0]; i++) {
          const x = min[0] + (i + 0.5) * spacing - grains[at];
          const y = min[1] + (j + 0.5) * spacing - grains[at + 1];
          const z = min[2] + (k + 0.5) * spacing - grains[at + 2];
          if (isLarge && gapBeyond(grains, at, x, y, z) > margin) continue;
          const cell = i + counts[0] * (j + counts[1] * k);
          links.push(at);
          links.push(heads[cell]);
          heads[cell] = links.length - 2;
        }
      }
    }
  }

  private slot(position: number, axis: number): number {
    return Math.max(0, Math.min(this.counts[axis] - 1, Math.floor((position - this.bounds.min[axis]) / this.spacing)));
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
