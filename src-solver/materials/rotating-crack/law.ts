import { voigtSize } from '../../math/tensors';
import type { Space } from '../../schema/sections/geometry';
import { PrincipalFrame, SHEAR_PAIRS, type AnisotropicLaw, type LawPoint } from '../anisotropic-law';
import { Elasticity } from '../elasticity';
import { EquivalentStrain } from '../equivalent-strain';
import { CURVE, Softening } from '../softening';
import type { RotatingCrackMaterial } from './parameters';

const LEAST_INTEGRITY = 1e-9;
/** Coaxiality can ask for a negative shear modulus. Until the step ends and the point switches, it keeps this fraction. */
const LEAST_SHEAR = 1e-4;

/**
 * A point's history. For each crack its largest strain and its direction. After the switch to scalar damage,
 * which `startKappa` shows: the uniaxial strain that matched the widest crack then, its ratio to the equivalent
 * strain then, the largest such strain since, and the secant that was frozen.
 */
const AT = { largest: 0, directions: 3, startKappa: 12, ratio: 13, kappa: 14, secant: 15 } as const;

const ORDERS = { 2: ['01', '10'], 3: ['012', '021', '102', '120', '201', '210'] };

/** Up to three cracks that turn with the principal strains, and then scalar damage (Eckardt 3.66–3.98). */
export class RotatingCrack implements AnisotropicLaw {
  readonly elasticity: Elasticity;
  readonly historySize: number;
  readonly driverScale: number;
  readonly widestBand: number;
  private readonly frame: PrincipalFrame;
  private readonly rankine: EquivalentStrain;
  private readonly uniaxial: Softening;
  private readonly orders: number[][];
  private readonly isLinear: boolean;
  /** For each principal direction: the largest crack strain before, the crack strain now, and the stress. */
  private readonly largest = new Float64Array(3);
  private readonly cracks = new Float64Array(3);
  private readonly stresses = new Float64Array(3);
  /** The derivative that the last call of `crackStrain` left. */
  private slope = 0;

  constructor(
    private readonly parameters: RotatingCrackMaterial,
    space: Space['type'],
  ) {
    const { youngsModulus, poissonRatio, tensileStrength, softening } = parameters;
    this.elasticity = new Elasticity(youngsModulus, poissonRatio, space);
    const { dimension, shearModulus } = this.elasticity;
    this.isLinear = softening.type === 'linear';
    this.historySize = AT.secant + voigtSize(dimension) ** 2;
    this.driverScale = tensileStrength / youngsModulus;
    this.widestBand = (Math.min(youngsModulus, 2 * shearModulus) * this.ductility(1)) / tensileStrength;
    this.frame = new PrincipalFrame(dimension);
    this.rankine = new EquivalentStrain({ type: 'rankine', rounding: 0 }, this.elasticity, this.driverScale);
    this.uniaxial = new Softening(
      this.isLinear ? CURVE.linear : CURVE.exponentialInCrackStrain,
      this.driverScale,
      LEAST_INTEGRITY,
    );
    this.orders = ORDERS[dimension].map((order) => Array.from(order, Number));
  }

  /** γ = g / ft, which is exact where 3.71 loses ft² / 2E. */
  private ductility(width: number): number {
    const { softening, tensileStrength } = this.parameters;
    return ((this.isLinear ? 2 : 1) * softening.fractureEnergy) / (width * tensileStrength);
  }

  /** Eckardt 3.69 */
  private carried(crack: number, ductility: number): number {
    const fraction = this.isLinear ? Math.max(0, 1 - crack / ductility) : Math.exp(-crack / ductility);
    return fraction * this.parameters.tensileStrength;
  }

