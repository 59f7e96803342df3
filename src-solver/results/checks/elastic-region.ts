/** Whether a crack is stopped or steered by a region that is elastic only for the model's convenience. */
import { principalValues } from '../../math/tensors';
import { toFlags } from '../../math/vectors';
import { nodeCount } from '../../mesh/mesh';
import { brief } from '../../schema/errors';
import { percent, type Answer, type Fault } from './check';
import type { Evidence } from './evidence';
import { openCracks } from './open-cracks';
import type { State } from './saved-states';

/** An elastic material within this factor of the cracking one's modulus stands in for it. Others are steel or grains. */
const ALIKE = 1.5;
/** At this multiple of the tensile strength, the crack would have gone on. */
const ARRESTED = 2;
/** A crack runs along a region if this fraction of its elements touch it. */
const ALONG = 0.5;
const FEWEST_ELEMENTS = 4;

function examine(state: State): Fault | undefined {
  const { specimen } = state;
  const { mesh, count } = specimen;
  const cracked = specimen.materials.some(({ isElastic }) => isElastic) ? openCracks(state) : [];
  const stress = cracked.length > 0 ? state.field('stress') : undefined;
  if (!stress) return undefined;
  const [isGrain, isAroundGrains] = ['aggregates', 'homogeneous'].map((name) =>
    toFlags(mesh.groups.get(name)?.elements ?? new Int32Array(0), count),
  );
  const crackAt = new Int32Array(nodeCount(mesh)).fill(-1);
  for (const element of cracked) for (const node of specimen.cornersOf(element)) crackAt[node] = element;

  const isBorder = new Uint8Array(crackAt.length);
  const principal = new Float64Array(3);
  let worst: { element: number; ratio: number } | undefined;
  for (let element = 0; element < count; element++) {
    const { isElastic, youngsModulus = NaN } = specimen.materialOf(element);
    if (!isElastic || isGrain[element]) continue;
    for (const node of specimen.cornersOf(element)) {
      if (crackAt[node] < 0) continue;
      const { youngsModulus: own = NaN, tensile = Infinity } = specimen.materialOf(crackAt[node]);
      if (!isAroundGrains[element] && !(Math.max(youngsModulus / own, own / youngsModulus) < ALIKE)) continue;
      isBorder[node] = 1;
      principalValues(stress, 6 * element, 1, principal);
      if (!worst || principal[0] / tensile > worst.ratio) worst = { element, ratio: principal[0] / tensile };
    }
  }
  if (!worst) return undefined;

  const { element, ratio } = worst;
  const { name } = specimen.materialOf(element);
  const touching = cracked.filter((one) => specimen.cornersOf(one).some((node) => isBorder[node])).length;
  const isAlong = touching >= FEWEST_ELEMENTS && touching > ALONG * cracked.length;
  if (ratio < ARRESTED && !isAlong) return undefined;
  return {
    severity: 'doubtful',
    place: specimen.centreOf(element),
    message:
      ratio < ARRESTED
        ? `${percent(touching / cracked.length)} of the crack runs along the elastic region "${name}", which decides its path.`
        : `A crack has run into the elastic region "${name}", which holds it with ${brief(ratio, 2)} times the tensile strength, so the loads are too high.`,
    remedy: isAroundGrains[element]
      ? 'Enlarge the zone of the grains.'
      : 'Make that region smaller, or give it a material that cracks.',
  };
}

export function checkElasticRegions({ states }: Evidence): Answer {
  return states.search(examine) ?? 'No crack runs into or along an elastic region.';
}
