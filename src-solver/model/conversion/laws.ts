/** The laws that several methods share, each from E, ν, ft and Gf. */
import type { Concrete } from '../../materials/material';
import { isCracking, isCuttable } from '../../materials/traits';
import { rounded, type LawChoice } from './conversion';

/** Hillerborg's E Gf / ft². */
export function characteristicLength({ youngsModulus, fractureEnergy, tensileStrength }: Concrete): number {
  return (youngsModulus * fractureEnergy) / tensileStrength ** 2;
}

type Elastic = Pick<Concrete, 'youngsModulus' | 'poissonRatio' | 'density'>;

export const elasticityOf = ({ youngsModulus, poissonRatio, density }: Elastic): object => ({
  youngsModulus: rounded(youngsModulus),
  poissonRatio: rounded(poissonRatio),
  density,
});

export function smeared(concrete: Concrete, regularization?: object): object {
  const softening = { type: concrete.softening, fractureEnergy: rounded(concrete.fractureEnergy) };
  const { tensileStrength, compressiveStrength, crushes } = concrete;
  const equivalentStrain =
    crushes && compressiveStrength
      ? { type: 'modified-von-mises', strengthRatio: Math.max(1, rounded(compressiveStrength / tensileStrength)) }
      : undefined;
  const cracking = { tensileStrength, equivalentStrain, softening, regularization };
  return { type: 'isotropic-damage', ...elasticityOf(concrete), ...cracking };
}

export const smearedLaw: LawChoice = {
  suits: isCracking,
  canCrush: true,
  derive: (concrete) => [
    smeared(concrete),
    `isotropic damage in a crack band${concrete.crushes ? ', which also fails at the compressive strength' : ''}`,
  ],
};

/** Opening and sliding soften apart. */
export const cohesiveLaw: LawChoice = {
  suits: isCuttable,
  derive(concrete) {
    const type = concrete.softening === 'linear' ? 'piecewise-linear' : 'exponential';
    const law = { type, tensileStrength: concrete.tensileStrength, fractureEnergy: rounded(concrete.fractureEnergy) };
    const explanation = `a cohesive crack with the ${type} law, as strong and as tough in shear as in tension`;
    return [{ type: 'embedded-crack', ...elasticityOf(concrete), law }, explanation];
  },
};

/** For a crack that may curve, which would lock if it kept its strength in shear when it is wide open. */
export const coupledCohesiveLaw: LawChoice = {
  suits: isCuttable,
  derive(concrete) {
    const { tensileStrength, softening } = concrete;
    const fractureEnergy = rounded(concrete.fractureEnergy);
    const law = { type: 'equivalent-opening', tensileStrength, fractureEnergy, softening: { type: softening } };
    const explanation = `a cohesive crack with ${softening} softening, in which opening and sliding soften together`;
    return [{ type: 'embedded-crack', ...elasticityOf(concrete), law }, explanation];
  },
};

export const elasticLaw: LawChoice = {
  derive: (concrete) => [{ type: 'elastic', ...elasticityOf(concrete) }, 'elastic: this method does not crack'],
};
