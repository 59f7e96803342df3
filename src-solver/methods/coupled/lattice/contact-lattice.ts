/** The damage of the contacts between rigid particles, with its tractions, tangent and energies. */
import type { BlockMatrix } from '../../../linear/block-matrix';
import { CONTACT_SIZE, type Network } from '../../../mesh/meshers/network/network';
import {
  DAMAGE,
  HISTORY_SIZE,
  LARGEST_NORMAL,
  LARGEST_SHEAR,
  LAST_EQUIVALENT,
  type ContactDamage,
} from '../material/law';
import { ContactKinematics } from './contact-kinematics';

/** The step of the differences that give the slopes of damage, as a fraction of the strain. */
const NUDGE = 1e-7;

const history = new Float64Array(HISTORY_SIZE);
/** The law is alike in all directions of a facet, so the direction of slip serves as its first tangent. */
const strain = new Float64Array(3);

export class ContactLattice extends ContactKinematics {
  /** Of the trial state. */
  readonly strains: Float64Array;
  /** The derivative of each contact's damage by its strain, as of the last `linearise`. */
  readonly slopes: Float64Array;
  /** The fraction of each slope that leaves its contact stable. Iterations short of Newton's keep no more, or they diverge. */
  private readonly stableFractions: Float64Array;
  /** The histories; their owner may point these at others. */
  committed: Float64Array;
  trial: Float64Array;

  constructor(
    network: Network,
    readonly laws: ContactDamage[],
    readonly lawOf: Int32Array = new Int32Array(network.contactEnds.length / 2),
    turnLength = 1,
  ) {
    super(network, turnLength);
    [this.strains, this.slopes] = [0, 1].map(() => new Float64Array(3 * this.count));
    this.stableFractions = new Float64Array(this.count);
    [this.committed, this.trial] = [0, 1].map(() => new Float64Array(HISTORY_SIZE * this.count));
  }

  /** Sets the trial history from the committed one and `strains`. */
  updateDamage(): void {
    const { strains, committed, trial, laws, lawOf } = this;
    for (let contact = 0, at = 0; contact < this.count; contact++, at += HISTORY_SIZE) {
      strain[0] = this.normalPart(strains, contact);
      strain[1] = this.shearPart(strains, contact, strain[0]);
      for (let i = 0; i < HISTORY_SIZE; i++) history[i] = committed[at + i];
      laws[lawOf[contact]].update(history, strain, 0, this.lengthOf(contact));
      for (let i = 0; i < HISTORY_SIZE; i++) trial[at + i] = history[i];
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
      const opened = committed[at + LARGEST_NORMAL];
      const slid = committed[at + LARGEST_SHEAR];
      const length = this.lengthOf(contact);
      const slopeTo = (demand: number): number => (demand < 0 ? 0 : (demand - this.damageOf(contact)) / step);
      const byNormal = slopeTo(law.demand(normal + step, shear, opened, slid, length));
      const byShear = shear > step ? slopeTo(law.demand(normal, shear + step, opened, slid, length)) / shear : 0;
      for (let axis = 0; axis < 3; axis++)
        slopes[3 * contact + axis] =
          (byNormal - byShear * normal) * contacts[row + axis] + byShear * strains[3 * contact + axis];
      const steepness =
        Math.sqrt(byNormal ** 2 + (byShear * shear) ** 2 / law.alpha) * this.trial[at + LAST_EQUIVALENT];
      this.stableFractions[contact] = Math.min(1, (1 - this.damageOf(contact)) / steepness);
    }
  }

  private fractionOf(softening: number, contact: number): number {
    return softening < 1 ? softening * this.stableFractions[contact] : 1;
  }

  /**
   * Writes the tractions that go with some strains, at the trial damage; `out` may be `changes`. With `softening` they
   * are changes from the trial state, along that fraction of the tangent's softening. The stiffness of the integrities in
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
        this.fractionOf(softening, contact) *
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
    return damage > 0 ? this.lengthOf(contact) * damage * Math.max(0, this.normalPart(this.strains, contact)) : 0;
  }

  /** The change of δN with these changes of strain. */
  openingChange(contact: number, changes: Float64Array, softening: number): number {
    const { slopes } = this;
    const damage = this.damageOf(contact);
    const normal = damage > 0 ? this.normalPart(this.strains, contact) : 0;
    if (normal <= 0) return 0;
    const at = 3 * contact;
    const growth = slopes[at] * changes[at] + slopes[at + 1] * changes[at + 1] + slopes[at + 2] * changes[at + 2];
    const change = damage * this.normalPart(changes, contact) + this.fractionOf(softening, contact) * growth * normal;
    return this.lengthOf(contact) * change;
  }

  /** Sets the matrix to the secant of these integrities, 1 − d. */
  assemble(matrix: BlockMatrix, integrities: Float64Array): void {
    matrix.values.fill(0);
    for (let contact = 0; contact < this.count; contact++) {
      const { modulus, alpha } = this.laws[this.lawOf[contact]];
      this.addSprings(matrix, contact, integrities[contact] * modulus, alpha);
    }
  }

  /** Of the trial state, and what it has dissipated since the committed one. */
  energies(): { elastic: number; dissipated: number } {
    const { committed, trial } = this;
    let [elastic, dissipated] = [0, 0];
    for (let contact = 0, at = 0; contact < this.count; contact++, at += HISTORY_SIZE) {
      const length = this.lengthOf(contact);
      const volume = length * this.areaOf(contact);
      const equivalent = trial[at + LAST_EQUIVALENT];
      const law = this.laws[this.lawOf[contact]];
      elastic += (volume * law.modulus * equivalent * equivalent * (1 - trial[at + DAMAGE])) / 2;
      if (!this.isLoading(contact)) continue;
      const normal = this.normalPart(this.strains, contact);
      const shear = this.shearPart(this.strains, contact, normal);
      dissipated += volume * law.dissipation(normal, shear, committed.subarray(at, at + HISTORY_SIZE), length);
    }
    return { elastic, dissipated };
  }
}
