import type { BlockMatrix } from '../../linear/block-matrix';
import { SLOT, type PointHistory } from '../../materials/traction/law';
import { applyMatrix, solveInPlace } from '../../math/elimination';
import { dot } from '../../math/vectors';
import type { Plane } from '../../mesh/cutting/cutting';
import { MOST_POINTS, MOST_UNKNOWNS } from '../elements/element-geometry';
import type { Bulk } from './bulk';
import { ADDED_ENERGY, IS_ASSEMBLED, STRENGTH_FACTOR, type RecordLayout } from './cut-record';
import type { CrackOperators } from './formulation';
import { JumpSolver, MOST_JUMPS } from './jump-solver';

/** The matrix must stay positive definite when a crack is wide open, and finite while it is shut. */
const [LEAST_FRACTION, LARGEST_FRACTION] = [1e-6, 1 - 1e-12];

/** The fraction of the strength that a brake may still carry. */
const SLACK = 1e-4;
const HALF_SPENT = 0.5;

const [nodal, earlier, added] = [0, 1, 2].map(() => new Float64Array(MOST_UNKNOWNS));
const [load, onJumps] = [0, 1].map(() => new Float64Array(MOST_JUMPS));
const small = new Float64Array(MOST_JUMPS * MOST_JUMPS);
const work = new Float64Array(MOST_JUMPS * MOST_UNKNOWNS);
const dense = new Float64Array(MOST_UNKNOWNS * MOST_UNKNOWNS);
const stresses = new Float64Array(6 * MOST_POINTS);

/** An element with cuts, statically condensed: what it adds to the forces, matrix and energy of the uncut one. */
export class CutElement {
  readonly record: PointHistory;
  readonly solver: JumpSolver;
  /** Of the trial state. */
  readonly totals = { dissipation: 0, byLaws: 0, energyOffset: 0, initialWork: 0, isLoading: false };
  /** Until its first step is committed: whether it was cut from a whole element, or from one that had a record. */
  origin?: 'whole' | 'cut';
  private readonly unknowns: number;
  private readonly initial: { version: number; load: Float64Array; force: Float64Array };
  /** The jumps per nodal displacement as the matrix has them, and those less the tangent's for `softening`. */
  private readonly assembledRates: Float64Array;
  private readonly rateError: Float64Array;
  private softening = NaN;
  /** How far the anchor of the brake has been moved from the committed slip. */
  readonly anchors: Float64Array;

  constructor(
    private readonly bulk: Bulk,
    readonly element: number,
    readonly cuts: Plane[],
    readonly operators: CrackOperators,
    private readonly layout: RecordLayout,
  ) {
    this.record = { committed: new Float64Array(layout.size), trial: new Float64Array(layout.size) };
    const starts = operators.points.map((_, point) => this.historyStart(point));
    this.solver = new JumpSolver(operators, bulk.geometry.dimension, this.record, starts);
    this.unknowns = bulk.unknownsOf(element);
    const { count } = this.solver;
    this.anchors = new Float64Array(count);
    this.initial = { version: NaN, load: new Float64Array(count), force: new Float64Array(count) };
    [this.assembledRates, this.rateError] = [0, 1].map(() => new Float64Array(count * this.unknowns));
  }

  historyStart(point: number): number {
    return this.layout.history + point * this.layout.historySize;
  }

  get strengthFactor(): number {
    return this.record.committed[STRENGTH_FACTOR];
  }

  addedForces(state: keyof PointHistory): Float64Array {
    return this.record[state].subarray(this.layout.forces, this.layout.forces + this.unknowns);
  }

  /** `parent` is the element as it was committed, if it had a record then. */
  begin(strengthFactor: number, parent?: CutElement): void {
    const { layout } = this;
    const { committed, trial } = this.record;
    committed.set([this.cuts.length + 1, strengthFactor]);
    committed.set(
      this.cuts.flatMap(({ point, normal }) => [...point, ...normal]),
      layout.cuts,
    );
    this.origin = parent ? 'cut' : 'whole';
    if (parent) {
      committed[ADDED_ENERGY] = parent.record.committed[ADDED_ENERGY];
      committed.set(parent.record.committed.subarray(layout.forces, layout.history), layout.forces);
    }
    this.operators.points.forEach(({ law, inherits }, point) => {
      const at = this.historyStart(point);
      if (!inherits || parent?.operators.points.length !== inherits.length)
        return law.begin(committed, at, strengthFactor);
      for (let i = 0; i < law.historySize; i++)
        inherits.forEach(
          (weight, k) => (committed[at + i] += weight * parent.record.committed[parent.historyStart(k) + i]),
        );
    });
    trial.set(committed);
  }

