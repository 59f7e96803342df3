/** What every check is given, and what it answers. */
import type { ProjectCore } from '../../model/project-core';
import { brief } from '../../schema/errors';
import type { Check, History, Summary } from '../run-types';

export interface Evidence {
  project: ProjectCore;
  history: History;
  outcome: Pick<Summary, 'status' | 'reason' | 'energy'>;
}

export type Fault = Required<Pick<Check, 'message' | 'severity' | 'remedy'>> & Pick<Check, 'step' | 'place'>;

/** A fault, or a sentence that says what was found to be in order. */
export type Answer = Fault | string;

export const percent = (fraction: number): string => `${brief(100 * fraction, fraction < 0.995 ? 2 : 3)}%`;

export const largestOf = (values: number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
