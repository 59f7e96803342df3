/** What the runtime asks of any driver, so that stopping, resuming and recording are written once. */
import { ENERGY_ERROR } from '../fem/parts/energy-error';
import { mergeReleasedInterfaces } from '../fem/parts/interface-checkpoint';
import type { Field } from '../mesh/field';
import type { Mesh } from '../mesh/mesh';

export interface Energies {
  external: number;
  elastic: number;
  dissipated: number;
}

export interface Step {
  type: 'step';
  step: number;
  /** In a static analysis the stages completed, plus the fraction of this one. */
  time: number;
  /** Counted from 1; 0 for the unloaded state. */
  stage: number;
  loadFactor: number;
  iterations: number;
  residual: number;
  monitors: number[];
  energies: Energies;
  /** The values of the analysis's `extraColumns`. */
  extras?: number[];
  /** A guess at the fraction of the whole run that is done. */
  progress: number;
}

export interface Iteration {
  type: 'iteration';
  /** Out-of-balance force over the reference force. */
  residual: number;
  /** Where Newton's method has them: the norm of that force, and its product with the correction. */
  norms?: { force: number; energy: number };
}

export interface Note {
  type: 'note';
  level: 'info' | 'warning';
  text: string;
  /** What the user can do about a warning. */
  remedy?: string;
}

export type AnalysisEvent = Step | Iteration | Note;

export interface Ending {
  status: 'completed' | 'stopped';
  reason: string;
}

/** Everything needed to go on from a converged step, to the last bit. `numbers` is plain data. */
export interface Checkpoint<Numbers extends { position: { step: number } } = { position: { step: number } }> {
  numbers: Numbers;
  arrays: Record<string, Float64Array>;
}

/** The column that an analysis with inertia adds to the history. */
export const KINETIC_ENERGY = 'energy.kinetic';

export interface Analysis {
  /** The mesh that `fields` belong to. */
  readonly mesh: Mesh;
  /** 0 for the mesh that the analysis was given, and a new number for each mesh that it makes. */
  readonly topology: number;
  readonly unknowns: number;
  readonly counts: { iterations: number; factorisations: number; krylovIterations: number };
  /** The names of the columns that it adds to the history. */
  readonly extraColumns: readonly string[];
  /** The memory that solving will take beyond what is in use now. */
  readonly bytesToCome: number;
  /** Set if its dissipation is the work less the stored energy, so that the balance closes whatever happens. */
  readonly derivesDissipation?: boolean;
  /** Prepares a run from the start. What is refused here is refused before a run folder exists. */
  begin(): void;
  /** It pauses at each event, so a caller can stop it anywhere. */
  run(): Generator<AnalysisEvent, Ending>;
  /** Of the last converged step. */
  fields(): Field[];
  /** Valid at a step event. The arrays are live: copy or write them before the analysis goes on. */
  checkpoint(): Checkpoint;
  /** In place of `begin`. */
  restore(checkpoint: Checkpoint): void;
}

/** Overwrites the live arrays of a checkpoint with stored ones. */
export function restoreArrays(live: Checkpoint['arrays'], arrays: Checkpoint['arrays']): void {
  const stored = mergeReleasedInterfaces(live, arrays);
  for (const [name, array] of Object.entries(live)) {
    // The first release did not sum it.
    if (name === ENERGY_ERROR && !(name in stored)) continue;
    if (stored[name]?.length !== array.length) throw new Error(`the checkpoint does not fit this model (${name})`);
    array.set(stored[name]);
  }
}
