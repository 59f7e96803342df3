import type { Stopwatch } from '../../../math/stopwatch';
import { norm } from '../../../math/vectors';
import { sharedArray, sharedFloats, shareKernel, type RunTask } from '../../../math/workers';
import type { Accuracy } from '../../../schema/specimen';
import type { CellKinematics, IntactCell } from './cell-design';
import { PERIODIC_CELL_KERNEL, type CellTask } from './cell-kernel';
import {
  CellRecords,
  DISSIPATED,
  IS_BALANCED,
  IS_CONDUCTING,
  IS_LINEARISED,
  IS_NEW,
  MATERIAL,
  MOST_DAMAGE,
  POINT,
  recordSize,
  WIDEST,
  type CellRecord,
} from './cell-record';
import { CellSolver, distance } from './cell-solver';

/** Room for the records is reserved at the start, but takes memory only as it is used. */
const MOST_NUMBERS = 2 ** 27;

/** In one step a strain may grow by this many times itself, plus this many times the strain at which a contact cracks. */
const [MOST_GROWTH, MOST_ONSETS] = [2, 10];

/** The cells of all integration points. An intact one is a matrix; one that cracks gets a slot, and a worker solves it. */
export class CellPool {
  /** The slots in use, and those of them that the committed state has. */
  private slots = 0;
  private committedSlots = 0;
  private readonly slotOf: Int32Array;
  private readonly committed: CellRecords;
  private readonly trial: CellRecords;
  private readonly queue: Int32Array;
  private readonly run: RunTask<CellTask>;
  private readonly solvers: CellSolver[] = [];
  /** For each material and strain, the largest stress that a unit of it puts on a contact, over the strength. */
  private readonly gains: number[][];

  constructor(
    readonly kinematics: CellKinematics,
    readonly intact: IntactCell[],
    private readonly materialOf: Int32Array,
    private readonly accuracy: Accuracy,
    private readonly stopwatch: Stopwatch,
  ) {
    const size = recordSize(kinematics);
    const canCrack = materialOf.filter((material) => intact[material].material.cracking).length;
    const room = Math.min(canCrack, Math.floor(MOST_NUMBERS / size));
    const [committed, trial] = [0, 1].map(() => sharedFloats(room * size));
    [this.committed, this.trial] = [committed, trial].map((numbers) => new CellRecords(numbers, kinematics));
    this.queue = sharedArray<Int32Array>(Int32Array, room);
    this.slotOf = new Int32Array(materialOf.length).fill(-1);
    this.run = shareKernel(PERIODIC_CELL_KERNEL, { kinematics, intact, accuracy, committed, trial, queue: this.queue });
    this.gains = intact.map(({ contactStrains, material: { normalModulus, cracking } }) =>
      contactStrains.map((strains) => {
        let largest = 0;
        for (let at = 0; at < strains.length; at += 3)
          largest = Math.max(largest, strains[at] ** 2 + strains[at + 1] ** 2 + strains[at + 2] ** 2);
        return (normalModulus * Math.sqrt(largest)) / (cracking?.tensileStrength ?? Infinity);
      }),
    );
  }

  get crackedCount(): number {
    return this.committedSlots;
  }

  /** What a checkpoint holds. */
  get records(): Float64Array {
    return this.committed.upTo(this.committedSlots);
  }

  fitTo(records: Float64Array): void {
    this.committedSlots = Math.floor(records.length / recordSize(this.kinematics));
  }

  private solverOf(point: number): CellSolver {
    const material = this.materialOf[point];
    return (this.solvers[material] ??= new CellSolver(this.kinematics, this.intact[material], this.accuracy));
  }

  /** Undefined while the cell is intact. */
  trialOf(point: number): CellRecord | undefined {
    return this.slotOf[point] < 0 ? undefined : this.trial.at(this.slotOf[point]);
  }

  committedOf(point: number): CellRecord | undefined {
    const slot = this.slotOf[point];
    return slot < 0 || slot >= this.committedSlots ? undefined : this.committed.at(slot);
  }

