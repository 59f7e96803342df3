import type { Space } from '../schema/sections/geometry';
import type { AnisotropicLaw } from './anisotropic-law';
import type { CrackingMaterial, Regularization } from './damage-materials';
import { IsotropicDamage } from './isotropic-damage/law';
import { MicroplaneDamage } from './microplane/law';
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

/** The microplane law averages a tensor of its own, at points, as strains are. */
export function regularizationOf(material: CrackingMaterial): Regularization {
  const { regularization } = material;
  return regularization.type === 'nonlocal' ? { averaged: 'strain', ...regularization } : regularization;
}
