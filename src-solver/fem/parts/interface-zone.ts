import type { BlockMatrix } from '../../linear/block-matrix';
import { CohesiveResponse, type CohesiveLaw } from '../../materials/cohesive/law';
import { GrowingList } from '../../math/lists';
import type { InterfacePoints } from '../elements/interface-points';
import type { NonlinearPart } from './part';

const slip = new Float64Array(3);

/** Cohesive interfaces. Arrays are by integration point. */
export class InterfaceZone implements NonlinearPart {
  readonly state: Record<string, Float64Array>;
  /** The points that have a law. */
  private readonly own: Int32Array;
  private readonly laws: CohesiveLaw[];
  private readonly kappa: Float64Array;
  private readonly trialKappa: Float64Array;
  private readonly openings: Float64Array;
  private readonly slips: Float64Array;
  /** Normal and tangential: the secant stiffness, and the secant as it stands in the matrix. */
  private readonly secants: Float64Array;
  private readonly assembled: Float64Array;
  private readonly softening: Float64Array;
  private readonly changed = new GrowingList(Int32Array);
  private readonly response = new CohesiveResponse();

  /** `laws` has an entry for each interface of the mesh, and none where that has another kind of material. */
  constructor(
    readonly points: InterfacePoints,
    laws: (CohesiveLaw | undefined)[],
  ) {
    const { count, cellStart } = points;
    const atPoints = laws.flatMap((law, cell) =>
      new Array<CohesiveLaw | undefined>(cellStart[cell + 1] - cellStart[cell]).fill(law),
    );
    this.own = Int32Array.from(atPoints.keys()).filter((point) => atPoints[point] !== undefined);
    this.laws = atPoints as CohesiveLaw[];
    this.kappa = Float64Array.from(atPoints, (law) => law?.threshold ?? 0);
    this.trialKappa = this.kappa.slice();
    this.openings = new Float64Array(count);
    this.slips = new Float64Array(3 * count);
    this.secants = new Float64Array(2 * count);
    this.assembled = new Float64Array(2 * count);
    this.softening = new Float64Array(count);
    this.state = { kappa: this.kappa, assembled: this.assembled };
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { own, points, slips, secants, response } = this;
    for (let index = 0; index < own.length; index++) {
      const point = own[index];
      const opening = (this.openings[point] = points.jump(point, u, slips, 3 * point));
      const x = slips[3 * point];
      const y = slips[3 * point + 1];
      const z = slips[3 * point + 2];
      this.laws[point].update(opening, x * x + y * y + z * z, this.kappa[point], response);
      const shear = response.shearStiffness;
      secants[2 * point] = response.normalStiffness;
      secants[2 * point + 1] = shear;
      this.trialKappa[point] = response.kappa;
      this.softening[point] = response.softening;
      points.addTraction(point, response.normalStiffness * opening, shear * x, shear * y, shear * z, force);
    }
  }

  adoptSecant(): void {
    this.assembled.set(this.secants);
  }

  addToMatrix(matrix: BlockMatrix): void {
    const { points, assembled } = this;
    for (const point of this.own) points.addStiffness(point, assembled[2 * point], assembled[2 * point + 1], matrix);
  }

  linearise(touchedNodes: Uint8Array): void {
    const { secants, assembled } = this;
    this.changed.length = 0;
    for (let point = 0, at = 0; point < this.points.count; point++, at += 2) {
      if (this.softening[point] === 0 && secants[at] === assembled[at] && secants[at + 1] === assembled[at + 1])
        continue;
      this.changed.push(point);
      this.points.touch(point, touchedNodes);
    }
  }

  /** Eckardt 3.140, less what the matrix holds. */
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { points, slips, secants, assembled } = this;
    for (let i = 0; i < this.changed.length; i++) {
      const point = this.changed.values[i];
      const at = 3 * point;
      const opening = points.jump(point, v, slip, 0);
      const separation = Math.max(this.openings[point], 0);
      const { shearWeight } = this.laws[point];
      const sliding = shearWeight * (slips[at] * slip[0] + slips[at + 1] * slip[1] + slips[at + 2] * slip[2]);
      const fall = softening * this.softening[point] * (separation * opening + sliding);
      const shear = secants[2 * point + 1] - assembled[2 * point + 1];
      points.addTraction(
        point,
        (secants[2 * point] - assembled[2 * point]) * opening - fall * separation,
        shear * slip[0] - fall * shearWeight * slips[at],
        shear * slip[1] - fall * shearWeight * slips[at + 1],
        shear * slip[2] - fall * shearWeight * slips[at + 2],
        out,
      );
    }
  }

  isLoading(): boolean {
    return this.softening.some((softening) => softening > 0);
  }

  integrateDissipation(): number {
    const { laws, kappa, trialKappa } = this;
    let total = 0;
    for (let point = 0; point < kappa.length; point++) {
      if (trialKappa[point] > kappa[point])
        total +=
          this.points.areas[point] * (laws[point].dissipated(trialKappa[point]) - laws[point].dissipated(kappa[point]));
    }
    return total;
  }

  commit(): void {
    this.kappa.set(this.trialKappa);
    this.revert();
  }

  revert(): void {
    this.trialKappa.set(this.kappa);
    this.softening.fill(0);
  }

  /** The mean over each interface element of its opening, the size of its slip, and the fraction of Gf that is spent. */
  means(u: Float64Array): Record<'opening' | 'slip' | 'spent', Float32Array> {
    const { points } = this;
    return {
      opening: points.means((point) => points.jump(point, u, slip, 0)),
      slip: points.means((point) => {
        points.jump(point, u, slip, 0);
        return Math.hypot(slip[0], slip[1], slip[2]);
      }),
      spent: points.means((point) => (this.kappa[point] > 0 ? this.laws[point].spent(this.kappa[point]) : 0)),
    };
  }
}
