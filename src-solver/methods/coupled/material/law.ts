/** The damage of a contact between two particles (Eliáš and Cusatis 2022, Eqs. 51–57). Tension is positive. */
import { bisect } from '../../../math/bracketed-root';
import type { FacetLaw } from '../../../materials/facet-law';
import type { SaturatedMaterial } from './parameters';

/** The places in a contact's history: its damage, its largest opening and shear strains, and its last equivalent strain. */
export const [DAMAGE, LARGEST_NORMAL, LARGEST_SHEAR, LAST_EQUIVALENT, HISTORY_SIZE] = [0, 1, 2, 3, 4];
/** A broken contact keeps a millionth of its stiffness, so that a loose particle stays in place. */
const MOST_DAMAGE = 1 - 1e-6;
const CRUSHING_RATIO = 16;
const HARDENING = 0.26;
/** Dissipation is summed over parts in which the strain grows by this factor. */
const PART_GROWTH = 1.3;

export class ContactDamage implements FacetLaw {
  readonly historySize = HISTORY_SIZE;
  readonly modulus: number;
  readonly alpha: number;
  /** Infinite for a material that does not crack. */
  readonly strength: number;
  private readonly energy: number;
  /** ω0, the direction of straining below which a contact hardens. */
  readonly turningAngle: number;

  constructor({
    normalModulus,
    shearCoupling,
    cracking,
  }: Pick<SaturatedMaterial, 'normalModulus' | 'shearCoupling' | 'cracking'>) {
    this.modulus = normalModulus;
    this.alpha = shearCoupling;
    this.strength = cracking?.tensileStrength ?? Infinity;
    this.energy = cracking?.fractureEnergy ?? Infinity;
    const crushes = (angle: number): boolean =>
      this.crackingRatio(Math.sin(angle), Math.cos(angle)) > this.crushingRatio(Math.sin(angle), Math.cos(angle));
    this.turningAngle = bisect(crushes, -Math.atan(5 * Math.sqrt(shearCoupling)), 0, 60)[1];
  }

  update(history: Float64Array, strain: Float64Array, _: number, length: number): void {
    const normal = strain[0];
    const shear = strain[2] === 0 ? Math.abs(strain[1]) : Math.hypot(strain[1], strain[2]);
    const demand = this.demand(normal, shear, history[LARGEST_NORMAL], history[LARGEST_SHEAR], length);
    history[DAMAGE] = Math.max(history[DAMAGE], demand);
    history[LARGEST_NORMAL] = Math.max(history[LARGEST_NORMAL], normal);
    history[LARGEST_SHEAR] = Math.max(history[LARGEST_SHEAR], shear);
    history[LAST_EQUIVALENT] = Math.sqrt(normal * normal + this.alpha * shear * shear);
  }

  writeStress(history: Float64Array, strain: Float64Array, out: Float64Array): void {
    for (let i = 0; i < 3; i++) out[i] = (1 - history[DAMAGE]) * this.modulus * (i ? this.alpha : 1) * strain[i];
  }

  /** Eq. 53's second branch over ft, in a form that is never 0/0. */
  private crackingRatio(sine: number, cosine: number): number {
    return 9 / (4.52 * sine + Math.sqrt(20.0704 * sine * sine + 9 * this.alpha * cosine * cosine));
  }

  private crushingRatio(sine: number, cosine: number): number {
    return CRUSHING_RATIO / Math.sqrt(sine * sine + this.alpha * cosine * cosine);
  }

  /** A longer contact would snap back, or soften faster in shear than in tension. */
  get longestContact(): number {
    if (this.strength === Infinity) return Infinity;
    const fraction = Math.min(2, (14 * this.alpha) / (9 * (1 - this.alpha)));
    return (fraction * this.modulus * this.energy) / this.strength ** 2;
  }

  /** Kt of Eq. 56. */
  tensileSlope(length: number): number {
    const stored = this.strength ** 2 * length;
    return (2 * this.modulus * stored) / (2 * this.modulus * this.energy - stored);
  }

  /** Ks of Eq. 56. */
  shearSlope(length: number): number {
    const stored = this.strength ** 2 * length;
    return (18 * this.alpha * this.modulus * stored) / (32 * this.alpha * this.modulus * this.energy - 9 * stored);
  }

  /** nt of Eq. 57. */
  exponent(length: number): number {
    const tensile = this.tensileSlope(length);
    return Math.log(tensile / (tensile - this.shearSlope(length))) / Math.log(1 - (2 * this.turningAngle) / Math.PI);
  }

  /** The damage that these strains call for, after the largest strains given. It is negative within the elastic limit. */
  demand(normal: number, shear: number, largestNormal: number, largestShear: number, length: number): number {
    const { modulus, alpha, turningAngle } = this;
    const equivalent = Math.sqrt(normal * normal + alpha * shear * shear);
    const opening = Math.max(normal, largestNormal);
    const sliding = Math.max(shear, largestShear);
    const largest = Math.sqrt(opening * opening + alpha * sliding * sliding);
    // No direction is weaker than tension.
    if (equivalent === 0 || modulus * Math.max(equivalent, largest) <= this.strength) return -1;

    const sine = normal / equivalent;
    const cosine = (Math.sqrt(alpha) * shear) / equivalent;
    const cracking = this.crackingRatio(sine, cosine);
    const crushing = this.crushingRatio(sine, cosine);
    const isCrushing = !(cracking > 0 && cracking <= crushing);
    const limit = this.strength * (isCrushing ? crushing : cracking);
    if (modulus * Math.max(equivalent, largest) <= limit) return -1;

    const angle = Math.atan2(sine, cosine);
    const fraction = Math.max(0, Math.min(1, angle / turningAngle));
    const excess = Math.max(0, fraction * equivalent + (1 - fraction) * largest - limit / modulus);
    const slope = isCrushing
      ? HARDENING * modulus * (1 - ((angle + Math.PI / 2) / (turningAngle + Math.PI / 2)) ** 2)
      : this.tensileSlope(length) *
        (((angle - Math.PI / 2) / (turningAngle - Math.PI / 2)) ** this.exponent(length) - 1);
    return Math.min(MOST_DAMAGE, 1 - (limit * Math.exp((slope * excess) / limit)) / (modulus * equivalent));
  }

  /** Per volume, on the way from a history to these strains. A contact that snaps breaks long before it gets there. */
  dissipation(normal: number, shear: number, history: Float64Array, length: number): number {
    const end = Math.sqrt(normal * normal + this.alpha * shear * shear);
    let strain = Math.min(end, Math.max(history[LAST_EQUIVALENT], this.strength / this.modulus));
    let damage = history[DAMAGE];
    let sum = 0;
    do {
      const next = Math.min(end, PART_GROWTH * strain);
      const fraction = next / end;
      const demand = this.demand(
        fraction * normal,
        fraction * shear,
        history[LARGEST_NORMAL],
        history[LARGEST_SHEAR],
        length,
      );
      sum += (this.modulus * strain * next * Math.max(0, demand - damage)) / 2;
      strain = next;
      damage = Math.max(damage, demand);
    } while (strain < end && damage < MOST_DAMAGE);
    return sum;
  }
}
