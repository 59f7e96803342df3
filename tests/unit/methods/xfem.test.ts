import { describe, expect, it } from 'vitest';
import { profileSeries, tipLabels } from '../../../src-renderer/results/crack-profiles';
import { crackFaces } from '../../../src-renderer/results/cut-layers';
import { seededRandom } from '../../../src-solver/math/random';
import { equivalentIntensity, kinkAngle } from '../../../src-solver/methods/xfem/enriched/intensity';
import { buildAnalysis } from '../../../src-solver/runtime/building/model';
import { example } from '../../support/examples';
import { damage, elastic, plate, point, refusalOf, relativeError, solve, stage } from '../../support/models';
import {
  AES,
  alongCracks,
  block,
  clamped,
  column,
  concrete,
  conforming,
  grid,
  INCLINED,
  line,
  plasticRock,
  slidingStiffness,
  square,
  steps,
} from '../../support/xfem';

const sliding = (type, points, more = {}) => ({ type, cracks: [{ points, friction: 0.1, cohesion: 500 }], ...more });
const pulled = (method, changes = {}) =>
  plate({
    mesh: grid(24, 10),
    method: { type: 'xfem', ...method },
    stages: [
      stage(
        [
          { on: 'xmin', x: 0, y: 0 },
          { on: 'xmax', x: 0.001, y: 0 },
        ],
        steps(4),
      ),
    ],
    ...changes,
  });
const notch = (x, from, to) => ({ points: line(x, from, x, to) });
const small = (method, changes) =>
  square(method, { mesh: grid(12, 12), stages: [clamped(-0.01, steps(6))], ...changes });
const COHESIVE = {
  materials: {
    body: concrete({}, { plasticity: { cohesion: 2.5, frictionAngle: 30, dilationAngle: 20, hardeningModulus: 1e4 } }),
  },
  platens: [{ on: 'xmax', rotates: true }],
  stages: [
    stage(
      [
        { on: 'xmin', x: 0, y: 0 },
        { on: 'xmax', x: 0.004 },
      ],
      steps(10),
    ),
  ],
};
const MODELS = {
  'wing cracks': small({ growth: { toughness: 20, advance: 0.1 } }),
  'wing cracks with tip functions': small({ growth: { toughness: 35, advance: 0.1 }, tipFunctions: { radius: 0 } }),
  'a plastic bulk with augmentations': small(
    { augmentations: 1 },
    { mesh: grid(8, 8), materials: { body: plasticRock() } },
  ),
  'a cohesive crack after plastic flow, under a platen': pulled(
    { cracks: [notch(5.1, -1, 1.1)] },
    { ...COHESIVE, mesh: grid(12, 6) },
  ),
  'enhanced strain': { ...small({}), method: { type: AES, cracks: [INCLINED] } },
};

describe.each(Object.entries(MODELS))('%s', (_, document) => {
  let solved;
  const run = () => (solved ??= solve(document));

  it('goes on from a checkpoint to the same bits, and keeps its energy balance', () => {
    const { project, mesh, context, steps: all, status, analysis, energies } = run();
    expect(status).toBe('completed');
    // A brittle tip jumps by over an element here, from above the toughness to below it, so it releases Gc only roughly.
    const tolerance = document.method.growth ? 0.05 : 0.02;
    expect(relativeError(energies.elastic + energies.dissipated, energies.external)).toBeLessThan(tolerance);
    const half = Math.ceil(all.length / 2);
    expect(all[half].energies.dissipated).not.toBe(0);
    const [first, second] = [0, 1].map(() => buildAnalysis(project, mesh, context));
    for (const event of first.run()) if (event.type === 'step' && event.step === half) break;
    second.restore(structuredClone(first.checkpoint()));
    expect([...second.run()].filter(({ type }) => type === 'step')).toEqual(all.slice(half + 1));
    const bytes = (one) => Buffer.concat(one.fields().map(({ values }) => Buffer.from(values.buffer)));
    expect(bytes(second).equals(bytes(analysis))).toBe(true);
  });

  it('has a tangent that is the derivative of its forces', () => {
    const { system, path } = run().analysis;
    const random = seededRandom(3);
    const u = path.u.map((value, i) => value + 0.3 * path.lastStep[i]);
    const forcesAt = (v, fraction) => {
      const force = new Float64Array(u.length);
      system.evaluate(
        u.map((value, i) => value + fraction * v[i]),
        force,
      );
      return force;
    };
    const v = u.map((value) => (value === 0 ? 0 : (random() - 0.5) * Math.max(...path.lastStep.map(Math.abs))));
    const [ahead, behind] = [1e-7, -1e-7, 0].map((fraction) => forcesAt(v, fraction));
    const product = new Float64Array(u.length);
    system.matrix.multiply(v, product);
    system.linearise(new Uint8Array(u.length / 2));
    const correction = new Float64Array(u.length);
    system.addCorrection(v, correction, 1);
    // An unknown that is not in use has no force, and a 1 in the matrix.
    const errors = product.map((value, i) =>
      ahead[i] === 0 ? 0 : value + correction[i] - (ahead[i] - behind[i]) / 2e-7,
    );
    expect(Math.hypot(...errors) / Math.hypot(...product)).toBeLessThan(1e-5);
  });
});

