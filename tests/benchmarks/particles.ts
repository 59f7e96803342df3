import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { portableBackend } from '../../src-solver/linear/backend';
import { createParticleSystem } from '../../src-solver/methods/ldpm/solver';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { example } from '../support/examples';
import { kineticFractionBeforePeak, meshOf } from '../support/particles';
import { describeRun, fixed, medianOf, newFolder, readColumn, ROOT, timed, timeProcess } from './measure';

const block = (size) => meshOf({ ...example('ldpm-prism'), geometry: { type: 'box', size } });

/** Nanoseconds per facet, in a prism that is pressed to about its peak and widens as concrete does there. */
function timeFacets({ project, mesh }, backend, steps) {
  const system = createParticleSystem(project, mesh, () => {}, backend);
  const strains = [8e-4, -2e-3, 8e-4];
  const u = system.mass.map((_, at) =>
    at % 6 < 3 ? strains[at % 6] * mesh.coordinates[3 * Math.floor(at / 6) + (at % 6)] : 0,
  );
  const force = u.slice();
  const { seconds } = medianOf(5, () =>
    timed(() => {
      for (let step = 0; step < steps; step++) system.advance(u, force);
    }),
  );
  return (1e9 * seconds) / (steps * 12 * mesh.elements.shapes.length);
}

export const PARTICLES = {
  facets() {
    const prism = block([100, 200, 100]);
    const plain = timeFacets(prism, portableBackend, 5);
    const [one, two] = [1, 2].map((threads) => timeFacets(prism, chooseBackend(threads), 100));
    console.log(`  ${12 * prism.mesh.elements.shapes.length} facets, ns each: TypeScript ${fixed(plain, 1)}`);
    console.log(`  addon, one thread ${fixed(one, 1)}; two threads ${fixed(two, 1)}, ratio ${fixed(plain / two, 1)}`);
    for (const side of [145, 218]) {
      const larger = block([side, 2 * side, side]);
      const time = timeFacets(larger, chooseBackend(2), 10);
      console.log(
        `  ${12 * larger.mesh.elements.shapes.length} facets: ${fixed(time, 1)}, growth ${fixed(time / two)}`,
      );
    }
  },

  'ldpm-prism'() {
    const folder = newFolder();
    const command = [join(ROOT, 'bin', 'fissura.js'), 'run', 'ldpm-prism', '--out', folder, '--threads', '2'];
    const { seconds } = timeProcess(process.execPath, command);
    const summary = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));
    const names = ['load', 'energy.elastic', 'energy.dissipated', 'energy.kinetic'];
    const history = Object.fromEntries(names.map((name) => [name, readColumn(join(folder, 'history.csv'), name)]));
    const kinetic = `kinetic energy up to ${fixed(100 * kineticFractionBeforePeak(history))}% of the internal work before it`;
    console.log(`  two threads: ${describeRun({ seconds, summary })}; ${summary.reason}`);
    console.log(`  peak ${fixed(summary.monitors.load.max / 1e4)} MPa, ${kinetic}`);
  },

  particles() {
    const { value, seconds } = timed(() => block([518, 518, 518]).mesh);
    const count = value.dual.radii.filter((radius) => radius > 0).length;
    console.log(`  ${count} particles and ${value.elements.shapes.length} tetrahedra: ${fixed(seconds)} s`);
  },
};
