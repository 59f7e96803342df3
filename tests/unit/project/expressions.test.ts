import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convertProject } from '../../../src-solver/project/declarations/declarations';
import { editNumbers, freezeOrphans, resolveExpressions } from '../../../src-solver/project/expressions';
import { switchMethod } from '../../../src-solver/project/switching/switch-method';
import { requireProject, validateProject } from '../../../src-solver/project/validate';
import { applyOverrides, renameVariable, variablesOf } from '../../../src-solver/project/variables';
import { parseExpression, printExpression } from '../../../src-solver/schema/expressions/syntax';
import { withValue } from '../../../src-solver/schema/json';
import { planSeries } from '../../../src-solver/studies/cases';
import { elastic, plate, refusalOf } from '../../support/models';

const model = (changes = {}) =>
  plate({
    variables: { width: 120, count: 4, modulus: 30000 },
    geometry: { type: 'rectangle', size: ['=width', 50] },
    mesh: { type: 'structured', element: 'quad4', divisions: ['=count', 2] },
    materials: { body: elastic('=modulus') },
    ...changes,
  });
const withThickness = (thickness, changes = {}) => model({ space: { type: 'plane-stress', thickness }, ...changes });
const numbersOf = (document) => ({ ...requireProject(document), variables: undefined });

it.each([
  ['=width / 2 - 10', 50],
  ['=geometry.size.1 + geometry.size[0]', 170],
  ['=variables.width', 120],
  ['=2 + 3 * 4', 14],
  ['=10 - 2^2', 6],
  ['=-2^2 + 10', 6],
  ['=2^3^2', 512],
  ['=8 * 2^-1', 4],
  ['=0.1 + 0.2', 0.3],
  ['=2 cm + 5mm/2', 22.5],
  ['=sqrt(9 cm^2)', 30],
  ['=max(width / 10, 20, 1 cm)', 20],
  ['=width * sin(30)', 60],
  ['=10 * count', 40],
  ['=floor(width / 50 mm) * 50', 100],
  ['=0.1 N/mm * modulus / (3 MPa)^2', 1000 / 3],
  ['=pi * 10', 10 * Math.PI],
])('takes %s for %d mm', (text, value) => {
  expect(requireProject(withThickness(text)).space.thickness).toBeCloseTo(value, 10);
  expect(requireProject(convertProject(withThickness(text), 'N-m')).space.thickness * 1000).toBeCloseTo(value, 9);
  expect(parseExpression(printExpression(parseExpression(text, [])), [])).toEqual(parseExpression(text, []));
});

it.each([
  ['=widht', /no variable "widht".*Did you mean "width"/],
  ['=geometry.depth', /no number "geometry.depth"/],
  ['=geometry.type', /no number/],
  ['=materials.body.youngsModulus', /no number/],
  ['=constructor', /no variable/],
  ['=process.exit(1)', /not arithmetic/],
  ['=toString(1)', /no function/],
  ['=1,5', /not arithmetic/],
  ['=1.2.3', /not arithmetic/],
  ['=2 width', /"width" is not a unit/],
  ['=(1', /cannot be read/],
  ['=', /empty/],
  [`=${'('.repeat(5000)}`, /1000 characters/],
  ['=1 / (width - 120)', /no finite value/],
  ['=modulus / 100', /is a stress, where a length is needed/],
  ['=width + 3 MPa', /"3 MPa" is a stress, where a length is needed/],
  ['=width * width', /is an area, where a length/],
  ['=count', /is a plain number, where a length/],
  ['=width - 200', /must be above 0, but is -80 \(from =width - 200\)/],
  ['=space.thickness', /cycle space.thickness → space.thickness/],
])('refuses %.40s in its place', (text, message) => {
  const document = model({ variables: { width: '=120 mm', count: '=width / 30 mm', modulus: '=30 GPa' } });
  const { errors } = validateProject(withValue(document, ['space', 'thickness'], text));
  expect(errors.map(({ path }) => path)).toEqual([['space', 'thickness']]);
  expect(`${errors[0].problem}. ${errors[0].remedy}`).toMatch(message);
});

it('names a cycle once, and leaves text that starts with = alone', () => {
  const { errors } = validateProject(model({ variables: { width: '=2 * half', half: '=geometry.size.0 / 2' } }));
  expect(errors[0].problem).toMatch(/width → half → geometry.size.0 → width/);
  expect(errors.filter(({ problem }) => /cycle/.test(problem))).toHaveLength(1);
  expect(requireProject(model({ title: '=width' })).title).toBe('=width');
});

it('refuses a variable that is used as two kinds of quantity, but not a factor of both', () => {
  expect(refusalOf(() => requireProject(withThickness('=modulus')))).toMatch(
    /"modulus" is a \w+, where a \w+ is needed/,
  );
  const scaled = withThickness('=100 * scale', {
    variables: { width: 9, count: 4, scale: 2, modulus: '=3e4 * scale' },
  });
  expect(convertProject(scaled, 'N-m')).toMatchObject({
    variables: { width: 0.009, count: 4, scale: 2, modulus: '=30000000000 * scale' },
    space: { thickness: '=0.1 * scale' },
  });
});

it('follows a variable that is set, and refuses one that is misspelt', () => {
  expect(requireProject(applyOverrides(model(), ['variables.width=300'])).geometry.size).toEqual([300, 50]);
  expect(refusalOf(() => applyOverrides(model(), ['variables.widht=300']))).toMatch(/Did you mean "width"/);
  expect(requireProject(applyOverrides(model(), ['variables.t=7', 'space.thickness==t'])).space.thickness).toBe(7);
});

