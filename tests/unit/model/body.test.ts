import { describe, expect, it } from 'vitest';
import { SaturatedSystem } from '../../../src-solver/drivers/flow/saturated-system';
import { InertialSystem } from '../../../src-solver/drivers/newmark/inertial-system';
import { NewmarkAnalysis } from '../../../src-solver/drivers/newmark/newmark-analysis';
import { StaticAnalysis } from '../../../src-solver/drivers/static/static-analysis';
import { Ties } from '../../../src-solver/fem/constraints/ties';
import { ReservedNodes } from '../../../src-solver/fem/cracks/reserved-nodes';
import { BlockMatrix } from '../../../src-solver/linear/block-matrix';
import { nodeCount, positionOf } from '../../../src-solver/mesh/mesh';
import { Body } from '../../../src-solver/model/body';
import { loadSystem } from '../../../src-solver/model/static-model';
import { TiedSystem } from '../../../src-solver/model/tied-system';
import { requireProject } from '../../../src-solver/project/validate';
import { elastic, HELD_LEFT, plate, prepare } from '../../support/models';

const { project, context, mesh, system } = prepare(plate({ materials: { body: elastic(30000, 0) } }));
const count = nodeCount(mesh);
const nodeAt = (x, y) => [...Array(count).keys()].find((node) => String(positionOf(mesh, node)) === `${x},${y}`);
const bodyOf = (parts, more = {}) => new Body({ mesh, elastic: system.matrix, parts, fields: () => [], ...more });
const cliquesOf = (pairs) => ({
  start: Int32Array.from([0, ...pairs.map((_, index) => 2 * index + 2)]),
  nodes: Int32Array.from(pairs.flat()),
});

/** Springs along x. */
const springs = (pairs, stiffness) => ({
  couplings: cliquesOf(pairs),
  addForces(u, force) {
    for (const [a, b] of pairs) {
      force[2 * a] += stiffness * (u[2 * a] - u[2 * b]);
      force[2 * b] += stiffness * (u[2 * b] - u[2 * a]);
    }
  },
  addToMatrix(matrix) {
    const dense = Float64Array.of(1, 0, -1, 0, 0, 0, 0, 0, -1, 0, 1, 0, 0, 0, 0, 0).map((entry) => stiffness * entry);
    for (const pair of pairs) matrix.addClique(Int32Array.from(pair), 0, 2, dense);
  },
});

describe('a body', () => {
  it.each([
    [['repeat', 'refuse'], 'refuse'],
    [['refuse', 'rebuild'], 'refuse'],
    [['repeat', 'rebuild', 'accept'], 'rebuild'],
    [['accept', 'repeat'], 'repeat'],
    [[], 'accept'],
  ])('makes of the reviews %j the most severe, and asks every part', (reviews, expected) => {
    const asked = [];
    const body = bodyOf(reviews.map((review) => ({ review: () => (asked.push(review), review) })));
    expect([body.capabilities.growth.review(), asked]).toEqual([expected, reviews]);
  });

  it('has the columns of all its parts', () => {
    const columns = (names, values) => ({ extras: { names, read: () => values } });
    const { extras } = bodyOf([columns(['a', 'b'], [1, 2]), {}, columns(['c'], [3])]).capabilities;
    expect([extras.names, extras.read()]).toEqual([
      ['a', 'b', 'c'],
      [1, 2, 3],
    ]);
  });

  it('numbers in a checkpoint only the parts that have no prefix of their own', () => {
    const state = { x: new Float64Array(1) };
    const body = bodyOf([{ state, statePrefix: '' }, {}, { state }, { state }]);
    expect(Object.keys(body.state)).toEqual(['x', 'part0.x', 'part1.x']);
  });

  it('carries load through a part that joins distant nodes by an unknown of its own', () => {
    const bar = springs(
      [
        [nodeAt(0, 2), count],
        [count, nodeAt(10, 2)],
      ],
      4000,
    );
    const ownNodes = { first: count, capacity: 1, couplings: bar.couplings, fixedUnknowns: [] };
    const model = loadSystem(project, bodyOf([{ ...bar, couplings: undefined, ownNodes }]), context.warn);
    const analysis = new StaticAnalysis(project, model, context.backend, context.stopwatch);
    const last = [...analysis.run()].findLast(({ type }) => type === 'step');
    // E A / L = 12000 beside two springs in series, times the displacement of 0.001.
    expect(last.monitors[0]).toBeCloseTo(12 + 2, 8);
    expect(analysis.path.u[2 * count]).toBeCloseTo(0.0005, 12);
    expect(analysis.unknowns).toBe(2 * count + 1);
  });

  it('refuses own nodes that overlap', () => {
    const parts = [0, 1].map(() => ({ ownNodes: new ReservedNodes(mesh, 2) }));
    expect(() => bodyOf(parts)).toThrow(/next free node/);
  });
});

