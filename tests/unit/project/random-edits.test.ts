/** Whatever is renamed, converted, switched or undone, every reference and place stays on what it meant. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { moveVertex, OUTLINE, removeVertex, splitEdge } from '../../../src-renderer/sketch/outline-edits';
import { methodIn, methodTypes } from '../../../src-solver/methods/registry';
import { convertProject } from '../../../src-solver/project/declarations/declarations';
import { rename } from '../../../src-solver/project/document/rename';
import { carryPlaces } from '../../../src-solver/project/places/carry-places';
import { switchMethod } from '../../../src-solver/project/switching/switch-method';
import { TEMPLATES } from '../../../src-solver/project/templates';
import { validateProject } from '../../../src-solver/project/validate';
import { exampleNames } from '../../../src-solver/runtime/installation';
import { loadMonitorOf } from '../../../src-solver/schema/sections/monitors';
import { example } from '../../support/examples';
import { elastic, plate, point, refusalOf, stage } from '../../support/models';

const FIRST_NAMES = {
  materials: ['concrete', 'steel'],
  monitors: ['load', 'gap', 'support'],
  groups: ['grip', 'pin'],
  comparisons: ['test'],
  variables: ['pull', 'fc'],
};

/** The same plate under any names. */
function specimen({ materials: [concrete, steel], monitors: [load, gap, support], groups: [grip, pin], ...more }) {
  const [pull, fc] = more.variables;
  return plate({
    variables: { [pull]: 0.25, [fc]: 38 },
    geometry: {
      type: 'polygon',
      vertices: [
        [0, 0],
        [120, 0],
        [120, 160],
        [0, 160],
      ].map((at) => ({ at })),
    },
    groups: { [grip]: 'edge3', [pin]: point(120, 0) },
    aggregates: { grading: { type: 'fuller', maxSize: 16 }, volumeFraction: 0.7, minSize: 8 },
    mesh: {
      type: 'triangles',
      element: 'tri6',
      size: 8,
      refinements: [
        { on: 'edge3', size: 4 },
        { on: pin, size: 4 },
      ],
    },
    method: { type: 'finite-elements' },
    materials: { [concrete]: { type: 'concrete', compressiveStrength: `=${fc}` }, [steel]: elastic(2e5) },
    regions: [
      { on: 'all', material: concrete },
      { on: { type: 'ball', centre: [40, 110], radius: 10 }, material: steel },
    ],
    stages: [
      stage(
        [
          { on: 'edge1', y: 0 },
          { on: [pin], x: 0 },
          { on: grip, y: `=${pull}` },
        ],
        { type: 'gauge', monitor: gap, target: 0.2, steps: 9 },
        { stopWhen: { monitor: load, belowPeak: 0.1 } },
      ),
    ],
    monitors: {
      [support]: { type: 'reaction', on: 'edge1', direction: 'y' },
      [load]: { type: 'reaction', on: grip, direction: 'y' },
      [gap]: { type: 'displacement', on: grip, direction: 'y' },
    },
    comparisons: {
      [more.comparisons[0]]: { path: 'test.csv', x: { monitor: gap, column: 'w' }, y: { monitor: load, column: 'F' } },
    },
    study: {
      type: 'calibration',
      parameters: [
        { key: `variables.${fc}`, min: 20, max: 60 },
        { key: `materials.${concrete}.fractureEnergy`, min: 0.05, max: 0.2 },
      ],
      curves: [
        { comparison: more.comparisons[0], set: { 'regions.1.material': concrete, [`monitors.${gap}.on`]: pin } },
      ],
    },
  });
}

const edit = fc.oneof(
  fc.record({ kind: fc.constant('rename'), section: fc.constantFrom(...Object.keys(FIRST_NAMES)), which: fc.nat(5) }),
  fc.record({ kind: fc.constant('method'), type: fc.constantFrom(...methodTypes()) }),
  fc.record({ kind: fc.constantFrom('units', 'undo', 'split', 'move', 'remove'), which: fc.nat(9) }),
);

/** `corners` are the ids of the vertices, of which 0 to 3 are the first four. */
function applied({ document, names, corners }, { kind, section, which, type }, count) {
  const next = (edited, changes = {}) => ({ names, corners, ...changes, document: carryPlaces(document, edited) });
  if (kind === 'method') return next(switchMethod(document, type).document);
  if (kind === 'units') return next(convertProject(document, document.units === 'N-m' ? 'N-mm' : 'N-m'));
  if (kind === 'rename') {
    const index = which % names[section].length;
    const renamed = { ...names, [section]: names[section].with(index, `name${count}`) };
    return next(rename(document, section, names[section][index], `name${count}`), { names: renamed });
  }
  const { vertices } = document.geometry;
  const index = which % vertices.length;
  const nudge = (at) =>
    at.map((value, axis) => value + (document.units === 'N-m' ? 1e-3 : 1) * (0.3 + axis + 0.01 * count));
  if (kind === 'move') return next(moveVertex(document, OUTLINE, index, vertices[index].at, nudge(vertices[index].at)));
  if (kind === 'split') {
    const middle = vertices[index].at.map(
      (value, axis) => (value + vertices[(index + 1) % vertices.length].at[axis]) / 2,
    );
    return next(splitEdge(document, OUTLINE, index, nudge(middle)), {
      corners: corners.toSpliced(index + 1, 0, 4 + count),
    });
  }
  // The corners of the grip and the first one stay, so that the outline does; the pin's may go.
  if ([0, 2, 3].includes(corners[index])) return next(document);
  return next(removeVertex(document, OUTLINE, index), { corners: corners.toSpliced(index, 1) });
}

