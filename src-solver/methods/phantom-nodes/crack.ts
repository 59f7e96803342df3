import { SINGLE } from '../../fem/cracks/doubled-nodes';
import { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { ENERGY_ERROR } from '../../fem/parts/energy-error';
import type { ExtraColumns, Part, Review } from '../../fem/parts/part';
import { StepStates, workBetween } from '../../fem/parts/step-states';
import type { Backend } from '../../linear/backend';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Operator } from '../../linear/gmres';
import type { PointHistory } from '../../materials/traction/law';
import { addScaled, dot } from '../../math/vectors';
import type { Plane } from '../../mesh/cutting/cutting';
import { boundaryFaces } from '../../mesh/faces';
import { nodeCount, nodesOf } from '../../mesh/mesh';
import { Cut, SECANT_SIZE } from './cut';
import type { DividedMesh } from './cut-tetrahedra';
import { Front } from './front';
import type { Settings } from './parameters';
import { Pieces } from './pieces';

/**
 * A solid at finite strain whose cut tetrahedra are two overlapping copies. The plane is known, so all phantom nodes
 * have their place in the matrix from the start, and its pattern never changes. This part gives all the forces of the
 * elements, so its body has no elastic matrix.
 */
export class PhantomCrack implements Part {
  readonly ownNodes: ReservedNodes;
  readonly statePrefix = '';
  readonly state: Record<string, Float64Array>;
  readonly extras: ExtraColumns;
  /** Of all elements on the plane, cut or not. */
  readonly cuts: Cut[];
  readonly pieces: Pieces;
  readonly front: Front;
  readonly history: PointHistory;
  /** The cuts that have a phantom node, and so can open. */
  private open: Cut[] = [];
  private readonly places: Map<number, number>;
  /** The faces of the boundary that the plane crosses. */
  private readonly mouths: number[][];
  /** With the forces of this part alone. */
  private readonly step: StepStates;
  private readonly work: Float64Array;
  /** What this part has added to the matrix. */
  private assembled?: { matrix: BlockMatrix; multiply: Operator };

  constructor(
    readonly body: SimplexBody,
    plane: Plane,
    readonly divided: DividedMesh,
    isSeed: Uint8Array,
    settings: Settings,
    private readonly backend: Backend,
  ) {
    const { mesh } = body;
    const historySize = divided.cuts.reduce(
      (most, { element }) => Math.max(most, body.lawOf(element)?.historySize ?? 0),
      0,
    );
    let points = 0;
    this.cuts = divided.cuts.map((shape) => new Cut(body, shape, plane, settings, () => historySize * points++));
    this.places = new Map(this.cuts.map(({ element }, place) => [element, place]));
    this.pieces = new Pieces(body, [...this.places.keys()]);
    this.front = new Front(body, this.cuts, isSeed, settings.averagingRadius, {
      meanStress: (element) => this.meanStress(element),
      // With a spring of its own for slip, an element that is cut early would not stay shut.
      strainedNodes: () => new Set(settings.shearStiffness === undefined ? this.nodesOfSoftening() : []),
    });

    const isBefore = new Map(this.cuts.flatMap((cut) => cut.nodes.map((node, corner) => [node, cut.isBefore[corner]])));
    const faces = boundaryFaces(mesh.elements);
    this.mouths = Array.from(faces.shapes, (_, face) => [...nodesOf(faces, face)]).filter((nodes) =>
      [true, false].every((side) => nodes.some((node) => isBefore.get(node) === side)),
    );
    this.ownNodes = new ReservedNodes(mesh, isBefore.size);
    for (const node of isBefore.keys()) this.ownNodes.claim(node);

    const unknowns = 3 * (nodeCount(mesh) + isBefore.size);
    this.step = new StepStates(unknowns);
    this.work = new Float64Array(unknowns);
    this.history = { committed: new Float64Array(historySize * points), trial: new Float64Array(historySize * points) };
    for (const { element, points: own } of this.cuts)
      for (const { at } of own) body.lawOf(element)?.begin(this.history.committed, at, body.strengthFactors[element]);
    this.state = {
      isCut: this.front.state,
      history: this.history.committed,
      stretches: new Float64Array(this.cuts.length).fill(1),
      earlierU: this.step.committed.u,
      earlierForce: this.step.committed.force,
      /** Elastic, dissipated by the laws, and released besides. */
      energies: new Float64Array(3),
      assembledAt: new Float64Array(unknowns),
      secants: new Float64Array(SECANT_SIZE * this.cuts.length),
    };
    const areaOf = (cut: Cut): number => cut.points.reduce((sum, { area }) => sum + area, 0);
    this.extras = {
      names: ['crack.area', 'crack.dissipated', ENERGY_ERROR],
      read: () => [
        this.cuts.reduce((sum, cut, place) => sum + this.front.state[place] * areaOf(cut), 0),
        ...this.state.energies.subarray(1),
      ],
    };
  }

