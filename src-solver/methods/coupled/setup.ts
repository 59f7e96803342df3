/** What the methods with flow share on the way from a project to an analysis. */
import type { Analysis } from '../../drivers/analysis';
import { FlowAnalysis } from '../../drivers/flow/flow-analysis';
import type { PorousBody } from '../../drivers/flow/porous-body';
import { tiePlatens } from '../../fem/constraints/platens';
import type { Tie } from '../../fem/constraints/ties';
import { fractionPassing } from '../../geometry/aggregates/grading';
import { toleranceOf } from '../../mesh/groups';
import { boundsOfNodes, nodeCount, type Mesh } from '../../mesh/mesh';
import { CONTACT_SIZE, LENGTH, type Network } from '../../mesh/meshers/network/network';
import { constrainRotations } from '../../model/constrained-faces';
import type { MethodContext } from '../../model/context';
import { checkSupports, piecesOf } from '../../model/loading/supports';
import { planTimeline } from '../../model/loading/timeline';
import { checkParticleGrading } from '../../model/method-rules';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { brief, InputError, refuse } from '../../schema/errors';
import { resolveFluid } from '../../schema/sections/fluid';
import { PARTICLES } from './checks';
import { ContactDamage } from './material/law';
import type { SaturatedMaterial } from './material/parameters';
import type { FlowSettings, ParticleMix } from './parameters';

/** With its sieves read, and the fraction of the volume that is particles. */
export function readMix(given: ParticleMix, context: MethodContext): ParticleMix & { fraction: number } {
  const mix = { ...given, grading: context.readGrading(given.grading, [...PARTICLES, 'grading']) };
  const [fault] = checkParticleGrading(mix, PARTICLES);
  if (fault) throw new InputError(fault);
  return { ...mix, fraction: mix.aggregateContent * (1 - fractionPassing(mix.grading, mix.minSize)) };
}

export interface Materials {
  names: string[];
  list: SaturatedMaterial[];
  /** For each element, the place of its material in `list`. */
  of: Int32Array;
}

export function materialsOf(project: ProjectCore, mesh: Mesh, { warn }: MethodContext): Materials {
  const codes = assignMaterials(project, mesh, warn).elements;
  const used = [...new Set(codes)];
  const names = used.map((code) => Object.keys(project.materials)[code]);
  const list = names.map((name) => project.materials[name] as SaturatedMaterial);
  return { names, list, of: codes.map((code) => used.indexOf(code)) };
}

/** Refuses a contact that is too long for its law. By default each contact is checked against every material. */
export function checkContactLengths({ contacts }: Network, { names, list }: Materials, lawOf?: Int32Array): void {
  list.forEach((material, law) => {
    let longest = 0;
    for (let contact = 0; contact < contacts.length / CONTACT_SIZE; contact++)
      if (!lawOf || lawOf[contact] === law) longest = Math.max(longest, contacts[CONTACT_SIZE * contact + LENGTH]);
    const allowed = new ContactDamage(material).longestContact;
    if (longest >= allowed)
      refuse(
        ['materials', names[law], 'cracking', 'fractureEnergy'],
        `a contact is ${brief(longest)} long, and beyond ${brief(allowed)} it would release more than this energy`,
        'Check its unit, raise it, or use smaller particles',
      );
  });
}

/** Eq. 36: along each axis, every node follows two that lie at the ends of the body, and none turns. */
function voigtTies(mesh: Mesh, block: number): Tie[] {
  const { coordinates } = mesh;
  const { min, max } = boundsOfNodes(coordinates);
  const tolerance = toleranceOf(mesh);
  const ties: Tie[] = [];
  for (let axis = 0; axis < 3; axis++) {
    const ends = [min, max].map(
      (end) => (coordinates.findIndex((value, at) => at % 3 === axis && value === end[axis]) - axis) / 3,
    );
    for (let node = 0; node < nodeCount(mesh); node++) {
      if (block === 6) ties.push({ slave: 6 * node + 3 + axis, masters: [], weights: [] });
      if (ends.includes(node)) continue;
      const gaps = [max[axis] - coordinates[3 * node + axis], coordinates[3 * node + axis] - min[axis]];
      const kept = [0, 1].filter((end) => gaps[end] > tolerance);
      ties.push({
        slave: block * node + axis,
        masters: kept.map((end) => block * ends[end] + axis),
        weights: kept.map((end) => (kept.length === 1 ? 1 : gaps[end] / (max[axis] - min[axis]))),
      });
    }
  }
  return ties;
}

export function analyseFlow(
  project: ProjectCore,
  settings: FlowSettings,
  body: PorousBody,
  context: MethodContext,
): Analysis {
  const { mesh } = body;
  const { block } = body.matrix;
  const isVoigt = settings.constraint === 'voigt';
  const ties = tiePlatens(project, mesh, block, context.warn, isVoigt ? voigtTies(mesh, block) : []);
  const timeline = planTimeline(project, mesh, block, context.warn, ties);
  if (block === 6 && !isVoigt) constrainRotations(mesh, ties, timeline.stages);
  const pieces = piecesOf(ties, block);
  timeline.stages.forEach(({ fixed }, stage) => {
    if (!isVoigt) return checkSupports(ties, pieces, fixed, stage);
    const loose = [...'xyz'].find((_, axis) => !fixed.some((isFixed, unknown) => isFixed && unknown % block === axis));
    if (loose)
      refuse(
        ['stages', stage, 'constraints'],
        `the body is not supported: it can move along ${loose}`,
        `Hold all of ${loose}min along ${loose}`,
      );
  });
  const { density } = resolveFluid(settings.fluid, project.units);
  return new FlowAnalysis(project, { body, ties, timeline, density }, context);
}
