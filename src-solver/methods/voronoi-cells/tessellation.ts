/** Cuts a box into the cells of some generators, and merges the corners that lie close together. */
import { clipPolyhedron } from '../../geometry/clipping';
import { meanOf, minus } from '../../geometry/space';
import { DisjointSets } from '../../math/lists';
import { planeBetween, type Generator } from './generators';

/** The `outside` of a face on the surface of the box. */
export const WALL = -1;

/** Its corners run anticlockwise seen from the cell `outside`. */
export interface Face<Corner = number> {
  inside: number;
  outside: number;
  corners: Corner[];
}

export interface Tessellation {
  points: number[][];
  faces: Face[];
}

type LooseFace = Face<number[]>;

/** As fractions of the box's diagonal: what counts as on a plane, and as one point. */
const ON_PLANE = 1e-10;
const SAME_POINT = 1e-7;

function boxFaces(size: number[], inside: number): LooseFace[] {
  return [0, 1, 2].flatMap((axis) =>
    [0, 1].map((end) => {
      const corners = [0, 1, 3, 2].map((bits) =>
        size.map((side, other) => side * (other === axis ? end : (bits >> ((other - axis + 2) % 3)) & 1)),
      );
      return { inside, outside: WALL, corners: end ? corners : corners.reverse() };
    }),
  );
}

function withCorners(faces: Face[], renamed: (corner: number) => number): Face[] {
  return faces
    .map((face) => {
      const corners = face.corners.map(renamed);
      return { ...face, corners: corners.filter((corner, index) => corner !== corners[(index + 1) % corners.length]) };
    })
    .filter(({ corners }) => new Set(corners).size >= 3);
}

export function tessellate(size: number[], generators: Generator[]): Tessellation {
  const diagonal = Math.hypot(...size);
  const loose = generators.flatMap((own, cell) =>
    generators
      .map((other, index) => ({ index, apart: Math.hypot(...minus(other.normal, own.normal)) }))
      .filter(({ index }) => index !== cell)
      .sort((a, b) => a.apart - b.apart)
      .reduce(
        (faces, { index }) =>
          clipPolyhedron(faces, planeBetween(own, generators[index]), ON_PLANE * diagonal, (corners) => ({
            inside: cell,
            outside: index,
            corners,
          })),
        boxFaces(size, cell),
      )
      .filter(({ outside }) => outside < cell),
  );

  const points: number[][] = [];
  const faces = loose.map((face) => ({ ...face, corners: face.corners.map((corner) => points.push(corner) - 1) }));
  const sets = new DisjointSets(points.length);
  // Sorted along a direction that no wall shares, equal points are next to each other.
  const keys = points.map(([x, y, z]) => 0.6 * x + 0.57 * y + 0.53 * z);
  const order = [...points.keys()].sort((a, b) => keys[a] - keys[b]);
  const reach = SAME_POINT * diagonal;
  order.forEach((point, at) => {
    for (let next = at + 1; next < order.length && keys[order[next]] - keys[point] < reach; next++)
      if (Math.hypot(...minus(points[point], points[order[next]])) < reach) sets.join(point, order[next]);
  });
  return { points, faces: withCorners(faces, (corner) => sets.find(corner)) };
}

/** Collapses the edges shorter than `shortest`. A corner on a wall stays on it; faces need not stay flat. */
export function mergeCorners({ points, faces }: Tessellation, size: number[], shortest: number): Tessellation {
  const moved = [...points];
  const sets = new DisjointSets(points.length);
  const lengthOf = ([a, b]: number[]): number => Math.hypot(...minus(moved[a], moved[b]));
  const isOnWall = (value: number, axis: number): boolean =>
    Math.min(value, size[axis] - value) < SAME_POINT * size[axis];
  const edges = faces
    .flatMap(({ corners }) => corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]))
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  for (const edge of edges) {
    const [a, b] = edge.map((corner) => sets.find(corner));
    if (a === b || lengthOf([a, b]) >= shortest) continue;
    const onWalls = [0, 1, 2].map((axis) => [moved[a][axis], moved[b][axis]].filter((value) => isOnWall(value, axis)));
    if (onWalls.some(([one, other = one], axis) => Math.abs(one - other) > size[axis] / 2)) continue;
    sets.join(a, b);
    moved[sets.find(a)] = meanOf([moved[a], moved[b]]).map((mean, axis) => onWalls[axis][0] ?? mean);
  }
  return { points: moved, faces: withCorners(faces, (corner) => sets.find(corner)) };
}
