import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { incircle, orient2d } from 'robust-predicates';
import { boundsOf, diagonalOf } from '../../../geometry/plane';
import { GrowingList } from '../../../math/lists';
import { next, previous, triangleOf } from '../../half-edges';
import type { PlanarGraph } from './planar-graph';

export const OUTSIDE = -1;

/** A constrained Delaunay triangulation that takes further points. It covers a frame well clear of the graph. Corners run clockwise, as in Delaunator. */
export class Triangulation {
  readonly xy = new GrowingList(Float64Array);
  readonly origins = new GrowingList(Int32Array);
  readonly twins = new GrowingList(Int32Array);
  readonly isSegment = new GrowingList(Uint8Array);
  /** A label for each triangle, the same throughout each area that segments enclose. */
  readonly labels = new GrowingList(Int32Array);
  /** The triangles that the last insertion made or changed. */
  readonly touched: number[] = [];
  private readonly suspects: number[] = [];

  constructor({ points, segments }: PlanarGraph, labelAt: (x: number, y: number) => number) {
    const bounds = boundsOf(points);
    const margin = diagonalOf(bounds);
    const [left, bottom, right, top] = [
      ...bounds.min.map((low) => low - margin),
      ...bounds.max.map((high) => high + margin),
    ];
    this.xy.pushAll([...points.flat(), left, bottom, right, bottom, right, top, left, top]);
    const delaunay = new Delaunator(this.xy.toArray());
    const constrained = new Constrainautor(delaunay, segments);
    this.origins.pushAll(delaunay.triangles);
    this.twins.pushAll(delaunay.halfedges);
    for (let h = 0; h < delaunay.triangles.length; h++) this.isSegment.push(Number(constrained.isConstrained(h)));
    this.labelAreas(labelAt);
  }

  x(vertex: number): number {
    return this.xy.values[2 * vertex];
  }

  y(vertex: number): number {
    return this.xy.values[2 * vertex + 1];
  }

  origin(h: number): number {
    return this.origins.values[h];
  }

  /** Positive if the point is on the same side of the half-edge as its triangle. */
  side(h: number, x: number, y: number): number {
    const a = this.origin(h);
    const b = this.origin(next(h));
    return orient2d(this.x(a), this.y(a), this.x(b), this.y(b), x, y);
  }

  isInCircumcircle(triangle: number, x: number, y: number): boolean {
    const a = this.origin(3 * triangle);
    const b = this.origin(3 * triangle + 1);
    const c = this.origin(3 * triangle + 2);
    return incircle(this.x(a), this.y(a), this.x(b), this.y(b), this.x(c), this.y(c), x, y) < 0;
  }

  /** Inserts a point that lies strictly inside a triangle, and returns its number. */
  splitTriangle(triangle: number, x: number, y: number): number {
    const rim = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    return this.fan(rim, [triangle], x, y, []);
  }

  /** Inserts a point on a half-edge, and returns its number. The halves of a segment stay segments. */
  splitEdge(h: number, x: number, y: number): number {
    const twin = this.twins.values[h];
    const rim = [next(h), previous(h), next(twin), previous(twin)];
    return this.fan(rim, [triangleOf(h), triangleOf(twin)], x, y, this.isSegment.values[h] ? [0, 2] : []);
  }

  /** Replaces `old` by triangles from a new vertex to each half-edge of their rim. */
  private fan(rim: number[], old: number[], x: number, y: number, segmentSpokes: number[]): number {
    const vertex = this.xy.length / 2;
    this.xy.push(x);
    this.xy.push(y);
    const sides = rim.map((h) => ({
      from: this.origin(h),
      to: this.origin(next(h)),
      twin: this.twins.values[h],
      isSegment: this.isSegment.values[h],
      label: this.labels.values[triangleOf(h)],
    }));
    const triangles = [...old, this.labels.length, this.labels.length + 1];
    for (const list of [this.origins, this.twins, this.isSegment]) {
      list.reserve(6);
      list.length += 6;
    }
    this.labels.pushAll([0, 0]);
    this.touched.length = 0;
    sides.forEach(({ from, to, twin, isSegment, label }, index) => {
      const h = 3 * triangles[index];
      const before = 3 * triangles[(index + sides.length - 1) % sides.length];
      this.origins.values[h] = from;
      this.origins.values[h + 1] = to;
      this.origins.values[h + 2] = vertex;
      this.link(h, twin, isSegment);
      this.link(h + 2, before + 1, Number(segmentSpokes.includes(index)));
      this.labels.values[triangles[index]] = label;
      this.touched.push(triangles[index]);
      this.suspects.push(h);
    });
    this.restoreDelaunay();
    return vertex;
  }

  private link(h: number, twin: number, isSegment: number): void {
    this.twins.values[h] = twin;
    this.isSegment.values[h] = isSegment;
    if (twin < 0) return;
    this.twins.values[twin] = h;
    this.isSegment.values[twin] = isSegment;
  }

  /** Lawson's flips. Each suspect is the half-edge opposite the new vertex in one of its triangles. */
  private restoreDelaunay(): void {
    const [origins, twins, isSegment] = [this.origins.values, this.twins.values, this.isSegment.values];
    for (let h = this.suspects.pop(); h !== undefined; h = this.suspects.pop()) {
      const twin = twins[h];
      if (twin < 0 || isSegment[h]) continue;
      const far = origins[previous(twin)];
      if (!this.isInCircumcircle(triangleOf(h), this.x(far), this.y(far))) continue;
      const ownSide = previous(h);
      const farSide = previous(twin);
      origins[twin] = origins[ownSide];
      origins[h] = far;
      this.link(h, twins[farSide], isSegment[farSide]);
      this.link(twin, twins[ownSide], isSegment[ownSide]);
      this.link(ownSide, farSide, 0);
      this.touched.push(triangleOf(twin));
      this.suspects.push(h, next(twin));
    }
  }

  private labelAreas(labelAt: (x: number, y: number) => number): void {
    const count = this.origins.length / 3;
    this.labels.pushAll(new Int32Array(count));
    const isVisited = new Uint8Array(count);
    for (let seed = 0; seed < count; seed++) {
      if (isVisited[seed]) continue;
      isVisited[seed] = 1;
      const area = [seed];
      let [largest, largestSize] = [seed, 0];
      for (const triangle of area) {
        const apex = this.origin(3 * triangle + 2);
        const size = this.side(3 * triangle, this.x(apex), this.y(apex));
        if (size > largestSize) [largest, largestSize] = [triangle, size];
        for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
          const twin = this.twins.values[h];
          if (twin < 0 || this.isSegment.values[h] || isVisited[triangleOf(twin)]) continue;
          isVisited[triangleOf(twin)] = 1;
          area.push(triangleOf(twin));
        }
      }
      const label = labelAt(this.centre(largest, 0), this.centre(largest, 1));
      for (const triangle of area) this.labels.values[triangle] = label;
    }
  }

  centre(triangle: number, axis: number): number {
    const xy = this.xy.values;
    const h = 3 * triangle;
    return (xy[2 * this.origin(h) + axis] + xy[2 * this.origin(h + 1) + axis] + xy[2 * this.origin(h + 2) + axis]) / 3;
  }
}
