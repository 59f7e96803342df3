import { totalmem } from 'node:os';
import { chooseFactor } from '../analysis/factor-choice';
import { BYTES_PER_ENTRY } from '../linear/factor';
import { nodeCount, type Mesh } from '../mesh/mesh';
import { loadTestCurve } from './imports';
import type { CheckReport } from './messages';
import { buildModel } from './model';
import type { Work } from './work';

/** Vectors of full length that a run holds: state, trial, Krylov basis and the copy for a checkpoint. */
const VECTORS = 50;

/** Does everything that a run does before it solves, and estimates the memory that solving will take. */
export function checkModel(work: Work, mesh: Mesh): CheckReport {
  const { system } = buildModel(work.project, mesh, work);
  const { matrix } = system;
  for (const name of Object.keys(work.project.comparisons ?? {}))
    loadTestCurve(work.project, name, work).notes.forEach(work.warn);
  work.report('Estimating memory', 0);
  const { entries } = chooseFactor(system, work.backend);
  const memoryMB = Math.round(
    (process.memoryUsage().rss + BYTES_PER_ENTRY * entries + 8 * (2 * matrix.values.length + VECTORS * matrix.size)) /
      2 ** 20,
  );
  if (memoryMB * 2 ** 20 > 0.8 * totalmem()) {
    const problem = `the run needs about ${memoryMB} MB, and this machine has ${Math.round(totalmem() / 2 ** 20)} MB`;
    work.warn({ path: ['mesh'], problem, remedy: 'Use larger elements away from the crack' });
  }
  const [elements, interfaces] = [mesh.elements, mesh.interfaces].map(({ shapes }) => shapes.length);
  return { nodes: nodeCount(mesh), elements, interfaces, unknowns: matrix.size, memoryMB };
}
