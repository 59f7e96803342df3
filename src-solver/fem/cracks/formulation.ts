/** What the methods with cracks inside elements have in common, and what each must supply. */
import type { Elasticity } from '../../materials/elasticity';
import type { EmbeddedCrackMaterial } from '../../materials/embedded-crack/parameters';
import type { CrackLaw } from '../../materials/traction/law';
import type { Plane, Vector } from '../../mesh/cutting/cutting';

export interface BodyMaterial {
  name: string;
  elasticity: Elasticity;
  /** Absent if it never cracks. */
  cracking?: { law: CrackLaw; orientation: EmbeddedCrackMaterial['orientation'] };
}

export interface CohesivePoint {
  law: CrackLaw;
  area: number;
  /** Which of the element's cuts it lies on. */
  cut: number;
  /** As weights on the points that the element had with one cut fewer, whose history it takes over. */
  inherits?: number[];
}

export interface Piece {
  centre: Vector;
  material: BodyMaterial;
  /** Its mean stress, from the nodal displacements followed by the jumps. */
  stress: Float64Array;
}

/**
 * A cut element with everything but its jumps w condensed. Matrices are row-major, with a row for each component of
 * each point's jump, in the frame of its cut. The tractions are `load` u − `coupling` w. To the forces of the uncut
 * element it adds `change` u − `forces`ᵀ w, and `stiffness` is that of the bulk against w.
 */
export interface CrackOperators {
  points: CohesivePoint[];
  load: Float64Array;
  coupling: Float64Array;
  forces: Float64Array;
  stiffness: Float64Array;
  change?: Float64Array;
  /** Whether a constant jump has been given its symmetric form. */
  isSymmetric?: boolean;
  /** A spring that `coupling` has against slip, and that is let go by moving its anchor after each equilibrium. */
  brake?: number;
  /** What an initial stress adds to the load, and to the force on the jumps. */
  weights?: { load: Float64Array; forces: Float64Array };
  /** Behind the first cut, then before it; only while a second cut can follow. */
  pieces?: Piece[];
}

export interface Formulation {
  hasConstantJumps?: boolean;
  mostCuts: 1 | 2;
  mostPoints: number;
  /** Elements that depart from the uncut one before they have any cut. */
  presets: number[];
  /** A second cut starts at its `point`, on the first, and runs along the first tangent of its frame. */
  operatorsOf(element: number, cuts: Plane[]): CrackOperators;
}

/** A wish to give an element these cuts. */
export interface Start {
  element: number;
  cuts: Plane[];
  strengthFactor: number;
  /** The last cut as it would be chosen now, while its first step is still being solved. */
  reconsider?(): Plane | undefined;
}

/** The cracks that should start at the trial state. */
export type Starter = () => Start[];

/** Cracks whose overstress is within this fraction of the largest start together, and the rest wait for equilibrium. */
const TOGETHER = 0.01;

export function mostOverstressed<T extends { overstress: number }>(candidates: T[]): T[] {
  const largest = candidates.reduce((most, { overstress }) => Math.max(most, overstress), 0);
  return candidates.filter(({ overstress }) => overstress >= Math.max(1, largest / (1 + TOGETHER)));
}
