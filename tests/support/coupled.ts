/** The cases of Eliáš and Cusatis (2022), at any size, and their exact solutions. All is in N and m. */
import { example } from './examples';
import { point } from './models';

export const ELIAS = 'Eliáš and Cusatis (2022)';
export const CRACKING = { tensileStrength: 2.1e6, fractureEnergy: 50 };
export const CONCRETE = example('terzaghi-prism').materials.concrete;
export const STEP = { type: 'step' };
/** ρ κ / μ, in seconds. */
export const CONDUCTIVITY = (1000 * 5e-18) / 8.9e-4;

export const withConcrete = (document, changes) => ({
  ...document,
  materials: { concrete: { ...document.materials.concrete, ...changes } },
});
export const withMethod = (document, changes) => ({ ...document, method: { ...document.method, ...changes } });

/** The same test on every particle of the specimen. */
export function inFull(document) {
  const { particles, fluid, constraint } = document.method;
  return { ...document, mesh: undefined, method: { type: 'coupled-particles', particles, fluid, constraint } };
}

export const extra = ({ analysis, steps }, name) =>
  steps.map(({ extras }) => extras[analysis.extraColumns.indexOf(name)]);
export const largest = (values) => Math.max(...values.map(Math.abs));

/** The paper's Eqs. 59–62, for a drained modulus of 13.97 GPa and a Poisson's ratio of 0.175. */
export function terzaghi({ length = 0.5, biotModulus = 61.73e6, b = 0.5, E = 13.97e9, nu = 0.175 } = {}) {
  const confined = (E * (1 - nu)) / ((1 + nu) * (1 - 2 * nu));
  const storage = 1 / biotModulus + b ** 2 / confined;
  const secondsPerTau = (4 * storage * length ** 2 * 1000) / CONDUCTIVITY;
  const series = (time, term) =>
    Array.from({ length: 400 }, (_, k) => 2 * k + 1).reduce(
      (sum, m) => sum + term(m) * Math.exp((-(m ** 2) * Math.PI ** 2 * time) / secondsPerTau),
      0,
    );
  return {
    secondsPerTau,
    /** Each as a share of its final value. */
    farPressure: (time) => 1 - series(time, (m) => (4 * Math.sin((m * Math.PI) / 2)) / (m * Math.PI)),
    swelling: (time) => 1 - series(time, (m) => 8 / (m * Math.PI) ** 2),
    elongation: (b * 1e6 * length) / confined,
  };
}

/** Terzaghi's prism with another size, and its times scaled to keep τ. */
export function prism(size) {
  const document = example('terzaghi-prism', { geometry: { type: 'box', size } });
  return {
    ...document,
    stages: document.stages.map((stage) => ({ ...stage, duration: stage.duration * (size[0] / 0.5) ** 2 })),
  };
}

/** The prism under a traction of 1 MPa on its drained end, after a first stage too short for any flow. */
export function underTraction(document, biotModulus) {
  const [first, ...later] = document.stages;
  const instant = {
    ...first,
    duration: 1e-6,
    steps: 1,
    stepGrowth: 1,
    fluid: [],
    loads: [{ type: 'traction', on: 'xmin', x: 1e6, history: STEP }],
  };
  const draining = {
    ...first,
    constraints: [],
    fluid: [{ type: 'pore-pressure', on: 'xmin', value: 0, history: STEP }],
  };
  return withConcrete({ ...document, stages: [instant, draining, ...later] }, { biotModulus });
}

/** A sealed block at 1 MPa under Voigt's constraint, stretched at 2e-8 a second. */
export function sealedTension({ size, divisions = [1, 1, 1], cellSize, biotCoefficient, steps = 20, strain = 1e-3 }) {
  const document = example('terzaghi-prism', {
    geometry: { type: 'box', size },
    mesh: { type: 'structured', element: 'hex8', divisions },
    stages: [
      {
        type: 'flow',
        steady: true,
        steps: 1,
        constraints: [
          { on: 'xmin', x: 0 },
          { on: 'ymin', y: 0 },
          { on: 'zmin', z: 0 },
        ],
        fluid: [{ type: 'pore-pressure', on: 'all', value: 1e6 }],
      },
      {
        type: 'flow',
        duration: strain / 2e-8,
        steps,
        constraints: [{ on: 'xmax', velocity: { x: 2e-8 * size[0] } }],
        fluid: [{ type: 'sealed', on: 'all' }],
      },
    ],
    monitors: {
      load: { type: 'reaction', on: 'xmax', direction: 'x' },
      elongation: { type: 'displacement', on: 'xmax', direction: 'x' },
      widening: { type: 'displacement', on: 'ymax', direction: 'y' },
      deepening: { type: 'displacement', on: 'zmax', direction: 'z' },
      pressure: { type: 'pore-pressure', on: 'all' },
    },
  });
  const method = { cellSize, constraint: 'voigt', fluid: { referencePressure: 1e6 } };
  return withConcrete(withMethod(document, method), { biotCoefficient, cracking: CRACKING });
}

/** A cylinder as high as it is wide, in full, and the brick of the same volume. */
export function compressedCylinder(size, { cellSize, steps = 20 } = {}) {
  const side = (size * Math.sqrt(Math.PI)) / 2;
  const document = example('leaking-block', { geometry: { type: 'box', size: [side, size, side] } });
  const heldAt = (first, second) => [
    {
      ...document.stages[0],
      steps,
      constraints: [
        { on: 'ymin', y: 0 },
        { on: point(first, 0, 0), x: 0, z: 0 },
        { on: point(second, 0, 0), z: 0 },
        { on: 'ymax', y: -0.006 * size },
      ],
    },
  ];
  return {
    homogenised: withMethod({ ...document, stages: heldAt(0, side) }, { cellSize }),
    full: inFull({
      ...document,
      geometry: { type: 'cylinder', diameter: size, height: size },
      stages: heldAt(0, -size / 2),
      accuracy: { tolerance: 1e-3, maxIterations: 300 },
    }),
  };
}

/** A quarter of the hollow cylinder, with the pressure in its bore rising by 200 Pa a second up to 15 MPa. */
export function burstingCylinder({ biotCoefficient, divisions, cellSize, steps = 30 }) {
  const document = example('hollow-cylinder', {
    geometry: {
      type: 'polygon',
      vertices: [
        { at: [0.05, 0] },
        { at: [0.3, 0], arc: 90, edge: 'outside' },
        { at: [0, 0.3] },
        { at: [0, 0.05], arc: -90, edge: 'hole1' },
      ],
    },
    stages: [
      {
        type: 'flow',
        duration: 75000,
        steps,
        constraints: [
          { on: 'zmin', z: 0 },
          { on: 'zmax', z: 0 },
          { on: 'xmin', x: 0 },
          { on: 'ymin', y: 0 },
        ],
        loads: [{ type: 'pressure', on: 'hole1', value: 1.5e7 }],
        fluid: [
          { type: 'pore-pressure', on: 'hole1', value: 1.5e7 },
          { type: 'pore-pressure', on: 'outside', value: 0 },
        ],
      },
    ],
    accuracy: { tolerance: 2e-3, maxIterations: 15, maxCuts: 2 },
  });
  return withConcrete(withMethod(document, { divisions, cellSize }), { biotCoefficient, cracking: CRACKING });
}
