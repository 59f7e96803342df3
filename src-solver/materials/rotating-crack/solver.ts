import type { Space } from '../../schema/sections/geometry';
import type { BulkLaw } from '../law';
import { softeningCurve, tensionPreview, type Preview } from '../preview';
import { smearedWidth } from '../regularization';
import { RotatingCrack } from './law';
import type { RotatingCrackMaterial } from './parameters';

export function bulkLaw(material: RotatingCrackMaterial, space: Space['type']): BulkLaw {
  return new RotatingCrack(material, space);
}

/** Against the opening for a crack band, and else against the strain. */
export function preview({ youngsModulus, tensileStrength, softening, regularization }: RotatingCrackMaterial): Preview {
  const { openings, stress } = softeningCurve(softening.type, tensileStrength, softening.fractureEnergy);
  const width = smearedWidth(regularization);
  const x = width ? openings.map((opening, index) => opening / width + stress[index] / youngsModulus) : openings;
  return tensionPreview(width ? 'strain' : 'opening', [0, ...x], [0, ...stress]);
}
