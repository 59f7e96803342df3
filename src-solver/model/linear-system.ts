import type { BlockMatrix } from '../linear/block-matrix';
import type { Mesh } from '../mesh/mesh';
import type { System } from './system';

/** A constant matrix, with nothing to remember. */
export class LinearSystem implements System {
  readonly isLinear = true;
  readonly state = {};

  constructor(
    readonly mesh: Mesh,
    readonly matrix: BlockMatrix,
    readonly fields: System['fields'],
  ) {}

  evaluate(u: Float64Array, force: Float64Array): void {
    this.matrix.multiply(u, force);
  }

  isLoading(): boolean {
    return false;
  }

  integrateDissipation(): number {
    return 0;
  }

  elasticEnergy(work: number): number {
    return work / 2;
  }

  restore(): void {}
  assemble(): void {}
  linearise(): void {}
  addCorrection(): void {}
  commit(): void {}
  revert(): void {}
}
