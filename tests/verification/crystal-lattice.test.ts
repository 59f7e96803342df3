/** Cases of Chen, Meng and Liu (2022). */
import { describe, expect, it } from 'vitest';
import { inner } from '../../src-solver/geometry/space';
import { buildSolid } from '../../src-solver/geometry/specimens/solids';
import { select } from '../../src-solver/mesh/groups';
import { BondedParticles } from '../../src-solver/methods/crystal-lattice/bonds';
import {
  crystalOf,
  modulusAlong,
  slipSystems,
  stiffnessEntry,
} from '../../src-solver/methods/crystal-lattice/material/law';
import { packParticles } from '../../src-solver/methods/crystal-lattice/packing';
import { UnitCell } from '../../src-solver/methods/crystal-lattice/unit-cell';
import { surfaceOf } from '../../src-solver/results/surface';
import { crystalCube, crystalMaterial } from '../support/crystals';
import { largestError, verify } from '../support/evidence';
import { readings } from '../support/examples';
import { damage, elastic, plate, point, refusalOf, relativeError, solve, stage } from '../support/models';
import { expectResumed } from '../support/resuming';
import { denseOf, eigenvaluesOf } from '../support/spectrum';

const EXACT = { method: 'crystal-lattice', source: 'Closed form' };
const CONSTANTS = {
  method: 'crystal-lattice',
  source: 'Closed form, from the constants in table 3 of Chen, Meng and Liu (2022)',
};
const INDEPENDENT = { method: 'crystal-lattice', source: 'Independent calculation with the same lattice' };

const crystal = (type, angles) => crystalOf(crystalMaterial(type, angles), 'N-mm');

function block(own, cells) {
  const cell = new UnitCell(own, own.packing ?? 'bcc', 1);
  const solid = buildSolid({ geometry: { type: 'box', size: [cells, cells, cells] }, space: { type: 'solid' } });
  const mesh = packParticles(solid, true, cell, 2, () => {});
  return { mesh, particles: new BondedParticles(mesh.coordinates, cell) };
}

it.each([
  ['iron', [405.3, 109.7, 8.908, 130.14, 219.4, 284.44]],
  ['niobium', [98.38, 130.48, 51.269, 152.56, 91.47, 80.7]],
  ['aluminium', [80.04, 12.516, 7.943, 62.78, 71.97, 75.67]],
  ['copper', [212.98, -20.011, 11.007, 66.7, 130.32, 191.06]],
])('gives %s its bond stiffnesses and directional moduli', (type, expected) => {
  const own = crystal(type);
  const { axial, manyBody, radius } = new UnitCell(own, own.packing, 0.7);
  const moduli = [
    [1, 0, 0],
    [1, 1, 0],
    [1, 1, 1],
  ].map((direction) => modulusAlong(own, direction));
  const found = [...[...axial, manyBody].map((value) => value / radius), ...moduli];
  const errors = found.map((value, k) => relativeError(value / 1000, expected[k]));
  verify(
    { ...CONSTANTS, name: `Bond stiffnesses and directional moduli of ${type}: largest relative error`, atMost: 1e-4 },
    largestError(errors),
  );
});

it('turns ⟨111⟩ onto x with Bunge’s angles', () => {
  for (const [x] of crystal('iron', [90, 144.7356, 45]).axes) expect(x).toBeCloseTo(1 / Math.sqrt(3), 6);
});

it.each(['110', '112', '111'])('has twelve slip systems on {%s}', (planes) => {
  const systems = slipSystems(planes);
  expect(new Set(systems.map((system) => JSON.stringify(system))).size).toBe(12);
  for (const { plane, direction } of systems) expect(Math.abs(inner(plane, direction))).toBe(0);
});

