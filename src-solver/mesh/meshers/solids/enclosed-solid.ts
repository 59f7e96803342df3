import { diagonalOf } from '../../../geometry/plane';
import type { Solid } from '../../../geometry/specimens/solids';
import { WallIndex } from '../../../geometry/specimens/wall-index';
import { boundsOfNodes } from '../../mesh';
import { describeSurface, sampleVolume } from '../../surface';

/** Moves a ray by these shares of the body's size, so that it does not run along an edge of the surface. */
const NUDGE = [1.41e-9, 2.72e-9];

/** The solid inside a closed surface. Overlapping bodies unite if the surface is oriented, as in `cellsInside`. */
export function enclosedSolid(
  coordinates: Float64Array,
  triangles: Int32Array,
  groupsOf: (triangle: number) => string[] = () => [],
): Solid {
  const walls = Array.from({ length: triangles.length / 3 }, (_, triangle) => ({
    corners: Array.from(triangles.subarray(3 * triangle, 3 * triangle + 3), (node) => [
      ...coordinates.subarray(3 * node, 3 * node + 3),
    ]),
    groups: groupsOf(triangle),
  }));
  const { volume } = describeSurface(coordinates, triangles);
  const bounds = boundsOfNodes(coordinates);
  const [nudgeX, nudgeY] = NUDGE.map((fraction) => fraction * diagonalOf(bounds));
  const index = new WallIndex(walls);
  const isInside = (winding: number): boolean => (volume === undefined ? winding % 2 : winding) !== 0;
  return {
    bounds,
    volume: volume ?? sampleVolume(coordinates, triangles),
    walls,
    groups: {},
    crossingsAt(givenX, givenY) {
      const [x, y] = [givenX + nudgeX, givenY + nudgeY];
      const area = (p: readonly number[], q: readonly number[]): number =>
        (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
      const hits = index.around(x, y, 0).flatMap(({ corners: [a, b, c] }) => {
        const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
        return u * v > 0 && v * w > 0
          ? [{ z: (u * a[2] + v * b[2] + w * c[2]) / (u + v + w), sign: Math.sign(u) }]
          : [];
      });
      let winding = 0;
      return hits
        .sort((a, b) => a.z - b.z)
        .filter(({ sign }) => isInside(winding) !== isInside((winding += sign)))
        .map(({ z }) => z);
    },
  };
}
