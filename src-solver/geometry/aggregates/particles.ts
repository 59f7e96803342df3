/** Round particles for a mix, drawn and placed as in Cusatis, Pelessone and Mencarelli (2011), 2.1 and 2.2. */
import type { Random } from '../../math/random';
import { enforceLimit } from '../../schema/limits';
import type { ParticleSettings } from '../../schema/sections/particles';
import { convertUnits, type UnitSystem } from '../../schema/units';
import { AXES, GRAIN_SIZE, RADII } from '../ellipsoid';
import type { Container } from './containers';
import { drawSize, largestSize, fractionPassing, sizeClasses } from './grading';
import type { SphereGrid } from './sphere-grid';

/** In t/mm³. */
const CEMENT_DENSITY = 3.15e-9;
const WATER_DENSITY = 1e-9;
const MOST_TRIES = 2e6;

type Grading = Pick<ParticleSettings, 'grading' | 'minSize'>;

export const volumeOfSphere = (diameter: number): number => (Math.PI * diameter ** 3) / 6;

/** The fraction of the concrete that is aggregate of any size, va. */
export function aggregateFraction(
  { cement, waterCementRatio, air }: ParticleSettings['mix'],
  units: UnitSystem,
): number {
  const mass = convertUnits(cement, 'density', units, 'N-mm');
  return 1 - mass / CEMENT_DENSITY - (waterCementRatio * mass) / WATER_DENSITY - air;
}

/** The fraction that is particles, va0. */
export function particleFraction(settings: Grading & Pick<ParticleSettings, 'mix'>, units: UnitSystem): number {
  return aggregateFraction(settings.mix, units) * (1 - fractionPassing(settings.grading, settings.minSize));
}

/** Draws one diameter, by number and not by volume. */
function diameterSource({ grading, minSize }: Grading, random: Random): () => number {
  if (grading.type === 'fuller') {
    const q = 3 - grading.exponent;
    return () => minSize * (1 - random() * (1 - (minSize / grading.maxSize) ** q)) ** (-1 / q);
  }
  const classes = sizeClasses(grading, minSize);
  const counts = classes.map(
    ({ min, max, share: fraction }) => (fraction * (min ** -3 - max ** -3)) / Math.log(max / min),
  );
  const total = counts.reduce((sum, count) => sum + count);
  return () => {
    let level = random() * total;
    return drawSize(classes.find((_, index) => (level -= counts[index]) < 0) ?? classes[0], 3, random());
  };
}

/** As many as fit into `volume`, largest first. */
export function drawDiameters(settings: Grading, volume: number, random: Random): Float64Array {
  const remedy = 'Use a larger smallest particle, or a zone';
  const limit = (count: number): void => enforceLimit('grains', count, { path: ['method', 'minSize'] }, remedy);
  limit(volume / volumeOfSphere(largestSize(settings.grading)));
  const draw = diameterSource(settings, random);
  const diameters: number[] = [];
  for (let left = volume, next = draw(); (left -= volumeOfSphere(next)) >= 0; next = draw())
    limit(diameters.push(next));
  return Float64Array.from(diameters).sort().reverse();
}

/**
 * Returns their centres, up to the first that finds no room. Each keeps `margin` of mortar around it, within the
 * container and clear of all in `crowd`.
 */
export function placeParticles(
  diameters: Float64Array,
  margin: number,
  container: Container,
  crowd: SphereGrid,
  random: Random,
  report: (fraction: number) => void,
): Float64Array {
  const { min, max } = container.bounds;
  const centres = new Float64Array(3 * diameters.length);
  const sphere = new Float64Array(GRAIN_SIZE);
  for (let axis = 0; axis < 3; axis++) sphere[AXES + 4 * axis] = 1;
  for (const [particle, diameter] of diameters.entries()) {
    const radius = diameter / 2 + margin;
    sphere.fill(radius, RADII, RADII + 3);
    for (let tries = 0; tries === 0 || !crowd.hasRoom(sphere, radius) || !container.holds(sphere); tries++) {
      if (tries === MOST_TRIES) return centres.subarray(0, 3 * particle);
      for (let axis = 0; axis < 3; axis++)
        sphere[axis] = min[axis] + radius + random() * (max[axis] - min[axis] - 2 * radius);
    }
    crowd.add(sphere, radius);
    centres.set(sphere.subarray(0, 3), 3 * particle);
    if (particle % 2000 === 0) report(particle / diameters.length);
  }
  return centres;
}
