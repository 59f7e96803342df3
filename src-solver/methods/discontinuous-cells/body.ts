import { BlockMatrix } from '../../linear/block-matrix';
import type { Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import { cellFields, emptyCellValues } from '../../model/cell-fields';
import type { CellKinematics } from './kinematics';
import type { CellLaw } from './law';

/** The cells with their laws, and the state of the displacements last evaluated. Both drivers build on it. */
export class CellBody {
  readonly ductilities: Float64Array;
  /** Normal and shear of each facet. */
  readonly strains: Float64Array;
  readonly traces: Float64Array;
  /** The largest equivalent strain of each facet so far, and its 1 − D. */
  readonly kappas: Float64Array;
  readonly integrities: Float64Array;

  /** `laws` has that of each patch. */
  constructor(
    readonly kinematics: CellKinematics,
    readonly laws: CellLaw[],
  ) {
    const { count, lengths, facets } = kinematics;
    [this.ductilities, this.kappas, this.integrities] = [0, 0, 1].map((value) => new Float64Array(count).fill(value));
    this.strains = new Float64Array(2 * count);
    this.traces = new Float64Array(laws.length);
    laws.forEach((law, patch) => {
      for (let facet = facets.start[patch]; facet < facets.start[patch + 1]; facet++)
        this.ductilities[facet] = law.ductility(lengths[facet]);
    });
  }

  /** Lets damage grow from what `kappas` and `integrities` hold, and adds the internal forces less `elastic` times the elastic ones. */
  addForces(u: Float64Array, force: Float64Array, elastic: 0 | 1 = 0): void {
    const { kinematics, laws, strains, kappas, integrities } = this;
    const { start } = kinematics.facets;
    for (let patch = 0; patch < laws.length; patch++) {
      const law = laws[patch];
      const trace = (this.traces[patch] = kinematics.writeStrains(patch, u, strains));
      for (let facet = start[patch]; facet < start[patch + 1]; facet++) {
        const normal = strains[2 * facet];
        const shear = strains[2 * facet + 1];
        const equivalent = law.equivalentStrain(normal, shear, trace);
        if (equivalent > kappas[facet]) {
          kappas[facet] = equivalent;
          integrities[facet] = law.softening.integrity(equivalent, this.ductilities[facet]);
        }
        if (elastic === 1 && integrities[facet] === 1) continue;
        const traction = law.normalTraction(normal, trace);
        const kept = integrities[facet] - elastic;
        const along = (law.isClosed(traction) ? 1 - elastic : kept) * traction;
        kinematics.addForces(facet, along, kept * law.modulus * shear, force);
      }
    }
  }

  /** The fraction of its normal traction that a facet carries. */
  normalIntegrity(patch: number, facet: number): number {
    const law = this.laws[patch];
    return law.isClosed(law.normalTraction(this.strains[2 * facet], this.traces[patch])) ? 1 : this.integrities[facet];
  }

  elasticMatrix(): BlockMatrix {
    const { kinematics, laws } = this;
    const { start, nodes } = kinematics.facets;
    const matrix = BlockMatrix.coupling(3, nodeCount(kinematics.mesh), [{ start: start.map((at) => 2 * at), nodes }]);
    laws.forEach(({ lambda, modulus }, patch) => {
      const own = kinematics.nodesOfPatch(patch);
      const stiffness = kinematics.stiffnessOf(patch, lambda, () => modulus);
      matrix.addClique(own, 0, own.length, stiffness);
    });
    return matrix;
  }

  /** The stress tensor of a facet, as xx, yy, zz and xy (Appendix A). */
  facetStress(patch: number, facet: number): number[] {
    const law = this.laws[patch];
    const trace = this.traces[patch];
    const kept = this.integrities[facet];
    const normal = this.normalIntegrity(patch, facet) * law.normalTraction(this.strains[2 * facet], trace);
    const lateral = kept * law.normalTraction(trace - this.strains[2 * facet], trace);
    const shear = kept * law.modulus * this.strains[2 * facet + 1];
    const [c, s] = this.kinematics.normalOf(facet);
    return [
      normal * c * c + lateral * s * s - 2 * shear * c * s,
      normal * s * s + lateral * c * c + 2 * shear * c * s,
      kept * law.thicknessModulus * trace,
      (normal - lateral) * c * s + shear * (c * c - s * s),
    ];
  }

  /** Each triangle shows the mean over the facets of its patch. */
  fields(u: Float64Array): Field[] {
    const { kinematics, strains, integrities } = this;
    const { mesh, lengths, weights, radii } = kinematics;
    const { start, triangles } = kinematics.facets;
    const values = emptyCellValues(triangles.items.length, kinematics.count);
    const damage = new Float32Array(triangles.items.length);
    for (let patch = 0; patch < this.laws.length; patch++) {
      this.traces[patch] = kinematics.writeStrains(patch, u, strains);
      const sums = [0, 0, 0, 0];
      let [whole, lost, widest] = [0, 0, 0];
      for (let facet = start[patch]; facet < start[patch + 1]; facet++) {
        const opened = (1 - integrities[facet]) * lengths[facet];
        widest = Math.max(widest, (values.facetOpening[facet] = opened * Math.max(0, strains[2 * facet])));
        values.facetSlip[facet] = opened * Math.abs(strains[2 * facet + 1]);
        this.facetStress(patch, facet).forEach((value, i) => (sums[i] += weights[facet] * value));
        whole += weights[facet];
        lost += weights[facet] * (1 - integrities[facet]);
      }
      for (let at = triangles.start[patch]; at < triangles.start[patch + 1]; at++) {
        const triangle = triangles.items[at];
        sums.forEach((sum, i) => (values.stress[6 * triangle + (i < 3 ? i : 5)] = sum / whole));
        damage[triangle] = lost / whole;
        values.crackOpening[triangle] = widest;
      }
    }
    return [
      ...cellFields(mesh, u, (node, axis) => (axis === 2 ? u[3 * node + 2] / radii[node] : 0), values),
      { name: 'damage', title: 'Damage', quantity: 'ratio', location: 'element', components: 1, values: damage },
    ];
  }
}
