/** Cases of Huynh, Natarajan, Nguyen-Xuan and Zhuang (2020). */
import { describe, expect, it } from 'vitest';
import { layOutZone, locateZone } from '../../src-solver/fem/averaging/point-average';
import { computeStiffness, computeStrains, stiffnessBuffer } from '../../src-solver/fem/elements/element-kernels';
import { Elasticity } from '../../src-solver/materials/elasticity';
import { seededRandom } from '../../src-solver/math/random';
import { range } from '../../src-solver/math/vectors';
import { boundaryFaces } from '../../src-solver/mesh/faces';
import { bareMesh, CellList, nodesOf, positionOf } from '../../src-solver/mesh/mesh';
import { polygonShape } from '../../src-solver/mesh/shapes';
import { splitPolygons } from '../../src-solver/methods/polygons/mesh/polytree';
import { PolygonGeometry } from '../../src-solver/methods/polygons/polygon-geometry';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { largestError, verify } from '../support/evidence';
import { readings } from '../support/examples';
import {
  box,
  damage,
  elastic,
  HELD_LEFT,
  plate,
  point,
  refusalOf,
  relativeError,
  solve,
  stage,
} from '../support/models';
import { beamConcrete, cornerCounts, polygonSystem, threePointBeam } from '../support/polygons';
import { expectResumed } from '../support/resuming';
import { eigenvaluesOf } from '../support/spectrum';

const EXACT = { method: 'polygons', source: 'Closed form' };
const KIRSCH = { method: 'polygons', source: 'Closed form (Kirsch)' };
const LAW = { method: 'polygons', source: 'Closed form, from equation 22 of Huynh et al. (2020)' };

const polygonal = (changes = {}, method = {}) =>
  plate({ mesh: { type: 'triangles', size: 2 }, method: { type: 'polygons', ...method }, ...changes });
const REFINED = { refinements: [{ on: box([3, 0], [6, 2.5]), levels: 2 }] };

const regular = (count, wobble = 0) =>
  Array.from({ length: count }, (_, k) => (2 * Math.PI * (k + wobble * Math.sin(k * k))) / count).map((angle, k) =>
    [Math.cos(angle), Math.sin(angle)].map((value) => value * (1 + wobble * Math.cos(3 * k) * 0.3)),
  );

it.each([
  ['a regular hexagon', regular(6), 2],
  ['a heptagon', regular(7, 0.3), 2],
  ['an octagon', regular(8, 0.3), 4],
  [
    'a square with two hanging nodes',
    [
      [0, 0],
      [1, 0],
      [2, 0],
      [2, 1],
      [2, 2],
      [0, 2],
    ],
    2,
  ],
])('%s has spurious modes only without stabilisation', (_, corners, spurious) => {
  const cells = new CellList();
  cells.add(polygonShape(corners.length), range(corners.length));
  const mesh = bareMesh(2, Float64Array.from(corners.flatMap((corner) => [...corner, 0])), cells.toCells());
  const freeModes = (fraction) => {
    const stiffness = stiffnessBuffer();
    const [geometry, intact] = [new PolygonGeometry(mesh, 1, fraction), new Float64Array(60).fill(1)];
    computeStiffness(geometry, 0, new Elasticity(1, 0.2, 'plane-stress'), intact, 0, stiffness);
    return eigenvaluesOf(stiffness.subarray(0, 4 * corners.length ** 2)).filter((value) => value < 1e-9).length;
  };
  expect([freeModes(0), freeModes(0.1)]).toEqual([3 + spurious, 3]);
});

it.each(['plane-stress', 'plane-strain'])('passes the patch test with hanging nodes in %s', (type) => {
  const model = solve(polygonal({ space: { type, thickness: 1 } }, REFINED));
  expect(Math.max(...cornerCounts(model.mesh))).toBeGreaterThan(6);
  const expected = type === 'plane-stress' ? 3 : 3 / 0.96;
  const stresses = model.field('stress').filter((_, at) => at % 6 === 0);
  verify(
    { ...EXACT, name: `Patch with hanging nodes, ${type}: reaction, N`, expected: 4 * expected, tolerance: 1e-10 },
    readings(model).load,
  );
  verify(
    { ...EXACT, name: 'Patch with hanging nodes: largest error in stress, MPa', atMost: 5e-6 },
    largestError(Array.from(stresses, (stress) => stress - expected)),
  );
});

