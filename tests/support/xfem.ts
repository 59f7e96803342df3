/** The blocks and plates of Borja, and of Liu and Borja. */
import { CellList } from '../../src-solver/mesh/mesh';
import { SHAPE } from '../../src-solver/mesh/shapes';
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

/** A plate of the given size under a unit tension along y, with small elements around the crack's tips. */
export function pulledPlate([width, height], points, tips, method, size) {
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
              { type: 'traction', on: 'ymax', y: 1 },
              { type: 'traction', on: 'ymin', y: -1 },
            ],
          },
        ),
      ],
    }),
  );
}
