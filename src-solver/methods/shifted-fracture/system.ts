import { DoubledNodes } from '../../fem/cracks/doubled-nodes';
import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { computeStrains } from '../../fem/elements/element-kernels';
import type { ExtraColumns, Review } from '../../fem/parts/part';
import { BlockMatrix } from '../../linear/block-matrix';
import type { Operator } from '../../linear/gmres';
import type { PointHistory } from '../../materials/traction/law';
import type { Vector } from '../../mesh/cutting/cutting';
import type { Field } from '../../mesh/field';
import { nodeCount, positionOf, type Mesh } from '../../mesh/mesh';
import type { MethodContext } from '../../model/context';
import { warningOnce } from '../../model/cut/warn-once';
import { BodyMatrix } from '../../model/body-matrix';
import type { System } from '../../model/system';
import { briefPoint } from '../../schema/errors';
import type { Attachments } from './attachments';
import { columnsOf } from './columns';
import { CrackPoint } from './crack-point';
import { EnergyAccount } from './energy';
import { claimReserved, layerElements, roomForCracks } from './extent';
import { shiftedFields } from './fields';
import { Growth, type Readings } from './growth';
import { Layer } from './layer';
import { openingGaugeOf } from './opening-gauge';
import type { Settings } from './parameters';
import { STATUS, Surrogate } from './surrogate';

const [strains, inPlane, stress] = [6 * 4, 6, 6].map((length) => new Float64Array(length));

function elasticMatrix(body: SimplexBody): BlockMatrix {
  const { mesh, corners, dimension } = body;
  const matrix = BlockMatrix.coupling(dimension, nodeCount(mesh), [mesh.elements]);
  const dense = new Float64Array((corners * dimension) ** 2);
  for (let element = 0; element < body.count; element++) {
    body.writeStiffness(element, body.volumes[element], body.gradients, corners * dimension * element, dense);
    matrix.addClique(mesh.elements.nodes, corners * element, corners, dense);
  }
  return matrix;
}

/**
 * An elastic body that opens along surrogate cracks. The matrix is the primal form with the secants of unshifted jumps;
 * the mixed form, the shifts and softening are the correction.
 */
