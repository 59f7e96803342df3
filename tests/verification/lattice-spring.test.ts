/** Cases of Li and He (2026), Lattice-Spring Analogy for Isotropic Elasticity. */
import { encode } from 'fast-png';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Elasticity } from '../../src-solver/materials/elasticity';
import { cellStiffness, springsOf } from '../../src-solver/methods/lattice-spring/springs';
import { largestError, verify } from '../support/evidence';
import { example, readings } from '../support/examples';
import { scratchFolder } from '../support/folders';
import {
  damage,
  elastic,
  HELD_LEFT,
  plate,
  point,
  prepare,
  refusalOf,
  relativeError,
  solve,
  stage,
} from '../support/models';
import { denseOf, eigenvaluesOf } from '../support/spectrum';

const EXACT = { method: 'lattice-spring', source: 'Closed form' };
const PAPER = { method: 'lattice-spring', source: 'Li and He (2026)' };
const INDEPENDENT = { method: 'lattice-spring', source: 'Independent calculation with the same lattice' };

const lattice = (cellSize, more = {}) => ({ type: 'lattice-spring', cellSize, ...more });
const onLattice = (method, changes = {}) => plate({ mesh: undefined, method, ...changes });
const loaded = (constraints, loads) => [stage(constraints, { type: 'load', steps: 1 }, { loads })];
const traction = (on, components) => ({ type: 'traction', on, ...components });
const segment = (from, to) => ({ type: 'segment', from, to });
const intensity = (at, direction, by) => ({ type: 'stress-intensity', on: point(...at), direction, by });

describe('one cell', () => {
  const springs = springsOf(new Elasticity(1, 0.2, 'plane-stress'));
  const unitCell = { geometry: { type: 'rectangle', size: [1, 1] }, materials: { body: elastic(1, 0.2) } };

  it('has the springs of equation 10, and none against area in a classical lattice', () => {
    verify({ ...PAPER, name: 'One cell: axial spring', expected: 0.416667, within: 5e-7 }, springs.axial);
    verify({ ...PAPER, name: 'One cell: volumetric spring', expected: -0.208333, within: 5e-7 }, springs.volumetric);
    for (const classical of [new Elasticity(1, 1 / 3, 'plane-stress'), new Elasticity(1, 1 / 4, 'plane-strain')])
      verify(
        { ...EXACT, name: 'One cell: volumetric spring at the classical ν', expected: 0, within: 5e-13 },
        springsOf(classical).volumetric,
      );
  });

  it('splits the volumetric matrix into springs that add up to it', () => {
    const c = [-1, -1, 1, -1, 1, 1, -1, 1];
    cellStiffness({ axial: 0, volumetric: 4 }, 1).forEach((entry, at) =>
      expect(entry).toBeCloseTo(c[at >> 3] * c[at & 7], 12),
    );
  });

  it('has the published eigenvalues', () => {
    const expected = [0, 0, 0, ...Array(4).fill(1 / 1.2), 1.25];
    const errors = eigenvaluesOf(cellStiffness(springs, 1)).map((value, k) => value - expected[k]);
    verify({ ...PAPER, name: 'One cell: largest error in an eigenvalue', atMost: 5e-7 }, largestError(errors));
  });

  it('bends as stiffly as 2μ, where a quadrilateral is softer and two triangles are stiffer', () => {
    const stiffnessIn = (changes) => {
      const { system } = prepare(plate({ ...unitCell, ...changes }));
      const { coordinates } = system.mesh;
      const u = new Float64Array(8).map((_, at) =>
        at % 2 ? 0 : (2 * coordinates[1.5 * at] - 1) * (2 * coordinates[1.5 * at + 1] - 1),
      );
      return denseOf(system.matrix).reduce((sum, entry, at) => sum + entry * u[at >> 3] * u[at & 7], 0) / 4;
    };
    const meshOf = (element) => ({ type: 'structured', element, divisions: [1, 1] });
    const own = stiffnessIn({ mesh: undefined, method: lattice(1) });
    // A unit load in this mode moves each node by 2 (1 + ν) / E against the node next to it.
    verify(
      { ...PAPER, name: 'One cell: displacement under a unit bending load', expected: 2.4, within: 5e-7 },
      2 / own,
    );
    const full = { type: 'finite-elements', quadShear: 'full' };
    const elements = { method: 'finite-elements', source: 'Closed form', within: 5e-10 };
    verify(
      { ...elements, name: 'One fully integrated quad4: bending stiffness', expected: 2.8 / (6 * 0.96) },
      stiffnessIn({ mesh: meshOf('quad4'), method: full }),
    );
    verify(
      { ...elements, name: 'Two tri3: bending stiffness', expected: 2.8 / (2 * 0.96) },
      stiffnessIn({ mesh: meshOf('tri3') }),
    );
  });
});

