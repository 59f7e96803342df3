import type { Space } from '../schema/sections/geometry';
import type { AnisotropicLaw } from './anisotropic-law';
import { IsotropicDamage } from './isotropic-damage/law';
import { MicroplaneDamage } from './microplane/law';
import type { CrackingMaterial } from './registry';
import { RotatingCrack } from './rotating-crack/law';

export type AnisotropicMaterial = Exclude<CrackingMaterial, { type: 'isotropic-damage' }>;

export function anisotropicLaw(material: AnisotropicMaterial, space: Space['type']): AnisotropicLaw {
  return material.type === 'microplane' ? new MicroplaneDamage(material, space) : new RotatingCrack(material, space);
}

/** The width over which a material can spread its Gf, at most. */
export function widestBandOf(material: CrackingMaterial, space: Space['type']): number {
  return (material.type === 'isotropic-damage' ? new IsotropicDamage(material, space) : anisotropicLaw(material, space))
    .widestBand;
}
