/** The twelve facets that divide a tetrahedron between its four particles (Cusatis et al. 2011, 2.4). */
import type { Mesh } from '../../mesh';
import { distanceBetween, EDGES } from '../tetrahedra/tetrahedra';

/** Where each kind of point starts in `Tessellation.points`, after the four corners. Face f is opposite corner f. */
export const EDGE_POINT = 4;
export const FACE_POINT = 10;
const TET_POINT = 14;

/** Facets 2e and 2e + 1 lie across edge e, each as its edge point, face point and the tet point, anticlockwise about the edge. */
export const FACETS = EDGES.flatMap(([from, to], edge) => {
  const [left, right] = [
    [2, 3],
    [3, 1],
    [1, 2],
    [0, 3],
    [2, 0],
    [0, 1],
  ][edge];
  return [
    { from, to, points: [EDGE_POINT + edge, FACE_POINT + right, TET_POINT] },
    { from, to, points: [EDGE_POINT + edge, TET_POINT, FACE_POINT + left] },
  ];
});

export function edgeBetween(a: number, b: number): number {
  return EDGES.findIndex(([from, to]) => from === Math.min(a, b) && to === Math.max(a, b));
}

/** For each face and each of its corners: the face, the corner, and the edge opposite that corner. */
const FACE_CORNERS = [0, 1, 2, 3].flatMap((face) => {
  const corners = [0, 1, 2, 3].filter((corner) => corner !== face);
  return corners.map((corner, index) => [
    face,
    corner,
    edgeBetween(corners[(index + 1) % 3], corners[(index + 2) % 3]),
  ]);
});

/** Holds one tetrahedron at a time. */
export class Tessellation {
  readonly points = new Float64Array(3 * (TET_POINT + 1));
  private readonly radii = new Float64Array(4);

  constructor(
    private readonly mesh: Pick<Mesh, 'coordinates' | 'elements'>,
    private readonly nodeRadii: Float64Array,
  ) {}

  load(tetrahedron: number): void {
    const { points, radii } = this;
    const { coordinates, elements } = this.mesh;
    points.fill(0);
    for (let corner = 0; corner < 4; corner++) {
      const node = elements.nodes[4 * tetrahedron + corner];
      radii[corner] = this.nodeRadii[node];
      for (let axis = 0; axis < 3; axis++) points[3 * corner + axis] = coordinates[3 * node + axis];
    }
    for (let edge = 0; edge < 6; edge++) {
      const to = EDGES[edge][1];
      this.addMidway(EDGE_POINT + edge, 1, EDGES[edge][0], to, radii[to]);
    }
    for (const entry of FACE_CORNERS) this.addMidway(FACE_POINT + entry[0], 1 / 3, entry[1], EDGE_POINT + entry[2], 0);
    for (let corner = 0; corner < 4; corner++) this.addMidway(TET_POINT, 1 / 4, corner, FACE_POINT + corner, 0);
  }

  /** Adds `weight` times the middle of that part of the line from a corner to a point which is outside the particles. */
  private addMidway(target: number, weight: number, corner: number, point: number, farRadius: number): void {
    const { points } = this;
    const fraction = Math.min(
      1,
      0.5 + (0.5 * (this.radii[corner] - farRadius)) / distanceBetween(points, corner, point),
    );
    for (let axis = 0; axis < 3; axis++) {
      const from = points[3 * corner + axis];
      points[3 * target + axis] += weight * (from + fraction * (points[3 * point + axis] - from));
    }
  }
}
