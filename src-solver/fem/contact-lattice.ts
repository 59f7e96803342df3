/**
 * Rigid particles that meet at the contacts of a network (Eliáš and Cusatis 2022, Eqs. 2–4). A particle has three
 * displacements and three rotations. Strains and tractions are vectors along x, y and z, three numbers for each contact.
 */
import { BlockMatrix } from '../linear/block-matrix';
import {
  DAMAGE,
  HISTORY_SIZE,
  LARGEST_NORMAL,
  LARGEST_SHEAR,
  LAST_EQUIVALENT,
  type ContactDamage,
} from '../materials/contact-damage';
import { range } from '../math/vectors';
import { AREA, ARM, CONTACT_SIZE, LENGTH, type Network } from '../mesh/network/network';

/** The step of the differences that give the slopes of damage, as a share of the strain. */
const NUDGE = 1e-7;

export class ContactLattice {
  readonly count: number;
  readonly all: Int32Array;
  /** The network's, with the arms from both particles divided by the length that scales the rotations. */
  private readonly arms: Float64Array;
  /** Of the trial state. */
  readonly strains: Float64Array;
  /** The derivative of each contact's damage by its strain, as of the last `linearise`. */
  readonly slopes: Float64Array;
  /** The share of each slope that leaves its contact stable. Iterations short of Newton's keep no more, or they diverge. */
  private readonly stableShares: Float64Array;
  /** The histories; their owner may point these at others. */
  committed: Float64Array;
  trial: Float64Array;

  /** The unknowns of rotation are angles times `turnLength`. */
  constructor(
    readonly network: Network,
    readonly laws: ContactDamage[],
    readonly lawOf: Int32Array = new Int32Array(network.contactEnds.length / 2),
    turnLength = 1,
  ) {
    const { contacts } = network;
    this.count = network.contactEnds.length / 2;
    this.all = range(this.count);
    this.arms = new Float64Array(6 * this.count).map((_, at) => {
      const row = CONTACT_SIZE * Math.floor(at / 6);
      const back = at % 6 < 3 ? 0 : contacts[row + LENGTH] * contacts[row + (at % 3)];
      return (contacts[row + ARM + (at % 3)] - back) / turnLength;
    });
    [this.strains, this.slopes] = [0, 1].map(() => new Float64Array(3 * this.count));
    this.stableShares = new Float64Array(this.count);
    [this.committed, this.trial] = [0, 1].map(() => new Float64Array(HISTORY_SIZE * this.count));
  }

  /** With `isDiagonal` it has the particles' own blocks only. */
  createMatrix(isDiagonal: boolean): BlockMatrix {
    const { particles, contactEnds } = this.network;
    const pairs = { start: range(this.count + 1).map((contact) => 2 * contact), nodes: contactEnds };
    return BlockMatrix.coupling(6, particles, isDiagonal ? [] : [pairs]);
  }

