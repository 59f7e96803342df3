/** Equilibrium at fixed damage and moves of the front, in turn (Mororó and van der Meer 2020, Box 1; 2021, §2.4). */
import {
  restoreArrays,
  type Analysis,
  type AnalysisEvent,
  type Checkpoint,
  type Ending,
  type Energies,
  type Step,
} from '../../analysis/analysis';
import { loadingFrom } from '../../analysis/loading';
import { readProbe } from '../../analysis/monitors';
import type { StaticModel } from '../../analysis/static-model';
import { StaticPath, type Candidate } from '../../analysis/static-path';
import { StepPlan } from '../../analysis/step-plan';
import type { Field } from '../../analysis/system';
import type { MethodContext } from '../../bodies/context';
import { BYTES_PER_ENTRY } from '../../linear/factor';
import { dot } from '../../math/vectors';
import type { Mesh } from '../../mesh/mesh';
import type { ProjectCore } from '../../project/core';
import { refuse } from '../../project/errors';
import type { PlannedControl } from '../../project/sections/controls';
import { staticStages, type StaticStage } from '../../project/sections/stages';
import { OutOfSpareNodes } from './enrichment';
import type { Growth } from './growth';
import type { LevelSetSettings } from './parameters';
import { SecantSteps, ViscousSteps, type Course, type Steps } from './steps';
import type { BandSystem } from './system';

const VECTORS = 60;
/** A secant load dips for a step or two when a crack is cut, so the stop rule must hold for so many in a row. */
const LOW_SECANT_STEPS = 4;
const REACHED = 1e-9;

/** Plain data. */
interface Position {
  step: number;
  stage: number;
  /** Absent until the stage has begun. */
  course?: Course;
  loadValues: number[];
  peaks: number[];
  /** How many steps in a row have met the stop rule. */
  lowSteps: number;
  hasWarned: boolean;
}

type BandCheckpoint = Checkpoint<{
  position: Position;
  path: StaticPath['numbers'];
  energies: Energies;
  counts: StaticPath['solver']['counts'];
}>;

export class LevelSetAnalysis implements Analysis {
  readonly mesh: Mesh;
  readonly topology = 0;
  readonly extraColumns: readonly string[];
  private readonly stages: StaticStage[];
  private readonly path: StaticPath;
  private readonly steps: Steps;
  private position: Position;

