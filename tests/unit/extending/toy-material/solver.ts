/** σ = C ε / (1 + κ), where κ is the largest √(E ε·Cε) so far, over the limit stress. */
import { Elasticity } from '../../../../src-solver/materials/elasticity';
import { samplesUpTo, tensionPreview } from '../../../../src-solver/materials/preview';

export function preview({ youngsModulus, limitStress }) {
  const strains = samplesUpTo((10 * limitStress) / youngsModulus);
  const stress = strains.map((strain) => 1 / (1 / (youngsModulus * strain) + 1 / limitStress));
  return tensionPreview('strain', strains, stress);
}

export function bulkLaw({ youngsModulus, poissonRatio, limitStress }, space) {
  const elasticity = new Elasticity(youngsModulus, poissonRatio, space);
  const { size, matrix: stiffness } = elasticity;
  const effective = new Float64Array(6);
  const unitEnergy = limitStress ** 2 / (2 * youngsModulus);
  const dissipation = (kappa) => unitEnergy * (kappa - 2 * Math.log1p(kappa) + kappa / (1 + kappa));

  return {
    elasticity,
    historySize: 1,
    update(strain, { committed, trial, at }, out) {
      elasticity.writeStress(strain, 0, 1, effective, 0);
      let energy = 0;
      for (let i = 0; i < size; i++) energy += (effective[i] * strain[i]) / 2;
      const kappa = Math.max(committed[at], Math.sqrt(energy / unitEnergy));
      const integrity = 1 / (1 + kappa);
      trial[at] = kappa;
      out.isLoading = kappa > committed[at];
      out.stored = integrity * energy;
      out.dissipated = dissipation(kappa) - dissipation(committed[at]);
      const slope = out.isLoading ? integrity ** 2 / (2 * unitEnergy * kappa) : 0;
      for (let i = 0; i < size; i++) {
        out.stress[i] = integrity * effective[i];
        for (let j = 0; j < size; j++) {
          out.secant[size * i + j] = integrity * stiffness[size * i + j];
          out.tangent[size * i + j] = out.secant[size * i + j] - slope * effective[i] * effective[j];
        }
      }
    },
  };
}