describe.each([-0.5, 0.01, 0.25, 0.49])('a patch with ν = %f', (ratio) => {
  const materials = { body: elastic(1000, ratio) };
  const geometry = { type: 'rectangle', size: [16, 8] };
  const corner = (direction) => ({ type: 'displacement', on: point(16, 8), direction });
  const monitors = { x: corner('x'), y: corner('y') };

  it.each([1, 8])('stretches exactly with cells of %i', (size) => {
    const stages = loaded(HELD_LEFT, [traction('xmax', { x: 1 })]);
    const { x, y } = readings(solve(onLattice(lattice(size), { materials, geometry, stages, monitors })));
    const errors = [relativeError(x, 0.016), relativeError(y, -0.008 * ratio)];
    verify({ ...EXACT, name: 'Patch in tension: relative error in displacement', atMost: 1e-9 }, largestError(errors));
  });

  it('shears exactly in plane strain', () => {
    const stages = loaded(
      [{ on: 'ymin', x: 0, y: 0 }],
      [traction('ymax', { x: 1 }), traction('xmax', { y: 1 }), traction('xmin', { y: -1 })],
    );
    const space = { type: 'plane-strain', thickness: 3 };
    const model = solve(onLattice(lattice(2), { materials, geometry, space, stages, monitors }));
    verify(
      { ...EXACT, name: 'Patch in shear: relative error in displacement', atMost: 1e-9 },
      relativeError(readings(model).x, 0.016 * (1 + ratio)),
    );
    verify({ ...EXACT, name: 'Patch in shear: stress, MPa', expected: 1, within: 5e-7 }, model.field('stress')[5]);
  });
});

it('gives a classical lattice a third as its Poisson’s ratio, and says so', () => {
  const monitors = { y: { type: 'displacement', on: 'ymax', direction: 'y' } };
  const model = solve(onLattice(lattice(1, { classical: true }), { monitors }));
  verify(
    { ...EXACT, name: 'Classical lattice: contraction with ν = 1/3, mm', expected: -0.0004 / 3, within: 5e-13 },
    readings(model).y,
  );
  expect(model.warnings[0].problem).toMatch(/classical lattice has 0.333/);
});

it.each(['constant', 'bilinear'])('finds Kirsch’s stress above a stepped hole by %s strains', (strainRecovery) => {
  const vertices = [[1, 0], [10, 0], [10, 10], [0, 10], { at: [0, 1], arc: -90 }];
  const model = solve(
    onLattice(lattice(10 / 160, { strainRecovery }), {
      geometry: { type: 'polygon', vertices },
      materials: { body: elastic(1000, 0.1) },
      stages: loaded(
        [
          { on: 'xmin', x: 0 },
          { on: 'ymin', y: 0 },
        ],
        [traction('xmax', { x: 1 })],
      ),
      monitors: { stress: { type: 'stress', on: point(0, 2), component: 'xx' } },
    }),
  );
  verify(
    {
      ...EXACT,
      source: 'Closed form (Kirsch)',
      name: 'Plate with a hole: stress two radii above the centre',
      expected: 1.219,
      tolerance: 0.04,
    },
    readings(model).stress,
  );
});

