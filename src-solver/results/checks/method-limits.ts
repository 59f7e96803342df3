/** Whether the method has met a limit of its own while it ran, such as elements that lock. */
import type { Answer } from './check';
import type { Evidence } from './evidence';

/** A warning about the key `method` that says what becomes of the results. */
const LIMIT = /^method: (.*(?:too high|cannot be trusted))\. (.*)$/;

export function checkMethodLimits({ outcome: { warnings } }: Evidence): Answer {
  const [, problem, remedy] = warnings.map((warning) => LIMIT.exec(warning)).find((match) => match) ?? [];
  if (!problem) return 'The method has reported none of its own limits.';
  return { severity: 'doubtful', message: `The method has met a limit: ${problem}.`, remedy };
}
