import type { BlockMatrix } from '../../linear/block-matrix';
import type { Field } from '../../mesh/field';

/**
 * What a system says of a trial state in equilibrium. After `repeat` it has changed, and the step is solved again from
 * where it stands; after `rebuild` the matrix must be assembled first. After `refuse` the step counts as unconverged.
 */
export type Verdict = 'accept' | 'repeat' | 'rebuild' | 'refuse';

/** Columns that a system adds to the history, read at a committed state. */
export interface ExtraColumns {
  names: readonly string[];
  read(): number[];
}

/**
 * A set of elements whose forces depart from the body's constant elastic matrix.
 * Its methods mean what those of a `System` do, but add this part's share only.
 */
export interface NonlinearPart {
  review?(): Verdict;
  readonly unloadsPlastically?: boolean;
  readonly extras?: ExtraColumns;
  /** The arrays that a checkpoint must hold. They are restored in place. */
  readonly state: Record<string, Float64Array>;
  addForces(u: Float64Array, force: Float64Array): void;
  /** Makes the trial secant stiffness the one that `addToMatrix` adds. */
  adoptSecant(): void;
  addToMatrix(matrix: BlockMatrix): void;
  linearise(touchedNodes: Uint8Array): void;
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void;
  isLoading(): boolean;
  integrateDissipation(): number;
  /** By how much its elastic energy exceeds half its forces times its displacements. */
  energyOffset?(): number;
  /** Corrects the fields of the elastic body, and adds its own. */
  amendFields?(fields: Field[]): void;
  commit(): void;
  revert(): void;
}

/** A part that is a set of elements with smeared cracks. An index here is a position in `elements`. */
export interface CrackingZone extends NonlinearPart {
  readonly elements: Int32Array;
  /** These two are for the committed state. */
  isDamaged(index: number): boolean;
  /** Turns the strains at an element's points into those that give its stresses elastically, and returns its mean damage. */
  relieve(index: number, strains: Float64Array): number;
}

/** The state of a part, with the elements or interfaces that it belongs to. */
export interface CellHistory {
  state: NonlinearPart['state'];
  part: 'elements' | 'interfaces';
  cells: Int32Array;
}
