import { describe, expect, it } from 'vitest';
import { peakOf } from '../support/cracks';
import { largestError, verify } from '../support/evidence';
import { box, HELD_LEFT, refusalOf, relativeError, solve, stage } from '../support/models';
import { bending, crackingBeam, strainError, uniformPlate } from '../support/multiscale';

const EXACT = { method: 'adaptive-multiscale', source: 'Closed form' };

const CORNER = [{ on: box([20, 10], [40, 30]) }];
const STRAINS = [1e-4, -2e-5];
const CONSTRAINTS = { type: 'constraint-equations' };
const MORTAR = { type: 'mortar' };
const TRIANGLES = { type: 'triangles', element: 'tri6', size: 9 };
const fractions = ({ steps }) => steps.map(({ extras }) => extras[0]);

function verifyUniform(where, result) {
  verify(
    { ...EXACT, name: `Uniform stress ${where}: reaction, N`, expected: 90, tolerance: 1e-8 },
    result.curve('load')[1],
  );
  verify(
    { ...EXACT, name: `Uniform stress ${where}: largest relative error in displacement`, atMost: 1e-8 },
    strainError(result, STRAINS),
  );
}

describe('a uniform stress', () => {
  it.each([
    [CONSTRAINTS, undefined],
    [CONSTRAINTS, { type: 'structured', element: 'quad4', divisions: [4, 3] }],
    [CONSTRAINTS, TRIANGLES],
    [MORTAR, undefined],
    [MORTAR, TRIANGLES],
    [MORTAR, { ...TRIANGLES, element: 'tri3' }],
    [{ type: 'mortar', multipliers: 'fine' }, undefined],
  ])('crosses a coupling with a corner: %j, %j', (coupling, mesh) => {
    const result = solve(uniformPlate({ coupling, resolved: CORNER }, mesh && { mesh }));
    verifyUniform(`across a corner, by ${coupling.type}`, result);
  });

  // The multipliers can be exact only where σ · ∇α is constant, so the overlap is a straight strip.
  it.each([
    ['l2', 'linear'],
    ['l2', 'distance'],
    ['h1', 'linear'],
  ])('crosses an Arlequin overlap: %s, %s', (norm, weight) => {
    const method = {
      coupling: { type: 'arlequin', norm, weight },
      elementSize: 4,
      resolved: [{ on: box([30, 0], [40, 30]) }],
    };
    const result = solve(uniformPlate(method));
    verifyUniform('across an Arlequin overlap', result);
  });

  it.each([
    ['a displacement', CONSTRAINTS, {}],
    ['a displacement', MORTAR, { mesh: TRIANGLES }],
    ['a platen', MORTAR, { platens: [{ on: 'xmax', contact: 'frictionless', rotates: true }] }],
    [
      'a traction',
      CONSTRAINTS,
      { stages: [stage(HELD_LEFT, { type: 'load', steps: 4 }, { loads: [{ type: 'traction', on: 'xmax', x: 3 }] })] },
    ],
    [
      'a second stage',
      CONSTRAINTS,
      {
        stages: [0.002, 0.004].map((x) => stage([...HELD_LEFT, { on: 'xmax', x }], { type: 'displacement', steps: 2 })),
      },
    ],
  ])('from %s stays as it is while patches appear, grow and merge: %j', (_, coupling, changes) => {
    const stages = [stage([...HELD_LEFT, { on: 'xmax', x: 0.004 }], { type: 'displacement', steps: 4 })];
    const result = solve(
      uniformPlate({ coupling, triggerStress: 2.5, patchSize: 14, elementSize: 2.5 }, { stages, ...changes }),
    );
    expect(fractions(result).map((fraction) => Number(fraction.toFixed(9)))).toEqual([0, 0, 0, 0, 1]);
    expect(result.analysis.topology).toBeGreaterThan(2);
    const errors = result.curve('load').map((load, step) => load - 22.5 * step);
    verify(
      { ...EXACT, name: 'Growing patches: largest error in the reaction, N', atMost: 90e-8 },
      largestError(errors),
    );
    verify(
      { ...EXACT, name: 'Growing patches: work, N mm', expected: 0.18, tolerance: 1e-8 },
      result.energies.external,
    );
    verify(
      { ...EXACT, name: 'Growing patches: largest relative error in displacement', atMost: 1e-8 },
      strainError(result, STRAINS),
    );
  });
});

