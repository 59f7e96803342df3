import type { Backend } from '../linear/backend';
import type { BlockMatrix } from '../linear/block-matrix';
import { BYTES_PER_ENTRY } from '../linear/factor';
import type { Stopwatch } from '../math/stopwatch';
import type { Warn } from '../mesh/groups';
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
  type Energies,
  type Iteration,
  type Note,
  type Step,
} from './analysis';
import { readProbe, resolveMonitors, type Probe } from './monitors';
import { NewmarkPath } from './newmark-path';
import type { Field, System } from './system';
import { planTimeline, Prescribed, type Timeline } from './timeline';

/** Vectors of full length that a run holds: state, trial, Krylov basis and the copy for a checkpoint. */
const VECTORS = 60;
/** A slow test may have this share of its internal work as kinetic energy. */
const QUASI_STATIC_SHARE = 0.01;

/** Plain data. */
interface Position {
  step: number;
  stage: number;
  /** The recorded steps done in this stage; −1 until it has begun. */
  row: number;
  /** How often the time step is halved at present. */
  halvings: number;
  startTime: number;
  startLoads: number[];
  /** The largest magnitude of each monitor in this stage. */
  peaks: number[];
  /** Kinetic energy over internal work, when the load was last at its peak. */
  kineticShare: number;
}

type NewmarkCheckpoint = Checkpoint<{
  position: Position;
  path: NewmarkPath['numbers'];
  energies: Energies;
  solver: Pick<NewmarkPath['solver'], 'age' | 'counts'>;
}>;

/** Follows a system through dynamic stages, implicitly. A time step that does not converge is halved. */
export class NewmarkAnalysis implements Analysis {
  readonly mesh: Mesh;
  readonly topology = 0;
  readonly extraColumns: readonly string[];
  readonly unknowns: number;
  private readonly stages: DynamicStage[];
  private readonly timeline: Timeline;
  private readonly probes: Probe[];
  private readonly path: NewmarkPath;
  /** The displacements with which the stage began. */
  private readonly start: Float64Array;
  private position: Position;

  constructor(
    private readonly project: ProjectCore,
    private readonly body: System,
    mass: BlockMatrix,
    { backend, stopwatch, warn }: { backend: Backend; stopwatch: Stopwatch; warn: Warn },
  ) {
    this.stages = dynamicStages(project.stages, 'Make every stage dynamic; damping brings a preload to rest');
    if (project.platens?.length)
      refuse(['platens'], 'platens have no mass', 'Prescribe the motion of the surface itself');
    this.stages.forEach(({ massScaling }, stage) => {
      const path = ['stages', stage, 'massScaling'];
      if (massScaling > 0) warn({ path, problem: 'an implicit method adds no mass', remedy: 'Remove it' });
    });
    this.mesh = body.mesh;
    this.unknowns = mass.size;
    this.extraColumns = [KINETIC_ENERGY, ...(body.extras?.names ?? [])];
    this.timeline = planTimeline(project, body.mesh, mass.block, warn);
    this.probes = resolveMonitors(project, body.mesh, mass.block, warn);
    this.path = new NewmarkPath(body, mass, backend, project.accuracy, stopwatch);
    this.start = new Float64Array(mass.size);
    const startLoads = this.timeline.patterns.map(() => 0);
    this.position = { step: -1, stage: 0, row: -1, halvings: 0, startTime: 0, startLoads, peaks: [], kineticShare: 0 };
  }

  get bytesToCome(): number {
    return (
      BYTES_PER_ENTRY * this.path.solver.factorEntries +
      8 * (3 * this.body.matrix.values.length + VECTORS * this.unknowns)
    );
  }

  get counts(): Analysis['counts'] {
    return { iterations: this.path.numbers.iterations, ...this.path.solver.counts };
  }

  fields(): Field[] {
    const { u, velocity } = this.path;
    const { dimension } = this.mesh;
    const values = new Float32Array((3 * u.length) / dimension);
    velocity.forEach((value, unknown) => (values[3 * Math.floor(unknown / dimension) + (unknown % dimension)] = value));
    return [
      ...this.body.fields(u),
      { name: 'velocity', title: 'Velocity', quantity: 'velocity', location: 'node', components: 3, values },
    ];
  }

  checkpoint(): NewmarkCheckpoint {
    const { path, position } = this;
    const solver = { age: path.solver.age, counts: path.solver.counts };
    const numbers = structuredClone({ position, path: path.numbers, energies: path.energies, solver });
    return { numbers, arrays: { ...path.arrays, start: this.start } };
  }

  restore({ numbers, arrays }: NewmarkCheckpoint): void {
    const { path } = this;
    restoreArrays(this.checkpoint().arrays, arrays);
    this.position = structuredClone(numbers.position);
    Object.assign(path.numbers, numbers.path);
    Object.assign(path.energies, numbers.energies);
    path.restore(this.timeline.stages[this.position.stage].fixed);
    for (const key of ['age', 'counts'] as const) Object.assign(path.solver[key], numbers.solver[key]);
  }

  begin(): void {
    this.beginStage();
  }

