import { expect, it } from 'vitest';
import { hasCluster, SKIPPED_WITHOUT_CLUSTER, startCluster } from '../support/cluster';
import { verify } from '../support/evidence';
import { study, withoutTimings } from '../support/studies';

const MEASURED = {
  method: 'finite-elements',
  source: 'Grégoire, Rojas-Solano and Pijaudier-Cabot (2013)',
  fitted: 'ft and Gf of the mortar',
};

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
    verify(
      { ...MEASURED, name: 'Half-notched beam, six seeds: mean peak, N', atLeast: 930, atMost: 1110 },
      local.results.groups[0].peakLoad.mean,
    );
  },
);
