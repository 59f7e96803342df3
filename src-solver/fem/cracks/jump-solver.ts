/**
 * Finds the jumps of a cut element, at which its bulk and its laws give the same tractions.
 *
 * Each law answers for a spring of its own, the diagonal of the coupling, and Newton's method settles the rest of it.
 * With piecewise-linear laws that is Yang's search: solve on the present segments, and move to those that were violated.
 */
import { SLOT, TractionResponse, type PointHistory } from '../../materials/traction/law';
import { solveInPlace } from '../../math/elimination';
import type { CrackOperators } from './formulation';

export const MOST_JUMPS = 6;
const MOST_ITERATIONS = 100;
const MOST_STALLS = 9;
/** A Newton step must leave no more than this fraction of the error. */
const SUFFICIENT = 0.95;
const TOLERANCE = 1e-9;
const ROUND_OFF = 1e-13;
/** Energies this near to each other, relatively, are level. */
const LEVEL = 1e-9;

const [own, before, residual, step] = [0, 1, 2, 3].map(() => new Float64Array(MOST_JUMPS));
const [jacobian, rates] = [0, 1].map(() => new Float64Array(MOST_JUMPS * MOST_JUMPS));
const pointLoad = new Float64Array(3);

export class JumpSolver {
  readonly count: number;
  readonly jumps: Float64Array;
  readonly responses: TractionResponse[];
  private readonly springs: Float64Array;
  /** The coupling less the springs. */
  private readonly rest: Float64Array;

  /** The history of point p starts at `starts[p]`. */
  constructor(
    private readonly operators: CrackOperators,
    private readonly dimension: number,
    private readonly history: PointHistory,
    private readonly starts: number[],
  ) {
    const count = (this.count = dimension * starts.length);
    const diagonal = (row: number): number => operators.coupling[row * (count + 1)];
    this.jumps = new Float64Array(count);
    this.responses = starts.map(() => new TractionResponse());
    this.springs = this.jumps.map((_, row) =>
      dimension === 3 && row % 3 > 0
        ? (diagonal(row) + diagonal(row % 3 === 1 ? row + 1 : row - 1)) / 2
        : diagonal(row),
    );
    this.rest = operators.coupling.map(
      (value, at) => value - (at % (count + 1) === 0 ? this.springs[at / (count + 1)] : 0),
    );
  }

  /** The entry of a history that belongs to a row. */
  slotOf(row: number, slot: number): number {
    return this.starts[Math.floor(row / this.dimension)] + slot + (row % this.dimension);
  }

  private respond(point: number): boolean {
    const { dimension, springs, history } = this;
    const first = dimension * point;
    const at = this.starts[point];
    for (let i = 0; i < 3; i++) pointLoad[i] = i < dimension ? own[first + i] : 0;
    const isFound = this.operators.points[point].law.respond(
      pointLoad,
      springs[first],
      springs[first + 1],
      history,
      at,
      this.responses[point],
    );
    for (let i = 0; i < dimension; i++) this.jumps[first + i] = isFound ? history.trial[at + SLOT.jump + i] : NaN;
    return isFound;
  }

  /** What is left for a row's own spring and law. */
  private fractionOf(load: Float64Array, row: number): number {
    let fraction = load[row];
    for (let j = 0; j < this.count; j++) fraction -= this.rest[row * this.count + j] * this.jumps[j];
    return fraction;
  }

  private measure(load: Float64Array): number {
    for (let point = 0; point < this.starts.length; point++) this.respond(point);
    let error = 0;
    for (let row = 0; row < this.count; row++)
      error += Math.abs((residual[row] = this.fractionOf(load, row) - own[row]));
    return error;
  }

