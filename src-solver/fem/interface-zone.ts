import type { BlockMatrix } from '../linear/block-matrix';
import { CohesiveResponse, type CohesiveLaw } from '../materials/cohesive';
import { GrowingList } from '../math/lists';
import { nodesOf, type Mesh } from '../mesh/mesh';
import type { NonlinearPart } from './nonlinear-part';
import { lumpAtNodes } from './surface-integrals';

/**
 * Zero-thickness line interfaces (Eckardt 2.39–2.49). Newton–Cotes integration, which keeps tractions from
 * oscillating, makes each integration point a spring between two nodes.
 */
export class InterfaceZone implements NonlinearPart {
  readonly state: Record<string, Float64Array>;
  /** Per point: the inner node and the outer one. */
  readonly pairs: Int32Array;
  private readonly normals: Float64Array;
  private readonly areas: Float64Array;
  private readonly laws: CohesiveLaw[] = [];
  private readonly kappa: Float64Array;
  private readonly trialKappa: Float64Array;
  /** Per point, normal and tangential: the jump, the secant stiffness, and the secant as it stands in the matrix. */
  private readonly jumps: Float64Array;
  private readonly secants: Float64Array;
  private readonly assembled: Float64Array;
  private readonly softening: Float64Array;
  private readonly changed = new GrowingList(Int32Array);
  private readonly response = new CohesiveResponse();

  /** `laws` has an entry for each interface of the mesh. */
  constructor(
    private readonly mesh: Mesh,
    laws: CohesiveLaw[],
    thickness: number,
  ) {
    const count = mesh.interfaces.nodes.length / 2;
    this.pairs = new Int32Array(2 * count);
    this.normals = new Float64Array(2 * count);
    this.areas = new Float64Array(count);
    laws.forEach((law, line) => {
      const nodes = nodesOf(mesh.interfaces, line);
      lumpAtNodes(mesh, mesh.interfaces, line).forEach(({ length, normal }, index) => {
        const point = this.laws.push(law) - 1;
        this.pairs.set([nodes[index], nodes[index + nodes.length / 2]], 2 * point);
        this.normals.set(normal.slice(0, 2), 2 * point);
        this.areas[point] = length * thickness;
      });
    });
    this.kappa = Float64Array.from(this.laws, (law) => law.threshold);
    this.trialKappa = this.kappa.slice();
    this.jumps = new Float64Array(2 * count);
    this.secants = new Float64Array(2 * count);
    this.assembled = new Float64Array(2 * count);
    this.softening = new Float64Array(count);
    this.state = { kappa: this.kappa, assembled: this.assembled };
  }

  private jump(point: number, u: Float64Array, axis: 0 | 1): number {
    const { pairs, normals } = this;
    const x = u[2 * pairs[2 * point + 1]] - u[2 * pairs[2 * point]];
    const y = u[2 * pairs[2 * point + 1] + 1] - u[2 * pairs[2 * point] + 1];
    return axis === 0
      ? normals[2 * point] * x + normals[2 * point + 1] * y
      : normals[2 * point] * y - normals[2 * point + 1] * x;
  }

  private addTraction(point: number, normal: number, shear: number, out: Float64Array): void {
    const { pairs, normals } = this;
    const x = this.areas[point] * (normals[2 * point] * normal - normals[2 * point + 1] * shear);
    const y = this.areas[point] * (normals[2 * point + 1] * normal + normals[2 * point] * shear);
    out[2 * pairs[2 * point]] -= x;
    out[2 * pairs[2 * point] + 1] -= y;
    out[2 * pairs[2 * point + 1]] += x;
    out[2 * pairs[2 * point + 1] + 1] += y;
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { jumps, secants, response } = this;
    for (let point = 0; point < this.areas.length; point++) {
      const opening = (jumps[2 * point] = this.jump(point, u, 0));
      const slip = (jumps[2 * point + 1] = this.jump(point, u, 1));
      this.laws[point].update(opening, slip * slip, this.kappa[point], response);
      secants[2 * point] = response.normalStiffness;
      secants[2 * point + 1] = response.shearStiffness;
      this.trialKappa[point] = response.kappa;
      this.softening[point] = response.softening;
      this.addTraction(point, response.normalStiffness * opening, response.shearStiffness * slip, force);
    }
  }

  adoptSecant(): void {
    this.assembled.set(this.secants);
  }

  addToMatrix(matrix: BlockMatrix): void {
    const dense = new Float64Array(16);
    for (let point = 0; point < this.areas.length; point++) {
      const shear = this.areas[point] * this.assembled[2 * point + 1];
      const excess = this.areas[point] * this.assembled[2 * point] - shear;
      for (let i = 0; i < 4; i++) {
        for (let j = 0; j < 4; j++) {
          const entry =
            excess * this.normals[2 * point + (i & 1)] * this.normals[2 * point + (j & 1)] + ((i ^ j) & 1 ? 0 : shear);
          dense[4 * i + j] = (i ^ j) & 2 ? -entry : entry;
        }
      }
      matrix.addClique(this.pairs, 2 * point, 2, dense);
    }
  }

  linearise(touchedNodes: Uint8Array): void {
    const { secants, assembled } = this;
    this.changed.length = 0;
    for (let point = 0, at = 0; point < this.areas.length; point++, at += 2) {
      if (this.softening[point] === 0 && secants[at] === assembled[at] && secants[at + 1] === assembled[at + 1])
        continue;
      this.changed.push(point);
      touchedNodes[this.pairs[at]] = touchedNodes[this.pairs[at + 1]] = 1;
    }
  }

  /** Eckardt 3.140, less what the matrix holds. */
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { jumps, secants, assembled } = this;
    for (let i = 0; i < this.changed.length; i++) {
      const point = this.changed.values[i];
      const at = 2 * point;
      const opening = this.jump(point, v, 0);
      const slip = this.jump(point, v, 1);
      const normalWeight = Math.max(jumps[at], 0);
      const shearWeight = this.laws[point].shearWeight * jumps[at + 1];
      const fall = softening * this.softening[point] * (normalWeight * opening + shearWeight * slip);
      this.addTraction(
        point,
        (secants[at] - assembled[at]) * opening - fall * normalWeight,
        (secants[at + 1] - assembled[at + 1]) * slip - fall * shearWeight,
        out,
      );
    }
  }

  isLoading(): boolean {
    return this.softening.some((softening) => softening > 0);
  }

  trialDissipation(): number {
    const { laws, kappa, trialKappa } = this;
    let total = 0;
    for (let point = 0; point < kappa.length; point++) {
      if (trialKappa[point] > kappa[point])
        total += this.areas[point] * (laws[point].dissipated(trialKappa[point]) - laws[point].dissipated(kappa[point]));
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

  /** The mean over each interface element of its opening, the size of its slip, and the share of Gf that is spent. */
  means(u: Float64Array): Record<'opening' | 'slip' | 'spent', Float32Array> {
    const { start, shapes } = this.mesh.interfaces;
    const meanOf = (valueAt: (point: number) => number): Float32Array =>
      Float32Array.from(shapes, (_, line) => {
        let [sum, area] = [0, 0];
        for (let point = start[line] / 2; point < start[line + 1] / 2; point++) {
          sum += this.areas[point] * valueAt(point);
          area += this.areas[point];
        }
        return sum / area;
      });
    return {
      opening: meanOf((point) => this.jump(point, u, 0)),
      slip: meanOf((point) => Math.abs(this.jump(point, u, 1))),
      spent: meanOf((point) => this.laws[point].spent(this.kappa[point])),
    };
  }
}
