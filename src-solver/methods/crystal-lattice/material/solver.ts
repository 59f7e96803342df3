import type { Preview } from '../../../materials/preview';
import type { UnitSystem } from '../../../schema/units';
import { crystalOf, modulusAlong } from './law';
import type { CrystalMaterial } from './parameters';

/** Tension along each axis of the specimen. */
export function preview(material: CrystalMaterial, units: UnitSystem): Preview {
  const crystal = crystalOf(material, units);
  const curves = [...'xyz'].map((name, axis) => {
    const modulus = modulusAlong(
      crystal,
      [0, 1, 2].map((other) => Number(other === axis)),
    );
    return { name: `Along ${name}`, x: [0, 1e-3], stress: [0, 1e-3 * modulus] };
  });
  return { against: 'strain', curves };
}
