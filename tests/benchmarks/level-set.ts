import { curveError, describeRun, fixed, runFissura } from './measure';

/** About the 151,370 elements and 152,272 unknowns of Mororó and van der Meer (2021), at their element sizes. */
const PAPER_SIZE = [
  'mesh.size=0.5',
  'mesh.refinements=[{"on":{"type":"box","min":[7,17.4],"max":[43,32.6]},"size":0.1}]',
  'output.every=50',
];

export const LEVEL_SET = {
  'tls-notched-plate'() {
    const [one, two] = [1, 2].map((threads) => runFissura('tls-notched-plate', threads));
    console.log(`  one thread: ${describeRun(one)}`);
    console.log(`  two threads: ${describeRun(two)}`);
    const phases = Object.entries(one.summary.seconds).filter(
      ([phase, time]) => phase !== 'total' && time > 0.03 * one.seconds,
    );
    const gains = phases.map(([phase, time]) => `${phase} ${fixed(time / two.summary.seconds[phase], 1)}`).join(', ');
    console.log(
      `  speed-up ${fixed(one.seconds / two.seconds)} (${gains}), curves differ by ${curveError(two.loads, one.loads)}`,
    );
  },

  'large-tls-plate'() {
    const own = runFissura('tls-notched-plate', 2, ...PAPER_SIZE);
    console.log(`  two threads: ${describeRun(own)}, peak ${fixed(own.summary.monitors.load.max, 0)} N`);
  },
};
