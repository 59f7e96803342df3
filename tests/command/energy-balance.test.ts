import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fissura, summaryIn } from '../support/command';
import { scratchFolder } from '../support/folders';

it.each([
  ['augmented-element', /the energy balance closes to/, undefined],
  ['tls-strip', /energy balance, which therefore checks nothing/, true],
])('%s says whether its energy balance is a check', (example, words, isDerived) => {
  const folder = join(scratchFolder(), 'run');
  expect(fissura(['run', example, '--out', folder, '--threads', '1']).stdout).toMatch(words);
  expect(summaryIn(folder).energy.isDerived).toBe(isDerived);
});
