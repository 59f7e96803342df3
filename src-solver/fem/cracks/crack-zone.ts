import { inner } from '../../geometry/space';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Plane } from '../../mesh/cutting/cutting';
import type { Review, NonlinearPart } from '../parts/part';
import { VOIGT_PAIRS, type Bulk } from './bulk';
import { CutElement } from './cut-element';
import { cutsOfRecord, layOutRecord, type RecordLayout } from './cut-record';
import type { Formulation, Start, Starter } from './formulation';

/** A new crack is turned if the stress has turned by more than this, in radians, but no more often than this. */
const LEAST_TURN = 0.035;
const MOST_TURNS = 2;
const MOST_RELEASES = 300;

/** The cut elements of a body, and their growth. A crack that starts is part of the trial state until the step is committed. */
export class CrackZone implements NonlinearPart {
  readonly state: Record<string, Float64Array>;
  /** The displacements of the trial state. */
  readonly u: Float64Array;
  /** In order of precedence: only the first that has any wish is heard. */
  starters: Starter[] = [];
  /** Whether a step is solved again with its new cracks. Otherwise they open in the next, which suits short time steps. */
  repeatsSteps = true;
  /** Whether open cracks take the symmetric form, which a body with inertia needs. */
  conservesEnergy = false;
  unloadsPlastically = false;
  onCut?: (element: number) => void;
  /** By ascending element, so that sums do not depend on the order in which cracks started. */
  cutElements: CutElement[] = [];
  private readonly byElement: (CutElement | undefined)[];
  /** What the elements that were cut in this step were before. */
  private readonly parents = new Map<number, CutElement | undefined>();
  private newest: { starts: Start[]; turns: number } = { starts: [], turns: 0 };
  private releases = 0;
  private readonly layout: RecordLayout;
  private readonly records: Float64Array;
  private readonly committedU: Float64Array;

  constructor(
    readonly bulk: Bulk,
    readonly formulation: Formulation,
    historySize: number,
  ) {
    const { count, dimension, mesh } = bulk.geometry;
    const unknowns = mesh.elements.shapes.reduce((most, _, element) => Math.max(most, bulk.unknownsOf(element)), 0);
    this.layout = layOutRecord(formulation, dimension, unknowns, historySize);
    this.records = new Float64Array(count * this.layout.size);
    this.u = new Float64Array((dimension * mesh.coordinates.length) / 3);
    this.committedU = this.u.slice();
    this.byElement = new Array<CutElement | undefined>(count).fill(undefined);
    this.state = { records: this.records, u: this.committedU };
    this.place(formulation.presets.map((element) => ({ element, cuts: [], strengthFactor: 1 })));
    this.commit();
  }

  at(element: number): CutElement | undefined {
    return this.byElement[element];
  }

  /** Without those of a step that is still being solved. */
  get committedElements(): CutElement[] {
    return this.cutElements.flatMap((cut) =>
      this.parents.has(cut.element) ? (this.parents.get(cut.element) ?? []) : cut,
    );
  }

  private create(element: number, cuts: Plane[]): CutElement {
    const operators = this.formulation.operatorsOf(element, cuts);
    return (this.byElement[element] = new CutElement(this.bulk, element, cuts, operators, this.layout));
  }

  private list(): void {
    this.cutElements = this.byElement.filter((cut) => cut !== undefined);
  }

  place(starts: Start[]): void {
    for (const { element, cuts, strengthFactor } of starts) {
      if (!this.parents.has(element)) this.parents.set(element, this.byElement[element]);
      this.onCut?.(element);
      this.create(element, cuts).begin(strengthFactor, this.parents.get(element));
    }
    this.list();
  }

  private findStarts(): Start[] {
    for (const starter of this.starters) {
      const starts = starter();
      if (starts.length > 0) return starts;
    }
    return [];
  }

  /** Mosler's remark 4: a crack may turn during its first step. */
  private turnNewest(): Start[] {
    if (this.newest.turns++ >= MOST_TURNS) return [];
    return this.newest.starts.filter((start) => {
      const cut = start.reconsider?.();
      const hasTurned = cut && Math.abs(inner(cut.normal, start.cuts[0].normal)) < Math.cos(LEAST_TURN);
      if (hasTurned) start.cuts = [cut];
      return hasTurned;
    });
  }

