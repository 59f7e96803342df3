/** The tetrahedra around each edge, and the point that is dual to each tetrahedron. */
import { minus, inner, type Point3 } from '../../../geometry/space';
import { toBuckets } from '../../../math/lists';
import { cross } from '../../../math/vectors';
import { nodeCount, nodesOf, type Mesh } from '../../mesh';
import { EDGES } from './tetrahedra';

type Tetrahedra = Pick<Mesh, 'coordinates' | 'elements'>;

export interface EdgeStar {
  from: number;
  to: number;
  /** Those that have the edge, in no order. */
  tetrahedra: number[];
}

/** Each edge of the chosen tetrahedra, once. */
export function* edgeStars(mesh: Tetrahedra, chosen: Int32Array): Generator<EdgeStar> {
  const { nodes } = mesh.elements;
  const endOf = (item: number, end: number): number => nodes[4 * Math.floor(item / 6) + EDGES[item % 6][end]];
  const { start, items } = toBuckets(nodeCount(mesh), (add) => {
    for (const tetrahedron of chosen)
      for (let item = 6 * tetrahedron; item < 6 * (tetrahedron + 1); item++)
        add(Math.min(endOf(item, 0), endOf(item, 1)), item);
  });
  for (let from = 0; from + 1 < start.length; from++) {
    const stars = new Map<number, EdgeStar>();
    for (const item of items.subarray(start[from], start[from + 1])) {
      const to = Math.max(endOf(item, 0), endOf(item, 1));
      if (!stars.has(to)) stars.set(to, { from, to, tetrahedra: [] });
      stars.get(to)?.tetrahedra.push(Math.floor(item / 6));
    }
    yield* stars.values();
  }
}

/** The point of equal power to the four corners; without weights, the centre of the sphere through them. */
export function powerCentre(
  { coordinates, elements }: Tetrahedra,
  tetrahedron: number,
  weights?: Float64Array,
): Point3 {
  const [origin, ...others] = nodesOf(elements, tetrahedron);
  const pointAt = (node: number): number[] => [...coordinates.subarray(3 * node, 3 * node + 3)];
  const sides = others.map((node) => minus(pointAt(node), pointAt(origin)));
  const normals = sides.map((_, k) => cross(sides[(k + 1) % 3], sides[(k + 2) % 3]));
  const levels = sides.map((side, k) => (inner(side, side) - (weights ? weights[others[k]] - weights[origin] : 0)) / 2);
  const determinant = inner(sides[0], normals[0]);
  return pointAt(origin).map(
    (value, axis) => value + normals.reduce((sum, normal, k) => sum + levels[k] * normal[axis], 0) / determinant,
  );
}
