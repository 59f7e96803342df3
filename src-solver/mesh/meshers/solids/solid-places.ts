/** What both meshers of solids need to know of a project: where it is refined, and where it needs nodes. */
import { areaNormal, minus } from '../../../geometry/space';
import type { Solid } from '../../../geometry/specimens/solids';
import type { MeshSettingsOf } from '../../../schema/sections/mesh';
import type { Selection } from '../../../schema/sections/selection';
import type { Specimen } from '../../../schema/specimen';
import { usedSelections } from '../../../schema/targets';
import { placesOfSolid } from '../../places';
import { resolveRefinements } from '../shape-mesh';
import type { Refinement } from '../sizing';

export function refinementsOf(
  project: Specimen,
  solid: Solid,
  settings: MeshSettingsOf<'voxels' | 'tetrahedra'>,
): Refinement[] {
  const refinements = resolveRefinements(settings, placesOfSolid(project, solid));
  const { aggregates } = project;
  if (!aggregates) return refinements;
  const { aggregateSize, elementsPerGrain } = settings;
  const size = aggregateSize ?? (elementsPerGrain && aggregates.minSize / elementsPerGrain);
  if (!size) return refinements;
  return [...refinements, { where: aggregates.zone ?? { type: 'box', ...solid.bounds }, size }];
}

/** The selections that the specimen names or the project uses. */
export function anchorsOf(project: Specimen, solid: Solid): Selection[] {
  return [...Object.values(solid.groups).flat(), ...usedSelections(project)].filter(({ type }) => type !== 'ball');
}

/** The level of each wall that is square to an axis, with its area. */
export function levelsOfWalls({ walls }: Solid, axis: number, tolerance: number): Map<number, number> {
  const areas = new Map<number, number>();
  for (const { corners } of walls) {
    if (corners.some((corner) => Math.abs(minus(corner, corners[0])[axis]) > tolerance)) continue;
    const area = (Math.hypot(...areaNormal(corners)) * (corners.length - 2)) / 2;
    areas.set(corners[0][axis], (areas.get(corners[0][axis]) ?? 0) + area);
  }
  return areas;
}
