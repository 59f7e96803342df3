import { SHAPES } from './shapes';

/** The area or volume of a cell's straight-sided hull, negative if its nodes run the wrong way round. */
export function signedMeasure(coordinates: ArrayLike<number>, shape: number, nodes: ArrayLike<number>): number {
  const { dimension, faces } = SHAPES[shape];
  const origin = 3 * nodes[0];
  const offset = (corner: number, axis: number): number =>
    coordinates[3 * nodes[corner] + axis] - coordinates[origin + axis];
  let measure = 0;
  for (const { shape: faceShape, nodes: face } of faces) {
    const a = face[0];
    if (dimension === 2) measure += (offset(a, 0) * offset(face[1], 1) - offset(a, 1) * offset(face[1], 0)) / 2;
    for (let last = 2; last < SHAPES[faceShape].corners; last++) {
      const b = face[last - 1];
      const c = face[last];
      for (let axis = 0; axis < 3; axis++) {
        const j = (axis + 1) % 3;
        const k = (axis + 2) % 3;
        measure += (offset(a, axis) * (offset(b, j) * offset(c, k) - offset(b, k) * offset(c, j))) / 6;
      }
    }
  }
  return measure;
}

export function isInverted(coordinates: ArrayLike<number>, shape: number, nodes: ArrayLike<number>): boolean {
  return signedMeasure(coordinates, shape, nodes) < 0;
}

/** By dimension and number of corners. */
const MIRRORED_CORNERS: Record<string, number[]> = {
  '2:3': [0, 2, 1],
  '2:4': [0, 3, 2, 1],
  '3:4': [0, 2, 1, 3],
  '3:5': [0, 3, 2, 1, 4],
  '3:6': [0, 2, 1, 3, 5, 4],
  '3:8': [0, 3, 2, 1, 4, 7, 6, 5],
};

/** The same cell with the opposite orientation. */
export function mirror(shape: number, nodes: ArrayLike<number>): number[] {
  const { dimension, corners, between } = SHAPES[shape];
  const image =
    MIRRORED_CORNERS[`${dimension}:${corners}`] ?? Array.from({ length: corners }, (_, at) => corners - 1 - at);
  const middles = between.map(
    (ends) =>
      corners +
      between.findIndex((other) => other.length === ends.length && ends.every((end) => other.includes(image[end]))),
  );
  return [...image, ...middles].map((local) => nodes[local]);
}
