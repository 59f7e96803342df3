import Flatbush from 'flatbush';
import type { Triangles } from './triangles';

/** The contour φ = 0: a vertex on each edge that it crosses, and a segment in each element. */
export class Front {
  /** Of each vertex: its position, the nodes inside and outside, and its fraction of the way from the one to the other. */
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly inner: number[] = [];
  readonly outer: number[] = [];
  readonly fractions: number[] = [];
  /** Of each segment. */
  readonly elements: number[] = [];
  /** Two vertices for each segment, and two segments for each vertex; −1 where the front ends. */
  readonly ends: number[] = [];
  private readonly links: number[] = [];
  private tree?: Flatbush;
  /** Where the last `distanceNear` found the nearest point: a segment, and the fraction of the way along it. */
  footSegment = 0;
  footFraction = 0;

  /** `zone` holds all the elements that have a node with φ > 0. */
  constructor(
    private readonly triangles: Triangles,
    private readonly phi: Float64Array,
    zone: Int32Array,
  ) {
    const { corners, edgesOf } = triangles;
    const vertices = new Map<number, number>();
    for (let index = 0; index < zone.length; index++) {
      const element = zone[index];
      const first = this.ends.length;
      for (let k = 0; k < 3; k++) {
        const a = corners[3 * element + k];
        const b = corners[3 * element + ((k + 1) % 3)];
        if (phi[a] > 0 === phi[b] > 0) continue;
        const edge = edgesOf[3 * element + k];
        const known = vertices.get(edge);
        this.ends.push(known ?? this.x.length);
        if (known !== undefined) {
          this.links[2 * known + 1] = this.elements.length;
          continue;
        }
        vertices.set(edge, this.x.length);
        const inner = phi[a] > 0 ? a : b;
        const outer = a + b - inner;
        const fraction = phi[inner] / (phi[inner] - phi[outer]);
        this.x.push(triangles.x(inner) + fraction * (triangles.x(outer) - triangles.x(inner)));
        this.y.push(triangles.y(inner) + fraction * (triangles.y(outer) - triangles.y(inner)));
        this.inner.push(inner);
        this.outer.push(outer);
        this.fractions.push(fraction);
        this.links.push(this.elements.length, -1);
      }
      if (this.ends.length > first) this.elements.push(element);
    }
  }

  lengthOf(segment: number): number {
    const [a, b] = [this.ends[2 * segment], this.ends[2 * segment + 1]];
    return Math.hypot(this.x[b] - this.x[a], this.y[b] - this.y[a]);
  }

  /** Of unit length, into the zone. It holds until φ changes. */
  normalAt(vertex: number): [number, number] {
    const { corners, arrays } = this.triangles;
    let [x, y] = [0, 0];
    for (let side = 2 * vertex; side < 2 * vertex + 2 && this.links[side] >= 0; side++) {
      const element = this.elements[this.links[side]];
      for (let k = 0; k < 3; k++) {
        x += arrays.slopes[6 * element + 2 * k] * this.phi[corners[3 * element + k]];
        y += arrays.slopes[6 * element + 2 * k + 1] * this.phi[corners[3 * element + k]];
      }
    }
    const length = Math.hypot(x, y) || 1;
    return [x / length, y / length];
  }

  /** The distance to the front, found by walking along it from a segment for as long as it comes nearer. */
  distanceNear(x: number, y: number, from: number): number {
    const { ends, links } = this;
    let least = Infinity;
    for (let segment = from; segment >= 0;) {
      const a = ends[2 * segment];
      const b = ends[2 * segment + 1];
      const dx = this.x[b] - this.x[a];
      const dy = this.y[b] - this.y[a];
      const px = x - this.x[a];
      const py = y - this.y[a];
      const fraction = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const squared = (px - fraction * dx) ** 2 + (py - fraction * dy) ** 2;
      if (!(squared < least)) break;
      least = squared;
      this.footSegment = segment;
      this.footFraction = fraction;
      if (fraction > 0 && fraction < 1) break;
      const end = fraction === 0 ? a : b;
      segment = links[2 * end] === segment ? links[2 * end + 1] : links[2 * end];
    }
    return Math.sqrt(least);
  }

  /** −1 if there is none within `reach`. */
  nearestVertex(x: number, y: number, reach = Infinity, except = -1): number {
    if (this.x.length === 0) return -1;
    if (!this.tree) {
      const tree = (this.tree = new Flatbush(this.x.length, 8));
      this.x.forEach((at, vertex) => tree.add(at, this.y[vertex]));
      tree.finish();
    }
    return this.tree.neighbors(x, y, 1, reach, (vertex) => vertex !== except)[0] ?? -1;
  }
}