describe('a block outside the pattern', () => {
  const matrix = BlockMatrix.coupling(1, 4, [cliquesOf([[0, 2]])]);

  it.each([
    [0, 1],
    [0, 3],
    [1, 2],
    [3, 4],
    [4, 5],
  ])('cannot be added to or found: %i, %i', (row, column) => {
    const dense = Float64Array.of(0, 1, 1, 0);
    expect(() => matrix.addClique(Int32Array.of(row, column), 0, 2, dense)).toThrow(/has no block/);
    expect(() => matrix.slotOf(row, column)).toThrow(/has no block/);
    expect([...matrix.values]).toEqual([0, 0, 0, 0, 0]);
  });

  it('cannot come from another matrix', () => {
    expect(() => matrix.addScaled(1, BlockMatrix.coupling(1, 4, [cliquesOf([[1, 2]])]))).toThrow(/has no block/);
  });

  it('cannot come from a part that has not declared its couplings', () => {
    const body = bodyOf([{ ...springs([[nodeAt(0, 2), nodeAt(10, 2)]], 1), couplings: undefined }]);
    expect(() => body.assemble()).toThrow(/has no block/);
  });
});

function watchedPart() {
  const seen = {};
  const part = {
    ownNodes: new ReservedNodes(mesh, 3),
    constrain: (flags) => (seen.constrained = flags.reduce((sum, flag) => sum + flag, 0)),
    addCorrection() {},
    review: () => 'accept',
    hasPendingCrack: () => true,
    openingGauge: () => ({ weights: new Float64Array(2 * count + 6), step: 7 }),
    moveTo: (progress) => (seen.progress = progress),
    trialWork: () => 5,
    forcing: 0.25,
    hasOutgrownMatrix: () => true,
    unloadsPlastically: true,
    extras: { names: ['own'], read: () => [9] },
  };
  return { part, seen };
}

function unitMass(matrix) {
  for (let unknown = 0; unknown < matrix.size; unknown++) matrix.values[matrix.diagonalOf(unknown)] = 1;
  return matrix;
}

describe.each([
  ['ties', (body) => new TiedSystem(body, new Ties({ ...mesh, coordinates: new Float64Array(3 * count + 9) }))],
  ['inertia', (body) => new InertialSystem(body, unitMass(body.matrix.withSamePattern()), context.backend)],
  ['a fluid', (body) => new SaturatedSystem(Object.assign(body, { isCoupled: true }), { fixed: [] })],
])('a body seen through %s', (_, wrap) => {
  it('keeps every capability', () => {
    const { part, seen } = watchedPart();
    const readerFor = () => undefined;
    const { capabilities } = wrap(bodyOf([{ ...part, review: () => 'rebuild' }], { readerFor }));
    const { growth, time, hints, unknowns, extras } = capabilities;
    time.moveTo(1.5);
    unknowns.constrain(new Uint8Array(2 * count + 6).fill(1, 0, 4));
    expect(seen).toEqual({ progress: 1.5, constrained: 4 });
    expect([growth.review(), growth.hasPendingCrack(), growth.openingGauge().step]).toEqual(['rebuild', true, 7]);
    expect([hints.forcing, hints.hasOutgrownMatrix(), hints.unloadsPlastically]).toEqual([0.25, true, true]);
    expect([time.trialWork(), unknowns.reservedCount, unknowns.idleUnknowns]).toEqual([5, 3, 6]);
    expect([extras.read(), capabilities.readerFor]).toEqual([[9], readerFor]);
  });

  it('follows a new pattern', () => {
    const [from, to] = [nodeAt(0, 2), nodeAt(10, 2)];
    const part = { ...watchedPart().part, ...springs([], 1) };
    const wrapped = wrap(bodyOf([part]));
    Object.assign(part, springs([[from, to]], 11));
    wrapped.assemble();
    const { matrix } = wrapped;
    expect(matrix.values[4 * matrix.slotOf(Math.min(from, to), Math.max(from, to))]).toBe(-11);
  });
});

it('tells the parts of a body in motion its constraints and its time', () => {
  const { part, seen } = watchedPart();
  const stages = [{ type: 'dynamic', duration: 1, steps: 2, constraints: [...HELD_LEFT, { on: 'xmax', x: 0.001 }] }];
  const dynamic = requireProject(plate({ materials: { body: { ...elastic(), density: 1e-9 } }, stages }));
  const body = bodyOf([{ ...part, ownNodes: undefined }], { mass: unitMass });
  Array.from(new NewmarkAnalysis(dynamic, body, context).run());
  // Three nodes at each end along x, and one along y.
  expect(seen).toEqual({ constrained: 7, progress: 1 });
});
