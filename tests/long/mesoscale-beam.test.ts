import { expect, it } from 'vitest';
import { run } from '../support/command';
import { verify } from '../support/evidence';

const MEASURED = {
  method: 'finite-elements',
  source: 'Grégoire, Rojas-Solano and Pijaudier-Cabot (2013)',
  fitted: 'ft and Gf of the mortar',
};

it('the mesoscale beam breaks for ten seeds, with a mean peak in the band that Grégoire et al. measured', () => {
  const summaries = Array.from(
    { length: 10 },
    (_, index) => run('mesoscale-beam', '--set', `seed=${index + 1}`).summary,
  );
  console.table(
    summaries.map(({ monitors, seconds, energy, backend }) => ({
      peak: monitors.load.max,
      seconds: seconds.total,
      imbalance: energy.imbalance,
      backend,
    })),
  );
  for (const { status, monitors, energy } of summaries) {
    expect(status).toBe('completed');
    expect(monitors.load.final).toBeLessThan(0.2 * monitors.load.max);
    expect(Math.abs(energy.imbalance)).toBeLessThan(0.01);
  }
  const mean = summaries.reduce((sum, { monitors }) => sum + monitors.load.max / 10, 0);
  verify({ ...MEASURED, name: 'Half-notched beam, ten seeds: mean peak, N', atLeast: 930, atMost: 1110 }, mean);
});
