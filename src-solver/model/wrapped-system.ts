import type { Field } from '../mesh/field';
import type { System } from './system';

/** The part of a `System` that a wrapper passes on to its body unchanged, unless it says otherwise. */
export class WrappedSystem<Wrapped extends System = System> {
  constructor(
    protected readonly body: Wrapped,
    readonly mesh = body.mesh,
  ) {}

  get state(): System['state'] {
    return this.body.state;
  }

  linearise(touchedNodes: Uint8Array): void {
    this.body.linearise(touchedNodes);
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    this.body.addCorrection(v, out, softening);
  }

  isLoading(): boolean {
    return this.body.isLoading();
  }

  integrateDissipation(): number {
    return this.body.integrateDissipation();
  }

  elasticEnergy(work: number): number {
    return this.body.elasticEnergy(work);
  }

  commit(): void {
    this.body.commit();
  }

  revert(): void {
    this.body.revert();
  }

  fields(u: Float64Array): Field[] {
    return this.body.fields(u);
  }
}
