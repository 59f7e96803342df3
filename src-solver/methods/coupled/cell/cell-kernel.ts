import type { Kernel, RangeTask } from '../../../math/workers';
import type { Accuracy } from '../../../schema/specimen';
import type { CellKinematics, IntactCell } from './cell-design';
import { CellRecords, MATERIAL, type CellRecord } from './cell-record';
import { CellSolver } from './cell-solver';

export interface CellPoolData {
  kinematics: CellKinematics;
  /** For each material. */
  intact: IntactCell[];
  accuracy: Accuracy;
  committed: Float64Array;
  trial: Float64Array;
  /** The slots that the coming task works on. */
  queue: Int32Array;
}

export type CellTask = 'balance' | 'linearise' | 'conduct';

export const PERIODIC_CELL_KERNEL: Kernel<CellPoolData, CellTask> = {
  name: 'periodic-cells',
  create({ kinematics, intact, accuracy, committed, trial, queue }) {
    const [before, now] = [committed, trial].map((numbers) => new CellRecords(numbers, kinematics));
    const solvers: CellSolver[] = [];
    const forEach =
      (work: (solver: CellSolver, committed: CellRecord, trial: CellRecord) => void): RangeTask =>
      (from, to) => {
        for (const slot of queue.subarray(from, to)) {
          const material = before.at(slot).facts[MATERIAL];
          work(
            (solvers[material] ??= new CellSolver(kinematics, intact[material], accuracy)),
            before.at(slot),
            now.at(slot),
          );
        }
      };
    return {
      balance: forEach((solver, ...records) => solver.balance(...records)),
      linearise: forEach((solver, ...records) => solver.linearise(...records)),
      conduct: forEach((solver, _, record) => solver.conduct(record)),
    };
  },
};
