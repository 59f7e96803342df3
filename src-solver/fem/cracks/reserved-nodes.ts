import type { Cliques } from '../../linear/block-matrix';
import { elementsAround, nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import type { OwnNodes } from '../parts/part';

const UNCLAIMED = -1;

/**
 * Unknowns that a body gains as its cracks grow, as nodes after those of its mesh. Each belongs to a node of the mesh,
 * its host, and is coupled to all that its host's elements hold. It is at zero until it is used, so it should stand for
 * a difference, such as a phantom node's displacement less its host's.
 *
 * A claim is never given back, and new claims make a new pattern, which must be ordered anew. So it pays to claim some
 * way ahead of a tip: a node that is claimed but not used costs little.
 */
export class ReservedNodes implements OwnNodes {
  /** A host may have several reserved nodes, which their tags tell apart. */
  readonly state: { hosts: Float64Array; tags: Float64Array };
  /** How many nodes have a host. */
  claimed = 0;
  fixedUnknowns: readonly number[] = [];
  private readonly elementsOf: (node: number) => Int32Array;
  private readonly ofHost = new Map<number, number[]>();
  /** Undefined from a new claim until they are next asked for. */
  private cliques?: Cliques;

  constructor(
    private readonly mesh: Mesh,
    readonly capacity: number,
    readonly first = nodeCount(mesh),
  ) {
    this.state = { hosts: new Float64Array(capacity).fill(UNCLAIMED), tags: new Float64Array(capacity) };
    this.elementsOf = elementsAround(mesh);
  }

  get couplings(): Cliques {
    return (this.cliques ??= this.enrichedElements());
  }

  find(host: number, tag = 0): number | undefined {
    return this.ofHost.get(host)?.find((node) => this.state.tags[node - this.first] === tag);
  }

  /** The host's reserved node with this tag, new if it has none. */
  claim(host: number, tag = 0): number {
    const known = this.find(host, tag);
    if (known !== undefined) return known;
    if (this.claimed === this.capacity) throw new Error(`the cracks need more than ${this.capacity} added nodes`);
    this.state.hosts[this.claimed] = host;
    this.state.tags[this.claimed] = tag;
    return this.enter(host);
  }

  hostOf(node: number): number {
    return node < this.first ? node : this.state.hosts[node - this.first];
  }

  /** After `state` has been overwritten. */
  restore(): void {
    this.ofHost.clear();
    this.claimed = 0;
    for (const host of this.state.hosts) if (host !== UNCLAIMED) this.enter(host);
    this.cliques = undefined;
  }

  private enter(host: number): number {
    const node = this.first + this.claimed++;
    this.ofHost.set(host, [...(this.ofHost.get(host) ?? []), node]);
    this.cliques = undefined;
    return node;
  }

  /** The elements around the hosts, each with its nodes and all of their reserved ones. */
  private enrichedElements(): Cliques {
    const elements = new Set([...this.ofHost.keys()].flatMap((host) => [...this.elementsOf(host)]));
    const starts = [0];
    const nodes: number[] = [];
    for (const element of elements) {
      for (const node of nodesOf(this.mesh.elements, element)) nodes.push(node, ...(this.ofHost.get(node) ?? []));
      starts.push(nodes.length);
    }
    return { start: Int32Array.from(starts), nodes: Int32Array.from(nodes) };
  }
}
