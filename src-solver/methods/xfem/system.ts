import { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import type { Review, NonlinearPart } from '../../fem/parts/part';
import type { Backend } from '../../linear/backend';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Operator } from '../../linear/gmres';
import { dot } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import type { Mesh } from '../../mesh/mesh';
import type { Body } from '../../model/cut/body';
import { assembleElastic } from '../../model/body';
import { BodyMatrix } from '../../model/body-matrix';
import type { System } from '../../model/system';
import { refuse } from '../../schema/errors';
import { EnrichedZone } from './enriched/enriched-zone';
import { Layout, type LayoutSettings } from './enriched/layout';
import type { Cut } from './enriched/network';
import { StoredLayout } from './enriched/stored-layout';
import { xfemFields, type Plasticity } from './fields';
import { mouthFunctions } from './mouths';
import { crackColumns, tipReaders } from './readings';
import { ReleasedEnergy } from './released-energy';
import type { Tips } from './tips';

/** The fraction of the residual that a linear solve may leave, where plastic flow but no cohesive law bends the path. */
const PLASTIC_FORCING = 1e-3;

/** A bound on the energy that a new cut releases, over what it would with the rest of the body held. */
const RELAXED_RELEASE = 3;

export interface Setup {
  body: Body;
  layout: LayoutSettings;
  cuts: Cut[];
  /** How many reserved nodes and cuts there is room for. */
  capacity: { nodes: number; cuts: number };
  augmentations: number;
  plasticityOf(layout: Layout): Plasticity;
  tipsOf(layout: Layout): Tips | undefined;
  /** Returns what finds the cohesive cuts that the trial state calls for. */
  cohesiveGrowthOf?(system: XfemSystem): () => Cut[];
  /** Whether one support takes in both nodes of an edge. */
  isSupported(edge: number[]): boolean;
  /** The nodes that cracks are about to reach. */
  nodesAhead(layout: Layout): number[];
}

/** A body of triangles whose cracks have unknowns of their own. The mesh and its elastic matrix never change. */
export class XfemSystem implements System {
  readonly mesh: Mesh;
  readonly isLinear = false;
  readonly state: Record<string, Float64Array>;
  readonly reservedCount: number;
  readonly capabilities: System['capabilities'];
  private readonly assembled: BodyMatrix;
  readonly forcing?: number;
  readonly unloadsPlastically: boolean;
  readonly hasPendingCrack?: () => boolean;
  readonly zone: EnrichedZone;
  readonly plasticity: Plasticity;
  readonly tips?: Tips;
  readonly trial: { u: Float64Array; force: Float64Array };
  readonly committed: { u: Float64Array; force: Float64Array };
  private readonly reserved: ReservedNodes;
  private readonly stored: StoredLayout;
  private readonly parts: NonlinearPart[];
  private readonly multiplyElastic: Operator;
  private readonly released: ReleasedEnergy;
  private readonly findCohesiveCuts?: () => Cut[];
  private isConstrained?: Uint8Array;
  private augmented = 0;
  private claims = 0;

  constructor(
    private readonly setup: Setup,
    backend: Backend,
  ) {
    const { body, capacity, layout: settings } = setup;
    const elastic = assembleElastic(body.bulk);
    this.mesh = settings.mesh;
    this.multiplyElastic = backend.productWith(elastic);
    this.reservedCount = capacity.nodes;
    this.reserved = new ReservedNodes(this.mesh, capacity.nodes);
    const addToMatrix = (matrix: BlockMatrix): void => this.parts.forEach((part) => part.addToMatrix(matrix));
    this.assembled = new BodyMatrix(elastic, [{ ownNodes: this.reserved, addToMatrix }]);
    const vector = (): Float64Array => new Float64Array(this.matrix.size);
    [this.trial, this.committed] = [0, 1].map(() => ({ u: vector(), force: vector() }));
    this.released = new ReleasedEnergy(this.committed, this.trial);

    const laws = [...settings.faceLaws, ...body.palette.flatMap(({ cracking }) => cracking?.law ?? [])];
    const layout = this.layOut(setup.cuts);
    this.stored = new StoredLayout(capacity.cuts, Math.max(0, ...laws.map(({ historySize }) => historySize)));
    this.zone = new EnrichedZone(layout, this.stored);
    this.plasticity = setup.plasticityOf(layout);
    const { whole, pieces } = this.plasticity;
    body.bulk.initialStress = this.zone.initialStress = whole;
    const plasticZones = [whole, pieces?.zone].filter((zone) => zone !== undefined);
    for (const zone of plasticZones) zone.storeTangents();
    this.parts = [...plasticZones, this.zone];
    this.tips = setup.tipsOf(layout);
    this.capabilities = {
      growth: this,
      hints: this,
      unknowns: this,
      time: { moveTo: () => {}, trialWork: () => this.released.extraWork },
      extras: crackColumns(this.zone, this.tips),
      readerFor: tipReaders(this.mesh, this.tips),
    };
    const findCuts = (this.findCohesiveCuts = setup.cohesiveGrowthOf?.(this));
    if (findCuts) this.hasPendingCrack = () => findCuts().length > 0;
    else this.forcing = this.parts.length > 1 ? PLASTIC_FORCING : 0;
    this.unloadsPlastically = this.parts.length > 1 || laws.some(({ isPlastic }) => isPlastic);

    this.state = {
      ...this.reserved.state,
      'body.u': this.committed.u,
      'body.force': this.committed.force,
      'body.energy': this.released.state,
    };
    this.parts.forEach(({ state }, index) => {
      for (const name in state) this.state[`part${index}.${name}`] = state[name];
    });
    this.adopt(layout);
    whole?.commit();
    this.assembled.assemble();
  }

