/** How the materials that several methods share follow from E, ν, ft and Gf. */
import { isCracking } from '../../materials/traits';
import type { Concrete } from '../../materials/material';
import { isCuttable } from '../../materials/traits';
import { rounded, type Conversion } from './conversion';
import { loadStatically } from './specimen-steps';

/** Hillerborg's E Gf / ft². */
export function characteristicLength({ youngsModulus, fractureEnergy, tensileStrength }: Concrete): number {
  return (youngsModulus * fractureEnergy) / tensileStrength ** 2;
}

export const elasticityOf = ({ youngsModulus, poissonRatio, density }: Concrete): object => ({
  youngsModulus: rounded(youngsModulus),
  poissonRatio: rounded(poissonRatio),
  density,
});

export function smeared(concrete: Concrete, regularization?: object): object {
  const softening = { type: concrete.softening, fractureEnergy: rounded(concrete.fractureEnergy) };
  const { tensileStrength } = concrete;
  return { type: 'isotropic-damage', ...elasticityOf(concrete), tensileStrength, softening, regularization };
}

export function asSmeared(conversion: Conversion): void {
  conversion.deriveMaterials(isCracking, (concrete) => [smeared(concrete), 'isotropic damage in a crack band']);
}

/** Linear softening becomes the piecewise-linear law, and other softening the `curved` one. */
export function asCohesive(conversion: Conversion, curved = 'exponential'): void {
  conversion.deriveMaterials(isCuttable, (concrete) => {
    const type = concrete.softening === 'linear' ? 'piecewise-linear' : curved;
    const law = { type, tensileStrength: concrete.tensileStrength, fractureEnergy: rounded(concrete.fractureEnergy) };
    const explanation = `a cohesive crack with the ${type} law, as strong and as tough in shear as in tension`;
    return [{ type: 'embedded-crack', ...elasticityOf(concrete), law }, explanation];
  });
}

export function asElastic(conversion: Conversion): void {
  loadStatically(conversion);
  conversion.deriveMaterials(
    () => false,
    (concrete) => [{ type: 'elastic', ...elasticityOf(concrete) }, 'elastic: this method does not crack'],
  );
}
