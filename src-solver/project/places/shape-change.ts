/** Which vertex, edge and outline of an edited shape each of the earlier ones has become. */
import { distance, type Point2 } from '../../geometry/plane';
import { lengthOf, pointAlong, type Edge } from '../../geometry/specimens/outline';
import { fractionOn, type Features, type Outline } from './features';

/** A part of an edge, between two fractions of its length. */
export interface Stretch {
  edge: Edge;
  start: number;
  end: number;
}

/** The edges that take the place of one. */
interface Successor {
  chain: Edge[];
  /** `moved` if it was moved or split, `trimmed` if only a part of it is left, `merged` if it is part of a longer one. */
  how: 'moved' | 'trimmed' | 'merged';
  /** All the earlier edges that a merged one replaces. */
  members?: Edge[];
}

/** For each earlier item, its position now. In a list of the same length all keep theirs, however they have changed. */
function matchLists<T>(before: T[], after: T[], isSame: (a: T, b: T) => boolean): (number | undefined)[] {
  if (before.length === after.length) return before.map((_, index) => index);
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && isSame(before[head], after[head])) head++;
  let tail = 0;
  while (head + tail < shorter && isSame(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;
  const shift = after.length - before.length;
  return before.map((_, index) => (index < head ? index : index >= before.length - tail ? index + shift : undefined));
}

/** The edges from one vertex of a ring on to another; all of them if the two are the same. */
function runOf({ edges }: Outline, from: number, to: number): Edge[] {
  return to > from ? edges.slice(from, to) : [...edges.slice(from), ...edges.slice(0, to)];
}

export class ShapeChange {
  /** By the earlier outline; and for each of its vertices the position now. */
  readonly outlines = new Map<Outline, { outline: Outline; vertices: (number | undefined)[] }>();
  readonly tolerance: number;
  private readonly successors = new Map<Edge, Successor>();

  constructor(
    readonly before: Features,
    readonly after: Features,
  ) {
    this.tolerance = Math.max(before.tolerance, after.tolerance);
    if (before.type !== after.type) return;
    for (const kind of ['outline', 'hole', 'region']) {
      const [earlier, later] = [before, after].map(({ outlines }) => outlines.filter((one) => one.kind === kind));
      const shapeOf = ({ corners }: Outline): string => JSON.stringify(corners.map(({ at, arc }) => [at, arc]));
      matchLists(earlier, later, (a, b) => shapeOf(a) === shapeOf(b)).forEach((now, index) => {
        if (now !== undefined) this.matchEdges(earlier[index], later[now]);
      });
    }
  }

  private matchEdges(earlier: Outline, later: Outline): void {
    const vertices = matchLists(earlier.corners, later.corners, (a, b) => distance(a.at, b.at) <= this.tolerance);
    this.outlines.set(earlier, { outline: later, vertices });
    const kept = vertices.flatMap((now, index) => (now === undefined ? [] : [{ index, now }]));
    kept.forEach((start, position) => {
      const end = kept[(position + 1) % kept.length];
      const members = runOf(earlier, start.index, end.index);
      const chain = runOf(later, start.now, end.now);
      for (const edge of members) {
        // Where a notch appears in a standard specimen, its faces are no part of the edge that it is cut into.
        if (members.length === 1 && (chain.length === 1 || this.before.isOwn))
          this.successors.set(edge, { chain, how: 'moved' });
        else if (chain.length === 1) this.successors.set(edge, { chain, how: 'merged', members });
        else this.successors.set(edge, { chain: chain.filter((part) => this.liesOn(part, edge)), how: 'trimmed' });
      }
    });
  }

  private liesOn(part: Edge, edge: Edge): boolean {
    return [0, 0.5, 1].every((at) => fractionOn(edge, pointAlong(part, at), this.tolerance) !== undefined);
  }

  /** Where a position goes that rests on no edge: it stays, but scales with a standard specimen. */
  scaled(position: readonly number[]): number[] {
    const [from, to] = [this.before.bounds, this.after.bounds];
    return position.map((value, axis) => {
      if (this.before.type !== this.after.type || (this.before.isOwn && axis < 2) || axis >= from.min.length)
        return value;
      const fraction = (value - from.min[axis]) / (from.max[axis] - from.min[axis]);
      return to.min[axis] + fraction * (to.max[axis] - to.min[axis]);
    });
  }

  /**
   * What a stretch, or a point as a stretch of no length, has become; nothing if it is lost.
   * `held` are the edges that its place holds whole: if all of a merged edge was, so is the new one.
   */
  follow({ edge, start, end }: Stretch, held: ReadonlySet<Edge> = new Set()): Stretch[] {
    const successor = this.successors.get(edge);
    if (!successor || successor.chain.length === 0) return [];
    const { chain, how, members = [] } = successor;
    const isWhole = start === 0 && end === 1;
    if (isWhole && (how !== 'merged' || members.every((member) => held.has(member))))
      return chain.map((part) => ({ edge: part, start: 0, end: 1 }));

    // Positions on the chain count its edges: 1.5 is the middle of the second.
    const stayed = [start, end].map((fraction) => {
      if (how === 'moved' && (fraction === 0 || fraction === 1)) return fraction * chain.length;
      const [x, y] = how === 'moved' ? this.scaled(pointAlong(edge, fraction)) : pointAlong(edge, fraction);
      return this.positionOn(chain, [x, y]);
    });
    const isCentred = how === 'moved' && chain.length === 1 && Math.abs(start + end - 1) < 1e-9;
    const [first, last] = stayed;
    const hasStayed = first !== undefined && last !== undefined && (start === end || first < last);
    if (hasStayed && !isCentred) return stretchesOf(chain, first, last);
    return how === 'moved' ? stretchesOf(chain, atFraction(chain, start), atFraction(chain, end)) : [];
  }

  private positionOn(chain: Edge[], point: Point2): number | undefined {
    for (const [index, edge] of chain.entries()) {
      const fraction = fractionOn(edge, point, this.tolerance);
      if (fraction !== undefined) return index + fraction;
    }
    return undefined;
  }
}

function atFraction(chain: Edge[], fraction: number): number {
  if (chain.length === 1 || fraction === 0 || fraction === 1) return fraction * chain.length;
  let left = fraction * chain.reduce((sum, edge) => sum + lengthOf(edge), 0);
  for (const [index, edge] of chain.entries()) {
    if (left < lengthOf(edge)) return index + left / lengthOf(edge);
    left -= lengthOf(edge);
  }
  return chain.length;
}

function stretchesOf(chain: Edge[], first: number, last: number): Stretch[] {
  const all = chain.map((edge, index) => ({ edge, start: Math.max(0, first - index), end: Math.min(1, last - index) }));
  return first === last
    ? all.filter(({ start, end }) => start === end).slice(0, 1)
    : all.filter(({ start, end }) => end - start > 1e-9);
}