describe.each(['xfem', AES])('a crack of %s', (type) => {
  it.each([
    ['through nodes and along edges', line(0, 1, 2, 3)],
    ['through nodes and across edges', line(0, 1.25, 2, 3.25)],
    ['from far outside the body', line(-1, 0, 3, 4)],
    ['with corners on nodes and edges', line(2, 3, 1.125, 2.125, 1, 2, 0, 1)],
    ['that stops just short of the outline', line(0.005, 0.705, 1.995, 2.695)],
  ])('slides evenly %s', (_, points) => {
    const run = solve(block(sliding(type, points)));
    expect(relativeError(run.curve('load')[1], 2222.22)).toBeLessThan(1e-4);
    for (const { slip } of alongCracks(run)) expect(relativeError(slip, 0.084224)).toBeLessThan(2e-3);
  });

  it('slides at the load of statics, at any angle on an irregular mesh', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 6; trial++) {
      const [from, rise] = [0.3 + random(), 1 + 1.5 * random()];
      const [cosine, sine] = [2, rise].map((side) => side / Math.hypot(2, rise));
      const run = solve(
        block(sliding(type, line(0, from, 2, from + rise)), {
          mesh: { type: 'triangles', size: 0.3 + 0.3 * random() },
        }),
      );
      expect(relativeError(run.curve('load')[1], 1000 / (cosine * (sine - 0.1 * cosine)))).toBeLessThan(1e-4);
    }
  });

  it.each([
    [/does not pass through the body/, [line(5, 5, 6, 6)]],
    [/within one element/, [line(0.6, 0.52, 0.62, 0.52)]],
    [/meets method.cracks.0/, [line(0, 0.7, 2, 2.7), line(0, 2.7, 2, 0.7)]],
    [/meets itself/, [line(0, 0.7, 1.5, 2.1, 1.5, 1.1, 0.2, 2.1)]],
    [/same as the point before/, [line(1, 1, 1, 1)]],
  ])('is refused: %s', (message, lines) => {
    expect(refusalOf(() => solve(block({ type, cracks: lines.map((points) => ({ points })) })))).toMatch(message);
  });

  it('needs three-node triangles and a material that it knows', () => {
    const method = sliding(type, line(0, 0.7, 2, 2.7));
    const mesh = { type: 'structured', element: 'quad4', size: 1 };
    expect(refusalOf(() => solve(block(method, { mesh })))).toMatch(/cannot cut quad4.*Use tri3/);
    expect(refusalOf(() => solve(block(method, { materials: { body: damage() } })))).toMatch(/materials.body.type/);
  });
});

