/** The blocks and plates of Borja, and of Liu and Borja. */
import { Elasticity } from '../../src-solver/materials/elasticity';
import { CellList } from '../../src-solver/mesh/mesh';
import { SHAPE } from '../../src-solver/mesh/shapes';
import { SlipElement } from '../../src-solver/methods/xfem/enhanced-strain/element';
import { elastic, plate, point, solve, stage } from './models';

export const AES = 'assumed-enhanced-strain';
export const grid = (...divisions) => ({ type: 'structured', element: 'tri3', divisions });
export const steps = (count, more = {}) => ({ type: 'displacement', steps: count, ...more });
export const line = (...coordinates) =>
  coordinates.flatMap((x, index) => (index % 2 ? [] : [[x, coordinates[index + 1]]]));

/** For `solve`: lets all diagonals of a grid rise to the right, or all fall. */
export const diagonals = (rise = true) => ({
  reshape(mesh) {
    const cells = new CellList();
    for (let at = 0; at < mesh.elements.nodes.length; at += 6) {
      const height = (node) => 1e3 * mesh.coordinates[3 * node + 1] + mesh.coordinates[3 * node];
      const [a, b, d, c] = [...new Set(mesh.elements.nodes.subarray(at, at + 6))].sort((p, q) => height(p) - height(q));
      cells.add(SHAPE.tri3, rise ? [a, b, c] : [a, b, d]);
      cells.add(SHAPE.tri3, rise ? [a, c, d] : [b, c, d]);
    }
    mesh.elements = cells.toCells();
  },
});

/** Borja's block of 2 × 4 between smooth platens, shortened by 0.1. */
export const block = (method, changes = {}) =>
  plate({
    space: { type: 'plane-strain', thickness: 1 },
    geometry: { type: 'rectangle', size: [2, 4] },
    mesh: grid(8, 16),
    method,
    materials: { body: elastic(1e5, 0.3) },
    stages: [
      stage([
        { on: 'ymin', y: 0 },
        { on: point(0, 0), x: 0 },
        { on: 'ymax', y: -0.1 },
      ]),
    ],
    monitors: { load: { type: 'reaction', on: 'ymax', direction: '-y' } },
    ...changes,
  });

export const clamped = (y, control = steps(1)) =>
  stage(
    [
      { on: 'ymin', x: 0, y: 0 },
      { on: 'ymax', x: 0, y },
    ],
    control,
  );

export const INCLINED = { points: line(0.29999, 0.29998, 0.70002, 0.70001), friction: 0.1 };

/** Liu and Borja's square of 1 m. Its numbers are theirs, in MN and m. */
export const square = (method, changes = {}) =>
  block(
    { type: 'xfem', cracks: [INCLINED], normalPenalty: 1e7, ...method },
    {
      geometry: { type: 'rectangle', size: [1, 1] },
      mesh: grid(100, 100),
      materials: { body: elastic(1e4, 0.3) },
      stages: [clamped(-0.1)],
      ...changes,
    },
  );

/** The cut elements of a solved model, in order along its cracks. */
export function alongCracks({ analysis }) {
  const fields = Object.fromEntries(analysis.fields().map(({ name, values }) => [name, values]));
  const planar = (name, element) => [...fields[name].subarray(3 * element, 3 * element + 2)];
  return [...fields.crackNumber.keys()]
    .filter((element) => fields.crackNumber[element] > 0)
    .map((element) => ({
      crack: fields.crackNumber[element],
      distance: fields.crackDistance[element],
      at: planar('crackPoint', element),
      startJump: planar('crackStartJump', element),
      endJump: planar('crackEndJump', element),
      slip: fields.crackSlip[element],
      opening: fields.crackOpening[element],
      pressure: fields.crackPressure[element],
      shear: fields.crackShear[element],
    }))
    .sort((a, b) => a.crack - b.crack || a.distance - b.distance);
}

export const mouthSlip = (run) => Math.hypot(...alongCracks(run)[0].startJump);

/** The last value of one of the method's own columns. */
export const column = ({ analysis, steps: all }, name) => all.at(-1).extras[analysis.extraColumns.indexOf(name)];

