import { expect, it } from 'vitest';
import { run } from '../support/command';
import { verify } from '../support/evidence';

/** A known miss: see docs/mesoscale-fem.md. */
it('the mortar that was fitted to the half-notched beam predicts the peak of the unnotched one', () => {
  const changes = ['geometry.notchDepth=0', 'stages.0.control.steps=400', 'stages.0.stopWhen.belowPeak=0.9'];
  const peaks = [1, 2, 3].map((seed) => {
    const { summary } = run(
      'mesoscale-beam',
      '--threads',
      '1',
      ...[...changes, `seed=${seed}`].flatMap((change) => ['--set', change]),
    );
    expect(summary.reason).toMatch(/fell below/);
    return summary.monitors.load.max;
  });
  console.table(peaks);
  verify(
    {
      method: 'finite-elements',
      name: 'Unnotched beam with its grains, three seeds: mean peak, N',
      source: 'Grégoire, Rojas-Solano and Pijaudier-Cabot (2013)',
      fitted: 'nothing; ft and Gf of the mortar were fitted to the half-notched beam',
      atLeast: 4280,
      atMost: 5210,
    },
    peaks.reduce((sum, peak) => sum + peak) / peaks.length,
  );
});
