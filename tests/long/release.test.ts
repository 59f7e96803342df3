/** Every example of the first release, as it was shipped then. Some take an hour, so each is stopped after a step. */
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadProject, runProject } from '../../src-main/api';
import { scratchFolder } from '../support/folders';
import { released, releasedNames } from '../support/release';

it.each(releasedNames('examples').filter((name) => name.endsWith('.fissura')))('%s still runs', async (name) => {
  const stop = new AbortController();
  const { summary } = await runProject(loadProject(join(released('examples'), name)), {
    out: join(scratchFolder(), 'run'),
    signal: stop.signal,
    onStep: ([step]) => step > 0 && stop.abort(),
  });
  expect(summary.status).not.toBe('failed');
  expect(summary.steps).toBeGreaterThan(0);
});
