/** An element as triangles or tetrahedra between its corners, for measures that need no shape functions. */
import type { Mesh } from './mesh';
import { SHAPES } from './shapes';

/** For each shape, the fan from its first corner over the faces that do not touch it. */
const FANS = SHAPES.map(({ dimension, faces }) =>
  faces.flatMap(({ shape, nodes }) => {
    const corners = nodes.slice(0, SHAPES[shape].corners);
    if (dimension < 2 || corners.includes(0)) return [];
    if (dimension === 2) return [[0, ...corners]];
    return corners.slice(2).map((corner, index) => [0, corners[0], corners[index + 1], corner]);
  }),
);

/** Positions among the element's nodes. An element of fewer dimensions than its mesh has none. */
export function simplicesOf({ elements, dimension }: Mesh, element: number): readonly number[][] {
  const shape = elements.shapes[element];
  return SHAPES[shape].dimension === dimension ? FANS[shape] : [];
}

/** In a plane mesh, the area. */
export function simplexVolume({ elements, coordinates: xyz }: Mesh, element: number, simplex: number[]): number {
  const first = elements.start[element];
  const a = 3 * elements.nodes[first + simplex[0]];
  const b = 3 * elements.nodes[first + simplex[1]];
  const c = 3 * elements.nodes[first + simplex[2]];
  let sum = 0;
  for (let axis = simplex.length === 3 ? 2 : 0; axis < 3; axis++) {
    const i = (axis + 1) % 3;
    const j = (axis + 2) % 3;
    const normal =
      (xyz[b + i] - xyz[a + i]) * (xyz[c + j] - xyz[a + j]) - (xyz[b + j] - xyz[a + j]) * (xyz[c + i] - xyz[a + i]);
    if (simplex.length === 3) return Math.abs(normal) / 2;
    sum += normal * (xyz[3 * elements.nodes[first + simplex[3]] + axis] - xyz[a + axis]);
  }
  return Math.abs(sum) / 6;
}

/** With the edges taken as straight. */
export function straightVolumes(mesh: Mesh): Float64Array {
  const volumes = new Float64Array(mesh.elements.shapes.length);
  for (let element = 0; element < volumes.length; element++)
    for (const simplex of simplicesOf(mesh, element)) volumes[element] += simplexVolume(mesh, element, simplex);
  return volumes;
}