it.each(['iron', 'niobium', 'aluminium', 'copper'])('is exact inside turned %s under uniform strain', (type) => {
  const own = crystal(type, [20, 35, 50]);
  const { mesh, particles } = block(own, 7);
  const gradient = [
    [3, 1, -2],
    [0.5, -1, 4],
    [1, 2, 2],
  ].map((row) => row.map((value) => value * 1e-6));
  const u = mesh.coordinates.map((_, at) => inner(gradient[at % 3], mesh.coordinates.subarray(at - (at % 3))));
  const force = new Float64Array(u.length);
  particles.multiply(u, force);
  const [stresses, strains, { nodes }] = [particles.stresses(u), particles.strains(u), mesh.groups.get('interior')];
  expect(nodes.length).toBeGreaterThan(20);
  const errors = { stress: [], force: [], strain: [] };
  [
    [0, 0],
    [1, 1],
    [2, 2],
    [1, 2],
    [0, 2],
    [0, 1],
  ].forEach(([i, j], component) => {
    const exact = gradient
      .flat()
      .reduce((sum, value, at) => sum + value * stiffnessEntry(own, i, j, Math.floor(at / 3), at % 3), 0);
    for (const particle of nodes) {
      errors.stress.push(stresses[6 * particle + component] - exact);
      errors.force.push(force[3 * particle + i]);
    }
    errors.strain.push(strains[component] - (gradient[i][j] + gradient[j][i]) / 2);
  });
  verify(
    { ...EXACT, name: 'Uniform strain of a turned crystal: largest error in stress, MPa', atMost: 5e-11 },
    largestError(errors.stress),
  );
  verify(
    { ...EXACT, name: 'Uniform strain of a turned crystal: largest net force, N', atMost: 5e-11 },
    largestError(errors.force),
  );
  verify(
    { ...EXACT, name: 'Uniform strain of a turned crystal: largest error in strain', atMost: 5e-12 },
    largestError(errors.strain),
  );
  expect(relativeError(particles.energy(u), u.reduce((sum, value, at) => sum + value * force[at], 0) / 2)).toBeLessThan(
    1e-10,
  );
});

it.each([
  ['turned copper, whose k2 is negative', crystal('copper', [20, 35, 50]), 2.4],
  ['concrete, whose T is negative', crystalOf(elastic(30000, 0), 'N-mm'), 3],
])('leaves a free block of %s six free motions and no unstable one', (_, own, cells) => {
  const { particles } = block(own, cells);
  const size = 3 * particles.count;
  const dense = denseOf({ size, multiply: (v, out) => particles.multiply(v, out) });
  particles.diagonal().forEach((value, at) => expect(value).toBeCloseTo(dense[at * (size + 1)], 5));
  const values = eigenvaluesOf(dense);
  expect(values[0] / values.at(-1)).toBeGreaterThan(-1e-12);
  expect(values.filter((value) => value < 1e-9 * values.at(-1))).toHaveLength(6);
});

describe('a cube in tension', () => {
  // The independent runs take the strain over the whole edge.
  it.each([
    ['iron', 12, 3456, 130140 * 0.966, 0.001, INDEPENDENT],
    ['iron', 23, 24334, 130140 * 0.986, 0.001, INDEPENDENT],
    ['aluminium', 9, 2916, 62780, 0.002, CONSTANTS],
  ])('of %s with %i cells stretches as independent runs did', (type, cells, count, expected, tolerance, origin) => {
    const model = solve(crystalCube(type, cells));
    expect(model.analysis.unknowns).toBe(3 * count);
    verify(
      { ...origin, name: `Cube of ${type}, ${count} particles: modulus, MPa`, expected, tolerance },
      10 / readings(model).elongation,
    );
  });

  it('has the modulus of ⟨110⟩ once it is turned by 45°, and no shear on an idle system', () => {
    const project = crystalCube('iron', 23, [0, 45, 0]);
    // The load is along the normal of (0 1 1).
    const idle = 1 + slipSystems('110').findIndex(({ plane }) => plane.join() === '0,1,1');
    const monitors = { ...project.monitors, idle: { ...project.monitors.shear110, system: idle } };
    const read = readings(solve({ ...project, monitors }));
    verify(
      {
        ...CONSTANTS,
        name: 'Cube of iron along ⟨110⟩, 24334 particles: modulus, MPa',
        expected: 219400,
        tolerance: 0.03,
      },
      read.modulus,
    );
    verify({ ...EXACT, name: 'Cube of iron along ⟨110⟩: shear on an idle slip system, MPa', atMost: 1e-3 }, read.idle);
  });
});

