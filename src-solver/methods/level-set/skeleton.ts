/** The middle line of the damaged zones (Mororó et al. 2022, §3.1–3.2): centres of inscribed balls, joined in trees. */
import Flatbush from 'flatbush';
import { DisjointSets } from '../../math/lists';
import type { Band } from './laws';
import { distanceToSegment, type LevelSet } from './level-set';
import type { Triangles } from './triangles';

export type Point = [number, number];

/** From an end or a junction to the next. */
export interface Branch {
  points: Point[];
  /** Whether its first and its last point are ends. */
  isEnd: [boolean, boolean];
}

/** A ball counts if the two points that it touches are this far apart, seen from its centre. */
const COS_SEPARATION = Math.cos((125 * Math.PI) / 180);
const MOST_SHRINKINGS = 20;
/** δmin in elements, and δmax in δmin. */
const ATOM_SPACING = 2.5;
const LONGEST_LINK = 4;
/** Atoms are moved by this fraction of an element, so that a symmetric band's do not fall on nodes or edges. */
const NUDGE = [1.3e-3, 0.7e-3];

/** Atoms and links stay once they are made, so a crack never wanders or heals behind its tip. */
export class Skeleton {
  atoms: Point[] = [];
  links: [number, number][] = [];
  private readonly elementTree: Flatbush;
  private readonly boundaries = new WeakMap<Point, Point | undefined>();

  constructor(
    private readonly triangles: Triangles,
    private readonly levelSet: LevelSet,
    private readonly band: Band,
  ) {
    const { breakable, corners } = triangles;
    this.elementTree = new Flatbush(breakable.length);
    for (const element of breakable) {
      const own = [...corners.subarray(3 * element, 3 * element + 3)];
      const [x, y] = [own.map((node) => triangles.x(node)), own.map((node) => triangles.y(node))];
      this.elementTree.add(Math.min(...x), Math.min(...y), Math.max(...x), Math.max(...y));
    }
    this.elementTree.finish();
  }

  get state(): { atoms: Float64Array; links: Float64Array } {
    return { atoms: Float64Array.from(this.atoms.flat()), links: Float64Array.from(this.links.flat()) };
  }

  restore(state: Record<string, Float64Array>): void {
    const pairs = (flat: Float64Array): Point[] =>
      Array.from({ length: flat.length / 2 }, (_, at) => [flat[2 * at], flat[2 * at + 1]]);
    this.atoms = pairs(state.atoms);
    this.links = pairs(state.links);
  }

  /** The elements whose boxes meet that of a segment. */
  elementsNear(from: Point, to: Point): number[] {
    return this.elementTree
      .search(Math.min(from[0], to[0]), Math.min(from[1], to[1]), Math.max(from[0], to[0]), Math.max(from[1], to[1]))
      .map((index) => this.triangles.breakable[index]);
  }

  /** The middle of the nearest edge of the boundary, if one is within reach. */
  nearestBoundary([x, y]: Point, reach: number): Point | undefined {
    const { triangles } = this;
    const distanceOf = (at: Point): number => Math.hypot(at[0] - x, at[1] - y);
    return this.elementsNear([x - reach, y - reach], [x + reach, y + reach])
      .flatMap((element) => [...triangles.edgesOf.subarray(3 * element, 3 * element + 3)])
      .filter((edge) => triangles.edgeElements[2 * edge + 1] < 0)
      .map((edge): Point => {
        const [a, b] = triangles.edgeNodes.subarray(2 * edge, 2 * edge + 2);
        return [(triangles.x(a) + triangles.x(b)) / 2, (triangles.y(a) + triangles.y(b)) / 2];
      })
      .filter((at) => distanceOf(at) < reach)
      .sort((one, other) => distanceOf(one) - distanceOf(other))[0];
  }

  /** Adds an atom, linked to another if one is given, and returns its number. */
  add([x, y]: Point, linkedTo?: number): number {
    const { elementSize } = this.band;
    if (linkedTo !== undefined) this.links.push([linkedTo, this.atoms.length]);
    return this.atoms.push([x + NUDGE[0] * elementSize, y + NUDGE[1] * elementSize]) - 1;
  }

  /** φ, or −∞ outside the material that can crack. */
  depthAt(at: Point): number {
    const { triangles } = this;
    const { slopes } = triangles.arrays;
    for (const element of this.elementsNear(at, at)) {
      const [x, y] = triangles.positionIn(element);
      const weights = [0, 1, 2].map(
        (k) => 1 / 3 + slopes[6 * element + 2 * k] * (at[0] - x) + slopes[6 * element + 2 * k + 1] * (at[1] - y),
      );
      if (weights.every((weight) => weight > -1e-9))
        return weights.reduce(
          (sum, weight, k) => sum + weight * this.levelSet.phi[triangles.corners[3 * element + k]],
          0,
        );
    }
    return -Infinity;
  }

