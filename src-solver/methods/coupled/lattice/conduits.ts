/** Flow through the conduits of a network and the cracks that cross them (Eliáš and Cusatis 2022, Eqs. 1, 3 and 58). */
import { BlockMatrix } from '../../../linear/block-matrix';
import { range } from '../../../math/vectors';
import { CONDUIT_SIZE, CRACK_LENGTH, SECTION, SPAN, type Network } from '../../../mesh/meshers/network/network';

/** Conductances are volumes per time and pressure. */
export class Conduits {
  readonly count: number;
  readonly conductances: Float64Array;
  readonly matrix: BlockMatrix;
  /** Where each conduit's entry lies off the diagonal. */
  private readonly slots: Int32Array;

  /** For each conduit, `mobilities` has κ/μ and `crackMobilities` ξ/12μ. */
  constructor(
    readonly network: Network,
    private readonly mobilities: Float64Array,
    private readonly crackMobilities: Float64Array,
  ) {
    const { conduitEnds: ends, flowNodes } = network;
    this.count = ends.length / 2;
    this.conductances = new Float64Array(this.count);
    this.matrix = BlockMatrix.coupling(1, flowNodes, [
      { start: range(this.count + 1).map((at) => 2 * at), nodes: ends },
    ]);
    this.slots = range(this.count).map((conduit) => {
      const [from, to] = [ends[2 * conduit], ends[2 * conduit + 1]];
      return this.matrix.slotOf(Math.min(from, to), Math.max(from, to));
    });
  }

  /** Sets the conductances and the matrix for the openings of the contacts. */
  update(openings: Float64Array): void {
    const { conduits, conduitEnds, conduitContacts } = this.network;
    const { values, rowStart } = this.matrix;
    values.fill(0);
    for (let conduit = 0, at = 0; conduit < this.count; conduit++, at += CONDUIT_SIZE) {
      let cubes = 0;
      for (let side = 0; side < 3; side++) {
        const opening = openings[conduitContacts[3 * conduit + side]];
        cubes += opening * opening * opening * conduits[at + CRACK_LENGTH + side];
      }
      const conductance =
        (this.mobilities[conduit] * conduits[at + SECTION] + this.crackMobilities[conduit] * cubes) /
        conduits[at + SPAN];
      this.conductances[conduit] = conductance;
      values[rowStart[conduitEnds[2 * conduit]]] += conductance;
      values[rowStart[conduitEnds[2 * conduit + 1]]] += conductance;
      values[this.slots[conduit]] -= conductance;
    }
  }

  /** Adds what more would leave each node at these pressures, if the openings changed so. */
  addOutflowChange(openings: Float64Array, changes: Float64Array, pressures: Float64Array, out: Float64Array): void {
    const { conduits, conduitEnds, conduitContacts } = this.network;
    for (let conduit = 0, at = 0; conduit < this.count; conduit++, at += CONDUIT_SIZE) {
      let cubes = 0;
      for (let side = 0; side < 3; side++) {
        const contact = conduitContacts[3 * conduit + side];
        cubes += 3 * openings[contact] * openings[contact] * changes[contact] * conduits[at + CRACK_LENGTH + side];
      }
      if (cubes === 0) continue;
      const from = conduitEnds[2 * conduit];
      const to = conduitEnds[2 * conduit + 1];
      const flow = (this.crackMobilities[conduit] * cubes * (pressures[from] - pressures[to])) / conduits[at + SPAN];
      out[from] += flow;
      out[to] -= flow;
    }
  }
}
