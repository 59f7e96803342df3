import { describe, expect, it } from 'vitest';
import { run as runCommand, writeProject } from '../support/command';
import { example } from '../support/examples';
import { box, point, solve, stage } from '../support/models';

const zonesOf = ({ steps }) => steps.map(({ extras }) => extras[0]);

describe('the V-notched bar', () => {
  /** The displacement at which it has lost half its load. */
  function failureOf(viscosity, bandWidth) {
    const document = example('tls-v-notched-bar');
    Object.assign(document.method, { bandWidth, loading: { ...document.method.loading, viscosity } });
    document.stages[0].stopWhen.belowPeak = 0.5;
    const run = solve(document);
    expect(run.reason).toMatch(/fell below/);
    return run.curve('displacement').at(-1);
  }

  it('fails later with more viscosity, or a narrower band', () => {
    const base = failureOf(15, 0.6);
    expect(failureOf(30, 0.6)).toBeGreaterThan(base);
    expect(failureOf(15, 0.4)).toBeGreaterThan(base);
  });
});

describe('grooved shear', () => {
  it('joins inclined cracks, and loses its load without oscillating', () => {
    const run = solve(example('tls-grooved-shear'));
    const loads = run.curve('load');
    const peak = Math.max(...loads);
    const falling = loads.slice(loads.indexOf(peak));
    expect(run.reason).toMatch(/fell below/);
    expect(Math.max(...zonesOf(run))).toBeGreaterThanOrEqual(3);
    expect(zonesOf(run).at(-1)).toBe(1);
    expect(Math.max(...falling.slice(1).map((load, index) => load - falling[index]))).toBeLessThan(0.01 * peak);
  });

  it('is stiffer without the groove', () => {
    const { method } = example('tls-grooved-shear');
    const [grooved, flat] = [method.thicknessProfile, undefined].map(
      (thicknessProfile) =>
        solve(example('tls-grooved-shear', { method: { ...method, thicknessProfile, maxSteps: 1 } })).curve('load')[1],
    );
    expect(flat).toBeGreaterThan(1.2 * grooved);
  });
});

/** Stand-ins for the plastic cases of Mororó and van der Meer (2021), much reduced. */
const { core, interphase, rail } = example('tls-grooved-shear').materials;
const viscous = (bandWidth, duration, more) => ({
  type: 'thick-level-set',
  bandWidth,
  crack: { type: 'lips' },
  loading: { type: 'viscous', viscosity: 5, duration },
  ...more,
});
const monitorsOf = (on, direction) => ({
  load: { type: 'reaction', on, direction },
  displacement: { type: 'displacement', on, direction },
});

const notchedShear = example('tls-grooved-shear', {
  geometry: {
    type: 'polygon',
    vertices: [
      [0, 0],
      [30, 0],
      [30, 30],
      [0, 30],
      [0, 15.5],
      [14, 15.5],
      [15, 15],
      [14, 14.5],
      [0, 14.5],
    ],
  },
  groups: { pushed: { type: 'segment', from: [0, 15.5], to: [0, 30] } },
  mesh: { type: 'triangles', size: 2, refinements: [{ on: box([12, 5], [26, 18]), size: 0.5 }] },
  method: viscous(2, 24, { nucleation: { on: box([13, 13], [17, 17]) } }),
  materials: { core },
  regions: [{ on: 'all', material: 'core' }],
  stages: [
    stage(
      [
        { on: 'ymin', x: 0, y: 0 },
        { on: 'pushed', x: 1.2, y: 0 },
      ],
      { type: 'displacement', steps: 24 },
    ),
  ],
  monitors: monitorsOf('pushed', 'x'),
});

const endNotchedFlexure = example('tls-grooved-shear', {
  geometry: {
    type: 'polygon',
    vertices: [
      [0, 0],
      [40, 0],
      [40, 8],
      [0, 8],
      [0, 4.2],
      [8, 4.2],
      [8, 3.8],
      [0, 3.8],
    ],
  },
  mesh: { type: 'triangles', size: 0.8, refinements: [{ on: box([7, 2.6], [20, 5.4]), size: 0.18 }] },
  method: viscous(0.6, 100, {
    nucleation: { on: box([7.5, 3.7], [15, 4.3]), spacing: 1.5 },
    thicknessProfile: { points: [1, 0.45, 0.3, 0.45, 1].map((factor, index) => ({ at: 2.8 + 0.6 * index, factor })) },
  }),
  materials: { core, interphase, rail },
  regions: [
    { on: 'all', material: 'rail' },
    { on: box([0, 2.8], [40, 5.2]), material: 'interphase' },
    { on: box([0, 3.4], [40, 4.6]), material: 'core' },
  ],
  stages: [
    stage(
      [
        { on: point(0, 0), x: 0, y: 0 },
        { on: point(0, 8), y: 0 },
        { on: point(40, 0), y: 0 },
        { on: box([19, 8], [21, 8]), y: -0.55 },
      ],
      { type: 'displacement', steps: 50 },
    ),
  ],
  monitors: monitorsOf(box([19, 8], [21, 8]), '-y'),
});

it('starts zones ahead of the crack in end-notched flexure, which merge with it', () => {
  const zones = zonesOf(solve(endNotchedFlexure));
  expect(Math.max(...zones)).toBeGreaterThanOrEqual(3);
  expect(zones.at(-1)).toBeLessThan(Math.max(...zones));
});

it.each([
  ['the notched plate', example('tls-notched-plate'), ['--set', 'method.maxSteps=50']],
  ['plastic shear', notchedShear, []],
])('gives one curve for %s on 1, 2 and 4 threads', (_, document, args) => {
  const [one, ...others] = ['1', '2', '4'].map(
    (threads) => runCommand(writeProject(document), '--threads', threads, ...args).history,
  );
  expect(one.load.at(-1)).toBeLessThan(Math.max(...one.load));
  for (const history of others) expect(history).toEqual(one);
});
