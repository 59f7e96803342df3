/** Whether a force acts on a body that has come apart, so that only a residual stiffness or inertia holds it. */
import { SEPARATED } from '../../drivers/separation';
import { brief } from '../../schema/errors';
import { loadMonitorOf } from '../../schema/sections/monitors';
import { column } from '../run-types';
import { largestOf, type Answer, type Fault } from './check';
import type { Evidence } from './evidence';

/** A crack this wide, as a fraction of the body's size, has parted it. */
const APART = 0.25;
/** The loads still act if the last step has added this fraction of the mean work of a step. */
const WORKING = 0.5;

const REMEDY = 'Lower the force, or prescribe a displacement or control a gauge in its place.';

/** How far the nodes have moved against each other along an axis, at most. */
export function spreadOf(displacements: Float32Array): number {
  let spread = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < displacements.length; at += 3) {
      low = Math.min(low, displacements[at]);
      high = Math.max(high, displacements[at]);
    }
    spread = Math.max(spread, high - low);
  }
  return spread;
}

/** Whether forces go on driving the parts of a broken body away from each other, at the last step of the history. */
export function isDrivenApart(
  { project, history }: Pick<Evidence, 'project' | 'history'>,
  relativeSpread: () => number,
): boolean {
  const last = history.rows.length - 1;
  const at = (name: string, step = last): number => history.rows[step]?.[history.columns.indexOf(name)] ?? 0;
  if (!project.stages.slice(0, at('stage')).some(({ loads }) => loads.length > 0)) return false;
  const work = at('energy.external');
  const added = work - at('energy.external', last - 1);
  const dissipation = at('energy.dissipated') - at('energy.dissipated', last - 1);
  const isIdle = at('energy.dissipated') > 0 && dissipation < 0.01 * added;
  return isIdle && added > (WORKING * work) / last && relativeSpread() > APART;
}

export function checkSeparation(evidence: Evidence): Answer {
  const { history, outcome, states } = evidence;
  const step = history.rows.length - 1;
  const fault = states.atEnd((state): Fault | undefined => {
    const spread = (): number => spreadOf(state.field('displacement', 'node') ?? new Float32Array(3));
    const where = { step, remedy: REMEDY };
    if (isDrivenApart(evidence, () => spread() / state.specimen.diagonal)) {
      const message = `The body has separated, and a force has driven its parts ${brief(spread() / state.specimen.diagonal, 2)} times its size apart. The loads since it broke are no resistance of the material.`;
      return { severity: 'invalid', message, ...where };
    }
    if (!outcome.reason.includes(SEPARATED)) return undefined;
    const loads = column(history, loadMonitorOf(evidence.project));
    const peak = loads.length > 0 ? ` The most that it carried was ${brief(largestOf(loads))} N.` : '';
    return {
      severity: 'doubtful',
      message: `The body has separated, and cannot carry the force on it.${peak}`,
      ...where,
    };
  });
  return fault ?? 'No force acts on a part that has broken off.';
}
