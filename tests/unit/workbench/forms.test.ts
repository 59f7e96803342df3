import { expect, it } from 'vitest';
import { addAggregates, removeAggregates, rename, switchVariant } from '../../../src-renderer/model/edits';
import { parseEntry } from '../../../src-renderer/model/forms/entry';
import { declarationAt, variantsOf } from '../../../src-solver/project/declarations/declarations';
import { projectSchema } from '../../../src-solver/project/schema';
import { TEMPLATES } from '../../../src-solver/project/templates';
import { requireProject, validateProject } from '../../../src-solver/project/validate';
import { valueAt, withValue } from '../../../src-solver/schema/json';

const beam = TEMPLATES[0].document;

it.each([
  ['30 GPa', 'stress', 'N-mm', 30000],
  ['30gpa', 'stress', 'N-m', 3e10],
  ['0,2', 'ratio', 'N-mm', 0.2],
  ['0,125', 'length', 'N-mm', 0.125],
  ['70 %', 'ratio', 'N-mm', 0.7],
  ['100 J/m²', 'energyPerArea', 'N-mm', 0.1],
  ['−1.5e-3 m', 'length', 'N-mm', -1.5],
  ['30 000', 'stress', 'N-mm', 30000],
])('reads "%s"', (text, quantity, units, value) => expect(parseEntry(text, quantity, units)).toEqual({ value }));

it.each(['30,000', '1.234,5', '3 kN', 'abc', '-', '1e999', '5 mm 2'])('does not guess at the length "%s"', (text) => {
  expect(parseEntry(text, 'length', 'N-mm')).toHaveProperty('problem');
});

it('follows a renamed monitor into the control and the stop rule', () => {
  const implicit = withValue(beam, ['stages', 0, 'stopWhen', 'monitor'], undefined);
  const renamed = rename(rename(implicit, 'monitors', 'cmod', 'gap'), 'monitors', 'load', 'force');
  expect(requireProject(renamed).stages[0]).toMatchObject({
    control: { monitor: 'gap' },
    stopWhen: { monitor: 'force' },
    loads: [{ on: 'load' }],
  });
});

it.each(TEMPLATES)('can add aggregates to $name and take them out again', ({ document }) => {
  const grained = addAggregates(document, requireProject(document));
  expect(validateProject(grained).errors).toEqual([]);
  expect(removeAggregates(grained).regions).toEqual(document.regions);
});

it.each([
  [['geometry']],
  [['space']],
  [['mesh']],
  [['materials', 'concrete']],
  [['materials', 'concrete', 'regularization']],
  [['stages', 0, 'loads', 0]],
  [['monitors', 'cmod']],
])('fills in every required key when %j changes its type', (path) => {
  const variants = variantsOf(declarationAt(beam, path)).filter(({ properties }) => !properties.path);
  const faults = variants.flatMap(
    (variant) =>
      projectSchema().safeParse(withValue(beam, path, switchVariant(valueAt(beam, path), variant, 'N-mm'))).error
        ?.issues ?? [],
  );
  expect(faults).toEqual([]);
});
