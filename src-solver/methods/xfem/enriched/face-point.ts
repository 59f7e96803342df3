import { addSpring } from '../../../fem/elements/jump-points';
import type { Point2 } from '../../../geometry/plane';
import type { BlockMatrix } from '../../../linear/block-matrix';
import { SLOT, TractionResponse, type PointHistory, type TractionLaw } from '../../../materials/traction/law';

/** The fraction of its stiffness that a point keeps in the matrix, so that a loose block can be factorised. */
const LEAST_FRACTION = 1e-7;
/** A point whose stiffness has changed by more than this factor since the matrix was assembled costs a Krylov iteration. */
const FAR = 30;

const load = new Float64Array(3);
const response = new TractionResponse();

const bounded = (fraction: number): number => (fraction > LEAST_FRACTION ? Math.min(1, fraction) : LEAST_FRACTION);

export interface FaceSite {
  law: TractionLaw;
  /** Along the chord. */
  fraction: number;
  area: number;
  /** Along the chord; the normal is to its left. */
  tangent: Point2;
  nodes: Int32Array;
  /** What each node adds to the jump. */
  weights: Float64Array;
  /** Normal and shear. */
  penalties: number[];
}

/** An integration point between the faces of a crack: a rigid law behind a penalty spring, with multipliers. */
export class FacePoint {
  readonly history: PointHistory;
  readonly multipliers: PointHistory = { committed: new Float64Array(2), trial: new Float64Array(2) };
  /** The fractions of the penalties that stand in the matrix. */
  readonly assembled = new Float64Array(2);
  /** Of the trial state, over the point's area. */
  dissipation = 0;
  energyOffset = 0;
  isLoading = false;
  hasDropped = false;
  /** Of the traction by the load: consistent, for secant iterations, and the diagonal that the matrix would take. */
  private readonly tangent = new Float64Array(4);
  private readonly secant = new Float64Array(2);
  private readonly preferred = Float64Array.of(1, 1);

  constructor(
    readonly site: FaceSite,
    strengthFactor: number,
  ) {
    const { historySize } = site.law;
    this.history = { committed: new Float64Array(historySize), trial: new Float64Array(historySize) };
    site.law.begin(this.history.committed, 0, strengthFactor);
    this.revert();
  }

  /** What a checkpoint must hold. */
  get arrays(): Float64Array[] {
    return [this.multipliers.committed, this.assembled, this.history.committed];
  }

  inherit({ history, multipliers }: FacePoint): void {
    this.history.committed.set(history.committed);
    this.multipliers.committed.set(multipliers.committed);
    this.revert();
    this.multipliers.trial.set(multipliers.trial);
  }

  /** Writes the penalties times the opening and the slip to `load`. */
  private stretch(u: Float64Array): void {
    const { nodes, weights, tangent, penalties } = this.site;
    let [x, y] = [0, 0];
    for (let i = 3; i < nodes.length; i++) {
      x += weights[i] * u[2 * nodes[i]];
      y += weights[i] * u[2 * nodes[i] + 1];
    }
    load[0] = penalties[0] * (tangent[0] * y - tangent[1] * x);
    load[1] = penalties[1] * (tangent[0] * x + tangent[1] * y);
  }

  private addTraction(normal: number, shear: number, out: Float64Array): void {
    const { nodes, weights, tangent, area } = this.site;
    const x = area * (tangent[0] * shear - tangent[1] * normal);
    const y = area * (tangent[1] * shear + tangent[0] * normal);
    for (let i = 3; i < nodes.length; i++) {
      out[2 * nodes[i]] += weights[i] * x;
      out[2 * nodes[i] + 1] += weights[i] * y;
    }
  }

  /** Returns false if the law finds no traction. */
  addForces(u: Float64Array, force: Float64Array): boolean {
    const { history, tangent, secant, preferred } = this;
    const { law, penalties, area } = this.site;
    const { committed, trial } = history;
    this.stretch(u);
    for (let i = 0; i < 2; i++) load[i] += this.multipliers.trial[i];
    if (!law.respond(load, penalties[0], penalties[1], history, 0, response)) return false;
    const [normal, shear] = [trial[SLOT.traction], trial[SLOT.traction + 1]];
    this.addTraction(normal, shear, force);
    this.dissipation = area * response.dissipation;
    this.energyOffset = area * (response.stored - (normal * trial[SLOT.jump] + shear * trial[SLOT.jump + 1]) / 2);
    this.isLoading = response.isLoading;
    this.hasDropped = response.hasDropped;
    for (let i = 0; i < 2; i++) {
      tangent[2 * i] = response.tangent[3 * i];
      tangent[2 * i + 1] = response.tangent[3 * i + 1];
      secant[i] = preferred[i] = bounded(response.secant[4 * i]);
      // Plastic flow has no secant to the origin. The fraction of the trial traction that the return leaves serves instead.
      if (law.isPlastic && response.isLoading)
        secant[i] = Math.max(secant[i], bounded(trial[SLOT.traction + i] / (load[i] - penalties[i] * committed[i])));
    }
    return true;
  }

  adoptSecant(): void {
    this.assembled.set(this.preferred);
  }

  get hasOutgrownMatrix(): boolean {
    return this.preferred.some(
      (fraction, i) => fraction > FAR * this.assembled[i] || FAR * fraction < this.assembled[i],
    );
  }

  get needsCorrection(): boolean {
    const { tangent, assembled } = this;
    return tangent[0] !== assembled[0] || tangent[3] !== assembled[1] || tangent[1] !== 0 || tangent[2] !== 0;
  }

  addToMatrix(matrix: BlockMatrix): void {
    const { nodes, weights, tangent, area, penalties } = this.site;
    const [across, along] = penalties.map((penalty, i) => penalty * this.assembled[i]);
    const normal = [-tangent[1], tangent[0], 0];
    addSpring(matrix, { nodes: nodes.subarray(3), weights: weights.subarray(3), normal, area }, across, along);
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { tangent, secant, assembled } = this;
    this.stretch(v);
    const normal = ((1 - softening) * secant[0] - assembled[0]) * load[0];
    const shear = ((1 - softening) * secant[1] - assembled[1]) * load[1];
    this.addTraction(
      normal + softening * (tangent[0] * load[0] + tangent[1] * load[1]),
      shear + softening * (tangent[2] * load[0] + tangent[3] * load[1]),
      out,
    );
  }

  /** Sets the multipliers to the trial traction, which takes up the compliance of the springs. */
  augment(): void {
    this.multipliers.trial.set(this.history.trial.subarray(SLOT.traction, SLOT.traction + 2));
  }

  commit(): void {
    for (const { committed, trial } of [this.history, this.multipliers]) committed.set(trial);
    this.revert();
  }

  revert(): void {
    for (const { committed, trial } of [this.history, this.multipliers]) trial.set(committed);
    this.dissipation = 0;
    this.isLoading = this.hasDropped = false;
  }
}
