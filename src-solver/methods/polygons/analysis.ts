import type { Analysis, AnalysisEvent, Checkpoint, Ending, Note } from '../../drivers/analysis';
import { takeOver } from '../../drivers/static/handover';
import type { StaticCheckpoint } from '../../drivers/static/static-analysis';
import { range } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import type { Mesh } from '../../mesh/mesh';
import type { ProjectCore } from '../../model/project-core';
import { enforceLimit } from '../../schema/limits';
import { coarseNear, findHotSpots, type HotSpot } from './foresight';
import { splitPolygons, type Refinement } from './mesh/polytree';
import type { PolygonSettings } from './parameters';
import { prepareHandover, takeSnapshot, transferHistory, type PolygonModel, type Snapshot } from './transfer';

type AdaptiveCheckpoint = Checkpoint<StaticCheckpoint['numbers'] & { splits: number[][] }>;

/** In radii: a coarse polygon this near a strained one sets off a refinement, which reaches further so that few are needed. */
const NEEDED = 1;
const SPLIT = 2.5;

/**
 * Runs the static driver on one mesh after another. A step that strains a coarse polygon is thrown away, and taken again
 * on a finer mesh from the step before. So damage is only ever kept in polygons that are small enough.
 */
export class AdaptivePolygons implements Analysis {
  readonly extraColumns = [];
  topology = 0;
  /** The polygons that were chosen at each splitting so far. */
  private splits: number[][] = [];
  private model: PolygonModel;
  private reported?: Snapshot;
  /** What leads from the mesh of the last reported step to the model's. */
  private sinceReported: Refinement[] = [];

  constructor(
    private readonly project: ProjectCore,
    private readonly settings: NonNullable<PolygonSettings['adaptivity']>,
    first: PolygonModel,
    private readonly build: (mesh: Mesh) => PolygonModel,
  ) {
    this.model = first;
  }

  get mesh(): Mesh {
    return (this.reported?.model ?? this.model).body.mesh;
  }

  get unknowns(): number {
    return this.model.analysis.unknowns;
  }

  get counts(): Analysis['counts'] {
    return this.model.analysis.counts;
  }

  /** Of the first mesh. */
  get bytesToCome(): number {
    return this.model.analysis.bytesToCome;
  }

  begin(): void {
    this.model.analysis.begin();
  }

  fields(): Field[] {
    return this.reported?.fields ?? this.model.analysis.fields();
  }

  checkpoint(): AdaptiveCheckpoint {
    const { numbers, arrays } = this.model.analysis.checkpoint();
    return { numbers: { ...numbers, splits: [...this.splits] }, arrays };
  }

  restore({ numbers: { splits, ...numbers }, arrays }: AdaptiveCheckpoint): void {
    this.splits = [...splits];
    this.model = this.build(splits.reduce((mesh, chosen) => splitPolygons(mesh, chosen).mesh, this.model.body.mesh));
    this.model.analysis.restore({ numbers, arrays });
    this.keep(this.model.analysis.fields());
  }

  *run(): Generator<AnalysisEvent, Ending> {
    for (;;) {
      const outcome = yield* this.follow();
      if ('status' in outcome) return outcome;
      if (!(yield* this.refine(outcome)))
        return { status: 'stopped', reason: 'the refined mesh finds no equilibrium. Take smaller steps' };
    }
  }

  private keep(fields: Field[]): void {
    this.reported = takeSnapshot(this.model, fields);
    this.topology = this.splits.length;
    this.sinceReported = [];
  }

  /** The size that each polygon of the model must come down to before it cracks. */
  private sizes(): Float64Array {
    const { body } = this.model;
    return Float64Array.from(body.laws, (law, element) =>
      law ? (this.settings.size ?? body.averagingOf(element).radius / 3) : Infinity,
    );
  }

  /** Passes on the steps of the current mesh until one of them calls for another. */
  private *follow(): Generator<AnalysisEvent, Ending | HotSpot[]> {
    const { analysis, body } = this.model;
    const events = analysis.run();
    // A warning counts only if its step does.
    const warnings: Note[] = [];
    for (let next = events.next(); ; next = events.next()) {
      const event = next.value;
      if ('status' in event) {
        yield* warnings;
        return event;
      }
      if (event.type === 'step') {
        const fields = analysis.fields();
        const spots = findHotSpots(body, fields, this.settings.trigger);
        if (coarseNear(body.mesh, this.sizes(), spots, NEEDED).length > 0) return spots;
        yield* warnings.splice(0);
        this.keep(fields);
      }
      if (event.type === 'note' && event.level === 'warning') warnings.push(event);
      else yield event;
    }
  }

  /** Returns whether the finer model is in equilibrium. */
  private *refine(spots: HotSpot[]): Generator<AnalysisEvent, boolean> {
    let [mesh, sizes] = [this.model.body.mesh, this.sizes()];
    for (let chosen; (chosen = coarseNear(mesh, sizes, spots, SPLIT)).length > 0;) {
      enforceLimit(
        'elements',
        sizes.length + 6 * chosen.length,
        { path: ['method', 'adaptivity', 'size'] },
        'Raise it',
      );
      const [step, coarser] = [splitPolygons(mesh, chosen), sizes];
      this.splits.push(chosen);
      this.sinceReported.push(step);
      [mesh, sizes] = [step.mesh, Float64Array.from(step.sources, (source) => coarser[source])];
    }
    const from = this.reported as Snapshot;
    const { iterations, ...counts } = this.counts;
    const model = this.build(mesh);
    const sources = this.sinceReported.reduce(
      (earlier, step) => step.sources.map((source) => earlier[source]),
      range(from.model.body.polygons.count),
    );
    transferHistory(from, model.body, sources);
    const handover = prepareHandover(this.project, from, model, this.sinceReported);
    const { path, solver } = from.numbers;
    const numbers = { ...from.numbers, path: { ...path, iterations }, solver: { ...solver, counts } };
    this.model = model;
    const isFound = yield* takeOver(model.analysis, model.loaded.system, { ...handover, numbers });
    yield { type: 'note', level: 'info', text: `Refined to ${sizes.length} polygons.` };
    return isFound;
  }
}
