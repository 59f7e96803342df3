/** One step of each kind of loading. Each leaves its state on the path's trial, for the caller to accept. */
import type { Iteration } from '../../drivers/analysis';
import type { Outcome } from '../../drivers/newton/equilibrium';
import type { Candidate, StaticPath } from '../../drivers/static/static-path';
import type { StepPlan } from '../../drivers/static/step-plan';
import { dot, scale } from '../../math/vectors';
import type { System } from '../../model/system';
import type { Accuracy } from '../../schema/specimen';
import type { LevelSetDamage } from './damage';
import type { Drive, Growth } from './growth';

/** Where a stage stands. Plain data. */
export interface Course {
  /** What is controlled, the gauge or else the load factor, at the stage's start and end. */
  origin: number;
  end: number;
  leg: number;
  progress: number;
  /** Under secant loading, whether the front is about to move. */
  isCritical: boolean;
  /** Whether the controlled value is falling. */
  isSnapping: boolean;
}

export interface Steps {
  /** For a checkpoint. */
  readonly arrays: Record<string, Float64Array>;
  /** Undefined if there is no equilibrium. */
  next(course: Course, plan: StepPlan, gauge?: Float64Array): Candidate | undefined;
}

interface Parts {
  path: StaticPath;
  /** The body as the path sees it, through any ties. */
  system: System;
  damage: LevelSetDamage;
  growth: Growth;
  accuracy: Accuracy;
}

/** A new piece of softening crack is overloaded until its band has widened. A drop that lasts more moves than this is a snap-back. */
const SETTLING_MOVES = 8;

/** Work is summed along the chord between two states, up to this factor on the controlled value. Any more is elastic reloading. */
const LONGEST_CHORD = 1.25;

/** The force over its resistance that a step may leave where damage could have grown, which is 2.5% in stress. */
const OVERSHOOT = 1.05;
/** The shortest that a step is cut for that, as a fraction of the stage. */
const SHORTEST_STEP = 1e-6;

function finish<Result>(iterations: Generator<Iteration, Result>): Result {
  for (;;) {
    const next = iterations.next();
    if (next.done) return next.value;
  }
}

/** Mororó and van der Meer 2021, Eqs. 2.19–2.20. The stage's whole loading is solved for, and then scaled. */
export class SecantSteps implements Steps {
  readonly arrays: { unit: Float64Array; unitForce: Float64Array };
  /** Of `unit`; absent until it has been measured. */
  private drive?: Drive;

  constructor(private readonly parts: Parts) {
    const { length } = parts.path.u;
    this.arrays = { unit: new Float64Array(length), unitForce: new Float64Array(length) };
  }

  next(course: Course, plan: StepPlan, gauge?: Float64Array): Candidate | undefined {
    const { path, system, damage, growth } = this.parts;
    const { unit, unitForce } = this.arrays;
    const isFirst = path.numbers.loadFactor === 0;
    let outcome: Outcome = { isConverged: true, iterations: 0, residual: 0 };
    // A new softening crack takes its direction from the state last evaluated, which saving fields has changed.
    if (!isFirst && !(this.drive && damage.band.isBrittle)) {
      system.evaluate(unit, path.trial.force);
      this.drive ??= growth.measure();
    }
    const progressPerFactor = (): number => (gauge ? dot(gauge, unit) : 1) / course.end;
    for (let move = 0; !this.drive || course.isCritical; move++) {
      if (this.drive) {
        const { ratios, largest } = this.drive;
        const { advance, spread } = damage.band;
        growth.move(
          ratios.map((ratio) => (advance * Math.max(0, (spread * ratio) / largest - 1)) / (spread - 1)),
          1 / largest,
        );
      }
      const solved = this.solveUnit(isFirst);
      if (!solved.isConverged) return undefined;
      outcome = { ...solved, iterations: outcome.iterations + solved.iterations };
      this.drive = growth.measure();
      const isBack = progressPerFactor() / Math.sqrt(this.drive.largest) < course.progress;
      course.isSnapping = isBack && (course.isSnapping || move === SETTLING_MOVES);
      if (damage.band.isBrittle || !isBack || course.isSnapping) break;
    }

    // A long elastic stretch gets the planned steps, and the stage ends on its target.
    const critical = 1 / Math.sqrt(this.drive.largest);
    const planned = plan.next(0, course.progress, 0, 1);
    const chord = course.isCritical ? Math.min(1, LONGEST_CHORD * course.progress) : 0;
    course.isCritical = critical * progressPerFactor() <= Math.max(planned, chord);
    const factor = course.isCritical ? critical : planned / progressPerFactor();
    if (!Number.isFinite(factor)) return undefined;
    const turning = Math.min(factor, (LONGEST_CHORD * course.progress) / progressPerFactor());
    course.progress = course.isCritical ? factor * progressPerFactor() : planned;

    const { trial, u, force, energies } = path;
    trial.u.set(unit);
    trial.force.set(unitForce);
    scale(trial.u, factor);
    scale(trial.force, factor);
    trial.loadFactor = factor;
    const { fixed, rate } = path.loading;
    let work = 0;
    let unitWork = 0;
    for (let i = 0; i < u.length; i++) {
      const applied = fixed[i] ? unitForce[i] : rate[i];
      work +=
        (((fixed[i] ? force[i] : path.numbers.loadFactor * rate[i]) + turning * applied) / 2) *
        (turning * unit[i] - u[i]);
      unitWork += (applied * unit[i]) / 2;
    }
    const external = energies.external + work + (factor ** 2 - turning ** 2) * unitWork;
    return { ...outcome, imbalance: 0, energies: { ...energies, external, elastic: factor ** 2 * unitWork } };
  }