it.each([1, 2])('fills a shape with grains and keeps it through random splits, seed %i', (seed) => {
  const aggregates = {
    shape: 'polygons',
    grading: { type: 'fuller', maxSize: 16 },
    volumeFraction: 0.6,
    minSize: 8,
    interfaces: false,
  };
  const geometry = { type: 'double-notched-panel', size: [60, 40], notchDepth: 10, notchWidth: 1 };
  let { mesh } = polygonSystem(
    polygonal({ seed, geometry, aggregates, mesh: { type: 'triangles', size: 6, aggregateSize: 6 } }),
  );
  const measures = () => {
    const { volumes, volumeStart, pointCounts } = new PolygonGeometry(mesh, 1, 0.1);
    const areaOf = (name) =>
      [...mesh.groups.get(name).elements]
        .flatMap((at) => [...volumes.subarray(volumeStart[at], volumeStart[at] + pointCounts[at])])
        .reduce((a, b) => a + b);
    const faces = boundaryFaces(mesh.elements);
    const lengths = Array.from(faces.shapes, (_, face) => {
      const [a, b] = Array.from(nodesOf(faces, face), (node) => positionOf(mesh, node));
      return Math.hypot(a[0] - b[0], a[1] - b[1]);
    });
    return [areaOf('all'), lengths.reduce((a, b) => a + b), areaOf('aggregates')];
  };
  const expected = [2380, 240, measures()[2]];
  const random = seededRandom(seed);
  for (let round = 0; round < 4; round++) {
    const count = mesh.elements.shapes.length;
    ({ mesh } = splitPolygons(
      mesh,
      range(count).filter(() => random() < 60 / count),
    ));
  }
  measures().forEach((value, k) => expect(value).toBeCloseTo(expected[k], 6));
});

