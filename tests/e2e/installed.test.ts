/** Installs the .deb, uses it as an ordinary user with nothing else on the PATH, and removes it. */
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { summaryIn } from '../support/command';
import { ROOT, scratchFolder } from '../support/folders';
import { openWorkbench, PROGRAMS } from './workbench';

const NOBODY = 65534;
const mayInstall =
  process.env.FISSURA_TEST_INSTALL &&
  PROGRAMS.electron &&
  process.getuid?.() === 0 &&
  existsSync('/usr/bin/dpkg') &&
  !existsSync('/opt/Fissura');

describe.skipIf(!mayInstall)(
  `the installed .deb${mayInstall ? '' : ' (skipped: needs root, dpkg, no installed copy and FISSURA_TEST_INSTALL=1)'}`,
  () => {
    const home = scratchFolder();
    const cwd = join(home, 'Béton armé, essai 1');
    const remove = () => spawnSync('dpkg', ['--purge', 'fissura']);
    let bench;

    beforeAll(() => {
      const printed = execFileSync('npm', ['run', '--silent', 'package', 'deb'], { cwd: ROOT, encoding: 'utf8' });
      execFileSync('dpkg', ['--install', join(ROOT, printed.trim().split('\n').pop())]);
      mkdirSync(cwd);
      execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, home]);
    });
    afterAll(async () => {
      await bench?.close();
      remove();
    });

    it('runs the example from the command', () => {
      const { status, stderr } = spawnSync('fissura', ['run', 'mesoscale-beam'], {
        cwd,
        uid: NOBODY,
        gid: NOBODY,
        env: { HOME: home, PATH: '/usr/bin' },
        encoding: 'utf8',
      });
      expect(status, stderr).toBe(0);
      const { backend, monitors } = summaryIn(join(cwd, 'mesoscale-beam.runs', '001'));
      expect([backend, monitors.load.max > 930, monitors.load.max < 1110]).toEqual(['native', true, true]);
    });

    it('runs the example in its window', async () => {
      const [program, authority] = [join(home, 'as-nobody'), join(home, 'xauthority')];
      writeFileSync(authority, process.env.XAUTHORITY ? readFileSync(process.env.XAUTHORITY) : '');
      const setting = `HOME='${home}' XAUTHORITY='${authority}' PATH=/usr/bin`;
      writeFileSync(
        program,
        `#!/bin/sh\n${setting} exec setpriv --reuid=${NOBODY} --regid=${NOBODY} --clear-groups /opt/Fissura/fissura-workbench "$@"\n`,
      );
      chmodSync(program, 0o755);
      bench = await openWorkbench('electron', { program, args: [], cwd, home });
      expect(await bench.app.evaluate(() => [process.getuid(), process.execPath])).toEqual([
        NOBODY,
        '/opt/Fissura/fissura-workbench',
      ]);
      await bench.button(/^Mesoscale beam/).click();
      await bench.command('Run');
      await bench.sees('Runs', /completed/);
      await bench.sees('Figures', /Peak load\s+(9[3-9]\d[\d.]* N|1(\.(0\d*|1|10\d))? kN)[^]*native/);
      await bench.inspect('installed');
      await bench.close();
    });

    it('has the file type and the notices, and leaves nothing when removed', () => {
      expect(readFileSync('/usr/share/mime/packages/fissura-workbench.xml', 'utf8')).toContain('*.fissura');
      const notices = readFileSync('/opt/Fissura/resources/THIRD-PARTY-NOTICES.txt', 'utf8');
      for (const name of ['faer', 'vendor/metis/LICENSE', 'vue', '@kitware/vtk.js']) expect(notices).toContain(name);
      expect(remove().status).toBe(0);
      expect(
        ['/opt/Fissura', '/usr/bin/fissura', '/usr/share/applications/fissura-workbench.desktop'].filter(existsSync),
      ).toEqual([]);
    });
  },
);