  /** The strain of a crack that would carry `closedStress` if it stayed shut. */
  private crackStrain(closedStress: number, largest: number, ductility: number): number {
    const stiffness = 2 * this.elasticity.shearModulus;
    const carried = this.carried(largest, ductility);
    this.slope = 0;
    if (closedStress <= (largest > 0 ? 0 : carried)) return 0;
    if (closedStress <= carried + stiffness * largest) {
      this.slope = largest / (carried + stiffness * largest);
      return this.slope * closedStress;
    }
    // The equation is convex, so Newton's method falls to the root from a crack that carries nothing.
    let crack = closedStress / stiffness;
    for (let iteration = 0; iteration < 60; iteration++) {
      const stress = this.carried(crack, ductility);
      const fall = (this.isLinear && stress > 0 ? this.parameters.tensileStrength : stress) / ductility;
      this.slope = 1 / (stiffness - fall);
      const step = (stress + stiffness * crack - closedStress) * this.slope;
      crack -= step;
      if (Math.abs(step) <= 1e-15 * (crack + this.driverScale)) break;
    }
    return crack;
  }

  /** Eckardt 3.76. The cracks interact only through λ tr εᵉ, and one monotone equation for that replaces the loop over their statuses. */
  private solveCracks(ductility: number): void {
    const { dimension, lambda, shearModulus } = this.elasticity;
    const { values } = this.frame;
    let [pressure, low, high] = [0, -Infinity, Infinity];
    for (let iteration = 0; iteration < 100; iteration++) {
      let [excess, rate] = [pressure, 1];
      for (let i = 0; i < dimension; i++) {
        const closedStress = pressure + 2 * shearModulus * values[i];
        this.cracks[i] = this.crackStrain(closedStress, this.largest[i], ductility);
        this.stresses[i] = closedStress - 2 * shearModulus * this.cracks[i];
        excess -= lambda * (values[i] - this.cracks[i]);
        rate += lambda * this.slope;
      }
      if (Math.abs(excess) <= 1e-14 * shearModulus * (this.driverScale + Math.abs(values[0]))) break;
      if (excess > 0) high = pressure;
      else low = pressure;
      pressure -= excess / rate;
      if (!(pressure > low && pressure < high)) pressure = (low + high) / 2;
    }
  }

  /** Gives each principal direction the history of the crack that lies nearest to it. */
  private matchCracks({ committed, at }: LawPoint): void {
    const { directions } = this.frame;
    let best = -1;
    for (const order of this.orders) {
      let likeness = 0;
      for (let i = 0; i < order.length; i++) {
        let cosine = 0;
        for (let k = 0; k < 3; k++) cosine += directions[3 * i + k] * committed[at + AT.directions + 3 * order[i] + k];
        likeness += cosine * cosine * committed[at + AT.largest + order[i]];
      }
      if (likeness <= best) continue;
      best = likeness;
      for (let i = 0; i < order.length; i++) this.largest[i] = committed[at + AT.largest + order[i]];
    }
  }

  private hasCracked(history: Float64Array, at: number): boolean {
    return history[at] + history[at + 1] + history[at + 2] > 0;
  }

  writeDriver(strain: Float64Array, point: LawPoint, out: Float64Array): boolean {
    out.set(strain);
    return this.hasCracked(point.committed, point.at) || this.rankine.value(strain, 0) > this.driverScale;
  }

  writeSecant(driver: Float64Array, point: LawPoint, out: Float64Array): boolean {
    const { committed, trial, at } = point;
    if (committed[at + AT.startKappa] > 0) return this.writeScalarDamage(driver, point, out);
    if (!this.hasCracked(committed, at) && this.rankine.value(driver, 0) <= this.driverScale) {
      trial.fill(0, at, at + AT.startKappa);
      return false;
    }
    const { frame } = this;
    frame.align(driver, 0.5);
    this.matchCracks(point);
    this.solveCracks(this.ductility(point.width()));
    for (let i = 0; i < this.elasticity.dimension; i++)
      trial[at + AT.largest + i] = Math.max(this.largest[i], this.cracks[i]);
    trial.set(frame.directions, at + AT.directions);
    this.setPrincipalSecant();
    frame.writeStiffness(out);
    return true;
  }

