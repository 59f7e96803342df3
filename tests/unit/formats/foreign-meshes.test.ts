/** Meshes and models as other programs write them. */
import { describe, expect, it } from 'vitest';
import { keysFromDeck } from '../../../src-solver/formats/deck-start';
import { inspectFile } from '../../../src-solver/formats/inspect';
import { readMeshFile } from '../../../src-solver/formats/mesh-formats';
import { bond, damage, elastic, solve } from '../../support/models';
import { BULK_DECK, KEYWORD_DECK, TIED_DECK, UNIVERSAL_FILE } from './decks';
import { meshOf, pulled, refusal, scratch } from './helpers';

const { folder, put } = scratch();
const geometryOf = (name, text) => (put(name, text), { type: 'mesh-file', path: name });
const pull = (name, text, isSolid = false, keys = {}) =>
  solve(pulled({ geometry: geometryOf(name, text), ...keys }, isSolid), { folder });
const loadOf = (...model) =>
  pull(...model)
    .curve('load')
    .at(-1);
const nodes = (points) => `*Node\n${points.map((point, at) => [at + 1, ...point].join(', ')).join('\n')}\n`;
/** The corners of a block of 2 × 3 × 4, from `x`. */
const block = (y = 0) =>
  [0, 4].flatMap((z) => [
    [0, y, z],
    [2, y, z],
    [2, y + 3, z],
    [0, y + 3, z],
  ]);
const SQUARE = nodes([
  [0, 0],
  [4, 0],
  [4, 2],
  [0, 2],
]);

describe('other formats', () => {
  it.each([
    ['a.k', KEYWORD_DECK, { Plate: 2, Top: 2 }],
    ['a.bdf', BULK_DECK, { property_7: 1, spc_5: 2 }],
    ['bulk.dat', BULK_DECK, { property_7: 1, spc_5: 2 }],
    ['a.unv', UNIVERSAL_FILE, {}],
  ])('%s carries E A ε, and has its sets', (name, text, sets) => {
    expect(loadOf(name, text)).toBeCloseTo(30000 * 8 * 0.005, 6);
    expect(inspectFile(put(name, text)).sets).toEqual(sets);
  });

  it('LS-DYNA’s collapsed bricks get their true shapes', () => {
    const solids = ['1,2,3,5,5,5,5,5', '1,2,3,4,5,5,5,5', '1,2,3,4,5,5,8,8', '1,2,3,3,5,6,7,7'];
    const text = `*KEYWORD\n${nodes(block())}*ELEMENT_SOLID\n${solids.map((own, at) => `${at + 1},1\n${own}`).join('\n')}\n*END\n`;
    expect(inspectFile(put('solids.k', text))).toMatchObject({
      elements: { tet4: 1, pyramid5: 1, wedge6: 2 },
      invertedElements: 0,
    });
  });

  it('are refused by their name if they are not read', () => {
    expect(refusal(() => inspectFile(put('a.med', 'x'))).message).toMatch(/MED .* not read.*\.unv/);
  });
});