  review(): Review {
    if (this.cutElements.filter((cut) => cut.releaseBrake()).length > 0)
      return ++this.releases > MOST_RELEASES ? 'refuse' : 'repeat';
    this.releases = 0;
    let starts = this.turnNewest();
    if (starts.length === 0) this.newest = { starts: (starts = this.findStarts()), turns: 0 };
    if (starts.length === 0) return 'accept';
    const replaces = starts.some(({ element }) => this.byElement[element]);
    this.place(starts);
    return replaces ? 'rebuild' : this.repeatsSteps ? 'repeat' : 'accept';
  }

  addForces(u: Float64Array, force: Float64Array): void {
    this.u.set(u);
    for (const cut of this.cutElements) if (!cut.addForces(u, this.committedU, force)) return void force.fill(NaN);
  }

  /** Adds the mean stress that an element's cuts relieve it of: the moment of their nodal forces, over the volume. */
  addRelief(element: number, stress: Float64Array, state: 'trial' | 'committed' = 'trial'): void {
    const cut =
      state === 'committed' && this.parents.has(element) ? this.parents.get(element) : this.byElement[element];
    const forces = cut?.addedForces(state);
    if (!forces) return;
    const { dimension, nodes, nodeStart, mesh } = this.bulk.geometry;
    const volume = this.bulk.volumeOf(element);
    const position = (node: number, axis: number): number =>
      mesh.coordinates[3 * nodes[nodeStart[element] + node] + axis];
    VOIGT_PAIRS[dimension].forEach(([i, j], component) => {
      for (let node = 1; dimension * node < forces.length; node++)
        stress[component] += (forces[dimension * node + i] * (position(node, j) - position(0, j))) / volume;
    });
  }

  /** A crack that was placed after the last evaluation has no secant yet, so the state is evaluated again. */
  adoptSecant(): void {
    if (this.parents.size > 0) this.addForces(this.u, new Float64Array(this.u.length));
    for (const cut of this.cutElements) cut.adoptSecant();
  }

  addToMatrix(matrix: BlockMatrix): void {
    for (const cut of this.cutElements) cut.addToMatrix(matrix);
  }

  linearise(touchedNodes: Uint8Array): void {
    const { nodes, nodeStart } = this.bulk.geometry;
    for (const { element } of this.cutElements)
      for (let at = nodeStart[element]; at < nodeStart[element + 1]; at++) touchedNodes[nodes[at]] = 1;
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    for (const cut of this.cutElements) cut.addCorrection(v, out, softening);
  }

  isLoading(): boolean {
    return this.cutElements.some(({ totals }) => totals.isLoading) || this.hasPendingCrack();
  }

  hasPendingCrack(): boolean {
    return this.findStarts().length > 0;
  }

  private sumOf(key: 'dissipation' | 'byLaws' | 'energyOffset' | 'initialWork'): number {
    return this.cutElements.reduce((sum, { totals }) => sum + totals[key], 0);
  }

  integrateDissipation(): number {
    return this.sumOf('dissipation');
  }

  /** The part of `integrateDissipation` that the laws do not account for. */
  energyError(): number {
    return this.sumOf('dissipation') - this.sumOf('byLaws');
  }

  energyOffset(): number {
    return this.sumOf('energyOffset');
  }

  /** The cracks' part of the work that a changing initial stress does. */
  initialStressWork(): number {
    return this.sumOf('initialWork');
  }

  commit(): void {
    for (const cut of this.cutElements) {
      cut.record.committed.set(cut.record.trial);
      cut.origin = undefined;
      cut.anchors.fill(0);
      this.records.set(cut.record.committed, this.layout.size * cut.element);
    }
    this.committedU.set(this.u);
    this.symmetrise();
    this.parents.clear();
    this.newest.starts = [];
  }

  revert(): void {
    for (const [element, parent] of this.parents) this.byElement[element] = parent;
    if (this.parents.size > 0) this.list();
    this.parents.clear();
    this.newest.starts = [];
    this.releases = 0;
    for (const { record, anchors } of this.cutElements) {
      record.trial.set(record.committed);
      anchors.fill(0);
    }
  }

  /** After `state` has been overwritten. */
  restore(): void {
    const { size } = this.layout;
    this.byElement.fill(undefined).forEach((_, element) => {
      const record = this.records.subarray(size * element, size * (element + 1));
      const cuts = cutsOfRecord(record);
      if (cuts) this.create(element, cuts).restore(record);
    });
    this.list();
    this.symmetrise();
  }

  private symmetrise(): void {
    if (this.conservesEnergy)
      this.cutElements = this.cutElements.map((cut) => (this.byElement[cut.element] = cut.conservative()));
  }
}
