/** Cracks that must open freely, on specimens that make them stall, lock or meet. */
import { describe, expect, it } from 'vitest';
import { requireSwitch } from '../../../src-solver/project/switching/switch-method';
import { example } from '../../support/examples';
import { box, damage, plate, relativeError, solve, stage } from '../../support/models';

const [STRENGTH, ENERGY] = [3, 0.1];
const by = (method, document) => solve(requireSwitch(document, method).document);
const peakOf = (run) => Math.max(...run.curve('load'));
const imbalanceOf = ({ energies: { external, elastic, dissipated } }) => 1 - (elastic + dissipated) / external;

/** 60 wide and 80 high, pulled apart by `opening` times Gf / ft. */
function panel(corners, holes, opening) {
  const ends = [
    { on: 'ymin', x: 0, y: 0 },
    { on: 'ymax', x: 0, y: (opening * ENERGY) / STRENGTH },
  ];
  return plate({
    geometry: { type: 'polygon', vertices: corners.map((at) => ({ at })), holes },
    mesh: { type: 'triangles', size: 12, refinements: [{ on: box([0, 33], [60, 47]), size: 3 }] },
    materials: { body: damage() },
    stages: [stage(ends, { type: 'displacement', steps: 25, stepGrowth: 10 })],
    monitors: { load: { type: 'reaction', on: 'ymax', direction: 'y' } },
  });
}

const OUTLINE = [
  [0, 0],
  [60, 0],
  [60, 80],
  [0, 80],
];

/** Its notches are 10 deep, and the right one is higher by `offset`. */
const notched = (offset, opening) => {
  const notch = (edge, tip, y, way) => [
    [edge, y - way],
    [tip, y],
    [edge, y + way],
  ];
  const [a, b, c, d] = OUTLINE;
  return panel([a, b, ...notch(60, 50, 40 + offset / 2, 1), c, d, ...notch(0, 10, 40 - offset / 2, -1)], [], opening);
};

/** The specimen is much smaller than E Gf / ft², so nearly all of its ligament has the law's traction at any time. */
function expectToPart(run, ligament, opening) {
  expect(run.status).toBe('completed');
  expect(peakOf(run) / (STRENGTH * ligament)).toBeGreaterThan(0.85);
  expect(peakOf(run) / (STRENGTH * ligament)).toBeLessThan(1.05);
  expect(relativeError(run.curve('load').at(-1), STRENGTH * ligament * Math.exp(-opening))).toBeLessThan(0.3);
}

describe('a thick level set', () => {
  it.each([2, 9])('cracks on both sides of a hole of radius %i', (radius) => {
    const run = by('thick-level-set', panel(OUTLINE, [{ type: 'circle', centre: [27, 40], radius }], 1));
    expectToPart(run, 60 - 2 * radius, 1);
  });
});

describe('two cracks from sharp notches that would just miss each other', () => {
  it.each([
    ['shifted-fracture', 7],
    ['xfem', 2],
  ])('join by %s', (method, offset) => {
    const run = by(method, notched(offset, 2));
    expectToPart(run, 40, 2);
    expect(Math.abs(imbalanceOf(run))).toBeLessThan(0.05);
  });
});

describe('a beam with an offset notch', () => {
  const beam = example('compare-methods', {
    study: undefined,
    'geometry.notchOffset': 45,
    'geometry.notchDepth': 45,
    mesh: { type: 'triangles', size: 20, refinements: [{ on: box([-8, 38], [53, 100]), size: 5 }] },
    'stages.0.control.steps': 20,
  });

  it('opens as freely in embedded quadrilaterals as by XFEM', () => {
    const [quads, peer] = ['embedded-quad', 'xfem'].map((method) => by(method, beam));
    expect(quads.warnings).toEqual([]);
    expect(relativeError(peakOf(quads), peakOf(peer))).toBeLessThan(0.06);
    expect(Math.abs(quads.curve('load').at(-1) - peer.curve('load').at(-1))).toBeLessThan(0.05 * peakOf(peer));
    expect(Math.abs(imbalanceOf(quads))).toBeLessThan(0.03);
  });

  it('has dissipated by shifted fracture what the laws have, and its balance lacks the rest', () => {
    const { steps, analysis, energies } = by('shifted-fracture', beam);
    const last = (name) => steps.at(-1).extras[analysis.extraColumns.indexOf(`crack.${name}`)];
    expect(relativeError(energies.dissipated, last('dissipated'))).toBeLessThan(1e-9);
    expect(Math.abs(imbalanceOf({ energies }))).toBeLessThan(0.05);
    expect(imbalanceOf({ energies })).toBeCloseTo(last('energyError') / energies.external, 2);
  });
});
