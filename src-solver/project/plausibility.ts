import { mapNumbers, projectDeclaration } from './declarations';
import { brief, type Finding } from './errors';
import type { Json } from './json';
import type { Project } from './schema';
import { convertUnits, unitLabel } from './units';

const legible = (value: number): string =>
  Math.abs(value) < 1e7 ? brief(value) : Number(brief(value)).toExponential().replace('+', '');

/** Values that are allowed but far outside what building materials have, which usually means a slip of units. */
export function findImplausible(project: Project): Finding[] {
  const warnings: Finding[] = [];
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
