import { brief, type Finding } from '../../schema/errors';
import type { Json } from '../../schema/json';
import { convertUnits, unitLabel } from '../../schema/units';
import type { Project } from '../schema';
import { mapNumbers, projectDeclaration } from './declarations';

const legible = (value: number): string =>
  Math.abs(value) < 1e7 ? brief(value) : Number(brief(value)).toExponential().replace('+', '');

/** The fraction of Gf by which a bond's elastic energy at its strength may add to it without a warning. */
const LARGEST_EXCESS = 0.02;

function findSoftBonds({ materials }: Project): Finding[] {
  return Object.entries(materials).flatMap(([name, material]) => {
    if (material.type !== 'cohesive') return [];
    const { tensileStrength, penaltyStiffness, softening } = material;
    const excess = tensileStrength ** 2 / (2 * penaltyStiffness * softening.fractureEnergy);
    if (excess <= LARGEST_EXCESS) return [];
    return {
      path: ['materials', name, 'penaltyStiffness'],
      problem: `the bond also takes the ft² / 2 Kp that it stores, which is ${brief(100 * excess, 2)}% more than Gf`,
      remedy: `Use ${legible((penaltyStiffness * excess) / LARGEST_EXCESS)} or more, or take that much off Gf`,
    };
  });
}

/** Values that are allowed but far outside what building materials have, which usually means a slip of units. */
export function findImplausible(project: Project): Finding[] {
  const warnings = findSoftBonds(project);
  mapNumbers(project as unknown as Json, projectDeclaration(), (value, { plausible, quantity }, path) => {
    if (!plausible || !quantity) return value;
    const [low, high] = plausible.map((bound) => convertUnits(bound, quantity, 'N-mm', project.units));
    const unit = unitLabel(quantity, project.units);
    if (value < low || value > high) {
      const problem = `${legible(value)} ${unit} is outside the usual ${legible(low)} to ${legible(high)} ${unit}`;
      warnings.push({ path, problem, remedy: `Check that the value is in ${unit}` });
    }
    return value;
  });
  return warnings;
}