describe('xfem', () => {
  it('shares the load of a cut edge between the two faces, so that confinement leaves the stress even', () => {
    const loads = [
      { type: 'pressure', on: 'xmin', value: 300 },
      { type: 'force', on: 'xmax', x: -1200 },
    ];
    const document = block(sliding('xfem', line(0, 0.7, 2, 2.7)), { mesh: grid(3, 5) });
    const stress = solve({ ...document, stages: [{ ...document.stages[0], loads }] }).field('stress');
    for (let at = 0; at < stress.length; at += 6) {
      expect(stress[at]).toBeCloseTo(-300, 1);
      expect(stress[at + 1]).toBeCloseTo(-(500 + 0.55 * 300) / 0.45, 1);
    }
  });

  it('keeps a mouth shut where the edge is held', () => {
    const [mouth, ...rest] = alongCracks(
      solve(square({ cracks: [{ points: line(0.33, 0, 0.7, 0.4) }] }, { mesh: grid(10, 10) })),
    );
    expect(Math.hypot(...mouth.startJump)).toBeLessThan(1e-8);
    expect(Math.max(...rest.map(({ slip }) => slip))).toBeGreaterThan(0.01);
  });

  it('opens an edge whose two nodes belong to different supports', () => {
    const document = example('augmented-element', { method: { type: 'xfem' }, mesh: grid(1, 1) });
    expect(relativeError(Math.max(...solve(document).curve('load')), 17.5)).toBeLessThan(0.02);
  });

  it('gives two cracks that share nodes a jump each', () => {
    const cracks = [notch(4.9, -1, 5), notch(5.1, -1, 5)];
    const run = solve(pulled({ cracks }));
    expect(Math.abs(run.curve('load').at(-1))).toBeLessThan(1e-6);
    const openings = [1, 2].map((number) => alongCracks(run).find(({ crack }) => crack === number).opening);
    expect(relativeError(openings[0] + openings[1], 0.001)).toBeLessThan(1e-3);
  });

  it('grows a crack out of the body, which takes Gc over its ligament and releases the rest', () => {
    const monitors = { ...plate().monitors, intensity: { type: 'tip-intensity', on: point(5, 0) } };
    const run = solve(pulled({ cracks: [notch(5, 0, 1)], growth: { toughness: 3 } }, { monitors }));
    const intensities = run.curve('intensity');
    const last = intensities.findLastIndex((value) => value > 0);
    expect(intensities[last]).toBeLessThan(3);
    expect((intensities[last] * (last + 1)) / last).toBeGreaterThan(3);
    expect(Math.abs(run.curve('load').at(-1))).toBeLessThan(1e-6);
    // Irwin's Gc = Kc² / E, over a ligament of 3. The crack is unstable, so the balance must not close.
    expect(relativeError(run.energies.dissipated, (3 * 3 ** 2) / 30000)).toBeLessThan(0.01);
    expect(run.energies.external).toBeGreaterThan(1.5 * run.energies.dissipated);
    expect(column(run, 'crack1.end.KI')).toBe(0);
  });

  it('does the work of Gc times its new area while a crack grows stably', () => {
    const arms = [
      { on: 'xmax', x: 0, y: 0 },
      { on: point(0, 0), y: -0.004 },
      { on: point(0, 4), y: 0.004 },
    ];
    const method = {
      cracks: [{ points: line(0, 2, 3.1, 2) }],
      growth: { toughness: 5, advance: 0.25 },
      tipFunctions: {},
    };
    const run = solve(pulled(method, { mesh: grid(40, 17), stages: [stage(arms, steps(20))] }));
    const { external, elastic, dissipated } = run.energies;
    const grown = column(run, 'crack.area') - 3.1;
    expect(grown).toBeGreaterThan(1);
    expect(relativeError(dissipated, (grown * 5 ** 2) / 30000)).toBeLessThan(0.01);
    expect(relativeError(external - elastic, dissipated)).toBeLessThan(0.1);
  });

  it('says so when a tip meets another crack, or the room for cracks runs out', () => {
    const cracks = [notch(5.1, 0, 1), { points: line(3, 2.9, 7, 2.9) }];
    expect(solve(pulled({ cracks, growth: { toughness: 3 } })).notes.join()).toMatch(/end of crack 1.*cannot join/);
    const cramped = pulled({ cracks: [cracks[0]], growth: { toughness: 3 }, addedNodes: 2 });
    expect(refusalOf(() => solve(cramped))).toMatch(/addedNodes.*Raise it/);
  });

  it('keeps a tip straight in pure opening, and ignores a negative KI', () => {
    expect(kinkAngle({ opening: 2, sliding: 0 })).toBeCloseTo(0, 12);
    expect(equivalentIntensity({ opening: -5, sliding: 1 }, 'hoop-stress')).toBeCloseTo(2 / Math.sqrt(3), 12);
    expect(equivalentIntensity({ opening: 20.08, sliding: -14.59 }, 'hoop-stress')).toBeCloseTo(30.2, 1);
    expect(equivalentIntensity({ opening: 20.08, sliding: -14.59 }, 'energy')).toBeCloseTo(24.8, 1);
  });

  it.each([
    [/growth.*need an elastic body/, { growth: { toughness: 3 } }, { materials: { body: concrete() } }],
    [/tipFunctions.*no crack has a tip/, { tipFunctions: {}, cracks: [notch(5, -1, 5)] }, {}],
    [/crackSpacing.*no material cracks/, { crackSpacing: 1 }, {}],
    [/normalPenalty.*softens/, { normalPenalty: 1 }, { materials: { body: concrete() } }],
    [/has no tip-intensity monitor/, {}, { monitors: { K: { type: 'tip-intensity', on: 'all' } } }],
    [/unknown|not a key|cracks/, { type: 'finite-elements', cracks: [] }, { materials: { body: elastic() } }],
  ])('refuses %s', (message, method, changes) => {
    expect(refusalOf(() => solve(pulled(method, changes)))).toMatch(message);
  });
});

