/** The npm package, installed outside the checkout. */
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { ROOT, scratchFolder } from '../support/folders';
import { inFolder, installInNewFolder, runInstalledExample } from '../support/npm-install';

let folder;
beforeAll(() => {
  const destination = scratchFolder();
  const name = inFolder(ROOT, 'npm', 'pack', '--silent', '--pack-destination', destination).trim().split('\n').pop();
  folder = installInNewFolder(join(destination, name));
});

it('runs the example with the backend that the checkout has', () => {
  expect(runInstalledExample(folder)).toMatchObject({ status: 'completed', backend: chooseBackend(1).name });
});

it('runs the script of the manual, in which a deeper notch weakens the beam about as the ligament squared', () => {
  copyFileSync(join(ROOT, 'docs', 'notch-depths.mjs'), join(folder, 'script.mjs'));
  const peaks = [...inFolder(folder, process.execPath, 'script.mjs').matchAll(/completed, peak (\d+) N/g)].map(
    ([, peak]) => Number(peak),
  );
  expect(peaks).toHaveLength(3);
  // Ligaments of 40 and 20 mm: 4 by beam theory, a little less by the size effect.
  expect(peaks[0] / peaks[2]).toBeGreaterThan(3);
  expect(peaks[0] / peaks[2]).toBeLessThan(4.4);
});

it('has types that catch a wrong key', () => {
  const source = `import { loadProject, runProject } from 'fissura';
    const project = loadProject('mesoscale-beam');
    // @ts-expect-error
    project.document.units = 'furlongs';
    export const steps: Promise<number> = runProject(project).then((run) => run.summary.steps);`;
  writeFileSync(join(folder, 'typed.mts'), source);
  const compiler = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  expect(
    inFolder(folder, process.execPath, compiler, '--strict', '--noEmit', '--module', 'nodenext', 'typed.mts'),
  ).toBe('');
});
