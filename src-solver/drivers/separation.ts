/**
 * A broken body keeps a trace of stiffness, so that its matrix can be factorised. Any force then finds an equilibrium,
 * at displacements that mean nothing. This tells such a state from a real one.
 */
import { diagonalOf } from '../geometry/plane';
import { boundsOfNodes, nodeCount } from '../mesh/mesh';
import type { Loading } from '../model/loading/loading';
import type { System } from '../model/system';

export const SEPARATED = 'the body has separated while a force still acts on it';

/** Its parts have moved by this fraction of its size, and it is so many times as compliant as it has been. */
const FAR = 0.1;
const COMPLIANT = 1000;
/** A gauge may open a broken body as far as it likes, for as long as that takes under this fraction of the largest force. */
const NO_FORCE = 1e-3;

export interface TrialState {
  u: Float64Array;
  loadFactor: number;
  /** Whether a gauge prescribes the movement, and the force only follows. */
  isGauged: boolean;
}

/** For a body that has dissipated energy. The largest force and work are those of its converged steps. */
export function isAdrift(
  { mesh, matrix: { block } }: System,
  { fixed, base, rate }: Loading,
  { u, loadFactor, isGauged }: TrialState,
  { largestForce, largestWork }: Record<'largestForce' | 'largestWork', number>,
): boolean {
  let squared = 0;
  let travel = 0;
  for (let node = nodeCount(mesh) - 1; node >= 0; node--) {
    for (let unknown = block * node; unknown < block * node + mesh.dimension; unknown++) {
      const force = fixed[unknown] ? 0 : base[unknown] + loadFactor * rate[unknown];
      if (force === 0) continue;
      squared += force * force;
      travel = Math.max(travel, Math.abs(u[unknown]));
    }
  }
  const force = Math.sqrt(squared);
  if (force === 0 || travel * largestForce ** 2 < COMPLIANT * 2 * largestWork * force) return false;
  const size = diagonalOf(boundsOfNodes(mesh.coordinates));
  return travel > (isGauged && force < NO_FORCE * largestForce ? size / FAR : FAR * size);
}
