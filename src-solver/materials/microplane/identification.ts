/** From a strength and a fracture energy to the microplane law's e0 and ef (Eckardt 3.5.3). */
import { convertUnits, type UnitSystem } from '../../schema/units';
import type { Elasticity } from '../elasticity';
import { MICROPLANES, relativeCompliance } from './microplanes';
import type { MicroplaneMaterial } from './parameters';

export interface MicroplaneStrains {
  /** e0 and ef */
  elasticLimit: number;
  failureStrain: number;
}

/** Under strong triaxial tension 3.123 would divide by zero. */
export const LEAST_CONFINEMENT = 0.5;

/** The curve of a point in uniaxial tension along x: strains in units of e0, and stresses in units of E e0. */
export function pullPoint(
  elasticity: Elasticity,
  sensitivity: number,
  ductility: number,
): { strains: number[]; stresses: number[] } {
  const { dimension, lambda, shearModulus, youngsModulus, poissonRatio, thicknessStrain } = elasticity;
  const { weights, dyads } = MICROPLANES[dimension];
  const contraction = lambda / ((dimension - 1) * lambda + 2 * shearModulus);
  const modulus = (lambda + 2 * shearModulus - (dimension - 1) * lambda * contraction) / youngsModulus;
  const traceFraction = dimension === 2 && thicknessStrain === 0 ? 1 + poissonRatio : 1;
  const largest = weights.map(() => 0);
  const [strains, stresses] = [[0], [0]];
  let stress = 0;
  let lateralFraction = contraction;
  for (let strain = 0.5; strain < 20 * ductility; strain *= strain < 4 ? 1.01 : 1.04) {
    const reached = [...largest];
    for (let iteration = 0; iteration < 3; iteration++) {
      const confinement = Math.max(LEAST_CONFINEMENT, 1 - sensitivity * traceFraction * stress);
      let [along, across] = [0, 0];
      dyads.forEach(([xx, yy], plane) => {
        largest[plane] = Math.max(reached[plane], (strain * (xx - lateralFraction * (1 - xx))) / confinement);
        const compliance = weights[plane] * relativeCompliance(largest[plane], ductility);
        along += compliance * xx;
        across += compliance * yy;
      });
      stress = (modulus * strain) / along ** 2;
      lateralFraction = (contraction * across) / along;
    }
    strains.push(strain);
    stresses.push(stress);
    if (strain > 2 && stress < 1e-5) break;
  }
  return { strains, stresses };
}

/** ef / e0 from 2, where a point is about to snap back by itself, in equal ratios. */
const ductilityAt = (row: number): number => 2 * 1.4 ** row;
const ROWS = 40;

/**
 * Inverts a point's uniaxial curve. Its strength over E e0, and g E / ft², depend on ef / e0 alone,
 * so one table serves every strength and every band width.
 */
export class PointIdentification {
  private static readonly known = new Map<string, PointIdentification>();
  private readonly rows: { strength: number; toughness: number }[] = [];

  private constructor(
    private readonly elasticity: Elasticity,
    private readonly sensitivity: number,
  ) {}

  static of(elasticity: Elasticity, sensitivity: number): PointIdentification {
    const key = [elasticity.dimension, elasticity.poissonRatio, elasticity.thicknessStrain, sensitivity].join();
    if (!this.known.has(key)) this.known.set(key, new PointIdentification(elasticity, sensitivity));
    return this.known.get(key) as PointIdentification;
  }

  row(index: number): { strength: number; toughness: number } {
    if (this.rows[index]) return this.rows[index];
    const { strains, stresses } = pullPoint(this.elasticity, this.sensitivity, ductilityAt(index));
    const strength = Math.max(...stresses);
    const area = strains.reduce(
      (sum, strain, at) => (at > 0 ? sum + ((strain - strains[at - 1]) * (stresses[at] + stresses[at - 1])) / 2 : 0),
      0,
    );
    return (this.rows[index] = { strength, toughness: area / strength ** 2 });
  }

  /** For the peak strain ft / E and the toughness g E / ft². */
  identify(peakStrain: number, toughness: number): MicroplaneStrains {
    let [low, high] = [0, ROWS];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.row(middle).toughness < toughness) low = middle;
      else high = middle;
    }
    const [below, above] = [this.row(low), this.row(high)];
    const fraction = Math.max(0, Math.log(toughness / below.toughness) / Math.log(above.toughness / below.toughness));
    const elasticLimit = peakStrain / (below.strength + Math.min(1, fraction) * (above.strength - below.strength));
    return { elasticLimit, failureStrain: elasticLimit * ductilityAt(low + fraction) };
  }
}

/** The thesis's fit, 3.130 and 3.131, in N and mm: the strength, and Gf / R. */
export function regressionOf(
  modulus: number,
  { elasticLimit: e0, failureStrain: ef }: MicroplaneStrains,
): [number, number] {
  return [
    modulus * (1.2851 * e0 - 8.7923e-5 * ef + 4.8581 * e0 * ef + 4.6375e-6),
    -22.425 * e0 + (39.053 - 2441.9 * ef) / modulus + 3.0708 * modulus * e0 * ef,
  ];
}

/** Solves that fit for e0 and ef; undefined if it has no solution with 0 < e0 < ef. Each equation is linear in either. */
export function invertRegression(
  modulus: number,
  strength: number,
  energyPerRadius: number,
): MicroplaneStrains | undefined {
  const strainsAt = (failureStrain: number): MicroplaneStrains => {
    const [atZero, atOne] = [0, 1].map((elasticLimit) => regressionOf(modulus, { elasticLimit, failureStrain })[0]);
    return { elasticLimit: (strength - atZero) / (atOne - atZero), failureStrain };
  };
  const excessAt = (failureStrain: number): number =>
    regressionOf(modulus, strainsAt(failureStrain))[1] - energyPerRadius;
  let [low, high] = [strength / modulus, 1];
  if (!(excessAt(low) < 0 && excessAt(high) > 0)) return undefined;
  while (high - low > 1e-12 * high) {
    if (excessAt((low + high) / 2) < 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return strainsAt(low).elasticLimit > 0 ? strainsAt(low) : undefined;
}

/** For a nonlocal material in any units. The regression itself is in N and mm. */
export function strainsByRegression(
  material: MicroplaneMaterial,
  radius: number,
  units: UnitSystem,
): MicroplaneStrains | undefined {
  const [modulus, strength, energyPerRadius] = [
    material.youngsModulus,
    material.tensileStrength,
    material.softening.fractureEnergy / radius,
  ].map((value) => convertUnits(value, 'stress', units, 'N-mm'));
  return invertRegression(modulus, strength, energyPerRadius);
}
