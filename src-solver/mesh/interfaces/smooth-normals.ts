/** An interface around a circle or a sphere, where the mesh only steps along it. */
import { areaNormal, inner, meanOf, minus, unit } from '../../geometry/space';
import type { Selection } from '../../schema/sections/selection';
import { nodesOf, type Mesh } from '../mesh';
import { SHAPES } from '../shapes';

export type Ball = Extract<Selection, { type: 'ball' }>;

/** Nodes within this fraction of the radius lie on the ball; the middle of a chord of a meshed circle does. */
const ON_BALL = 0.005;
/** A face that is edge-on to the ball must still resist closing. */
const LEAST_WEIGHT = 0.01;

function cornersOf({ interfaces, coordinates }: Mesh, cell: number): number[][] {
  const nodes = nodesOf(interfaces, cell).subarray(0, SHAPES[interfaces.shapes[cell]].corners);
  return Array.from(nodes, (node) => [...coordinates.subarray(3 * node, 3 * node + 3)]);
}

const normalOf = (corners: number[][]): number[] =>
  unit(corners.length > 2 ? areaNormal(corners) : [corners[1][1] - corners[0][1], corners[0][0] - corners[1][0], 0]);

/**
 * `Mesh.smoothNormals` for a mesh that has got further interfaces. Steps have 1.27 times the length of a circle and
 * 1.5 times the area of a sphere, however fine they are. So each opens along the radius, and counts for the area that
 * it covers of the ball when seen from the centre.
 */
export function smoothNormalsAround(
  mesh: Mesh,
  rounded: { ball: Ball; cells: Int32Array }[],
): Float64Array | undefined {
  const radial = ({ centre: [x, y, z = 0] }: Ball, point: number[]): number[] => minus(point, [x, y, z]);
  const stepped = rounded.filter(({ ball, cells }) =>
    cells.some((cell) =>
      cornersOf(mesh, cell).some((at) => Math.abs(Math.hypot(...radial(ball, at)) / ball.radius - 1) > ON_BALL),
    ),
  );
  if (stepped.length === 0 && !mesh.smoothNormals) return undefined;
  const normals = new Float64Array(3 * mesh.interfaces.shapes.length);
  normals.set(mesh.smoothNormals ?? []);
  for (let at = mesh.smoothNormals?.length ?? 0; at < normals.length; at += 3)
    normals.set(normalOf(cornersOf(mesh, at / 3)), at);
  for (const { ball, cells } of stepped) {
    for (const cell of cells) {
      const corners = cornersOf(mesh, cell);
      const outwards = radial(ball, meanOf(corners));
      const distance = Math.hypot(...outwards);
      if (distance === 0) continue;
      const cosine = inner(outwards, normalOf(corners)) / distance;
      const weight = Math.max(LEAST_WEIGHT, Math.abs(cosine)) * (ball.radius / distance) ** (mesh.dimension - 1);
      normals.set(
        outwards.map((component) => ((cosine < 0 ? -weight : weight) * component) / distance),
        3 * cell,
      );
    }
  }
  return normals;
}
