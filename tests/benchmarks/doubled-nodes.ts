import { describeRun, fixed, runFissura } from './measure';

export const DOUBLED_NODES = {
  /** A crack through about 20,000 triangles. Each round of growth ends in one factorisation. */
  'shifted-fracture'() {
    const own = runFissura('shifted-beam', 1, 'mesh.size=4.05', 'mesh.refinements.0.size=1.4');
    const { seconds, factorisations } = own.summary;
    const each = (time) => `${fixed((1000 * time) / factorisations, 1)} ms`;
    console.log(`  one thread: ${describeRun(own)}`);
    console.log(
      `    ${factorisations} factorisations of ${each(seconds.factorisation)}; for each, ${each(seconds.growth)} to move the front and rebuild its layer, ${each(seconds.assembly)} to assemble and ${each(seconds.ordering)} to order`,
    );
  },

  'anchor-pull-out'() {
    console.log(`  one thread: ${describeRun(runFissura('anchor-pull-out', 1))}`);
  },

  'peel-test'() {
    console.log(`  one thread: ${describeRun(runFissura('peel-test', 1))}`);
  },
};
