import { inner, meanOf, unit } from '../../geometry/space';
import { nodesOf, type Mesh } from '../../mesh/mesh';

/** In elements: the standard deviation of the smoothing, and how far it is summed. */
const [WIDTH, REACH] = [1, 3];

/**
 * `Mesh.smoothNormals` for the bond around a phase. Steps over a surface of normal n have |nx| + |ny| + |nz| times its
 * area, so each opens along n and counts for that much less. n is the gradient of the smoothed phase.
 */
export function bondNormals(mesh: Mesh, isInside: Uint8Array, counts: number[], spacing: number[]): Float64Array {
  const { interfaces, coordinates, dimension } = mesh;
  const normals = new Float64Array(3 * interfaces.shapes.length);
  const clamp = (index: number, axis: number): number => Math.max(0, Math.min(counts[axis] - 1, index));
  interfaces.shapes.forEach((_, face) => {
    const nodes = nodesOf(interfaces, face);
    const corners = Array.from(nodes.subarray(0, nodes.length / 2), (node) => [
      ...coordinates.subarray(3 * node, 3 * node + 3),
    ]);
    const across = [0, 1, 2].findIndex((axis) => corners.every((corner) => corner[axis] === corners[0][axis]));
    const centre = meanOf(corners).map((value, axis) => {
      const place = value / spacing[axis];
      return axis === across ? Math.round(place) : Math.floor(place) + 0.5;
    });
    const [xs, ys, zs] = centre.map((place, axis) => {
      if (axis >= dimension) return [{ cell: 0, offset: 0, weight: 1 }];
      const first = Math.ceil(place - 0.5 - REACH);
      return Array.from({ length: 2 * REACH + Number(axis !== across) }, (__, step) => {
        const offset = first + step + 0.5 - place;
        return { cell: clamp(first + step, axis), offset, weight: Math.exp(-((offset / WIDTH) ** 2) / 2) };
      });
    });
    const outward = [0, 0, 0];
    for (const z of zs)
      for (const y of ys)
        for (const x of xs) {
          if (!isInside[x.cell + counts[0] * (y.cell + counts[1] * z.cell)]) continue;
          const weight = x.weight * y.weight * z.weight;
          outward[0] -= (weight * x.offset) / spacing[0];
          outward[1] -= (weight * y.offset) / spacing[1];
          outward[2] -= (weight * z.offset) / spacing[2];
        }
    const [i, j, k] = centre.map((place, axis) => clamp(Math.floor(place), axis));
    const stepped = [0, 1, 2].map((axis) =>
      axis !== across ? 0 : isInside[i + counts[0] * (j + counts[1] * k)] ? -1 : 1,
    );
    // At a feature of one element the two may disagree, and the face must still resist closing.
    const normal = inner(outward, stepped) > 1e-9 / spacing[across] ? unit(outward) : stepped;
    const excess = normal.reduce((sum, value) => sum + Math.abs(value), 0);
    normals.set(
      normal.map((value) => value / excess),
      3 * face,
    );
  });
  return normals;
}
