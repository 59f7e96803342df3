/** The project's materials and the method's settings, with all defaults worked out, as plain data. */
import { Elasticity } from '../../materials/elasticity';
import type { MaterialOf } from '../../materials/registry';
import type { ProjectCore } from '../../model/project-core';
import { usedMaterials } from './checks';
import { squaredFractionOfStrength } from './material/paraboloid';
import type { LevelSetMaterial, ParaboloidSettings } from './material/parameters';
import { respondSplit, SplitResponse, type SplitLaw } from './material/split-damage';
import type { LevelSetSettings } from './parameters';

export interface Band {
  /** lc */
  width: number;
  /** h, the size of the small elements. */
  elementSize: number;
  hasSkeleton: boolean;
  /** Whether the materials are brittle. If not, they all have a softening law. */
  isBrittle: boolean;
  /** η */
  largestDamage: number;
  /** φ★ */
  onset: number;
  /** The most that the front moves in a step. */
  advance: number;
  /** c */
  spread: number;
  /** κ */
  smoothing: number;
  transition: { from: number; to: number };
  compression: LevelSetSettings['compression'];
}

export interface BandLaw extends SplitLaw {
  youngsModulus: number;
  poissonRatio: number;
  /** λ in the plane. */
  planeLambda: number;
  tensileStrength: number;
  /** 0 unless damage starts on a paraboloid. */
  compressiveStrength: number;
  fractureEnergy: number;
  softening: LevelSetMaterial['softening'];
  /** Yc⁰ and YcG */
  initialResistance: number;
  growthResistance: number;
  /** K */
  crackStiffness: number;
  /** From a front: no zone starts within `clearance`, and within `spacing` only one that is clearly overstressed. */
  clearance: number;
  spacing: number;
  plasticity?: ParaboloidSettings;
}

const ELEMENTS_PER_WIDTH = 6;
/** In elements. */
const CLEARANCE = 0.5;
/** K lc / E, from the 80,000 N/mm³ that Mororó et al. (2022) take for 7000 MPa and 3 mm. */
const CRACK_STIFFNESS = (80000 * 3) / 7000;
/** Where no strain is tensile, a paraboloid's Yc⁰ is kept above this fraction of the uniaxial one. */
const LEAST_RESISTANCE = 0.01;

export function bandOf(project: ProjectCore, settings: LevelSetSettings, elementSize: number): Band {
  const { crack, loading, transition, bandWidth: width = ELEMENTS_PER_WIDTH * elementSize } = settings;
  const isBrittle = usedMaterials(project).every(([, { softening }]) => softening === 'brittle');
  const hasSkeleton = crack.type === 'skeleton';
  return {
    width,
    elementSize,
    hasSkeleton,
    isBrittle,
    largestDamage: hasSkeleton ? crack.largestDamage : 1,
    onset: width * (hasSkeleton ? (crack.onset ?? (isBrittle ? 0.5 : 0.3)) : 1),
    advance: elementSize * (settings.advance ?? (isBrittle ? 0.5 : 0.08)),
    spread: (loading.type === 'secant' ? loading.spread : undefined) ?? (isBrittle ? 2 : 1.1),
    smoothing: settings.smoothing,
    transition: { from: transition.from, to: transition.to ?? width * (hasSkeleton ? 2 * Math.PI + 2 : 1 / 3) },
    compression: settings.compression,
  };
}

export function lawOf(
  material: LevelSetMaterial | MaterialOf<'elastic'>,
  { space }: ProjectCore,
  { crack, nucleation }: LevelSetSettings,
  { width, largestDamage, elementSize }: Band,
): BandLaw {
  const { youngsModulus, poissonRatio: nu } = material;
  const { spatialLambda, shearModulus, lambda } = new Elasticity(youngsModulus, nu, space.type);
  const own: Partial<LevelSetMaterial> = material.type === 'elastic' ? {} : material;
  const { tensileStrength = Infinity, fractureEnergy = 0, softening = 'brittle', plasticity, interphaseAngle } = own;
  const isBrittle = softening === 'brittle';
  const tensileFraction = isBrittle && nucleation.energy === 'split' ? (1 + nu - 2 * nu ** 2) / (1 + nu) : 1;
  const initialResistance = (tensileFraction * tensileStrength ** 2) / (2 * youngsModulus);
  // A brittle crack has more than ft within about a fifth of this length from its tip.
  const overstressed = isBrittle && !plasticity ? (youngsModulus * fractureEnergy) / tensileStrength ** 2 : 0;
  const spacing = nucleation.spacing ?? Math.max(5 * width, overstressed / 3);
  const twice = ((interphaseAngle ?? 0) * Math.PI) / 90;
  return {
    lambda: spatialLambda,
    mu: shearModulus,
    isPlaneStress: space.type === 'plane-stress',
    frame: interphaseAngle === undefined ? undefined : [Math.cos(twice), Math.sin(twice)],
    youngsModulus,
    poissonRatio: nu,
    planeLambda: lambda,
    tensileStrength,
    compressiveStrength: own.compressiveStrength ?? (plasticity ? tensileStrength : 0),
    fractureEnergy,
    softening,
    initialResistance,
    growthResistance: isBrittle
      ? (own.growthResistance ?? fractureEnergy / (largestDamage * width))
      : initialResistance,
    crackStiffness:
      (crack.type === 'skeleton' ? crack.stiffness : undefined) ?? (CRACK_STIFFNESS * youngsModulus) / width,
    clearance: isBrittle || nucleation.spacing !== undefined ? spacing : CLEARANCE * elementSize,
    spacing,
    plasticity,
  };
}

/** What drives damage at a point and what resists its start, from the elastic strain. */
export class Onset {
  /** Y */
  release = 0;
  /** Yc⁰ */
  resistance = 0;
  private readonly response = new SplitResponse();

  weigh(law: BandLaw, strain: Float64Array, damage: number, beta: number): void {
    const { response } = this;
    const { stress } = response;
    this.resistance = law.initialResistance;
    if (law.softening !== 'brittle') {
      const half = (strain[0] - strain[1]) / 2;
      const major =
        (law.planeLambda + law.mu) * (strain[0] + strain[1]) +
        law.mu * Math.sqrt(4 * half * half + strain[2] * strain[2]);
      this.release = major > 0 ? (major * major) / (2 * law.youngsModulus) : 0;
      return;
    }
    respondSplit(law, strain, damage, beta, response);
    this.release = response.release;
    if (law.compressiveStrength === 0) return;
    if (damage > 0) respondSplit(law, strain, 0, beta, response);
    const fraction = squaredFractionOfStrength(stress, law.tensileStrength, law.compressiveStrength);
    if (fraction > 0) this.resistance = Math.max(response.release / fraction, LEAST_RESISTANCE * law.initialResistance);
  }
}
