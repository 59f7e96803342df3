/** The states of a run that were saved, and the search among them for the first that shows a fault. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { FieldInfo } from '../../mesh/field';
import type { Mesh } from '../../mesh/mesh';
import type { Project } from '../../project/schema';
import { InputError } from '../../schema/errors';
import { loadMonitorOf } from '../../schema/sections/monitors';
import { peakOf } from '../derived';
import { RUN_FILES } from '../run-layout';
import { listFrames, readFrame, readMesh } from '../run-reader';
import { column, type History } from '../run-types';
import type { Fault } from './check';
import { MeshedSpecimen } from './specimen';

export interface State {
  step: number;
  isPastPeak: boolean;
  specimen: MeshedSpecimen;
  /** Undefined if the method has no such field there. */
  field(name: string, location?: FieldInfo['location']): Float32Array | undefined;
}

/** Beside the peak, the most stored energy and the end, states are examined at these fractions of the run. */
const BETWEEN = [0.5, 0.75];

export class SavedStates {
  /** The folder of each saved step. */
  private readonly folders = new Map<number, string>();
  private readonly specimens = new Map<number, MeshedSpecimen>();
  /** Ascending, and without the unloaded state. */
  private readonly steps: number[];
  private readonly examined: number[];
  /** The saved step that stands for the largest load. */
  private readonly peak: number;
  /** The saved step that stores the most energy. */
  readonly fullest: number;

  /** `known` is a mesh that need not be read again. */
  constructor(
    private readonly folder: string,
    private readonly project: Project,
    history: History,
    known?: { topology: number; mesh: Mesh },
  ) {
    const last = history.rows.length - 1;
    for (const place of [join(folder, RUN_FILES.samples), folder]) {
      if (!existsSync(join(place, RUN_FILES.frames))) continue;
      for (const step of listFrames(place)) if (step > 0 && step <= last) this.folders.set(step, place);
    }
    if (known) this.specimens.set(known.topology, new MeshedSpecimen(project, known.mesh));
    this.steps = [...this.folders.keys()].sort((a, b) => a - b);
    const atOrAfter = (step: number): number => this.steps.find((saved) => saved >= step) ?? this.steps.at(-1) ?? 0;
    const elastic = column(history, 'energy.elastic');
    this.fullest = this.steps.reduce((best, step) => (elastic[step] > elastic[best] ? step : best), 0);
    const load = loadMonitorOf(project);
    this.peak = atOrAfter(history.columns.includes(load) ? peakOf(history, load).peakStep : last);
    const chosen = [this.peak, this.fullest, last, ...BETWEEN.map((fraction) => fraction * last)].map(atOrAfter);
    this.examined = this.steps.filter((step) => chosen.includes(step));
  }

  /** By default on the mesh that the run began with. */
  specimen(topology = 0): MeshedSpecimen {
    const specimen = this.specimens.get(topology) ?? new MeshedSpecimen(this.project, readMesh(this.folder, topology));
    this.specimens.set(topology, specimen);
    return specimen;
  }

  /** What `read` makes of a state. A frame that is damaged is passed over. */
  private read<T>(step: number | undefined, read: (state: State) => T): T | undefined {
    const folder = this.folders.get(step ?? 0);
    if (step === undefined || !folder) return undefined;
    const frameWith = (names: string[]): ReturnType<typeof readFrame> | undefined => {
      try {
        return readFrame(folder, step, names);
      } catch (error) {
        if (error instanceof InputError && step !== this.steps.at(-1)) return undefined;
        throw error;
      }
    };
    const frame = frameWith([]);
    if (!frame) return undefined;
    const field: State['field'] = (name, location = 'element') =>
      frame.available.some((info) => info.name === name && info.location === location)
        ? frameWith([name])?.fields[0].values
        : undefined;
    return read({ step, isPastPeak: step > this.peak, specimen: this.specimen(frame.mesh), field });
  }

  atEnd<T>(read: (state: State) => T): T | undefined {
    return this.read(this.steps.at(-1), read);
  }

  /** Of the first saved state from that step on. */
  at<T>(step: number, read: (state: State) => T): T | undefined {
    return this.read(
      this.steps.find((saved) => saved >= step),
      read,
    );
  }

  /**
   * The fault that `examine` finds, with the first saved step that shows it. It is told as it stands at the largest
   * load. One that comes later leaves the strength untouched, so it makes a run doubtful at worst.
   */
  search(examine: (state: State) => Fault | undefined): Fault | undefined {
    const { steps, examined, peak } = this;
    const faults = examined.map((step) => this.read(step, examine));
    const first = faults.findIndex((fault) => fault);
    if (first < 0) return undefined;
    let clean = steps.indexOf(examined[first - 1]);
    let faulty = steps.indexOf(examined[first]);
    let onset = faults[first] as Fault;
    while (faulty - clean > 1) {
      const middle = (clean + faulty) >> 1;
      const fault = this.read(steps[middle], examine);
      if (fault) {
        faulty = middle;
        onset = fault;
      } else clean = middle;
    }
    const untilPeak = faults.findLast((fault, index) => fault && examined[index] <= peak);
    const told = untilPeak ?? { ...(faults.findLast((fault) => fault) as Fault), severity: 'doubtful' };
    return { ...told, step: steps[faulty], place: onset.place };
  }
}