  /** The piece of an element on one side: 0 behind the crack, and 1 before it. */
  pieceOf(element: number, side: number): number {
    const second = this.body.count + (this.places.get(element) ?? NaN);
    return side === 1 && this.pieces.volumes[second] > 0 ? second : element;
  }

  private meanStress(element: number): number[] {
    const { pieces, body } = this;
    const { u } = this.step.trial;
    const second = this.pieceOf(element, 1);
    const { stress } = pieces.stateOf(element, u);
    if (second === element) return stress;
    const fraction = pieces.volumes[second] / body.volumes[element];
    return pieces.stateOf(second, u).stress.map((value, m) => fraction * value + (1 - fraction) * stress[m]);
  }

  /**
   * The jump is fixed at zero along the front. In bending, the element beyond reaches into the compression zone and
   * stays under its strength, so the front would lag and lock the crack; softening beside its nodes shows that.
   */
  private nodesOfSoftening(): number[] {
    return this.open.filter((cut) => cut.hasOpened(this.history.trial)).flatMap(({ nodes }) => nodes);
  }

  /** Gives each cut the phantoms that the front has passed, and its element two pieces if it has any. */
  private followFront(): void {
    const { pieces, body, front, ownNodes } = this;
    this.open = this.cuts.filter(({ element, nodes, reservedNodes, isBefore, shape }, place) => {
      const second = body.count + place;
      nodes.forEach((node, corner) => {
        reservedNodes[corner] = front.isFree(node) ? ownNodes.claim(node) : SINGLE;
        pieces.reservedNodes[4 * (isBefore[corner] ? element : second) + corner] = reservedNodes[corner];
      });
      const isOpen = reservedNodes.some((reserved) => reserved !== SINGLE);
      [pieces.volumes[element], pieces.volumes[second]] = isOpen ? shape.volumes : [body.volumes[element], 0];
      return isOpen;
    });
  }

  /** A phantom shares its node's support only if its piece touches the supported face, that is, if the plane crosses it. */
  constrain(isConstrained: Uint8Array): void {
    this.ownNodes.fixedUnknowns = this.mouths.flatMap((nodes) =>
      [0, 1, 2].flatMap((axis) =>
        nodes.every((node) => isConstrained[3 * node + axis])
          ? nodes.map((node) => 3 * this.ownNodes.claim(node) + axis)
          : [],
      ),
    );
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { work } = this;
    this.pieces.addForces(u, work.fill(0));
    for (const cut of this.open) cut.addForces(u, this.history, work);
    this.step.setTrial(u, work, this.ownNodes.fixedUnknowns);
    addScaled(force, 1, work);
  }

  private secantsOf({ element }: Cut): Float64Array {
    return this.state.secants.subarray(SECANT_SIZE * (this.places.get(element) as number));
  }

  adoptSecant(): void {
    this.state.assembledAt.set(this.step.trial.u);
    for (const cut of this.open) cut.writeSecants(this.secantsOf(cut));
  }