describe('assumed enhanced strain', () => {
  it('has a symmetric stiffness in the element of that name without friction', () => {
    const symmetric = slidingStiffness('symmetric', 0);
    const skew = symmetric.map((value, at) => value - symmetric[6 * (at % 6) + Math.floor(at / 6)]);
    expect(Math.hypot(...skew)).toBeLessThan(1e-10 * Math.hypot(...symmetric));
  });

  it('finds equilibrium with high friction on skew triangles, and says that it took the symmetric form', () => {
    const method = { type: AES, cracks: [{ points: line(0.3, 0.2, 0.6, 0.8), friction: 0.6 }] };
    const run = solve({ ...square({}, { mesh: { type: 'triangles', size: 0.08 } }), method });
    expect(run.steps).toHaveLength(2);
    expect(run.warnings.map(({ problem }) => problem).join()).toMatch(/too skew/);
  });

  it('warns of tension, and refuses softening that an element cannot follow', () => {
    const document = block(sliding(AES, line(0, 0.7, 1, 1.7)));
    expect(solve({ ...document, stages: [clamped(0.01)] }).warnings[0].problem).toMatch(/carries tension/);
    const cracks = [{ points: line(0, 0.7, 1, 1.7), cohesion: 500, cohesionModulus: -1e9 }];
    expect(refusalOf(() => solve(block({ type: AES, cracks })))).toMatch(/no unique slip/);
  });
});

describe('the view of a drawn crack', () => {
  const frameOf = ({ mesh, analysis }) => ({ mesh, frame: { fields: analysis.fields() } });

  it('has two unbroken faces that meet at the tip, and its intensities there', () => {
    const loaded = frameOf(solve(pulled({ cracks: [{ points: line(4.7, -1, 5.1, 1.9) }] })));
    const { mesh, frame } = loaded;
    const moved = mesh.coordinates.map((value, at) => value + 500 * frame.fields[0].values[at]);
    const faces = crackFaces(mesh, frame.fields, moved, 500).sort((a, b) => a.behind[0][1] - b.behind[0][1]);
    const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    for (const side of ['behind', 'before'])
      faces.slice(1).forEach((face, index) => expect(gap(face[side][0], faces[index][side][1])).toBeLessThan(1e-4));
    expect(gap(faces[0].behind[0], faces[0].before[0])).toBeGreaterThan(0.1);
    expect(gap(faces.at(-1).behind[1], faces.at(-1).before[1])).toBeLessThan(1e-4);
    expect(tipLabels(loaded, 0, 'N-mm').map(({ label }) => label)).toEqual([expect.stringMatching(/^KI \d.*MPa√mm$/)]);
  });

  it('plots the same pressure along it as along a joint', () => {
    const points = line(0, 0.7, 2, 2.7);
    for (const document of [
      block(sliding('xfem', points)),
      block(sliding(AES, points)),
      conforming(points, 500, 0.3),
    ]) {
      const [{ x, y }] = profileSeries(frameOf(solve(document)), 'Pressure', 'Run', ['N-mm', 'N-m']);
      expect(relativeError(x[0] + x.at(-1), 2e-3 * Math.SQRT2)).toBeLessThan(0.06);
      for (const pressure of y) expect(relativeError(pressure, 555.56e6)).toBeLessThan(1e-3);
    }
  });
});
