import { describe, expect, it } from 'vitest';
import { bandLayers } from '../../../src-renderer/results/band-layers';
import { PALETTES } from '../../../src-renderer/viewport/scene';
import { analysisOf, bodyOf, follow, LIPS, PEAK, pull, resin, SIZE, square, strip } from '../../support/level-set';
import { damage, refusalOf, relativeError, solve } from '../../support/models';

const spokes = (radius, length) =>
  [90, 210, 330].map((angle) => ({
    at: [5, 5],
    to: [5 + length * Math.cos((angle * Math.PI) / 180), 5 + length * Math.sin((angle * Math.PI) / 180)],
    radius,
  }));

/** The forces when each piece moves by what `motionAt` gives for a place in it. */
function forcesOf(body, { triangles, points }, motionAt) {
  const { matrix } = body;
  const [u, force] = [new Float64Array(matrix.size), new Float64Array(matrix.size)];
  for (let node = 0; node < triangles.nodeCount; node++)
    u.set(motionAt(triangles.x(node), triangles.y(node), node), 2 * node);
  const { nodes, slots, elements, places, isGap, volumes } = points.arrays;
  const largest = new Map();
  for (let point = 0; point < points.count; point++) {
    for (let k = 0; k < 3 && !isGap[point]; k++) {
      const [host, reserved] = [nodes[slots * point + k], nodes[slots * (point + 1) - 3 + k]];
      if (reserved < 0 || volumes[point] < (largest.get(reserved) ?? 0)) continue;
      largest.set(reserved, volumes[point]);
      const motion = motionAt(...triangles.positionIn(elements[point], places, 3 * point));
      u.set([motion[0] - u[2 * host], motion[1] - u[2 * host + 1]], 2 * reserved);
    }
  }
  body.evaluate(u, force);
  return force;
}

describe('the level set', () => {
  it('stays a distance as a disc grows, and never falls', () => {
    const { levelSet, triangles } = bodyOf(square([{ at: [5, 5], radius: 1 }], LIPS)).damage;
    for (let step = 0; step < 20; step++) {
      const before = levelSet.phi.slice();
      levelSet.advance(levelSet.front.x.map(() => 0.1));
      levelSet.reinitialise();
      expect(before.every((value, node) => value <= 0 || levelSet.phi[node] >= value)).toBe(true);
    }
    const errors = levelSet.reached.map((node) =>
      Math.abs(levelSet.phi[node] - 3 + Math.hypot(triangles.x(node) - 5, triangles.y(node) - 5)),
    );
    expect(Math.max(...errors)).toBeLessThan(SIZE / 4);
    const { x, y } = levelSet.front;
    levelSet.reinitialise();
    expect([levelSet.front.x, levelSet.front.y]).toEqual([x, y]);
  });

  it('keeps in its average what varies along the band', () => {
    const { damage, growth } = analysisOf(square([{ at: [0, 5], to: [10, 5], radius: 1.5 }], LIPS));
    const { elements, places, releases, resistances } = damage.points.arrays;
    for (let point = 0; point < damage.points.count; point++) {
      const [x] = damage.triangles.positionIn(elements[point], places, 3 * point);
      [releases[point], resistances[point]] = [1.5 + 0.3 * x, 1];
    }
    const errors = growth.average
      .ratios()
      .map((ratio, vertex) => Math.abs(ratio - 1.5 - 0.3 * damage.levelSet.front.x[vertex]));
    expect(Math.max(...errors) / 4.5).toBeLessThan(0.04);
  });
});

