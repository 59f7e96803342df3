/** The npm package, installed outside the checkout. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { ROOT, scratchFolder } from '../support/folders';
import { inFolder, installInNewFolder, runInstalledExample } from '../support/npm-install';
import { released } from '../support/release';

let folder;
beforeAll(() => {
  const destination = scratchFolder();
  const name = inFolder(ROOT, 'npm', 'pack', '--silent', '--pack-destination', destination).trim().split('\n').pop();
  folder = installInNewFolder(join(destination, name));
});

it('runs the example with the backend that the checkout has', () => {
  expect(runInstalledExample(folder)).toMatchObject({ status: 'completed', backend: chooseBackend(1).name });
});

/** The manual's script, and that of the first release if it has changed since. */
const SCRIPTS = new Set(
  [join(ROOT, 'docs', 'notch-depths.mjs'), released('notch-depths.mjs')].map((file) => readFileSync(file, 'utf8')),
);

it.each([...SCRIPTS])(
  'runs script %# of the manual, in which a deeper notch weakens the beam about as the ligament squared',
  (script) => {
    writeFileSync(join(folder, 'script.mjs'), script);
    const peaks = [...inFolder(folder, process.execPath, 'script.mjs').matchAll(/completed, peak (\d+) N/g)].map(
      ([, peak]) => Number(peak),
    );
    expect(peaks).toHaveLength(3);
    // Ligaments of 40 and 20 mm: 4 by beam theory, a little less by the size effect.
    expect(peaks[0] / peaks[2]).toBeGreaterThan(3);
    expect(peaks[0] / peaks[2]).toBeLessThan(4.4);
  },
);

it('has types that catch a wrong key', () => {
  const source = `import { loadProject, runProject } from 'fissura';
    const project = loadProject('mesoscale-beam');
    // @ts-expect-error
    project.document.units = 'furlongs';
    project.document.materials.facets = { type: 'ldpm', preset: 'lale-2026' };
    export const steps: Promise<number> = runProject(project).then((run) => run.summary.steps);`;
  writeFileSync(join(folder, 'typed.mts'), source);
  const compiler = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  expect(
    inFolder(folder, process.execPath, compiler, '--strict', '--noEmit', '--module', 'nodenext', 'typed.mts'),
  ).toBe('');
});
