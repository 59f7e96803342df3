import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eliminate } from '../../../src-solver/fem/constraints/elimination';
import { multipliersOn } from '../../../src-solver/fem/constraints/mortar-multipliers';
import { placeCells } from '../../../src-solver/fem/elements/placed-cell';
import { writeGmsh } from '../../../src-solver/formats/gmsh-writer';
import { range } from '../../../src-solver/math/vectors';
import { cellGroup } from '../../../src-solver/mesh/groups';
import { bareMesh, CellList, nodeCount, nodesOf } from '../../../src-solver/mesh/mesh';
import { gridMesh } from '../../../src-solver/mesh/meshers/structured';
import { SHAPE } from '../../../src-solver/mesh/shapes';
import { seamsOf } from '../../../src-solver/model/loading/couplings';
import { scratchFolder } from '../../support/folders';
import { damage, HELD_LEFT, plate, point, prepare, refusalOf, relativeError, solve, stage } from '../../support/models';
import { strainError } from '../../support/multiscale';

const folder = scratchFolder();
const evenly = (from, to, count) => Array.from({ length: count + 1 }, (_, at) => from + ((to - from) * at) / count);
const grid = (lines, element, isInside = () => true) => gridMesh(lines, SHAPE[element], isInside);
let files = 0;

/** A mesh file of parts that share no node. */
function fileOf(parts) {
  const [cells, coordinates, ranges] = [new CellList(), [], []];
  for (const [name, part] of Object.entries(parts)) {
    const [offset, first] = [coordinates.length / 3, cells.count];
    part.elements.shapes.forEach((shape, cell) =>
      cells.add(
        shape,
        nodesOf(part.elements, cell).map((node) => node + offset),
      ),
    );
    coordinates.push(...part.coordinates);
    ranges.push([name, range(cells.count).slice(first)]);
  }
  const mesh = bareMesh(parts.coarse.dimension, Float64Array.from(coordinates), cells.toCells());
  for (const [name, elements] of ranges) mesh.groups.set(name, cellGroup(mesh, elements));
  const path = `parts-${files++}.msh`;
  writeFileSync(join(folder, path), [...writeGmsh(mesh)].join(''));
  return { geometry: { type: 'mesh-file', path }, mesh: undefined };
}

/** The 10 × 4 plate, with its upper right corner meshed apart. */
const withCorner = (coarse, fine, across, up) =>
  fileOf({
    coarse: grid([evenly(0, 10, 5), evenly(0, 4, 4)], coarse, (x, y) => x < 4 || y < 1),
    fine: grid([evenly(4, 10, across), evenly(1, 4, up)], fine),
  });
const tied = (parts, type, on, changes = {}) =>
  plate({
    ...parts,
    ties: [{ type, on, to: on === 'fine' ? 'coarse' : 'fine' }],
    accuracy: { tolerance: 1e-11 },
    ...changes,
  });

