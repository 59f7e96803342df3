/** What the static, Newmark and flow paths have in common, and how their drivers store it. */
import type { Backend } from '../../linear/backend';
import type { Stopwatch } from '../../math/stopwatch';
import type { Loading } from '../../model/loading/loading';
import type { System } from '../../model/system';
import type { Accuracy } from '../../schema/specimen';
import type { Analysis, Energies, Iteration } from '../analysis';
import { Equilibrium, type Outcome } from './equilibrium';
import { TangentSolver } from './tangent-solver';

/** The converged state of a system, and the means to find the next. */
export abstract class ImplicitPath<Solved extends System = System> {
  /** With the path's arrays, all that a checkpoint needs. */
  abstract readonly numbers: { iterations: number };
  readonly u: Float64Array;
  readonly loading: Loading;
  readonly energies: Energies = { external: 0, elastic: 0, dissipated: 0 };
  readonly solver: TangentSolver;
  readonly trial: Equilibrium;

  constructor(
    readonly system: Solved,
    backend: Backend,
    accuracy: Accuracy,
    stopwatch: Stopwatch,
  ) {
    this.u = this.newVector();
    this.loading = { fixed: new Uint8Array(this.u.length), base: this.newVector(), rate: this.newVector() };
    this.solver = new TangentSolver(system, backend, stopwatch, accuracy.linearSolver);
    this.trial = new Equilibrium(system, this.solver, accuracy, stopwatch);
  }

  protected newVector(): Float64Array {
    return new Float64Array(this.system.matrix.size);
  }

  /** Before the matrix is assembled for a stage. */
  constrain(fixed: Uint8Array): void {
    this.loading.fixed.set(fixed);
    this.system.capabilities.unknowns?.constrain(fixed);
  }

  factorise(): ReturnType<TangentSolver['start']> {
    return this.solver.start(this.loading);
  }

  /** Finds equilibrium, and finds it again for as long as the system changes on reviewing it. */
  protected *withReview(find: () => Generator<Iteration, Outcome>): Generator<Iteration, Outcome> {
    for (;;) {
      const outcome = yield* find();
      this.numbers.iterations += outcome.iterations;
      const review = outcome.isConverged ? (this.system.capabilities.growth?.review() ?? 'accept') : 'refuse';
      if (review === 'repeat' || (review === 'rebuild' && this.solver.renew())) continue;
      return { ...outcome, isConverged: review === 'accept' };
    }
  }
}

/** The plain data of a checkpoint. */
export interface PathNumbers<Position, Path extends ImplicitPath> {
  position: Position;
  path: Path['numbers'];
  energies: Energies;
  solver: Pick<TangentSolver, 'age' | 'counts'>;
}

export function countsOf({ numbers, solver }: ImplicitPath): Analysis['counts'] {
  return { iterations: numbers.iterations, ...solver.counts };
}

export function storeNumbers<Position, Path extends ImplicitPath>(
  position: Position,
  { numbers, energies, solver: { age, counts } }: Path,
): PathNumbers<Position, Path> {
  return structuredClone({ position, path: numbers, energies, solver: { age, counts } });
}

/** `refactorise` finds the path's numbers restored, and is not counted: a resumed run must go on as an unbroken one. */
export function restoreNumbers<Path extends ImplicitPath>(
  path: Path,
  stored: PathNumbers<unknown, Path>,
  refactorise: () => void,
): void {
  Object.assign(path.numbers, stored.path);
  Object.assign(path.energies, stored.energies);
  refactorise();
  Object.assign(path.solver.age, stored.solver.age);
  Object.assign(path.solver.counts, stored.solver.counts);
}