it('fills a cylinder of isotropic material, with a uniform stress inside', () => {
  const model = solve(
    plate({
      space: { type: 'solid' },
      geometry: { type: 'cylinder', diameter: 10, height: 20 },
      mesh: undefined,
      method: { type: 'crystal-lattice', cellsAcross: 10, packing: 'fcc' },
      stages: [
        stage([
          { on: 'ymin', y: 0 },
          { on: point(0, 0, 0), x: 0, z: 0 },
          { on: point(5, 0, 0), z: 0 },
          { on: 'ymax', y: 0.002 },
        ]),
      ],
      monitors: {
        stress: { type: 'stress', on: point(0, 10, 0), component: 'yy' },
        mantle: { type: 'displacement', on: 'mantle', direction: 'y' },
      },
    }),
  );
  // The outer layers of particles are half a cell less apart than the ends.
  verify(
    { ...EXACT, name: 'Isotropic cylinder: axial stress, MPa', expected: (30000 * 0.002) / 19.5, tolerance: 0.02 },
    readings(model).stress,
  );
  verify(
    { ...EXACT, name: 'Isotropic cylinder: mean displacement of the mantle, mm', expected: 0.001, tolerance: 0.05 },
    readings(model).mantle,
  );
  const drawn = new Set(surfaceOf(model.mesh).cells);
  expect([...model.mesh.groups.get('ymax').nodes].every((particle) => drawn.has(particle))).toBe(true);
  const [middle] = select(model.mesh, point(0, 10, 0), [], () => {}).nodes;
  expect(drawn.has(middle)).toBe(false);
});

it('carries a wave along ⟨100⟩ at √(C11 / ρ), keeps its energy, and resumes to the same bits', () => {
  const speed = Math.sqrt(230000 / 7.87e-9);
  const dynamic = {
    type: 'dynamic',
    duration: 40 / speed,
    steps: 20,
    constraints: [
      { on: 'all', x: 0, y: 0 },
      { on: 'zmin', velocity: { z: 1000 } },
    ],
  };
  const front = { type: 'displacement', on: point(5, 5, 10), direction: 'z' };
  const changes = { geometry: { type: 'box', size: [10, 10, 50] }, stages: [dynamic], monitors: { front } };
  const model = solve({ ...crystalCube('iron', 8), ...changes });
  const { steps, curve } = model;
  // Behind the front the particles move with the end. The sides lack some bonds, which slows it a little.
  const arrival = dynamic.duration - curve('front').at(-1) / 1000;
  verify(
    { ...EXACT, name: 'Wave along ⟨100⟩ in iron: time to travel 9.4 mm, µs', expected: 9.4e6 / speed, tolerance: 0.1 },
    1e6 * arrival,
  );
  const { energies, extras } = steps.at(-1);
  expect(relativeError(energies.elastic + extras[0], energies.external)).toBeLessThan(0.02);
  expectResumed(model);
});

it.each([
  [{ materials: { iron: damage() } }, /this method is elastic.*finite-elements/s],
  [
    { materials: { iron: { type: 'cubic-crystal', constants: { type: 'given', c11: 1, c12: 2, c44: 1 } } } },
    /not stable/,
  ],
  [{ method: undefined, mesh: { type: 'voxels', size: 5 } }, /Use the method crystal-lattice/],
  [{ stages: [stage([{ on: 'zmax', z: 0 }])] }, /not supported/],
])('refuses %j', (changes, message) => {
  expect(refusalOf(() => solve({ ...crystalCube('iron', 4), ...changes }))).toMatch(message);
});
