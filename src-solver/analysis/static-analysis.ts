import type { Backend } from '../linear/backend';
import { BYTES_PER_ENTRY } from '../linear/factor';
import type { Stopwatch } from '../math/stopwatch';
import { dot } from '../math/vectors';
import type { Mesh } from '../mesh/mesh';
import type { ProjectCore } from '../project/core';
import { refuse } from '../project/errors';
import { staticStages, type StaticStage } from '../project/sections/stages';
import {
  restoreArrays,
  type Analysis,
  type AnalysisEvent,
  type Checkpoint,
  type Ending,
  type Energies,
  type Step,
} from './analysis';
import { loadingFrom, type LoadingPlan } from './loading';
import { readProbe, type Probe } from './monitors';
import { StageControl, type ControlState } from './stage-control';
import type { StaticModel } from './static-model';
import { StaticPath } from './static-path';
import type { Field, System } from './system';

/** Vectors of full length that a run holds: state, trial, Krylov basis and the copy for a checkpoint. */
const VECTORS = 50;

/** Where the analysis stands in its stages. Plain data. */
interface Position {
  step: number;
  stage: number;
  /** Absent until the stage has begun. */
  control?: ControlState;
  loadValues: number[];
  /** The largest magnitude of each monitor in this stage. */
  peaks: number[];
  /** From a change of model until cracking goes on, when a lower load is no sign of failure. */
  isReloading?: boolean;
}

export type StaticCheckpoint = Checkpoint<{
  position: Position;
  path: StaticPath['numbers'];
  energies: Energies;
  solver: Pick<StaticPath['solver'], 'age' | 'counts'>;
}>;

/** Follows a system through the static stages of a project. */
export class StaticAnalysis implements Analysis {
  readonly mesh: Mesh;
  readonly topology = 0;
  private readonly stages: StaticStage[];
  private readonly system: System;
  private readonly plan: LoadingPlan;
  private readonly probes: Probe[];
  /** Open to a method that carries a stage on with a new model. */
  readonly path: StaticPath;
  private position: Position;

  constructor(
    private readonly project: ProjectCore,
    { mesh, system, plan, probes }: StaticModel,
    backend: Backend,
    stopwatch: Stopwatch,
  ) {
    [this.mesh, this.system, this.plan, this.probes] = [mesh, system, plan, probes];
    this.stages = staticStages(project.stages);
    this.path = new StaticPath(system, backend, project.accuracy, stopwatch);
    this.position = { step: -1, stage: 0, loadValues: plan.patterns.map(() => 0), peaks: probes.map(() => 0) };
  }

  get extraColumns(): readonly string[] {
    return this.system.extras?.names ?? [];
  }

  get unknowns(): number {
    return this.system.matrix.size - (this.system.idleUnknowns ?? 0);
  }

  get bytesToCome(): number {
    const { values, size } = this.system.matrix;
    return BYTES_PER_ENTRY * this.path.solver.factorEntries + 8 * (2 * values.length + VECTORS * size);
  }

  get counts(): Analysis['counts'] {
    return { iterations: this.path.numbers.iterations, ...this.path.solver.counts };
  }

  fields(): Field[] {
    return this.system.fields(this.path.u);
  }

  checkpoint(): StaticCheckpoint {
    const { path, position } = this;
    const { age, counts } = path.solver;
    const numbers = structuredClone({ position, path: path.numbers, energies: path.energies, solver: { age, counts } });
    return { numbers, arrays: { ...path.arrays, ...this.system.state } };
  }

  restore({ numbers, arrays }: StaticCheckpoint): void {
    const { path } = this;
    restoreArrays(this.checkpoint().arrays, arrays);
    this.position = structuredClone(numbers.position);
    Object.assign(path.numbers, numbers.path);
    Object.assign(path.energies, numbers.energies);
    if (this.position.control) this.system.hold?.(this.plan.stages[this.position.stage].fixed);
    this.system.restore();
    if (this.position.control) path.factoriseFor(this.plan.stages[this.position.stage].fixed);
    Object.assign(path.solver.age, numbers.solver.age);
    Object.assign(path.solver.counts, numbers.solver.counts);
  }