export class ShiftedSystem implements System, Readings {
  readonly mesh: Mesh;
  readonly isLinear = false;
  readonly reservedCount: number;
  readonly state: Record<string, Float64Array>;
  readonly unloadsPlastically: boolean;
  readonly extras: ExtraColumns;
  readonly surrogate: Surrogate;
  readonly growth: Growth;
  readonly history: PointHistory;
  readonly energy: EnergyAccount;
  idleUnknowns = 0;
  readonly capabilities: System['capabilities'];
  private readonly assembled: BodyMatrix;
  /** By node, ascending. */
  points = new Map<number, CrackPoint>();
  private layer?: Layer;
  private readonly doubled: DoubledNodes;
  private readonly multiplyElastic: Operator;
  private readonly historySize: number;
  /** Of the trial state; `state` has the committed ones. */
  private readonly u: Float64Array;
  private readonly force: Float64Array;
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
    const elastic = elasticMatrix(body);
    const laws = [...new Set(body.materials)].flatMap(({ cracking }) => cracking?.law ?? []);
    this.mesh = mesh;
    this.warnOnce = warningOnce(context.warn);
    this.reservedCount = roomForCracks(mesh);
    this.doubled = new DoubledNodes(mesh, this.reservedCount);
    this.assembled = new BodyMatrix(elastic, [
      { ownNodes: this.doubled, addToMatrix: (matrix) => this.addToMatrix(matrix) },
    ]);
    this.multiplyElastic = context.backend.productWith(elastic);
    this.surrogate = new Surrogate(body, settings.form !== 'node-release', attachments);
    this.growth = new Growth(this.surrogate, this, settings, starts, (node) => this.warnOfBlock(node));
    this.unloadsPlastically = laws.some(({ isPlastic }) => isPlastic);
    this.historySize = Math.max(0, ...laws.map(({ historySize }) => historySize));
    const perReserved = (size: number): Float64Array => new Float64Array(size * this.reservedCount);
    const vector = (): Float64Array => new Float64Array(this.matrix.size);
    this.history = { committed: perReserved(this.historySize), trial: perReserved(this.historySize) };
    [this.u, this.force, this.isConstrained] = [vector(), vector(), new Uint8Array(this.matrix.size)];
    this.energy = new EnergyAccount(this, this.u, this.force, this.warnOnce);
    this.state = {
      ...this.doubled.state,
      surrogate: this.surrogate.state,
      history: this.history.committed,
      secants: perReserved(dimension * dimension),
      /** By point: how far it opened in the last step. */
      openings: perReserved(1),
      grips: perReserved(1).fill(1),
      ...this.energy.state,
    };
    this.extras = columnsOf(this, settings.exactPath);
    this.capabilities = { growth: this, hints: this, unknowns: this, extras: this.extras };
  }

  get matrix(): BlockMatrix {
    return this.assembled.matrix;
  }

  /** After the cracks that the project lists have been laid. */
  start(): void {
    this.followCracks();
    this.surrogate.commit();
    this.idleUnknowns = this.body.dimension * (this.reservedCount - this.points.size);
  }

  private warnOfBlock(node: number): void {
    this.warnOnce({
      path: ['method'],
      problem: `at ${briefPoint(positionOf(this.mesh, node))} a crack has met another or itself, and stays joined there, so later loads may be too high`,
      remedy: 'Raise crackSpacing, say where cracks start, or use a method in which cracks can meet',
    });
  }

  private slotOf(point: CrackPoint): number {
    return point.reserved - nodeCount(this.mesh);
  }

  /** Rebuilds the layer and the cracks' points, and nothing else. */
  private followCracks(): void {
    const { surrogate, doubled, body, settings, history } = this;
    this.context.stopwatch.time('growth', () => {
      claimReserved(surrogate, doubled);
      this.layer?.release();
      const layer = (this.layer = new Layer(
        body,
        surrogate,
        doubled,
        layerElements(surrogate, settings.form),
        settings,
        this.context.backend,
      ));
      this.points = new Map();
      for (const node of surrogate.released) {
        const reserved = doubled.claim(node);
        const at = this.historySize * (reserved - nodeCount(this.mesh));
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
    this.doubled.hold(
      [...this.points.values()].flatMap(({ node, reserved }) =>
        [0, 1, 2].slice(0, dimension).flatMap((axis) => (isShared(node, axis) ? dimension * reserved + axis : [])),
      ),
    );
  }

  heldFraction(node: number, direction: Vector): number {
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
      computeStrains(body.geometry, element, this.u, strains, 0);
      body.elasticityOf(element).writeStress(strains, 0, 1, out, 0);
    }
    if (body.dimension === 3) return stress;
    stress.fill(0);
    [stress[0], stress[1], stress[5]] = [inPlane[0], inPlane[1], inPlane[2]];
    return stress;
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const layer = this.layer as Layer;
    const own = this.body.dimension * nodeCount(this.mesh);
    this.multiplyElastic(u.subarray(0, own), force.subarray(0, own));
    force.fill(0, own);
    layer.addForces(u, force, 'whole');
    for (const point of this.points.values()) if (!point.addForces(u, layer, this.history, force)) force.fill(NaN);
    this.doubled.dropConstrained(force);
    this.u.set(u);
    this.force.set(force);
  }

  assemble(): void {
    const entries = this.body.dimension ** 2;
    for (const point of this.points.values())
      point.writeSecant(this.state.secants.subarray(entries * this.slotOf(point)));
    this.buildMatrix();
  }

  private buildMatrix(): void {
    this.assembled.assemble();
    this.idleUnknowns = this.assembled.idleUnknowns;
  }

  private addToMatrix(matrix: BlockMatrix): void {
    const { body, doubled } = this;
    const { corners, dimension } = body;
    const { elements, reservedNodes } = this.layer as Layer;
    const dense = new Float64Array((corners * dimension) ** 2);
    elements.forEach((element, place) => {
      const own = reservedNodes.subarray(corners * place, corners * (place + 1));
      if (own.every((reserved) => reserved < 0)) return;
      body.writeStiffness(element, body.volumes[element], body.gradients, corners * dimension * element, dense);
      doubled.addReservedTerms(matrix, body.nodesOf(element), own, dense);
    });
    for (const point of this.points.values()) {
      const from = dimension * dimension * this.slotOf(point);
      doubled.add(matrix, [point.reserved], this.state.secants.slice(from, from + dimension * dimension));
    }
  }

  restore(): void {
    this.doubled.restore();
    this.surrogate.revert();
    this.followCracks();
    this.buildMatrix();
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
    this.doubled.dropConstrained(out);
  }

  review(): Review {
    const before = this.surrogate.status.slice();
    if (!this.context.stopwatch.time('growth', () => this.growth.grow())) return 'accept';
    // A front that could not move after all must not be tried for ever.
    if (!this.surrogate.status.some((status, node) => status !== before[node] && status !== STATUS.near))
      return 'accept';
    this.followCracks();
    this.evaluate(this.u, this.force);
    return 'rebuild';
  }

  hasPendingCrack(): boolean {
    return this.growth.hasPending();
  }

  isLoading(): boolean {
    return [...this.points.values()].some(({ response }) => response.isLoading) || this.hasPendingCrack();
  }

  openingGauge(): ReturnType<typeof openingGaugeOf> {
    return openingGaugeOf(this, (point) => this.state.openings[this.slotOf(point)]);
  }

  elasticEnergy(work: number): number {
    return this.energy.elastic(work);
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

  fields(u: Float64Array): Field[] {
    return shiftedFields(this, u);
  }
}
