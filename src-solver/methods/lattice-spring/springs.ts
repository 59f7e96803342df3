/** One cell of Li and He's lattice (2026). Its nodes run anticlockwise from the lower left. */
import type { Elasticity } from '../../materials/elasticity';

/** Per unit thickness, and the same for any size of cell. */
export interface Springs {
  /** k1 = k2, of an edge and of a diagonal. */
  axial: number;
  /** kv, against a change of area. It is negative for a small Poisson's ratio. */
  volumetric: number;
}

/** The corners of a cell, from its centre, in half sides. */
export const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const;

/** The four edges anticlockwise, then the diagonals. */
export const RODS = [
  [0, 1],
  [1, 2],
  [2, 3],
  [3, 0],
  [0, 2],
  [1, 3],
] as const;

/** Equation 10, which for both plane states says k = μ and kv = λ − μ. */
export function springsOf({ lambda, shearModulus }: Elasticity): Springs {
  return { axial: shearModulus, volumetric: lambda - shearModulus };
}

export function directionOf([from, to]: readonly number[]): number[] {
  const [x, y] = [0, 1].map((axis) => CORNERS[to][axis] - CORNERS[from][axis]);
  return [x / Math.hypot(x, y), y / Math.hypot(x, y)];
}

/** Equations 13 to 15: a rod with a spring along it and one across it. */
function addRod(matrix: Float64Array, rod: readonly number[], axial: number, shear: number): void {
  const along = directionOf(rod);
  const across = [-along[1], along[0]];
  for (const a of rod)
    for (const b of rod)
      for (let i = 0; i < 2; i++)
        for (let j = 0; j < 2; j++)
          matrix[8 * (2 * a + i) + 2 * b + j] +=
            (a === b ? 1 : -1) * (axial * along[i] * along[j] + shear * across[i] * across[j]);
}

/** With the signs of equation 25; those of equation 22 do not add up to equation 19. */
function addRotationalSpring(matrix: Float64Array, [a, b]: readonly number[], stiffness: number): void {
  const couple = (row: number, column: number, value: number): void => {
    matrix[8 * row + column] += value;
    matrix[8 * column + row] += value;
  };
  couple(2 * a, 2 * b + 1, stiffness);
  couple(2 * a + 1, 2 * b, -stiffness);
}

/**
 * The 8 × 8 stiffness, from springs into which the volumetric term is merged (section 4.2). Cells are assembled whole,
 * so rotational springs cancel between equal ones and remain on free edges and between materials.
 */
export function cellStiffness({ axial, volumetric }: Springs, thickness: number): Float64Array {
  const matrix = new Float64Array(64);
  for (const edge of RODS.slice(0, 4)) {
    addRod(matrix, edge, axial + volumetric / 4, -volumetric / 4);
    addRotationalSpring(matrix, edge, volumetric / 4);
  }
  for (const diagonal of RODS.slice(4)) addRod(matrix, diagonal, axial + volumetric / 2, 0);
  return matrix.map((value) => thickness * value);
}
