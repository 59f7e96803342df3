/** The flow problem of a periodic cell (Eqs. 24a–26a and 31a), for the three unit gradients of pressure. */
import type { Factor } from '../../../linear/factor';
import { PortableFactor } from '../../../linear/portable-factor';
import { CONDUIT_SIZE, DIRECTION, SPAN, type Network } from '../../../mesh/meshers/network/network';
import { Conduits } from '../lattice/conduits';
import type { SaturatedMaterial } from '../material/parameters';

/** The viscosity is left out, so what it finds is a permeability. */
export class CellFlow {
  readonly conduits: Conduits;
  /** Of the last solve, for each gradient. */
  readonly fluctuations: Float64Array[];
  /** In TypeScript, since workers have no addon. */
  private readonly factor: Factor;
  private readonly fixed: Uint8Array;

  constructor(
    private readonly network: Network,
    { permeability, cracking }: SaturatedMaterial,
  ) {
    const uniform = (value: number): Float64Array => new Float64Array(network.conduitEnds.length / 2).fill(value);
    this.conduits = new Conduits(network, uniform(permeability), uniform((cracking?.tortuosity ?? 0) / 12));
    this.fluctuations = [0, 1, 2].map(() => new Float64Array(network.flowNodes));
    this.factor = new PortableFactor(this.conduits.matrix);
    this.fixed = new Uint8Array(network.flowNodes).fill(1, 0, 1);
  }

  /** Writes the permeability tensor, row-major. Returns false if the openings are beyond what can be solved. */
  solve(openings: Float64Array, out: Float64Array): boolean {
    const { conduits, conduitEnds, volume } = this.network;
    const { conductances, matrix } = this.conduits;
    this.conduits.update(openings);
    if (!(this.factor.factorise(matrix.values, this.fixed).ratio > 0)) return false;
    const riseOf = (conduit: number, axis: number): number =>
      conduits[CONDUIT_SIZE * conduit + SPAN] * conduits[CONDUIT_SIZE * conduit + DIRECTION + axis];
    this.fluctuations.forEach((pressures, axis) => {
      pressures.fill(0);
      for (let conduit = 0; conduit < conductances.length; conduit++) {
        pressures[conduitEnds[2 * conduit]] += conductances[conduit] * riseOf(conduit, axis);
        pressures[conduitEnds[2 * conduit + 1]] -= conductances[conduit] * riseOf(conduit, axis);
      }
      pressures[0] = 0;
      this.factor.solve(pressures);
    });
    // As a dissipation, which equals the mean flux and keeps its digits beside a wide crack.
    const rises = new Float64Array(3);
    out.fill(0);
    for (let conduit = 0; conduit < conductances.length; conduit++) {
      for (let axis = 0; axis < 3; axis++) {
        const pressures = this.fluctuations[axis];
        rises[axis] =
          riseOf(conduit, axis) + pressures[conduitEnds[2 * conduit + 1]] - pressures[conduitEnds[2 * conduit]];
      }
      for (let i = 0; i < 3; i++)
        for (let j = 0; j < 3; j++) out[3 * i + j] += (conductances[conduit] * rises[i] * rises[j]) / volume;
    }
    return true;
  }
}
