/** The finite-element system of a two-scale mesh, in whose elastic zone nothing cracks. */
import { ElementGeometry } from '../../fem/elements/element-geometry';
import { isCracking, isElastic, isForInterfaces, withStrength } from '../../materials/traits';
import { flagged } from '../../math/vectors';
import { cellGroup } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import type { Body } from '../../model/body';
import type { MethodContext } from '../../model/context';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials, type Assignment } from '../../model/regions';
import { thicknessOf } from '../../schema/specimen';
import { createContinuum } from '../continuum';
import { ZONE, type Zones } from './zones';

type Material = ProjectCore['materials'][string];

/** A bond this many times stronger than its own never opens. */
const UNBREAKABLE = 1e6;
const NONE = new Int32Array(0);

function intactOf(material: Material): Material {
  if (material.type === 'cohesive') return withStrength(material, UNBREAKABLE);
  if (!isCracking(material)) return material;
  const { youngsModulus, poissonRatio } = material;
  return { type: 'elastic', youngsModulus, poissonRatio };
}

export interface ZonedBody {
  system: Body;
  /** The project's own materials, also in the elastic zone. */
  assignment: Assignment;
}

export function createBody(
  project: ProjectCore,
  mesh: Mesh,
  zones: Zones | undefined,
  context: MethodContext,
): ZonedBody {
  const assignment = assignMaterials(project, mesh, context.warn);
  const materials = { ...project.materials };
  const regions = [...project.regions];
  const groups = new Map(mesh.groups);
  Object.entries(project.materials).forEach(([name, material], code) => {
    const part = isForInterfaces(material) ? 'interfaces' : 'elements';
    const cells =
      zones &&
      flagged(zones[part].map((zone, cell) => Number(zone === ZONE.elastic && assignment[part][cell] === code)));
    if (!cells?.length || isElastic(material)) return;
    const intact = `${name}, in the elastic zone`;
    materials[intact] = intactOf(material);
    groups.set(intact, part === 'elements' ? cellGroup(mesh, cells) : cellGroup(mesh, NONE, cells));
    regions.push({ on: intact, material: intact });
  });
  const zoned = { ...project, materials, regions };
  const grouped = { ...mesh, groups };
  const geometry = new ElementGeometry(grouped, thicknessOf(project), true);
  const system = createContinuum(
    zoned,
    geometry,
    assignMaterials(zoned, grouped, context.warn),
    'newton-cotes',
    context,
  );
  return { system, assignment };
}
