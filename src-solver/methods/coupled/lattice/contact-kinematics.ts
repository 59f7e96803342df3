/**
 * Rigid particles that meet at the contacts of a network (Eliáš and Cusatis 2022, Eqs. 2–4), without a law. A particle has
 * three displacements and three rotations. Strains and tractions are vectors along x, y and z, three numbers for each contact.
 */
import { BlockMatrix } from '../../../linear/block-matrix';
import { range } from '../../../math/vectors';
import { AREA, ARM, CONTACT_SIZE, LENGTH, type Network } from '../../../mesh/meshers/network/network';

const [jumps, dense] = [new Float64Array(48), new Float64Array(144)];

export class ContactKinematics {
  readonly count: number;
  readonly all: Int32Array;
  /** From both particles to the centroid of each contact, over the length that scales the rotations. */
  private readonly arms: Float64Array;

  /** The unknowns of rotation are angles times `turnLength`. */
  constructor(
    readonly network: Network,
    turnLength: number,
  ) {
    const { contacts } = network;
    this.count = network.contactEnds.length / 2;
    this.all = range(this.count);
    this.arms = new Float64Array(6 * this.count).map((_, at) => {
      const row = CONTACT_SIZE * Math.floor(at / 6);
      const back = at % 6 < 3 ? 0 : contacts[row + LENGTH] * contacts[row + (at % 3)];
      return (contacts[row + ARM + (at % 3)] - back) / turnLength;
    });
  }

  lengthOf(contact: number): number {
    return this.network.contacts[CONTACT_SIZE * contact + LENGTH];
  }

  areaOf(contact: number): number {
    return this.network.contacts[CONTACT_SIZE * contact + AREA];
  }

  /** With `isDiagonal` it has the particles' own blocks only. */
  createMatrix(isDiagonal: boolean): BlockMatrix {
    const { particles, contactEnds } = this.network;
    const pairs = { start: range(this.count + 1).map((contact) => 2 * contact), nodes: contactEnds };
    return BlockMatrix.coupling(6, particles, isDiagonal ? [] : [pairs]);
  }

  writeStrains(u: Float64Array, out: Float64Array, chosen = this.all): void {
    const { contactEnds } = this.network;
    const { arms } = this;
    for (let index = 0; index < chosen.length; index++) {
      const contact = chosen[index];
      const a = 6 * contactEnds[2 * contact];
      const b = 6 * contactEnds[2 * contact + 1];
      const c = 6 * contact;
      const inverse = 1 / this.lengthOf(contact);
      out[3 * contact] =
        inverse *
        (u[b] -
          u[a] +
          u[b + 4] * arms[c + 5] -
          u[b + 5] * arms[c + 4] -
          u[a + 4] * arms[c + 2] +
          u[a + 5] * arms[c + 1]);
      out[3 * contact + 1] =
        inverse *
        (u[b + 1] -
          u[a + 1] +
          u[b + 5] * arms[c + 3] -
          u[b + 3] * arms[c + 5] -
          u[a + 5] * arms[c] +
          u[a + 3] * arms[c + 2]);
      out[3 * contact + 2] =
        inverse *
        (u[b + 2] -
          u[a + 2] +
          u[b + 3] * arms[c + 4] -
          u[b + 4] * arms[c + 3] -
          u[a + 3] * arms[c + 1] +
          u[a + 4] * arms[c]);
    }
  }

  addForces(tractions: Float64Array, force: Float64Array, chosen = this.all): void {
    const { contactEnds } = this.network;
    const { arms } = this;
    for (let index = 0; index < chosen.length; index++) {
      const contact = chosen[index];
      const a = 6 * contactEnds[2 * contact];
      const b = 6 * contactEnds[2 * contact + 1];
      const c = 6 * contact;
      const area = this.areaOf(contact);
      const x = area * tractions[3 * contact];
      const y = area * tractions[3 * contact + 1];
      const z = area * tractions[3 * contact + 2];
      force[a] -= x;
      force[a + 1] -= y;
      force[a + 2] -= z;
      force[a + 3] -= arms[c + 1] * z - arms[c + 2] * y;
      force[a + 4] -= arms[c + 2] * x - arms[c] * z;
      force[a + 5] -= arms[c] * y - arms[c + 1] * x;
      force[b] += x;
      force[b + 1] += y;
      force[b + 2] += z;
      force[b + 3] += arms[c + 4] * z - arms[c + 5] * y;
      force[b + 4] += arms[c + 5] * x - arms[c + 3] * z;
      force[b + 5] += arms[c + 3] * y - arms[c + 4] * x;
    }
  }

  normalPart(vectors: Float64Array, contact: number): number {
    const { contacts } = this.network;
    const row = CONTACT_SIZE * contact;
    return (
      contacts[row] * vectors[3 * contact] +
      contacts[row + 1] * vectors[3 * contact + 1] +
      contacts[row + 2] * vectors[3 * contact + 2]
    );
  }

  shearPart(vectors: Float64Array, contact: number, normal: number): number {
    const squared = vectors[3 * contact] ** 2 + vectors[3 * contact + 1] ** 2 + vectors[3 * contact + 2] ** 2;
    return Math.sqrt(Math.max(0, squared - normal * normal));
  }

  /** Adds the stiffness of a contact that has this modulus along its normal, and `alpha` times it across. */
  addSprings(matrix: BlockMatrix, contact: number, modulus: number, alpha: number): void {
    const { contacts, contactEnds, particles } = this.network;
    const { arms } = this;
    const { values } = matrix;
    const isDiagonal = matrix.columns.length === particles;
    const row = CONTACT_SIZE * contact;
    const stiffness = (modulus * this.areaOf(contact)) / this.lengthOf(contact);
    // Rows 0 to 2 are the jump for each of the twelve unknowns, and row 3 is its normal part.
    for (let end = 0, sign = -1; end < 2; end++, sign = 1) {
      for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
        jumps[12 * i + 6 * end + i] = sign;
        jumps[12 * i + 6 * end + 3 + j] = sign * arms[6 * contact + 3 * end + k];
        jumps[12 * i + 6 * end + 3 + k] = -sign * arms[6 * contact + 3 * end + j];
      }
    }
    for (let i = 0; i < 12; i++)
      jumps[36 + i] = contacts[row] * jumps[i] + contacts[row + 1] * jumps[12 + i] + contacts[row + 2] * jumps[24 + i];
    for (let i = 0; i < 12; i++) {
      const x = stiffness * alpha * jumps[i];
      const y = stiffness * alpha * jumps[12 + i];
      const z = stiffness * alpha * jumps[24 + i];
      const normal = stiffness * (1 - alpha) * jumps[36 + i];
      for (let j = isDiagonal && i >= 6 ? 6 : 0; j <= i; j++)
        dense[12 * i + j] = dense[12 * j + i] =
          x * jumps[j] + y * jumps[12 + j] + z * jumps[24 + j] + normal * jumps[36 + j];
    }
    if (!isDiagonal) matrix.addClique(contactEnds, 2 * contact, 2, dense);
    for (let end = 0; isDiagonal && end < 2; end++) {
      for (let i = 0, to = 36 * contactEnds[2 * contact + end]; i < 6; i++)
        for (let from = 78 * end + 12 * i, last = from + 6; from < last; from++) values[to++] += dense[from];
    }
  }
}
