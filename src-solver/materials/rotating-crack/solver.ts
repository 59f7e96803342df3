import { softeningCurve, tensionPreview, type Preview } from '../preview';
import { smearedWidth } from '../regularization';
import type { RotatingCrackMaterial } from './parameters';

/** Against the opening for a crack band, and else against the strain. */
export function preview({ youngsModulus, tensileStrength, softening, regularization }: RotatingCrackMaterial): Preview {
  const { openings, stress } = softeningCurve(softening.type, tensileStrength, softening.fractureEnergy);
  const width = smearedWidth(regularization);
  const x = width ? openings.map((opening, index) => opening / width + stress[index] / youngsModulus) : openings;
  return tensionPreview(width ? 'strain' : 'opening', [0, ...x], [0, ...stress]);
}