  private solveUnit(isFirst: boolean): Outcome {
    const { path, damage } = this.parts;
    const { trial, solver, loading, numbers } = path;
    const { unit, unitForce } = this.arrays;
    damage.clearIdle(unit);
    trial.u.set(isFirst ? solver.responseToLoading() : unit);
    trial.loadFactor = 1;
    trial.evaluate(loading);
    if (!solver.renew()) return { isConverged: false, iterations: 0, residual: Infinity };
    const outcome = finish(trial.find(loading, numbers.largestForce));
    numbers.iterations += outcome.iterations;
    unit.set(trial.u);
    unitForce.set(trial.force);
    return outcome;
  }
}

/** Mororó and van der Meer 2020, Eqs. 34–36 and 54. */
export class ViscousSteps implements Steps {
  readonly arrays = {};

  constructor(
    private readonly parts: Parts,
    private readonly settings: { viscosity: number; duration: number },
  ) {}

  next(course: Course, plan: StepPlan, gauge?: Float64Array): Candidate | undefined {
    const { path, system, damage, growth, accuracy } = this.parts;
    const { viscosity, duration } = this.settings;
    system.evaluate(path.u, path.trial.force);
    const { ratios, onFront } = growth.measure();
    const planned = plan.next(course.leg, course.progress, 0, 1) - course.progress;
    const time = Math.min(planned * duration, (damage.band.advance * viscosity) / Math.max(0, onFront - 1));
    growth.move(
      ratios.map((ratio) => (time * Math.max(0, ratio - 1)) / viscosity),
      1,
    );
    damage.clearIdle(path.u);
    damage.clearIdle(path.arrays.lastStep);

    for (let fraction = time / duration, failures = 0; failures <= accuracy.maxCuts; fraction /= 2) {
      path.reject();
      const reached = course.progress + fraction;
      const progress = reached > plan.endOf(course.leg) - 1e-12 ? plan.endOf(course.leg) : reached;
      const value = course.origin + plan.valueAt(course.leg, progress) * (course.end - course.origin);
      const candidate = finish(gauge ? path.toReading(gauge, value) : path.toLoadFactor(value));
      if (!candidate) failures++;
      else if (onFront > OVERSHOOT || fraction < SHORTEST_STEP || !this.hasOvershot(fraction * duration)) {
        course.progress = progress;
        return candidate;
      }
    }
    return undefined;
  }

  /**
   * The papers size a step by the state at its start, so one that begins with the fronts about at rest could pass the
   * strength by any amount. This tells if the trial state should have started a zone, or moved a front by over its advance.
   */
  private hasOvershot(time: number): boolean {
    const { growth, damage } = this.parts;
    const { onFront, largest } = growth.measure();
    return (
      largest > OVERSHOOT && (largest > onFront || time * (onFront - 1) > damage.band.advance * this.settings.viscosity)
    );
  }
}
