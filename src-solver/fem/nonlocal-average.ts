import type { Backend } from '../linear/backend';
import { GrowingList } from '../math/lists';
import { flagged, toFlags } from '../math/vectors';
import { facesAround } from '../mesh/faces';
import type { NonlocalSettings } from '../project/sections/materials';
import type { ElementGeometry } from './element-geometry';
import { PointGrid } from './point-grid';
import { Visibility } from './visibility';

/** exp(−r²/2l²) with l = R/3 */
const GAUSS_DECAY = 4.5;

/**
 * The weighted average of Eckardt 3.3–3.8, normalised to reproduce a uniform field.
 * An average cannot exceed its largest term, so a point gets its weights only once a neighbour is over the threshold.
 */
export class NonlocalAverage {
  /** The points that have weights, ascending. */
  active: Int32Array = new Int32Array(0);
  private readonly isActive: Uint8Array;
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
    private readonly backend: Backend,
    private readonly visibility?: Visibility,
  ) {
    this.isActive = new Uint8Array(volumes.length);
    this.hasWoken = new Uint8Array(volumes.length);
    this.rowStart = new Int32Array(volumes.length);
    this.rowEnd = new Int32Array(volumes.length);
    this.grid = new PointGrid(positions, settings.radius);
  }

  /** Over the integration points of some elements, numbered in their order. */
  static over(
    geometry: ElementGeometry,
    elements: Int32Array,
    settings: NonlocalSettings,
    backend: Backend,
  ): NonlocalAverage {
    const { mesh, pointCounts, volumeStart } = geometry;
    const count = elements.reduce((sum, element) => sum + pointCounts[element], 0);
    const [positions, volumes] = [new Float64Array(3 * count), new Float64Array(count)];
    let first = 0;
    for (const element of elements) {
      geometry.locatePoints(element, positions, 3 * first);
      for (let point = 0; point < pointCounts[element]; point++)
        volumes[first++] = geometry.volumes[volumeStart[element] + point];
    }
    const walls = settings.acrossNotches ? undefined : facesAround(mesh.elements, toFlags(elements, geometry.count));
    return new NonlocalAverage(
      positions,
      volumes,
      settings,
      backend,
      walls && new Visibility(mesh.coordinates, walls, mesh.dimension, settings.radius),
    );
  }

  /** Activates every point whose average takes in a value above the threshold. */
  wakeAround(values: Float64Array, threshold: number): void {
    const { hasWoken, isActive } = this;
    const known = this.weights.length;
    for (let point = 0; point < values.length; point++) {
      if (!(values[point] > threshold) || hasWoken[point]) continue;
      hasWoken[point] = 1;
      if (!isActive[point]) this.activate(point);
      for (let at = this.rowStart[point]; at < this.rowEnd[point]; at++) {
        if (!isActive[this.neighbours.values[at]]) this.activate(this.neighbours.values[at]);
      }
    }
    if (this.weights.length > known) this.active = flagged(isActive);
  }

  /** Writes the average at each of the ascending `points`, for a field with `size` components per point. */
  apply(points: Int32Array, values: Float64Array, size: number, out: Float64Array): void {
    const table = {
      start: this.rowStart,
      end: this.rowEnd,
      columns: this.neighbours.values,
      weights: this.weights.values,
    };
    this.backend.weightedSums(table, points, values, size, out);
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
    neighbours.reserve(found.length);
    weights.reserve(found.length);
    const [columns, shares, first] = [neighbours.values, weights.values, weights.length];
    let end = first;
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
      columns[end] = other;
      shares[end++] = share;
      total += share;
    }
    for (let at = first; at < end; at++) shares[at] /= total;
    neighbours.length = weights.length = end;
    this.rowStart[point] = first;
    this.rowEnd[point] = weights.length;
    this.isActive[point] = 1;
  }
}
