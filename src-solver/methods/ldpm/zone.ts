import type { CellValues } from '../../model/cell-fields';

/** The tetrahedra of one material. Every vector has six entries per node, and each method adds to it. */
export interface Zone {
  readonly state?: Float64Array;
  addMass(mass: Float64Array): void;
  addForces(u: Float64Array, force: Float64Array): void;
  addStiffnessDiagonal(diagonal: Float64Array): void;
  addStiffnessTimes(v: Float64Array, out: Float64Array): void;
  elasticEnergy(u: Float64Array): number;
  writeFields(u: Float64Array, fields: CellValues): void;
}
