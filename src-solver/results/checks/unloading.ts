/** Whether the load fell because the specimen broke, and not because it was taken off. */
import { loadMonitorOf } from '../../schema/sections/monitors';
import type { Stage } from '../../schema/sections/stages';
import { column } from '../run-types';
import { largestOf, percent, type Answer } from './check';
import type { Evidence } from './evidence';

/** A step is elastic if it dissipates less than this fraction of the stored energy that it releases. */
const ELASTIC = 1e-3;
/** An elastic fall of the load matters beyond this fraction of the peak. */
const TOLERATED = 0.1;

/** Under these controls the time is the value of what is controlled, so it runs back if the solver turns round. */
const followsPlan = (stage: Stage): boolean => stage.type !== 'static' || 'steps' in stage.control;

export function checkUnloading({ project, history }: Evidence): Answer {
  const [stages, times, elastic, dissipated] = ['stage', 'time', 'energy.elastic', 'energy.dissipated'].map((name) =>
    column(history, name),
  );
  const isElastic = (step: number): boolean =>
    dissipated[step] - dissipated[step - 1] < ELASTIC * (elastic[step - 1] - elastic[step]) &&
    elastic[step] < elastic[step - 1];

  for (const [index, stage] of project.stages.entries()) {
    const [first, last] = [stages.indexOf(index + 1), stages.lastIndexOf(index + 1)];
    const loads = column(history, stage.stopWhen?.monitor ?? loadMonitorOf(project));
    if (first < 1 || stage.type !== 'static' || loads.length === 0) continue;
    const peak = largestOf(loads.slice(first - 1, last + 1));
    let from = last;
    while (from >= first && isElastic(from)) from--;
    const [before, after] = [loads[from], loads[last]].map((load) => Math.abs(load) / peak);
    if (!(Math.abs(loads[from] - loads[last]) > TOLERATED * peak)) continue;

    const isPlanned = followsPlan(stage) && times[last] > times[from];
    const isCutShort = stage.stopWhen && after < stage.stopWhen.belowPeak && times[last] < index + 1 - 1e-6;
    if (isPlanned && !(isCutShort && index === project.stages.length - 1)) continue;
    const ending = isCutShort || !followsPlan(stage) ? ', so it was not a fracture that ended the run' : '';
    return {
      severity: 'invalid',
      message: `The load fell from ${percent(before)} to ${percent(after)} of its peak by elastic unloading, with no crack growing${ending}.`,
      step: from + 1,
      remedy: isPlanned
        ? 'Take the stop rule off the stage that unloads.'
        : 'Control a gauge across the crack, or use more steps or a finer mesh.',
    };
  }
  return 'The load did not fall by any unloading that was not asked for.';
}
