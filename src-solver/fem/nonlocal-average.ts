import { GrowingList } from '../math/lists';
import type { NonlocalSettings } from '../project/sections/materials';
import { PointGrid } from './point-grid';
import type { Visibility } from './visibility';

/** exp(−r²/2l²) with l = R/3 */
const GAUSS_DECAY = 4.5;

/**
 * The weighted average of Eckardt 3.3–3.8, normalised to reproduce a uniform field.
 * An average cannot exceed its largest term, so a point gets its weights only once a neighbour is over the threshold.
 */
export class NonlocalAverage {
  /** 1 for the points that have weights. */
  readonly isActive: Uint8Array;
  private readonly hasWoken: Uint8Array;
  private readonly rowStart: Int32Array;
  private readonly rowEnd: Int32Array;
  private readonly neighbours = new GrowingList(Int32Array, 1 << 16);
  private readonly weights = new GrowingList(Float32Array, 1 << 16);
  private readonly grid: PointGrid;
  private readonly found = new GrowingList(Int32Array);

  constructor(
    private readonly positions: Float64Array,
    private readonly volumes: Float64Array,
    private readonly settings: Pick<NonlocalSettings, 'radius' | 'weight'>,
    private readonly visibility?: Visibility,
  ) {
    this.isActive = new Uint8Array(volumes.length);
    this.hasWoken = new Uint8Array(volumes.length);
    this.rowStart = new Int32Array(volumes.length);
    this.rowEnd = new Int32Array(volumes.length);
    this.grid = new PointGrid(positions, settings.radius);
  }

  /** Activates every point whose average takes in a value above the threshold. */
  wakeAround(values: Float64Array, threshold: number): void {
    const { hasWoken, isActive } = this;
    for (let point = 0; point < values.length; point++) {
      if (!(values[point] > threshold) || hasWoken[point]) continue;
      hasWoken[point] = 1;
      if (!isActive[point]) this.activate(point);
      for (let at = this.rowStart[point]; at < this.rowEnd[point]; at++) {
        if (!isActive[this.neighbours.values[at]]) this.activate(this.neighbours.values[at]);
      }
    }
  }

  at(point: number, values: Float64Array): number {
    const neighbours = this.neighbours.values;
    const weights = this.weights.values;
    const end = this.rowEnd[point];
    let even = 0;
    let odd = 0;
    let at = this.rowStart[point];
    for (; at + 1 < end; at += 2) {
      even += weights[at] * values[neighbours[at]];
      odd += weights[at + 1] * values[neighbours[at + 1]];
    }
    return even + odd + (at < end ? weights[at] * values[neighbours[at]] : 0);
  }

  /** The same for a field with `size` components per point. */
  componentsAt(point: number, values: Float64Array, size: number, out: Float64Array): void {
    const neighbours = this.neighbours.values;
    const weights = this.weights.values;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let at = this.rowStart[point]; at < this.rowEnd[point]; at++)
        sum += weights[at] * values[size * neighbours[at] + i];
      out[i] = sum;
    }
  }

  flagNeighbours(point: number, flags: Uint8Array): void {
    const neighbours = this.neighbours.values;
    for (let at = this.rowStart[point], end = this.rowEnd[point]; at < end; at++) flags[neighbours[at]] = 1;
  }

  private activate(point: number): void {
    const { positions, volumes, found, visibility, neighbours, weights } = this;
    const { radius, weight } = this.settings;
    const x = positions[3 * point];
    const y = positions[3 * point + 1];
    const z = positions[3 * point + 2];
    this.grid.findNear(x, y, z, found);
    const hasWalls = visibility?.lookFrom(x, y, z, radius) ?? false;
    const isBell = weight === 'bell';
    const first = weights.length;
    let total = 0;
    for (let i = 0; i < found.length; i++) {
      const other = found.values[i];
      const dx = positions[3 * other] - x;
      const dy = positions[3 * other + 1] - y;
      const dz = positions[3 * other + 2] - z;
      if (hasWalls && visibility?.isBlocked(dx, dy, dz)) continue;
      const squared = (dx * dx + dy * dy + dz * dz) / (radius * radius);
      const share =
        (isBell ? (1 - squared) * (1 - squared) : Math.exp(-GAUSS_DECAY * squared)) * (volumes[other] / volumes[point]);
      neighbours.push(other);
      weights.push(share);
      total += share;
    }
    for (let at = first; at < weights.length; at++) weights.values[at] /= total;
    this.rowStart[point] = first;
    this.rowEnd[point] = weights.length;
    this.isActive[point] = 1;
  }
}