  /** Of each contact of a committed cell. */
  openingsOf(record: CellRecord): Float64Array {
    return this.solverOf(record.facts[POINT]).openingsOf(record);
  }

  private staysIntact(point: number, strain: Float64Array): boolean {
    const bound = this.gains[this.materialOf[point]].reduce((sum, gain, k) => sum + gain * Math.abs(strain[k]), 0);
    return !(bound > 1) || this.solverOf(point).staysIntact(strain);
  }

  /** Whether an iterate has strayed so far that solving its cells, which is slowest there, would be in vain. */
  isAstray(point: number, strain: Float64Array, lastStrain: Float64Array): boolean {
    const { cracking, normalModulus } = this.intact[this.materialOf[point]].material;
    if (!cracking || this.kinematics.isVoigt) return false;
    const reach = MOST_GROWTH * norm(lastStrain) + (MOST_ONSETS * cracking.tensileStrength) / normalModulus;
    return !(distance(strain, lastStrain) <= reach);
  }

  /** Asks a point's cell to take a strain at the next `balance`. `lastStrain` is that of its committed state. */
  aim(point: number, strain: Float64Array, lastStrain: Float64Array): void {
    if (this.slotOf[point] < 0) {
      if (this.staysIntact(point, strain)) return;
      if (this.slots === this.queue.length)
        throw new Error(
          `more than ${this.slots} cells have cracked, and no more fit. Use fewer elements or smaller cells, or make a part elastic`,
        );
      const slot = (this.slotOf[point] = this.slots++);
      const record = this.committed.at(slot);
      record.whole.fill(0);
      record.facts[POINT] = point;
      record.facts[MATERIAL] = this.materialOf[point];
      record.facts[IS_NEW] = 1;
      record.strain.set(lastStrain);
      for (const diagonal of [0, 4, 8])
        record.permeability[diagonal] = this.intact[this.materialOf[point]].material.permeability;
      this.trial.at(slot).facts[IS_BALANCED] = 0;
    }
    const { target, facts, strain: reached } = this.trial.at(this.slotOf[point]);
    target.set(strain);
    if (strain.some((value, k) => value !== reached[k])) facts[IS_BALANCED] = 0;
  }

  /** Returns how many cells were due. The widest cracks take longest, and go first so that no thread ends alone. */
  private runWhere(task: CellTask, flag: number): number {
    const due = this.slotsWithout(flag).sort(
      (a, b) => this.committed.at(b).facts[WIDEST] - this.committed.at(a).facts[WIDEST],
    );
    this.queue.set(due);
    this.stopwatch.time('cells', () => this.run(task, due.length, 1));
    return due.length;
  }

  private slotsWithout(flag: number): number[] {
    return Array.from({ length: this.slots }, (_, slot) => slot).filter((slot) => !this.trial.at(slot).facts[flag]);
  }

  balance(): void {
    this.runWhere('balance', IS_BALANCED);
  }

  get isBalanced(): boolean {
    return this.slotsWithout(IS_BALANCED).length === 0;
  }

  linearise(): void {
    this.runWhere('linearise', IS_LINEARISED);
  }

  /** Returns whether any permeability was out of date. */
  conduct(): boolean {
    return this.runWhere('conduct', IS_CONDUCTING) > 0;
  }

  /** A cell that only an iterate had cracked is intact again. */
  commit(): void {
    const { slots } = this;
    this.committedSlots = 0;
    for (let slot = 0; slot < slots; slot++) {
      const { whole, facts } = this.trial.at(slot);
      if (facts[MOST_DAMAGE] > 0) this.committed.at(this.committedSlots++).whole.set(whole);
    }
    this.revert();
  }

  /** Also after the records have been overwritten. */
  revert(): void {
    this.slots = this.committedSlots;
    this.trial.numbers.set(this.records);
    this.slotOf.fill(-1);
    for (let slot = 0; slot < this.slots; slot++) {
      const { facts } = this.trial.at(slot);
      this.slotOf[facts[POINT]] = slot;
      facts[DISSIPATED] = 0;
    }
  }
}
