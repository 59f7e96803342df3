/** The corners of a power diagram, one for each tetrahedron, kept within the body. */
import { cross } from '../../../math/vectors';
import { adjacencyOf } from '../../faces';
import type { Mesh } from '../../mesh';
import { SHAPE, SHAPES } from '../../shapes';
import { powerCentre } from '../tetrahedra/duals';

export const TETRAHEDRON_FACES = SHAPES[SHAPE.tet4].faces.map(({ nodes }) => nodes);
const LONGEST_WALK = 200;

/** Twice the area of a face, along its outward normal. */
export function faceNormal({ coordinates: xyz, elements }: Mesh, tetrahedron: number, face: number): number[] {
  const local = TETRAHEDRON_FACES[face];
  const a = 3 * elements.nodes[4 * tetrahedron + local[0]];
  const b = 3 * elements.nodes[4 * tetrahedron + local[1]];
  const c = 3 * elements.nodes[4 * tetrahedron + local[2]];
  return cross(
    [xyz[b] - xyz[a], xyz[b + 1] - xyz[a + 1], xyz[b + 2] - xyz[a + 2]],
    [xyz[c] - xyz[a], xyz[c + 1] - xyz[a + 1], xyz[c + 2] - xyz[a + 2]],
  );
}

/** The fraction of the way from `from`, within a tetrahedron, to `to` at which the line leaves the body; 1 if it does not. */
function fractionInside(mesh: Mesh, first: number, from: number[], to: readonly number[]): number {
  const { across } = adjacencyOf(mesh.elements);
  for (let walked = 0, tetrahedron = first; walked < LONGEST_WALK; walked++) {
    let [fraction, exit] = [1, -1];
    for (let face = 0; face < 4; face++) {
      const normal = faceNormal(mesh, tetrahedron, face);
      const corner = 3 * mesh.elements.nodes[4 * tetrahedron + TETRAHEDRON_FACES[face][0]];
      let [gap, approach] = [0, 0];
      for (let axis = 0; axis < 3; axis++) {
        gap += normal[axis] * (mesh.coordinates[corner + axis] - from[axis]);
        approach += normal[axis] * (to[axis] - from[axis]);
      }
      if (approach > 0 && gap < fraction * approach) {
        fraction = gap / approach;
        exit = face;
      }
    }
    if (exit < 0 || across[4 * tetrahedron + exit] < 0) return Math.max(0, fraction);
    tetrahedron = across[4 * tetrahedron + exit];
  }
  return 0;
}

/** In a body that `isBounded`, a centre beyond the surface is drawn back onto it, towards its own tetrahedron. */
export function powerCentres(mesh: Mesh, weights: Float64Array, isBounded: boolean): Float64Array {
  const { coordinates, elements } = mesh;
  const centres = new Float64Array(3 * elements.shapes.length);
  for (let tetrahedron = 0; tetrahedron < elements.shapes.length; tetrahedron++) {
    const centroid = [0, 0, 0];
    for (let at = 0; at < 12; at++)
      centroid[at % 3] += coordinates[3 * elements.nodes[4 * tetrahedron + Math.floor(at / 3)] + (at % 3)] / 4;
    const exact = powerCentre(mesh, tetrahedron, weights);
    const centre = exact.every(Number.isFinite) ? exact : centroid;
    const fraction = isBounded ? fractionInside(mesh, tetrahedron, centroid, centre) : 1;
    for (let axis = 0; axis < 3; axis++)
      centres[3 * tetrahedron + axis] = centroid[axis] + fraction * (centre[axis] - centroid[axis]);
  }
  return centres;
}
