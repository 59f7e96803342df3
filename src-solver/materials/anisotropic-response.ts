import type { UnitSystem } from '../schema/units';
import type { AnisotropicMaterial } from './cracking-laws';
import { smearedWidth } from './isotropic-damage/law';
import { pullPoint, strainsByRegression } from './microplane/identification';
import { MicroplaneDamage } from './microplane/law';
import type { Response } from './response';

/** The uniaxial curve of a rotating crack or of microplanes: against the opening for a crack band, and else the strain. */
export function anisotropicResponse(material: AnisotropicMaterial, units: UnitSystem): Response {
  const { youngsModulus, tensileStrength, softening } = material;
  const smeared = smearedWidth(material.regularization);
  const width = smeared ?? (0.02 * softening.fractureEnergy * youngsModulus) / tensileStrength ** 2;
  let [strains, stress] = [[0], [0]];
  if (material.type === 'microplane') {
    const { identification, regularization } = material;
    const regressed =
      identification.type === 'regression' && regularization.type !== 'crack-band'
        ? strainsByRegression(material, regularization.radius, units)
        : undefined;
    // The regression holds in plane stress only.
    const law = new MicroplaneDamage(material, regressed ? 'plane-stress' : 'solid');
    const { elasticLimit, failureStrain } = regressed ?? law.strainsFor(width);
    const curve = pullPoint(law.elasticity, material.meanStressSensitivity, failureStrain / elasticLimit);
    const shown = curve.stresses.findLastIndex((value) => value > 0.01) + 1;
    strains = curve.strains.slice(0, shown).map((strain) => strain * elasticLimit);
    stress = curve.stresses.slice(0, shown).map((value) => value * elasticLimit * youngsModulus);
  } else {
    // In units of Gf / ft.
    for (let opening = 0; opening <= (softening.type === 'linear' ? 2.2 : 5); opening += 0.05) {
      const carried =
        tensileStrength * (softening.type === 'linear' ? Math.max(0, 1 - opening / 2) : Math.exp(-opening));
      strains.push((opening * softening.fractureEnergy) / (tensileStrength * width) + carried / youngsModulus);
      stress.push(carried);
    }
  }
  const x = smeared ? strains : strains.map((strain, at) => Math.max(0, width * (strain - stress[at] / youngsModulus)));
  return { against: smeared ? 'strain' : 'opening', curves: [{ name: 'Tension', x, stress }] };
}
