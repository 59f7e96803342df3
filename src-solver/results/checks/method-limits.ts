/** Whether the method has met a limit of its own while it ran, such as elements that lock. */
import { brief } from '../../schema/errors';
import { column } from '../run-types';
import type { Answer } from './check';
import type { Evidence } from './evidence';

/** A warning about the key `method` that says what becomes of the results. */
const LIMIT = /^method: (.*(?:too high|cannot be trusted))\. (.*)$/;
/** A part does not know the step, and tells when by the energy. */
const SINCE = /^once energy\.dissipated has reached (\S+), (.*)$/;

export function checkMethodLimits({ outcome: { warnings }, history }: Evidence): Answer {
  const [, problem, remedy] = warnings.map((warning) => LIMIT.exec(warning)).find((match) => match) ?? [];
  if (!problem) return 'The method has reported none of its own limits.';
  const [, energy, rest] = SINCE.exec(problem) ?? [];
  if (!energy) return { severity: 'doubtful', message: `The method has met a limit: ${problem}.`, remedy };
  const step = column(history, 'energy.dissipated').findIndex((value) => Number(brief(value, 3)) >= Number(energy));
  return { severity: 'doubtful', message: `The method has met a limit: ${rest}.`, step: Math.max(0, step), remedy };
}
