import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasCluster, SKIPPED_WITHOUT_CLUSTER, startCluster } from '../support/cluster';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { bar, GF, testCurve } from '../support/studies';
import { openWorkbench, PROGRAMS } from './workbench';

describe.skipIf(!PROGRAMS.electron)(
  `studies in the window${PROGRAMS.electron ? '' : ' (skipped: no Electron)'}`,
  () => {
    const RESULTS = 'Study results';
    const open = async (file, options) => {
      const bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`], ...options });
      await bench.show('Study');
      return bench;
    };

    it('sets up an ensemble, variants and a calibration, and saves a report as PDF', async () => {
      const comparisons = { test: testCurve([0, 0.001, 0.1 / 3, 0.1], [0, 12, 0, 0], 'end') };
      const file = writeProject(bar({ title: 'Bar', comparisons }));
      const bench = await open(file);
      const start = () => bench.button('Run the study').click();
      try {
        await bench.show('Model');
        await bench.choose(/^Random strength/);
        await bench.field('Use Random strength').click();
        await bench.show('Study');
        await bench.field('Kind of study').selectOption('ensemble');
        await bench.type('Seeds', '3');
        await start();
        await bench.sees(RESULTS, /Completed: 3 of 3[^]*95% interval[^]*Distribution of strength/i);
        await bench.inspect('study-ensemble');

        const pdf = join(dirname(file), 'report.pdf');
        await bench.button('Report').click();
        await bench.withFile(pdf, () => bench.button('PDF').click());
        await bench.page.getByText(`Wrote ${pdf}`).waitFor();
        expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF[^]*\/Subtype \/Image/);

        await bench.button('View run 002').click();
        await bench.sees('Runs', /Run 002/);
        await bench.show('Model');
        await bench.button('Remove').click();
        await bench.show('Study');

        await bench.field('Kind of study').selectOption('variants');
        await bench.button('Add to Variants').click();
        await bench.field('Changes').last().fill(`${GF} = 0.001`);
        await start();
        await bench.sees(RESULTS, /Ended: 1 of 2[^]*failed: .*wider than/);
        await bench.inspect('study-variants');
        await bench.button('Retry run 002').click();
        await bench.sees(RESULTS, /Running/);
        await bench.sees(RESULTS, /Ended: 1 of 2/);

        await bench.field('Kind of study').selectOption('calibration');
        await bench.button('Remove entry 1').click();
        await start();
        const [, fitted] = await bench.sees(RESULTS, /fractureEnergy \(N\/mm\)\s+0\.1\s+([\d.]+).*\sdetermined/);
        expect(Math.abs(fitted / 0.05 - 1)).toBeLessThan(0.02);
        await bench.inspect('study-calibration');
        await bench.button('Use the fitted values').click();
        await bench.command('Save');
        const saved = () => JSON.parse(readFileSync(file, 'utf8')).materials.body.softening.fractureEnergy;
        await expect.poll(saved).toBeCloseTo(Number(fitted), 4);
      } finally {
        await bench.close();
      }
    });

    it.skipIf(!hasCluster)(`picks its jobs up on Slurm after it was closed${SKIPPED_WITHOUT_CLUSTER}`, async () => {
      const file = writeProject(bar({ study: { type: 'size-effect', sizes: [5, 10], scaleMesh: true } }));
      const cluster = await startCluster();
      const { host, program, remoteFolder, sshConfig } = cluster.ssh;
      let bench = await open(file);
      try {
        await bench.field('Run on').selectOption('slurm');
        const typed = { 'Host for ssh': host, 'Fissura there': program, 'Folder there': remoteFolder };
        for (const [label, text] of Object.entries({
          ...typed,
          'ssh config file': sshConfig,
          'More options': '--hold',
        }))
          await bench.type(label, text);
        await bench.button('Run the study').click();
        const [, job] = await bench.sees(RESULTS, /as job (\d+)[^]*Slurm: pending/);
        await bench.inspect('study-cluster');
        await bench.close();

        expect(cluster.queue()).toHaveLength(2);
        cluster.ask('scontrol', 'release', job);
        bench = await open(file, { home: bench.home });
        await bench.sees(RESULTS, /Completed: 2 of 2[^]*Size effect/i);
      } finally {
        await bench.close();
        await cluster.stop();
      }
    });
  },
);
