/** Vectors at the nodes, and the fields that every method of rigid cells has, under the names that the viewer looks for. */
import type { Field } from '../mesh/field';
import { nodeCount, type Mesh } from '../mesh/mesh';

export interface CellValues {
  /** Six per element. */
  stress: Float32Array;
  /** Per element, that of its widest facet. */
  crackOpening: Float32Array;
  facetOpening: Float32Array;
  facetSlip: Float32Array;
}

export function emptyCellValues(elements: number, facets: number): CellValues {
  const [stress, crackOpening, facetOpening, facetSlip] = [6 * elements, elements, facets, facets].map(
    (length) => new Float32Array(length),
  );
  return { stress, crackOpening, facetOpening, facetSlip };
}

/** Three components per node, from the first entries of each block of `u`. */
export function nodalVectors(mesh: Mesh, u: Float64Array): Float32Array {
  const block = u.length / nodeCount(mesh);
  return new Float32Array(3 * nodeCount(mesh)).map((_, at) =>
    at % 3 < mesh.dimension ? u[block * Math.floor(at / 3) + (at % 3)] : 0,
  );
}

export function velocityField(mesh: Mesh, velocity: Float64Array): Field {
  const values = nodalVectors(mesh, velocity);
  return { name: 'velocity', title: 'Velocity', quantity: 'velocity', location: 'node', components: 3, values };
}

/** `rotationOf` is in radians. */
export function cellFields(
  mesh: Mesh,
  u: Float64Array,
  rotationOf: (node: number, axis: number) => number,
  { stress, crackOpening, facetOpening, facetSlip }: CellValues,
): Field[] {
  const displacement = nodalVectors(mesh, u);
  const rotation = displacement.map((_, at) => (180 / Math.PI) * rotationOf(Math.floor(at / 3), at % 3));
  const vector = { location: 'node', components: 3 } as const;
  const width = { quantity: 'length', components: 1 } as const;
  return [
    { name: 'displacement', title: 'Displacement', quantity: 'length', ...vector, values: displacement },
    { name: 'rotation', title: 'Rotation', quantity: 'angle', ...vector, values: rotation },
    { name: 'stress', title: 'Stress', quantity: 'stress', location: 'element', components: 6, values: stress },
    { name: 'crackOpening', title: 'Crack opening', location: 'element', ...width, values: crackOpening },
    { name: 'facetOpening', title: 'Facet opening', location: 'facet', ...width, values: facetOpening },
    { name: 'facetSlip', title: 'Facet slip', location: 'facet', ...width, values: facetSlip },
  ];
}
