/** Finds the polygons that damage may reach next. An average passes the threshold only within its radius of a point that does. */
import { range } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import { centresOf, diameterOf, nodesOf, type Mesh } from '../../mesh/mesh';
import { signedMeasure } from '../../mesh/orientation';
import type { PolygonZones } from './zones';

/** A strained polygon, and how far the averages that it takes part in reach. */
export interface HotSpot {
  x: number;
  y: number;
  halfWidth: number;
  radius: number;
}

export function findHotSpots(system: PolygonZones, fields: Field[], trigger: number): HotSpot[] {
  // The field has the displacements of nodes under a platen too, which the unknowns do not.
  const { values } = fields.find(({ name }) => name === 'displacement') as Field;
  const u = Float64Array.from(values.filter((_, at) => at % 3 < 2));
  const { mesh } = system;
  const centres = centresOf(mesh.coordinates, mesh.elements);
  return system.zones.flatMap((zone) => {
    const local = system.localStrains(zone, u);
    return [...zone.elements].flatMap((element, index) => {
      const limit = trigger * system.lawOf(element).softening.threshold;
      if (!local.subarray(zone.pointStart[index], zone.pointStart[index + 1]).some((strain) => strain > limit))
        return [];
      const [x, y] = centres.subarray(3 * element);
      return [{ x, y, halfWidth: diameterOf(mesh, element) / 2, radius: system.averagingOf(element).radius }];
    });
  });
}

/** The polygons larger than their `sizes` that come within so many `radii` of a spot. */
export function coarseNear(mesh: Mesh, sizes: Float64Array, spots: HotSpot[], radii: number): number[] {
  const { coordinates, elements } = mesh;
  const centres = centresOf(coordinates, elements);
  return [...range(sizes.length)].filter((element) => {
    if (
      signedMeasure(coordinates, elements.shapes[element], nodesOf(elements, element)) <=
      (1 + 1e-9) * sizes[element] ** 2
    )
      return false;
    const own = diameterOf(mesh, element) / 2;
    return spots.some(
      ({ x, y, halfWidth, radius }) =>
        (centres[3 * element] - x) ** 2 + (centres[3 * element + 1] - y) ** 2 < (own + halfWidth + radii * radius) ** 2,
    );
  });
}