describe('a plate with a hole', () => {
  const [radius, modulus, ratio] = [0.4, 210000, 0.33];
  const [shear, kolosov] = [modulus / (2 * (1 + ratio)), (3 - ratio) / (1 + ratio)];
  /** Kirsch's solution for unit tension along x. */
  function kirsch(x, y) {
    const [r, t] = [Math.hypot(x, y) / radius, Math.atan2(y, x)];
    const [a, b, { cos, sin }] = [r ** -2, 1.5 * r ** -4, Math];
    const stress = [
      1 - a * (1.5 * cos(2 * t) + cos(4 * t)) + b * cos(4 * t),
      -a * (0.5 * cos(2 * t) - cos(4 * t)) - b * cos(4 * t),
      -a * (0.5 * sin(2 * t) + sin(4 * t)) + b * sin(4 * t),
    ];
    const moved = [
      r * (kolosov + 1) * cos(t) + (2 / r) * ((1 + kolosov) * cos(t) + cos(3 * t)) - (2 / r ** 3) * cos(3 * t),
      r * (kolosov - 3) * sin(t) + (2 / r) * ((1 - kolosov) * sin(t) + sin(3 * t)) - (2 / r ** 3) * sin(3 * t),
    ];
    return { stress, moved: moved.map((value) => (value * radius) / (8 * shear)) };
  }

  function loadWithExactTractions({ mesh, matrix }) {
    const [u, faces] = [new Float64Array(matrix.size), boundaryFaces(mesh.elements)];
    faces.shapes.forEach((_, face) => {
      const nodes = nodesOf(faces, face);
      const [a, b] = Array.from(nodes, (node) => positionOf(mesh, node));
      const [nx, ny] = [b[1] - a[1], a[0] - b[0]];
      for (const s of [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)]) {
        const [xx, yy, xy] = kirsch(a[0] + s * (b[0] - a[0]), a[1] + s * (b[1] - a[1])).stress;
        [1 - s, s].forEach((fraction, end) => {
          u[2 * nodes[end]] += (fraction * (xx * nx + xy * ny)) / 2;
          u[2 * nodes[end] + 1] += (fraction * (xy * nx + yy * ny)) / 2;
        });
      }
    });
    const fixed = new Uint8Array(u.length).map((_, at) => Number(positionOf(mesh, at >> 1)[at & 1] < 1e-9));
    fixed.forEach((isFixed, at) => isFixed && (u[at] = 0));
    const factor = chooseBackend(1).analyse(matrix);
    factor.factorise(matrix.values, fixed);
    factor.solve(u);
    return u;
  }

  function errorsAt(size, method = {}) {
    const vertices = [[radius, 0], [2, 0], [2, 1], [0, 1], { at: [0, radius], arc: -90 }];
    const changes = {
      geometry: { type: 'polygon', vertices },
      materials: { body: elastic(modulus, ratio) },
      stages: [stage([])],
      monitors: {},
    };
    const system = polygonSystem(polygonal({ ...changes, mesh: { type: 'triangles', size } }, method));
    const { mesh, polygons, matrix } = system;
    const u = loadWithExactTractions(system);
    const { pointStart, ...layout } = layOutZone(polygons, range(polygons.count));
    const { positions, volumes } = locateZone({ pointStart, ...layout });
    const law = new Elasticity(modulus, ratio, 'plane-stress');
    const [strains, stress] = [new Float64Array(180), new Float64Array(3)];
    const errors = { size: matrix.size ** -0.5, displacement: 0, energy: 0, peak: 0 };
    for (const element of layout.elements) {
      const nodes = [...nodesOf(mesh.elements, element)];
      computeStrains(polygons, element, u, strains, 0);
      for (let local = 0, at = pointStart[element]; local < 3 * nodes.length; local++, at++) {
        const exact = kirsch(positions[3 * at], positions[3 * at + 1]);
        law.writeStress(strains, 3 * local, 1, stress, 0);
        errors.peak = Math.max(errors.peak, stress[0]);
        errors.energy += volumes[at] * stress.reduce((sum, value, k) => sum + (value - exact.stress[k]) ** 2, 0);
        const [centre, first, second] = [0, 1, 2].map((k) => (k === local % 3 ? 2 / 3 : 1 / 6));
        const side = Math.floor(local / 3);
        const fractionOf = (k) =>
          centre / nodes.length + (k === side ? first : k === (side + 1) % nodes.length ? second : 0);
        for (const axis of [0, 1]) {
          const own = nodes.reduce((sum, node, k) => sum + fractionOf(k) * u[2 * node + axis], 0);
          errors.displacement += volumes[at] * (own - exact.moved[axis]) ** 2;
        }
      }
    }
    return errors;
  }

  it('converges at orders 2 and 1', () => {
    const [coarse, fine] = [0.1, 0.025].map((size) => errorsAt(size));
    const orderOf = (norm) => Math.log(coarse[norm] / fine[norm]) / 2 / Math.log(coarse.size / fine.size);
    const theory = { ...KIRSCH, source: 'Theory of linear elements, against Kirsch’s solution', within: 0.2 };
    verify(
      { ...theory, name: 'Plate with a hole: order of the error in displacement', expected: 2 },
      orderOf('displacement'),
    );
    verify({ ...theory, name: 'Plate with a hole: order of the error in stress', expected: 1 }, orderOf('energy'));
  });

  it.each([0.01, 0.1, 1])('has a concentration of 3 on a polytree, with τ = %f', (stabilisation) => {
    const refinements = [{ on: { type: 'ball', centre: [0, radius], radius: 0.2 }, levels: 1 }];
    verify(
      { ...KIRSCH, name: 'Plate with a hole: stress concentration', expected: 3, tolerance: 0.05 },
      errorsAt(0.05, { refinements, stabilisation }).peak,
    );
  });
});