describe('tying two meshes', () => {
  it.each([
    ['constraint-equations', 'fine', 'quad4', 'quad4', 9, 6],
    ['constraint-equations', 'fine', 'quad9', 'tri6', 6, 9],
    ['mortar', 'coarse', 'quad4', 'tri3', 7, 5],
    ['mortar', 'coarse', 'quad8', 'tri6', 7, 5],
    ['mortar', 'coarse', 'quad9', 'tri3', 11, 8],
    ['mortar', 'fine', 'tri6', 'quad9', 7, 5],
    ['mortar', 'fine', 'quad4', 'quad4', 1, 2],
  ])('passes the patch test round a corner: %s on the %s side, %s to %s', (type, on, coarse, fine, across, up) => {
    const result = solve(tied(withCorner(coarse, fine, across, up), type, on), { folder });
    expect(result.warnings).toEqual([]);
    expect(relativeError(result.curve('load')[1], 12)).toBeLessThan(1e-8);
    expect(strainError(result, [1e-4, -2e-5])).toBeLessThan(1e-8);
  });

  it.each([
    ['constraint-equations', 'fine', 4],
    ['mortar', 'coarse', 3],
    ['mortar', 'fine', 3],
  ])('passes the patch test in a solid: %s on the %s side', (type, on, count) => {
    const parts = fileOf({
      coarse: grid([evenly(0, 4, 2), evenly(0, 4, 2), evenly(0, 2, 2)], 'hex8'),
      fine: grid([evenly(4, 10, 2), evenly(0, 4, count), evenly(0, 2, count)], 'hex8'),
    });
    const held = [
      { on: 'xmin', x: 0 },
      { on: 'ymin', y: 0 },
      { on: 'zmin', z: 0 },
      { on: 'xmax', x: 0.001 },
    ];
    const result = solve(tied(parts, type, on, { space: { type: 'solid' }, stages: [stage(held)] }), { folder });
    expect(relativeError(result.curve('load')[1], 24)).toBeLessThan(1e-8);
    expect(strainError(result, [1e-4, -2e-5, -2e-5])).toBeLessThan(1e-8);
  });

  it('has multipliers equal to the traction: σ on the upright edge, and none on the other', () => {
    const document = tied(withCorner('quad9', 'tri6', 7, 5), 'mortar', 'coarse');
    const { project, mesh } = prepare(document, { folder });
    const untied = prepare({ ...document, ties: [], stages: [stage([{ on: 'all', x: 0, y: 0 }])] }, { folder }).system;
    const force = new Float64Array(2 * nodeCount(mesh));
    untied.evaluate(
      force.map((_, at) => [1e-4, -2e-5][at % 2] * mesh.coordinates[3 * (at >> 1) + (at % 2)]),
      force,
    );
    const [{ equations }] = seamsOf(project, mesh, 2, () => {});
    // Three quadratic lines on each edge, and no multiplier at the ends of either.
    expect(equations.length).toBe(2 * 2 * 5);
    for (const { terms, dependent } of equations) {
      const traction = dependent % 2 === 0 && mesh.coordinates[3 * (dependent >> 1)] === 4 ? 3 : 0;
      for (const [unknown, coefficient] of terms) force[unknown] -= traction * coefficient;
    }
    const inside = force.filter((_, at) => ![0, 10].includes(mesh.coordinates[3 * (at >> 1)]));
    expect(Math.max(...inside.map(Math.abs))).toBeLessThan(1e-8);
  });

  it('lowers the degree of the multipliers on an end line', () => {
    const lines = new CellList();
    for (const nodes of [
      [0, 2, 1],
      [2, 4, 3],
    ])
      lines.add(SHAPE.line3, nodes);
    const coordinates = Float64Array.from(evenly(0, 4, 4).flatMap((x) => [x, 0, 0]));
    const { owners, valuesAt } = multipliersOn(placeCells({ coordinates }, lines.toCells()), 0.1);
    expect(Object.fromEntries(valuesAt(0, [-0.5]).map(([at, value]) => [owners[at].node, value]))).toEqual({
      1: 1.5,
      2: -0.5,
    });
  });

  it.each(['mortar', 'constraint-equations'])(
    'keeps a traction off the seam, and lets a platen span it: %s',
    (type) => {
      const parts = withCorner('quad4', 'quad4', 9, 6);
      const pulled = [stage(HELD_LEFT, undefined, { loads: [{ type: 'traction', on: 'xmax', x: 3 }] })];
      const on = type === 'mortar' ? 'coarse' : 'fine';
      for (const changes of [{ stages: pulled }, { platens: [{ on: 'xmax', contact: 'frictionless' }] }]) {
        const result = solve(tied(parts, type, on, changes), { folder });
        expect(relativeError(result.curve('load')[1], 12)).toBeLessThan(1e-8);
        expect(relativeError(result.curve('end')[1], 0.001)).toBeLessThan(1e-8);
      }
      const squeezed = [
        stage(
          [
            { on: 'xmin', x: 0 },
            { on: point(0, 0), y: 0 },
          ],
          undefined,
          { loads: [{ type: 'pressure', on: 'all', value: 3 }] },
        ),
      ];
      expect(strainError(solve(tied(parts, type, on, { stages: squeezed }), { folder }), [-8e-5, -8e-5])).toBeLessThan(
        1e-8,
      );
    },
  );

  it('carries a bending moment across a seam of one element', () => {
    const beam = (ties, parts) =>
      plate({
        ...parts,
        ties,
        stages: [
          stage([
            { on: 'xmin', x: 0, y: 0 },
            { on: 'xmax', y: 0.01 },
          ]),
        ],
        monitors: { load: { type: 'reaction', on: 'xmax', direction: 'y' } },
      });
    const parts = fileOf({
      coarse: grid([evenly(0, 10, 10), [0, 1]], 'quad9'),
      fine: grid([evenly(10, 20, 20), evenly(0, 1, 3)], 'quad9'),
    });
    const { curve } = solve(beam([{ type: 'mortar', on: 'coarse', to: 'fine' }], parts), { folder });
    expect(relativeError(curve('load')[1], (3 * 30000 * 0.01) / 12 / 20 ** 3)).toBeLessThan(0.01);
  });

  it('dissipates Gf in a crack beside a seam', () => {
    const parts = fileOf({
      coarse: grid(
        [
          [0, 4],
          [0, 2, 4],
        ],
        'quad4',
      ),
      fine: grid([[4, 5], evenly(0, 4, 3)], 'quad4'),
    });
    const weak = damage({ poissonRatio: 0, softening: { type: 'linear', fractureEnergy: 0.1 } });
    const { energies } = solve(
      tied(parts, 'mortar', 'coarse', {
        materials: { body: { type: 'elastic', youngsModulus: 30000, poissonRatio: 0 }, weak },
        regions: [
          { on: 'coarse', material: 'body' },
          { on: 'fine', material: 'weak' },
        ],
        stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.066 }], { type: 'displacement', steps: 40, stepGrowth: 20 })],
        accuracy: {},
      }),
      { folder },
    );
    expect(relativeError(energies.external, 0.4)).toBeLessThan(0.01);
  });

  it('says what is wrong with a tie', () => {
    const parts = withCorner('quad4', 'quad4', 7, 5);
    const refusal = (tie) =>
      refusalOf(() => prepare(plate({ ...parts, ties: [{ type: 'mortar', ...tie }] }), { folder }));
    expect(refusal({ on: 'all', to: 'fine' })).toMatch(/ties.0.to: holds faces that "on" holds too/);
    expect(refusal({ on: 'xmin', to: 'xmax' })).toMatch(/do not face each other/);
    expect(refusal({ on: point(0, 0), to: 'fine' })).toMatch(/ties.0.on: a tie needs a surface/);
    expect(refusalOf(() => prepare(tied({}, 'mortar', 'fine')))).toMatch(/rectangle is in one piece/);
    const { warnings } = prepare(tied(parts, 'constraint-equations', 'fine'), { folder });
    expect(warnings.map(({ problem }) => problem).join()).toMatch(/has no node at the corner/);
  });
});

it('eliminates chained and repeated equations, and leaves held unknowns alone', () => {
  const equation = (terms, dependent, yields = false) => ({ terms: new Map(terms), dependent, yields });
  const equations = [
    equation(
      [
        [0, 1],
        [1, -2],
      ],
      0,
    ),
    equation(
      [
        [1, 2],
        [2, -1],
        [3, -1],
      ],
      1,
    ),
    equation(
      [
        [0, 1],
        [2, -1],
        [3, -1],
      ],
      2,
    ),
    equation(
      [
        [4, 1],
        [5, -1],
      ],
      4,
      true,
    ),
    equation(
      [
        [4, 1],
        [6, -4],
      ],
      4,
    ),
  ];
  expect(eliminate(equations, [], Float64Array.of(1, 1, 1, 1, 0, 1, 1))).toEqual([
    { slave: 0, masters: [2, 3], weights: [1, 1] },
    { slave: 1, masters: [2, 3], weights: [0.5, 0.5] },
    { slave: 6, masters: [4], weights: [0.25] },
  ]);
});