  addToMatrix(matrix: BlockMatrix): void {
    if (this.assembled?.matrix.columns !== matrix.columns) {
      const copy = matrix.withSamePattern();
      this.assembled = { matrix: copy, multiply: this.backend.productWith(copy) };
    }
    const own = this.assembled.matrix;
    own.values.fill(0);
    this.pieces.addToMatrix(this.state.assembledAt, own);
    for (const cut of this.open) cut.addToMatrix(this.secantsOf(cut), own);
    addScaled(matrix.values, 1, own.values);
  }

  linearise(touchedNodes: Uint8Array): void {
    touchedNodes.fill(1, 0, this.ownNodes.first);
    for (const { reservedNodes } of this.open)
      for (const reserved of reservedNodes) if (reserved !== SINGLE) touchedNodes[reserved] = 1;
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { work } = this;
    const own = 3 * this.ownNodes.first;
    this.pieces.addTangent(v, out);
    for (const cut of this.open) cut.addTangent(v, softening, out);
    this.assembled?.multiply(v, work);
    addScaled(out, -1, work, own);
    // Idle phantoms are not among the touched nodes, so their entries of `v` mean nothing.
    for (const { reservedNodes } of this.open) {
      for (const reserved of reservedNodes) {
        for (let at = 3 * reserved; reserved !== SINGLE && at < 3 * reserved + 3; at++) {
          out[at] -= work[at];
          work[at] = 0;
        }
      }
    }
  }

  review(): Review {
    if (!this.front.advance()) return 'accept';
    this.followFront();
    // The new cuts have no stiffness for the matrix until they have been evaluated.
    this.addForces(this.step.trial.u, this.step.trial.force);
    return 'rebuild';
  }

  hasPendingCrack(): boolean {
    return this.front.hasPending();
  }

  isLoading(): boolean {
    return this.open.some(({ points }) => points.some(({ response }) => response.isLoading)) || this.hasPendingCrack();
  }

  /**
   * A front that frees nodes releases the energy of its overstress at once, and tractions on a surface that turns and
   * stretches do not conserve energy. Both are the `ENERGY_ERROR`, so the size of a step is judged only
   * by whether it is too long for the laws.
   */
  integrateDissipation(): number {
    const { step, state, history } = this;
    if (this.open.length === 0) return 0;
    const missed = this.open.reduce((sum, cut) => sum + cut.missedByTrapezoid(history), 0);
    return workBetween(step.committed, step.trial) - (this.energy - state.energies[0]) + missed;
  }

  private dissipationOfLaws(): number {
    return this.open.reduce((sum, { element, points, stretch }) => {
      const mean = (stretch + this.state.stretches[this.places.get(element) as number]) / 2;
      return points.reduce((own, { area, response }) => own + mean * area * response.dissipation, sum);
    }, 0);
  }

  energyOffset(): number {
    return this.energy - dot(this.step.trial.u, this.step.trial.force) / 2;
  }

  private get energy(): number {
    return this.open.reduce(
      (sum, { points, stretch }) => points.reduce((own, { area, stored }) => own + stretch * area * stored, sum),
      this.pieces.energy,
    );
  }

  commit(): void {
    const { committed, trial } = this.history;
    const { energies } = this.state;
    const byLaws = this.dissipationOfLaws();
    const byBody = this.integrateDissipation();
    energies.set([this.energy, energies[1] + byLaws, energies[2] + byBody - byLaws]);
    this.step.commit();
    for (const { element, points, stretch } of this.open) {
      const size = this.body.lawOf(element)?.historySize ?? 0;
      for (const { at } of points) committed.set(trial.subarray(at, at + size), at);
      this.state.stretches[this.places.get(element) as number] = stretch;
    }
    this.front.state.set(this.front.isCut);
  }

  revert(): void {
    this.front.isCut.set(this.front.state);
    this.followFront();
  }
}
