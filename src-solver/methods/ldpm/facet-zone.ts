import type { Backend, FacetLoop } from '../../linear/backend';
import { TENSOR_AXES } from '../../math/tensors';
import { addScaled } from '../../math/vectors';
import type { CellValues } from '../../model/cell-fields';
import { LANES, offsetOf, type FacetKinematics } from './facet-kinematics';
import { HISTORY, type LdpmLaw } from './material/law';
import type { Zone } from './zone';

const STATE_ROWS = 12 * HISTORY.size;
/** A motion whose largest entry is this small leaves every facet elastic, in either system of units. */
const ELASTIC_MOTION = 1e-20;
/** The incremental law drifts a little from the total strain. Under this strain, that is not shown as a crack. */
const FINEST_CRACK_STRAIN = 1e-7;

const visible = (strain: number): number => (strain > FINEST_CRACK_STRAIN ? strain : 0);
const historyAt = (index: number, facet: number): number => offsetOf(index, STATE_ROWS) + LANES * HISTORY.size * facet;

/** The twin of the addon's loop: its fallback, and the oracle of its tests. */
function portableLoop(facets: FacetKinematics, law: LdpmLaw): FacetLoop {
  const [history, strain] = [new Float64Array(HISTORY.size), new Float64Array(3)];
  const stress = history.subarray(HISTORY.stress);
  return {
    addForces(_, state, u, force) {
      for (let index = 0; index < facets.elements.length; index++) {
        const volumetric = facets.volumetricStrain(index, u);
        for (let facet = 0; facet < 12; facet++) {
          const at = historyAt(index, facet);
          for (let row = 0; row < HISTORY.size; row++) history[row] = state[at + LANES * row];
          facets.selectFacet(index, facet);
          facets.writeStrain(u, strain);
          law.update(history, strain, volumetric, facets.length);
          facets.addForces(stress, force);
          for (let row = 0; row < HISTORY.size; row++) state[at + LANES * row] = history[row];
        }
      }
    },
  };
}

export class FacetZone implements Zone {
  readonly state: Float64Array;
  private readonly loop: FacetLoop;

  constructor(
    private readonly facets: FacetKinematics,
    private readonly law: LdpmLaw,
    backend: Backend,
  ) {
    this.state = new Float64Array((STATE_ROWS * facets.corners.length) / 4);
    this.loop = backend.facetLoop?.(law.parameters, facets.corners) ?? portableLoop(facets, law);
  }

  addMass(mass: Float64Array): void {
    this.facets.addMass(this.law.parameters.density, mass);
  }

  addForces(u: Float64Array, force: Float64Array): void {
    this.loop.addForces(this.facets.geometry, this.state, u, force);
  }

  addStiffnessDiagonal(diagonal: Float64Array): void {
    const { normalModulus, shearCoupling, densifiedRatio } = this.law.parameters;
    const stiffest = densifiedRatio * normalModulus;
    this.facets.addStiffnessDiagonal(stiffest, shearCoupling * stiffest, diagonal);
  }

  /** The response of untouched facets to a tiny motion, raised to the densified modulus. */
  addStiffnessTimes(v: Float64Array, out: Float64Array): void {
    const shrink = ELASTIC_MOTION / (v.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1);
    const force = new Float64Array(v.length);
    this.addForces(
      v.map((value) => shrink * value),
      force,
    );
    this.state.fill(0);
    addScaled(out, this.law.parameters.densifiedRatio / shrink, force);
  }

  elasticEnergy(): number {
    const { facets, state } = this;
    let energy = 0;
    for (let index = 0; index < facets.elements.length; index++) {
      for (let facet = 0; facet < 12; facet++) {
        const at = historyAt(index, facet) + LANES * HISTORY.stress;
        facets.sizeFacet(index, facet);
        const density = this.law.elasticEnergy(state[at], state[at + LANES] ** 2 + state[at + 2 * LANES] ** 2);
        energy += facets.length * facets.area * density;
      }
    }
    return energy;
  }

  /** A crack opens by ℓ times the strain that is not elastic. A tetrahedron's stress is Σ ℓ A t ⊗ n over its volume. */
  writeFields(_: Float64Array, { stress, crackOpening, facetOpening, facetSlip }: CellValues): void {
    const { facets, state, law } = this;
    const shearModulus = law.parameters.shearCoupling * law.parameters.normalModulus;
    const [local, traction, sum] = [3, 3, 6].map((size) => new Float64Array(size));
    facets.elements.forEach((element, index) => {
      let [volume, widest] = [0, 0];
      sum.fill(0);
      for (let facet = 0; facet < 12; facet++) {
        const at = historyAt(index, facet);
        facets.selectFacet(index, facet);
        const { length, area, axes } = facets;
        for (let i = 0; i < 3; i++) local[i] = state[at + LANES * (HISTORY.stress + i)];
        for (let i = 0; i < 3; i++) traction[i] = length * area * facets.inSpace(local, i);
        for (let k = 0; k < 6; k++) {
          const i = TENSOR_AXES[k][0];
          const j = TENSOR_AXES[k][1];
          sum[k] += (traction[i] * axes[j] + traction[j] * axes[i]) / 2;
        }
        volume += (length * area) / 3;
        const opening = visible(state[at] - law.elasticNormalStrain(local[0]));
        const slipM = state[at + LANES] - local[1] / shearModulus;
        const slipL = state[at + 2 * LANES] - local[2] / shearModulus;
        facetOpening[12 * element + facet] = length * opening;
        facetSlip[12 * element + facet] = length * visible(Math.sqrt(slipM * slipM + slipL * slipL));
        widest = Math.max(widest, length * opening);
      }
      crackOpening[element] = widest;
      if (volume > 0) for (let i = 0; i < 6; i++) stress[6 * element + i] = sum[i] / volume;
    });
  }
}
