/** How far tractions are from being equal and opposite, which drives the refinement (Ghosh and Moorthy 5.2). */
import { areaNormal, inner, meanOf, minus, outOfGrainFrame, unit } from '../../geometry/space';
import { tractionOf } from './cell-design';
import { CellState, type Cell } from './cell-state';
import { interfacePoints, weighted } from './quadrature';
import type { Skeleton } from './skeleton';
import { WALL } from './tessellation';

/** Root mean squares, as fractions of that of the stress on all faces. */
export interface Jumps {
  /** For each triangle, and over all of them. */
  triangles: number[];
  overall: number;
  /** For each ellipsoid. */
  interfaces: number[];
  /** No jump, but what refining is for: the stress in the matrix at fixed points all over the ellipsoids. */
  surfaceStresses: number[][];
}

/** Six points of nearly equal weight, from the rule of fourth degree. */
const SAMPLES = [0.4459, 0.0916].flatMap((near) =>
  [0, 1, 2].map((far) => [0, 1, 2].map((corner) => (corner === far ? 1 - 2 * near : near))),
);

const meanSquare = (vectors: number[][]): number =>
  vectors.reduce((sum, vector) => sum + inner(vector, vector), 0) / vectors.length;

export function measureJumps(skeleton: Skeleton, cells: Cell[], u: Float64Array, fixed: Uint8Array): Jumps {
  const states = cells.map((cell) => new CellState(cell, u));
  let [stressSum, jumpSum, areaSum] = [0, 0, 0];
  const squares = skeleton.triangles.map(({ inside, outside, corners: nodes }) => {
    const corners = nodes.map((node) => skeleton.points[node]);
    const normal = unit(areaNormal(corners));
    const area = Math.hypot(...areaNormal(corners));
    const points = SAMPLES.map((fractions) => weighted(corners, fractions));
    const stresses = points.map((point) => states[inside].stressAt(point));
    const own = stresses.map((stress) => tractionOf(stress, normal));
    // A load is uniform over a triangle of a wall, and a support takes whatever it is given.
    const isFree = [0, 1, 2].map((axis) => Number(outside !== WALL || !nodes.every((node) => fixed[3 * node + axis])));
    const square = meanSquare(
      points.map((point, index) => {
        const other = outside === WALL ? meanOf(own) : tractionOf(states[outside].stressAt(point), normal);
        return minus(own[index], other).map((jump, axis) => isFree[axis] * jump);
      }),
    );
    stressSum += area * (meanSquare(stresses) + 2 * meanSquare(stresses.map((stress) => stress.slice(3))));
    jumpSum += area * square;
    areaSum += area;
    return square;
  });
  const fractionOf = (square: number): number => (stressSum > 0 ? Math.sqrt((square * areaSum) / stressSum) : 0);
  const surfaceStresses: number[][] = [];
  const interfaces = states.map((state, cell) => {
    const jumps = interfacePoints(state.frame.radii, 12).map(({ direction, normal }) => {
      const point = outOfGrainFrame(cells[cell].design.grain, direction);
      const [outer, core] = [false, true].map((isInEllipsoid) => state.stressAt(point, isInEllipsoid));
      const outwards = unit(state.frame.turnOut(normal));
      surfaceStresses.push(outer);
      return minus(tractionOf(outer, outwards), tractionOf(core, outwards));
    });
    return fractionOf(meanSquare(jumps));
  });
  return { triangles: squares.map(fractionOf), overall: fractionOf(jumpSum / areaSum), interfaces, surfaceStresses };
}

/** The largest change of a component of stress on the ellipsoids, as a fraction of the largest one before. */
export function stressChange({ surfaceStresses: before }: Jumps, { surfaceStresses: after }: Jumps): number {
  let [peak, change] = [0, 0];
  before.forEach((stress, point) =>
    stress.forEach((value, k) => {
      peak = Math.max(peak, Math.abs(value));
      change = Math.max(change, Math.abs(after[point][k] - value));
    }),
  );
  return peak > 0 ? change / peak : 0;
}