it('does not take the drop of load at an adaptation for failure', () => {
  const { materials } = uniformPlate();
  const stopWhen = { belowPeak: 0.95 };
  const stages = [stage([...HELD_LEFT, { on: 'xmax', x: 0.004 }], { type: 'displacement', steps: 4 }, { stopWhen })];
  const tooStiff = { ...materials, concrete: { ...materials.concrete, youngsModulus: 36000 } };
  const result = solve(uniformPlate({ triggerStress: 3, elementSize: 4 }, { stages, materials: tooStiff }));
  expect(result.reason).toBe('all stages are done');
  verify(
    { ...EXACT, name: 'Coarse mesh too stiff: reaction once resolved, N', expected: 90, tolerance: 1e-8 },
    result.curve('load')[4],
  );
});

it('stops clearly when a patch reaches a support that is being let go of', () => {
  const stages = [
    stage([...HELD_LEFT, { on: 'xmax', x: 0.002 }]),
    stage([{ on: 'xmax', x: 'free' }], { type: 'load', steps: 4 }, { loads: [{ type: 'traction', on: 'xmax', x: 3 }] }),
  ];
  expect(refusalOf(() => solve(uniformPlate({ triggerStress: 2.5, elementSize: 4 }, { stages })))).toMatch(
    /^stages.1.constraints: a patch has reached the support.*method.resolved/,
  );
});

describe('a crack that outgrows its patch', () => {
  let known;
  const reference = () => (known ??= solve(crackingBeam({ resolved: [{ on: box([-40, 0], [40, 48]) }] })));

  it.each([
    ['constraint equations', {}],
    ['mortar', { coupling: MORTAR, elasticWidth: 0 }],
    ['the energy indicator', { indicator: { type: 'energy' } }],
    ['a watched bond', { watchesBond: true }],
  ])('takes the path of a beam resolved from the start, with %s', (_, method) => {
    const result = solve(crackingBeam(method));
    expect(result.status).toBe('completed');
    expect(result.analysis.topology).toBeGreaterThan(1);
    expect(relativeError(peakOf(result), peakOf(reference()))).toBeLessThan(0.03);
    expect(relativeError(result.energies.external, reference().energies.external)).toBeLessThan(0.1);
    const { external, elastic: stored, dissipated } = result.energies;
    expect(Math.abs(external - stored - dissipated)).toBeLessThan(0.01 * external);
    const [zones, damages] = ['zone', 'damage'].map(result.field);
    expect(damages.filter((_, element) => zones[element] < 3).every((value) => value === 0)).toBe(true);
  });

  it.each([
    { type: 'gauge', monitor: 'cmod', target: 0.06, steps: 16 },
    { type: 'dissipation', increment: 0.5 },
    { type: 'arc-length', firstStep: 0.4 },
  ])('is followed past the peak by $type control', (control) => {
    const result = solve(
      crackingBeam({}, { stages: [bending(control, { stopWhen: { monitor: 'load', belowPeak: 0.6 } })] }),
    );
    expect(result.reason).toMatch(/fell below/);
    expect(result.analysis.topology).toBeGreaterThan(1);
    expect(relativeError(peakOf(result), peakOf(reference()))).toBeLessThan(0.05);
    const dissipated = result.steps.map(({ energies }) => energies.dissipated);
    expect(dissipated.every((value, step) => step === 0 || value >= dissipated[step - 1])).toBe(true);
  });
});

it('refuses what it cannot solve, before the run', () => {
  const refusal = (method, changes) => refusalOf(() => solve(crackingBeam(method, changes)));
  const { regions } = crackingBeam();
  expect(refusal({}, { aggregates: undefined })).toMatch(/^aggregates: is missing/);
  expect(refusal({ elasticWidth: 8 })).toMatch(/^method.elasticWidth: it covers the border zone/);
  expect(refusal({}, { regions: regions.slice(0, 3) })).toMatch(
    /interfaces have no material.*Add a region on "interfaces"/,
  );
  expect(refusal({}, { regions: [...regions, { on: 'all', material: 'mortar' }] })).toMatch(
    /the coarse mesh must be elastic/,
  );
  expect(refusal({ coupling: { type: 'arlequin' } })).toMatch(/^method.resolved: is empty/);
  expect(refusal({ coupling: { type: 'arlequin' }, resolved: [{ on: box([-5, 10], [5, 20]) }] })).toMatch(
    /is for elastic models/,
  );
  const pulled = [stage(HELD_LEFT, undefined, { loads: [{ type: 'traction', on: 'ymax', y: 1 }] })];
  expect(
    refusalOf(() => solve(uniformPlate({ coupling: { type: 'arlequin' }, resolved: CORNER }, { stages: pulled }))),
  ).toMatch(/acts where the two scales overlap/);
});