it('recovers the stress of a bent beam at its surface only with bilinear strains', () => {
  const surfaceStress = (strainRecovery) =>
    readings(
      solve(
        onLattice(lattice(1, { strainRecovery }), {
          materials: { body: elastic(1000, 0) },
          platens: [{ on: 'xmax', rotates: true, offset: [0, 1] }],
          stages: loaded(HELD_LEFT, [{ type: 'force', on: 'xmax', x: 4 }]),
          monitors: Object.fromEntries(
            [4, 3.5, 2.5].map((y) => [`at${y}`, { type: 'stress', on: point(5.5, y), component: 'xx' }]),
          ),
        }),
      ),
    );
  const [constant, bilinear] = ['constant', 'bilinear'].map(surfaceStress);
  expect(constant.at4).toBe(bilinear['at3.5']);
  expect(bilinear.at4).toBeCloseTo(1.5 * constant['at3.5'] - 0.5 * constant['at2.5'], 3);
});

describe('stress intensity', () => {
  const TABLES = { ...PAPER, source: 'Li and He (2026), tables 4–6', within: 2e-4 };
  const quarter = (cells, changes) =>
    solve(example('lattice-centre-crack', { method: lattice(10 / cells), ...changes }));

  it.each([
    [10, 2.0092],
    [20, 2.1589],
    [40, 2.3072],
    [80, 2.4278],
  ])('of a centre crack with %i cells is that of table 4', (cells, expected) => {
    verify(
      { ...TABLES, name: `Centre crack, ${cells} cells: K, MPa√m`, expected },
      readings(quarter(cells)).intensity / 1e6,
    );
  });

  it('of the example is 2.5150 by extrapolation and 2.629 by closure', () => {
    const { intensity, closure, opening } = readings(solve(example('lattice-centre-crack')));
    verify({ ...TABLES, name: 'Centre crack, 160 cells: K, MPa√m', expected: 2.515 }, intensity / 1e6);
    verify(
      { ...INDEPENDENT, name: 'Centre crack, 160 cells: K by closure, MPa√m', expected: 2.629, within: 5e-4 },
      closure / 1e6,
    );
    verify(
      { ...INDEPENDENT, name: 'Centre crack, 160 cells: half opening, mm', expected: 4.181, within: 5e-4 },
      1000 * opening,
    );
  });

  const cruciform = (cells, length) => {
    const [{ loads }] = example('lattice-centre-crack').stages;
    const held = [
      { on: segment([0, length], [0, 10]), x: 0 },
      { on: segment([length, 0], [10, 0]), y: 0 },
    ];
    return readings(
      quarter(cells, {
        materials: { plate: elastic(2e11, 0.286) },
        stages: loaded(held, loads),
        monitors: { fitted: intensity([0, length], 'y', 'extrapolation'), closure: intensity([length, 0], 'x') },
      }),
    );
  };

  it.each([
    [20, 2, 1.8564],
    [40, 2, 1.9607],
    [80, 2, 2.0475],
    [160, 2, 2.1112],
    [320, 2, 2.1547],
    [320, 8, 8.0952],
  ])('of a cruciform crack with %i cells and arms of %i is that of tables 5 and 6', (cells, length, expected) => {
    const { fitted, closure } = cruciform(cells, length);
    verify(
      { ...TABLES, name: `Cruciform crack, arms of ${length} m, ${cells} cells: K, MPa√m`, expected },
      fitted / 1e6,
    );
    if (cells !== 160) return;
    const source = 'Cheung et al. (1992), as quoted by Li and He (2026)';
    verify(
      { ...PAPER, source, name: 'Cruciform crack, 160 cells: K / σ√(πa) by closure', expected: 0.88, tolerance: 0.005 },
      closure / 1e6 / Math.sqrt(2 * Math.PI),
    );
  });

  it('is the same at both tips of a cut through a whole, thicker plate', () => {
    const whole = quarter(20, {
      geometry: { type: 'rectangle', size: [20, 20] },
      space: { type: 'plane-stress', thickness: 2 },
      method: lattice(0.5, { cracks: [{ from: [10, 8], to: [10, 12] }] }),
      stages: loaded(
        [
          { on: point(0, 0), x: 0, y: 0 },
          { on: point(20, 0), y: 0 },
        ],
        ['xmin', 'xmax', 'ymin', 'ymax'].map((on) => ({ type: 'pressure', on, value: -1e6 })),
      ),
      monitors: { intensity: intensity([10, 8], '-y', 'extrapolation'), closure: intensity([10, 12], 'y') },
    });
    verify(
      { ...TABLES, name: 'Centre crack in a whole plate, 20 cells: K, MPa√m', expected: 2.1589 },
      readings(whole).intensity / 1e6,
    );
    expect(relativeError(readings(whole).closure, readings(quarter(20)).closure)).toBeLessThan(1e-8);
  });
});