describe('Abaqus models', () => {
  it('solve an element once that is listed twice, in both its sets', () => {
    const text = `${SQUARE}*Element, type=CPS4, elset=a\n1, 1, 2, 3, 4\n*Element, type=CPS4, elset=b\n2, 3, 4, 1, 2\n`;
    const { curve, mesh } = pull('twice.inp', text);
    expect([curve('load').at(-1), ...mesh.groups.get('a').elements, ...mesh.groups.get('b').elements]).toEqual([
      expect.closeTo(1200, 6),
      0,
      0,
    ]);
  });

  it('take abbreviated parameters and local frames, and name an unknown parameter', () => {
    const text = `*System\n10, 0, 0, 10, 1, 0\n*Node, sys=C, colour=red\n1, 0, 0\n2, 2, 0\n3, 3, 90\n*System\n*Node\n4, 1, 1\n*Element, t=CPS3\n1, 1, 2, 3\n*Nset, nset=n, gen\n1, 3\n`;
    const { coordinates, sets, skipped } = readMeshFile(put('frames.inp', text));
    expect([...coordinates]).toEqual([10, 0, 0, 10, 2, 0, 7, 0, 0, 1, 1, 0].map((value) => expect.closeTo(value, 12)));
    expect([sets[0].members.length, skipped]).toEqual([3, ['the parameter COLOUR of *NODE']]);
  });

  const WEDGES = '*Element, type=C3D6\n1, 1, 2, 3, 5, 6, 7\n2, 1, 3, 4, 5, 7, 8\n';
  const PYRAMIDS = `*Element, type=C3D5\n${['1234', '5876', '1562', '2673', '3784', '4851'].map((base, at) => [at + 1, ...base, 9].join()).join('\n')}\n`;
  describe.each([
    ['wedges', `${nodes(block())}${WEDGES}`],
    ['pyramids', `${nodes([...block(), [0.7, 1.9, 2.2]])}${PYRAMIDS}`],
  ])('of %s', (name, text) => {
    it('pass the patch test', () => expect(loadOf(`${name}.inp`, text, true)).toBeCloseTo((30000 * 8 * 0.01) / 3, 6));

    it.each([{ type: 'crack-band' }, { type: 'nonlocal', radius: 3, widthFactor: 1.7 }])(
      'crack at their strength with $type',
      (regularization) => {
        const {
          stages: [stage],
        } = pulled({}, true);
        const stages = [
          {
            ...stage,
            constraints: [stage.constraints[0], { on: 'ymax', y: 0.0006 }],
            control: { type: 'displacement', steps: 4 },
          },
        ];
        const { curve } = pull(`${name}.inp`, text, true, {
          materials: { body: damage({ poissonRatio: 0, regularization }) },
          stages,
        });
        expect(Math.max(...curve('load'))).toBeCloseTo(3 * 8, 3);
      },
    );
  });

  it.each([
    ['COH3D8', '4, 3, 7, 8, 9, 10, 14, 13'],
    ['COH3D8', '9, 13, 14, 10, 4, 8, 7, 3'],
    ['C3D8', '4, 3, 7, 8, 9, 10, 14, 13'],
  ])('open a %s of no thickness in a solid, listed as %s', (type, corners) => {
    const text = `${nodes([...block(), ...block(3)])}*Element, type=C3D8\n1, 1, 2, 3, 4, 5, 6, 7, 8\n2, 9, 10, 11, 12, 13, 14, 15, 16\n*Element, type=${type}\n3, ${corners}\n`;
    const materials = {
      body: elastic(30000, 0),
      bond: bond({ penaltyStiffness: 100, tensileStrength: 9, softening: { type: 'linear', fractureEnergy: 9 } }),
    };
    const regions = [
      { on: 'all', material: 'body' },
      { on: 'interfaces', material: 'bond' },
    ];
    expect(loadOf('bonded.inp', text, true, { materials, regions })).toBeCloseTo((8 * 0.01) / (6 / 30000 + 1 / 100), 6);
  });

  it.each([1, 0.001])('run as they stand, with ties and a reference node, at a scale of %s', (scale) => {
    const geometry = { ...geometryOf('tied.inp', TIED_DECK), scale };
    const { start, surfaces } = inspectFile(put('tied.inp', TIED_DECK));
    expect(surfaces).toEqual({ 'H.foot': 3, head: 2 });
    const { curve } = solve(
      { format: 1, units: scale === 1 ? 'N-mm' : 'N-m', geometry, ...keysFromDeck(start, 2, scale) },
      { folder },
    );
    // Two springs in series. The tie holds the middle node on the line of the others.
    expect(curve('load').at(-1)).toBeCloseTo((30 * 0.008) / (2 / 1000 + 2 / 3000), 6);
  });

  it('say so if a method leaves their ties out', () => {
    const { warnings } = meshOf(
      folder,
      pulled({ geometry: geometryOf('tied.inp', TIED_DECK), interfaces: { cut: { on: 'H.all', where: 'between' } } }),
    );
    expect(warnings).toContain('the model is solved without *TIE, *EQUATION');
  });
});
