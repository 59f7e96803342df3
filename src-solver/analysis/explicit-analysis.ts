import type { Stopwatch } from '../math/stopwatch';
import type { Mesh } from '../mesh/mesh';
import type { ProjectCore } from '../project/core';
import { brief, refuse } from '../project/errors';
import { dynamicStages, type DynamicStage } from '../project/sections/stages';
import {
  KINETIC_ENERGY,
  restoreArrays,
  type Analysis,
  type AnalysisEvent,
  type Checkpoint,
  type Ending,
  type Note,
  type Step,
} from './analysis';
import { nodalVectors } from './cell-fields';
import { CentralDifferences } from './central-differences';
import type { ExplicitModel } from './explicit-model';
import { readProbe } from './monitors';
import { newPeakWatch, watchPeak, inertiaWarning, type PeakWatch } from './peak-watch';
import { scaleMass, stableStep } from './stable-step';
import type { Field } from './system';
import { Prescribed } from './timeline';

/** Unknowns times time steps between two pauses: about a tenth of a second. */
const WORK_PER_PAUSE = 2e6;
const MOST_TIME_STEPS = 1e9;
/** A fall of the load counts for a stop rule once this share of the internal work is dissipated. Before, it is ringing. */
const LEAST_DISSIPATION = 0.01;

/** Where the analysis stands in its stages. Plain data. */
interface Position {
  step: number;
  stage: number;
  /** The recorded steps of this stage that are done; −1 until it has begun. */
  done: number;
  startTime: number;
  startLoads: number[];
  timeSteps: number;
  watch: PeakWatch;
}

type ExplicitCheckpoint = Checkpoint<{ position: Position; work: CentralDifferences['work'] }>;

interface Stepping {
  mass: Float64Array;
  timeStep: number;
  stepsPerRecord: number;
}

/** Follows a system through the dynamic stages of a project by central differences. */
export class ExplicitAnalysis implements Analysis {
  readonly mesh: Mesh;
  readonly topology = 0;
  readonly extraColumns = [KINETIC_ENERGY];
  private readonly stages: DynamicStage[];
  private readonly steppings: Stepping[];
  private readonly motion: CentralDifferences;
  /** The displacements that the stage began with. */
  private readonly start: Float64Array;
  /** A run may be stopped between two recorded steps, and must then still show the earlier one. */
  private recordedFields?: Field[];
  private position: Position;

  constructor(
    project: ProjectCore,
    private readonly model: ExplicitModel,
    private readonly stopwatch: Stopwatch,
  ) {
    const { body, timeline } = model;
    this.mesh = body.system.mesh;
    this.stages = dynamicStages(project.stages);
    this.steppings = this.planSteps();
    this.motion = new CentralDifferences(body);
    this.start = new Float64Array(body.size);
    const startLoads = timeline.patterns.map(() => 0);
    this.position = { step: -1, stage: 0, done: -1, startTime: 0, startLoads, timeSteps: 0, watch: newPeakWatch() };
  }

  private planSteps(): Stepping[] {
    const { body } = this.model;
    const byScaling = new Map<number, { mass: Float64Array; stable: number }>();
    for (const share of new Set(this.stages.map(({ massScaling }) => massScaling))) {
      const mass = body.lump(scaleMass(body.system, share));
      byScaling.set(share, { mass, stable: stableStep(body, mass) });
    }
    return this.stages.map(({ duration, steps, massScaling, timeStep = Infinity }, index) => {
      const { mass, stable } = byScaling.get(massScaling) as { mass: Float64Array; stable: number };
      const longest = Math.min(stable, timeStep);
      if (!(duration / longest <= MOST_TIME_STEPS)) {
        const problem = `it takes ${brief(duration / longest, 2)} time steps of ${brief(longest, 2)} s`;
        refuse(['stages', index, 'duration'], problem, 'Load faster, allow mass scaling, or check the density');
      }
      const stepsPerRecord = Math.ceil((duration / steps / longest) * (1 - 1e-12));
      return { mass, timeStep: duration / steps / stepsPerRecord, stepsPerRecord };
    });
  }

  get unknowns(): number {
    return this.model.body.size;
  }

  /** The state is allocated but not yet touched, and the recorder keeps a copy of it. */
  get bytesToCome(): number {
    return Object.values(this.checkpoint().arrays).reduce((sum, { byteLength }) => sum + 2 * byteLength, 0);
  }

  get counts(): Analysis['counts'] {
    return { iterations: this.position.timeSteps, factorisations: 0, krylovIterations: 0 };
  }

  begin(): void {}

  fields(): Field[] {
    const { body } = this.model;
    return (this.recordedFields ??= [
      ...body.withBody(this.motion.arrays.u, (own) => body.system.fields(own)),
      this.velocityField(),
    ]);
  }

  private velocityField(): Field {
    const { body } = this.model;
    const values = body.withBody(this.motion.arrays.velocity, (own) => nodalVectors(this.mesh, own));
    return { name: 'velocity', title: 'Velocity', quantity: 'velocity', location: 'node', components: 3, values };
  }

  checkpoint(): ExplicitCheckpoint {
    const { position, motion, start } = this;
    return {
      numbers: structuredClone({ position, work: motion.work }),
      arrays: { ...motion.arrays, start, ...this.model.body.system.state },
    };
  }

