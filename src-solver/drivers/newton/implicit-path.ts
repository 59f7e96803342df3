/** What the static, Newmark and flow paths have in common, as their drivers count and store it. */
import type { Analysis, Energies } from '../analysis';
import type { TangentSolver } from './tangent-solver';

interface ImplicitPath {
  readonly numbers: { iterations: number };
  readonly energies: Energies;
  readonly solver: TangentSolver;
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
