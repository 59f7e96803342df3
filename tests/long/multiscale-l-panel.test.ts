import { expect, it } from 'vitest';
import { run } from '../support/command';
import { relativeError } from '../support/models';
import { expectWinklersPanel } from '../support/winkler-panel';

const peakOf = ({ summary }) => summary.monitors.load.max;

it('Winkler’s L-panel peaks and cracks as measured, and alike with both couplings', () => {
  const strong = run('multiscale-l-panel');
  expectWinklersPanel(strong, 'tri3 of 1 mm');
  const changes = ['method.coupling.type=mortar', 'method.elasticWidth=0', 'stages.0.stopWhen.belowPeak=0.99'];
  const mortar = run('multiscale-l-panel', ...changes.flatMap((change) => ['--set', change]));
  expect(relativeError(peakOf(mortar), peakOf(strong))).toBeLessThan(0.02);
});
