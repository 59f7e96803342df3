/** Whether the run reached the end of its loading. */
import { SEPARATED } from '../../drivers/separation';
import type { Answer, Evidence } from './check';

export function checkEnding({ outcome: { status, reason }, history }: Pick<Evidence, 'outcome' | 'history'>): Answer {
  if (status === 'completed') return 'The run reached the end of its loading, or its stop rule.';
  if (reason.includes(SEPARATED)) return 'The run went on until the body had separated.';
  const [cause, ...advice] = reason.replace(/\.$/, '').split('. ');
  const usual = /equilibrium/.test(cause)
    ? 'Use the curve only up to there, or try more steps, another control or a finer mesh along the crack'
    : 'Use the curve only up to there, or resume the run';
  return {
    severity: 'doubtful',
    message: `The run ended early: ${cause}.`,
    step: Math.max(0, history.rows.length - 1),
    remedy: `${advice.join('. ') || usual}.`,
  };
}