describe('a mesostructure', () => {
  const materials = { soft: elastic(1000, 0), stiff: elastic(3000, 0) };

  it('of pixels in series has the Reuss modulus', () => {
    const folder = scratchFolder();
    const data = new Uint8Array(40).map((_, pixel) => (pixel % 10 < 5 ? 0 : 255));
    writeFileSync(join(folder, 'layers.png'), encode({ width: 10, height: 4, data, channels: 1 }));
    const phases = [
      { name: 'soft', grey: 0 },
      { name: 'stiff', grey: 255 },
    ];
    const geometry = { type: 'picture', path: 'layers.png', pixelSize: 1, phases };
    const regions = phases.map(({ name }) => ({ on: name, material: name }));
    const model = solve(onLattice(lattice(undefined), { geometry, materials, regions }), { folder });
    verify(
      { ...EXACT, name: 'Layers in series: load by the Reuss modulus, N', expected: 1500 * 4 * 1e-4, within: 5e-10 },
      readings(model).load,
    );
  });

  it('of placed grains lies between the bounds of Reuss and Voigt', () => {
    const model = solve(
      onLattice(lattice(0.1), {
        aggregates: { shape: 'circles', grading: { type: 'fuller', maxSize: 2 }, volumeFraction: 0.7, minSize: 0.6 },
        materials,
        regions: [
          { on: 'mortar', material: 'soft' },
          { on: 'aggregates', material: 'stiff' },
        ],
      }),
    );
    const fraction = model.mesh.groups.get('aggregates').elements.length / 4000;
    expect(Math.abs(fraction - 0.7 * (1 - Math.sqrt(0.3)))).toBeLessThan(0.05);
    const modulus = readings(model).load / 4e-4;
    verify(
      {
        ...EXACT,
        source: 'The bounds of Reuss and Voigt',
        name: 'Placed grains: modulus, MPa',
        atLeast: 1000 / (1 - fraction + fraction / 3),
        atMost: 1000 * (1 + 2 * fraction),
      },
      modulus,
    );
  });
});

it.each([
  [{ materials: { body: damage() } }, /this method is elastic.*finite-elements/s],
  [{ method: lattice(1, { cracks: [{ from: [1, 1], to: [3, 2] }] }) }, /along x or along y/],
  [{ method: lattice(1, { cracks: [{ from: [1, 1], to: [3.5, 1] }] }) }, /not a node of the lattice/],
  [{ monitors: { k: intensity([5, 2], 'x') } }, /no crack .* ends at/],
  [{ monitors: { k: intensity([5, 0], 'x') } }, /no crack .* ends at/],
  [{ monitors: { s: { type: 'stress', on: point(20, 2) } } }, /no material at/],
  [{ method: undefined, mesh: plate().mesh, monitors: { k: intensity([4, 2], 'x') } }, /use lattice-spring/],
])('refuses %j', (changes, message) => {
  expect(refusalOf(() => solve(onLattice(lattice(1), changes)))).toMatch(message);
});