describe('the skeleton', () => {
  it('is one atom in a disc', () => {
    const { skeleton, crack } = bodyOf(square([{ at: [5, 5], radius: 1.5 }])).damage;
    expect(skeleton.atoms).toEqual([[expect.closeTo(5, 0.7), expect.closeTo(5, 0.7)]]);
    expect(crack.list).toEqual([]);
  });

  it('has one junction and three ends in a Y', () => {
    const ends = bodyOf(square(spokes(1.2, 3.5)))
      .damage.skeleton.branches()
      .map(({ isEnd }) => isEnd.filter(Boolean).length);
    expect(ends).toEqual([1, 1, 1]);
  });

  it('lets three pieces drift apart without force', () => {
    const document = square(spokes(1.6, 8), { bandWidth: 1.5 }, { stages: [pull(0.1, 1)] });
    document.stages[0].constraints = [
      { on: { type: 'segment', from: [0, 6], to: [0, 10] }, x: -0.1, y: 0.1 },
      { on: { type: 'segment', from: [10, 6], to: [10, 10] }, x: 0.1, y: 0.1 },
      { on: 'ymin', x: 0, y: -0.1 },
    ];
    expect(solve(document).energies.external).toBeLessThan(1e-6 * 7000 * 0.1 ** 2);
  });

  it.each([1, -1])('opens freely, and closes with K times the jump (%i)', (sign) => {
    const { body, damage } = bodyOf(
      square([{ at: [5.01, 0], to: [5.01, 10], radius: 2.1 }], { crack: { type: 'skeleton', stiffness: 8e4 } }),
    );
    const sideOf = (x, y) => {
      const nearest = damage.crack.list.reduce((best, one) =>
        Math.abs(one.position[1] - y) < Math.abs(best.position[1] - y) ? one : best,
      );
      return x > nearest.position[0];
    };
    const force = forcesOf(body, damage, (x, y) => [sideOf(x, y) ? sign * 1e-3 : 0, 0]);
    const pushed = force.reduce(
      (sum, value, at) => sum + (at >= 2 * damage.triangles.nodeCount && at % 2 === 0 ? Math.abs(value) : 0),
      0,
    );
    expect(pushed / (8e4 * 1e-3 * 10)).toBeCloseTo(sign > 0 ? 0 : 1, 2);
  });

  it('is drawn with its band and front', () => {
    const { body } = bodyOf(square([{ at: [3, 5], to: [7, 5], radius: 1.5 }]));
    const layers = bandLayers(
      body.mesh,
      body.fields(new Float64Array(body.matrix.size)),
      body.mesh.coordinates,
      PALETTES.light,
      { map: 'plasma', range: [0, 1] },
    );
    const reach = ({ points }) => Math.max(...points.filter((_, at) => at % 3 === 1)) - 5;
    expect(layers.map((layer) => [layer.id, reach(layer)])).toEqual([
      ['band', expect.closeTo(1.5, 2)],
      ['front', expect.closeTo(1.5, 2)],
      ['skeleton', expect.closeTo(0, 1)],
    ]);
  });
});

