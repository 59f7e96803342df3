import { describe, expect, it } from 'vitest';
import { column, cracking, expectNear, interpolate, peakOf, trace } from '../support/cracks';
import { largestError, verify } from '../support/evidence';
import { example } from '../support/examples';
import {
  bond,
  box,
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

const JOINT = { method: 'finite-elements', source: 'Closed form, for the case of Regueiro and Yu (2010)' };
const EMBEDDED = { method: 'embedded-return-mapping', source: 'Closed form, for the case of Regueiro and Yu (2010)' };
const EXACT = { method: 'finite-elements', source: 'Closed form' };

describe('rock in confined compression', () => {
  const COARSE = { 'mesh.size': 0.1 };
  const penalty = (normalStiffness) => ({
    ...COARSE,
    'materials.joint.rigid': false,
    'materials.joint.normalStiffness': normalStiffness,
  });
  const LAW = { type: 'mohr-coulomb', cohesion: 9053, frictionAngle: 30, dilationAngle: 4.985, cohesionSlip: 0.002 };
  const PLANE = { type: 'prescribed', normal: [-Math.sqrt(3), 1] };
  const embedded = (more) => ({
    interfaces: undefined,
    method: { type: 'embedded-return-mapping' },
    mesh: { type: 'structured', element: 'quad4', divisions: [1, 1] },
    materials: { sandstone: cracking(LAW, { youngsModulus: 1.5e7, poissonRatio: 0.3, ...more }) },
    regions: [{ on: 'all', material: 'sandstone' }],
  });
  const BRICK = {
    space: { type: 'solid' },
    geometry: { type: 'box', size: [0.04, 0.08, 1] },
    mesh: { type: 'structured', element: 'hex8', divisions: [1, 1, 1] },
    'stages.0.constraints': [
      { on: 'ymin', y: 0 },
      { on: 'all', z: 0 },
      { on: box([0, 0], [0, 0]), x: 0 },
    ],
  };
  const FURTHER = { 'stages.2.constraints.0.y': -0.0095, 'stages.2.control.steps': 400 };
  const slopeOf = (rows) => (rows[2].monitors[0] - rows[1].monitors[0]) / (rows[2].monitors[1] - rows[1].monitors[1]);
  function verifySoftening(origin, rows, slips, loads) {
    const [slip, load] = [rows.map(({ value }) => value), rows.map(({ monitors }) => monitors[0])];
    const errors = slips.map((at, i) => relativeError(interpolate(slip, load, at), loads[i]));
    verify(
      { ...origin, name: 'Rock in compression: largest relative error in the softening load', atMost: 0.01 },
      largestError(errors),
    );
  }

  it.each([
    ['a rigid joint', COARSE, 1, Infinity],
    [
      'a penalty joint',
      { ...penalty(1e9), 'stages.1.constraints.0.y': -0.00047, 'stages.1.control.stepGrowth': 0.03 },
      0.907,
      1e9,
    ],
  ])('on %s has the exact stiffness, onset and softening', (joint, changes, fraction, stiffness) => {
    const rows = trace(
      example('rock-compression', { ...changes, ...FURTHER }),
      (field) => field('interfaceSlip')[0] - field('jointShearStress')[0] / stiffness,
    );
    verify(
      {
        ...JOINT,
        name: `Rock with ${joint}: stiffness, N/m per metre`,
        expected: fraction * 8.242e6,
        tolerance: fraction === 1 ? 0.001 : 0.005,
      },
      slopeOf(rows),
    );
    verify(
      { ...JOINT, name: `Rock with ${joint}: peak, N per metre`, expected: 3654, tolerance: 0.002 },
      Math.max(...rows.map(({ monitors }) => monitors[0])),
    );
    verifySoftening(
      { ...JOINT, source: 'Independent integration of the law of Regueiro and Yu (2010)' },
      rows,
      [0.001, 0.002, 0.005, 0.01],
      [2022, 1662, 1326, 1162],
    );
  });

  it('has the same variables at the same slip on a rigid and on a penalty joint', () => {
    const [rigid, soft] = [
      [COARSE, Infinity],
      [penalty(1e9), 1e9],
    ].map(([changes, stiffness]) => {
      const rows = trace(
        example('rock-compression', { ...changes, 'stages.1.control.steps': 4, 'stages.2.control.steps': 100 }),
        (field) => field('interfaceSlip')[0] - field('jointShearStress')[0] / stiffness,
      );
      const slips = rows.map(({ value }) => value);
      return rows[0].extras.map((_, index) =>
        interpolate(
          slips,
          rows.map(({ extras }) => extras[index]),
          0.002,
        ),
      );
    });
    expect(rigid).toHaveLength(4);
    verify(
      {
        ...JOINT,
        source: 'Regueiro and Yu (2010)',
        name: 'Rock at a slip of 2 mm: largest relative difference between the variables of the two joints',
        atMost: 0.01,
      },
      largestError(rigid.map((value, index) => relativeError(soft[index], value))),
    );
  });

  it('is half as stiff on a soft penalty', () => {
    const document = example('rock-compression', penalty(1e8));
    verify(
      {
        ...JOINT,
        name: 'Rock with a soft penalty joint: stiffness, N/m per metre',
        expected: 0.493 * 8.242e6,
        tolerance: 0.005,
      },
      slopeOf(solve({ ...document, stages: document.stages.slice(0, 2) }).steps),
    );
  });

  it.each([
    ['a quadrilateral', {}],
    ['a brick', { ...BRICK, 'geometry.size.2': 0.08 }],
  ])('embedded in %s has the exact stiffness, onset and softening', (_, changes) => {
    const depth = changes.space ? 0.08 : 1;
    const rows = trace(
      example('rock-compression', { ...embedded({ orientation: PLANE }), ...changes }),
      (field) => field('crackSlip')[0],
    );
    for (const { monitors } of rows) monitors[0] /= depth;
    verify(
      { ...EMBEDDED, name: 'Rock in compression: stiffness, N/m per metre', expected: 8.242e6, tolerance: 0.001 },
      slopeOf(rows),
    );
    verify(
      { ...EMBEDDED, name: 'Rock in compression: peak, N per metre', expected: 3654, tolerance: 0.002 },
      Math.max(...rows.map(({ monitors }) => monitors[0])),
    );
    verifySoftening(EMBEDDED, rows, [0.001, 0.002, 0.005], [2176, 1553, 952]);
  });

  it('bifurcates after plastic flow, and takes its cohesion from the stress then', () => {
    const plasticity = { cohesion: 5000, frictionAngle: 28, dilationAngle: 5 };
    const run = solve(example('rock-compression', embedded({ plasticity, orientation: { type: 'bifurcation' } })));
    const onset = column(run, 'crack.area').findIndex((area) => area > 0);
    const [nx, ny] = run.field('crackNormal').map(Math.abs);
    expect(run.field('plasticStrain')[0]).toBeGreaterThan(0);
    const bounds = { ...EMBEDDED, source: 'The angles of Roscoe and of Coulomb' };
    verify(
      {
        ...bounds,
        name: 'Rock after plastic flow: angle of the band, degrees',
        atLeast: 45 + 5 / 2,
        atMost: 45 + 28 / 2,
      },
      (Math.atan2(nx, ny) * 180) / Math.PI,
    );
    const axial = run.curve('load')[onset] / 0.04;
    const cohesion = (axial - 20000) * nx * ny - (20000 * nx * nx + axial * ny * ny) * Math.tan(Math.PI / 6);
    expectNear(column(run, 'crack.cohesion')[onset], cohesion, 1e-3);
    expect(run.curve('load').at(-1)).toBeLessThan(0.5 * peakOf(run));
    // The unsymmetric element does work on its jump that no law accounts for, and reports it apart.
    const error = column(run, 'crack.energyError').at(-1);
    expectNear(run.energies.elastic + run.energies.dissipated + error, run.energies.external, 1e-3);
  });

  it('opens a rigid joint at its tensile strength, with no jump before', () => {
    const stages = [
      stage(
        [
          { on: 'ymin', y: 0 },
          { on: point(0, 0), x: 0 },
          { on: 'ymax', y: 8e-5 },
        ],
        { type: 'displacement', steps: 100 },
      ),
    ];
    const on = { type: 'segment', from: [0, 0.04], to: [0.04, 0.04] };
    const rows = trace(
      example('rock-compression', { ...COARSE, stages, 'interfaces.fracture.on': on }),
      (field) => field('interfaceOpening')[0],
    );
    const stress = rows.map(({ monitors }) => -monitors[0] / 0.04);
    verify(
      { ...JOINT, name: 'Rigid rock joint: tensile strength, Pa', expected: 15680, tolerance: 0.002 },
      Math.max(...stress),
    );
    expect(Math.abs(rows[90].value)).toBeLessThan(1e-6 * 8e-5);
    expect(rows[100].value).toBeGreaterThan(1e-6);
  });
});

describe('interfaces', () => {
  const joined = (interfaces, material, changes = {}) =>
    plate({
      interfaces,
      materials: { body: elastic(30000, 0), joint: material },
      regions: [
        { on: 'all', material: 'body' },
        { on: 'all', material: 'joint' },
      ],
      ...changes,
    });
  const SPRING = bond({ penaltyStiffness: 1000, tensileStrength: 100 });
  const ACROSS = { cut: { on: { type: 'segment', from: [4, 0], to: [4, 4] } } };

  it.each([
    ['on a surface', ACROSS, 1],
    ['around elements', { cut: { on: box([2, 0], [6, 4]), where: 'around' } }, 2],
    ['between all elements', { cut: { on: 'all', where: 'between' } }, 4],
  ])('%s act as springs in series, and take no load meant for the surface', (where, interfaces, count) => {
    const stages = [stage(HELD_LEFT, undefined, { loads: [{ type: 'traction', on: 'xmax', x: 1 }] })];
    const mesh = { type: 'structured', element: 'quad4', divisions: [5, 4] };
    verify(
      {
        ...EXACT,
        name: `Interfaces ${where}, as springs in series: elongation, mm`,
        expected: 10 / 30000 + count / 1000,
        tolerance: 1e-6,
      },
      solve(joined(interfaces, SPRING, { stages, mesh }))
        .curve('end')
        .at(-1),
    );
  });

  it('leave the node at the end of a cut whole', () => {
    const { mesh } = prepare(joined({ cut: { on: { type: 'segment', from: [4, 0], to: [4, 2] } } }, SPRING));
    expect(mesh.coordinates.length / 3).toBe(19);
  });

  it('are refused where the mesh has no face', () => {
    const on = { type: 'segment', from: [0, 0], to: [2, 2] };
    expect(refusalOf(() => prepare(joined({ cut: { on } }, SPRING)))).toMatch(
      /interfaces.cut.on: no face between two elements/,
    );
  });

  it('follow a snap-back of a plastic joint under dissipation control', () => {
    const joint = {
      type: 'joint',
      normalStiffness: 1e4,
      law: { type: 'tensile', tensileStrength: 3, fractureEnergy: 0.1 },
    };
    const stages = [
      stage(
        [...HELD_LEFT, { on: 'xmax', x: 0.1 }],
        { type: 'dissipation', increment: 0.004 },
        { stopWhen: { belowPeak: 0.1 } },
      ),
    ];
    const run = solve(joined(ACROSS, joint, { stages, materials: { body: elastic(300, 0), joint } }));
    const [load, end] = ['load', 'end'].map((name) => run.curve(name));
    expect(run.status).toBe('completed');
    expect(end[load.findLastIndex((value) => value > 6)]).toBeLessThan(0.8 * end[1]);
    const endAt = (force) => (force / 4) * (10 / 300 + 1e-4) - (0.1 / 3) * Math.log(force / 12);
    const errors = load.map((force, step) => relativeError(end[step], endAt(force))).slice(1);
    verify(
      { ...EXACT, name: 'Plastic joint that snaps back: largest relative error in elongation', atMost: 0.002 },
      largestError(errors),
    );
  });

  it('release the shear of a cracking brick gradually', () => {
    const held = [{ on: box([0, 0], [2, 4]), x: 0, y: 0 }];
    const stages = [
      stage([...held, { on: 'xmax', x: 0, y: 2e-4 }]),
      stage([{ on: 'xmax', x: 0.3 }], { type: 'displacement', steps: 60 }),
    ];
    const monitors = { load: { type: 'reaction', on: 'xmax', direction: 'y' } };
    const shear = solve(joined(ACROSS, example('masonry-wall').materials.split, { stages, monitors }))
      .curve('load')
      .slice(1);
    expect(shear.every((value, step) => value > 0 && (step === 0 || value < shear[step - 1]))).toBe(true);
    expect(shear.at(-1)).toBeLessThan(1e-3 * shear[0]);
  });
});

it('Drucker–Prager fitted to plane strain collapses at the load of Mohr–Coulomb', () => {
  const cone = { cohesion: 2, frictionAngle: 30, dilationAngle: 30, fit: 'plane-strain' };
  const materials = { body: { ...elastic(), type: 'drucker-prager', ...cone } };
  const stages = [stage([...HELD_LEFT, { on: 'xmax', x: -0.05 }], { type: 'displacement', steps: 20 })];
  const { curve, energies } = solve(plate({ space: { type: 'plane-strain' }, materials, stages }));
  verify(
    {
      ...EXACT,
      name: 'Drucker–Prager in plane strain: collapse stress of Mohr–Coulomb, MPa',
      expected: 4 * Math.sqrt(3),
      tolerance: 1e-3,
    },
    -curve('load').at(-1) / 4,
  );
  expectNear(energies.elastic + energies.dissipated, energies.external, 1e-4);
});

describe('the wall generator', () => {
  const wall = (changes) => example('masonry-wall', { 'mesh.size': 110, 'mesh.element': 'quad4', ...changes });

  it('lays a running bond', () => {
    const { groups } = prepare(wall()).mesh;
    const counts = ['bed_joints', 'head_joints', 'brick_cracks'].map((name) => groups.get(name).interfaces.length);
    expect(counts).toEqual([17 * 9, 16 * 4, 16 * 4]);
  });

  it('keeps its precompression when the top is held, also around an opening', () => {
    const changes = {
      'geometry.openings': [{ min: [330, 310], max: [660, 682] }],
      'stages.1.constraints.0.x': 0,
      'stages.1.control.steps': 1,
    };
    verify(
      { ...EXACT, name: 'Masonry wall with an opening: precompression, N', expected: 29700, tolerance: 1e-3 },
      solve(wall(changes)).curve('weight').at(-1),
    );
  });

  it('refuses an opening outside the wall', () => {
    expect(refusalOf(() => prepare(wall({ 'geometry.openings': [{ min: [900, 0], max: [1100, 124] }] })))).toMatch(
      /is not within the wall/,
    );
  });
});
