import type { Part } from '../../fem/parts/part';
import { workBetween, type Station, type StepStates } from '../../fem/parts/step-states';
import { dot } from '../../math/vectors';
import type { System } from '../../model/system';

/**
 * The energy that advancing tips and new cuts release in a step, which is the work that is not stored. It tells the
 * driver that the step is not too long. Only what the toughness takes of it is recorded as dissipated; the rest is an
 * error of the mesh, or what an unstable crack would send out as waves.
 */
export class ReleasedEnergy implements Part {
  readonly statePrefix = 'body.';
  /** Of the whole body's committed state. */
  readonly state: Record<'u' | 'force' | 'energy', Float64Array>;
  /** What the loads do beyond the work along a straight line through the step. */
  private extraWork = 0;
  /** What the step dissipates beyond the laws. */
  private surplus = 0;
  private allowance = 0;
  private last?: Station & { elastic: number; work: number; dissipated: number };

  constructor(
    private readonly step: StepStates,
    private readonly body: () => System,
  ) {
    this.state = { ...step.committed, energy: new Float64Array(1) };
  }

  get hasAdvanced(): boolean {
    return this.last !== undefined;
  }

  private get elasticEnergy(): number {
    return this.body().elasticEnergy(dot(this.step.trial.u, this.step.trial.force));
  }

  private get dissipatedByLaws(): number {
    return this.body().integrateDissipation() - this.surplus;
  }

  noteForces(u: Float64Array, force: Float64Array): void {
    this.step.setTrial(u, force);
    if (!this.hasAdvanced) this.surplus = 0;
  }

  /** At the equilibrium before the first advance, and at each after it. */
  pass(): void {
    const { last, elasticEnergy: elastic, dissipatedByLaws } = this;
    const { committed, trial } = this.step;
    const added = workBetween(last ?? committed, trial);
    const work = (last?.work ?? 0) + added;
    const dissipated = last ? last.dissipated + added - (elastic - last.elastic) : dissipatedByLaws;
    this.surplus = dissipated - dissipatedByLaws;
    this.extraWork = work - workBetween(committed, trial);
    this.last = { u: trial.u.slice(), force: trial.force.slice(), elastic, work, dissipated };
  }

  /** A cohesive cut relaxes the element that was overstressed. This is about the most that it can release so. */
  allow(release: number): void {
    this.allowance += release;
  }

  /**
   * At the last equilibrium of a step. What the balance lacks counts as released up to the allowance, so that a jump
   * over a snap-back still shows.
   */
  close(): void {
    if (this.allowance === 0) return;
    const stored = this.elasticEnergy - this.state.energy[0];
    const lack = workBetween(this.step.committed, this.step.trial) - stored - this.dissipatedByLaws;
    this.surplus = Math.max(0, Math.min(this.allowance, lack));
  }

  integrateDissipation(): number {
    return this.surplus;
  }

  trialWork(): number {
    return this.extraWork;
  }

  commit(): void {
    this.state.energy[0] = this.elasticEnergy;
    this.step.commit();
    this.revert();
  }

  revert(): void {
    this.allowance = this.extraWork = this.surplus = 0;
    this.last = undefined;
  }
}
