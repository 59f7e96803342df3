import type { BlockMatrix } from '../../linear/block-matrix';
import { SLOT, TractionResponse, type PointHistory, type TractionLaw } from '../../materials/traction/law';
import { GrowingList } from '../../math/lists';
import { frameAround } from '../../mesh/cutting/cutting';
import type { Field } from '../../mesh/field';
import type { InterfacePoints } from '../elements/interface-points';
import { variableName, variablesOf } from './law-variables';
import type { ExtraColumns, Review, NonlinearPart } from './part';

export interface Joint {
  law: TractionLaw;
  normalStiffness: number;
  shearStiffness: number;
  isRigid: boolean;
}

/** The fraction of its stiffness that a point keeps in the matrix, so that a loose block can be factorised. */
const LEAST_FRACTION = 1e-4;
/** Multipliers have converged when they are this near to the tractions, as a fraction of the largest. */
const MULTIPLIER_TOLERANCE = 1e-4;
const MOST_UPDATES = 100;

const [slip, load, local] = [0, 1, 2].map(() => new Float64Array(3));

const bounded = (fraction: number): number => (fraction > LEAST_FRACTION ? Math.min(1, fraction) : LEAST_FRACTION);

/**
 * Interfaces with a traction law behind an elastic spring (Kumar 1–2; Regueiro 29–31). In a rigid one the spring is that
 * of an augmented Lagrangian: its load has a multiplier added, which is set to the traction until the spring is slack (32–34).
 */
export class JointZone implements NonlinearPart {
  readonly state: Record<string, Float64Array>;
  readonly unloadsPlastically: boolean;
  readonly extras: ExtraColumns;
  /** The points that have a joint. All arrays run over all points. */
  private readonly own: Int32Array;
  private readonly joints: Joint[];
  private readonly stride: number;
  private readonly history: PointHistory;
  private readonly multipliers: PointHistory;
  /** Rows of normal and two tangents. */
  private readonly frames: Float64Array;
  /** Of the traction by the load. */
  private readonly tangents: Float64Array;
  /** Normal and shear, as fractions of the stiffness: for secant iterations, and for the matrix. */
  private readonly secants: Float64Array;
  private readonly preferred: Float64Array;
  /** The normal and shear stiffness that stand in the matrix. */
  private readonly assembled: Float64Array;
  private readonly changed = new GrowingList(Int32Array);
  private readonly response = new TractionResponse();
  private readonly totals = { dissipation: 0, energyOffset: 0, isLoading: false, multiplierUpdates: 0 };

  /** `cellJoints` has an entry for each interface of the mesh, and none where that has another kind of material. */
  constructor(
    private readonly points: InterfacePoints,
    cellJoints: (Joint | undefined)[],
  ) {
    const { count, cellStart, normals } = points;
    const joints = cellJoints.flatMap((joint, cell) =>
      new Array<Joint | undefined>(cellStart[cell + 1] - cellStart[cell]).fill(joint),
    );
    this.own = Int32Array.from(joints.keys()).filter((point) => joints[point] !== undefined);
    this.joints = joints as Joint[];
    const laws = [...new Set(Array.from(this.own, (point) => this.joints[point].law))];
    this.stride = Math.max(...laws.map(({ historySize }) => historySize));
    this.unloadsPlastically = laws.some(({ isPlastic }) => isPlastic);
    const perPoint = (size: number): Float64Array => new Float64Array(size * count);
    [this.frames, this.tangents, this.secants, this.preferred, this.assembled] = [9, 9, 2, 2, 2].map(perPoint);
    this.history = { committed: perPoint(this.stride), trial: perPoint(this.stride) };
    this.multipliers = { committed: perPoint(3), trial: perPoint(3) };
    for (const point of this.own) {
      this.joints[point].law.begin(this.history.committed, this.stride * point, 1);
      this.frames.set(frameAround(normals.subarray(3 * point, 3 * point + 3)).flat(), 9 * point);
    }
    this.state = {
      history: this.history.committed,
      multipliers: this.multipliers.committed,
      assembled: this.assembled,
    };
    const variables = variablesOf(laws);
    this.extras = {
      names: variables.map(({ name }) => `joint.${name}`),
      read: () => variables.map(({ name }) => this.meanOf(name)),
    };
  }

