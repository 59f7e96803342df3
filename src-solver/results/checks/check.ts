/** What a check answers. */
import { brief } from '../../schema/errors';
import type { Check } from '../run-types';

export type Fault = Required<Pick<Check, 'message' | 'severity' | 'remedy'>> & Pick<Check, 'step' | 'place'>;

/** A fault, or a sentence that says what was found to be in order. */
export type Answer = Fault | string;

export const percent = (fraction: number): string => `${brief(100 * fraction, fraction < 0.995 ? 2 : 3)}%`;

export function largestOf(values: ArrayLike<number>): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) most = Math.max(most, Math.abs(values[at]));
  return most;
}