describe('the analysis', () => {
  const plasticity = { tension: { type: 'power', coefficient: 600, offset: 0.03, exponent: 0.2 } };
  const viscous = { loading: { type: 'viscous', viscosity: 5, duration: 100 } };
  const concrete = resin({
    softening: 'exponential',
    tensileStrength: 30,
    fractureEnergy: 10,
    growthResistance: undefined,
  });

  it('scales the load to the resistance, and moves the front by αn h', () => {
    const analysis = analysisOf(strip({ size: 0.5, method: { ...LIPS, advance: 0.3 } }));
    const { damage, growth } = analysis;
    analysis.begin();
    const rows = follow(
      analysis,
      () => (analysis.fields(), { ratio: growth.measure().largest, phi: damage.levelSet.phi.slice() }),
      ({ step }) => step === 6,
    );
    expect(rows[6].ratio).toBeCloseTo(1, 10);
    const moves = damage.levelSet.front.outer.map((node) =>
      rows[5].phi[node] > -1 ? rows[6].phi[node] - rows[5].phi[node] : 0,
    );
    expect(Math.max(...moves) / damage.band.elementSize).toBeLessThanOrEqual(0.3 + 1e-10);
    expect(Math.max(...moves) / damage.band.elementSize).toBeGreaterThan(0.297);
  });

  it.each([
    ['a sound body', { seeds: [] }],
    ['a front at rest', {}],
  ])('shortens a viscous step that would carry %s past its strength', (_, start) => {
    const method = { ...start, loading: { type: 'viscous', viscosity: 0.01, duration: 100 }, maxSteps: 12 };
    const run = solve(strip({ size: 0.5, method, stages: [pull(3, 2)] }));
    expect(run.energies.dissipated).toBeGreaterThan(0.1);
    expect(relativeError(Math.max(...run.curve('load')), PEAK)).toBeLessThan(0.03);
  });

  it('gives the curve of the factor on subdomains, and parts at as many nodes', () => {
    const [direct, ...divided] = [
      { type: 'direct' },
      ...[2, 4].map((subdomains) => ({ type: 'schwarz', subdomains })),
    ].map((linearSolver) => solve(strip({ size: 0.5, method: LIPS, accuracy: { linearSolver } })));
    expect(direct.analysis.unknowns).toBeGreaterThan(2 * direct.analysis.damage.triangles.nodeCount);
    for (const { curve, analysis } of divided) {
      expect(curve('load')).toEqual(direct.curve('load').map((load) => expect.closeTo(load, 3)));
      expect(analysis.unknowns).toBe(direct.analysis.unknowns);
    }
  });

  it('weighs elements by the thickness profile', () => {
    const thicknessProfile = {
      axis: 'y',
      points: [
        { at: 0, factor: 1 },
        { at: 1, factor: 0.5 },
      ],
    };
    const run = solve(strip({ size: 0.5, method: { seeds: [], thicknessProfile }, stages: [pull(0.008, 1)] }));
    expect(run.curve('load')[1]).toBeCloseTo(7 * 0.75, 2);
  });

  it.each([
    ['a skeleton', { size: 0.25, method: { bandWidth: 1.5 } }, 12],
    ['softening', { size: 0.4, material: concrete }, 8],
    [
      'plasticity',
      {
        size: 0.5,
        method: { ...LIPS, ...viscous },
        material: resin({ plasticity, tensileStrength: 330 }),
        stages: [pull(1.5, 20)],
      },
      14,
    ],
  ])('resumes to the last bit with %s', (_, changes, pause) => {
    const [whole, resumed] = [analysisOf(strip(changes)), analysisOf(strip(changes))];
    let saved;
    whole.begin();
    const steps = follow(
      whole,
      (step) => (step.step === pause && (saved = structuredClone(whole.checkpoint())), step),
      ({ step }) => step === pause + 6,
    );
    resumed.restore(saved);
    expect(steps.at(-1).energies.dissipated).toBeGreaterThan(steps[pause].energies.dissipated);
    expect(follow(resumed, undefined, ({ step }) => step === pause + 6)).toEqual(steps.slice(pause + 1));
  });

  it('unloads along the secant in a viscous cycle, and closes with its whole stiffness', () => {
    const cycle = pull(0.6, 30);
    cycle.control.turns = [0.95, -0.2];
    const loading = { type: 'viscous', viscosity: 1, duration: 100 };
    const run = solve(strip({ size: 0.5, method: { loading }, stages: [{ ...cycle, stopWhen: { belowPeak: 0.5 } }] }));
    const [loads, ends] = [run.curve('load'), run.curve('end')];
    const lowest = ends.indexOf(Math.min(...ends));
    expect(Math.min(...ends)).toBeCloseTo(-0.12, 10);
    expect(run.steps[lowest].energies.dissipated).toBeGreaterThan(0);
    // A closed crack still has the compliance 1 / K.
    expect(relativeError(ends[lowest] / loads[lowest], 8 / 7000)).toBeLessThan(0.015);
  });

  it('keeps the last converged damage when a step fails', () => {
    const document = strip({
      size: 0.4,
      method: LIPS,
      material: resin({ poissonRatio: 0.3 }),
      accuracy: { maxIterations: 2, tolerance: 1e-7 },
    });
    const analysis = analysisOf(document);
    analysis.begin();
    const fields = follow(analysis, () => analysis.fields());
    expect(solve(document).reason).toMatch(/no equilibrium/);
    expect(analysis.fields()).toEqual(fields.at(-1));
  });

  it.each([
    [
      { method: { type: 'finite-elements', bandWidth: undefined, seeds: undefined, nucleation: undefined } },
      /only the method thick-level-set/,
    ],
    [{ material: damage() }, /does not take isotropic-damage/],
    [{ mesh: { type: 'structured', element: 'quad4', size: 0.5 } }, /needs triangles/],
    [{ method: { bandWidth: 0.5 } }, /too narrow/],
    [{ material: resin({ plasticity }) }, /Use viscous loading/],
    [{ stages: [pull(0.1, 1), pull(1, 1)] }, /has one stage/],
    [{ method: LIPS, material: concrete }, /needs a cohesive crack/],
    [{ method: { seeds: [{ at: [20, 20], radius: 1 }] } }, /holds no node/],
  ])('refuses what it cannot honour: %#', (changes, message) => {
    expect(refusalOf(() => analysisOf(JSON.parse(JSON.stringify(strip({ size: 0.5, ...changes })))))).toMatch(message);
  });
});
