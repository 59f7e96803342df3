import type { BlockMatrix } from '../../linear/block-matrix';
import { CONE_HISTORY, type DruckerPrager } from '../../materials/drucker-prager/law';
import { GrowingList } from '../../math/lists';
import type { Field } from '../../mesh/field';
import { nodesOf } from '../../mesh/mesh';
import { layOutZone } from '../averaging/point-average';
import type { InitialStress } from '../cracks/bulk';
import { MOST_POINTS, type ElementGeometry } from '../elements/element-geometry';
import {
  addForces,
  averageOverElement,
  computeStiffness,
  computeStrains,
  stiffnessBuffer,
} from '../elements/element-kernels';
import { StoredTangents } from '../elements/stored-tangents';
import type { NonlinearPart } from './part';

/** Where a model's components stand among all six. */
const COMPONENTS = { 2: [0, 1, 5], 3: [0, 1, 2, 3, 4, 5] };
/** Per point: the law's history, the stress, and the strain across the thickness. */
const [STRESS, THICKNESS_STRAIN, STRIDE] = [CONE_HISTORY, CONE_HISTORY + 6, CONE_HISTORY + 7];
/** The fraction of its elastic stiffness that a flowing point has in the matrix. */
const FLOWING_FRACTION = 0.3;
const MOST_THICKNESS_ITERATIONS = 50;

const [strains, stresses] = [0, 1].map(() => new Float64Array(6 * MOST_POINTS));
const [full, mean, elastic] = [0, 1, 2].map(() => new Float64Array(6));

/** Elements with Drucker–Prager plasticity. An index here is a position in `elements`. */
export class PlasticZone implements NonlinearPart, InitialStress {
  readonly state: Record<string, Float64Array>;
  readonly unloadsPlastically = true;
  /** An element is frozen when it is cut. */
  readonly version = 0;
  /** For each element of the mesh its index, or −1. */
  private readonly indices: Int32Array;
  private readonly pointStart: Int32Array;
  private readonly committed: Float64Array;
  private readonly trial: Float64Array;
  /** Per element: whether its plastic strain no longer changes. */
  private readonly frozen: { committed: Float64Array; trial: Float64Array };
  /** Per point: whether it flows, its tangent if so, and the fraction of its stiffness that the matrix lacks, negative. */
  private readonly flows: Uint8Array;
  private readonly tangents: Float64Array;
  private readonly assembled: Float64Array;
  /** Set if the matrix holds a plane tangent for each flowing point. */
  private held?: StoredTangents;
  private readonly changed = new GrowingList(Int32Array);
  private readonly totals = { dissipation: 0, energyOffset: 0 };

  constructor(
    private readonly geometry: ElementGeometry,
    readonly elements: Int32Array,
    private readonly laws: DruckerPrager[],
  ) {
    this.pointStart = layOutZone(geometry, elements).pointStart;
    this.indices = new Int32Array(geometry.count).fill(-1);
    elements.forEach((element, index) => (this.indices[element] = index));
    const count = this.pointStart[elements.length];
    [this.committed, this.trial, this.tangents, this.assembled] = [STRIDE, STRIDE, geometry.strainSize ** 2, 1].map(
      (size) => new Float64Array(size * count),
    );
    this.frozen = { committed: new Float64Array(elements.length), trial: new Float64Array(elements.length) };
    this.flows = new Uint8Array(count);
    this.state = { history: this.committed, frozen: this.frozen.committed, assembled: this.assembled };
  }

  /** For a plane body that flows widely, where a fraction of the elastic stiffness is too poor a guide. Call it first. */
  storeTangents(): void {
    this.held = new StoredTangents(this.geometry, this.flows.length);
    this.state.tangents = this.held.values;
  }

