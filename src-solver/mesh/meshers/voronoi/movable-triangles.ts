/** A plane triangulation whose nodes may move. Half-edge 3t + k runs from corner k of triangle t to the next, anticlockwise. */
import type { Point2 } from '../../../geometry/plane';
import { next, previous, triangleOf } from '../../half-edges';

const NONE = -1;
/** Four points on a circle, as in a grid, keep the diagonal that they have. */
const FLIP_MARGIN = 1e-11;

export class MovableTriangles {
  /** The half-edge that runs the other way, or −1 on the boundary. */
  readonly twins: number[];

  /** `xyz` has three entries per node. Edges between triangles of different labels stay, like those of the boundary. */
  constructor(
    readonly xyz: number[],
    readonly origins: number[],
    readonly labels: number[],
  ) {
    const keyOf = (from: number, to: number): number => (from * xyz.length) / 3 + to;
    const edges = new Map(origins.map((from, edge) => [keyOf(from, origins[next(edge)]), edge]));
    this.twins = origins.map((from, edge) => edges.get(keyOf(origins[next(edge)], from)) ?? NONE);
  }

  pointOf(node: number): Point2 {
    return [this.xyz[3 * node], this.xyz[3 * node + 1]];
  }

  isLocked(edge: number): boolean {
    const twin = this.twins[edge];
    return twin === NONE || this.labels[triangleOf(edge)] !== this.labels[triangleOf(twin)];
  }

  /** The dot and the cross product of the two sides at the corner that a half-edge faces. */
  private productsAt(edge: number, isCross: boolean): number {
    const { xyz, origins } = this;
    const apex = 3 * origins[previous(edge)];
    const ax = xyz[3 * origins[edge]] - xyz[apex];
    const ay = xyz[3 * origins[edge] + 1] - xyz[apex + 1];
    const bx = xyz[3 * origins[next(edge)]] - xyz[apex];
    const by = xyz[3 * origins[next(edge)] + 1] - xyz[apex + 1];
    return isCross ? ax * by - ay * bx : ax * bx + ay * by;
  }

  areaOf(triangle: number): number {
    return this.productsAt(3 * triangle, true) / 2;
  }

  /** From the middle of a half-edge to the centre of its triangle's circle, over its length. Negative if it faces an obtuse angle. */
  facetRatio(edge: number): number {
    return this.productsAt(edge, false) / (2 * this.productsAt(edge, true));
  }

  /** The point `ratio` lengths to the left of the middle of a half-edge. */
  besideMiddle(edge: number, ratio: number): Point2 {
    const { xyz } = this;
    const a = 3 * this.origins[edge];
    const b = 3 * this.origins[next(edge)];
    return [
      (xyz[a] + xyz[b]) / 2 - ratio * (xyz[b + 1] - xyz[a + 1]),
      (xyz[a + 1] + xyz[b + 1]) / 2 + ratio * (xyz[b] - xyz[a]),
    ];
  }

  private link(edge: number, twin: number): void {
    this.twins[edge] = twin;
    if (twin !== NONE) this.twins[twin] = edge;
  }

  /** Lawson's flips, until every edge that may be flipped is Delaunay. */
  makeDelaunay(): void {
    const { origins, twins } = this;
    const waiting = [...origins.keys()];
    for (let edge = waiting.pop(); edge !== undefined; edge = waiting.pop()) {
      const twin = twins[edge];
      if (this.isLocked(edge) || this.facetRatio(edge) + this.facetRatio(twin) > -FLIP_MARGIN) continue;
      const [before, twinBefore] = [previous(edge), previous(twin)];
      const [outer, twinOuter] = [twins[before], twins[twinBefore]];
      [origins[edge], origins[twin]] = [origins[twinBefore], origins[before]];
      this.link(edge, twinOuter);
      this.link(twin, outer);
      this.link(before, twinBefore);
      waiting.push(edge, next(edge), twin, next(twin));
    }
  }

  /** Divides an edge and the triangles on both sides of it. The new node is the last. */
  split(edge: number, [x, y]: Point2): void {
    const node = this.xyz.push(x, y, 0) / 3 - 1;
    const twin = this.twins[edge];
    const rest = this.splitSide(edge, node);
    if (twin === NONE) return;
    this.link(edge, this.splitSide(twin, node));
    this.link(twin, rest);
  }

  /** The half-edge then ends at the node; returns the one that goes on from there. */
  private splitSide(edge: number, node: number): number {
    const { origins, twins, labels } = this;
    const rest = origins.length;
    origins.push(node, origins[next(edge)], origins[previous(edge)]);
    twins.push(NONE, NONE, NONE);
    labels.push(labels[triangleOf(edge)]);
    origins[next(edge)] = node;
    this.link(rest + 1, twins[next(edge)]);
    this.link(rest + 2, next(edge));
    return rest;
  }
}
