/** Decides the next step of a stage: its size, its kind of control, and what to do when it fails. */
import { dot } from '../math/vectors';
import type { Accuracy } from '../project/core';
import { brief } from '../project/errors';
import type { Control } from '../project/sections/controls';
import type { Iteration, Note } from './analysis';
import type { Attempt, Candidate, StaticPath } from './static-path';

/** Plain numbers, so that a checkpoint can hold them. */
export interface ControlState {
  /** The gauge's reading when the stage began. */
  origin: number;
  /** How often the planned step is halved at present. */
  halvings: number;
  /** Under dissipation control, the energy of the next step; otherwise 0. */
  energy: number;
  /** While dissipation control stands in for another, the progress at which that one resumes. */
  resumeAt: number;
  dissipationSteps: number;
}

export type Advance = Generator<Iteration | Note, Candidate | { stop: string }>;

/** A step is easy, and the next may be larger, if it takes no more than this share of the iterations allowed. */
const EASY_SHARE = 0.2;
const MOST_DETOUR_STEPS = 1000;
/** A stand-in dissipation step takes at most this share of the work so far. */
const DETOUR_ENERGY = 0.02;
/** Dissipation control gives up when it cannot spend this share of its step. */
const SMALLEST_ENERGY = 1e-6;
const REACHED = 1e-9;

export class StageControl {
  constructor(
    private readonly path: StaticPath,
    private readonly control: Control,
    private readonly accuracy: Accuracy,
    readonly state: ControlState,
    private readonly gauge?: Float64Array,
  ) {}

  static initialState(origin: number): ControlState {
    return { origin, halvings: 0, energy: 0, resumeAt: 0, dissipationSteps: 0 };
  }

  /** The share of the stage that is done. It falls during a snap-back. */
  get progress(): number {
    const { control, path } = this;
    return control.type === 'dissipation'
      ? this.state.dissipationSteps / control.maxSteps
      : this.progressAt(path.u, path.numbers.loadFactor);
  }

  get isFinished(): boolean {
    return this.control.type !== 'dissipation' && this.progress >= 1 - REACHED;
  }

  private progressAt(u: Float64Array, loadFactor: number): number {
    const { control, gauge, state } = this;
    if (control.type !== 'gauge' || !gauge) return loadFactor;
    return control.target === state.origin ? 1 : (dot(gauge, u) - state.origin) / (control.target - state.origin);
  }

  /** Finds the next step, and leaves it on trial for the caller to accept. */
  *advance(): Advance {
    const { control, state, path } = this;
    if (control.type === 'dissipation') {
      if (state.dissipationSteps >= control.maxSteps)
        return {
          stop: `the stop rule did not hold within ${control.maxSteps} steps. Raise maxSteps or the energy per step`,
        };
      state.energy ||= control.increment / 64;
      return (
        (yield* this.dissipate(control.increment)) ?? {
          stop: 'no further energy can be dissipated: nothing more cracks under this loading, or no equilibrium was found',
        }
      );
    }

    if (state.energy > 0 && this.progress >= state.resumeAt) state.energy = 0;
    if (state.energy === 0) {
      const planned = yield* this.takePlannedStep(control, true);
      if (planned) return planned;
      if (control.type === 'load') {
        return {
          stop: `no equilibrium was found beyond a load factor of ${brief(path.numbers.loadFactor)}, which is probably the peak. Use gauge or dissipation control to pass it`,
        };
      }
      yield {
        type: 'note',
        level: 'info',
        text: `Halving does not help at ${brief(100 * this.progress)}% of the stage, so dissipation control takes over.`,
      };
      const energy = Math.max(path.numbers.lastDissipation, 1e-4 * path.numbers.largestWork);
      Object.assign(state, { energy, resumeAt: this.nextTarget(control), dissipationSteps: 0 });
    }
    const detour =
      state.dissipationSteps < MOST_DETOUR_STEPS
        ? yield* this.dissipate(DETOUR_ENERGY * path.numbers.largestWork)
        : undefined;
    if (detour) return detour;

    // No continuous path goes on, so the specimen can only jump. That is still equilibrium, but loses energy.
    Object.assign(state, { energy: 0, halvings: 0 });
    const jump = yield* this.takePlannedStep(control, false);
    if (!jump)
      return {
        stop: `no equilibrium was found beyond ${brief(100 * this.progress)}% of the stage, by smaller steps or by dissipation control`,
      };
    if (jump.imbalance > this.accuracy.energyTolerance) {
      const text = `The specimen jumps at ${brief(100 * this.progress)}% of the stage, and ${brief(100 * jump.imbalance, 2)}% of the work so far is unaccounted for.`;
      yield { type: 'note', level: 'warning', text };
    }
    return jump;
  }

  /** The end of the next step: a planned point, or a binary fraction of the way between two. */
  private nextTarget({ steps, stepGrowth }: Exclude<Control, { type: 'dissipation' }>): number {
    const rate = steps > 1 ? Math.log(stepGrowth) / (steps - 1) : 0;
    const total = Math.expm1(rate * steps);
    const position = rate === 0 ? this.progress * steps : Math.log1p(Math.max(0, this.progress) * total) / rate;
    const parts = 2 ** this.state.halvings;
    const next = Math.min(steps, (Math.floor(position * parts + 1e-3) + 1) / parts);
    return rate === 0 ? next / steps : Math.expm1(rate * next) / total;
  }

  private *takePlannedStep(
    control: Exclude<Control, { type: 'dissipation' }>,
    mustBalance: boolean,
  ): Generator<Iteration | Note, Candidate | undefined> {
    const { path, state, gauge, accuracy } = this;
    for (let failedTarget = NaN; ; state.halvings++) {
      const target = this.nextTarget(control);
      if (target !== failedTarget) {
        const attempt: Attempt =
          control.type === 'gauge' && gauge
            ? path.toReading(gauge, state.origin + target * (control.target - state.origin))
            : path.toLoadFactor(target);
        const candidate = yield* attempt;
        if (candidate && !(mustBalance && candidate.imbalance > accuracy.energyTolerance)) {
          if (this.isEasy(candidate) && state.halvings > 0) state.halvings--;
          return candidate;
        }
        path.reject();
        yield {
          type: 'note',
          level: 'info',
          text: `The step to ${brief(100 * target)}% ${candidate ? 'misses the energy balance' : 'does not converge'}.`,
        };
      }
      if (state.halvings >= accuracy.maxCuts) return undefined;
      failedTarget = target;
    }
  }

  private *dissipate(largestEnergy: number): Generator<Iteration, Candidate | undefined> {
    const { path, state } = this;
    for (let failures = 0; state.energy > SMALLEST_ENERGY * largestEnergy; failures++) {
      const candidate = yield* path.byDissipation(state.energy, failures % 2 === 0);
      const overshoots =
        this.control.type !== 'dissipation' && this.progressAt(path.trial.u, path.trial.loadFactor) > 1;
      if (candidate && !overshoots && candidate.imbalance <= this.accuracy.energyTolerance / 20) {
        if (this.isEasy(candidate)) state.energy = Math.min(largestEnergy, 2 * state.energy);
        state.dissipationSteps++;
        return candidate;
      }
      path.reject();
      state.energy /= 2;
    }
    return undefined;
  }

  private isEasy({ iterations }: Candidate): boolean {
    return iterations <= Math.max(2, EASY_SHARE * this.accuracy.maxIterations);
  }
}