  /** Updates the trial history of a point from the strain in `full`. Returns false if plane stress cannot be reached. */
  private updatePoint(law: DruckerPrager, point: number, isFrozen: boolean): boolean {
    const { committed, trial } = this;
    const at = STRIDE * point;
    const { spatialLambda, shearModulus, thicknessStrain } = law.elasticity;
    const from = isFrozen ? trial : committed;
    if (law.isPlaneStress) full[2] = from[at + 2] + thicknessStrain * (full[0] - from[at] + full[1] - from[at + 1]);
    let flows = law.update(full, from, trial, at, !isFrozen);
    const bracket = { low: -Infinity, high: Infinity };
    for (let iteration = 0; flows && law.isPlaneStress; iteration++) {
      const across = law.stress[2];
      if (Math.abs(across) <= 1e-11 * (law.cohesion + Math.abs(law.stress[0]) + Math.abs(law.stress[1]))) break;
      if (iteration === MOST_THICKNESS_ITERATIONS) return false;
      bracket[across > 0 ? 'high' : 'low'] = full[2];
      const next = full[2] - across / Math.max(law.tangent[14], 1e-2 * (spatialLambda + shearModulus));
      full[2] = next > bracket.low && next < bracket.high ? next : (bracket.low + bracket.high) / 2;
      flows = law.update(full, from, trial, at, true);
    }
    this.flows[point] = Number(flows);
    for (let i = 0; i < 6; i++) trial[at + STRESS + i] = law.stress[i];
    trial[at + THICKNESS_STRAIN] = full[2];
    if (!flows) return true;
    const components = COMPONENTS[this.geometry.dimension];
    const { tangent } = law;
    let to = components.length ** 2 * point;
    for (const i of components) {
      for (const j of components)
        this.tangents[to++] =
          tangent[6 * i + j] - (law.isPlaneStress ? (tangent[6 * i + 2] * tangent[12 + j]) / tangent[14] : 0);
    }
    return true;
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { geometry, committed, trial, totals } = this;
    const { strainSize } = geometry;
    const components = COMPONENTS[geometry.dimension];
    totals.dissipation = totals.energyOffset = 0;
    for (let index = 0; index < this.elements.length; index++) {
      const element = this.elements[index];
      const law = this.laws[index];
      computeStrains(geometry, element, u, strains, 0);
      for (let local = 0; local < geometry.pointCounts[element]; local++) {
        const point = this.pointStart[index] + local;
        const [at, slot] = [STRIDE * point, strainSize * local];
        full.fill(0);
        for (let i = 0; i < strainSize; i++) full[components[i]] = strains[slot + i];
        if (!this.updatePoint(law, point, this.frozen.trial[index] !== 0)) return void force.fill(NaN);
        law.elasticity.writeStress(strains, slot, -1, stresses, slot);
        for (let i = 0; i < strainSize; i++) stresses[slot + i] += law.stress[components[i]];
        const volume = geometry.volumes[geometry.volumeStart[element] + local];
        for (let i = 0; i < 6; i++) {
          totals.dissipation +=
            (volume * (committed[at + STRESS + i] + law.stress[i]) * (trial[at + i] - committed[at + i])) / 2;
          totals.energyOffset -= (volume * law.stress[i] * trial[at + i]) / 2;
        }
      }
      addForces(geometry, element, stresses, force);
    }
  }

  /** Keeps an element's trial plastic strain for good, unless the step is reverted. */
  freeze(element: number): void {
    if (this.indices[element] >= 0) this.frozen.trial[this.indices[element]] = 1;
  }

  /** Adds, at each point, the trial stress that the element would have without strain. */
  addTo(element: number, out: Float64Array): void {
    const { geometry, trial } = this;
    const index = this.indices[element];
    if (index < 0) return;
    const law = this.laws[index];
    const components = COMPONENTS[geometry.dimension];
    for (let point = this.pointStart[index], to = 0; point < this.pointStart[index + 1]; point++) {
      components.forEach((component, i) => (full[i] = trial[STRIDE * point + component]));
      law.elasticity.writeStress(full, 0, -1, elastic, 0);
      const across =
        geometry.dimension === 2 && !law.isPlaneStress ? -law.elasticity.lambda * trial[STRIDE * point + 2] : 0;
      for (let i = 0; i < components.length; i++) out[to++] += elastic[i] + (i < 2 ? across : 0);
    }
  }

  /** For the element's mean trial stress, if all its points flow. See `DruckerPrager.bifurcationAngle`. */
  bifurcationAngle(element: number): number | undefined {
    const index = this.indices[element];
    if (index < 0 || this.flows.subarray(this.pointStart[index], this.pointStart[index + 1]).includes(0))
      return undefined;
    return this.laws[index].bifurcationAngle(this.average(this.trial, index, STRESS, 6));
  }

