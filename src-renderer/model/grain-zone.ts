/** Where grains go when they are added, and how large they are. */
import {
  childOf,
  convertUnits,
  extentOf,
  isConcrete,
  resolveExpressions,
  valueAt,
  type Json,
  type JsonObject,
  type Project,
  type Selection,
} from '../../src-solver/facade';

const BEAM_REACH = 'max(geometry.depth / 5, 20 mm)';

/** Where the standard solids crack. Grains in all of them would take millions of elements. */
const ZONES_OF_SOLIDS: Record<string, JsonObject> = {
  'notched-beam': {
    min: [`=min(geometry.notchOffset, 0) - ${BEAM_REACH}`, 0],
    max: [`=max(geometry.notchOffset, 0) + ${BEAM_REACH}`, '=geometry.depth'],
  },
  'dog-bone': {
    min: ['=-geometry.size.0 / 2', '=-max(geometry.size.1 / 7.5, 20 mm)'],
    max: ['=geometry.size.0 / 2', '=max(geometry.size.1 / 7.5, 20 mm)'],
  },
};

/** As it is written, so that it follows the dimensions as the refined box does. */
export function grainZone(document: JsonObject, project: Project): Json | undefined {
  const { geometry, space, mesh } = project;
  if (space.type === 'solid' && Object.hasOwn(ZONES_OF_SOLIDS, geometry.type))
    return { type: 'box', ...ZONES_OF_SOLIDS[geometry.type] };
  const index = mesh?.refinements.findIndex(({ on }) => childOf(on, 'type') === 'box') ?? -1;
  return index < 0 ? undefined : valueAt(document, ['mesh', 'refinements', index, 'on']);
}

/** The largest and the smallest grain. A solid leaves more to the mortar, since half the size takes eight times the elements. */
export function grainSizes(document: JsonObject, project: Project, zone?: Json): { maxSize: number; minSize: number } {
  const { space, units } = project;
  const numbers =
    zone && valueAt(resolveExpressions({ ...document, aggregates: { zone } }).document, ['aggregates', 'zone']);
  const { min = [], max = [] } = numbers ? extentOf(numbers as Selection) : {};
  const isSolid = space.type === 'solid';
  const width = Math.min(...max.map((high, axis) => high - min[axis]), (isSolid && space.thickness) || Infinity);
  const usual = convertUnits(16, 'length', 'N-mm', units);
  // Larger grains are too few in the zone to follow a grading.
  const fits = width >= (isSolid ? 2.499 : 3.999) * usual;
  const maxSize = Object.values(project.materials).find(isConcrete)?.maxAggregate ?? (fits ? usual : usual / 2);
  return { maxSize, minSize: maxSize / (isSolid ? 2 : 4) };
}
