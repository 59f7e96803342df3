import { expect, it } from 'vitest';
import { openWorkbench, PROGRAMS } from '../e2e/workbench';
import { hasCluster, SKIPPED_WITHOUT_CLUSTER, startCluster } from '../support/cluster';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { bar } from '../support/studies';

const RESULTS = 'Study results';

async function open(file, options) {
  const bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`], ...options });
  await bench.show('Study');
  return bench;
}

it.skipIf(!hasCluster || !PROGRAMS.electron)(
  `the workbench picks its jobs up on Slurm after it was closed${PROGRAMS.electron ? SKIPPED_WITHOUT_CLUSTER : ' (skipped: no Electron)'}`,
  async () => {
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
  },
);
