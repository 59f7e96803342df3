/** Equilibrium at fixed damage and moves of the front, in turn (Mororó and van der Meer 2020, Box 1; 2021, §2.4). */
import { restoreArrays, type Analysis, type Checkpoint } from '../../drivers/analysis';
import { restoreNumbers, storeNumbers, type PathNumbers } from '../../drivers/newton/implicit-path';
import { type Advancing, type Readings, type StagePosition } from '../../drivers/staged-analysis';
import { PathAnalysis } from '../../drivers/static/path-analysis';
import type { Candidate, StaticPath } from '../../drivers/static/static-path';
import { carryLoads, gaugeOf, requireResponse } from '../../drivers/static/static-stage';
import { StepPlan } from '../../drivers/static/step-plan';
import { dot } from '../../math/vectors';
import type { MethodContext } from '../../model/context';
import { loadingFrom } from '../../model/loading/loading';
import { raisePeaks, fractionOfPeak } from '../../model/monitors/monitors';
import type { ProjectCore } from '../../model/project-core';
import type { StaticModel } from '../../model/static-model';
import type { PlannedControl } from '../../schema/sections/controls';
import type { LevelSetDamage } from './damage';
import { OutOfReservedNodes } from './enrichment';
import type { Growth } from './growth';
import type { LevelSetSettings } from './parameters';
import { SecantSteps, ViscousSteps, type Course, type Steps } from './steps';

/** A secant load dips for a step or two when a crack is cut, so the stop rule must hold for so many in a row. */
const LOW_SECANT_STEPS = 4;
const REACHED = 1e-9;

interface Position extends StagePosition {
  /** Absent until the stage has begun. */
  course?: Course;
  loadValues: number[];
  peaks: number[];
  /** How many steps in a row have met the stop rule. */
  lowSteps: number;
  hasWarned: boolean;
}

/** Every step renews the factor, so its age is not stored. */
type BandCheckpoint = Checkpoint<
  Omit<PathNumbers<Position, StaticPath>, 'solver'> & { counts: StaticPath['solver']['counts'] }
>;

interface RunningStage {
  course: Course;
  plan: StepPlan;
  gauge?: Float64Array;
}

export class LevelSetAnalysis extends PathAnalysis<RunningStage> implements Analysis {
  readonly derivesDissipation = true;
  private readonly steps: Steps;
  protected position: Position;

  constructor(
    project: ProjectCore,
    private readonly settings: LevelSetSettings,
    model: StaticModel,
    readonly damage: LevelSetDamage,
    readonly growth: Growth,
    { backend, stopwatch }: MethodContext,
  ) {
    super(project, model, backend, stopwatch);
    const parts = { path: this.path, system: model.system, damage, growth, accuracy: project.accuracy };
    this.steps =
      settings.loading.type === 'secant' ? new SecantSteps(parts) : new ViscousSteps(parts, settings.loading);
    this.position = {
      step: -1,
      stage: 0,
      loadValues: model.plan.patterns.map(() => 0),
      peaks: [],
      lowSteps: 0,
      hasWarned: false,
    };
  }

  /** All but those of the damage, whose lengths change. */
  private get fixedArrays(): Checkpoint['arrays'] {
    const own = this.damage.state;
    const others = Object.entries(this.system.state).filter(([name]) => !(name in own));
    return { ...Object.fromEntries(others), ...this.path.arrays, ...this.steps.arrays, ...this.growth.state };
  }

  checkpoint(): BandCheckpoint {
    const { solver, ...numbers } = storeNumbers(this.position, this.path);
    return { numbers: { ...numbers, counts: solver.counts }, arrays: { ...this.fixedArrays, ...this.damage.state } };
  }

  restore({ numbers, arrays }: BandCheckpoint): void {
    const { path, system, plan } = this;
    restoreArrays(this.fixedArrays, arrays);
    const { stage } = (this.position = structuredClone(numbers.position));
    restoreNumbers(path, { ...numbers, solver: { age: path.solver.age, counts: numbers.counts } }, () => {
      this.damage.load(arrays);
      this.growth.restore();
      system.restore();
      system.evaluate(path.u, path.trial.force);
      system.assemble();
      path.constrain(plan.stages[stage].fixed);
      path.factorise();
    });
  }

