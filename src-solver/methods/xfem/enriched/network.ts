/** How the cuts of a triangle mesh hang together, and which nodes that enriches. */
import { type Point2 } from '../../../geometry/plane';
import { DisjointSets } from '../../../math/lists';
import { beyond, directionOf, INSIDE, nodesOfEdge, type Chord } from '../../../mesh/cutting/triangle-cuts';
import { nodesOf, type Mesh } from '../../../mesh/mesh';

/** In place of a drawn crack's number, for a cut that a cohesive law has made. */
export const NUCLEATED = -1;

/** An element has one at most. Its normal points to the left of the chord. */
export interface Cut extends Chord {
  /** The drawn crack that it belongs to. */
  crack: number;
  /** Between these fractions of the chord the faces are that crack's. Elsewhere they follow the material's law. */
  drawnFrom: number;
  drawnTo: number;
  strengthFactor: number;
}

/** The end of a drawn crack within an element. */
export interface Tip {
  /** Twice the crack's number, plus one at its last point. */
  id: number;
  cut: Cut;
  at: Point2;
  heading: Point2;
}

export interface Link {
  cut: Cut;
  isReversed: boolean;
}

export class Network {
  private readonly indices = new Map<number, number>();

  constructor(
    readonly mesh: Mesh,
    readonly cuts: readonly Cut[],
  ) {
    cuts.forEach(({ element }, index) => this.indices.set(element, index));
  }

  at(element: number): Cut | undefined {
    return this.cuts[this.indices.get(element) ?? this.cuts.length];
  }

  /** The cut that goes on through an edge of this one. */
  private next({ element }: Cut, edge: number): Cut | undefined {
    const other = edge === INSIDE ? undefined : this.at(beyond(this.mesh, element, edge));
    return other && (this.leadsTo(other, other.entry, element) || this.leadsTo(other, other.exit, element))
      ? other
      : undefined;
  }

  private leadsTo(cut: Cut, edge: number, element: number): boolean {
    return edge !== INSIDE && beyond(this.mesh, cut.element, edge) === element;
  }

  tips(): Tip[] {
    return this.cuts.flatMap((cut): Tip[] => {
      const [x, y] = directionOf(cut);
      if (cut.entry === INSIDE) return [{ id: 2 * cut.crack, cut, at: cut.from, heading: [-x, -y] }];
      return cut.exit === INSIDE ? [{ id: 2 * cut.crack + 1, cut, at: cut.to, heading: [x, y] }] : [];
    });
  }

  /** Each unbroken crack from end to end, the way that its first cut runs. */
  chains(): Link[][] {
    const seen = new Set<Cut>();
    const follow = (first: Cut, isForwards: boolean): Link[] => {
      const links: Link[] = [];
      for (let [cut, edge] = [first, isForwards ? first.exit : first.entry]; ;) {
        const next = this.next(cut, edge);
        if (!next || seen.has(next)) return links;
        seen.add(next);
        const isEntered = this.leadsTo(next, next.entry, cut.element);
        links.push({ cut: next, isReversed: isEntered !== isForwards });
        cut = next;
        edge = isEntered ? next.exit : next.entry;
      }
    };
    return this.cuts.flatMap((cut) => {
      if (seen.has(cut)) return [];
      seen.add(cut);
      return [[...follow(cut, false).reverse(), { cut, isReversed: false }, ...follow(cut, true)]];
    });
  }

  /**
   * For each cut and corner, which of the node's Heaviside functions is at work there, or −1 for none. A node has one
   * for each crack that passes it, unless that crack ends on one of its edges, where the jump must vanish.
   */
  heavisideTags(): number[][] {
    const { mesh, cuts } = this;
    const slotOf = ({ element }: Cut, node: number): number =>
      3 * (this.indices.get(element) as number) + nodesOf(mesh.elements, element).indexOf(node);
    const runs = new DisjointSets(3 * cuts.length);
    const ends: number[] = [];
    for (const cut of cuts) {
      for (const edge of [cut.entry, cut.exit]) {
        if (edge === INSIDE)
          ends.push(slotOf(cut, nodesOfEdge(mesh, cut.element, (Math.max(cut.entry, cut.exit) + 2) % 3)[0]));
        if (edge === INSIDE || beyond(mesh, cut.element, edge) < 0) continue;
        const next = this.next(cut, edge);
        for (const node of nodesOfEdge(mesh, cut.element, edge)) {
          if (next) runs.join(slotOf(cut, node), slotOf(next, node));
          else ends.push(slotOf(cut, node));
        }
      }
    }
    const closed = new Set(ends.map((slot) => runs.find(slot)));
    const runsAt = new Map<number, number[]>();
    return cuts.map(({ element }, index) =>
      Array.from(nodesOf(mesh.elements, element), (node, corner) => {
        const run = runs.find(3 * index + corner);
        const known = runsAt.get(node) ?? [];
        if (!known.includes(run)) runsAt.set(node, [...known, run]);
        return closed.has(run) ? -1 : (runsAt.get(node) as number[]).indexOf(run);
      }),
    );
  }
}
