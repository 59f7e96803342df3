import { addReservedTerms, SINGLE } from '../../fem/cracks/doubled-nodes';
import type { SimplexBody } from '../../fem/cracks/simplex-body';
import type { BlockMatrix } from '../../linear/block-matrix';
import { invert3 } from '../../math/dense';

const [gradient, piola, rate, inverse] = [0, 1, 2, 3].map(() => new Float64Array(9));
const spatial = new Float64Array(12);
const dense = new Float64Array(144);

/**
 * Tetrahedra of compressible neo-Hooke material, σ = (λ ln J I + μ (b − I)) / J (Mergheim et al. 3). Piece e is element e,
 * or its part behind the crack; the parts before the crack follow. F is constant in each, so its volume is all it needs.
 */
export class Pieces {
  readonly elements: Int32Array;
  /** Zero for the second part of an element that is whole. */
  readonly volumes: Float64Array;
  readonly reservedNodes: Int32Array;
  /** Of the last forces. */
  energy = 0;
  private readonly inverses: Float64Array;
  private readonly logVolumes: Float64Array;

  /** `divisible` are the elements that may be cut. */
  constructor(
    private readonly body: SimplexBody,
    divisible: number[],
  ) {
    this.elements = Int32Array.from([...body.volumes.keys(), ...divisible]);
    const count = this.elements.length;
    this.volumes = new Float64Array(count);
    this.logVolumes = new Float64Array(count);
    this.inverses = new Float64Array(9 * count);
    this.volumes.set(body.volumes);
    this.reservedNodes = new Int32Array(4 * count).fill(SINGLE);
  }

  /** Sets `gradient` to that of a piece's displacements, plus `diagonal`. */
  private readGradient(piece: number, u: Float64Array, diagonal: number): void {
    const { gradients } = this.body;
    const { nodes } = this.body.mesh.elements;
    const element = this.elements[piece];
    for (let k = 0; k < 9; k++) gradient[k] = 0;
    for (let corner = 0, at = 12 * element; corner < 4; corner++, at += 3) {
      const host = 3 * nodes[4 * element + corner];
      const reserved = 3 * this.reservedNodes[4 * piece + corner];
      for (let i = 0; i < 3; i++) {
        const moved = reserved < 0 ? u[host + i] : u[host + i] + u[reserved + i];
        gradient[3 * i] += moved * gradients[at];
        gradient[3 * i + 1] += moved * gradients[at + 1];
        gradient[3 * i + 2] += moved * gradients[at + 2];
      }
    }
    for (let k = 0; k < 9; k += 4) gradient[k] += diagonal;
  }

  /** Adds the forces of the stress in `piola`. */
  private spread(piece: number, force: Float64Array): void {
    const { gradients } = this.body;
    const { nodes } = this.body.mesh.elements;
    const element = this.elements[piece];
    const volume = this.volumes[piece];
    for (let corner = 0, at = 12 * element; corner < 4; corner++, at += 3) {
      const host = 3 * nodes[4 * element + corner];
      const reserved = 3 * this.reservedNodes[4 * piece + corner];
      for (let i = 0; i < 3; i++) {
        const part =
          volume *
          (piola[3 * i] * gradients[at] + piola[3 * i + 1] * gradients[at + 1] + piola[3 * i + 2] * gradients[at + 2]);
        force[host + i] += part;
        if (reserved >= 0) force[reserved + i] += part;
      }
    }
  }

