import { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import { EnergyError } from '../../fem/parts/energy-error';
import type { ExtraColumns, Part, Review } from '../../fem/parts/part';
import { StepStates } from '../../fem/parts/step-states';
import type { Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import type { CuttableBody } from '../../model/cut/body';
import type { System } from '../../model/system';
import { refuse } from '../../schema/errors';
import { EnrichedZone } from './enriched/enriched-zone';
import { Layout, type LayoutSettings } from './enriched/layout';
import type { Cut } from './enriched/network';
import { StoredLayout } from './enriched/stored-layout';
import { addCrackFields, type Plasticity } from './fields';
import { mouthFunctions } from './mouths';
import { crackColumns } from './readings';
import { ReleasedEnergy } from './released-energy';
import type { Tips } from './tips';

/** The fraction of the residual that a linear solve may leave, where plastic flow but no cohesive law bends the path. */
const PLASTIC_FORCING = 1e-3;

/** A bound on the energy that a new cut releases, over what it would with the rest of the body fixed. */
const RELAXED_RELEASE = 3;

export interface Setup {
  body: CuttableBody;
  layout: LayoutSettings;
  cuts: Cut[];
  /** How many reserved nodes and cuts there is room for. */
  capacity: { nodes: number; cuts: number };
  augmentations: number;
  plasticityOf(layout: Layout): Plasticity;
  tipsOf(layout: Layout): Tips | undefined;
  /** Returns what finds the cohesive cuts that the trial state calls for. */
  cohesiveGrowthOf?(cracks: XfemCracks): () => Cut[];
  /** Whether one support takes in both nodes of an edge. */
  isSupported(edge: number[]): boolean;
  /** The nodes that cracks are about to reach. */
  nodesAhead(layout: Layout): number[];
}

/**
 * Cracks in triangles, with unknowns of their own. This part lays them out and lets them grow; `zone` gives their
 * forces. The mesh and its elastic matrix never change.
 */
export class XfemCracks implements Part {
  /** All that the cracks need in a body, this part among them. */
  readonly parts: Part[];
  readonly ownNodes: ReservedNodes;
  readonly statePrefix = '';
  readonly state: ReservedNodes['state'];
  readonly forcing?: number;
  readonly unloadsPlastically: boolean;
  readonly hasPendingCrack?: () => boolean;
  readonly extras: ExtraColumns;
  readonly zone: EnrichedZone;
  readonly plasticity: Plasticity;
  readonly tips?: Tips;
  readonly step: StepStates;
  private readonly stored: StoredLayout;
  private readonly released: ReleasedEnergy;
  private readonly findCohesiveCuts?: () => Cut[];
  /** The layout that the plastic zones and the supports follow. */
  private adopted?: Layout;
  private isConstrained?: Uint8Array;
  private augmented = 0;
  /** Of the trial state that was last accepted. */
  private errorOfStep = 0;

  /** `system` gives the body that will have these parts. */
  constructor(
    private readonly setup: Setup,
    private readonly system: () => System,
  ) {
    const { body, capacity, layout: settings } = setup;
    this.ownNodes = new ReservedNodes(settings.mesh, capacity.nodes);
    this.state = this.ownNodes.state;
    this.step = new StepStates(2 * (nodeCount(settings.mesh) + capacity.nodes));
    this.released = new ReleasedEnergy(this.step, system);

    const laws = [...settings.faceLaws, ...body.palette.flatMap(({ cracking }) => cracking?.law ?? [])];
    const layout = this.layOut(setup.cuts);
    this.stored = new StoredLayout(capacity.cuts, Math.max(0, ...laws.map(({ historySize }) => historySize)));
    this.zone = new EnrichedZone(layout, this.stored);
    this.plasticity = setup.plasticityOf(layout);
    const { whole, pieces } = this.plasticity;
    body.bulk.initialStress = this.zone.initialStress = whole;
    const plasticZones = [whole, pieces].filter((zone) => zone !== undefined);
    for (const zone of plasticZones) zone.storeTangents();
    this.parts = [...plasticZones, this.zone, this, this.released, new EnergyError(() => this.errorOfStep)];
    this.tips = setup.tipsOf(layout);
    this.extras = crackColumns(this.zone, this.tips);
    const findCuts = (this.findCohesiveCuts = setup.cohesiveGrowthOf?.(this));
    if (findCuts) this.hasPendingCrack = () => findCuts().length > 0;
    else this.forcing = plasticZones.length > 0 ? PLASTIC_FORCING : 0;
    this.unloadsPlastically = plasticZones.length > 0 || laws.some(({ isPlastic }) => isPlastic);
    this.adopt(layout);
    whole?.commit();
  }

  private fractureEnergyOfStep(): number {
    const { tips, zone } = this;
    return tips && zone.layout !== zone.committed ? tips.energyOf(zone.layout) - tips.energyOf(zone.committed) : 0;
  }

  private readonly claim = (host: number, tag: number): number => {
    const { ownNodes } = this;
    if (ownNodes.claimed === ownNodes.capacity && ownNodes.find(host, tag) === undefined) this.refuseToGrow();
    return ownNodes.claim(host, tag);
  };

  private refuseToGrow(): never {
    const problem = `the cracks have outgrown the ${this.ownNodes.capacity} added nodes that were kept for them`;
    return refuse(['method', 'addedNodes'], problem, 'Raise it, and run again');
  }

  /** A new claim means a new pattern, so the nodes ahead are claimed along with it while there is room. */
  private layOut(cuts: readonly Cut[], earlier?: Layout): Layout {
    if (cuts.length > this.setup.capacity.cuts) this.refuseToGrow();
    const { ownNodes } = this;
    const { claimed, capacity } = ownNodes;
    const layout = new Layout(this.setup.layout, cuts, this.claim, earlier);
    if (ownNodes.claimed > claimed)
      for (const node of this.setup.nodesAhead(layout)) if (2 * ownNodes.claimed < capacity) this.claim(node, 0);
    return layout;
  }

  private adopt(layout: Layout): void {
    const { whole, pieces } = this.plasticity;
    this.zone.layout = this.adopted = layout;
    pieces?.follow(layout);
    if (whole) for (const { element } of layout.network.cuts) whole.freeze(element);
    const mouths = mouthFunctions(layout).filter(({ edge }) => this.setup.isSupported(edge));
    // The reserved unknowns that would move a supported edge stay where they are.
    this.ownNodes.fixedUnknowns = mouths.flatMap(({ reserved, edge }) =>
      [0, 1]
        .filter((axis) => edge.every((node) => this.isConstrained?.[2 * node + axis]))
        .map((axis) => 2 * reserved + axis),
    );
  }

  constrain(isConstrained: Uint8Array): void {
    this.isConstrained = isConstrained;
    this.adopt(this.zone.layout);
  }

  isLoading(): boolean {
    return this.hasPendingCrack?.() ?? false;
  }

  review(): Review {
    const { zone, released } = this;
    const { trial } = this.step;
    if (this.augmented++ < this.setup.augmentations && zone.layout.points.length > 0) {
      for (const point of zone.layout.points) point.augment();
      return 'repeat';
    }
    const advanced = this.tips?.advance(zone.layout, trial.u);
    if (advanced || released.hasAdvanced) released.pass();
    const added = this.findCohesiveCuts?.() ?? [];
    if (!advanced && added.length === 0) {
      // A traction that drops at once lets the whole crack spring open, for which there is no such bound.
      if (zone.layout.points.some(({ hasDropped }) => hasDropped)) released.allow(Infinity);
      released.close();
      this.errorOfStep = released.integrateDissipation() - this.fractureEnergyOfStep();
      return 'accept';
    }
    const earlier = zone.layout;
    this.adopt(this.layOut(advanced ?? [...zone.layout.network.cuts, ...added], zone.layout));
    this.augmented = 0;
    // The new points have no stiffness for the matrix until they have been evaluated.
    this.system().evaluate(trial.u, trial.force);
    if (!advanced) released.allow(RELAXED_RELEASE * zone.pendingRelease(earlier, trial.force));
    return 'rebuild';
  }

  commit(): void {
    this.tips?.commit(this.zone.layout, this.step.trial.u);
    this.revert();
  }

  /** The zone has gone back to its committed layout already. */
  revert(): void {
    if (this.zone.layout !== this.adopted) this.adopt(this.zone.layout);
    this.tips?.revert();
    this.augmented = 0;
  }

  restore(): void {
    const { zone, stored, tips } = this;
    this.ownNodes.restore();
    zone.committed = this.layOut(stored.readCuts());
    stored.readPoints(zone.committed);
    tips?.revert();
    tips?.commit(zone.committed, this.step.committed.u);
  }

  amendFields(fields: Field[], u: Float64Array): void {
    addCrackFields(fields, this.setup.body, this.zone.committed, this.plasticity, this.tips?.intensities, u);
  }
}
