import type { Response } from '../../../materials/response';
import { yieldStress } from './paraboloid';
import type { LevelSetMaterial } from './parameters';

const FRACTIONS = Array.from({ length: 81 }, (_, index) => index / 80);
const LARGEST_PLASTIC_STRAIN = 0.5;

/** The crack's softening, or for a brittle material the way up to the start of damage. */
export function levelSetResponse(material: LevelSetMaterial): Response {
  const { youngsModulus, tensileStrength, fractureEnergy, softening, plasticity } = material;
  if (softening !== 'brittle') {
    const scaled = FRACTIONS.map((fraction) => fraction * (softening === 'linear' ? 2 : 5));
    const stress = scaled.map(
      (opening) => tensileStrength * (softening === 'linear' ? 1 - opening / 2 : Math.exp(-opening)),
    );
    return {
      against: 'opening',
      curves: [{ name: 'Tension', x: scaled.map((opening) => (opening * fractureEnergy) / tensileStrength), stress }],
    };
  }
  const [x, stress] = [[0], [0]];
  for (const strain of FRACTIONS.map((fraction) => LARGEST_PLASTIC_STRAIN * fraction ** 2)) {
    const reached = Math.min(tensileStrength, plasticity ? yieldStress(plasticity.tension, strain) : Infinity);
    x.push(strain + reached / youngsModulus);
    stress.push(reached);
    if (reached === tensileStrength) break;
  }
  return { against: 'strain', curves: [{ name: 'Tension', x, stress }] };
}
