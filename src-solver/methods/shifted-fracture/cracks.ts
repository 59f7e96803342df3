import { addReservedTerms } from '../../fem/cracks/doubled-nodes';
import { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { computeStrains } from '../../fem/elements/element-kernels';
import type { ExtraColumns, OpeningGauge, Part, Review } from '../../fem/parts/part';
import { StepStates } from '../../fem/parts/step-states';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { PointHistory } from '../../materials/traction/law';
import type { Vector } from '../../mesh/cutting/cutting';
import type { Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import type { MethodContext } from '../../model/context';
import { warningOnce } from '../../model/cut/warn-once';
import { briefPoint } from '../../schema/errors';
import type { Attachments } from './attachments';
import { columnsOf } from './columns';
import { CrackPoint, type Cracks } from './crack-point';
import { EnergyAccount } from './energy';
import { claimReserved, layerElements, roomForCracks } from './extent';
import { addCrackFields } from './fields';
import { Growth, type Readings } from './growth';
import { Layer } from './layer';
import { openingGaugeOf } from './opening-gauge';
import type { Settings } from './parameters';
import { STATUS, Surrogate } from './surrogate';

const strains = new Float64Array(6 * 4);
const inPlane = new Float64Array(6);
const stress = new Float64Array(6);

/**
 * Surrogate cracks in an elastic body. The matrix is the primal form with the secants of unshifted jumps; the mixed
 * form, the shifts and softening are the correction. It must be a body's first part, since its energy account takes
 * the forces as they stand once it has added its own.
 */
export class ShiftedCracks implements Part, Cracks, Readings {
  readonly ownNodes: ReservedNodes;
  readonly statePrefix = '';
  readonly state: Record<string, Float64Array>;
  readonly unloadsPlastically: boolean;
  readonly extras: ExtraColumns;
  readonly surrogate: Surrogate;
  readonly growth: Growth;
  readonly history: PointHistory;
  private readonly energy: EnergyAccount;
  /** By node, ascending. */
  points = new Map<number, CrackPoint>();
  private layer?: Layer;
  private readonly historySize: number;
  private readonly step: StepStates;
  private isConstrained: Uint8Array;
  private readonly warnOnce: MethodContext['warn'];

  constructor(
    readonly body: SimplexBody,
    private readonly settings: Settings,
    starts: Int32Array,
    attachments: Attachments,
    private readonly context: Pick<MethodContext, 'backend' | 'warn' | 'stopwatch'>,
  ) {
    const { mesh, dimension } = body;
    const laws = [...new Set(body.materials)].flatMap(({ cracking }) => cracking?.law ?? []);
    this.warnOnce = warningOnce(context.warn);
    this.ownNodes = new ReservedNodes(mesh, roomForCracks(mesh));
    this.surrogate = new Surrogate(body, settings.form !== 'node-release', attachments);
    this.growth = new Growth(this.surrogate, this, settings, starts, (node) => this.warnOfBlock(node));
    this.unloadsPlastically = laws.some(({ isPlastic }) => isPlastic);
    this.historySize = Math.max(0, ...laws.map(({ historySize }) => historySize));
    const perReserved = (size: number): Float64Array => new Float64Array(size * this.ownNodes.capacity);
    const unknowns = dimension * (nodeCount(mesh) + this.ownNodes.capacity);
    this.history = { committed: perReserved(this.historySize), trial: perReserved(this.historySize) };
    this.step = new StepStates(unknowns);
    this.isConstrained = new Uint8Array(unknowns);
    this.energy = new EnergyAccount(this, this.step, this.warnOnce);
    this.state = {
      ...this.ownNodes.state,
      surrogate: this.surrogate.state,
      history: this.history.committed,
      secants: perReserved(dimension * dimension),
      /** By point: how far it opened in the last step. */
      openings: perReserved(1),
      grips: perReserved(1).fill(1),
      ...this.energy.state,
    };
    this.extras = columnsOf(this, this.energy, settings.exactPath);
  }

  /** After the cracks that the project lists have been laid. */
  start(): void {
    this.followCracks();
    this.surrogate.commit();
  }

  private warnOfBlock(node: number): void {
    this.warnOnce({
      path: ['method'],
      problem: `at ${briefPoint(this.body.positionOf(node))} a crack has met another or itself, and stays joined there, so later loads may be too high`,
      remedy: 'Raise crackSpacing, say where cracks start, or use a method in which cracks can meet',
    });
  }

  private slotOf(point: CrackPoint): number {
    return point.reserved - this.ownNodes.first;
  }

  /** Rebuilds the layer and the cracks' points, and nothing else. */
  private followCracks(): void {
    const { surrogate, ownNodes, body, settings, history } = this;
    this.context.stopwatch.time('growth', () => {
      claimReserved(surrogate, ownNodes);
      this.layer?.release();
      const layer = (this.layer = new Layer(
        body,
        surrogate,
        ownNodes,
        layerElements(surrogate, settings.form),
        settings,
        this.context.backend,
      ));
      this.points = new Map();
      for (const node of surrogate.released) {
        const reserved = ownNodes.claim(node);
        const at = this.historySize * (reserved - ownNodes.first);
        const point = new CrackPoint(surrogate, layer, node, reserved, at, settings.penalty);
        if (!surrogate.wasReleased(node)) point.law.begin(history.committed, at, body.strengthFactors[point.element]);
        point.grip = this.state.grips[this.slotOf(point)];
        this.points.set(node, point);
      }
      this.constrain(this.isConstrained);
    });
  }

  /** A copy shares its node's support, unless that is on a face which only the other side touches. */
  constrain(isConstrained: Uint8Array): void {
    const { surrogate } = this;
    const { dimension } = this.body;
    const isShared = (node: number, axis: number): boolean => {
      if (!isConstrained[dimension * node + axis]) return false;
      const supported = surrogate.attachments.elementsAt(node, (other) => isConstrained[dimension * other + axis]);
      return supported.length === 0 || supported.some((element) => surrogate.usesCopy(element, node));
    };
    this.isConstrained = isConstrained.slice();
    this.ownNodes.fixedUnknowns = [...this.points.values()].flatMap(({ node, reserved }) =>
      [0, 1, 2].slice(0, dimension).flatMap((axis) => (isShared(node, axis) ? dimension * reserved + axis : [])),
    );
  }

  constrainedFraction(node: number, direction: Vector): number {
    const { dimension } = this.body;
    return direction.reduce(
      (sum, part, axis) => sum + (axis < dimension ? this.isConstrained[dimension * node + axis] * part * part : 0),
      0,
    );
  }

  jumpAt(node: number): Vector | undefined {
    const point = this.points.get(node);
    const jump = point?.jumpIn(this.history.trial);
    return point && jump && jump[0] > (0.01 * point.law.strength) / point.penalty ? point.toAxes(jump) : undefined;
  }

  stressOf(element: number): Float64Array {
    const { body, layer } = this;
    const out = body.dimension === 2 ? inPlane : stress;
    if (layer && layer.places[element] >= 0) layer.writeStress(layer.places[element], out);
    else {
      computeStrains(body.geometry, element, this.step.trial.u, strains, 0);
      body.elasticityOf(element).writeStress(strains, 0, 1, out, 0);
    }
    if (body.dimension === 3) return stress;
    stress.fill(0);
    [stress[0], stress[1], stress[5]] = [inPlane[0], inPlane[1], inPlane[2]];
    return stress;
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const layer = this.layer as Layer;
    layer.addForces(u, force, 'whole');
    for (const point of this.points.values()) if (!point.addForces(u, layer, this.history, force)) force.fill(NaN);
    this.step.setTrial(u, force, this.ownNodes.fixedUnknowns);
  }

  adoptSecant(): void {
    const entries = this.body.dimension ** 2;
    for (const point of this.points.values())
      point.writeSecant(this.state.secants.subarray(entries * this.slotOf(point)));
  }

  addToMatrix(matrix: BlockMatrix): void {
    const { body } = this;
    const { corners, dimension } = body;
    const { elements, reservedNodes } = this.layer as Layer;
    const dense = new Float64Array((corners * dimension) ** 2);
    elements.forEach((element, place) => {
      const own = reservedNodes.subarray(corners * place, corners * (place + 1));
      if (own.every((reserved) => reserved < 0)) return;
      body.writeStiffness(element, body.volumes[element], body.gradients, corners * dimension * element, dense);
      addReservedTerms(matrix, body.nodesOf(element), own, dense);
    });
    for (const point of this.points.values()) {
      const from = dimension * dimension * this.slotOf(point);
      matrix.addClique(Int32Array.of(point.reserved), 0, 1, this.state.secants.subarray(from));
    }
  }

  restore(): void {
    this.ownNodes.restore();
    this.surrogate.revert();
    this.followCracks();
  }

  linearise(touchedNodes: Uint8Array): void {
    for (const element of (this.layer as Layer).elements)
      for (const node of this.body.nodesOf(element)) touchedNodes[node] = 1;
    for (const { reserved } of this.points.values()) touchedNodes[reserved] = 1;
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const layer = this.layer as Layer;
    const entries = this.body.dimension ** 2;
    if (this.surrogate.isShifted) layer.addForces(v, out, 'doubled');
    for (const point of this.points.values())
      point.addCorrection(v, layer, softening, this.state.secants, entries * this.slotOf(point), out);
  }

  review(): Review {
    const before = this.surrogate.status.slice();
    if (!this.context.stopwatch.time('growth', () => this.growth.grow())) return 'accept';
    // A front that could not move after all must not be tried for ever.
    if (!this.surrogate.status.some((status, node) => status !== before[node] && status !== STATUS.near))
      return 'accept';
    this.followCracks();
    // The new points have no stiffness for the matrix until they have been evaluated.
    this.addForces(this.step.trial.u, this.step.trial.force);
    return 'rebuild';
  }

  hasPendingCrack(): boolean {
    return this.growth.hasPending();
  }

  isLoading(): boolean {
    return [...this.points.values()].some(({ response }) => response.isLoading) || this.hasPendingCrack();
  }

  openingGauge(): OpeningGauge | undefined {
    return openingGaugeOf(this, this.step.trial.u.length, (point) => this.state.openings[this.slotOf(point)]);
  }

  energyOffset(): number {
    return this.energy.offset;
  }

  integrateDissipation(): number {
    return this.energy.integrateDissipation();
  }

  commit(): void {
    const { state, history } = this;
    this.energy.commit();
    for (const point of this.points.values()) {
      const [now, before] = [history.trial, history.committed].map((one) => Math.hypot(...point.jumpIn(one)));
      state.openings[this.slotOf(point)] = point.response.isLoading ? now - before : 0;
      if (!this.settings.interlock) point.loosen();
      state.grips[this.slotOf(point)] = point.grip;
      history.committed.set(history.trial.subarray(point.at, point.at + this.historySize), point.at);
    }
    this.surrogate.commit();
  }

  revert(): void {
    if (!this.surrogate.hasChanged) return;
    this.surrogate.revert();
    this.followCracks();
  }

  amendFields(fields: Field[], u: Float64Array): void {
    addCrackFields(this, fields, u);
  }
}