  writeStrains(u: Float64Array, out: Float64Array, chosen = this.all): void {
    const { contacts, contactEnds } = this.network;
    const { arms } = this;
    for (let index = 0; index < chosen.length; index++) {
      const contact = chosen[index];
      const a = 6 * contactEnds[2 * contact];
      const b = 6 * contactEnds[2 * contact + 1];
      const c = 6 * contact;
      const inverse = 1 / contacts[CONTACT_SIZE * contact + LENGTH];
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
    const { contacts, contactEnds } = this.network;
    const { arms } = this;
    for (let index = 0; index < chosen.length; index++) {
      const contact = chosen[index];
      const a = 6 * contactEnds[2 * contact];
      const b = 6 * contactEnds[2 * contact + 1];
      const c = 6 * contact;
      const area = contacts[CONTACT_SIZE * contact + AREA];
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

  /** Sets the trial history from the committed one and `strains`. */
  updateDamage(): void {
    const { strains, committed, trial, laws, lawOf } = this;
    const { contacts } = this.network;
    for (let contact = 0, at = 0; contact < this.count; contact++, at += HISTORY_SIZE) {
      const law = laws[lawOf[contact]];
      const normal = this.normalPart(strains, contact);
      const shear = this.shearPart(strains, contact, normal);
      const length = contacts[CONTACT_SIZE * contact + LENGTH];
      const demand = law.demand(normal, shear, committed[at + LARGEST_NORMAL], committed[at + LARGEST_SHEAR], length);
      trial[at + DAMAGE] = Math.max(committed[at + DAMAGE], demand);
      trial[at + LARGEST_NORMAL] = Math.max(committed[at + LARGEST_NORMAL], normal);
      trial[at + LARGEST_SHEAR] = Math.max(committed[at + LARGEST_SHEAR], shear);
      trial[at + LAST_EQUIVALENT] = Math.sqrt(normal * normal + law.alpha * shear * shear);
    }
  }

  isLoading(contact: number): boolean {
    return this.trial[HISTORY_SIZE * contact + DAMAGE] > this.committed[HISTORY_SIZE * contact + DAMAGE];
  }

  damageOf(contact: number): number {
    return this.trial[HISTORY_SIZE * contact + DAMAGE];
  }

  linearise(): void {
    const { strains, slopes, committed, laws, lawOf } = this;
    const { contacts } = this.network;
    slopes.fill(0);
    for (let contact = 0, at = 0; contact < this.count; contact++, at += HISTORY_SIZE) {
      if (!this.isLoading(contact)) continue;
      const law = laws[lawOf[contact]];
      const row = CONTACT_SIZE * contact;
      const normal = this.normalPart(strains, contact);
      const shear = this.shearPart(strains, contact, normal);
      const step = NUDGE * (Math.abs(normal) + shear);
      const [opened, slid, length] = [
        committed[at + LARGEST_NORMAL],
        committed[at + LARGEST_SHEAR],
        contacts[row + LENGTH],
      ];
      const slopeTo = (demand: number): number => (demand < 0 ? 0 : (demand - this.damageOf(contact)) / step);
      const byNormal = slopeTo(law.demand(normal + step, shear, opened, slid, length));
      const byShear = shear > step ? slopeTo(law.demand(normal, shear + step, opened, slid, length)) / shear : 0;
      for (let axis = 0; axis < 3; axis++)
        slopes[3 * contact + axis] =
          (byNormal - byShear * normal) * contacts[row + axis] + byShear * strains[3 * contact + axis];
      const steepness =
        Math.sqrt(byNormal ** 2 + (byShear * shear) ** 2 / law.alpha) * this.trial[at + LAST_EQUIVALENT];
      this.stableShares[contact] = Math.min(1, (1 - this.damageOf(contact)) / steepness);
    }
  }

  private shareOf(softening: number, contact: number): number {
    return softening < 1 ? softening * this.stableShares[contact] : 1;
  }

  /**
   * Writes the tractions that go with some strains, at the trial damage; `out` may be `changes`. With `softening` they
   * are changes from the trial state, along that share of the tangent's softening. The stiffness of the integrities in
   * `less` is left out.
   */
  writeTractions(
    changes: Float64Array,
    out: Float64Array,
    softening = 0,
    chosen = this.all,
    less?: Float64Array,
  ): void {
    const { strains, slopes, trial, laws, lawOf } = this;
    const { contacts } = this.network;
    for (let index = 0; index < chosen.length; index++) {
      const contact = chosen[index];
      const at = 3 * contact;
      const row = CONTACT_SIZE * contact;
      const { modulus, alpha } = laws[lawOf[contact]];
      const kept = 1 - trial[HISTORY_SIZE * contact + DAMAGE] - (less ? less[contact] : 0);
      const lost =
        this.shareOf(softening, contact) *
        (slopes[at] * changes[at] + slopes[at + 1] * changes[at + 1] + slopes[at + 2] * changes[at + 2]);
      const x = kept * changes[at] - lost * strains[at];
      const y = kept * changes[at + 1] - lost * strains[at + 1];
      const z = kept * changes[at + 2] - lost * strains[at + 2];
      const extra = (1 - alpha) * (contacts[row] * x + contacts[row + 1] * y + contacts[row + 2] * z);
      out[at] = modulus * (alpha * x + extra * contacts[row]);
      out[at + 1] = modulus * (alpha * y + extra * contacts[row + 1]);
      out[at + 2] = modulus * (alpha * z + extra * contacts[row + 2]);
    }
  }

  /** δN: the length times the normal strain that is not elastic. */
  openingOf(contact: number): number {
    const damage = this.damageOf(contact);
    const length = this.network.contacts[CONTACT_SIZE * contact + LENGTH];
    return damage > 0 ? length * damage * Math.max(0, this.normalPart(this.strains, contact)) : 0;
  }

  /** The change of δN with these changes of strain. */
  openingChange(contact: number, changes: Float64Array, softening: number): number {
    const { slopes } = this;
    const damage = this.damageOf(contact);
    const normal = damage > 0 ? this.normalPart(this.strains, contact) : 0;
    if (normal <= 0) return 0;
    const at = 3 * contact;
    const growth = slopes[at] * changes[at] + slopes[at + 1] * changes[at + 1] + slopes[at + 2] * changes[at + 2];
    const length = this.network.contacts[CONTACT_SIZE * contact + LENGTH];
    return length * (damage * this.normalPart(changes, contact) + this.shareOf(softening, contact) * growth * normal);
  }

  /** Sets the matrix to the secant of these integrities, 1 − d. */
  assemble(matrix: BlockMatrix, integrities: Float64Array): void {
    const { contacts, contactEnds, particles } = this.network;
    const { arms } = this;
    const { values } = matrix;
    const isDiagonal = matrix.columns.length === particles;
    values.fill(0);
    for (let contact = 0; contact < this.count; contact++) {
      const row = CONTACT_SIZE * contact;
      const { modulus, alpha } = this.laws[this.lawOf[contact]];
      const stiffness = (integrities[contact] * modulus * contacts[row + AREA]) / contacts[row + LENGTH];
      // Rows 0 to 2 are the jump for each of the twelve unknowns, and row 3 is its normal part.
      for (let end = 0, sign = -1; end < 2; end++, sign = 1) {
        for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
          jumps[12 * i + 6 * end + i] = sign;
          jumps[12 * i + 6 * end + 3 + j] = sign * arms[6 * contact + 3 * end + k];
          jumps[12 * i + 6 * end + 3 + k] = -sign * arms[6 * contact + 3 * end + j];
        }
      }
      for (let i = 0; i < 12; i++)
        jumps[36 + i] =
          contacts[row] * jumps[i] + contacts[row + 1] * jumps[12 + i] + contacts[row + 2] * jumps[24 + i];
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

  /** Of the trial state, and what it has dissipated since the committed one. */
  energies(): { elastic: number; dissipated: number } {
    const { committed, trial } = this;
    const { contacts } = this.network;
    let [elastic, dissipated] = [0, 0];
    for (let contact = 0, at = 0; contact < this.count; contact++, at += HISTORY_SIZE) {
      const volume = contacts[CONTACT_SIZE * contact + LENGTH] * contacts[CONTACT_SIZE * contact + AREA];
      const strain = trial[at + LAST_EQUIVALENT];
      const law = this.laws[this.lawOf[contact]];
      elastic += (volume * law.modulus * strain * strain * (1 - trial[at + DAMAGE])) / 2;
      if (!this.isLoading(contact)) continue;
      const normal = this.normalPart(this.strains, contact);
      const shear = this.shearPart(this.strains, contact, normal);
      const length = contacts[CONTACT_SIZE * contact + LENGTH];
      dissipated += volume * law.dissipation(normal, shear, committed.subarray(at, at + HISTORY_SIZE), length);
    }
    return { elastic, dissipated };
  }
}

const [jumps, dense] = [new Float64Array(48), new Float64Array(144)];