  /** Starts from the committed jumps, and so finds the solution nearest to them where there are several. */
  solve(load: Float64Array): boolean {
    const { count } = this;
    if (count === 0) return true;
    let allowed = TOLERANCE * this.operators.points[0].law.strength;
    for (let row = 0; row < count; row++) this.jumps[row] = this.history.committed[this.slotOf(row, SLOT.jump)];
    for (let row = 0; row < count; row++) {
      own[row] = this.fractionOf(load, row);
      allowed += ROUND_OFF * Math.abs(load[row]);
    }
    let error = this.measure(load);
    for (let iteration = 0, stalls = 0; !(error <= allowed); iteration++) {
      if (iteration === MOST_ITERATIONS || stalls > MOST_STALLS || Number.isNaN(error)) return false;
      const acceptable = SUFFICIENT * error;
      const level = this.potential(load);
      let isBetter = false;
      for (let fraction = this.findStep(1) ? 1 : 0; fraction > 0.1 && !isBetter; fraction /= 3) {
        error = this.moveBy(fraction, load);
        isBetter = error < acceptable && this.potential(load) <= level + LEVEL * Math.abs(level);
      }
      if (isBetter) continue;
      this.moveBy(0, load);
      error = this.descend(load, 2 ** ++stalls, allowed);
    }
    return true;
  }

  /**
   * The energy that the jumps minimise, where there is one, and otherwise zero. A loose piece is in equilibrium at any
   * jump once its laws are spent, and Newton must not leap uphill to such a state.
   */
  private potential(load: Float64Array): number {
    const { points, change, coupling } = this.operators;
    const { count, jumps } = this;
    if (!change || points.some(({ law }) => law.isPlastic)) return 0;
    let sum = 0;
    points.forEach(
      ({ area }, point) => (sum += area * (this.responses[point].dissipation + this.responses[point].stored)),
    );
    for (let row = 0; row < count; row++) {
      let force = -load[row];
      for (let j = 0; j < count; j++) force += (coupling[row * count + j] * jumps[j]) / 2;
      sum += points[Math.floor(row / this.dimension)].area * force * jumps[row];
    }
    return sum;
  }

  private findStep(softening: number): boolean {
    before.set(own);
    step.set(residual);
    this.formJacobian(softening);
    return solveInPlace(jacobian, this.count, step);
  }

  private moveBy(fraction: number, load: Float64Array): number {
    for (let row = 0; row < this.count; row++) own[row] = before[row] + fraction * step[row];
    return this.measure(load);
  }

  /** Secant iterations go downhill in energy where Newton circles, as when a loose triangle turns until one end shuts. */
  private descend(load: Float64Array, rounds: number, allowed: number): number {
    let error = Infinity;
    for (let round = 0; round < rounds && error > allowed; round++) {
      if (this.findStep(0)) this.moveBy(1, load);
      for (let point = 0; point < this.starts.length; point++) {
        for (let row = this.dimension * point; row < this.dimension * (point + 1); row++)
          own[row] = this.fractionOf(load, row);
        this.respond(point);
      }
      error = this.measure(load);
    }
    return error;
  }

  /** Also leaves the derivative of the jumps by the points' own loads in `rates`. */
  private formJacobian(softening: number): void {
    const { count, dimension, rest } = this;
    rates.fill(0, 0, count * count);
    for (let row = 0; row < count; row++) {
      const i = row % dimension;
      const { tangent, secant } = this.responses[(row - i) / dimension];
      for (let j = 0, k = 3 * i; j < dimension; j++, k++)
        rates[row * count + row - i + j] =
          ((i === j ? 1 : 0) - secant[k] - softening * (tangent[k] - secant[k])) / this.springs[row];
    }
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        let sum = i === j ? 1 : 0;
        for (let k = 0; k < count; k++) sum += rest[i * count + k] * rates[k * count + j];
        jacobian[i * count + j] = sum;
      }
    }
  }

  /** Subtracts the derivative of the jumps by the nodal displacements from `out`. `work` is of the same size. */
  subtractRates(softening: number, out: Float64Array, work: Float64Array): void {
    const { count } = this;
    const columns = out.length / count;
    this.formJacobian(softening);
    work.set(this.operators.load);
    if (!solveInPlace(jacobian, count, work, columns)) return;
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < count; k++) {
        const rate = rates[i * count + k];
        if (rate !== 0) for (let j = 0; j < columns; j++) out[i * columns + j] -= rate * work[k * columns + j];
      }
    }
  }
}
