/** Whether the cracks stay where the model was made for them: in the refined zone, and among the grains. */
import { distanceField } from '../../geometry/selections';
import { toFlags } from '../../math/vectors';
import type { Project } from '../../project/schema';
import { isSelection, partsOf } from '../../schema/targets';
import { percent, type Answer, type Fault } from './check';
import type { Evidence } from './evidence';
import { openCracks } from './open-cracks';
import type { State } from './saved-states';

/** The fraction of the cracks' length or area that may lie outside. */
const TOLERATED = 0.25;
/** An element is coarse at this multiple of the refined size. */
const COARSE = 2;

/** The fraction of the cracks that lies in the elements that are outside, and where it is widest there. */
function strayed(
  { specimen, field }: State,
  cracked: number[],
  isOutside: (element: number) => boolean,
): { fraction: number; place: number[] } | undefined {
  const outside = cracked.filter(isOutside);
  const extentOf = (elements: number[]): number =>
    elements.reduce((sum, element) => sum + specimen.volumes[element] / specimen.sizeOf(element), 0);
  const fraction = extentOf(outside) / extentOf(cracked);
  if (!(fraction > TOLERATED)) return undefined;
  const openings = field('crackOpening') as Float32Array;
  const widest = outside.reduce((best, element) => (openings[element] > openings[best] ? element : best));
  return { fraction, place: specimen.centreOf(widest) };
}

function leavesGrains(state: State, cracked: number[]): Fault | undefined {
  const { mesh, count } = state.specimen;
  const isAroundGrains = toFlags(mesh.groups.get('homogeneous')?.elements ?? new Int32Array(0), count);
  const found = strayed(state, cracked, (element) => isAroundGrains[element] > 0);
  return (
    found && {
      severity: 'doubtful',
      place: found.place,
      message: `${percent(found.fraction)} of the crack lies outside the zone of the grains.`,
      remedy: 'Enlarge or move the zone of the grains.',
    }
  );
}

/** A refinement at a point or along an edge serves a load or a notch, and is not meant to hold the crack. */
function leavesRefinement(state: State, cracked: number[], { mesh }: Project): Fault | undefined {
  const zones = (mesh && 'refinements' in mesh ? mesh.refinements : []).flatMap(({ on, size }) =>
    partsOf(on)
      .of.filter(isSelection)
      .flatMap((part) => (part.type === 'point' ? [] : { size, distance: distanceField(part) })),
  );
  if (zones.length === 0) return undefined;
  const { specimen } = state;
  const found = strayed(state, cracked, (element) => {
    const [x, y, z = 0] = specimen.centreOf(element);
    return zones.every(({ size, distance }) => specimen.sizeOf(element) > COARSE * size && distance(x, y, z) > 0);
  });
  return (
    found && {
      severity: 'doubtful',
      place: found.place,
      message: `${percent(found.fraction)} of the crack lies outside the refined zone, in elements over ${COARSE} times as large.`,
      remedy: 'Extend the refinement over the path of the crack.',
    }
  );
}

export function checkCrackZone({ project, states }: Evidence): Answer {
  const hasZone = project.aggregates?.zone || (project.mesh && 'refinements' in project.mesh);
  const examine = (state: State): Fault | undefined => {
    const cracked = hasZone ? openCracks(state) : [];
    if (cracked.length === 0) return undefined;
    return (project.aggregates && leavesGrains(state, cracked)) ?? leavesRefinement(state, cracked, project);
  };
  // A few early cracks elsewhere say nothing of the one that breaks the specimen.
  return (states.atEnd(examine) && states.search(examine)) ?? 'No crack leaves a refined zone or the grains.';
}
