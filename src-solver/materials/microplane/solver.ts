import type { Warn } from '../../mesh/groups';
import { brief, refuse, type KeyPath } from '../../schema/errors';
import type { Space } from '../../schema/sections/geometry';
import type { Specimen } from '../../schema/specimen';
import { convertUnits, type UnitSystem } from '../../schema/units';
import type { BulkLaw } from '../law';
import { openingsOf, tensionPreview, type Preview } from '../preview';
import { smearedWidth } from '../regularization';
import { pullPoint, strainsByRegression } from './identification';
import { MicroplaneDamage } from './law';
import type { MicroplaneMaterial } from './parameters';

export function bulkLaw(material: MicroplaneMaterial, space: Space['type']): BulkLaw {
  return new MicroplaneDamage(material, space);
}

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

/** The thesis's fit holds within its table 3.2. */
export function identify(
  material: MicroplaneMaterial,
  at: KeyPath,
  { units, space }: Specimen,
  warn: Warn,
): MicroplaneMaterial | undefined {
  const { identification, regularization } = material;
  if (identification.type === 'calibrated' || regularization.type === 'crack-band') return undefined;
  if (identification.type === 'given') return material;
  const path = [...at, 'identification'];
  const modulus = convertUnits(material.youngsModulus, 'stress', units, 'N-mm');
  const strains = strainsByRegression(material, regularization.radius, units);
  if (!strains) return refuse(path, 'the regression has no solution for this material', 'Use calibrated');
  if (space.type !== 'plane-stress')
    warn({
      path,
      problem: 'the regression is for plane stress; a solid can be a third too strong by it',
      remedy: 'Use calibrated',
    });
  const isWithin = (value: number, low: number, high: number): boolean => value >= low && value <= high;
  if (!(
    isWithin(modulus, 15000, 30000) &&
    isWithin(strains.elasticLimit, 5e-5, 1.5e-4) &&
    isWithin(strains.failureStrain, 0.002, 0.02)
  )) {
    const problem = `E, e0 = ${brief(strains.elasticLimit)} or ef = ${brief(strains.failureStrain)} lies outside the range that was fitted`;
    warn({ path, problem, remedy: 'Use calibrated' });
  }
  return { ...material, identification: { type: 'given', ...strains } };
}
