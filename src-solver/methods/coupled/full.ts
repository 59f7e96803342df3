import { boundedNetwork } from '../../mesh/network/network';
import { packSolid, powerWeight } from '../../mesh/particles/particle-mesh';
import { solidOfMesh } from '../../mesh/particles/solid-of-mesh';
import { finding } from '../../project/rules/findings';
import { resolveFluid } from '../../project/sections/fluid';
import type { Method } from '../method';
import { fullParameters } from './parameters';
import { ParticleBody } from './particle-body';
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
    const report = (share: number): void => context.report('Placing particles', share);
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