it('random edits leave every reference and place where it was, or marked as lost', () => {
  const property = fc.property(fc.array(edit, { maxLength: 14, size: 'max' }), (edits) => {
    const past = [{ document: specimen(FIRST_NAMES), names: FIRST_NAMES, corners: [0, 1, 2, 3] }];
    for (const [count, one] of edits.entries()) {
      const state = past.at(-1);
      // A periodic cell has no monitors or test curves of the user's to rename.
      if (one.kind === 'rename' && state.document.method.type === 'periodic-cell' && /^(mon|com)/.test(one.section))
        continue;
      if (one.kind !== 'undo') past.push(applied(state, one, count));
      else if (past.length > 1) past.pop();
    }
    const { document: last, names, corners } = past.at(-1);
    const home = convertProject(switchMethod(last, 'finite-elements').document, 'N-mm');
    const expected = specimen(names);
    for (const key of ['variables', 'materials', 'regions', 'comparisons', 'study', 'method'])
      expect(home[key], key).toEqual(expected[key]);
    expect(home.aggregates).toEqual(expected.aggregates);
    expect(loadMonitorOf(home)).toBe(names.monitors[0]);
    expect(home.monitors[names.monitors[0]]).toEqual(expected.monitors[names.monitors[0]]);
    const withoutBase = ([{ constraints, ...rest }]) => [constraints.slice(1), rest];
    expect(withoutBase(home.stages)).toEqual(withoutBase(expected.stages));

    const [grip, pin] = names.groups.map((name) => home.groups[name]);
    const gripped = corners.flatMap((_, at) =>
      at >= corners.indexOf(2) && at < corners.indexOf(3) ? `edge${at + 1}` : [],
    );
    expect([grip].flat()).toEqual(gripped);
    expect(home.mesh).toEqual({
      ...expected.mesh,
      refinements: expected.mesh.refinements.with(0, { on: grip, size: 4 }),
    });
    if (!corners.includes(1)) return void expect(pin.type).toBe('lost');
    expect(pin.at).toEqual(home.geometry.vertices[corners.indexOf(1)].at.map((value) => expect.closeTo(value, 6)));
    expect(validateProject(home).errors).toEqual([]);
  });
  fc.assert(property, { seed: 23, numRuns: 40 });
});

describe('changing the method and back', () => {
  const there = (document, ...types) => types.reduce((result, type) => switchMethod(result, type).document, document);
  const typeOf = (document) => methodIn(document).parameters.shape.type.value;
  const documents = [...exampleNames().map((name) => example(name)), ...TEMPLATES.map(({ document }) => document)];

  it('returns the same project, by any way round', () => {
    const ways = fc.sample(fc.array(fc.constantFrom(...methodTypes()), { minLength: 1, maxLength: 3 }), {
      seed: 1,
      numRuns: 2 * documents.length,
    });
    ways.forEach((way, index) => {
      const document = documents[index % documents.length];
      expect(there(document, ...way, typeOf(document)), `${document.title} by ${way}`).toEqual(document);
    });
  });

  it('keeps the edits made meanwhile, and each method’s own settings', () => {
    const beam = example('mesoscale-beam');
    const cut = structuredClone(there(beam, 'xfem'));
    cut.mesh.size = 3;
    cut.method.cracks = [
      {
        points: [
          [0, 25],
          [0, 30],
        ],
      },
    ];
    const { setAside, ...back } = there(cut, 'finite-elements');
    expect(back).toEqual(example('mesoscale-beam', { 'mesh.size': 3 }));
    expect({ ...there({ ...back, setAside }, 'ldpm', 'xfem'), setAside }).toEqual({ ...cut, setAside });
  });
});

it.each([
  ['monitors', 'gap', 'load', /is taken/],
  ['groups', 'grip', 'edge1', /is taken/],
  ['materials', 'concrete', 'C30.5', /the study names it/],
  ['variables', 'fc', '2 fc', /not a usable name/],
])('of the %s, "%s" cannot become "%s"', (section, from, to, message) => {
  expect(refusalOf(() => rename(specimen(FIRST_NAMES), section, from, to))).toMatch(message);
});