  /** Eckardt 3.83–3.88 with the unloading law: each crack is a spring in series, and Sherman–Morrison inverts the sum. */
  private setPrincipalSecant(): void {
    const { dimension, lambda, shearModulus } = this.elasticity;
    const { values, normal, shear } = this.frame;
    const { cracks, stresses } = this;
    const fractions = [1, 1, 1];
    let coupling = 1;
    for (let i = 0; i < dimension; i++) {
      if (cracks[i] > 0)
        fractions[i] = Math.max(LEAST_INTEGRITY, stresses[i] / (stresses[i] + 2 * shearModulus * cracks[i]));
      coupling += (lambda * (1 - fractions[i])) / (2 * shearModulus);
    }
    for (let i = 0; i < dimension; i++)
      for (let j = 0; j < dimension; j++)
        normal[3 * i + j] =
          (lambda * fractions[i] * fractions[j]) / coupling + (i === j ? 2 * shearModulus * fractions[i] : 0);
    SHEAR_PAIRS[dimension].forEach(([i, j], pair) => {
      const gap = values[i] - values[j];
      const modulus =
        gap > 1e-6 * this.driverScale
          ? (stresses[i] - stresses[j]) / (2 * gap)
          : (shearModulus * (fractions[i] + fractions[j])) / 2;
      shear[pair] = Math.min(
        shearModulus,
        Math.max(modulus, LEAST_SHEAR * shearModulus * Math.min(fractions[i], fractions[j])),
      );
    });
  }

  /** Eckardt 3.91–3.95, with the equivalent strain scaled so that ω starts at zero and the curve goes on as it would have. */
  private writeScalarDamage(driver: Float64Array, point: LawPoint, out: Float64Array): boolean {
    const { committed, trial, at } = point;
    const ductility = this.ductility(point.width());
    const kappa = Math.max(committed[at + AT.kappa], committed[at + AT.ratio] * this.rankine.value(driver, 0));
    const integrity =
      this.uniaxial.integrity(kappa, ductility) / this.uniaxial.integrity(committed[at + AT.startKappa], ductility);
    trial[at + AT.kappa] = kappa;
    for (let k = 0; k < out.length; k++) out[k] = integrity * committed[at + AT.secant + k];
    return true;
  }

  isGrowing({ committed, trial, at }: LawPoint): boolean {
    const total = (history: Float64Array): number =>
      history[at] + history[at + 1] + history[at + 2] + history[at + AT.kappa];
    return total(trial) > total(committed) * (1 + 1e-12);
  }

  /** The strain of a bar whose crack is as wide as this point's widest. */
  private uniaxialStrain(point: LawPoint): number {
    const { trial, at } = point;
    const widest = Math.max(trial[at], trial[at + 1], trial[at + 2]);
    return widest + this.carried(widest, this.ductility(point.width())) / this.parameters.youngsModulus;
  }

  /** Eckardt 3.96 and 3.97. A crack that is closing does not switch, or it would stay as stiff as when shut. */
  settle(driver: Float64Array, _stress: Float64Array, secant: Float64Array, point: LawPoint): void {
    const { trial, at } = point;
    if (trial[at + AT.startKappa] > 0 || !this.isGrowing(point)) return;
    const { dimension, shearModulus } = this.elasticity;
    const { switchStress, switchShear, tensileStrength } = this.parameters;
    this.writeSecant(driver, point, secant);
    const widest = Math.max(trial[at], trial[at + 1], trial[at + 2]);
    const isSpent = this.carried(widest, this.ductility(point.width())) < switchStress * tensileStrength;
    const isUnstable = SHEAR_PAIRS[dimension].some((_, pair) => this.frame.shear[pair] < switchShear * shearModulus);
    if (!(isSpent || isUnstable) || widest > Math.max(...this.cracks)) return;
    trial[at + AT.startKappa] = trial[at + AT.kappa] = this.uniaxialStrain(point);
    trial[at + AT.ratio] = trial[at + AT.kappa] / this.rankine.value(driver, 0);
    trial.set(secant, at + AT.secant);
  }

  damage(_driver: Float64Array, point: LawPoint): number {
    const { trial, at } = point;
    if (!this.hasCracked(trial, at)) return 0;
    return (
      1 - this.uniaxial.integrity(trial[at + AT.kappa] || this.uniaxialStrain(point), this.ductility(point.width()))
    );
  }
}
