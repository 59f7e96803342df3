import type { Analysis, AnalysisEvent, Checkpoint } from '../../drivers/analysis';
import { AdaptiveStaticAnalysis } from '../../drivers/static/adaptive-analysis';
import { takeOver } from '../../drivers/static/handover';
import type { StaticAnalysis, StaticCheckpoint } from '../../drivers/static/static-analysis';
import type { Field } from '../../mesh/field';
import type { Mesh } from '../../mesh/mesh';
import type { MethodContext } from '../../model/context';
import { brief, briefPoint } from '../../schema/errors';
import { staticStages } from '../../schema/sections/stages';
import { Indicators, type Trigger } from './indicators';
import { buildModel, type Model } from './model';
import { completeFields, fractionOfArea } from './output';
import { EXTRA_COLUMNS } from './parameters';
import { buildOverlappingModel, withOverlap } from './overlapping-model';
import { Patches } from './patches';
import type { Specimen } from './specimen';
import { prepareHandover, takeSnapshot, transferHistory, type Snapshot } from './transfer';
import { tryPatch, type PatchFacts } from './trial-patch';

type AdaptiveCheckpoint = Checkpoint<StaticCheckpoint['numbers'] & { pieces: number[][] }>;

/** Resolves the grains wherever a step sets off an indicator. */
export class AdaptiveAnalysis extends AdaptiveStaticAnalysis<Trigger> implements Analysis {
  readonly extraColumns = EXTRA_COLUMNS;
  topology: number;
  unknowns: number;
  private readonly facts: PatchFacts;
  private readonly indicators: Indicators;
  private readonly patches: Patches;
  /** Absent between two models, so that the memory of the first is free for the second. */
  private current?: Model;
  /** The last step that was reported. The model may have moved on since. */
  private reported?: Snapshot;
  private countsSoFar: Analysis['counts'] = { iterations: 0, factorisations: 0, krylovIterations: 0 };

  constructor(
    private readonly specimen: Specimen,
    resolved: number[],
    private readonly context: MethodContext,
  ) {
    super();
    const { coupling, triggerStress } = specimen.settings;
    const isFixed = coupling.type === 'arlequin';
    this.facts = isFixed ? { fields: [], strength: Infinity } : tryPatch(specimen, context);
    this.indicators = new Indicators(specimen, triggerStress ?? this.facts.strength);
    this.patches = new Patches(specimen.coarse, specimen.layout);
    if (resolved.length > 0)
      this.patches.add(isFixed ? withOverlap(specimen, resolved) : resolved, (fraction) =>
        context.report('Meshing', fraction),
      );
    this.current = isFixed
      ? buildOverlappingModel(specimen, coupling, this.patches, resolved, context)
      : buildModel(specimen, this.patches, context);
    this.topology = this.patches.pieces.length;
    this.unknowns = this.analysis.unknowns;
  }

  private get model(): Model {
    return this.current as Model;
  }

  protected get analysis(): StaticAnalysis {
    return this.model.analysis;
  }

  get mesh(): Mesh {
    return (this.reported ?? this.model).joined.mesh;
  }

  override get counts(): Analysis['counts'] {
    return this.current?.analysis.counts ?? this.countsSoFar;
  }

  fields(): Field[] {
    const own = this.reported?.fields ?? this.analysis.fields();
    return completeFields(own, this.facts.fields, this.reported ?? this.model);
  }

  checkpoint(): AdaptiveCheckpoint {
    const { numbers, arrays } = this.analysis.checkpoint();
    return { numbers: { ...numbers, pieces: [...this.patches.pieces] }, arrays };
  }

  restore({ numbers, arrays }: AdaptiveCheckpoint): void {
    this.grow(numbers.pieces.slice(this.patches.pieces.length));
    this.analysis.restore({ numbers, arrays });
    this.keep(this.analysis.fields());
  }

  protected inspect(): { fields: Field[]; trigger?: Trigger } {
    return this.context.stopwatch.time('indicators', () => {
      const fields = this.analysis.fields();
      return { fields, trigger: this.indicators.find(this.model, fields) };
    });
  }

  protected override readExtras(): number[] {
    return [fractionOfArea(this.specimen.coarse, this.patches.isResolved), this.unknowns];
  }

  protected *refine(first: Trigger): Generator<AnalysisEvent, string | undefined> {
    for (let trigger: Trigger | undefined = first; trigger; trigger = this.inspect().trigger) {
      if (!(yield* this.adapt(trigger)))
        return `the patch at ${briefPoint(trigger.at)} finds no equilibrium, even unloaded. Lower the trigger stress, or take smaller steps`;
    }
    return undefined;
  }

  /** Dissipation control cannot move a model in which nothing can crack. Its patch goes where the loading pulls hardest. */
  protected override triggerAtStop(): Trigger | undefined {
    const { analysis, loaded } = this.model;
    const { control } = staticStages(this.specimen.project.stages)[analysis.checkpoint().numbers.position.stage];
    if (control.type !== 'dissipation' || !loaded.system.isLinear || this.facts.strength === Infinity) return undefined;
    const found = this.indicators.mostStressed(
      this.model,
      loaded.system.fields(analysis.path.solver.responseToLoading()),
      0,
    );
    return found && { ...found, cause: 'The highest stress' };
  }

  protected keep(fields: Field[]): void {
    this.reported = takeSnapshot(this.specimen.project, this.model, fields, this.reported);
    this.topology = this.patches.pieces.length;
    this.unknowns = this.analysis.unknowns;
  }

  private dropModel(): void {
    this.countsSoFar = this.counts;
    this.current = undefined;
  }

  private grow(pieces: number[][]): void {
    if (pieces.length === 0) return;
    const { specimen, patches, context } = this;
    this.dropModel();
    context.stopwatch.time('mesh', () => pieces.forEach((elements) => patches.add(elements, () => {})));
    // The first model and the trial patch have given every warning that a model can.
    const quiet = { ...context, warn: () => {} };
    this.current = context.stopwatch.time('setup', () => buildModel(specimen, patches, quiet));
  }

  /** Returns whether the larger model is in equilibrium. */
  private *adapt({ at, elements, cause }: Trigger): Generator<AnalysisEvent, boolean> {
    const { project, coarse, patchSize } = this.specimen;
    const from = this.reported as Snapshot;
    const wanted = new Set([...elements, ...coarse.elementsInSquare(at, patchSize)]);
    const piece = [...wanted].filter((element) => !this.patches.isResolved[element]).sort((a, b) => a - b);
    if (piece.length === 0) throw new Error(`nothing is left to resolve around ${briefPoint(at)}`);
    this.dropModel();
    yield {
      type: 'note',
      level: 'info',
      text: `${cause} at ${briefPoint(at)} resolves ${piece.length} more elements.`,
    };
    this.grow([piece]);

    const { model } = this;
    const percent = brief(100 * fractionOfArea(coarse, this.patches.isResolved), 3);
    yield {
      type: 'note',
      level: 'info',
      text: `${percent}% of the area is resolved, with ${model.analysis.unknowns} unknowns.`,
    };
    transferHistory(from, model);
    return yield* takeOver(model.analysis, prepareHandover(project, from, model), this.countsSoFar);
  }
}
