import { nodeCount, type Mesh } from '../../mesh/mesh';
import { requireLoadedGauges } from '../../project/rules/loaded-gauges';
import type { CheckReport } from '../jobs/messages';
import type { Work } from '../jobs/work';
import { memoryLimit } from '../memory';
import { loadTestCurve } from './imports';
import { estimateFromMesh, estimateFromSetUp } from './memory-estimate';
import { buildAnalysis } from './model';

/** Up to this many unknowns, the factor that tells whether a gauge responds costs a second or so. */
const QUICK_TO_FACTORISE = 30_000;

/** Does everything that a run does before it solves, and estimates the memory that solving will take. */
export function checkModel(work: Work, mesh: Mesh): CheckReport {
  const analysis = buildAnalysis(work.project, mesh, work);
  for (const name of Object.keys(work.project.comparisons ?? {}))
    loadTestCurve(work.project, name, work).notes.forEach(work.warn);
  const estimate = estimateFromMesh(work.project, mesh);
  const { bytes } = estimateFromSetUp(estimate, analysis);
  const memoryMB = Math.round(bytes / 2 ** 20);
  const limit = memoryLimit();
  if (bytes > 0.8 * limit.bytes) {
    const problem = `the run needs about ${memoryMB} MB, and ${limit.source} allows ${Math.round(limit.bytes / 2 ** 20)} MB`;
    work.warn({ path: ['mesh'], problem, remedy: 'Use larger elements away from the crack' });
  }
  const { stages } = work.project;
  requireLoadedGauges(stages);
  const startsWithGauge = stages[0].type === 'static' && stages[0].control.type === 'gauge';
  if (startsWithGauge && analysis.unknowns <= QUICK_TO_FACTORISE) analysis.begin();
  const [elements, interfaces] = [mesh.elements, mesh.interfaces].map(({ shapes }) => shapes.length);
  return { nodes: nodeCount(mesh), elements, interfaces, unknowns: analysis.unknowns, memoryMB };
}
