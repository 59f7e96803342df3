import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT } from '../support/folders';
import { installInNewFolder, runInstalledExample } from '../support/npm-install';

it('installs from a git URL, builds its addon, and runs the example with it', () => {
  expect(runInstalledExample(installInNewFolder(`git+${pathToFileURL(ROOT)}`))).toMatchObject({
    status: 'completed',
    backend: 'native',
  });
});
