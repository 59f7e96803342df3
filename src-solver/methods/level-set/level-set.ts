import { DisjointSets } from '../../math/lists';
import { NearestFirst } from '../../math/nearest-first';
import { collectFlagged } from '../../math/vectors';
import { sharedFloats } from '../../math/workers';
import { Front } from './front';
import type { Band } from './laws';
import type { Triangles } from './triangles';

/** φ of the nodes that no front can reach in a step. */
export const FAR = -1e30;

export function distanceToSegment(x: number, y: number, from: ArrayLike<number>, to: ArrayLike<number>): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const fraction = Math.max(0, Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - from[0] - fraction * dx, y - from[1] - fraction * dy);
}

/** The signed distance φ from the fronts, positive in the damaged zones. It is kept inside them and just outside. */
export class LevelSet {
  readonly phi: Float64Array;
  /** For each node inside, the size of its zone. */
  readonly zoneSizes: Float64Array;
  /** The elements with a node inside, ascending. */
  zone: Int32Array = new Int32Array(0);
  front: Front;
  zoneCount = 0;
  /** The nodes that the last march reached, and the nearest point of the front for each. */
  reached: number[] = [];
  private readonly footSegments: Int32Array;
  private readonly footFractions: Float64Array;
  private readonly distances: Float64Array;
  private readonly isOnFront: Uint8Array;
  private readonly isDone: Uint8Array;
  private readonly isInZone: Uint8Array;
  private readonly listed: Int32Array;

  constructor(
    private readonly triangles: Triangles,
    private readonly band: Band,
  ) {
    const { nodeCount, count } = triangles;
    this.phi = sharedFloats(nodeCount).fill(FAR);
    this.zoneSizes = sharedFloats(nodeCount);
    this.footSegments = new Int32Array(nodeCount);
    this.footFractions = new Float64Array(nodeCount);
    this.distances = new Float64Array(nodeCount);
    this.isOnFront = new Uint8Array(nodeCount);
    this.isDone = new Uint8Array(nodeCount);
    this.isInZone = new Uint8Array(count);
    this.listed = new Int32Array(count);
    this.front = new Front(triangles, this.phi, this.zone);
  }

  /** Damages all within `radius` of a segment that is joined to the nodes `from`. `reinitialise` must follow. */
  insert(from: Iterable<number>, start: ArrayLike<number>, end: ArrayLike<number>, radius: number): void {
    const { triangles, phi } = this;
    const depthOf = (node: number): number =>
      radius - distanceToSegment(triangles.x(node), triangles.y(node), start, end);
    for (const node of triangles.flood(from, (one) => depthOf(one) > 0)) phi[node] = Math.max(phi[node], depthOf(node));
  }

  /**
   * Moves each vertex of the front outwards. A node takes the advance of its nearest point there, so that
   * ∇φ · ∇v = 0 (Mororó and van der Meer 2020, Eqs. 33 and 37). `reinitialise` must follow.
   */
  advance(distances: ArrayLike<number>): void {
    const { phi, front } = this;
    // A vertex may be no node's nearest point, and would then never move. So the node outside it heeds it too.
    const heeded = new Map<number, { sum: number; count: number }>();
    front.outer.forEach((node, vertex) => {
      const { sum, count } = heeded.get(node) ?? { sum: 0, count: 0 };
      heeded.set(node, { sum: sum + distances[vertex], count: count + 1 });
    });
    for (const node of this.reached) {
      if (phi[node] > 0 && !this.isOnFront[node]) continue;
      const first = 2 * this.footSegments[node];
      const fraction = this.footFractions[node];
      const own = heeded.get(node);
      const nearest = (1 - fraction) * distances[front.ends[first]] + fraction * distances[front.ends[first + 1]];
      phi[node] += Math.max(nearest, own ? own.sum / own.count : 0);
    }
  }

  /** Makes φ a distance again. The nodes of the front's elements keep their values, so the front stays, and no damage falls. */
  reinitialise(): void {
    const { triangles, phi, isInZone, isOnFront, isDone, distances } = this;
    const { start, items } = triangles.around;
    isInZone.fill(0);
    for (let node = 0; node < phi.length; node++)
      if (phi[node] > 0) for (let at = start[node]; at < start[node + 1]; at++) isInZone[items[at]] = 1;
    this.zone = this.listed.slice(0, collectFlagged(isInZone, this.listed));
    this.front = new Front(triangles, phi, this.zone);
    this.march();
    for (let node = 0; node < phi.length; node++) {
      if (isOnFront[node]) continue;
      if (phi[node] > 0)
        phi[node] = isDone[node] ? Math.max(phi[node], distances[node]) : Math.max(phi[node], this.band.width);
      else phi[node] = isDone[node] ? -distances[node] : FAR;
    }
    this.measureZones();
  }

