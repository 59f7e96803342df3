import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fissura } from '../support/command';
import { verify } from '../support/evidence';
import { scratchFolder } from '../support/folders';

const THESIS = { method: 'finite-elements', source: 'Eckardt (2009), means of ten computed specimens' };

/** Eckardt (2009): the means of ten specimens each, in MPa. */
const STRENGTHS = { 50: 2.98, 100: 2.9, 200: 2.78 };
const HOURS = 3_600_000;

it(
  'the dog-bones of D = 50, 100 and 200 have the mean strengths of the thesis within 5%',
  { timeout: 12 * HOURS },
  () => {
    const out = join(scratchFolder(), 'study');
    // The strength needs no tail, which takes most of the time.
    const { status, stdout } = fissura([
      'study',
      'dog-bone-sizes',
      '--out',
      out,
      '--set',
      'stages.0.stopWhen.belowPeak=0.8',
    ]);
    console.log(stdout);
    expect(status).toBe(0);
    const { groups } = JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));
    expect(groups.map(({ values }) => values.size)).toEqual([50, 100, 200]);
    for (const { values, strength } of groups)
      verify(
        {
          ...THESIS,
          name: `Dog-bone of D = ${values.size}, three seeds: strength, MPa`,
          expected: STRENGTHS[values.size],
          tolerance: 0.05,
        },
        strength.mean,
      );
    expect(groups[2].strength.mean).toBeLessThan(groups[0].strength.mean);
  },
);