/** A plate of the given size under a stress along y, with small elements around the crack's tips. */
export function pulledPlate([width, height], points, tips, method, size, stress = 1) {
  return solve(
    plate({
      geometry: { type: 'rectangle', size: [width, height] },
      mesh: {
        type: 'triangles',
        size: width / 12,
        growth: 0.1,
        refinements: tips.map((centre) => ({ on: { type: 'ball', centre, radius: 2 * size }, size })),
      },
      method: { type: 'xfem', cracks: [{ points }], ...method },
      stages: [
        stage(
          [
            { on: point(width, 0), x: 0, y: 0 },
            { on: point(width, height), x: 0 },
          ],
          { type: 'load', steps: 1 },
          {
            loads: [
              { type: 'traction', on: 'ymax', y: stress },
              { type: 'traction', on: 'ymin', y: -stress },
            ],
          },
        ),
      ],
    }),
  );
}

/** Liu and Borja's horizontal crack, whose top is sheared and pressed down by `slope` x − 0.1. */
export function shearedSquare(cells, slope) {
  const top = Array.from({ length: cells + 1 }, (_, index) => index / cells).map((x) => ({
    on: point(x, 1),
    x: 0.05,
    y: slope * x - 0.1,
  }));
  const height = 0.5 + (cells % 2 ? 0 : 0.5 / cells);
  return square(
    { cracks: [{ points: line(0, height, 1, height), friction: 0.1 }], normalPenalty: 1e9 / cells },
    {
      mesh: grid(cells, cells),
      stages: [stage([{ on: 'ymin', x: 0, y: 0 }, ...top])],
      monitors: {
        load: { type: 'reaction', on: 'ymax', direction: '-y' },
        shear: { type: 'reaction', on: 'ymax', direction: 'x' },
      },
    },
  );
}

/** ‖s‖ = 17 − p with a dilatancy of 0.8, as the cone through the corners of triaxial compression. */
export function plasticRock() {
  const sineOf = (slope) => (3 * slope * Math.sqrt(1.5)) / (6 + slope * Math.sqrt(1.5));
  const [friction, dilation] = [1, 0.8].map((slope) => Math.asin(sineOf(slope)));
  return {
    ...elastic(1e4, 0.3),
    type: 'drucker-prager',
    fit: 'compression',
    cohesion: 17 * Math.tan(friction),
    frictionAngle: (180 * friction) / Math.PI,
    dilationAngle: (180 * dilation) / Math.PI,
  };
}

/** The same block with a joint along a line of its mesh. The joint's law needs some cohesion, so it has next to none. */
export const conforming = ([from, to], cohesion, size) =>
  block(undefined, {
    mesh: { type: 'triangles', size },
    interfaces: { crack: { on: { type: 'segment', from, to } } },
    materials: {
      body: elastic(1e5, 0.3),
      contact: {
        type: 'joint',
        normalStiffness: 1e7,
        law: {
          type: 'mohr-coulomb',
          ...{ cohesion: cohesion || 1e-3, residualCohesion: cohesion || 1e-3, cohesionSlip: 1 },
          ...{ frictionAngle: 5.7105931375, residualFrictionAngle: 5.7105931375 },
        },
      },
    },
    regions: [
      { on: 'all', material: 'body' },
      { on: 'crack', material: 'contact' },
    ],
  });

export const concrete = (law = {}, more = {}) => ({
  ...elastic(),
  type: 'embedded-crack',
  law: { type: 'exponential', tensileStrength: 3, fractureEnergy: 0.1, ...law },
  ...more,
});

/** What sliding adds to the stiffness of a skew enhanced triangle. */
export function slidingStiffness(form, friction) {
  const chord = { element: 0, from: [0.55, 0.05], to: [0.1, 0.3], entry: 0, exit: 2 };
  const [elasticity, law] = [
    new Elasticity(1e5, 0.3, 'plane-strain'),
    { friction, cohesion: 5, cohesionModulus: -800 },
  ];
  const element = new SlipElement(line(0, 0, 1.1, 0.1, 0.3, 0.9), chord, elasticity, law, form, 2);
  return element.stiffnessChange(element.respond(Float64Array.of(4e-4, -4e-4, 0), { slip: 0, slid: 0 }).flow);
}