describe('nonlocal damage', () => {
  it('follows equation 22 in uniaxial tension', () => {
    const stretch = (x) => stage([...HELD_LEFT, { on: 'xmax', x }]);
    const materials = { body: beamConcrete(40) };
    const model = solve(
      polygonal({ materials, stages: [stretch(9e-4), stretch(0.01)], accuracy: { energyTolerance: 1 } }),
    );
    verify({ ...LAW, name: 'Uniaxial tension: peak, MPa', expected: 1.8, within: 5e-6 }, model.curve('load')[1] / 4);
    verify(
      { ...LAW, name: 'Uniaxial tension: stress at a strain of 0.001, MPa', expected: 1.3786, within: 5e-5 },
      readings(model).load / 4,
    );
    verify(
      { ...LAW, name: 'Uniaxial tension: damage at a strain of 0.001', expected: 0.93107, within: 5e-6 },
      model.field('damage')[0],
    );
    verify(
      { ...EXACT, name: 'Uniaxial tension: nonlocal strain', expected: 1e-3, within: 5e-9 },
      model.field('nonlocalStrain')[0],
    );
    const work = 1.8 * (4.5e-5 + 0.02 * 9.1e-4 + (0.98 * (1 - Math.exp(-0.273))) / 300);
    verify(
      { ...LAW, name: 'Uniaxial tension: dissipated and stored energy, N mm', expected: 40 * work, tolerance: 1e-5 },
      model.energies.dissipated + model.energies.elastic,
    );
  });

  it('has the tangent that finite differences give', () => {
    const system = polygonSystem(
      polygonal({ materials: { body: beamConcrete(3) } }, { refinements: [{ on: box([3, 0], [6, 2.5]) }] }),
    );
    system.restore();
    const random = seededRandom(3);
    const [u, v] = [0, 1].map(() => new Float64Array(system.matrix.size).map(() => 1e-3 * random()));
    const forceAt = (step) => {
      const force = new Float64Array(u.length);
      system.evaluate(
        u.map((value, at) => value + step * v[at]),
        force,
      );
      return force;
    };
    const [ahead, behind] = [1e-6, -1e-6, 0].map(forceAt);
    const product = new Float64Array(u.length);
    system.linearise(new Uint8Array(u.length / 2));
    system.matrix.multiply(v, product);
    system.addCorrection(v, product, 1);
    expect(system.isLoading()).toBe(true);
    product.forEach((value, at) => expect(value).toBeCloseTo((ahead[at] - behind[at]) / 2e-6, 4));
  });

  it('refines ahead of the damage, peaks as a fine mesh does, and resumes to the same bits', () => {
    const beam = (size, method) =>
      threePointBeam({ notchDepth: 50, radius: 12, size, deflection: 0.168, steps: 7, method });
    const model = solve(beam(20, { adaptivity: {} }));
    const { curve, analysis, field } = model;
    expect(analysis.topology).toBeGreaterThan(1);
    const { volumes, volumeStart, pointCounts } = new PolygonGeometry(analysis.mesh, 1, 0.1);
    const damaged = [...field('damage').keys()].filter((at) => field('damage')[at] > 0);
    const areas = damaged.map((at) =>
      volumes.subarray(volumeStart[at], volumeStart[at] + pointCounts[at]).reduce((a, b) => a + b),
    );
    expect(Math.max(...areas)).toBeLessThanOrEqual(16);
    expect(areas.length).toBeGreaterThan(10);
    expect(relativeError(Math.max(...curve('load')), Math.max(...solve(beam(4)).curve('load')))).toBeLessThan(0.02);
    expect(expectResumed(model).stopped.topology).toBeLessThan(analysis.topology);
  });

  it('carries a platen and an earlier stage over to the finer mesh', () => {
    const changes = {
      materials: { body: beamConcrete(3) },
      platens: [{ on: 'xmax', contact: 'frictionless' }],
      stages: [4e-4, 8.8e-4].map((x) => stage([...HELD_LEFT, { on: 'xmax', x }], { type: 'displacement', steps: 4 })),
    };
    const model = solve(polygonal(changes, { adaptivity: { size: 1.2 } }));
    expect(model.analysis.topology).toBeGreaterThan(0);
    model.curve('load').forEach((load, step) => expect(load).toBeCloseTo(8000 * model.curve('end')[step], 5));
    expect(readings(model).end).toBeCloseTo(8.8e-4, 12);
  });
});

it('keeps a node at a point inside the body', () => {
  const model = solve(
    polygonal({ monitors: { inside: { type: 'displacement', on: point(3.3, 1.7), direction: 'x' } } }),
  );
  expect(readings(model).inside).toBeCloseTo(3.3e-4, 12);
});

it.each([
  [{ materials: { body: damage() } }, /polygons do not take this.*finite-elements/s],
  [{ mesh: { type: 'triangles', element: 'tri6', size: 2 } }, /tri6 .* is no polygon/],
])('refuses %j', (changes, message) => {
  expect(refusalOf(() => solve(polygonal(changes)))).toMatch(message);
});
