import { brief, legible, type KeyPath } from '../../schema/errors';
import { finding, type Findings } from '../../schema/findings';
import { defineMaterial } from '../material';
import { parameters, type CohesiveMaterial } from './parameters';

/** The fraction of Gf by which a bond's elastic energy at its strength may add to it without a warning. */
const LARGEST_EXCESS = 0.02;

function* warnings({ tensileStrength, penaltyStiffness, softening }: CohesiveMaterial, path: KeyPath): Findings {
  const excess = tensileStrength ** 2 / (2 * penaltyStiffness * softening.fractureEnergy);
  if (excess <= LARGEST_EXCESS) return;
  yield finding(
    [...path, 'penaltyStiffness'],
    `the bond also takes the ft² / 2 Kp that it stores, which is ${brief(100 * excess, 2)}% more than Gf`,
    `Use ${legible((penaltyStiffness * excess) / LARGEST_EXCESS)} or more, or take that much off Gf`,
  );
}

export const cohesive = defineMaterial({
  parameters,
  kind: 'traction',
  warnings,
  interfaceStiffness: ({ penaltyStiffness, shearRatio }) => [penaltyStiffness, shearRatio ** 2 * penaltyStiffness],
  load: () => import('./solver'),
});
