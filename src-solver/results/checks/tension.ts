/** Whether a material that cracks carries more tension than its strength: the sign of a crack that is missing or stalls. */
import { brief } from '../../schema/errors';
import type { Answer } from './check';
import type { Evidence } from './evidence';
import { findOverstress, showStress, showZone, stressRatios, type Limits } from './overstress';

const LIMITS: Limits = { doubtful: [1.5, 1.2], invalid: [2.5, 1.5] };
/** As the ligament narrows, a tip's neighbourhood runs into the stresses under the load. */
const PAST_PEAK: Limits = { ...LIMITS, doubtful: [2, 1.2] };
/** Between particles, the stress of an element reaches this multiple of the specimen's strength. */
const SCATTER = 2;

export function checkTension({ project: { units, method }, states }: Evidence): Answer {
  // The strength may then be meant for that plane alone, as for a glued joint.
  const isPlaneGiven = 'normal' in method && method.normal !== undefined;
  const fault = states.search((state) => {
    const ratios = stressRatios(
      state,
      ({ tensile }) => tensile,
      (principal, { tensile = Infinity, isDiscrete }) => principal[0] / tensile / (isDiscrete ? SCATTER : 1),
    );
    const found = ratios && findOverstress(state, ratios, state.isPastPeak ? PAST_PEAK : LIMITS);
    if (!found) return undefined;
    const { name, tensile = 0, isDiscrete } = found.material;
    const ratio = brief(found.ratio * (isDiscrete ? SCATTER : 1), 2);
    return {
      severity: isPlaneGiven ? 'doubtful' : found.severity,
      place: found.place,
      message: `"${name}" carries up to ${ratio} times its tensile strength of ${showStress(tensile, units)}, ${showZone(found, units)}. A crack has stalled or could not start there, so the loads are too high.`,
      remedy: isPlaneGiven
        ? 'Check that the material can only break on the plane that you gave.'
        : 'Let cracks start there, refine the mesh there, or compare with another method.',
    };
  });
  return fault ?? 'No material that cracks carries more than its tensile strength, except near tips and corners.';
}