  *run(): Generator<AnalysisEvent, Ending> {
    const { path, position } = this;
    let reason = 'all stages are done';
    for (; position.stage < this.stages.length; this.finishStage()) {
      const control = this.beginStage();
      if (position.step < 0) yield this.record(control, 0, 0);
      reason = 'all stages are done';
      while (!control.isFinished) {
        const stopRule = this.stages[position.stage].stopWhen;
        if (
          stopRule &&
          control.isOnEnvelope &&
          !position.isReloading &&
          this.shareOfPeak(stopRule.monitor) < stopRule.belowPeak
        ) {
          reason = `${stopRule.monitor} fell below ${100 * stopRule.belowPeak}% of its peak`;
          break;
        }
        const next = yield* control.advance();
        if ('stop' in next) return { status: 'stopped', reason: `in stage ${position.stage + 1}, ${next.stop}` };
        path.accept(next);
        yield this.record(control, next.iterations, next.residual);
      }
    }
    return { status: 'completed', reason };
  }

  begin(): void {
    this.beginStage();
  }

  /** Factorises for the current stage unless that is done, which refuses a body that can move freely. */
  private beginStage(): StageControl {
    const { project, path, position, plan } = this;
    const { control } = this.stages[position.stage];
    const gauge = control.type === 'gauge' ? this.weightsOf(control.monitor) : undefined;
    if (!position.control) {
      path.startStage(loadingFrom(plan, position.stage, path.u, path.force, position.loadValues), position.stage);
      position.control = StageControl.initialState(gauge ? dot(gauge, path.u) : 0);
      position.peaks = this.readMonitors().map(Math.abs);
      if (gauge) this.requireResponse(gauge);
    }
    return new StageControl(path, control, project.accuracy, position.control, gauge);
  }

  private requireResponse(gauge: Float64Array): void {
    const response = this.path.solver.responseToLoading();
    const largest = response.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (Math.abs(dot(gauge, response)) > 1e-9 * largest) return;
    const remedy = 'Give the stage a load or a prescribed displacement that opens it, and check its direction';
    refuse(
      ['stages', this.position.stage, 'control', 'monitor'],
      'the loading of this stage does not move the gauge',
      remedy,
    );
  }

  private finishStage(): void {
    const { position, path } = this;
    for (const [pattern, value] of this.plan.stages[position.stage].loadValues) {
      position.loadValues[pattern] += path.numbers.loadFactor * (value - position.loadValues[pattern]);
    }
    position.control = undefined;
    position.stage++;
  }

  private indexOf(monitor: string): number {
    return this.probes.findIndex(({ name }) => name === monitor);
  }

  private weightsOf(monitor: string): Float64Array {
    const { unknowns, weights } = this.probes[this.indexOf(monitor)];
    const dense = new Float64Array(this.path.u.length);
    unknowns.forEach((unknown, index) => (dense[unknown] += weights[index]));
    return dense;
  }

  private readMonitors(): number[] {
    return this.probes.map((probe) => readProbe(probe, this.path.u, this.path.force));
  }

  private shareOfPeak(monitor: string): number {
    const index = this.indexOf(monitor);
    const peak = this.position.peaks[index];
    return peak > 0 ? Math.abs(this.readMonitors()[index]) / peak : 1;
  }

  private record({ progress: stageProgress, isOnEnvelope }: StageControl, iterations: number, residual: number): Step {
    const { position, path } = this;
    const monitors = this.readMonitors();
    position.step++;
    position.isReloading &&= !(path.numbers.lastDissipation > 0);
    position.peaks = position.peaks.map((peak, index) => Math.max(peak, Math.abs(monitors[index])));
    const { stopWhen, control } = this.stages[position.stage];
    const fall = stopWhen && isOnEnvelope ? (1 - this.shareOfPeak(stopWhen.monitor)) / (1 - stopWhen.belowPeak) : 0;
    const growth = 'stepGrowth' in control ? control.stepGrowth : 1;
    const inSteps =
      growth === 1 ? stageProgress : Math.log1p(Math.max(0, stageProgress) * (growth - 1)) / Math.log(growth);
    return {
      type: 'step',
      step: position.step,
      time: position.stage + stageProgress,
      stage: position.step === 0 ? 0 : position.stage + 1,
      loadFactor: path.numbers.loadFactor,
      iterations,
      residual,
      monitors,
      energies: { ...path.energies },
      extras: this.system.extras?.read(),
      progress: (position.stage + Math.min(1, Math.max(inSteps, fall))) / this.stages.length,
    };
  }
}
