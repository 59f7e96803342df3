import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { slenderBeam } from '../support/multiscale';
import { describeRun, fixed, newFolder, runFissura } from './measure';

function runBeam(isAdaptive) {
  const file = join(newFolder(), 'beam.fissura');
  writeFileSync(file, JSON.stringify(slenderBeam(isAdaptive)));
  return runFissura(file, 2);
}

export const MULTISCALE = {
  multiscale() {
    const [adaptive, full] = [true, false].map(runBeam);
    const ratio = (read) => read(full) / read(adaptive);
    const miss = (read) => fixed(100 * (1 / ratio(read) - 1), 1);
    console.log(`  adaptive: ${describeRun(adaptive)}`);
    console.log(`  fully resolved: ${describeRun(full)}`);
    console.log(
      `  ratio ${fixed(
        ratio(({ seconds }) => seconds),
        1,
      )} in time, ${fixed(
        ratio(({ summary }) => summary.peakMemoryMB),
        1,
      )} in memory`,
    );
    console.log(
      `  peaks differ by ${miss(({ summary }) => summary.monitors.load.max)}%, work by ${miss(({ summary }) => summary.energy.external)}%`,
    );
  },

  'l-panel'() {
    const own = runFissura('multiscale-l-panel', 2);
    console.log(`  two threads: ${describeRun(own)}, peak ${fixed(own.summary.monitors.load.max)}`);
  },
};