it('measures an own outline by its vertices', () => {
  const geometry = { type: 'polygon', vertices: [[10, 0], { at: ['=width', 5] }, [40, 70]] };
  expect(requireProject(withThickness('=outline.width + outline.height', { geometry })).space.thickness).toBe(110 + 70);
  expect(refusalOf(() => requireProject(withThickness('=outline.width')))).toMatch(/no number "outline.width"/);
});

it('finds the unit of each variable from its uses', () => {
  expect(variablesOf(model()).map(({ quantity }) => quantity)).toEqual(['length', 'ratio', 'stress']);
});

it('renames a variable in expressions and in the study', () => {
  const study = {
    type: 'variants',
    variants: [{ name: 'a', set: { 'variables.width': 9, 'space.thickness': '=width' } }],
  };
  const renamed = renameVariable(model({ study }), 'width', 'b');
  expect(JSON.stringify(renamed)).toBe(JSON.stringify(model({ study })).replaceAll('width', 'b'));
});

it('keeps expressions through a change of method and back', () => {
  const document = withThickness('=width / 4', { mesh: { type: 'triangles', size: '=width / 10' } });
  const { document: there } = switchMethod(document, 'polygons');
  expect(switchMethod(there, 'finite-elements').document).toMatchObject(document);
});

describe('a study', () => {
  const planned = (study) => {
    const document = withThickness('=10 + 2 * pad', { variables: { ...model().variables, pad: '=5 mm' }, study });
    const project = requireProject(document);
    return planSeries(document, project, project.study).map((one) => requireProject(one.document));
  };
  const sweep = (key) => ({ type: 'sweep', parameters: [{ key, values: [60, 90] }] });

  it('sweeps a variable, but not one that nothing uses', () => {
    expect(planned(sweep('variables.width')).map(({ geometry }) => geometry.size[0])).toEqual([60, 90]);
    expect(refusalOf(() => planned(sweep('variables.widht')))).toMatch(/study.parameters: no expression uses/);
  });

  it('scales a specimen whose size is a variable, and keeps or scales the variables that it names', () => {
    const doubled = (more) => planned({ type: 'size-effect', sizes: [120, 240], ...more })[1];
    expect(doubled()).toMatchObject({ geometry: { size: [240, 100] }, space: { thickness: 20 } });
    expect(doubled({ keep: ['variables.width'] }).geometry.size).toEqual([120, 100]);
    expect(doubled({ alsoScale: ['variables.pad'] }).space.thickness).toBe(30);
  });
});

it('has the same numbers whether units change before or after its expressions are worked out', () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', 'width', 'count', '2', '300', '7 mm', 'geometry.size.1'),
      fc.tuple(tie('term'), fc.constantFrom('+', '*', '/'), tie('term')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(tie('term'), tie('term')).map((parts) => `max(${parts.join(', ')})`),
      tie('term').map((one) => `sqrt(${one})`),
    ),
  }));
  const variables = { width: 120, count: 4, a: 0.7, b: 45 };
  const documents = fc
    .sample(fc.tuple(term, term), { seed: 1, numRuns: 400 })
    .map(([one, other]) => withThickness(`=${one}`, { variables: { ...variables, modulus: `=${other}` } }))
    .filter((document) => validateProject(document).errors.length === 0);
  expect(documents.length).toBeGreaterThan(50);
  for (const document of documents) {
    const [before, after] = [document, convertProject(document, 'N-m')].map(numbersOf);
    expect((1e3 * after.space.thickness) / before.space.thickness).toBeCloseTo(1, 9);
    expect((1e-6 * after.materials.body.youngsModulus) / before.materials.body.youngsModulus).toBeCloseTo(1, 9);
  }
});

it('converts the values that a study gives to a variable', () => {
  const parameters = [
    { key: 'variables.width', values: [100, '=geometry.size.1 + 10'] },
    { key: 'variables.count', values: [2, 4] },
  ];
  expect(convertProject(model({ study: { type: 'sweep', parameters } }), 'N-m').study.parameters).toMatchObject([
    { values: [0.1, '=geometry.size.1 + 0.01'] },
    { values: [2, 4] },
  ]);
});

describe('an edit of the numbers', () => {
  const corner = (x) => ({ at: [x, 50] });
  const outline = model({
    geometry: { type: 'polygon', vertices: [[0, 0], ['=width', 0], corner('=width'), corner(0)] },
  });

  it('keeps the expressions of entries that it moves, and replaces those that it changes', () => {
    const { geometry } = editNumbers(outline, (numbers) => {
      const [first, , ...rest] = numbers.geometry.vertices;
      return withValue(numbers, ['geometry', 'vertices'], [first, [60, -9], [130, 0], ...rest]);
    });
    expect(geometry.vertices).toEqual([[0, 0], [60, -9], [130, 0], corner('=width'), corner(0)]);
  });

  it('keeps them through a deep copy', () => {
    expect(editNumbers(outline, structuredClone)).toEqual(outline);
  });

  it('gives its last value to an expression whose name it takes away', () => {
    const before = withThickness('=geometry.size.1 / 2');
    const after = freezeOrphans(before, { ...before, geometry: outline.geometry });
    expect([after.space.thickness, resolveExpressions(after).errors]).toEqual([25, []]);
  });
});
