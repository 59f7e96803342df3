import type { Field } from '../mesh/field';
import type { Mesh } from '../mesh/mesh';

/**
 * What a method gives the central-difference driver. Unknown `block × node + axis` is a displacement; those after
 * the mesh's dimension in each block are rotations. There is no trial state: time only goes forward.
 */
export interface ExplicitSystem {
  readonly mesh: Mesh;
  readonly block: number;
  /** The diagonal of the mass matrix. An unknown without mass is unused, and stays at zero. */
  readonly mass: Float64Array;
  /** The arrays that a checkpoint must hold. */
  readonly state: Record<string, Float64Array>;

  /** Takes the materials on to the displacements `u`, and writes the internal forces. */
  advance(u: Float64Array, force: Float64Array): void;
  /** What unloading from the last `advance` would give back. */
  elasticEnergy(u: Float64Array): number;
  fields(u: Float64Array): Field[];

  /** The diagonal of the stiffest matrix that the body can have. */
  stiffnessDiagonal(): Float64Array;
  /** Writes that matrix times `v`. It is called before the first `advance` only. */
  multiplyStiffness(v: Float64Array, out: Float64Array): void;
}
