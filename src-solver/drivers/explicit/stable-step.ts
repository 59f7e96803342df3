/** The longest stable step of central differences, 2 / ωmax, and the mass that lengthens it. */
import { bisect } from '../../math/bracketed-root';
import { diagonalise } from '../../math/dense';
import { seededRandom } from '../../math/random';
import { addScaled, dot, norm, scale } from '../../math/vectors';
import { nodeCount } from '../../mesh/mesh';
import type { ExplicitSystem } from '../../model/explicit-system';

const SAFETY = 0.9;
/** Lanczos' estimate comes from below; after this many products it is far nearer than the margin of safety. */
const LANCZOS_STEPS = 40;

function largestEigenvalue(size: number, multiply: (v: Float64Array, out: Float64Array) => void): number {
  const random = seededRandom(0);
  let [previous, next] = [new Float64Array(size), new Float64Array(size)];
  let current = previous.map(() => random() - 0.5);
  scale(current, 1 / norm(current));
  const tridiagonal = new Float64Array(LANCZOS_STEPS ** 2);
  for (let k = 0, beta = 0; k < LANCZOS_STEPS; k++) {
    const at = k * (LANCZOS_STEPS + 1);
    multiply(current, next);
    tridiagonal[at] = dot(current, next);
    addScaled(next, -tridiagonal[at], current);
    addScaled(next, -beta, previous);
    beta = norm(next);
    if (k + 1 === LANCZOS_STEPS || beta <= 1e-10 * tridiagonal[0]) break;
    tridiagonal[at + 1] = tridiagonal[at + LANCZOS_STEPS] = beta;
    scale(next, 1 / beta);
    [previous, current, next] = [current, next, previous];
  }
  diagonalise(tridiagonal, LANCZOS_STEPS, new Float64Array(LANCZOS_STEPS ** 2));
  return Math.max(...tridiagonal.filter((_, at) => at % (LANCZOS_STEPS + 1) === 0));
}

/** Of the body without its supports, which can only lower the highest frequency. */
export function stableStep(system: Pick<ExplicitSystem, 'multiplyStiffness'>, mass: Float64Array): number {
  const weights = mass.map((own) => (own > 0 ? 1 / Math.sqrt(own) : 0));
  const weighted = new Float64Array(mass.length);
  const squaredFrequency = largestEigenvalue(mass.length, (v, out) => {
    for (let i = 0; i < v.length; i++) weighted[i] = weights[i] * v[i];
    system.multiplyStiffness(weighted, out);
    for (let i = 0; i < v.length; i++) out[i] *= weights[i];
  });
  return (SAFETY * 2) / Math.sqrt(squaredFrequency);
}

/**
 * Adds `fraction` of the body's mass to the nodes that are lightest for their stiffness, until all of those have one
 * frequency. Rotary inertia is raised to that frequency too; it does not count as mass.
 */
export function scaleMass(system: ExplicitSystem, fraction: number): Float64Array {
  const { mesh, block, mass } = system;
  if (fraction === 0) return mass;
  const stiffness = system.stiffnessDiagonal();
  for (let node = 0; node < nodeCount(mesh); node++) {
    const translations = stiffness.subarray(block * node, block * node + mesh.dimension);
    translations.fill(Math.max(...translations));
  }
  const totalAt = (slowness: number): number => {
    let total = 0;
    for (let at = 0; at < mass.length; at += block) total += Math.max(mass[at], slowness * stiffness[at]);
    return total;
  };
  const allowed = (1 + fraction) * totalAt(0);
  const most = allowed / stiffness.reduce((sum, own, at) => (at % block === 0 ? sum + own : sum), 0);
  const [low] = bisect((slowness) => totalAt(slowness) <= allowed, 0, most, 40);
  return mass.map((own, at) => Math.max(own, low * stiffness[at]));
}