  /** Adds what the fronts now enclose. Only the vertices that pass `hasMoved` can have new balls. */
  grow(hasMoved: (vertex: number) => boolean = () => true): void {
    const { front, phi, reached } = this.levelSet;
    const { elementSize, onset } = this.band;
    const deepest = reached.reduce((most, node) => Math.max(most, phi[node]), 0) + elementSize;
    if (deepest <= onset) return;
    const balls: { centre: Point; radius: number }[] = [];
    front.x.forEach((_, vertex) => {
      const ball = hasMoved(vertex) ? this.shrinkBall(vertex, 1.2 * deepest) : undefined;
      if (ball && ball.radius > onset && this.isApart(ball.centre)) balls.push(ball);
    });
    const known = this.atoms.length;
    for (const { centre, radius } of balls.sort((a, b) => b.radius - a.radius)) {
      // A ball that is too large for its place has met a free edge, or was kept from shrinking.
      if (this.isApart(centre) && Math.abs(radius - this.depthAt(centre)) < elementSize / 2) this.add(centre);
    }
    this.link(known);
  }

  /** Algorithm 1 */
  private shrinkBall(vertex: number, largest: number): { centre: Point; radius: number } | undefined {
    const { front } = this.levelSet;
    const [nx, ny] = front.normalAt(vertex);
    const [px, py] = [front.x[vertex], front.y[vertex]];
    let radius = largest;
    for (let shrinking = 0; shrinking < MOST_SHRINKINGS; shrinking++) {
      const other = front.nearestVertex(px + radius * nx, py + radius * ny, radius * (1 - 1e-9), vertex);
      if (other < 0) break;
      const [dx, dy] = [front.x[other] - px, front.y[other] - py];
      const next = (dx * dx + dy * dy) / (2 * (nx * dx + ny * dy));
      if (!(next > 0) || 1 - (nx * dx + ny * dy) / next > COS_SEPARATION) break;
      radius = next;
    }
    return radius < largest ? { centre: [px + radius * nx, py + radius * ny], radius } : undefined;
  }

  /** Those of the atoms that lie close to a boundary, with its nearest edge, the closest first. */
  besideBoundary(atoms: Point[]): { atom: Point; edge: Point }[] {
    const distanceOf = ({ atom, edge }: { atom: Point; edge: Point }): number =>
      Math.hypot(atom[0] - edge[0], atom[1] - edge[1]);
    return atoms
      .flatMap((atom) => {
        if (!this.boundaries.has(atom))
          this.boundaries.set(atom, this.nearestBoundary(atom, this.band.onset + this.band.elementSize));
        const edge = this.boundaries.get(atom);
        return edge ? [{ atom, edge }] : [];
      })
      .sort((one, other) => distanceOf(one) - distanceOf(other));
  }

  private isApart([x, y]: Point): boolean {
    const { atoms, links } = this;
    const spacing = ATOM_SPACING * this.band.elementSize;
    return (
      atoms.every((atom) => (atom[0] - x) ** 2 + (atom[1] - y) ** 2 >= spacing ** 2) &&
      links.every(([a, b]) => distanceToSegment(x, y, atoms[a], atoms[b]) >= spacing)
    );
  }

  /** Kruskal's spanning tree, on top of the links there are. A link is short, and stays deep inside the zone. */
  private link(known: number): void {
    const { atoms, links } = this;
    const { elementSize, onset } = this.band;
    const trees = new DisjointSets(atoms.length);
    for (const [a, b] of links) trees.join(a, b);
    if (known === atoms.length && links.length + 1 >= atoms.length) return;
    const pairs: { a: number; b: number; length: number }[] = [];
    for (let b = 1; b < atoms.length; b++) {
      for (let a = 0; a < b; a++) {
        if (trees.find(a) === trees.find(b)) continue;
        const length = Math.sqrt((atoms[a][0] - atoms[b][0]) ** 2 + (atoms[a][1] - atoms[b][1]) ** 2);
        if (length <= LONGEST_LINK * ATOM_SPACING * elementSize) pairs.push({ a, b, length });
      }
    }
    for (const { a, b } of pairs.sort((one, other) => one.length - other.length)) {
      const isDeep = (fraction: number): boolean =>
        this.depthAt([0, 1].map((i) => atoms[a][i] + fraction * (atoms[b][i] - atoms[a][i])) as Point) >
        onset - elementSize / 2;
      if (trees.find(a) === trees.find(b) || ![0.5, 0.25, 0.75].every(isDeep)) continue;
      trees.join(a, b);
      links.push([a, b]);
    }
  }

  /** A single atom beside a line is pruned, until another follows it. */
  branches(): Branch[] {
    const all = this.atoms.map((): number[] => []);
    for (const [a, b] of this.links) {
      all[a].push(b);
      all[b].push(a);
    }
    const isSpur = all.map((own, atom) => own.length === 1 && all[own[0]].indexOf(atom) >= 2);
    const joined = all.map((own, atom) => (isSpur[atom] ? [] : own.filter((other) => !isSpur[other])));
    return joined.flatMap((own, first) =>
      (own.length === 2 ? [] : own).flatMap((second): Branch[] => {
        const path = [first, second];
        for (let last = second; joined[last].length === 2; last = path[path.length - 1])
          path.push(joined[last][0] + joined[last][1] - path[path.length - 2]);
        const last = path[path.length - 1];
        return last < first
          ? []
          : [{ points: path.map((atom) => this.atoms[atom]), isEnd: [own.length === 1, joined[last].length === 1] }];
      }),
    );
  }
}