  restore(stored: Float64Array): void {
    this.record.committed.set(stored);
    this.record.trial.set(stored);
    if (stored[IS_ASSEMBLED]) this.findAssembledRates();
  }

  /**
   * Once its crack is half spent, the committed element in its symmetric form, and otherwise itself.
   * An open crack in the unsymmetric form feeds on vibration, which grows without bound.
   */
  conservative(): CutElement {
    const { operators, record } = this;
    const { points, forces, stiffness, weights } = operators;
    if (!weights || operators.isSymmetric || points[0].law.spent(record.committed, this.historyStart(0)) < HALF_SPENT)
      return this;
    const [load, coupling, onLoad] = [forces, stiffness, weights.forces].map((matrix) =>
      matrix.map((value) => value / points[0].area),
    );
    const symmetric = {
      points,
      forces,
      stiffness,
      load,
      coupling,
      weights: { ...weights, load: onLoad },
      isSymmetric: true,
    };
    const element = new CutElement(this.bulk, this.element, this.cuts, symmetric, this.layout);
    element.restore(record.committed);
    return element;
  }

  private refreshInitialStress(): void {
    const { initial, bulk, element, operators } = this;
    if (!bulk.initialStress || !operators.weights || initial.version === bulk.initialStress.version) return;
    initial.version = bulk.initialStress.version;
    bulk.initialStress.addTo(element, stresses.fill(0));
    applyMatrix(operators.weights.load, this.solver.count, bulk.rowsOf(element), stresses, initial.load);
    applyMatrix(operators.weights.forces, this.solver.count, bulk.rowsOf(element), stresses, initial.force);
  }

  private anchorOf(row: number): number {
    return this.record.committed[this.solver.slotOf(row, SLOT.jump)] + this.anchors[row];
  }

  /** Moves the anchor to the trial slip, unless the brake is slack already. Returns whether it did. */
  releaseBrake(): boolean {
    const { brake, points } = this.operators;
    if (!brake) return false;
    const stretches = this.solver.jumps.map((jump, row) => (row > 0 ? jump - this.anchorOf(row) : 0));
    if (brake * Math.hypot(...stretches) <= SLACK * points[0].law.strength) return false;
    stretches.forEach((stretch, row) => (this.anchors[row] += stretch));
    return true;
  }

  /** Returns false if the jumps cannot be found. */
  addForces(u: Float64Array, committedU: Float64Array, force: Float64Array): boolean {
    const { operators, solver, unknowns, layout } = this;
    const { count, jumps } = solver;
    this.refreshInitialStress();
    this.bulk.gather(this.element, u, nodal);
    applyMatrix(operators.load, count, unknowns, nodal, load);
    for (let row = 0; row < count; row++) load[row] += this.initial.load[row];
    if (operators.brake) for (let row = 1; row < count; row++) load[row] += operators.brake * this.anchorOf(row);
    this.softening = NaN;
    if (!solver.solve(load)) return false;
    if (operators.change) applyMatrix(operators.change, unknowns, unknowns, nodal, added);
    for (let j = 0; j < unknowns; j++) {
      let sum = operators.change ? added[j] : 0;
      for (let row = 0; row < count; row++) sum -= operators.forces[row * unknowns + j] * jumps[row];
      added[j] = this.record.trial[layout.forces + j] = sum;
    }
    this.bulk.scatter(this.element, added, force);
    this.accountForEnergy(committedU);
    return true;
  }

