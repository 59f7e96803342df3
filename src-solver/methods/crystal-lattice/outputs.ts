/** The fields and monitors of a crystal. */
import { dot } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import { resolveTarget, select } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import type { MethodContext } from '../../model/context';
import { displacementField, strainField, stressField } from '../../model/elastic/fields';
import { stressReader, type StressSites } from '../../model/elastic/stress-reader';
import type { Reader, ReaderFor } from '../../model/monitors/derived-probes';
import type { ProjectCore } from '../../model/project-core';
import { brief, refuse, type KeyPath } from '../../schema/errors';
import type { DerivedMonitorOf } from '../../schema/sections/derived-monitors';
import type { BondedParticles } from './bonds';
import { modulusAlong, schmidWeights, slipSystems } from './material/law';

export interface CrystalBody {
  project: ProjectCore;
  mesh: Mesh;
  particles: BondedParticles;
  /** That of the solid over its extent along each axis, which for a prism is its section. */
  sections: number[];
}

function shearOf(weights: number[], stresses: Float64Array, at: number): number {
  let shear = 0;
  for (let k = 0; k < 6; k++) shear += weights[k] * stresses[at + k];
  return Math.abs(shear);
}

export function crystalFields({ particles }: CrystalBody, u: Float64Array): Field[] {
  const { crystal, packing } = particles.cell;
  const isAtRest = dot(u, u) === 0;
  const stresses = particles.stresses(u);
  const families = packing === 'bcc' ? (['110', '112'] as const) : (['111'] as const);
  const systems = families.flatMap(slipSystems).map((system) => schmidWeights(crystal, system));
  const shears = new Float32Array(particles.count);
  for (let particle = 0; particle < shears.length && !isAtRest; particle++)
    for (let system = 0; system < systems.length; system++)
      shears[particle] = Math.max(shears[particle], shearOf(systems[system], stresses, 6 * particle));
  return [
    displacementField(new Float32Array(u)),
    stressField('element', new Float32Array(stresses)),
    strainField('element', isAtRest ? new Float32Array(stresses.length) : particles.strains(u)),
    {
      name: 'resolvedShear',
      title: 'Largest resolved shear',
      quantity: 'stress',
      location: 'element',
      components: 1,
      values: shears,
    },
  ];
}

function meanOver(particles: Int32Array, values: Float64Array, size: number, offset: number): number {
  let sum = 0;
  for (let at = 0; at < particles.length; at++) sum += values[size * particles[at] + offset];
  return sum / particles.length;
}

/** Equation 25, with the strain taken between the mean positions of the two layers. */
function modulusReader(
  { mesh, particles, sections }: CrystalBody,
  monitor: DerivedMonitorOf<'modulus'>,
  path: KeyPath,
  { warn, inform }: MethodContext,
): Reader {
  const axis = 'xyz'.indexOf(monitor.direction.slice(-1));
  const [end, other] = (['on', 'otherEnd'] as const).map((key) =>
    resolveTarget(mesh, monitor[key], 'nodes', [...path, key], warn),
  );
  const difference = (values: Float64Array): number =>
    meanOver(end, values, 3, axis) - meanOver(other, values, 3, axis);
  const length = Math.abs(difference(mesh.coordinates));
  if (length < particles.cell.edge) refuse(path, 'its two ends are level with each other', 'Check the direction');
  const along = [0, 1, 2].map((own) => Number(own === axis));
  inform?.(
    `In theory the crystal’s modulus along ${'xyz'[axis]} is ${brief(modulusAlong(particles.cell.crystal, along), 5)}.`,
  );
  return (u, force) => {
    const stress = (meanOver(end, force, 3, axis) * end.length) / sections[axis];
    return difference(u) === 0 ? 0 : (stress * length) / difference(u);
  };
}

function shearReader(
  { mesh, particles }: CrystalBody,
  { on, planes, system }: DerivedMonitorOf<'resolved-shear'>,
  path: KeyPath,
  { warn, inform }: MethodContext,
): Reader {
  const chosen = resolveTarget(mesh, on, 'nodes', [...path, 'on'], warn);
  const all = slipSystems(planes);
  const listed = all.map(({ plane, direction }, index) => `${index + 1} (${plane.join(' ')})[${direction.join(' ')}]`);
  inform?.(`The slip systems of ${path[1]} are ${listed.join(', ')}.`);
  const weights = (system ? [all[system - 1]] : all).map((one) => schmidWeights(particles.cell.crystal, one));
  return (u) => {
    const stresses = particles.stresses(u);
    const mean = new Float64Array(6).map((_, component) => meanOver(chosen, stresses, 6, component));
    return Math.max(...weights.map((own) => shearOf(own, mean, 0)));
  };
}

export function crystalReaders(body: CrystalBody, context: MethodContext): ReaderFor {
  const { mesh, particles, project } = body;
  return (monitor, path) => {
    if (monitor.type === 'modulus') return modulusReader(body, monitor, path, context);
    if (monitor.type === 'resolved-shear') return shearReader(body, monitor, path, context);
    const sites: StressSites<number> = {
      mesh,
      sitesAt: (at) => [...select(mesh, { type: 'point', at }, [...path, 'on'], context.warn).nodes],
      sitesIn: (elements) => [...elements],
      stresses(u, chosen) {
        const all = particles.stresses(u);
        return new Float32Array(6 * chosen.length).map((_, at) => all[6 * chosen[Math.floor(at / 6)] + (at % 6)]);
      },
    };
    return monitor.type === 'stress' ? stressReader(sites, project, monitor, path, context.warn) : undefined;
  };
}