  /** A piece that is turned inside out gives forces that are not numbers, and so the step is cut back. */
  addForces(u: Float64Array, force: Float64Array): void {
    const { inverses, volumes } = this;
    this.energy = 0;
    for (let piece = 0; piece < volumes.length; piece++) {
      if (volumes[piece] === 0) continue;
      const { lambda, shearModulus } = this.body.elasticityOf(this.elements[piece]);
      this.readGradient(piece, u, 1);
      const log = (this.logVolumes[piece] = Math.log(invert3(gradient, inverses, 9 * piece)));
      let squares = 0;
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          squares += gradient[3 * i + j] * gradient[3 * i + j];
          piola[3 * i + j] =
            shearModulus * gradient[3 * i + j] + (lambda * log - shearModulus) * inverses[9 * piece + 3 * j + i];
        }
      }
      this.energy += volumes[piece] * (shearModulus * ((squares - 3) / 2 - log) + (lambda * log * log) / 2);
      this.spread(piece, force);
    }
  }

  /** Adds the tangent of the last forces times `v`, with its geometric part. */
  addTangent(v: Float64Array, out: Float64Array): void {
    const { inverses, volumes } = this;
    for (let piece = 0, at = 0; piece < volumes.length; piece++, at += 9) {
      if (volumes[piece] === 0) continue;
      const { lambda, shearModulus } = this.body.elasticityOf(this.elements[piece]);
      this.readGradient(piece, v, 0);
      for (let i = 0; i < 9; i += 3) {
        for (let j = 0; j < 3; j++)
          rate[i + j] =
            gradient[i] * inverses[at + j] +
            gradient[i + 1] * inverses[at + 3 + j] +
            gradient[i + 2] * inverses[at + 6 + j];
      }
      const swelling = lambda * (rate[0] + rate[4] + rate[8]);
      const turning = shearModulus - lambda * this.logVolumes[piece];
      for (let i = 0; i < 3; i++) {
        for (let j = 0, row = at; j < 3; j++, row += 3) {
          const turned = rate[i] * inverses[row] + rate[3 + i] * inverses[row + 1] + rate[6 + i] * inverses[row + 2];
          piola[3 * i + j] = shearModulus * gradient[3 * i + j] + swelling * inverses[row + i] + turning * turned;
        }
      }
      this.spread(piece, out);
    }
  }

  /** Adds the elastic stiffness of the deformed shape. Without the geometric part it stays positive at any state. */
  addToMatrix(u: Float64Array, matrix: BlockMatrix): void {
    const { body, volumes } = this;
    const { gradients } = body;
    for (let piece = 0; piece < volumes.length; piece++) {
      if (volumes[piece] === 0) continue;
      const element = this.elements[piece];
      this.readGradient(piece, u, 1);
      invert3(gradient, inverse, 0);
      for (let k = 0, at = 12 * element; k < 12; k += 3, at += 3) {
        for (let j = 0; j < 3; j++)
          spatial[k + j] =
            gradients[at] * inverse[j] + gradients[at + 1] * inverse[3 + j] + gradients[at + 2] * inverse[6 + j];
      }
      body.writeStiffness(element, volumes[piece], spatial, 0, dense);
      matrix.addClique(body.mesh.elements.nodes, 4 * element, 4, dense);
      if (volumes[piece] !== body.volumes[element])
        addReservedTerms(matrix, body.nodesOf(element), this.reservedNodes.subarray(4 * piece, 4 * piece + 4), dense);
    }
  }

  /** Cauchy's stress, and Green's strain with true shear. */
  stateOf(piece: number, u: Float64Array): { stress: number[]; strain: number[] } {
    const { lambda, shearModulus } = this.body.elasticityOf(this.elements[piece]);
    this.readGradient(piece, u, 1);
    const volume = invert3(gradient, inverse, 0);
    const [stress, strain]: number[][] = [[], []];
    for (let m = 0; m < 6; m++) {
      const [i, j] = m < 3 ? [m, m] : [(m + 1) % 3, (m + 2) % 3];
      let [left, right] = m < 3 ? [-1, -1] : [0, 0];
      for (let k = 0; k < 3; k++) {
        left += gradient[3 * i + k] * gradient[3 * j + k];
        right += gradient[3 * k + i] * gradient[3 * k + j];
      }
      stress.push((shearModulus * left + (m < 3 ? lambda * Math.log(volume) : 0)) / volume);
      strain.push(right / 2);
    }
    return { stress, strain };
  }
}
