import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { principalValues } from '../../math/tensors';
import { adjacencyOf } from '../../mesh/faces';
import type { Cut } from './cut';

const principal = new Float64Array(3);

/** What the front reads of the trial state. */
interface Readings {
  meanStress(element: number): number[];
  /** The nodes that must be freed, whatever the stress around them. */
  strainedNodes(): Set<number>;
}

/** Which of the elements on the crack's plane are cut, and which are next (Mergheim et al., section 4.3). */
export class Front {
  /** By place in `cuts`: committed, and on trial. */
  readonly state: Float64Array;
  readonly isCut: Float64Array;
  private readonly places: Map<number, number>;

  /** The crack may start at the nodes in `isSeed`. */
  constructor(
    private readonly body: SimplexBody,
    private readonly cuts: Cut[],
    private readonly isSeed: Uint8Array,
    private readonly radius: number,
    private readonly readings: Readings,
  ) {
    this.state = new Float64Array(cuts.length);
    this.isCut = new Float64Array(cuts.length);
    this.places = new Map(cuts.map(({ element }, place) => [element, place]));
  }

  /** A node of the front has no phantom, so the jump vanishes there. It gets one once the front has passed it. */
  isFree(node: number): boolean {
    return this.body.starOf(node).every((element) => !this.places.has(element) || this.hasCut(element));
  }

  private hasCut(element: number): boolean {
    return this.isCut[this.places.get(element) ?? -1] === 1;
  }

  private isNext({ element, nodes }: Cut): boolean {
    if (this.hasCut(element) || !this.body.lawOf(element)) return false;
    const { start, across } = adjacencyOf(this.body.mesh.elements);
    return (
      nodes.some((node) => this.isSeed[node]) ||
      across.subarray(start[element], start[element + 1]).some((next) => this.hasCut(next))
    );
  }

  /** Rankine's criterion. */
  private isOverstressed({ element }: Cut): boolean {
    const { body, radius } = this;
    const { surroundings } = body;
    const mean = new Float64Array(6);
    let total = 0;
    for (const [other, distance] of surroundings.within(element, surroundings.centreOf(element), radius)) {
      const weight = body.volumes[other] * (other === element ? 1 : (1 - (distance / radius) ** 2) ** 2);
      this.readings.meanStress(other).forEach((value, m) => (mean[m] += weight * value));
      total += weight;
    }
    principalValues(mean, 0, 1, principal);
    return principal[0] > total * body.strengthOf(element);
  }

  private due(): Cut[] {
    const strained = this.readings.strainedNodes();
    return this.cuts.filter(
      (cut) => this.isNext(cut) && (cut.nodes.some((node) => strained.has(node)) || this.isOverstressed(cut)),
    );
  }

  hasPending(): boolean {
    return this.due().length > 0;
  }

  /** Cuts the elements that are due, and returns whether that has freed a node. Until it does, no stress changes. */
  advance(): boolean {
    for (let due = this.due(); due.length > 0; due = this.due()) {
      for (const { element } of due) this.isCut[this.places.get(element) as number] = 1;
      if (due.some(({ nodes }) => nodes.some((node) => this.isFree(node)))) return true;
    }
    return false;
  }
}