  /** Fast marching in which a node hands on its nearest point of the front, which keeps the ridge of φ sharp. */
  private march(): void {
    const { triangles, front, phi, distances, isDone, isOnFront, footSegments, footFractions } = this;
    const { start, items } = triangles.neighbours;
    const queue = new NearestFirst();
    const offer = (node: number, segment: number): void => {
      const distance = front.distanceNear(triangles.x(node), triangles.y(node), segment);
      if (!(distance < distances[node])) return;
      distances[node] = distance;
      footSegments[node] = front.footSegment;
      footFractions[node] = front.footFraction;
      queue.push(node, distance);
    };
    distances.fill(Infinity);
    isDone.fill(0);
    isOnFront.fill(0);
    front.elements.forEach((element, segment) => {
      for (let k = 0; k < 3; k++) {
        isOnFront[triangles.corners[3 * element + k]] = 1;
        offer(triangles.corners[3 * element + k], segment);
      }
    });
    this.reached = [];
    while (queue.length > 0) {
      const node = queue.pop();
      if (isDone[node]) continue;
      isDone[node] = 1;
      this.reached.push(node);
      if (phi[node] <= 0 && !isOnFront[node] && distances[node] > this.band.advance) continue;
      for (let at = start[node]; at < start[node + 1]; at++)
        if (!isDone[items[at]]) offer(items[at], footSegments[node]);
    }
  }

  /** The mean of φ over each connected zone, or with a skeleton the length of its front. */
  private measureZones(): void {
    const { triangles, phi, front, zone, zoneSizes } = this;
    const { corners, areas } = triangles;
    const places = new Int32Array(zone.length);
    const sets = new DisjointSets(zone.length);
    // Each node inside borrows its size's place to remember the first element that holds it.
    zoneSizes.fill(-1);
    for (let index = 0; index < zone.length; index++) {
      for (let at = 3 * zone[index]; at < 3 * zone[index] + 3; at++) {
        if (phi[corners[at]] <= 0) continue;
        if (zoneSizes[corners[at]] < 0) zoneSizes[corners[at]] = index;
        else sets.join(index, zoneSizes[corners[at]]);
      }
    }
    const area = new Float64Array(zone.length);
    const sum = new Float64Array(zone.length);
    this.zoneCount = 0;
    for (let index = 0; index < zone.length; index++) {
      const root = (places[index] = sets.find(index));
      if (root === index) this.zoneCount++;
      if (this.band.hasSkeleton) continue;
      const at = 3 * zone[index];
      const [a, b, c] = [phi[corners[at]], phi[corners[at + 1]], phi[corners[at + 2]]];
      area[root] += areas[zone[index]] * positiveMoment(a, b, c, 0);
      sum[root] += areas[zone[index]] * positiveMoment(a, b, c, 1);
    }
    if (this.band.hasSkeleton) {
      front.elements.forEach((_, segment) => {
        sum[places[zoneSizes[front.inner[front.ends[2 * segment]]]]] += front.lengthOf(segment);
      });
      area.fill(1);
    }
    for (let node = 0; node < phi.length; node++) {
      const root = zoneSizes[node] < 0 ? -1 : places[zoneSizes[node]];
      zoneSizes[node] = root < 0 ? 0 : sum[root] / area[root];
    }
  }
}

/** Over a triangle of unit area with a linear function: the area where it is positive (order 0), or its integral there (1). */
function positiveMoment(a: number, b: number, c: number, order: 0 | 1): number {
  const whole = order === 0 ? 1 : (a + b + c) / 3;
  const inside = Number(a > 0) + Number(b > 0) + Number(c > 0);
  if (inside === 3) return whole;
  const [lone, second, third] = b > 0 === c > 0 ? [a, b, c] : a > 0 === c > 0 ? [b, a, c] : [c, a, b];
  const corner = ((lone * lone) / ((lone - second) * (lone - third))) * (order === 0 ? 1 : lone / 3);
  return inside === 1 ? corner : whole - corner;
}
