import type { NonlinearPart } from '../fem/parts/nonlinear-part';
import type { Backend } from '../linear/backend';
import type { BlockMatrix } from '../linear/block-matrix';
import type { Operator } from '../linear/gmres';
import type { Mesh } from '../mesh/mesh';

/** All of a `System` but its fields, for a constant elastic matrix and the parts that depart from it. */
export class PartedSystem {
  readonly matrix: BlockMatrix;
  readonly state: Record<string, Float64Array> = {};
  readonly isLinear: boolean;
  private readonly multiplyElastic: Operator;

  constructor(
    readonly mesh: Mesh,
    protected readonly elastic: BlockMatrix,
    protected readonly parts: NonlinearPart[],
    backend: Backend,
  ) {
    this.isLinear = parts.length === 0;
    this.matrix = this.isLinear ? elastic : elastic.withSamePattern();
    this.multiplyElastic = backend.productWith(elastic);
    parts.forEach(({ state }, index) => {
      for (const name in state) this.state[`part${index}.${name}`] = state[name];
    });
  }

  /** Always from scratch and in one order, so that unchanged entries come out the same to the last bit. */
  private buildMatrix(): void {
    if (!this.isLinear) this.matrix.values.set(this.elastic.values);
    this.parts.forEach((part) => part.addToMatrix(this.matrix));
  }

  restore(): void {
    this.revert();
    this.buildMatrix();
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    this.multiplyElastic(u, force);
    this.parts.forEach((part) => part.addForces(u, force));
  }

  assemble(): void {
    this.parts.forEach((part) => part.adoptSecant());
    this.buildMatrix();
  }

  linearise(touchedNodes: Uint8Array): void {
    this.parts.forEach((part) => part.linearise(touchedNodes));
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    this.parts.forEach((part) => part.addCorrection(v, out, softening));
  }

  isLoading(): boolean {
    return this.parts.some((part) => part.isLoading());
  }

  integrateDissipation(): number {
    return this.parts.reduce((sum, part) => sum + part.integrateDissipation(), 0);
  }

  elasticEnergy(work: number): number {
    return this.parts.reduce((sum, part) => sum + (part.energyOffset?.() ?? 0), work / 2);
  }

  commit(): void {
    this.parts.forEach((part) => part.commit());
  }

  revert(): void {
    this.parts.forEach((part) => part.revert());
  }
}
