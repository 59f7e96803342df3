/**
 * A crack band cannot contract sideways, since the elements on both sides of it do not crack. So it is in uniaxial strain,
 * whereas a softening curve is given for uniaxial stress, and it would dissipate another energy than Gf.
 */
import type { Elasticity } from '../elasticity';

/** In plane stress the usual band, which other programs have too, stands as far as it is off at ν = 0.2. */
const TOLERATED_IN_PLANE_STRESS = 1 - 0.2 ** 2;

/**
 * What a band's width is multiplied by, so that it takes Gf: the energy of uniaxial strain over that of uniaxial stress.
 * `driver` is the strain that drives the damage, over a uniaxial strain.
 */
export function confinementFactor(
  { lambda, shearModulus, youngsModulus, isPlaneStress }: Elasticity,
  driver: number,
): number {
  const ratio = (lambda + 2 * shearModulus) / (youngsModulus * driver ** 2);
  if (!isPlaneStress) return ratio;
  return ratio < 1 ? Math.min(1, ratio / TOLERATED_IN_PLANE_STRESS) : Math.max(1, ratio * TOLERATED_IN_PLANE_STRESS);
}
