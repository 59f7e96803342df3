/** Particles as small balls. Only those that can be seen are drawn. */
import { convexHull, facesOf, type Polyhedron } from '../geometry/aggregates/polyhedron';
import { unit } from '../geometry/space';
import { flagged, range } from '../math/vectors';
import { boundsOfNodes, type Mesh, type Spheres } from '../mesh/mesh';
import type { CutPlane, Surface } from './surface-types';

/** Beyond this many, a ball is only a few pixels wide, and an octahedron does for it. */
const MOST_ROUND = 4000;
/** In radii: a box of this side always holds a particle of a bcc or fcc packing, however that is turned. */
const BOX_SIDE = 2.9;
/** In boxes: particles are drawn this far in, since one layer of balls can be seen through. */
const DEPTH = 1.7;
const GOLDEN = (1 + Math.sqrt(5)) / 2;

/** The corners of each triangle of a ball, from its centre. */
function ballOf(radius: number, isRound: boolean): Float32Array {
  const pairs = isRound
    ? [1, -1].flatMap((a) => [
        [a, GOLDEN],
        [a, -GOLDEN],
      ])
    : [
        [0, 1],
        [0, -1],
      ];
  const corners = pairs
    .flatMap(([a, b]) => [
      [0, a, b],
      [b, 0, a],
      [a, b, 0],
    ])
    .map(unit);
  // Its corners stand out a little, so that the flat faces do not make it look smaller than the sphere.
  const reach = radius * (isRound ? 1.1 : 1.35);
  return Float32Array.from(facesOf(convexHull(corners) as Polyhedron).flat(2), (value) => reach * value);
}

function flagExposed({ coordinates }: Mesh, radius: number, isShown: Uint8Array): Uint8Array {
  const { min, max } = boundsOfNodes(coordinates);
  const lineOf = (value: number, axis: number): number => 2 + (value - min[axis]) / (BOX_SIDE * radius);
  const [columns, rows, layers] = max.map((high, axis) => Math.floor(lineOf(high, axis)) + 3);
  const strides = [1, columns, columns * rows];
  const boxOf = (particle: number, along = 0, shift = 0): number => {
    let box = 0;
    for (let axis = 0; axis < 3; axis++)
      box += strides[axis] * Math.floor(lineOf(coordinates[3 * particle + axis], axis) + (axis === along ? shift : 0));
    return box;
  };
  const isFilled = new Uint8Array(columns * rows * layers);
  isShown.forEach((flag, particle) => (isFilled[boxOf(particle)] |= flag));
  const isOpen = (particle: number, axis: number): boolean =>
    !isFilled[boxOf(particle, axis, DEPTH)] || !isFilled[boxOf(particle, axis, -DEPTH)];
  return isShown.map((flag, at) => Number(flag && (isOpen(at, 0) || isOpen(at, 1) || isOpen(at, 2))));
}

/** With a plane, those that it passes through. */
export function sphereSurface(mesh: Mesh, { radius }: Spheres, isShown?: Uint8Array, plane?: CutPlane): Surface {
  const shown = isShown ?? new Uint8Array(mesh.elements.shapes.length).fill(1);
  const isCut = (particle: number, { axis, level }: CutPlane): boolean =>
    Math.abs(mesh.coordinates[3 * particle + axis] - level) <= radius;
  const drawn = flagged(
    plane ? shown.map((flag, at) => Number(flag && isCut(at, plane))) : flagExposed(mesh, radius, shown),
  );
  const ball = ballOf(radius, drawn.length <= MOST_ROUND);
  const triangles = ball.length / 9;
  return {
    start: range(triangles * drawn.length + 1).map((triangle) => 3 * triangle),
    cells: range(triangles * drawn.length).map((triangle) => drawn[Math.floor(triangle / triangles)]),
    nodes: range(3 * triangles * drawn.length).map((vertex) => drawn[Math.floor(vertex / (3 * triangles))]),
    ball,
  };
}
