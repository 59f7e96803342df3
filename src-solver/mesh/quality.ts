import type { Mesh } from './mesh';
import { SHAPES } from './shapes';

/** The smallest corner angle of each element, in degrees; for a solid element, the smallest on any of its faces. */
export function smallestAngles({ coordinates, elements, dimension }: Mesh): Float32Array {
  const rings = SHAPES.map(({ corners, faces }) =>
    dimension === 2
      ? [Array.from({ length: corners }, (_, corner) => corner)]
      : faces.map(({ shape, nodes }) => nodes.slice(0, SHAPES[shape]?.corners)),
  );
  const angles = new Float32Array(elements.shapes.length);
  for (let element = 0; element < angles.length; element++) {
    const first = elements.start[element];
    let largestCosine = -1;
    for (const ring of rings[elements.shapes[element]]) {
      for (let i = 0; i < ring.length; i++) {
        const a = 3 * elements.nodes[first + ring[i]];
        const apex = 3 * elements.nodes[first + ring[(i + 1) % ring.length]];
        const b = 3 * elements.nodes[first + ring[(i + 2) % ring.length]];
        let [product, squaredA, squaredB] = [0, 0, 0];
        for (let axis = 0; axis < 3; axis++) {
          const toA = coordinates[a + axis] - coordinates[apex + axis];
          const toB = coordinates[b + axis] - coordinates[apex + axis];
          product += toA * toB;
          squaredA += toA * toA;
          squaredB += toB * toB;
        }
        largestCosine = Math.max(largestCosine, product / Math.sqrt(squaredA * squaredB));
      }
    }
    angles[element] = (Math.acos(Math.min(1, largestCosine)) * 180) / Math.PI;
  }
  return angles;
}
