/** A material and a method are one folder each. These two are known to nothing but this test, which registers them. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { changeMethod, column, runProject, writeReport } from '../../../src-main/api';
import { previewOf, registerMaterial } from '../../../src-solver/materials/registry';
import { registerMethod, solverFor } from '../../../src-solver/methods/registry';
import { convertProject, declarationAt, initialValue } from '../../../src-solver/project/declarations/declarations';
import { referencePage } from '../../../src-solver/project/declarations/reference-page';
import { fileReferences } from '../../../src-solver/project/document/file-references';
import { recommend } from '../../../src-solver/project/switching/advice';
import { requireProject } from '../../../src-solver/project/validate';
import { LEADING_COLUMNS } from '../../../src-solver/schema/sections/monitors';
import { ROOT, scratchFolder } from '../../support/folders';
import { elastic, HELD_LEFT, plate, refusalOf, stage } from '../../support/models';
import { toyMaterial } from './toy-material';
import { toyMethod } from './toy-method';

const MATERIAL = toyMaterial.parameters.shape.type.value;
const METHOD = toyMethod.parameters.shape.type.value;
const material = { ...elastic(30000), type: MATERIAL, limitStress: 3 };
const method = { type: METHOD, grooveDepth: 0.25 };

/** Pulled to three times the limit stress over E, and then let back to a third of that. */
const pulled = (changes = {}) =>
  plate({
    method,
    materials: { body: material },
    stages: [
      stage([...HELD_LEFT, { on: 'xmax', x: 0.003 }], { type: 'displacement', steps: 6 }),
      stage([{ on: 'xmax', x: 0.001 }], { type: 'displacement', steps: 4 }),
    ],
    accuracy: { tolerance: 1e-9 },
    ...changes,
  });

describe('while they are registered', () => {
  let removals;
  beforeAll(() => {
    // The schema has been assembled without them.
    expect(referencePage()).not.toContain(METHOD);
    removals = [registerMaterial(toyMaterial), registerMethod(toyMethod)];
  });
  afterAll(() => removals.forEach((remove) => remove()));

  it('they validate by their own rules, with no numerics loaded', () => {
    expect(requireProject(pulled())).toMatchObject({ method, materials: { body: material } });
    const refusal = (changes) => refusalOf(() => requireProject(pulled(changes)));
    expect(refusal({ method: { ...method, grooveDepth: 1 } })).toMatch(/^method.grooveDepth: leaves nothing/);
    expect(refusal({ materials: { body: { ...material, limitStress: 400 } } })).toMatch(/limitStress: needs large/);
    expect(() => solverFor(method)).toThrow(/has not been loaded/);
  });

  it('they get forms, units and a preview', async () => {
    const formAt = (path, type) => declarationAt({}, path).oneOf.find((one) => one.properties.type.const === type);
    expect(formAt(['method'], METHOD).title).toBe('Grooved toy');
    expect(initialValue(formAt(['method'], METHOD), 'N-m')).toEqual({ type: METHOD, grooveDepth: 0.00025 });
    expect(initialValue(formAt(['materials', 'body'], MATERIAL), 'N-mm')).toMatchObject({ limitStress: 3 });
    expect(declarationAt(pulled(), ['materials', 'body', 'limitStress']).title).toBe('Limit stress');
    expect(convertProject(pulled(), 'N-m').materials.body.limitStress).toBe(3e6);
    expect((await previewOf(material)).curves[0].stress.at(-1)).toBeCloseTo(30 / 11, 9);
  });

  it('they get entries in the reference', () => {
    expect(referencePage()).toMatch(new RegExp(`type \`${METHOD}\`[^#]*grooveDepth.*mm, > 0`));
    expect(referencePage()).toMatch(new RegExp(`type \`${MATERIAL}\`[^#]*limitStress.*MPa, > 0`));
  });

  it('a file that the method names goes along with the project', () => {
    const drawn = pulled({ method: { ...method, drawing: 'groove.dxf' } });
    expect(fileReferences(drawn)).toEqual([{ path: ['method', 'drawing'], reference: 'groove.dxf' }]);
  });

  it('a project is advised to take the method, and is changed by its recipe', () => {
    expect(recommend(plate(), 'joint').method).toBe(METHOD);
    const { document } = changeMethod({ document: plate(), folder: '.' }, METHOD);
    expect(document).toMatchObject({ method, mesh: { element: 'tri3' } });
  });

  it.each([
    [METHOD, method, 0.75, ['Grooved toy', 'Groove depth', 'The manual of grooved toys']],
    ['finite-elements', { type: 'finite-elements' }, 1, []],
  ])('the material runs with %s, stops, resumes and is reported', async (_, chosen, thickness, reported) => {
    const project = { document: pulled({ method: chosen }), folder: '.' };
    const out = join(scratchFolder(), 'run');
    const brake = new AbortController();
    const onStep = (row) => row[LEADING_COLUMNS.length + 1] > 0.0029 && brake.abort();
    const stopped = await runProject(project, { out, threads: 1, signal: brake.signal, onStep });
    expect(stopped.summary.status).toBe('stopped');
    expect(column(stopped.history, 'end').at(-1)).toBeCloseTo(0.003, 12);

    const { summary, history } = await runProject(project, { out, threads: 1, resume: true });
    expect(summary.status).toBe('completed');
    // With strains in units of 1e-4 the stress is 3 ε / (1 + κ). Unloading shows that κ has outlived the stop.
    const strains = Array.from(column(history, 'end'), (end) => end / 0.001);
    const stresses = strains.map((strain, step) => (3 * strain) / (1 + Math.max(...strains.slice(0, step + 1))));
    expect(strains.at(-1)).toBeCloseTo(1, 9);
    expect([...column(history, 'load')]).toEqual(stresses.map((stress) => expect.closeTo(4 * thickness * stress, 6)));

    writeReport(out, join(out, 'report.html'));
    const report = readFileSync(join(out, 'report.html'), 'utf8');
    for (const text of ['Saturating toy', 'Limit stress', ...reported]) expect(report).toContain(text);
  });
});

it('they are gone once they are removed', () => {
  expect(refusalOf(() => requireProject(pulled({ method: undefined })))).toMatch(/^materials.body.type/);
  expect(refusalOf(() => requireProject(plate({ method })))).toMatch(/^method.type/);
});

it('no file outside their folders names them', () => {
  const files = ['src-solver', 'src-main', 'src-renderer', 'scripts', 'resources', 'docs', 'tests'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const texts = files
    .filter((file) => /\.(ts|vue|mjs|json|md)$/.test(file) && !file.startsWith(join('src-solver', 'native')))
    .map((file) => [file, readFileSync(join(ROOT, file), 'utf8')]);
  const naming = (word) => texts.filter(([, text]) => text.includes(word)).map(([file]) => file);
  const here = (...parts) => join('tests', 'unit', 'extending', ...parts);
  expect(naming(MATERIAL)).toEqual([here('toy-material', 'parameters.ts')]);
  expect(naming(METHOD)).toEqual([here('toy-method', 'parameters.ts')]);
});