  /** Writes the stiffness times the jump of `u` to `load`, in the point's own frame. */
  private stretch(point: number, u: Float64Array): void {
    const { frames } = this;
    const { normalStiffness, shearStiffness } = this.joints[point];
    load[0] = normalStiffness * this.points.jump(point, u, slip, 0);
    for (let i = 1, at = 9 * point + 3; i < 3; i++, at += 3)
      load[i] = shearStiffness * (frames[at] * slip[0] + frames[at + 1] * slip[1] + frames[at + 2] * slip[2]);
  }

  private addTraction(point: number, traction: Float64Array, at: number, out: Float64Array): void {
    const { frames } = this;
    const first = traction[at + 1];
    const second = traction[at + 2];
    const row = 9 * point + 3;
    const x = first * frames[row] + second * frames[row + 3];
    const y = first * frames[row + 1] + second * frames[row + 4];
    this.points.addTraction(point, traction[at], x, y, first * frames[row + 2] + second * frames[row + 5], out);
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { own, history, response, totals, stride } = this;
    const { trial } = history;
    totals.dissipation = totals.energyOffset = 0;
    totals.isLoading = false;
    for (let index = 0; index < own.length; index++) {
      const point = own[index];
      const at = stride * point;
      const { law, normalStiffness, shearStiffness } = this.joints[point];
      this.stretch(point, u);
      for (let i = 0; i < 3; i++) load[i] += this.multipliers.trial[3 * point + i];
      if (!law.respond(load, normalStiffness, shearStiffness, history, at, response)) {
        force.fill(NaN);
        return;
      }
      this.keepStiffness(point);
      this.addTraction(point, trial, at + SLOT.traction, force);
      let work = 0;
      for (let i = 0; i < 3; i++) work += trial[at + SLOT.traction + i] * trial[at + SLOT.jump + i];
      totals.dissipation += this.points.areas[point] * response.dissipation;
      totals.energyOffset += this.points.areas[point] * (response.stored - work / 2);
      totals.isLoading ||= response.isLoading;
    }
  }

  /**
   * A plastic point has no secant to the origin. Its place is taken by the fraction of the trial traction that the return
   * leaves, which is as safe to iterate with, while the matrix gets the stiffness of flow without softening.
   */
  private keepStiffness(point: number): void {
    const { tangent, secant } = this.response;
    const { law, normalStiffness, shearStiffness } = this.joints[point];
    const { committed, trial } = this.history;
    const { secants, preferred } = this;
    const [at, to] = [this.stride * point, 2 * point];
    for (let k = 0; k < 9; k++) this.tangents[9 * point + k] = tangent[k];
    secants[to] = preferred[to] = bounded(secant[0]);
    secants[to + 1] = preferred[to + 1] = bounded(
      this.points.dimension === 2 ? secant[4] : (secant[4] + secant[8]) / 2,
    );
    if (!law.isPlastic || !this.response.isLoading) return;
    const shear = Math.hypot(trial[at + SLOT.traction + 1], trial[at + SLOT.traction + 2]);
    const trialShear = Math.hypot(
      load[1] - shearStiffness * committed[at + 1],
      load[2] - shearStiffness * committed[at + 2],
    );
    secants[to] = Math.max(
      preferred[to],
      bounded(trial[at + SLOT.traction] / (load[0] - normalStiffness * committed[at])),
    );
    secants[to + 1] = Math.max(preferred[to + 1], bounded(shear / trialShear));
  }

  review(): Review {
    const { trial } = this.history;
    const rigid = this.own.filter((point) => this.joints[point].isRigid);
    let [gap, largest] = [0, 0];
    for (const point of rigid) {
      for (let i = 0; i < 3; i++) {
        const traction = trial[this.stride * point + SLOT.traction + i];
        gap = Math.max(gap, Math.abs(traction - this.multipliers.trial[3 * point + i]));
        largest = Math.max(largest, Math.abs(traction), 0.1 * this.joints[point].law.strength);
      }
    }
    if (gap <= MULTIPLIER_TOLERANCE * largest) return 'accept';
    for (const point of rigid)
      for (let i = 0; i < 3; i++)
        this.multipliers.trial[3 * point + i] = trial[this.stride * point + SLOT.traction + i];
    return ++this.totals.multiplierUpdates > MOST_UPDATES ? 'refuse' : 'repeat';
  }

