import { describe, expect, it } from 'vitest';
import { convertProject } from '../../../src-solver/project/declarations/declarations';
import { box, elastic, meshOf, plate, point, refusalOf, solve, stage } from '../../support/models';

const segment = (from, to) => ({ type: 'segment', from, to });
const difference = (of, without) => ({ type: 'difference', of, without });

/** The reaction of the underside of the 10 × 4 plate, whose elements are 2 wide. */
function reactionUnder(load, changes = {}) {
  const document = plate({
    stages: [stage([{ name: 'Bed', on: 'ymin', x: 0, y: 0 }], { type: 'load', steps: 1 }, { loads: [load] })],
    monitors: { load: { type: 'reaction', on: 'ymin', direction: 'y' } },
    ...changes,
  });
  return solve(document).curve('load').at(-1);
}

describe('a union or a difference of places', () => {
  const [left, middle, right] = [segment([0, 4], [4, 4]), segment([4, 4], [6, 4]), segment([6, 4], [10, 4])];

  it.each([
    ['a union across a gap of one element', [left, right], {}],
    ['a difference', difference(['ymax'], [middle]), {}],
    ['groups made of groups', 'sides', { sides: difference(['top'], ['gap']), top: ['ymax'], gap: middle }],
  ])('carries a pressure on just its own length: %s', (_, on, groups) => {
    expect(reactionUnder({ type: 'pressure', name: 'Snow', on, value: 3 }, { groups })).toBeCloseTo(3 * 8, 6);
  });

  it('counts a shared node once, and leaves out a corner', () => {
    const { mesh } = meshOf(plate({ groups: { frame: ['ymax', 'xmin'], open: difference(['ymax'], ['xmin']) } }));
    expect(['frame', 'open'].map((name) => mesh.groups.get(name).nodes.length)).toEqual([6 + 3 - 1, 6 - 1]);
  });

  it('can join the interfaces that the project names', () => {
    const { mesh } = meshOf(
      plate({
        interfaces: { a: { on: segment([2, 0], [2, 4]) }, b: { on: segment([6, 0], [6, 4]) } },
        groups: { both: ['a', 'b'] },
      }),
    );
    expect(mesh.groups.get('both').interfaces.length).toBe(4);
  });

  it('is converted with the units', () => {
    const { groups } = convertProject(plate({ groups: { a: [left], b: difference(['a'], [point(2, 4)]) } }), 'N-m');
    expect([groups.a[0].to, groups.b.without[0].at]).toEqual([
      [0.004, 0.004],
      [0.002, 0.004],
    ]);
  });

  it.each([
    [{ a: ['b'], b: ['ymax', 'a'] }, /groups\.a: is made of itself: a → b → a/],
    [{ a: ['ymax', 'ymaks'] }, /groups\.a\.1: there is no group "ymaks".*ymax/],
    [{ a: ['ymax', box([50, 50], [60, 60])] }, /groups\.a\.1: the selection holds no nodes/],
    [{ a: ['ymax', point(0, 2)] }, /some of its places are surfaces and others are not/],
    [{ a: [{ type: 'lost', was: 'edge3' }] }, /groups\.a\.0: its place, edge3, was lost/],
  ])('is refused for %j', (groups, message) => {
    expect(refusalOf(() => reactionUnder({ type: 'force', on: 'a', y: -1 }, { groups }))).toMatch(message);
  });
});

describe('an inner region of an own outline', () => {
  const rectangle = (left, bottom, right, top) => [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];

  it.each([
    [{ type: 'plane-stress', thickness: 1 }, { type: 'triangles', size: 1.7 }, {}],
    [{ type: 'plane-stress', thickness: 1 }, { type: 'structured', element: 'quad4', size: 1.7 }, {}],
    [{ type: 'solid', thickness: 1 }, { type: 'voxels', size: 1.7 }, { z: 0 }],
  ])('is followed in %j by %j, as springs in series show', (space, mesh, z) => {
    const regions = [{ type: 'polygon', name: 'soft', vertices: rectangle(2.3, -1, 5.4, 5) }];
    const document = plate({
      space,
      mesh,
      geometry: { type: 'polygon', vertices: rectangle(0, 0, 10, 4), regions },
      materials: { body: elastic(30000, 0), soft: elastic(3000, 0) },
      regions: [
        { on: 'all', material: 'body' },
        { on: 'soft', material: 'soft' },
      ],
      stages: [
        stage([
          { on: 'xmin', x: 0, y: 0, ...z },
          { on: 'xmax', x: 0.001 },
        ]),
      ],
    });
    expect(solve(document).curve('load').at(-1)).toBeCloseTo((4 * 0.001) / (3.1 / 3000 + 6.9 / 30000), 5);
  });
});
