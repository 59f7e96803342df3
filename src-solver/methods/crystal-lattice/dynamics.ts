import type { Analysis } from '../../analysis/analysis';
import { ExplicitAnalysis } from '../../analysis/explicit-analysis';
import { TiedBody } from '../../analysis/explicit-model';
import type { ExplicitSystem } from '../../analysis/explicit-system';
import { resolveMonitors } from '../../analysis/monitors';
import { planTimeline } from '../../analysis/timeline';
import type { MethodContext } from '../../bodies/context';
import { Ties } from '../../fem/ties';
import { crystalFields, crystalReaders, type CrystalBody } from './outputs';

/** Equation 10 by central differences, which is Verlet's rule. */
export function dynamicAnalysisOf(body: CrystalBody, density: number, context: MethodContext): Analysis {
  const { project, mesh, particles } = body;
  const system: ExplicitSystem = {
    mesh,
    block: 3,
    mass: new Float64Array(3 * particles.count).fill(density * particles.cell.particleVolume),
    state: {},
    advance: (u, force) => particles.multiply(u, force),
    multiplyStiffness: (v, out) => particles.multiply(v, out),
    stiffnessDiagonal: () => particles.diagonal(),
    elasticEnergy: (u) => particles.energy(u),
    fields: (u) => crystalFields(body, u),
  };
  const ties = new Ties(mesh);
  const timeline = planTimeline(project, mesh, 3, context.warn, ties);
  const probes = resolveMonitors(project, mesh, 3, context.warn, ties, crystalReaders(body, context));
  return new ExplicitAnalysis(project, { body: new TiedBody(system, ties), timeline, probes }, context.stopwatch);
}
