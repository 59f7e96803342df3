import { solveTetrahedralVoids, TETRAHEDRAL_VOIDS } from '../support/tetrahedral-voids';
import { describeRun, fixed, isInstalled, medianOf, runFissura } from './measure';

const finalOf = ({ summary }, monitor) => summary.monitors[monitor].final;

export const CELLS = {
  crystal() {
    const own = medianOf(3, () => runFissura('crystal-iron', 2));
    console.log(`  two threads: ${describeRun(own)}, modulus ${fixed(finalOf(own, 'modulus') / 1000)} GPa`);
  },

  'twenty-voids'() {
    const own = runFissura('twenty-voids', 2);
    const peak = finalOf(own, 'concentration');
    console.log(`  cells, two threads: ${describeRun(own)}, peak ${fixed(peak, 3)}`);
    if (!isInstalled('gmsh', '-version')) return console.log('  tetrahedra skipped: Gmsh is absent');
    const changes = Object.entries(TETRAHEDRAL_VOIDS).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
    const peer = runFissura('twenty-voids', 2, ...changes);
    const peerPeak = solveTetrahedralVoids()
      .stresses()
      .reduce((most, stress) => Math.max(most, stress));
    console.log(`  tetrahedra, two threads: ${describeRun(peer)}, peak ${fixed(peerPeak, 3)}`);
    console.log(
      `  ratio ${fixed(peer.seconds / own.seconds, 1)}, peaks differ by ${fixed(100 * (peak / peerPeak - 1), 1)}%`,
    );
  },

  lattice() {
    const own = medianOf(3, () => runFissura('lattice-centre-crack', 2));
    console.log(`  two threads: ${describeRun(own)}, intensity ${fixed(finalOf(own, 'intensity') / 1e6, 4)} MPa√m`);
  },

  polygons() {
    const own = runFissura('polytopal-l-panel', 2);
    console.log(`  two threads: ${describeRun(own)}, peak ${fixed(own.summary.monitors.load.max, 0)} N`);
  },
};