  /**
   * The laws report their own dissipation. Where the force on a jump is not its traction times the area, as in the
   * unsymmetric elements, the work of the difference is lost too; so is what a piece sheds when it is cut loose.
   */
  private accountForEnergy(committedU: Float64Array): void {
    const { operators, solver, unknowns, layout, totals, initial } = this;
    const { count, jumps, responses } = solver;
    const { committed, trial } = this.record;
    let hasDropped = this.origin === 'cut';
    totals.dissipation = totals.energyOffset = totals.initialWork = 0;
    totals.isLoading = false;
    for (let point = 0; point < responses.length; point++) {
      totals.dissipation += operators.points[point].area * responses[point].dissipation;
      totals.energyOffset += operators.points[point].area * responses[point].stored;
      totals.isLoading ||= responses[point].isLoading;
      hasDropped ||= responses[point].hasDropped;
    }
    totals.byLaws = totals.dissipation;
    applyMatrix(operators.forces, count, unknowns, nodal, onJumps);
    applyMatrix(operators.stiffness, count, count, jumps, load);
    for (let row = 0; row < count; row++) {
      const force = onJumps[row] + initial.force[row] - load[row];
      const { area } = operators.points[Math.floor(row / this.bulk.geometry.dimension)];
      const excess = (trial[layout.excess + row] = force - area * trial[solver.slotOf(row, SLOT.traction)]);
      const last = committed[solver.slotOf(row, SLOT.jump)];
      trial[layout.initialForce + row] = initial.force[row];
      totals.dissipation +=
        (((this.origin ? excess : committed[layout.excess + row]) + excess) * (jumps[row] - last)) / 2;
      totals.energyOffset -= (jumps[row] * (force + initial.force[row])) / 2;
      if (!this.origin)
        totals.initialWork -= ((last + jumps[row]) * (initial.force[row] - committed[layout.initialForce + row])) / 2;
    }
    trial[ADDED_ENERGY] = totals.energyOffset + dot(added, nodal, unknowns) / 2;
    if (!operators.change || !(hasDropped || this.origin)) return;
    this.bulk.gather(this.element, committedU, earlier);
    if (hasDropped) {
      totals.dissipation = committed[ADDED_ENERGY] - trial[ADDED_ENERGY];
      for (let j = 0; j < unknowns; j++)
        totals.dissipation += ((committed[layout.forces + j] + added[j]) * (nodal[j] - earlier[j])) / 2;
    } else {
      applyMatrix(operators.change, unknowns, unknowns, nodal, added);
      totals.dissipation -= dot(added, earlier, unknowns) / 2;
    }
  }

  adoptSecant(): void {
    const { solver, layout } = this;
    const { dimension } = this.bulk.geometry;
    const { committed, trial } = this.record;
    committed[IS_ASSEMBLED] = trial[IS_ASSEMBLED] = 1;
    for (let row = 0; row < solver.count; row++) {
      const fraction = solver.responses[Math.floor(row / dimension)].secant[4 * (row % dimension)];
      committed[layout.fractions + row] = trial[layout.fractions + row] = Math.min(
        LARGEST_FRACTION,
        fraction > LEAST_FRACTION ? fraction : LEAST_FRACTION,
      );
    }
    this.findAssembledRates();
  }

  /** The matrix takes the symmetric form of the element, which is positive whatever the cut. */
  private findAssembledRates(): void {
    const { count } = this.solver;
    small.set(this.operators.stiffness);
    for (let row = 0; row < count; row++)
      small[row * (count + 1)] /= 1 - this.record.committed[this.layout.fractions + row];
    this.assembledRates.set(this.operators.forces);
    solveInPlace(small, count, this.assembledRates, this.unknowns);
    this.softening = NaN;
  }

  addToMatrix(matrix: BlockMatrix): void {
    if (!this.record.committed[IS_ASSEMBLED]) return;
    const { unknowns, assembledRates } = this;
    const { forces, change } = this.operators;
    for (let i = 0; i < unknowns; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = change ? change[i * unknowns + j] : 0;
        for (let row = 0; row < this.solver.count; row++)
          sum -= forces[row * unknowns + i] * assembledRates[row * unknowns + j];
        dense[i * unknowns + j] = dense[j * unknowns + i] = sum;
      }
    }
    const { nodes, nodeStart, dimension } = this.bulk.geometry;
    matrix.addClique(nodes, nodeStart[this.element], unknowns / dimension, dense);
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { unknowns, rateError, solver } = this;
    const { forces, change } = this.operators;
    if (softening !== this.softening && solver.count > 0) {
      this.softening = softening;
      rateError.set(this.assembledRates);
      solver.subtractRates(softening, rateError, work);
    }
    this.bulk.gather(this.element, v, nodal);
    applyMatrix(rateError, solver.count, unknowns, nodal, onJumps);
    const lacksChange = change && !this.record.committed[IS_ASSEMBLED];
    if (lacksChange) applyMatrix(change, unknowns, unknowns, nodal, added);
    for (let j = 0; j < unknowns; j++) {
      let sum = lacksChange ? added[j] : 0;
      for (let row = 0; row < solver.count; row++) sum += forces[row * unknowns + j] * onJumps[row];
      added[j] = sum;
    }
    this.bulk.scatter(this.element, added, out);
  }
}