  /** The time steps in a recorded step, before any is halved. */
  private get parts(): number {
    const { duration, steps, timeStep = Infinity } = this.stages[this.position.stage];
    return Math.max(1, Math.ceil(duration / steps / timeStep - 1e-9));
  }

  private beginStage(): Prescribed {
    const { position, path, timeline } = this;
    const { duration, steps, damping } = this.stages[position.stage];
    if (position.row < 0) this.start.set(path.u);
    const prescribed = new Prescribed(timeline, position.stage, this.start, position.startLoads);
    if (position.row >= 0) return prescribed;
    path.startStage(
      prescribed,
      timeline.stages[position.stage].initialVelocities,
      duration / steps / this.parts,
      damping,
    );
    Object.assign(position, { row: 0, halvings: 0, kineticShare: 0, peaks: this.readMonitors().map(Math.abs) });
    return prescribed;
  }

  *run(): Generator<AnalysisEvent, Ending> {
    const { position } = this;
    let reason = '';
    for (; position.stage < this.stages.length; position.stage++) {
      const { duration, steps, stopWhen, quasiStatic } = this.stages[position.stage];
      const prescribed = this.beginStage();
      if (position.step < 0) yield this.record(0, 0);
      reason = 'all stages are done';
      while (position.row < steps) {
        if (stopWhen && this.hasFallen(stopWhen)) {
          reason = `${stopWhen.monitor} fell below ${100 * stopWhen.belowPeak}% of its peak`;
          break;
        }
        const before = this.counts.iterations;
        const outcome = yield* this.advance(prescribed);
        if ('status' in outcome) return outcome;
        position.row++;
        yield this.record(this.counts.iterations - before, outcome.residual);
      }
      if (quasiStatic && position.kineticShare > QUASI_STATIC_SHARE) {
        const text = `Stage ${position.stage + 1} is not quasi-static: at the peak, kinetic energy is ${brief(100 * position.kineticShare, 2)}% of the internal work.`;
        yield { type: 'note', level: 'warning', text, remedy: 'Lengthen its duration' };
      }
      const elapsed = (duration * position.row) / steps;
      Object.assign(position, {
        row: -1,
        startTime: position.startTime + elapsed,
        startLoads: prescribed.loadValues(elapsed),
      });
    }
    return { status: 'completed', reason };
  }

  /** To the next recorded step. Its time is counted in the shortest steps allowed, so that halving leaves no remainder. */
  private *advance(prescribed: Prescribed): Generator<Iteration | Note, { residual: number } | Ending> {
    const { position, parts } = this;
    const { duration, steps } = this.stages[position.stage];
    const { maxCuts, maxIterations } = this.project.accuracy;
    const ticks = parts * 2 ** maxCuts;
    let residual = 0;
    for (let done = 0; done < ticks;) {
      const length = 2 ** (maxCuts - position.halvings);
      const share = (position.row + (done + length) / ticks) / steps;
      const timeStep = duration / steps / parts / 2 ** position.halvings;
      const outcome = yield* this.path.step(prescribed, share * duration, timeStep, position.stage + share);
      const time = brief(position.startTime + share * duration);
      if (outcome.isConverged) {
        done += length;
        residual = Math.max(residual, outcome.residual);
        if (position.halvings > 0 && outcome.iterations <= maxIterations / 5 && done % (2 * length) === 0)
          position.halvings--;
      } else if (position.halvings++ < maxCuts)
        yield { type: 'note', level: 'info', text: `The step to ${time} s does not converge.` };
      else {
        const reason = `in stage ${position.stage + 1}, no equilibrium was found at ${time} s, even with a time step of ${brief(timeStep)} s`;
        return { status: 'stopped', reason };
      }
    }
    return { residual };
  }

  private readMonitors(): number[] {
    return this.probes.map((probe) => readProbe(probe, this.path.u, this.path.reported));
  }

  private hasFallen({ monitor, belowPeak }: NonNullable<DynamicStage['stopWhen']>): boolean {
    const index = this.probes.findIndex(({ name }) => name === monitor);
    return Math.abs(this.readMonitors()[index]) < belowPeak * this.position.peaks[index];
  }

  private record(iterations: number, residual: number): Step {
    const { position, path } = this;
    const { duration, steps } = this.stages[position.stage];
    const monitors = this.readMonitors();
    const { elastic, dissipated } = path.energies;
    const load = this.probes.findIndex(({ name }) => name === 'load');
    if (load < 0 || Math.abs(monitors[load]) > position.peaks[load])
      position.kineticShare = path.numbers.kinetic / (elastic + dissipated) || 0;
    position.peaks = position.peaks.map((peak, index) => Math.max(peak, Math.abs(monitors[index])));
    const share = position.row / steps;
    return {
      type: 'step',
      step: ++position.step,
      time: position.startTime + share * duration,
      stage: position.step === 0 ? 0 : position.stage + 1,
      loadFactor: share,
      iterations,
      residual,
      monitors,
      energies: { ...path.energies },
      extras: [path.numbers.kinetic, ...(this.body.extras?.read() ?? [])],
      progress: (position.stage + share) / this.stages.length,
    };
  }
}
