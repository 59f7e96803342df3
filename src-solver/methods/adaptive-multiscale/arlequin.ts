/** The Arlequin coupling of two plane elastic meshes that overlap (Eckardt 5.46–5.62). */
import { addTerm, type Equation } from '../../fem/constraints/elimination';
import type { PlacedCell } from '../../fem/elements/placed-cell';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Elasticity } from '../../materials/elasticity';
import type { Overlap, OverlapPoint } from './overlap';

type Side = 'coarse' | 'fine';

/** ∫ αM Bᵀ C B for one of the two elements, as in 5.53. */
function weightedStiffness(
  points: OverlapPoint[],
  side: Side,
  { lambda, shearModulus }: Elasticity,
  factor: number,
): Float64Array {
  const width = 2 * points[0][side].gradients.length;
  const stiffness = new Float64Array(width * width);
  for (const point of points) {
    const { gradients } = point[side];
    const [first, second] = [lambda, shearModulus].map((modulus) => modulus * factor * point.area * point.weight);
    for (let i = 0; i < width; i++) {
      for (let j = 0; j < width; j++) {
        const a = gradients[i >> 1];
        const b = gradients[j >> 1];
        const isotropic = (i ^ j) & 1 ? 0 : a[0] * b[0] + a[1] * b[1];
        stiffness[width * i + j] += first * a[i & 1] * b[j & 1] + second * (a[j & 1] * b[i & 1] + isotropic);
      }
    }
  }
  return stiffness;
}

/** ∫ λ · u + ℓ² ε(λ) : ε(u), with λ on the coarse element and u on either (5.60, 5.61). */
function couplingMatrix(points: OverlapPoint[], side: Side, length: number): Float64Array {
  const [height, width] = (['coarse', side] as const).map((which) => 2 * points[0][which].gradients.length);
  const coupling = new Float64Array(height * width);
  for (const point of points) {
    const { values, gradients } = point[side];
    for (let i = 0; i < height; i++) {
      for (let j = 0; j < width; j++) {
        const a = point.coarse.gradients[i >> 1];
        const b = gradients[j >> 1];
        const isSameAxis = ((i ^ j) & 1) === 0;
        const strains = (a[j & 1] * b[i & 1] + (isSameAxis ? a[0] * b[0] + a[1] * b[1] : 0)) / 2;
        const displacements = isSameAxis ? point.coarse.values[i >> 1] * values[j >> 1] : 0;
        coupling[width * i + j] += point.area * (displacements + length * length * strains);
      }
    }
  }
  return coupling;
}

export interface Gluing {
  /** ℓ of the H¹ coupling; 0 gives the L² coupling. */
  length: number;
  thickness: number;
  elasticityOf(element: PlacedCell): Elasticity;
}

/**
 * Moves the fraction αM of the stiffness from the fine elements to the coarse ones, which `matrix` must hold whole
 * and not at all. Returns an equation for each multiplier; those live on the coarse nodes.
 */
export function glue(
  overlaps: Iterable<Overlap>,
  matrix: BlockMatrix,
  { length, thickness, elasticityOf }: Gluing,
): Equation[] {
  const equations = new Map<number, Equation>();
  for (const overlap of overlaps) {
    for (const side of ['coarse', 'fine'] as const) {
      const { nodes } = overlap[side];
      const sign = side === 'coarse' ? 1 : -1;
      matrix.addClique(
        nodes,
        0,
        nodes.length,
        weightedStiffness(overlap.points, side, elasticityOf(overlap[side]), sign * thickness),
      );
      couplingMatrix(overlap.points, side, length).forEach((entry, at) => {
        if (entry === 0) return;
        const [i, j] = [Math.floor(at / (2 * nodes.length)), at % (2 * nodes.length)];
        const dependent = 2 * overlap.coarse.nodes[i >> 1] + (i & 1);
        const equation = equations.get(dependent) ?? { terms: new Map(), dependent, yields: false };
        addTerm(equation.terms, 2 * nodes[j >> 1] + (j & 1), sign * thickness * entry);
        equations.set(dependent, equation);
      });
    }
  }
  return [...equations.values()];
}
