import { expect, it } from 'vitest';
import { hasCluster, SKIPPED_WITHOUT_CLUSTER, startCluster } from '../support/cluster';
import { study, withoutTimings } from '../support/studies';

it.skipIf(!hasCluster)(
  `beam-ensemble gives the same study.csv here and on Slurm${SKIPPED_WITHOUT_CLUSTER}`,
  async () => {
    const local = study('beam-ensemble');
    console.log(local.stdout);
    expect(local.rows.map(({ status }) => status)).toEqual(Array(6).fill('completed'));
    const cluster = await startCluster();
    try {
      expect(withoutTimings(study('beam-ensemble', ['--slurm'], { env: cluster.env }).rows)).toEqual(
        withoutTimings(local.rows),
      );
    } finally {
      await cluster.stop();
    }
    // The band that Grégoire et al. measured.
    expect(local.results.groups[0].peakLoad.mean).toBeGreaterThan(930);
    expect(local.results.groups[0].peakLoad.mean).toBeLessThan(1110);
  },
);
