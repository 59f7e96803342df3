import { boundedNetwork } from '../../../mesh/meshers/network/network';
import { packSolid, powerWeight } from '../../../mesh/meshers/particles/particle-mesh';
import { solidOfMesh } from '../../../mesh/meshers/particles/solid-of-mesh';
import { resolveFluid } from '../../../schema/sections/fluid';
import type { Solver } from '../../method';
import { ParticleBody } from '../lattice/particle-body';
import type { fullParameters } from '../parameters';
import { analyseFlow, materialsOf, readMix } from '../setup';

export const solver: Solver<typeof fullParameters> = {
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
    const materials = materialsOf(project, mesh, context);
    const fluid = resolveFluid(settings.fluid, project.units);
    const body = new ParticleBody(mesh, network, materials, fluid, settings.constraint === 'voigt');
    return analyseFlow(project, settings, body, context);
  },
};