  adoptSecant(): void {
    for (const point of this.own) {
      this.assembled[2 * point] = this.joints[point].normalStiffness * this.preferred[2 * point];
      this.assembled[2 * point + 1] = this.joints[point].shearStiffness * this.preferred[2 * point + 1];
    }
  }

  addToMatrix(matrix: BlockMatrix): void {
    for (const point of this.own)
      this.points.addStiffness(point, this.assembled[2 * point], this.assembled[2 * point + 1], matrix);
  }

  linearise(touchedNodes: Uint8Array): void {
    const { tangents, assembled } = this;
    this.changed.length = 0;
    for (const point of this.own) {
      const { normalStiffness, shearStiffness } = this.joints[point];
      const isElastic = tangents[9 * point] === 1 && tangents[9 * point + 4] === 1 && tangents[9 * point + 8] === 1;
      if (isElastic && assembled[2 * point] === normalStiffness && assembled[2 * point + 1] === shearStiffness)
        continue;
      this.changed.push(point);
      this.points.touch(point, touchedNodes);
    }
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { tangents, secants, assembled } = this;
    for (let index = 0; index < this.changed.length; index++) {
      const point = this.changed.values[index];
      const { normalStiffness, shearStiffness } = this.joints[point];
      this.stretch(point, v);
      for (let i = 0, at = 9 * point; i < 3; i++) {
        const held = i === 0 ? assembled[2 * point] / normalStiffness : assembled[2 * point + 1] / shearStiffness;
        local[i] = ((1 - softening) * secants[2 * point + Math.min(i, 1)] - held) * load[i];
        for (let j = 0; j < 3; j++) local[i] += softening * tangents[at++] * load[j];
      }
      this.addTraction(point, local, 0, out);
    }
  }

  isLoading(): boolean {
    return this.totals.isLoading;
  }

  integrateDissipation(): number {
    return this.totals.dissipation;
  }

  energyOffset(): number {
    return this.totals.energyOffset;
  }

  commit(): void {
    for (const { committed, trial } of [this.history, this.multipliers]) committed.set(trial);
    this.revert();
  }

  revert(): void {
    for (const { committed, trial } of [this.history, this.multipliers]) trial.set(committed);
    Object.assign(this.totals, { dissipation: 0, isLoading: false, multiplierUpdates: 0 });
  }

  private valueAt(point: number, name: string): number | undefined {
    const law = (this.joints[point] as Joint | undefined)?.law;
    const index = law?.variables.findIndex((variable) => variable.name === name) ?? -1;
    return index < 0 ? undefined : law?.report(this.history.committed, this.stride * point)[index];
  }

  /** Over the area of the joints that have the variable. */
  private meanOf(name: string): number {
    let [sum, area] = [0, 0];
    for (const point of this.own) {
      const value = this.valueAt(point, name);
      if (value === undefined) continue;
      sum += this.points.areas[point] * value;
      area += this.points.areas[point];
    }
    return sum / area;
  }

  amendFields(fields: Field[]): void {
    const { points, stride } = this;
    const { committed } = this.history;
    const isOwn = (point: number): boolean => this.joints[point] !== undefined;
    const spent = points.means((point) => (isOwn(point) ? this.joints[point].law.spent(committed, stride * point) : 0));
    fields
      .find(({ name }) => name === 'interfaceDamage')
      ?.values.forEach((value, cell, all) => (all[cell] = value + spent[cell]));
    const add = (info: Pick<Field, 'name' | 'title' | 'quantity'>, valueAt: (point: number) => number): void =>
      void fields.push({ ...info, location: 'interface', components: 1, values: points.means(valueAt) });
    const traction = (point: number, i: number): number => committed[stride * point + SLOT.traction + i];
    add({ name: 'jointNormalStress', title: 'Joint normal stress', quantity: 'stress' }, (point) => traction(point, 0));
    add({ name: 'jointShearStress', title: 'Joint shear stress', quantity: 'stress' }, (point) =>
      Math.hypot(traction(point, 1), traction(point, 2)),
    );
    for (const variable of variablesOf(new Set(Array.from(this.own, (point) => this.joints[point].law))))
      add(variableName('Joint', variable), (point) => this.valueAt(point, variable.name) ?? 0);
  }
}
