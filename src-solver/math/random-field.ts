/**
 * A Gaussian random field of mean 0, variance 1 and correlation exp(−r² / l²), as a sum of waves drawn from its
 * spectrum (the randomisation method). It is a function of position, and so the same on every mesh.
 */
import { seededRandom } from './random';

const WAVES = 1000;
/** Keeps the field's numbers apart from those that place the grains. */
const OWN_STREAM = 0x5bd1e995;

/** At points given as x, y, z. */
export function gaussianField(seed: number, correlationLength: number, points: ArrayLike<number>): Float64Array {
  const random = seededRandom(seed ^ OWN_STREAM);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const values = new Float64Array(points.length / 3);
  for (let wave = 0; wave < WAVES; wave++) {
    const [kx, ky, kz] = [0, 1, 2].map(() => (Math.SQRT2 * normal()) / correlationLength);
    const phase = 2 * Math.PI * random();
    for (let point = 0; point < values.length; point++)
      values[point] += Math.cos(
        kx * points[3 * point] + ky * points[3 * point + 1] + kz * points[3 * point + 2] + phase,
      );
  }
  return values.map((value) => value * Math.sqrt(2 / WAVES));
}

/** The lognormal value of mean 1 and the given coefficient of variation that belongs to a standard normal one. */
export function toLognormal(normal: number, variation: number): number {
  const variance = Math.log(1 + variation ** 2);
  return Math.exp(Math.sqrt(variance) * normal - variance / 2);
}
