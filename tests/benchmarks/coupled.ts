import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inFull } from '../support/coupled';
import { example } from '../support/examples';
import { describeRun, fixed, medianOf, newFolder, runFissura } from './measure';

export const COUPLED = {
  terzaghi() {
    const file = join(newFolder(), 'full.fissura');
    writeFileSync(file, JSON.stringify(inFull(example('terzaghi-prism'))));
    const [full, homogenised] = [runFissura(file, 2), medianOf(3, () => runFissura('terzaghi-prism', 2))];
    for (const [name, run] of Object.entries({ full, homogenised }))
      console.log(
        `  ${name}: ${describeRun(run)}; elongation ${fixed(1e6 * run.summary.monitors.elongation.final)} µm`,
      );
    const solving = full.summary.seconds.total / homogenised.summary.seconds.total;
    console.log(
      `  ratio ${fixed(full.seconds / homogenised.seconds, 0)}, or ${fixed(solving, 0)} without starting the process`,
    );
  },

  'nonlinear-cells'() {
    const [one, two] = [1, 2].map((threads) => runFissura('leaking-block', threads));
    console.log(`  one thread: ${describeRun(one)}`);
    console.log(`  two threads: ${describeRun(two)}`);
    console.log(
      `  ratio ${fixed(one.summary.seconds.cells / two.summary.seconds.cells)} in the cells, ${fixed(one.seconds / two.seconds)} in all`,
    );
  },

  'hollow-cylinder'() {
    console.log(`  ${describeRun(medianOf(3, () => runFissura('hollow-cylinder', 2)))}`);
  },
};
