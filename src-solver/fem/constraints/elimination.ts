/** Turns homogeneous linear constraints A u = 0 into ties, by Gauss elimination (Eckardt 5.13–5.14). */
import type { Tie } from './ties';

export interface Equation {
  /** The coefficient of each unknown. */
  terms: Map<number, number>;
  /** The unknown to solve it for, if that is possible. */
  dependent: number;
  /** Whether it gives way to a support or platen on that unknown. Otherwise it is solved for another. */
  yields: boolean;
}

/** How fit an unknown is to become a slave. One that is held throughout cannot; one that is loaded or held at times had better not. */
export const FITNESS = { held: 0, inUse: 1e-6, free: 1 } as const;

/** What remains of an equation below this fraction of its size repeats the others. */
const REDUNDANT = 1e-9;
const NEGLIGIBLE_WEIGHT = 1e-14;
/** The wanted unknown is taken unless another has a coefficient this many times larger. */
const PIVOT_ITERATION_LIMIT = 1e3;

/** A sparse row that is summed in a dense array. */
class Accumulator {
  readonly values: Float64Array;
  readonly used: number[] = [];
  private readonly isUsed: Uint8Array;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.isUsed = new Uint8Array(size);
  }

  add(unknown: number, value: number): void {
    if (!this.isUsed[unknown]) this.used.push(unknown);
    this.isUsed[unknown] = 1;
    this.values[unknown] += value;
  }

  /** Replaces every slave, earliest tie first, since a tie holds no slave of an earlier one. */
  substitute(ties: Tie[], tieOf: Int32Array): void {
    const pending: number[] = [];
    for (let seen = 0; ;) {
      for (; seen < this.used.length; seen++) if (tieOf[this.used[seen]] >= 0) pending.push(tieOf[this.used[seen]]);
      const next = pending.sort((a, b) => b - a).pop();
      if (next === undefined) return;
      const { slave, masters, weights } = ties[next];
      const factor = this.values[slave];
      for (let i = 0; i < masters.length; i++) this.add(masters[i], factor * weights[i]);
      this.values[slave] = 0;
    }
  }

  toTie(slave: number, factor: number): Tie {
    const { values } = this;
    const masters = this.used.filter(
      (other) => other !== slave && Math.abs(factor * values[other]) > NEGLIGIBLE_WEIGHT,
    );
    return { slave, masters, weights: masters.map((master) => factor * values[master]) };
  }

  clear(): void {
    for (const unknown of this.used) this.values[unknown] = this.isUsed[unknown] = 0;
    this.used.length = 0;
  }
}

/**
 * The `given` ties, and one more for each equation that adds something. An equation among held unknowns alone is
 * left out: supports come first. `fitness` has an entry for every unknown.
 */
export function eliminate(equations: Equation[], given: Tie[], fitness: Float64Array): Tie[] {
  const ties = [...given];
  const tieOf = new Int32Array(fitness.length).fill(-1);
  const fit = fitness.slice();
  given.forEach(({ slave, masters }, index) => {
    tieOf[slave] = index;
    for (const master of masters) fit[master] = FITNESS.held;
  });
  const row = new Accumulator(fitness.length);

  for (const { terms, dependent, yields } of equations) {
    let size = 0;
    for (const [unknown, coefficient] of terms) {
      row.add(unknown, coefficient);
      size = Math.max(size, Math.abs(coefficient));
    }
    row.substitute(ties, tieOf);
    const meritOf = (unknown: number): number =>
      Math.abs(row.values[unknown]) > REDUNDANT * size
        ? Math.abs(row.values[unknown]) * fit[unknown] * (unknown === dependent ? PIVOT_ITERATION_LIMIT : 1)
        : 0;
    const isOverruled = fit[dependent] === FITNESS.held || (tieOf[dependent] >= 0 && tieOf[dependent] < given.length);
    const slave =
      yields && (isOverruled || meritOf(dependent) > 0)
        ? dependent
        : row.used.reduce((best, other) => (meritOf(other) > meritOf(best) ? other : best), dependent);
    if (meritOf(slave) > 0) tieOf[slave] = ties.push(row.toTie(slave, -1 / row.values[slave])) - 1;
    row.clear();
  }

  for (let index = ties.length - 1; index >= given.length; index--) {
    const { slave, masters, weights } = ties[index];
    masters.forEach((master, at) => row.add(master, weights[at]));
    row.substitute(ties, tieOf);
    ties[index] = row.toTie(slave, 1);
    row.clear();
  }
  return ties;
}

/** One equation per axis from a relation between nodes. */
export function alongEachAxis(
  block: number,
  coefficients: Map<number, number>,
  dependent: number,
  yields: boolean,
): Equation[] {
  return Array.from({ length: block }, (_, axis) => ({
    terms: new Map(Array.from(coefficients, ([node, coefficient]) => [block * node + axis, coefficient])),
    dependent: block * dependent + axis,
    yields,
  }));
}

export function addTerm(terms: Map<number, number>, key: number, coefficient: number): void {
  terms.set(key, (terms.get(key) ?? 0) + coefficient);
}
