import { definitionOf } from '../../materials/registry';
import { legible, type Finding } from '../../schema/errors';
import type { Json } from '../../schema/json';
import { convertUnits, unitLabel } from '../../schema/units';
import { derivationOf } from '../derived-materials';
import type { Project } from '../schema';
import { mapNumbers, projectDeclaration } from './declarations';

/** Values that are allowed but far outside what building materials have, which usually means a slip of units. */
export function findImplausible(project: Project): Finding[] {
  const warnings = Object.entries(project.materials).flatMap(([name, material]) => [
    ...(definitionOf(material).warnings?.(material, ['materials', name]) ?? []),
  ]);
  const { written, warnings: ofDerivation } = derivationOf(project);
  warnings.push(...ofDerivation);
  mapNumbers(written as unknown as Json, projectDeclaration(), (value, { plausible, quantity }, path) => {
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
