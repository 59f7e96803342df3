import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { concreteOfStrength } from '../../../src-solver/materials/model-code';
import { convertProject, projectDeclaration } from '../../../src-solver/project/declarations/declarations';
import { projectJsonSchema } from '../../../src-solver/project/declarations/json-schema';
import { findImplausible } from '../../../src-solver/project/declarations/plausibility';
import { referencePage } from '../../../src-solver/project/declarations/reference-page';
import { parseDocument } from '../../../src-solver/project/document/document';
import { applyOverride } from '../../../src-solver/project/document/overrides';
import { requireProject } from '../../../src-solver/project/validate';
import { formatJson } from '../../../src-solver/schema/json';
import { unitFactor } from '../../../src-solver/schema/units';
import { damage, elastic, HELD_LEFT, plate, refusalOf, relativeError, solve, stage } from '../../support/models';

it('declares a title and a sentence for every parameter', () => {
  const undocumented = (declaration, path) => [
    ...Object.entries(declaration.properties ?? {}).flatMap(([key, child]) => [
      ...(key === 'type' || (child.title && child.description) ? [] : [`${path}.${key}`]),
      ...undocumented(child, `${path}.${key}`),
    ]),
    ...[
      declaration.items,
      declaration.additionalProperties,
      ...(declaration.oneOf ?? []),
      ...(declaration.anyOf ?? []),
    ].flatMap((child) => (child ? undocumented(child, path) : [])),
  ];
  expect(undocumented(projectDeclaration(), '')).toEqual([]);
});

it('has a reference page and a JSON Schema that are up to date (else: npm run reference)', () => {
  expect(readFileSync('docs/reference.md', 'utf8')).toBe(referencePage());
  expect(JSON.parse(readFileSync('resources/project.schema.json', 'utf8'))).toEqual(projectJsonSchema());
});

it('gives the same physics in N-m as in N-mm', () => {
  const inMillimetres = plate({
    space: { type: 'plane-strain' },
    materials: { body: damage() },
    mesh: { type: 'structured', element: 'quad4', divisions: [1, 1] },
    stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.05 }], { type: 'displacement', steps: 50 })],
  });
  const inMetres = convertProject(inMillimetres, 'N-m');
  expect(inMetres.materials.body).toMatchObject({ youngsModulus: 3e10, softening: { fractureEnergy: 100 } });
  const [small, large] = [solve(inMillimetres), solve(inMetres)];
  expect(relativeError(large.curve('load').at(-1), small.curve('load').at(-1))).toBeLessThan(1e-6);
  expect(relativeError(1000 * large.energies.dissipated, small.energies.dissipated)).toBeLessThan(1e-6);
});

it('tells a viscosity in mPa·s from one in MPa·s', () => {
  const inPascalSeconds = (unit) => unitFactor(unit, 'viscosity', 'N-m');
  expect(['mPa·s', 'mpa s', 'cP', 'Pa·s', 'MPa·s'].map(inPascalSeconds)).toEqual([1e-3, 1e-3, 1e-3, 1, 1e6]);
});

it('warns of a modulus in GPa and a fracture energy in N/m', () => {
  const warned = (body) =>
    findImplausible(requireProject(plate({ materials: { body } }))).map(({ path }) => path.at(-1));
  expect([
    warned(elastic(30)),
    warned(damage({ softening: { type: 'linear', fractureEnergy: 100 } })),
    warned(damage()),
  ]).toEqual([['youngsModulus'], ['fractureEnergy'], []]);
});

it('derives C30 as the Model Code tabulates it', () => {
  expect(concreteOfStrength(38)).toEqual({ youngsModulus: 33600, tensileStrength: 2.9, fractureEnergy: 0.141 });
});

describe('the text of a project', () => {
  it('comes back as it was written', () => {
    const documents = fc.dictionary(
      fc.string().filter((key) => !['__proto__', 'format'].includes(key)),
      fc.jsonValue({ maxDepth: 4 }).filter((value) => !JSON.stringify(value).includes('__proto__')),
    );
    fc.assert(
      fc.property(
        documents,
        (document) => JSON.stringify(parseDocument(formatJson(document), 'a')) === JSON.stringify(document),
      ),
      { seed: 1 },
    );
  });

  it('is refused wherever it is cut off', () => {
    const text = formatJson(plate());
    for (let length = 0; length < text.length; length += 7)
      expect(refusalOf(() => parseDocument(text.slice(0, length), 'a'))).toMatch(/^a:\d+:\d+: .*(cut off|empty)/);
  });

  it.each([
    ['{"a": 1,\n "a": 2}', /a:2:2: the key "a" is given twice/],
    ['{"a": 0,2, "b": 1}', /decimal comma/],
    [`{"a": ${'['.repeat(100000)}`, /limit of 32 levels/],
    ['{"format": 2}', /format 2 is newer.*Update Fissura/],
  ])('%.20s is refused by its cause', (text, message) =>
    expect(refusalOf(() => parseDocument(text, 'a'))).toMatch(message),
  );
});

it('overrides numbers, text, lists and whole sections', () => {
  const changed = [
    'stages.0.control.steps=7',
    'title=a=b',
    'geometry.size[1]=.5',
    'accuracy.tolerance=1e-8',
    'monitors=null',
  ].reduce(applyOverride, plate());
  expect(changed).toMatchObject({
    title: 'a=b',
    geometry: { size: [10, 0.5] },
    stages: [{ control: { steps: 7 } }],
    accuracy: { tolerance: 1e-8 },
  });
  expect(changed).not.toHaveProperty('monitors');
  expect(refusalOf(() => applyOverride(plate(), 'stages.3.name=x'))).toMatch(/no entry "3"/);
});