  restore({ numbers, arrays }: ExplicitCheckpoint): void {
    restoreArrays(this.checkpoint().arrays, arrays);
    this.position = structuredClone(numbers.position);
    Object.assign(this.motion.work, numbers.work);
    this.recordedFields = undefined;
  }

  *run(): Generator<AnalysisEvent, Ending> {
    const { position } = this;
    let reason = '';
    for (; position.stage < this.stages.length; position.stage++) {
      const stage = this.stages[position.stage];
      const prescribed = this.beginStage();
      if (position.step < 0) yield this.record(0);
      yield this.describeStepping();
      reason = 'all stages are done';
      while (position.done < stage.steps) {
        if (stage.stopWhen && this.hasFallenBelow(stage.stopWhen.belowPeak)) {
          reason = `${stage.stopWhen.monitor} fell below ${100 * stage.stopWhen.belowPeak}% of its peak`;
          break;
        }
        yield* this.advance();
        // In a stable run the balance is off by a small part of the work; an unstable one makes energy without bound.
        if (!(Math.abs(this.imbalance) < 1)) {
          const remedy = 'give the stage a shorter timeStep';
          return { status: 'stopped', reason: `in stage ${position.stage + 1}, the motion became unstable: ${remedy}` };
        }
        position.done++;
        yield this.record(this.steppings[position.stage].stepsPerRecord);
      }
      const warning = stage.quasiStatic && inertiaWarning(position.watch, position.stage);
      if (warning) yield warning;
      position.startLoads = prescribed.loadValues(this.stageTime);
      position.startTime += this.stageTime;
      position.done = -1;
    }
    return { status: 'completed', reason };
  }

  private get stageTime(): number {
    const { duration, steps } = this.stages[this.position.stage];
    return (duration * this.position.done) / steps;
  }

  private get imbalance(): number {
    const { external, internal, damped, kinetic } = this.motion.work;
    const excess = internal + damped + kinetic - external;
    return excess === 0 ? 0 : excess / Math.max(Math.abs(external), this.position.watch.mostWork);
  }

  private beginStage(): Prescribed {
    const { position, motion, model } = this;
    const { mass, timeStep } = this.steppings[position.stage];
    const prescribed = new Prescribed(model.timeline, position.stage, this.start, position.startLoads);
    motion.useStage({ prescribed, mass, timeStep, damping: this.stages[position.stage].damping });
    if (position.done >= 0) return prescribed;
    if (position.step >= 0) this.fields();
    this.start.set(motion.arrays.u);
    motion.start(model.timeline.stages[position.stage].initialVelocities);
    position.done = 0;
    position.watch = newPeakWatch(position.watch.mostWork);
    return prescribed;
  }

  private describeStepping(): Note {
    const { stage } = this.position;
    const { steps, massScaling } = this.stages[stage];
    const { timeStep, stepsPerRecord } = this.steppings[stage];
    const added = massScaling > 0 ? `, with ${brief(100 * massScaling)}% of mass added` : '';
    const text = `Stage ${stage + 1}: ${steps * stepsPerRecord} time steps of ${brief(timeStep, 3)} s${added}.`;
    return { type: 'note', level: 'info', text };
  }

  /** On to the next recorded step. */
  private *advance(): Generator<AnalysisEvent> {
    const { position, motion, stopwatch } = this;
    const { timeStep, stepsPerRecord } = this.steppings[position.stage];
    const stepsPerPause = Math.ceil(WORK_PER_PAUSE / this.unknowns);
    stopwatch.time('output', () => this.fields());
    const end = (position.done + 1) * stepsPerRecord;
    for (let step = end - stepsPerRecord; step < end;) {
      const pause = Math.min(end, step + stepsPerPause);
      stopwatch.time('stepping', () => {
        while (step < pause) motion.stepTo(++step * timeStep);
      });
      motion.settle(step * timeStep);
      yield { type: 'iteration', residual: Math.abs(this.imbalance) };
    }
  }

  private readMonitors(): number[] {
    const { u, external } = this.motion.arrays;
    return this.model.probes.map((probe) => readProbe(probe, u, external));
  }

  private hasFallenBelow(share: number): boolean {
    const { peak, latest, dissipatedShare } = this.position.watch;
    return latest < share * peak && dissipatedShare > LEAST_DISSIPATION;
  }

  private record(timeSteps: number): Step {
    const { position, motion, model } = this;
    const { steps, stopWhen } = this.stages[position.stage];
    const { external, internal, damped, kinetic } = motion.work;
    const elastic = model.body.withBody(motion.arrays.u, (own) => model.body.system.elasticEnergy(own));
    const monitors = this.readMonitors();
    const watched = model.probes.findIndex(({ name }) => name === (stopWhen?.monitor ?? 'load'));
    const time = position.startTime + this.stageTime;
    watchPeak(position.watch, { load: monitors[watched], time, external, internal, elastic, kinetic });
    this.recordedFields = undefined;
    position.step++;
    position.timeSteps += timeSteps;
    return {
      type: 'step',
      step: position.step,
      time,
      stage: position.step === 0 ? 0 : position.stage + 1,
      loadFactor: position.done / steps,
      iterations: timeSteps,
      residual: Math.abs(this.imbalance),
      monitors,
      energies: { external, elastic, dissipated: internal - elastic + damped },
      extras: [kinetic],
      progress: (position.stage + position.done / steps) / this.stages.length,
    };
  }
}
