import type { BlockMatrix } from '../linear/block-matrix';
import type { Mesh } from '../mesh/mesh';
import type { Quantity } from '../project/units';

export interface FieldInfo {
  name: string;
  title: string;
  quantity: Quantity;
  location: 'node' | 'element' | 'interface';
  /** A vector has three components and a tensor six (xx, yy, zz, yz, xz, xy; true shear), also in a plane model. */
  components: 1 | 3 | 6;
}

export interface Field extends FieldInfo {
  values: Float32Array;
}

/**
 * What a method gives the drivers. Unknown `block × node + axis` is a displacement.
 *
 * A system has a committed state, and a trial state that belongs to the displacements last evaluated.
 * Its tangent is `matrix`, a symmetric positive secant of some earlier state, plus a correction that is
 * applied but never assembled.
 */
export interface System {
  readonly mesh: Mesh;
  readonly matrix: BlockMatrix;
  /** Whether `matrix` is the tangent at every state. */
  readonly isLinear: boolean;
  /** The arrays that a checkpoint must hold. After they have been overwritten, `restore` must be called. */
  readonly state: Record<string, Float64Array>;
  restore(): void;

  /** Writes the internal forces, and sets the trial state from the committed one. */
  evaluate(u: Float64Array, force: Float64Array): void;
  /** Sets `matrix` to the secant of the trial state. */
  assemble(): void;
  /** Prepares `addCorrection` for the trial state, and flags the nodes whose entries it reads or writes. */
  linearise(touchedNodes: Uint8Array): void;
  /** Adds (tangent − matrix) v. With `softening` at 1 the tangent is the consistent one, and at 0 the current secant. */
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void;

  /** Whether the trial state has any growing damage. */
  isLoading(): boolean;
  /** The energy dissipated between the committed state and the trial state. */
  trialDissipation(): number;
  /** Of the trial state, whose displacements times its forces make `work`. */
  elasticEnergy(work: number): number;
  commit(): void;
  revert(): void;

  /** For a committed state. */
  fields(u: Float64Array): Field[];
}
