/** Displacements, with the internal forces that belong to them. */
export interface Station {
  u: Float64Array;
  force: Float64Array;
}

/** By the trapezoidal rule. */
export function workBetween(from: Station, to: Station): number {
  let work = 0;
  for (let i = 0; i < to.u.length; i++) work += ((from.force[i] + to.force[i]) * (to.u[i] - from.u[i])) / 2;
  return work;
}

/** Both ends of a step, for a part that reckons its dissipation from the work that is not stored. */
export class StepStates {
  readonly committed: Station;
  readonly trial: Station;

  constructor(size: number) {
    this.committed = { u: new Float64Array(size), force: new Float64Array(size) };
    this.trial = { u: new Float64Array(size), force: new Float64Array(size) };
  }

  /** The forces on `fixedUnknowns` do no work, and are left out. */
  setTrial(u: Float64Array, force: Float64Array, fixedUnknowns: readonly number[] = []): void {
    this.trial.u.set(u);
    this.trial.force.set(force);
    for (const unknown of fixedUnknowns) this.trial.force[unknown] = 0;
  }

  commit(): void {
    this.committed.u.set(this.trial.u);
    this.committed.force.set(this.trial.force);
  }
}
