import type { Bulk } from '../../../fem/cracks/bulk';
import type { NonlinearPart } from '../../../fem/parts/part';
import type { BlockMatrix } from '../../../linear/block-matrix';
import { applyMatrix, multiply } from '../../../math/elimination';
import { dot } from '../../../math/vectors';
import { nodesOf } from '../../../mesh/mesh';
import type { SlipElement, SlipState } from './element';

/** The fraction of its stiffness against slip that a sliding element keeps in the matrix, so that a loose block can be factorised. */
const LEAST_FRACTION = 1e-6;
/** With more elements than this in another state than the matrix holds, a new factor is cheaper than Krylov iterations. */
const MOST_OUTGROWN = 6;
/** Per element: slip, its path, the two tractions, and the force that the nodes put on the slip. */
const RECORD = 5;
/** Work under this fraction of what the slip would take from an element with fixed nodes is round-off. */
const NO_WORK = 1e-11;

const [nodal, forces] = [0, 1].map(() => new Float64Array(6));
const strain = new Float64Array(3);

/** The enhanced elements of a body. */
export class SlipZone implements NonlinearPart {
  readonly state: { records: Float64Array; assembled: Float64Array };
  readonly forcing = 0;
  readonly unloadsPlastically = true;
  trial: SlipState[] = [];
  /** Per element: the nodal forces of a unit of slip, and the symmetric stiffness that free slip takes away. */
  private readonly modeForces: Float64Array[];
  private readonly releases: Float64Array[];
  private readonly driving: Float64Array;
  private changed: { index: number; tangent?: Float64Array }[] = [];

  constructor(
    private readonly bulk: Bulk,
    readonly elements: SlipElement[],
  ) {
    const { length } = elements;
    this.state = { records: new Float64Array(RECORD * length), assembled: new Float64Array(length) };
    this.driving = new Float64Array(length);
    this.modeForces = elements.map((element) => element.forcesOf(element.modeStress));
    this.releases = elements.map(({ mode, modeStress, volume }, index) =>
      multiply(this.modeForces[index], this.modeForces[index], 6).map(
        (value) => ((LEAST_FRACTION - 1) * value) / (volume * dot(mode, modeStress)),
      ),
    );
    this.revert();
  }

  committedAt(index: number): SlipState {
    const [slip, slid, normal, shear] = this.state.records.subarray(RECORD * index);
    return { slip, slid, traction: [normal, shear] };
  }

  addForces(u: Float64Array, force: Float64Array): void {
    for (const [index, element] of this.elements.entries()) {
      this.bulk.gather(element.chord.element, u, nodal);
      applyMatrix(element.strains, 3, 6, nodal, strain);
      const state = element.respond(strain, this.committedAt(index));
      if (!state) return void force.fill(NaN);
      this.trial[index] = state;
      this.driving[index] =
        element.volume * (dot(strain, element.modeStress) - state.slip * dot(element.mode, element.modeStress));
      this.modeForces[index].forEach((value, i) => (forces[i] = -state.slip * value));
      this.bulk.scatter(element.chord.element, forces, force);
    }
  }

  adoptSecant(): void {
    this.trial.forEach(({ flow }, index) => (this.state.assembled[index] = flow ? 1 : 0));
  }

  hasOutgrownMatrix(): boolean {
    return (
      this.trial.filter(({ flow }, index) => this.state.assembled[index] !== (flow ? 1 : 0)).length > MOST_OUTGROWN
    );
  }

  addToMatrix(matrix: BlockMatrix): void {
    this.elements.forEach(({ chord }, index) => {
      if (this.state.assembled[index])
        matrix.addClique(this.bulk.geometry.nodes, 3 * chord.element, 3, this.releases[index]);
    });
  }

  linearise(touchedNodes: Uint8Array): void {
    this.changed = this.elements.flatMap((element, index) => {
      const { flow } = this.trial[index];
      if (!flow && !this.state.assembled[index]) return [];
      for (const node of nodesOf(this.bulk.geometry.mesh.elements, element.chord.element)) touchedNodes[node] = 1;
      return { index, tangent: flow && element.stiffnessChange(flow) };
    });
  }

  /** The secant of slip is the elastic stiffness. */
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    for (const { index, tangent } of this.changed) {
      const { element } = this.elements[index].chord;
      const release = this.releases[index];
      const isReleased = this.state.assembled[index];
      this.bulk.gather(element, v, nodal);
      forces.fill(0);
      for (let at = 0; at < 36; at++)
        forces[Math.floor(at / 6)] +=
          ((tangent ? softening * tangent[at] : 0) - isReleased * release[at]) * nodal[at % 6];
      this.bulk.scatter(element, forces, out);
    }
  }

  isLoading(): boolean {
    return this.trial.some(({ flow }) => flow);
  }

  /** What the bulk loses. In a skew element that differs from the work of the traction. */
  integrateDissipation(): number {
    const { records } = this.state;
    return this.elements.reduce((sum, { volume, mode, modeStress }, index) => {
      const slip = this.trial[index].slip - records[RECORD * index];
      const work = ((records[RECORD * index + 4] + this.driving[index]) * slip) / 2;
      return Math.abs(work) > NO_WORK * volume * dot(mode, modeStress) * slip * slip ? sum + work : sum;
    }, 0);
  }

  energyOffset(): number {
    return this.trial.reduce((sum, { slip }, index) => sum - (slip * this.driving[index]) / 2, 0);
  }

  commit(): void {
    this.trial.forEach(({ slip, slid, traction }, index) =>
      this.state.records.set([slip, slid, ...traction, this.driving[index]], RECORD * index),
    );
    this.revert();
  }

  revert(): void {
    this.trial = this.elements.map((_, index) => this.committedAt(index));
  }
}
