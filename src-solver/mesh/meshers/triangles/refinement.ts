/** Delaunay refinement after Ruppert and Shewchuk, with Üngör's off-centres. */
import { GrowingList } from '../../../math/lists';
import { enforceLimit } from '../../../schema/limits';
import { next, previous, triangleOf } from '../../half-edges';
import type { PlanarGraph } from './planar-graph';
import { OUTSIDE, type Triangulation } from './triangulation';

export interface RefinementGoal {
  /** In degrees. */
  minAngle: number;
  sizeAt(x: number, y: number, label: number): number;
  /** No triangle with a side shorter than this is refined for its shape, which guarantees an end. */
  shortestEdge: number;
  /** Whether the segment with this middle must stay whole, because another mesh has its nodes. */
  isShared?(x: number, y: number): boolean;
}

/** With circumradii up to this fraction of the size, the mean edge comes out at the size. */
const RADIUS_PER_SIZE = 0.76;

/** The vertices where two segments meet at less than 60°, around which splitting in halves may never end. */
function sharpCorners({ points, segments }: PlanarGraph): Set<number> {
  const directions = points.map((): number[] => []);
  for (const [a, b] of segments) {
    const angle = Math.atan2(points[b][1] - points[a][1], points[b][0] - points[a][0]);
    directions[a].push(angle);
    directions[b].push(angle + Math.PI);
  }
  const isSharp = (angles: number[]): boolean =>
    angles.some((a, i) => angles.slice(0, i).some((b) => Math.cos(a - b) > 0.5 + 1e-9));
  return new Set(directions.flatMap((angles, vertex) => (isSharp(angles) ? [vertex] : [])));
}

export class Refiner {
  private readonly sharp: Set<number>;
  /** For a vertex put on a circle around a sharp corner, that corner. */
  private readonly shellCentre = new Map<number, number>();
  private queue = new GrowingList(Int32Array);
  private readonly sinMinAngle: number;
  private readonly offCentreHeight: number;

  constructor(
    private readonly mesh: Triangulation,
    graph: PlanarGraph,
    private readonly goal: RefinementGoal,
  ) {
    this.sharp = sharpCorners(graph);
    const angle = (goal.minAngle * Math.PI) / 180;
    this.sinMinAngle = Math.sin(angle) * (1 + 1e-9);
    this.offCentreHeight = 0.475 / Math.tan(angle / 2);
  }

  run(report: (triangles: number) => void): void {
    const { mesh } = this;
    for (let triangle = 0; triangle < mesh.labels.length; triangle++) this.queue.push(triangle);
    while (this.queue.length > 0) {
      const batch = this.queue;
      this.queue = new GrowingList(Int32Array);
      for (let i = 0; i < batch.length; i++) {
        if (mesh.labels.values[batch.values[i]] !== OUTSIDE) this.improve(batch.values[i]);
        if (i % 65536 > 0) continue;
        enforceLimit('elements', mesh.labels.length, { path: ['mesh'] }, 'Use larger elements');
        report(mesh.labels.length);
      }
    }
  }

  private squaredLength(h: number): number {
    const { mesh } = this;
    const a = mesh.origin(h);
    const b = mesh.origin(next(h));
    return (mesh.x(a) - mesh.x(b)) ** 2 + (mesh.y(a) - mesh.y(b)) ** 2;
  }

  private improve(triangle: number): void {
    const { mesh, goal } = this;
    let shortest = 3 * triangle;
    if (this.squaredLength(shortest + 1) < this.squaredLength(shortest)) shortest++;
    if (this.squaredLength(3 * triangle + 2) < this.squaredLength(shortest)) shortest = 3 * triangle + 2;
    const a = mesh.origin(shortest);
    const b = mesh.origin(next(shortest));
    const c = mesh.origin(previous(shortest));
    const bx = mesh.x(b) - mesh.x(a);
    const by = mesh.y(b) - mesh.y(a);
    const cx = mesh.x(c) - mesh.x(a);
    const cy = mesh.y(c) - mesh.y(a);
    const length = Math.sqrt(bx * bx + by * by);
    // The circumcentre lies `height` edge lengths from the middle of the shortest edge, towards the third corner.
    const height = (cx * (cx - bx) + cy * (cy - by)) / (2 * (by * cx - bx * cy));
    const radius = length * Math.sqrt(0.25 + height * height);

    const size = goal.sizeAt(mesh.centre(triangle, 0), mesh.centre(triangle, 1), mesh.labels.values[triangle]);
    const isLarge = radius > RADIUS_PER_SIZE * size;
    const isThin = length < 2 * radius * this.sinMinAngle;
    if (!isLarge && !isThin) return;
    if (length < goal.shortestEdge || this.isForcedByCorner(shortest)) {
      const longest =
        this.squaredLength(next(shortest)) > this.squaredLength(previous(shortest))
          ? next(shortest)
          : previous(shortest);
      if (this.squaredLength(longest) <= 2 * size * size) return;
    }
    const reach = Math.min(height, this.offCentreHeight);
    this.insert(triangle, mesh.x(a) + bx / 2 + reach * by, mesh.y(a) + by / 2 - reach * bx);
  }