  private average(history: Float64Array, index: number, first: number, size: number): Float64Array {
    for (let point = this.pointStart[index], to = 0; point < this.pointStart[index + 1]; point++)
      for (let i = 0; i < size; i++) stresses[to++] = history[STRIDE * point + first + i];
    averageOverElement(this.geometry, this.elements[index], stresses, 0, size, mean);
    return mean;
  }

  adoptSecant(): void {
    const { held, pointStart } = this;
    this.flows.forEach((flows, point) => (this.assembled[point] = flows ? (held ? 0 : FLOWING_FRACTION) - 1 : 0));
    for (let index = 0; held && index < this.elements.length; index++) {
      for (let point = pointStart[index]; point < pointStart[index + 1]; point++)
        held.adopt(point, this.flows[point] ? this.tangents : undefined, this.laws[index].elasticity);
    }
  }

  private hasAny(values: Float64Array | Uint8Array, index: number): boolean {
    for (let point = this.pointStart[index]; point < this.pointStart[index + 1]; point++)
      if (values[point]) return true;
    return false;
  }

  addToMatrix(matrix: BlockMatrix): void {
    const { geometry } = this;
    const stiffness = stiffnessBuffer();
    this.elements.forEach((element, index) => {
      if (!this.hasAny(this.assembled, index)) return;
      computeStiffness(
        geometry,
        element,
        this.laws[index].elasticity,
        this.assembled,
        this.pointStart[index],
        stiffness,
      );
      this.held?.addStiffness(element, this.pointStart[index], stiffness);
      const first = geometry.nodeStart[element];
      matrix.addClique(geometry.nodes, first, geometry.nodeStart[element + 1] - first, stiffness);
    });
  }

  linearise(touchedNodes: Uint8Array): void {
    this.changed.length = 0;
    this.elements.forEach((element, index) => {
      if (!this.hasAny(this.flows, index) && !this.hasAny(this.assembled, index)) return;
      this.changed.push(index);
      for (const node of nodesOf(this.geometry.mesh.elements, element)) touchedNodes[node] = 1;
    });
  }

  /** The secant of plastic flow is the elastic stiffness. */
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { geometry, tangents } = this;
    const size = geometry.strainSize;
    for (let entry = 0; entry < this.changed.length; entry++) {
      const index = this.changed.values[entry];
      computeStrains(geometry, this.elements[index], v, strains, 0);
      for (let point = this.pointStart[index], slot = 0; point < this.pointStart[index + 1]; point++, slot += size) {
        const fraction = this.flows[point] ? softening : 0;
        this.laws[index].elasticity.writeStress(strains, slot, -fraction - this.assembled[point], stresses, slot);
        for (let i = 0, at = size * size * point; i < size && fraction > 0; i++)
          for (let j = 0; j < size; j++) stresses[slot + i] += fraction * tangents[at++] * strains[slot + j];
        this.held?.subtractStress(point, strains, slot, stresses);
      }
      addForces(geometry, this.elements[index], stresses, out);
    }
  }

  isLoading(): boolean {
    return this.flows.includes(1);
  }

  integrateDissipation(): number {
    return this.totals.dissipation;
  }

  energyOffset(): number {
    return this.totals.energyOffset;
  }

  commit(): void {
    this.committed.set(this.trial);
    this.frozen.committed.set(this.frozen.trial);
    this.revert();
  }

  revert(): void {
    this.trial.set(this.committed);
    this.frozen.trial.set(this.frozen.committed);
    this.flows.fill(0);
    this.totals.dissipation = 0;
  }

  amendFields(fields: Field[]): void {
    const [stress, strain] = ['stress', 'strain'].map((wanted) => fields.find(({ name }) => name === wanted)?.values);
    const values = new Float32Array(this.geometry.count);
    this.elements.forEach((element, index) => {
      stress?.set(this.average(this.committed, index, STRESS, 6), 6 * element);
      if (strain) strain[6 * element + 2] = this.average(this.committed, index, THICKNESS_STRAIN, 1)[0];
      values[element] = this.average(this.committed, index, CONE_HISTORY - 1, 1)[0];
    });
    fields.push({
      name: 'plasticStrain',
      title: 'Plastic strain',
      quantity: 'ratio',
      location: 'element',
      components: 1,
      values,
    });
  }
}
