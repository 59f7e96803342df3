import { boundedNetwork } from '../../mesh/meshers/network/network';
import { packSolid, powerWeight } from '../../mesh/meshers/particles/particle-mesh';
import { solidOfMesh } from '../../mesh/meshers/particles/solid-of-mesh';
import { finding } from '../../schema/findings';
import { resolveFluid } from '../../schema/sections/fluid';
import type { Method } from '../method';
import { ParticleBody } from './lattice/particle-body';
import { fullParameters } from './parameters';
import { analyseFlow, checkFlow, materialsOf, readMix } from './setup';

export const coupledParticles: Method<typeof fullParameters> = {
  parameters: fullParameters,
  needsNoMeshSettings: true,
  takes: ['saturated-particles', 'flow'],
  *check(project, settings) {
    yield* checkFlow(project, settings);
    if (project.mesh) yield finding(['mesh'], 'this method makes its own mesh between the particles', 'Remove this');
  },
  discretise(project, { particles }, context) {
    const mix = readMix(particles, context);
    const report = (fraction: number): void => context.report('Placing particles', fraction);
    const solid = context.solid() ?? solidOfMesh(context.meshShape());
    return packSolid(project, solid, mix, mix.fraction, true, { warn: context.warn, report });
  },
  createAnalysis(project, settings, mesh, context) {
    if (mesh.dual?.type !== 'particles') throw new Error('the mesh has no particles');
    const network = boundedNetwork(
      mesh,
      mesh.dual.radii.map((radius) => powerWeight(radius, settings.particles)),
    );
    const [materials, fluid] = [materialsOf(project, mesh, context), resolveFluid(settings.fluid, project.units)];
    const body = new ParticleBody(mesh, network, materials, fluid, settings.constraint === 'voigt');
    return analyseFlow(project, settings, body, context);
  },
};
