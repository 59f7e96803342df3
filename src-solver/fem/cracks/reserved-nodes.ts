import { BlockMatrix } from '../../linear/block-matrix';
import { GrowingList, toBuckets, type Buckets } from '../../math/lists';
import { nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';

const UNCLAIMED = -1;

/**
 * Unknowns that a body gains as its cracks grow, as nodes after those of its mesh. Each belongs to a node of the mesh,
 * its host, and is coupled to all that its host's elements hold. It is at zero until it is used, so it should stand for
 * a difference, such as a phantom node's displacement less its host's.
 *
 * A claim is never given back, and new claims make a new pattern, which must be ordered anew. So it pays to claim some
 * way ahead of a tip: a node that is claimed but not used costs little.
 */
export class ReservedNodes {
  /** A host may have several reserved nodes, which their tags tell apart. */
  readonly state: { hosts: Float64Array; tags: Float64Array };
  matrix: BlockMatrix;
  private readonly first: number;
  private readonly elementsOf: Buckets;
  private readonly ofHost = new Map<number, number[]>();
  private claimed = 0;
  /** How many of the claims the pattern of `matrix` holds. */
  private coupled = 0;

  /** `base` is on the nodes of the mesh, and holds the couplings of its elements at least. */
  constructor(
    private readonly mesh: Mesh,
    private readonly base: BlockMatrix,
    readonly capacity: number,
  ) {
    this.first = nodeCount(mesh);
    this.state = { hosts: new Float64Array(capacity).fill(UNCLAIMED), tags: new Float64Array(capacity) };
    this.elementsOf = toBuckets(this.first, (add) =>
      mesh.elements.shapes.forEach((_, element) => nodesOf(mesh.elements, element).forEach((at) => add(at, element))),
    );
    this.matrix = this.createMatrix();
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
    this.coupled = -1;
  }

  /**
   * Sets `matrix` to `base` plus what `add` adds, and returns how many reserved unknowns that leaves without stiffness.
   * Those get a 1 on the diagonal, so they stay where they are.
   */
  assemble(add: (matrix: BlockMatrix) => void): number {
    if (this.coupled !== this.claimed) this.matrix = this.createMatrix();
    const { block, rowStart, values } = this.matrix;
    const entries = block * block;
    values.fill(0);
    for (let row = 0; row < this.first; row++) {
      const own = this.base.values.subarray(entries * this.base.rowStart[row], entries * this.base.rowStart[row + 1]);
      values.set(own, entries * rowStart[row]);
    }
    add(this.matrix);
    let idle = 0;
    for (let row = this.first; row < this.first + this.capacity; row++) {
      for (let axis = 0, at = entries * rowStart[row]; axis < block; axis++, at += block + 1) {
        if (values[at] !== 0) continue;
        values[at] = 1;
        idle++;
      }
    }
    return idle;
  }

  private enter(host: number): number {
    const node = this.first + this.claimed++;
    this.ofHost.set(host, [...(this.ofHost.get(host) ?? []), node]);
    return node;
  }

  private nodesAround(host: number): Set<number> {
    const { start, items } = this.elementsOf;
    const elements = [...items.subarray(start[host], start[host + 1])];
    return new Set(elements.flatMap((element) => [...nodesOf(this.mesh.elements, element)]));
  }

  private createMatrix(): BlockMatrix {
    const { base, first, capacity } = this;
    const added = new Map<number, number[]>();
    for (let reserved = first; reserved < first + this.claimed; reserved++) {
      for (const neighbour of this.nodesAround(this.hostOf(reserved))) {
        for (const row of [neighbour, ...(this.ofHost.get(neighbour) ?? [])])
          if (row < reserved) added.set(row, [...(added.get(row) ?? []), reserved]);
      }
    }
    const rowStart = new Int32Array(first + capacity + 1);
    const columns = new GrowingList(Int32Array, base.columns.length + capacity);
    for (let row = 0; row < first + capacity; row++) {
      if (row >= first) columns.push(row);
      else for (let slot = base.rowStart[row]; slot < base.rowStart[row + 1]; slot++) columns.push(base.columns[slot]);
      added.get(row)?.forEach((column) => columns.push(column));
      rowStart[row + 1] = columns.length;
    }
    this.coupled = this.claimed;
    return new BlockMatrix(base.block, rowStart, columns.toArray());
  }
}
