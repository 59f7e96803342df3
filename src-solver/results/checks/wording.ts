/** A verdict in words, the same wherever it is shown. Nothing here touches the file system. */
import { briefPoint } from '../../schema/errors';
import type { Check, Summary } from '../run-types';

/** Those that make a run invalid come first. */
export function failedChecks({ checks = [] }: Pick<Summary, 'checks'>): Check[] {
  const withSeverity = (isInvalid: boolean): Check[] =>
    checks.filter(({ passed, severity }) => !passed && (severity === 'invalid') === isInvalid);
  return [...withSeverity(true), ...withSeverity(false)];
}

/** Such as "From step 12, at (40, 7.5)". It is empty for a check that has neither. */
export function whenAndWhere({ step, place }: Check): string {
  const words = [step ? `from step ${step}` : '', place ? `at ${briefPoint(place)}` : ''].filter(Boolean).join(', ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function describeCheck(check: Check): string {
  const where = whenAndWhere(check);
  return [check.message, where && `${where}.`, check.remedy].filter(Boolean).join(' ');
}

export function describeVerdict({ verdict, checks = [] }: Pick<Summary, 'verdict' | 'checks'>): string {
  if (!verdict) return 'none, as this run has not been checked';
  if (verdict === 'sound') return `sound (all ${checks.length} checks passed)`;
  const failed = `${failedChecks({ checks }).length} of ${checks.length} checks failed`;
  return `${verdict} (${failed})${verdict === 'invalid' ? ', so the run gives no strength or fracture energy' : ''}`;
}
