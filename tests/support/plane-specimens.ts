/** Seeded laboratory specimens of ordinary concrete, as a user would set them up for finite elements. */
import { seededRandom } from '../../src-solver/math/random';
import { box } from './models';

export const NINE_METHODS = [
  'finite-elements',
  'polygons',
  'discontinuous-cells',
  'embedded-quad',
  'embedded-return-mapping',
  'augmented-fem',
  'xfem',
  'shifted-fracture',
  'thick-level-set',
];

const triangles = (fine, ...zones) => ({
  type: 'triangles',
  size: 4 * fine,
  refinements: zones.map((on) => ({ on, size: fine })),
});

/** Both ends are glued to platens that do not turn. */
function pulled(opening) {
  const constraints = [
    { on: 'ymin', x: 0, y: 0 },
    { on: 'ymax', x: 0, y: 3 * opening },
  ];
  return {
    loading: { constraints, control: { type: 'displacement', steps: 50, stepGrowth: 6 } },
    monitors: { load: { type: 'reaction', on: 'ymax', direction: 'y' } },
  };
}

/** Three-point bending under the control of a gauge. The ends are elastic, since they rest on points. */
function bent(geometry, opening) {
  const { length, span, depth } = geometry;
  const inner = span / 2 - depth / 5;
  return {
    geometry: { type: 'notched-beam', ...geometry },
    pads: [box([-length / 2, 0], [-inner, depth]), box([inner, 0], [length / 2, depth])],
    loading: {
      constraints: [
        { on: 'support_left', x: 0, y: 0 },
        { on: 'support_right', y: 0 },
      ],
      loads: [{ type: 'force', on: 'load', y: -1000 }],
      control: { type: 'gauge', monitor: 'gauge', target: 10 * opening, steps: 50, stepGrowth: 8 },
    },
    monitors: {
      load: { type: 'reaction', on: 'load', direction: '-y' },
      gauge: { type: 'gauge', from: 'mouth_left', to: 'mouth_right', direction: 'x' },
    },
  };
}

/** Each takes a source of numbers in a range, its depth or width, its small elements' size, and Gf / ft. */
const KINDS = {
  'plate with a hole'(between, width, fine, opening) {
    const height = width * between(1.2, 1.6);
    const centre = [width * between(0.42, 0.58), height * between(0.42, 0.58)];
    const radius = width * between(0.1, 0.2);
    const corners = [
      [0, 0],
      [width, 0],
      [width, height],
      [0, height],
    ];
    return {
      geometry: {
        type: 'polygon',
        vertices: corners.map((at) => ({ at })),
        holes: [{ type: 'circle', centre, radius }],
      },
      mesh: triangles(fine, box([0, centre[1] - 3 * fine], [width, centre[1] + 3 * fine])),
      ...pulled(opening),
    };
  },
  'L-shaped panel'(between, leg, fine, opening) {
    const loadOffset = leg * between(0.1, 0.2);
    const constraints = [
      { on: 'base', x: 0, y: 0 },
      { on: 'load', y: 16 * opening },
    ];
    return {
      geometry: { type: 'l-panel', side: 2 * leg, loadOffset },
      mesh: triangles(fine, box([0, leg - 2 * fine], [leg + 2 * fine, 1.3 * leg])),
      pads: [box([1.6 * leg, leg], [2 * leg, 2 * leg])],
      loading: { constraints, control: { type: 'displacement', steps: 50, stepGrowth: 4 } },
      monitors: { load: { type: 'reaction', on: 'load', direction: 'y' } },
    };
  },
  'beam with an offset notch'(between, depth, fine, opening) {
    const span = depth * between(2.5, 4);
    const notchOffset = span * between(0.06, 0.24) * Math.sign(between(-1, 1));
    const notchDepth = depth * between(0.3, 0.5);
    const notch = { notchDepth, notchWidth: depth * between(0.02, 0.04), notchOffset };
    const [left, right] = [Math.min(0, notchOffset) - 2 * fine, Math.max(0, notchOffset) + 2 * fine];
    return {
      ...bent({ length: span + depth / 2, span, depth, ...notch, loadWidth: depth * between(0.1, 0.16) }, opening),
      mesh: triangles(fine, box([left, notchDepth - 2 * fine], [right, depth])),
    };
  },
  'beam without a notch'(between, depth, fine, opening) {
    const span = depth * between(2.5, 4);
    const plain = { notchDepth: 0, notchWidth: fine, loadWidth: depth * between(0.1, 0.16) };
    return {
      ...bent({ length: span + depth / 2, span, depth, ...plain }, opening),
      mesh: triangles(fine, box([-depth / 4, 0], [depth / 4, depth])),
    };
  },
  'panel with two notches'(between, width, fine, opening) {
    const height = width * between(1, 1.5);
    const notch = { notchDepth: width * between(0.1, 0.2), notchWidth: width * between(0.02, 0.05) };
    return {
      geometry: { type: 'double-notched-panel', size: [width, height], ...notch },
      mesh: triangles(fine, box([0, height / 2 - 3 * fine], [width, height / 2 + 3 * fine])),
      ...pulled(opening),
    };
  },
  'dog-bone'(between, width, fine, opening) {
    const neck = { neckWidth: width * between(0.6, 0.7), radius: width * between(0.6, 0.8) };
    return {
      geometry: { type: 'dog-bone', size: [width, 1.5 * width], ...neck },
      mesh: triangles(fine, box([-width / 2, -4 * fine], [width / 2, 4 * fine])),
      ...pulled(opening),
    };
  },
};

/** The kinds take turns. Units alternate, so that each kind comes in both. */
export function planeSpecimen(seed) {
  const random = seededRandom(seed);
  const between = (least, most) => least + (most - least) * random();
  const kinds = Object.keys(KINDS);
  const kind = kinds[seed % kinds.length];
  const inMetres = (seed + Math.floor(seed / kinds.length)) % 2 === 1;
  const [mm, MPa] = inMetres ? [1e-3, 1e6] : [1, 1];
  const elasticity = { youngsModulus: between(26000, 40000) * MPa, poissonRatio: between(0.15, 0.22) };
  const tensileStrength = between(2.2, 3.8) * MPa;
  const fractureEnergy = between(0.07, 0.14) * MPa * mm;
  const softening = { type: random() < 0.25 ? 'linear' : 'exponential', fractureEnergy };
  const size = between(70, 150) * mm;
  const thickness = between(40, 100) * mm;
  const fine = size / between(22, 30);
  const { pads = [], loading, ...specimen } = KINDS[kind](between, size, fine, fractureEnergy / tensileStrength);
  return {
    format: 1,
    title: `${kind} ${seed}`,
    units: inMetres ? 'N-m' : 'N-mm',
    space: { type: 'plane-stress', thickness },
    ...specimen,
    materials: {
      concrete: { type: 'isotropic-damage', ...elasticity, tensileStrength, softening },
      ...(pads.length > 0 && { pad: { type: 'elastic', ...elasticity } }),
    },
    regions: [{ on: 'all', material: 'concrete' }, ...pads.map((on) => ({ on, material: 'pad' }))],
    stages: [{ type: 'static', ...loading, stopWhen: { monitor: 'load', belowPeak: 0.4 } }],
  };
}
