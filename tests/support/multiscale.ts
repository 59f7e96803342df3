/** Small models for the adaptive multiscale method. */
import { example } from './examples';
import { bond, damage, elastic, HELD_LEFT, plate, point, stage } from './models';

export { example };

export const PHASES = [
  { on: 'homogeneous', material: 'concrete' },
  { on: 'aggregates', material: 'grain' },
  { on: 'mortar', material: 'mortar' },
];

const mix = (changes = {}) => ({
  shape: 'circles',
  grading: { type: 'fuller', maxSize: 6 },
  volumeFraction: 0.6,
  minSize: 3,
  ...changes,
});

/** A 40 × 30 plate whose grains and mortar are of one material, pulled along x to a stress of 3. */
export function uniformPlate(method, changes = {}) {
  return plate({
    geometry: { type: 'rectangle', size: [40, 30] },
    mesh: { type: 'structured', element: 'quad9', divisions: [4, 3] },
    aggregates: mix({ interfaces: false }),
    materials: { concrete: elastic(), grain: elastic(), mortar: elastic() },
    regions: PHASES,
    method: { type: 'adaptive-multiscale', elementSize: 2, ...method },
    stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.004 }])],
    accuracy: { tolerance: 1e-11 },
    ...changes,
  });
}

/** A notched beam 48 deep, whose crack outgrows its first patch. */
export function crackingBeam(method = {}, changes = {}) {
  return {
    format: 1,
    units: 'N-mm',
    space: { type: 'plane-stress', thickness: 10 },
    geometry: { type: 'notched-beam', length: 160, depth: 48, span: 144, notchDepth: 12, notchWidth: 2, loadWidth: 8 },
    aggregates: mix(),
    mesh: { type: 'triangles', element: 'tri3', size: 5, aggregateSize: 1.5 },
    method: { type: 'adaptive-multiscale', patchSize: 24, borderWidth: 8, elasticWidth: 3, ...method },
    materials: {
      concrete: elastic(27500),
      grain: elastic(50000),
      mortar: damage({ youngsModulus: 25000, softening: { type: 'exponential', fractureEnergy: 0.04 } }),
      bond: bond({ tensileStrength: 2.4, softening: { type: 'exponential', fractureEnergy: 0.02 } }),
    },
    regions: [...PHASES, { on: 'interfaces', material: 'bond' }],
    stages: [bending({ type: 'displacement', steps: 16 })],
    monitors: {
      load: { type: 'reaction', on: 'load', direction: '-y' },
      deflection: { type: 'displacement', on: point(0, 48), direction: '-y' },
      cmod: { type: 'gauge', from: 'mouth_left', to: 'mouth_right', direction: 'x' },
    },
    ...changes,
  };
}

/** Under displacement control the beam's load strip is moved; under the others it carries a force. */
export function bending(control, more = {}) {
  const supports = [
    { on: 'support_left', x: 0, y: 0 },
    { on: 'support_right', y: 0 },
  ];
  return control.type === 'displacement'
    ? stage([...supports, { on: 'load', y: -0.08 }], control, more)
    : stage(supports, control, { loads: [{ type: 'force', on: 'load', y: -100 }], ...more });
}

/**
 * How far the last step's displacements are from those of uniform normal strains, as a share of the largest.
 * Fields have single precision only, so this reads the checkpoint, in which tied unknowns are zero.
 */
export function strainError({ analysis }, strains) {
  const [{ u }, { coordinates, dimension }] = [analysis.checkpoint().arrays, analysis.mesh];
  const rounded = analysis.fields().find(({ name }) => name === 'displacement').values;
  let [error, largest] = [0, 0];
  coordinates.forEach((position, at) => {
    if (at % 3 >= dimension) return;
    const [exact, own] = [strains[at % 3] * position, u[dimension * Math.floor(at / 3) + (at % 3)]];
    const miss = own === 0 ? Math.abs(rounded[at] - exact) - 2 ** -23 * Math.abs(exact) : Math.abs(own - exact);
    [error, largest] = [Math.max(error, miss), Math.max(largest, Math.abs(exact))];
  });
  return error / largest;
}

/** Van Vliet and van Mier's dog-bone of size D, with the thesis's patches and coarse mesh, under dissipation control. */
export function dogBone(size, method, belowPeak) {
  const small = example('mesoscale-dog-bone');
  const held = [
    { on: 'ymin', x: 0, y: 0 },
    { on: 'ymax', x: 0 },
  ];
  const more = { loads: [{ type: 'force', on: 'ymax', y: 60 * size }], stopWhen: { monitor: 'load', belowPeak } };
  return {
    ...small,
    geometry: { type: 'dog-bone', size: [size, 1.5 * size], neckWidth: 0.6 * size, radius: 0.725 * size },
    aggregates: { ...small.aggregates, minSection: undefined },
    mesh: { type: 'triangles', element: 'tri6', size: size / 25 },
    method: { type: 'adaptive-multiscale', patchSize: 120, borderWidth: 24, elasticWidth: 12, ...method },
    materials: { ...small.materials, concrete: elastic(31000, 0.18) },
    regions: [...small.regions, { on: 'homogeneous', material: 'concrete' }],
    platens: small.platens.map((platen) => ({ ...platen, offset: [size / 50, 0] })),
    stages: [stage(held, { type: 'dissipation', increment: size / 8 }, more)],
  };
}

/** A slender notched beam of the L-panel's concrete: adaptive, or with every grain resolved by plain finite elements. */
export function slenderBeam(isAdaptive) {
  const panel = example('multiscale-l-panel');
  const { mortar } = panel.materials;
  const pads = [-680, 680].map((x) => ({ on: { type: 'ball', centre: [x, 0], radius: 12 }, material: 'concrete' }));
  const held = [
    { on: 'support_left', x: 0, y: 0 },
    { on: 'support_right', y: 0 },
    { on: 'load', y: -1.4 },
  ];
  return {
    ...panel,
    geometry: {
      type: 'notched-beam',
      length: 1400,
      depth: 100,
      span: 1360,
      notchDepth: 40,
      notchWidth: 4,
      loadWidth: 10,
    },
    mesh: { type: 'triangles', element: isAdaptive ? 'tri6' : 'tri3', size: 12, aggregateSize: 0.9 },
    method: isAdaptive
      ? { type: 'adaptive-multiscale', element: 'tri3', patchSize: 70, borderWidth: 24, elasticWidth: 12 }
      : { type: 'finite-elements' },
    materials: { ...panel.materials, mortar: { ...mortar, regularization: { ...mortar.regularization, radius: 2 } } },
    regions: [...panel.regions, ...pads],
    stages: [stage(held, { type: 'displacement', steps: 28 })],
    monitors: { load: { type: 'reaction', on: 'load', direction: '-y' } },
    output: { every: 28 },
  };
}