  constructor(
    project: ProjectCore,
    private readonly settings: LevelSetSettings,
    private readonly model: StaticModel,
    readonly body: BandSystem,
    readonly growth: Growth,
    { backend, stopwatch }: MethodContext,
  ) {
    this.mesh = model.mesh;
    this.extraColumns = body.extras.names;
    this.stages = staticStages(project.stages);
    this.path = new StaticPath(model.system, backend, project.accuracy, stopwatch);
    const parts = { path: this.path, system: model.system, body, growth, accuracy: project.accuracy };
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

  get unknowns(): number {
    return this.model.system.matrix.size - this.body.idleUnknowns;
  }

  get bytesToCome(): number {
    const { values, size } = this.model.system.matrix;
    return BYTES_PER_ENTRY * this.path.solver.factorEntries + 8 * (2 * values.length + VECTORS * size);
  }

  get counts(): Analysis['counts'] {
    return { iterations: this.path.numbers.iterations, ...this.path.solver.counts };
  }

  fields(): Field[] {
    return this.model.system.fields(this.path.u);
  }

  private get fixedArrays(): Checkpoint['arrays'] {
    return { ...this.path.arrays, ...this.steps.arrays, ...this.growth.state };
  }

  checkpoint(): BandCheckpoint {
    const { path, position } = this;
    const numbers = structuredClone({
      position,
      path: path.numbers,
      energies: path.energies,
      counts: path.solver.counts,
    });
    return { numbers, arrays: { ...this.fixedArrays, ...this.body.state } };
  }

  restore({ numbers, arrays }: BandCheckpoint): void {
    const { path, model } = this;
    restoreArrays(this.fixedArrays, arrays);
    this.position = structuredClone(numbers.position);
    Object.assign(path.numbers, numbers.path);
    Object.assign(path.energies, numbers.energies);
    this.body.load(arrays);
    this.growth.restore();
    model.system.evaluate(path.u, path.trial.force);
    model.system.assemble();
    path.factoriseFor(model.plan.stages[this.position.stage].fixed);
    Object.assign(path.solver.counts, numbers.counts);
  }

  begin(): void {
    this.beginStage();
  }

  private get control(): PlannedControl {
    return this.stages[this.position.stage].control as PlannedControl;
  }

  private beginStage(): { course: Course; gauge?: Float64Array } {
    const { path, position, model, control } = this;
    const gauge = control.type === 'gauge' ? this.weightsOf(control.monitor) : undefined;
    if (position.course) return { course: position.course, gauge };
    path.startStage(loadingFrom(model.plan, position.stage, path.u, path.force, position.loadValues), position.stage);
    const origin = gauge ? dot(gauge, path.u) : 0;
    const end = control.type === 'gauge' ? control.target : 1;
    if (gauge) {
      const response = path.solver.responseToLoading();
      const largest = response.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      const reading = dot(gauge, response);
      if (Math.abs(reading) <= 1e-9 * largest || (this.settings.loading.type === 'secant' && reading * end <= 0)) {
        const remedy = 'Give the stage a load or a prescribed displacement that opens it, and check its direction';
        refuse(
          ['stages', position.stage, 'control', 'monitor'],
          'the loading of this stage does not move the gauge towards its target',
          remedy,
        );
      }
    }
    position.peaks = this.readMonitors().map(Math.abs);
    return {
      course: (position.course = { origin, end, leg: 0, progress: 0, isCritical: false, isSnapping: false }),
      gauge,
    };
  }

  /** It does not pause within a step, so `fields` always finds the damage that belongs to the last one. */
  *run(): Generator<AnalysisEvent, Ending> {
    const { position, settings } = this;
    let reason = 'all stages are done';
    for (; position.stage < this.stages.length; this.finishStage()) {
      const { course, gauge } = this.beginStage();
      const plan = new StepPlan(this.control);
      const { stopWhen } = this.stages[position.stage];
      if (position.step < 0) yield this.record(course, plan, { iterations: 0, residual: 0 });
      reason = 'all stages are done';
      while (course.progress < 1 - REACHED) {
        if (stopWhen && position.lowSteps >= (settings.loading.type === 'secant' ? LOW_SECANT_STEPS : 1)) {
          reason = `${stopWhen.monitor} fell below ${100 * stopWhen.belowPeak}% of its peak`;
          break;
        }
        const stop = (why: string): Ending => ({ status: 'stopped', reason: `in stage ${position.stage + 1}, ${why}` });
        if (position.step >= settings.maxSteps)
          return stop(`${settings.maxSteps} steps were not enough. Raise maxSteps or the advance, or add a stop rule`);
        if (course.leg < plan.lastLeg && course.progress >= plan.endOf(course.leg) - REACHED) course.leg++;
        const outcome = this.takeStep(course, plan, gauge);
        if (typeof outcome === 'string') return stop(outcome);
        const warning = position.hasWarned ? undefined : this.growth.checkResolution();
        position.hasWarned ||= warning !== undefined;
        yield this.record(course, plan, outcome);
        if (warning) yield warning;
      }
    }
    return { status: 'completed', reason };
  }

  /** A step that fails leaves the damage as it was, and gives the reason. */
  private takeStep(course: Course, plan: StepPlan, gauge?: Float64Array): Candidate | string {
    const { path, body } = this;
    const before = Object.fromEntries(
      Object.entries({ ...body.state, u: path.u }).map(([name, array]) => [name, array.slice()]),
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
      if (!(error instanceof OutOfSpareNodes)) throw error;
      failure = `the cracks need more than ${body.spareNodes} added nodes. Space the nuclei further apart`;
    }
    body.load(before);
    path.u.set(before.u);
    return failure;
  }

  private finishStage(): void {
    const { position, path } = this;
    for (const [pattern, value] of this.model.plan.stages[position.stage].loadValues)
      position.loadValues[pattern] += path.numbers.loadFactor * (value - position.loadValues[pattern]);
    position.course = undefined;
    position.lowSteps = 0;
    position.stage++;
  }

  private indexOf(monitor: string): number {
    return this.model.probes.findIndex(({ name }) => name === monitor);
  }

  private weightsOf(monitor: string): Float64Array {
    const { unknowns, weights } = this.model.probes[this.indexOf(monitor)];
    const dense = new Float64Array(this.path.u.length);
    unknowns.forEach((unknown, index) => (dense[unknown] += weights[index]));
    return dense;
  }

  private readMonitors(): number[] {
    return this.model.probes.map((probe) => readProbe(probe, this.path.u, this.path.force));
  }

  /** How far the stop rule's monitor has fallen: 0 at its peak, and 1 at its limit. */
  private fallOf({ leg, progress }: Course, plan: StepPlan): number {
    const { stopWhen } = this.stages[this.position.stage];
    if (!stopWhen || !plan.isNew(leg, plan.valueAt(leg, progress))) return 0;
    const index = this.indexOf(stopWhen.monitor);
    const peak = this.position.peaks[index];
    return peak > 0 ? (1 - Math.abs(this.readMonitors()[index]) / peak) / (1 - stopWhen.belowPeak) : 0;
  }

  private record(
    course: Course,
    plan: StepPlan,
    { iterations, residual }: Pick<Candidate, 'iterations' | 'residual'>,
  ): Step {
    const { position, path } = this;
    const monitors = this.readMonitors();
    position.step++;
    position.peaks = position.peaks.map((peak, index) => Math.max(peak, Math.abs(monitors[index])));
    position.lowSteps = this.fallOf(course, plan) > 1 ? position.lowSteps + 1 : 0;
    return {
      type: 'step',
      step: position.step,
      time: position.stage + course.progress,
      stage: position.step === 0 ? 0 : position.stage + 1,
      loadFactor: path.numbers.loadFactor,
      iterations,
      residual,
      monitors,
      energies: { ...path.energies },
      extras: this.body.extras.read(),
      progress:
        (position.stage + Math.min(1, Math.max(course.progress, this.fallOf(course, plan)))) / this.stages.length,
    };
  }
}
