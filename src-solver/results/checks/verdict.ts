/** Makes every check of a run's results, and draws the verdict from them. */
import { messageOf } from '../../schema/errors';
import type { Check, Verdict } from '../run-types';
import type { Answer, Evidence } from './check';
import { checkEnding } from './ending';
import { checkEnergy } from './energy';
import { checkUnloading } from './unloading';

/** By their ids. Causes come before their effects, since the first failure is the one that a table shows. */
const CHECKS: Record<string, (evidence: Evidence) => Answer> = {
  unloading: checkUnloading,
  energy: checkEnergy,
  ending: checkEnding,
};

function answerOf(check: (evidence: Evidence) => Answer, evidence: Evidence): Answer {
  try {
    return check(evidence);
  } catch (error) {
    const message = `This check could not be made: ${messageOf(error).replace(/\.$/, '')}.`;
    return { severity: 'doubtful', message, remedy: 'Run the project again.' };
  }
}

export function judge(evidence: Evidence): { verdict: Verdict; checks: Check[] } {
  const checks = Object.entries(CHECKS).map(([id, check]): Check => {
    const answer = answerOf(check, evidence);
    return typeof answer === 'string' ? { id, passed: true, message: answer } : { id, passed: false, ...answer };
  });
  const calledFor = (verdict: Verdict): boolean => checks.some(({ severity }) => severity === verdict);
  return { verdict: calledFor('invalid') ? 'invalid' : calledFor('doubtful') ? 'doubtful' : 'sound', checks };
}
