import type { Analysis, AnalysisEvent, Checkpoint } from '../../drivers/analysis';
import { AdaptiveStaticAnalysis } from '../../drivers/static/adaptive-analysis';
import { takeOver } from '../../drivers/static/handover';
import type { StaticAnalysis, StaticCheckpoint } from '../../drivers/static/static-analysis';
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

/** Splits the polygons that a step strains, so that damage is only ever kept in those that are small enough. */
export class AdaptivePolygons extends AdaptiveStaticAnalysis<HotSpot[]> implements Analysis {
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
    super();
    this.model = first;
  }

  protected get analysis(): StaticAnalysis {
    return this.model.analysis;
  }

  get mesh(): Mesh {
    return (this.reported?.model ?? this.model).body.mesh;
  }

  get unknowns(): number {
    return this.analysis.unknowns;
  }

  fields(): Field[] {
    return this.reported?.fields ?? this.analysis.fields();
  }

  checkpoint(): AdaptiveCheckpoint {
    const { numbers, arrays } = this.analysis.checkpoint();
    return { numbers: { ...numbers, splits: [...this.splits] }, arrays };
  }

  restore({ numbers: { splits, ...numbers }, arrays }: AdaptiveCheckpoint): void {
    this.splits = [...splits];
    this.model = this.build(splits.reduce((mesh, chosen) => splitPolygons(mesh, chosen).mesh, this.model.body.mesh));
    this.analysis.restore({ numbers, arrays });
    this.keep(this.analysis.fields());
  }

  protected keep(fields: Field[]): void {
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

  protected inspect(): { fields: Field[]; trigger?: HotSpot[] } {
    const { body } = this.model;
    const fields = this.analysis.fields();
    const spots = findHotSpots(body, fields, this.settings.trigger);
    return coarseNear(body.mesh, this.sizes(), spots, NEEDED).length > 0 ? { fields, trigger: spots } : { fields };
  }

  protected *refine(spots: HotSpot[]): Generator<AnalysisEvent, string | undefined> {
    let { mesh } = this.model.body;
    let sizes = this.sizes();
    for (let chosen; (chosen = coarseNear(mesh, sizes, spots, SPLIT)).length > 0;) {
      enforceLimit(
        'elements',
        sizes.length + 6 * chosen.length,
        { path: ['method', 'adaptivity', 'size'] },
        'Raise it',
      );
      const step = splitPolygons(mesh, chosen);
      const coarser = sizes;
      this.splits.push(chosen);
      this.sinceReported.push(step);
      mesh = step.mesh;
      sizes = Float64Array.from(step.sources, (source) => coarser[source]);
    }
    const from = this.reported as Snapshot;
    const { counts } = this;
    const model = this.build(mesh);
    const sources = this.sinceReported.reduce(
      (earlier, step) => step.sources.map((source) => earlier[source]),
      range(from.model.body.polygons.count),
    );
    transferHistory(from, model.body, sources);
    const handover = prepareHandover(this.project, from, model, this.sinceReported);
    this.model = model;
    const isFound = yield* takeOver(model.analysis, handover, counts);
    yield { type: 'note', level: 'info', text: `Refined to ${sizes.length} polygons.` };
    return isFound ? undefined : 'the refined mesh finds no equilibrium. Take smaller steps';
  }
}
