/** Coulomb friction between the nodes of a body and the frictional platens that press on them. */
import type { Ties } from '../../fem/constraints/ties';

interface Contact {
  /** The unknown that the platen carries, and +1 or −1 for the way that it points into the body. */
  normal: number;
  inwards: number;
  /** The free unknowns in the platen's plane. */
  sliding: number[];
  friction: number;
}

export class PlatenFriction {
  private readonly contacts: Contact[];

  /** `inverseMass` is zero for unknowns that are fixed or tied. */
  constructor(
    { mesh, platens }: Ties,
    block: number,
    private readonly inverseMass: Float64Array,
  ) {
    this.contacts = platens.flatMap(({ nodes, axes: [axis], contact }) =>
      contact === undefined
        ? []
        : Array.from(nodes, (node) => ({
            normal: block * node + axis,
            ...contact,
            sliding: [0, 1, 2]
              .slice(0, mesh.dimension)
              .map((other) => block * node + other)
              .filter((unknown) => inverseMass[unknown] > 0),
          })),
    );
  }

  /** Adds to the internal forces what stops each node within the next step, or as much of it as friction can give. */
  resist(force: Float64Array, external: Float64Array, velocity: Float64Array, timeStep: number): void {
    const stopping = (unknown: number): number =>
      velocity[unknown] / (timeStep * this.inverseMass[unknown]) + external[unknown] - force[unknown];
    for (const { normal, inwards, sliding, friction } of this.contacts) {
      const limit = friction * inwards * force[normal];
      if (!(limit > 0)) continue;
      let squared = 0;
      for (const unknown of sliding) squared += stopping(unknown) ** 2;
      const fraction = Math.min(1, limit / Math.sqrt(squared));
      for (const unknown of sliding) force[unknown] += fraction * stopping(unknown);
    }
  }
}
