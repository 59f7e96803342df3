import { totalmem } from 'node:os';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import type { CheckReport } from '../jobs/messages';
import type { Work } from '../jobs/work';
import { loadTestCurve } from './imports';
import { buildAnalysis } from './model';

/** Does everything that a run does before it solves, and estimates the memory that solving will take. */
export function checkModel(work: Work, mesh: Mesh): CheckReport {
  const { unknowns, bytesToCome } = buildAnalysis(work.project, mesh, work);
  for (const name of Object.keys(work.project.comparisons ?? {}))
    loadTestCurve(work.project, name, work).notes.forEach(work.warn);
  const memoryMB = Math.round((process.memoryUsage().rss + bytesToCome) / 2 ** 20);
  if (memoryMB * 2 ** 20 > 0.8 * totalmem()) {
    const problem = `the run needs about ${memoryMB} MB, and this machine has ${Math.round(totalmem() / 2 ** 20)} MB`;
    work.warn({ path: ['mesh'], problem, remedy: 'Use larger elements away from the crack' });
  }
  const [elements, interfaces] = [mesh.elements, mesh.interfaces].map(({ shapes }) => shapes.length);
  return { nodes: nodeCount(mesh), elements, interfaces, unknowns, memoryMB };
}
