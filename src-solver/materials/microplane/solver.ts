import type { UnitSystem } from '../../schema/units';
import { openingsOf, tensionPreview, type Preview } from '../preview';
import { smearedWidth } from '../regularization';
import { pullPoint, strainsByRegression } from './identification';
import { MicroplaneDamage } from './law';
import type { MicroplaneMaterial } from './parameters';

/** Against the opening for a crack band, and else against the strain. */
export function preview(material: MicroplaneMaterial, units: UnitSystem): Preview {
  const { youngsModulus, tensileStrength, softening, identification, regularization } = material;
  const smeared = smearedWidth(material.regularization);
  const width = smeared ?? (0.02 * softening.fractureEnergy * youngsModulus) / tensileStrength ** 2;
  const regressed =
    identification.type === 'regression' && regularization.type !== 'crack-band'
      ? strainsByRegression(material, regularization.radius, units)
      : undefined;
  // The regression holds in plane stress only.
  const law = new MicroplaneDamage(material, regressed ? 'plane-stress' : 'solid');
  const { elasticLimit, failureStrain } = regressed ?? law.strainsFor(width);
  const curve = pullPoint(law.elasticity, material.meanStressSensitivity, failureStrain / elasticLimit);
  const shown = curve.stresses.findLastIndex((value) => value > 0.01) + 1;
  const strains = curve.strains.slice(0, shown).map((strain) => strain * elasticLimit);
  const stress = curve.stresses.slice(0, shown).map((value) => value * elasticLimit * youngsModulus);
  if (smeared) return tensionPreview('strain', strains, stress);
  return tensionPreview('opening', openingsOf(strains, stress, youngsModulus, width), stress);
}
