/**
 * Copies of the nodes whose elements a crack parts. Around a node, the neighbours that still hang together form
 * groups. One group moves with the node, and each other group with the node plus a reserved node.
 */
import type { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import { DisjointSets } from '../../math/lists';
import type { Band } from './laws';
import type { Cuts } from './skeleton-cuts';
import type { Triangles } from './triangles';

/** For a node, the reserved node that it adds for the material at each neighbour. */
export type Copies = Map<number, Map<number, number>>;

/** Material that reaches less than this fraction along every edge to a node is a sliver, of about its square in area. */
const SLIVER = 0.01;
/** Reserved nodes are claimed so many elements ahead, until this fraction of them is gone. */
const CLAIM_AHEAD = 8;
const CLAIM_AHEAD_UP_TO = 0.7;

export class OutOfReservedNodes extends Error {}

function cutCount({ edgesOf }: Triangles, cuts: Cuts, element: number): number {
  return (
    Number(cuts.has(edgesOf[3 * element])) +
    Number(cuts.has(edgesOf[3 * element + 1])) +
    Number(cuts.has(edgesOf[3 * element + 2]))
  );
}

/** The node and its neighbours in groups, the node's own first. `isWhole` is asked of the edges of its elements. */
function groupsAround(
  triangles: Triangles,
  node: number,
  isWhole: (edge: number, element: number) => boolean,
): number[][] {
  const { edgesOf, edgeNodes } = triangles;
  const members = [node, ...triangles.neighboursOf(node)];
  const sets = new DisjointSets(members.length);
  for (const element of triangles.elementsAt(node)) {
    for (let k = 0; k < 3; k++) {
      const edge = edgesOf[3 * element + k];
      if (isWhole(edge, element))
        sets.join(members.indexOf(edgeNodes[2 * edge]), members.indexOf(edgeNodes[2 * edge + 1]));
    }
  }
  const groups = members.map((): number[] => []);
  members.forEach((member, index) => groups[sets.find(index)].push(member));
  return groups.filter((group) => group.length > 0);
}

export class Enrichment {
  /** For each reserved node, whether the last copies use it. */
  readonly isUsed: Uint8Array;

  constructor(
    private readonly triangles: Triangles,
    private readonly reservedNodes: ReservedNodes,
    private readonly band: Band,
  ) {
    this.isUsed = new Uint8Array(reservedNodes.capacity);
  }

  /** Phantom nodes (Mororó et al. 2022, §4). An element with one cut edge is whole, so that edge's nodes get none. */
  acrossCuts(cuts: Cuts): Copies {
    const { triangles } = this;
    const copies: Copies = new Map();
    const nodes = new Set(
      [...cuts.keys()].flatMap((edge) => [triangles.edgeNodes[2 * edge], triangles.edgeNodes[2 * edge + 1]]),
    );
    for (const node of nodes) {
      const groups = groupsAround(
        triangles,
        node,
        (edge, element) => !cuts.has(edge) || cutCount(triangles, cuts, element) < 2,
      );
      this.enter(copies, node, groups.slice(1));
    }
    return this.markUsed(copies);
  }

  /** For nodes beyond lc that have material on two sides (Mororó and van der Meer 2021, §2.2). */
  acrossLips(phi: Float64Array, nodes: number[]): Copies {
    const { triangles } = this;
    const { width } = this.band;
    const { edgeNodes } = triangles;
    const copies: Copies = new Map();
    for (const node of nodes) {
      if (phi[node] <= width) continue;
      const reach = (member: number): number =>
        phi[member] < width ? (width - phi[member]) / (phi[node] - phi[member]) : 0;
      const sides = groupsAround(
        triangles,
        node,
        (edge) => phi[edgeNodes[2 * edge]] < width && phi[edgeNodes[2 * edge + 1]] < width,
      );
      this.enter(copies, node, sides.filter((side) => side.some((member) => reach(member) > SLIVER)).slice(1));
    }
    return this.markUsed(copies);
  }

  private markUsed(copies: Copies): Copies {
    this.isUsed.fill(0);
    for (const own of copies.values())
      for (const reserved of own.values()) this.isUsed[reserved - this.triangles.nodeCount] = 1;
    return copies;
  }

  private enter(copies: Copies, node: number, groups: number[][]): void {
    if (groups.length === 0) return;
    const own = new Map<number, number>();
    groups.forEach((group, tag) => {
      const reserved = this.reservedNodes.find(node, tag) ?? this.claim(node, tag);
      this.isUsed[reserved - this.triangles.nodeCount] = 1;
      for (const member of group) own.set(member, reserved);
    });
    copies.set(node, own);
  }

  private claim(node: number, tag: number): number {
    const { reservedNodes, triangles, band } = this;
    const { hosts, tags } = reservedNodes.state;
    if (hosts[reservedNodes.capacity - 1] >= 0) throw new OutOfReservedNodes();
    const reserved = reservedNodes.claim(node, tag);
    if (tag > 0) return reserved;
    const reachesTo = (other: number): number =>
      Math.hypot(triangles.x(other) - triangles.x(node), triangles.y(other) - triangles.y(node)) /
      (CLAIM_AHEAD * band.elementSize);
    const wanted = [...triangles.flood([node], (other) => reachesTo(other) < 1)].filter(
      (other) => reachesTo(other) < 1 && reservedNodes.find(other) === undefined,
    );
    // Those that this tip has passed by would only fill the factor, so they move on with it.
    hosts.forEach((host, slot) => {
      if (host < 0 || this.isUsed[slot] || tags[slot] > 0 || reachesTo(host) < 1 || reachesTo(host) > 3) return;
      hosts[slot] = wanted.pop() ?? host;
    });
    reservedNodes.restore();
    const last = Math.floor(CLAIM_AHEAD_UP_TO * reservedNodes.capacity);
    for (const other of wanted) if (hosts[last] < 0) reservedNodes.claim(other);
    return reserved;
  }
}
