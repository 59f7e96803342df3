/**
 * What bonds, joints and embedded cracks ask of a traction law. Components are normal, then two of shear; tension is positive.
 *
 * A law is rigid, and its host is a spring in series with it: traction = load − stiffness × jump. An interface's load
 * is its penalty times its total jump, and an element's is the traction that it would carry with the crack shut.
 */
import type { Quantity } from '../../schema/units';

/** Where every law keeps these in a point's history. Its own entries start at `own`. */
export const SLOT = { jump: 0, traction: 3, openingWork: 6, slidingWork: 7, strengthFactor: 8, own: 9 } as const;

/** The fraction of its fracture energy that a point has spent once it counts as softening. */
export const SOFTENED = 1e-4;

/** What a law returns for one point, in buffers that the caller owns. Jump and traction are in the trial history. */
export class TractionResponse {
  /** The derivative of the traction by the load, row-major. It is diagonal unless the point is loading. */
  readonly tangent = new Float64Array(9);
  /** The same without softening. */
  readonly secant = new Float64Array(9);
  isLoading = false;
  /** Whether the traction has dropped at once, which releases energy around the crack too. */
  hasDropped = false;
  /** Per area: since the committed state, and what unloading would recover. */
  dissipation = 0;
  stored = 0;
}

export interface LawVariable {
  name: string;
  title: string;
  quantity: Quantity;
}

/** The history of one point: `trial` is written from `committed`, both from `at` on. */
export interface PointHistory {
  committed: Float64Array;
  trial: Float64Array;
}

export interface TractionLaw {
  readonly historySize: number;
  /** A typical traction, to judge errors by. */
  readonly strength: number;
  /** Whether the jump stays when the traction is taken off. */
  readonly isPlastic: boolean;
  /** What results show of its history, beyond what every law has. */
  readonly variables?: readonly LawVariable[];
  /** Writes the history of an intact point. */
  begin(history: Float64Array, at: number, strengthFactor: number): void;
  /** Returns false if it finds no solution. */
  respond(
    load: Float64Array,
    normalStiffness: number,
    shearStiffness: number,
    history: PointHistory,
    at: number,
    out: TractionResponse,
  ): boolean;
  /** The values of `variables`. */
  report?(history: Float64Array, at: number): number[];
  /** From 0 when intact to 1 when all that can soften has. */
  spent(history: Float64Array, at: number): number;
}

/** What a material of zero-thickness interfaces becomes: a law behind its springs, whose stiffnesses are per area. */
export interface InterfaceLaw {
  law: TractionLaw;
  normalStiffness: number;
  shearStiffness: number;
  /** Whether the springs are only the penalty of an augmented Lagrangian. */
  isRigid: boolean;
  /** The fraction of its stiffness that a point keeps in the matrix, so that a loose block can be factorised. */
  leastFraction: number;
  /** Whether results hold its tractions. Bonds are too many for that. */
  showsTractions: boolean;
}

/** What a law needs besides, to start a crack in a continuum. */
export interface Onset {
  /** Between the critical plane's normal and the major principal stress, in radians. */
  readonly angle: number;
  /** The steepest softening of normal traction with opening, and of shear with slip. */
  readonly steepest: readonly [number, number];
  /** The shear strength that is gained per unit of pressure. */
  readonly friction?: number;
  /** The factor on the strength at which a plane with these tractions is just about to yield. */
  overstress(normal: number, shear: number): number;
}

export interface CrackLaw extends TractionLaw {
  readonly onset: Onset;
}

/**
 * Writes a 3 × 3 derivative from `plane`, the 2 × 2 one in the normal and the unit direction (x, y) of the shear,
 * and from the ratio `across` that direction.
 */
export function spreadOverShear(plane: Float64Array, across: number, x: number, y: number, out: Float64Array): void {
  const along = plane[3] - across;
  out[0] = plane[0];
  out[1] = plane[1] * x;
  out[2] = plane[1] * y;
  out[3] = plane[2] * x;
  out[6] = plane[2] * y;
  out[4] = across + along * x * x;
  out[5] = out[7] = along * x * y;
  out[8] = across + along * y * y;
}

export function toRadians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}