  private get isSecant(): boolean {
    return this.settings.loading.type === 'secant';
  }

  protected beginStage(): RunningStage {
    const { path, position } = this;
    const control = this.stages[position.stage].control as PlannedControl;
    const gauge = gaugeOf(control, this.probes, path.u.length);
    if (!position.course) {
      path.startStage(loadingFrom(this.plan, position.stage, path.u, path.force, position.loadValues), position.stage);
      const origin = gauge ? dot(gauge, path.u) : 0;
      const end = control.type === 'gauge' ? control.target : 1;
      if (gauge) requireResponse(path, gauge, this.isSecant ? end : undefined);
      position.peaks = this.readMonitors().map(Math.abs);
      position.course = { origin, end, leg: 0, progress: 0, isCritical: false, isSnapping: false };
    }
    return { course: position.course, plan: new StepPlan(control), gauge };
  }

  protected isFinished({ course }: RunningStage): boolean {
    return course.progress >= 1 - REACHED;
  }

  protected meets(): boolean {
    return this.position.lowSteps >= (this.isSecant ? LOW_SECANT_STEPS : 1);
  }

  /** It does not pause within a step, so `fields` always finds the damage that belongs to the last one. */
  protected *advance(stage: RunningStage): Advancing {
    const { position } = this;
    const { course, plan } = stage;
    const { maxSteps } = this.settings;
    if (position.step >= maxSteps)
      return `${maxSteps} steps were not enough. Raise maxSteps or the advance, or add a stop rule`;
    if (course.leg < plan.lastLeg && course.progress >= plan.endOf(course.leg) - REACHED) course.leg++;
    const outcome = this.takeStep(stage);
    if (typeof outcome === 'string') return outcome;
    const warning = position.hasWarned ? undefined : this.growth.checkResolution();
    position.hasWarned ||= warning !== undefined;
    yield this.record(stage, outcome);
    if (warning) yield warning;
    return undefined;
  }

  /** A step that fails leaves the damage as it was, and gives the reason. */
  private takeStep({ course, plan, gauge }: RunningStage): Candidate | string {
    const { path, damage } = this;
    const before = Object.fromEntries(
      Object.entries({ ...damage.state, u: path.u }).map(([name, array]) => [name, array.slice()]),
    );
    let failure = 'no equilibrium was found after the front had moved. Try a smaller advance, or more iterations';
    try {
      const candidate = this.steps.next(course, plan, gauge);
      if (candidate) {
        const { external, elastic } = candidate.energies;
        path.accept({ ...candidate, energies: { external, elastic, dissipated: external - elastic } });
        return candidate;
      }
    } catch (error) {
      if (!(error instanceof OutOfReservedNodes)) throw error;
      failure = `the cracks need more than ${damage.ownNodes.capacity} added nodes. Space the nuclei further apart`;
    }
    damage.load(before);
    path.u.set(before.u);
    return failure;
  }

  protected finishStage(): void {
    const { position } = this;
    carryLoads(position.loadValues, this.plan.stages[position.stage], this.path.numbers.loadFactor);
    position.course = undefined;
    position.lowSteps = 0;
  }

  /** How far the stop rule's monitor has fallen: 0 at its peak, and 1 at its limit. */
  private softeningOf({ course: { leg, progress }, plan }: RunningStage, monitors: number[]): number {
    const { stopWhen } = this.stages[this.position.stage];
    if (!stopWhen || !plan.isNew(leg, plan.valueAt(leg, progress))) return 0;
    const index = this.probes.findIndex(({ name }) => name === stopWhen.monitor);
    return (1 - fractionOfPeak(monitors[index], this.position.peaks[index])) / (1 - stopWhen.belowPeak);
  }

  protected takeReadings(stage: RunningStage): Readings {
    const { position, path } = this;
    const { progress } = stage.course;
    const monitors = this.readMonitors();
    position.peaks = raisePeaks(position.peaks, monitors);
    const softening = this.softeningOf(stage, monitors);
    position.lowSteps = softening > 1 ? position.lowSteps + 1 : 0;
    return {
      time: position.stage + progress,
      loadFactor: path.numbers.loadFactor,
      monitors,
      energies: { ...path.energies },
      extras: this.system.capabilities.extras?.read(),
      done: Math.min(1, Math.max(progress, softening)),
    };
  }
}