  /** Whether the triangle opposite `h` is thin only because of a sharp input corner (Miller, Pav and Walkington). */
  private isForcedByCorner(h: number): boolean {
    const { mesh } = this;
    if (mesh.isSegment.values[next(h)] && mesh.isSegment.values[previous(h)]) return true;
    const [a, b] = [mesh.origin(h), mesh.origin(next(h))];
    const corner = this.shellCentre.get(a);
    if (corner === undefined || corner !== this.shellCentre.get(b)) return false;
    const reach = (vertex: number): number =>
      Math.hypot(mesh.x(vertex) - mesh.x(corner), mesh.y(vertex) - mesh.y(corner));
    const isInWedge = mesh.isSegment.values[next(h)] || mesh.isSegment.values[previous(h)];
    return Boolean(isInWedge) && Math.abs(reach(a) / reach(b) - 1) < 1e-3;
  }

  /**
   * Searches the triangles that the point would replace. If it would crowd a segment on their rim, or lies beyond
   * one, that segment is split instead and the triangle waits for another turn.
   */
  private insert(start: number, x: number, y: number): void {
    const { mesh } = this;
    const cavity = [start];
    let [home, onEdge, crowded, blocking] = [-1, -1, -1, -1];
    for (const triangle of cavity) {
      let isInside = true;
      let edge = -1;
      for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
        const side = mesh.side(h, x, y);
        if (side < 0) isInside = false;
        if (side === 0) edge = h;
        const neighbour = triangleOf(mesh.twins.values[h]);
        if (!mesh.isSegment.values[h]) {
          if (!cavity.includes(neighbour) && mesh.isInCircumcircle(neighbour, x, y)) cavity.push(neighbour);
        } else if (this.encroaches(h, x, y)) {
          if (crowded < 0 || this.squaredLength(h) > this.squaredLength(crowded)) crowded = h;
        } else if (side < 0 && (blocking < 0 || this.squaredLength(h) > this.squaredLength(blocking))) blocking = h;
      }
      if (isInside) {
        home = triangle;
        onEdge = edge;
      }
    }
    const segment = crowded >= 0 ? crowded : home < 0 ? blocking : -1;
    if (segment >= 0) {
      if (this.squaredLength(segment) < this.goal.shortestEdge ** 2) return;
      const [a, b] = [mesh.origin(segment), mesh.origin(next(segment))];
      if (this.goal.isShared?.((mesh.x(a) + mesh.x(b)) / 2, (mesh.y(a) + mesh.y(b)) / 2)) return;
      this.splitSegment(segment);
      this.queue.push(start);
    } else if (onEdge >= 0) mesh.splitEdge(onEdge, x, y);
    else if (home >= 0) mesh.splitTriangle(home, x, y);
    else return;
    this.queue.pushAll(mesh.touched);
  }

  private encroaches(h: number, x: number, y: number): boolean {
    const { mesh } = this;
    const a = mesh.origin(h);
    const b = mesh.origin(next(h));
    return (mesh.x(a) - x) * (mesh.x(b) - x) + (mesh.y(a) - y) * (mesh.y(b) - y) < 0;
  }

  /** Splits in the middle, or at a sharp corner on a circle whose radius is a power of two. */
  private splitSegment(h: number): void {
    const { mesh, sharp } = this;
    const ends = [mesh.origin(h), mesh.origin(next(h))];
    const [a, b] = sharp.has(ends[1]) ? ends.reverse() : ends;
    const length = Math.sqrt(this.squaredLength(h));
    const isShell = sharp.has(a) && !sharp.has(b);
    const fraction = isShell ? 2 ** Math.round(Math.log2(length / 2)) / length : 0.5;
    const vertex = mesh.splitEdge(
      h,
      mesh.x(a) + fraction * (mesh.x(b) - mesh.x(a)),
      mesh.y(a) + fraction * (mesh.y(b) - mesh.y(a)),
    );
    if (isShell) this.shellCentre.set(vertex, a);
  }
}