  get idleUnknowns(): number {
    return this.assembled.idleUnknowns;
  }

  get matrix(): BlockMatrix {
    return this.assembled.matrix;
  }

  private readonly claim = (host: number, tag: number): number => {
    if (this.reserved.find(host, tag) === undefined && ++this.claims > this.reservedCount) this.refuseToGrow();
    return this.reserved.claim(host, tag);
  };

  private refuseToGrow(): never {
    const problem = `the cracks have outgrown the ${this.reservedCount} added nodes that were kept for them`;
    return refuse(['method', 'addedNodes'], problem, 'Raise it, and run again');
  }

  /** A new claim means a new pattern, so the nodes ahead are claimed along with it while there is room. */
  private layOut(cuts: readonly Cut[], earlier?: Layout): Layout {
    if (cuts.length > this.setup.capacity.cuts) this.refuseToGrow();
    const claims = this.claims;
    const layout = new Layout(this.setup.layout, cuts, this.claim, earlier);
    if (this.claims > claims)
      for (const node of this.setup.nodesAhead(layout)) if (2 * this.claims < this.reservedCount) this.claim(node, 0);
    return layout;
  }

  private adopt(layout: Layout): void {
    const { whole, pieces } = this.plasticity;
    this.zone.layout = layout;
    pieces?.follow(layout);
    if (whole) for (const { element } of layout.network.cuts) whole.freeze(element);
    const mouths = mouthFunctions(layout).filter(({ edge }) => this.setup.isSupported(edge));
    // The reserved unknowns that would move a supported edge stay where they are.
    this.reserved.fixedUnknowns = mouths.flatMap(({ reserved, edge }) =>
      [0, 1]
        .filter((axis) => edge.every((node) => this.isConstrained?.[2 * node + axis]))
        .map((axis) => 2 * reserved + axis),
    );
  }

  constrain(isConstrained: Uint8Array): void {
    this.isConstrained = isConstrained;
    this.adopt(this.zone.layout);
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const own = u.length - 2 * this.reservedCount;
    this.multiplyElastic(u.subarray(0, own), force.subarray(0, own));
    force.fill(0, own);
    for (const part of this.parts) part.addForces(u, force);
    this.assembled.clearFixed(force);
    if (this.findCohesiveCuts) this.released.dissipation = undefined;
    this.trial.u.set(u);
    this.trial.force.set(force);
  }

  assemble(): void {
    for (const part of this.parts) part.adoptSecant();
    this.assembled.assemble();
  }

  hasOutgrownMatrix(): boolean {
    return this.zone.hasOutgrownMatrix();
  }

  linearise(touchedNodes: Uint8Array): void {
    for (const part of this.parts) part.linearise(touchedNodes);
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    for (const part of this.parts) part.addCorrection(v, out, softening);
    this.assembled.clearFixed(out);
  }

  isLoading(): boolean {
    return this.parts.some((part) => part.isLoading()) || (this.hasPendingCrack?.() ?? false);
  }

  integrateDissipation(): number {
    return this.released.dissipation ?? this.lawsDissipation;
  }

  private get lawsDissipation(): number {
    return this.parts.reduce((sum, part) => sum + part.integrateDissipation(), 0);
  }

  private get trialEnergy(): number {
    return this.elasticEnergy(dot(this.trial.u, this.trial.force));
  }

  elasticEnergy(work: number): number {
    return this.parts.reduce((sum, part) => sum + (part.energyOffset?.() ?? 0), work / 2);
  }

  review(): Review {
    const { zone, trial, released } = this;
    if (this.augmented++ < this.setup.augmentations && zone.layout.points.length > 0) {
      for (const point of zone.layout.points) point.augment();
      return 'repeat';
    }
    const advanced = this.tips?.advance(zone.layout, trial.u);
    if (advanced || released.hasAdvanced) released.pass(this.trialEnergy, this.lawsDissipation);
    const added = this.findCohesiveCuts?.() ?? [];
    if (!advanced && added.length === 0) {
      // A traction that drops at once lets the whole crack spring open, for which there is no such bound.
      if (zone.layout.points.some(({ hasDropped }) => hasDropped)) released.allow(Infinity);
      released.close(this.trialEnergy, this.lawsDissipation);
      return 'accept';
    }
    const earlier = zone.layout;
    this.adopt(this.layOut(advanced ?? [...zone.layout.network.cuts, ...added], zone.layout));
    this.augmented = 0;
    // The new points have no stiffness for the matrix until they have been evaluated.
    this.evaluate(trial.u, trial.force);
    if (!advanced) released.allow(RELAXED_RELEASE * zone.pendingRelease(earlier, trial.force));
    return 'rebuild';
  }

  commit(): void {
    this.released.state[0] = this.trialEnergy;
    for (const part of this.parts) part.commit();
    this.committed.u.set(this.trial.u);
    this.committed.force.set(this.trial.force);
    this.tips?.commit(this.zone.layout, this.committed.u);
    this.revert();
  }

  revert(): void {
    const { zone } = this;
    const hasChanged = zone.layout !== zone.committed;
    for (const part of this.parts) part.revert();
    if (hasChanged) this.adopt(zone.layout);
    this.tips?.revert();
    this.released.reset();
    this.augmented = 0;
  }

  restore(): void {
    const { zone, stored, reserved } = this;
    reserved.restore();
    this.claims = reserved.state.hosts.filter((host) => host >= 0).length;
    zone.committed = this.layOut(stored.readCuts());
    stored.readPoints(zone.committed);
    this.revert();
    this.tips?.commit(zone.layout, this.committed.u);
    this.assembled.assemble();
  }

  fields(u: Float64Array): Field[] {
    return xfemFields(this.setup.body, this.zone.committed, this.plasticity, this.tips?.intensities, u);
  }
}
