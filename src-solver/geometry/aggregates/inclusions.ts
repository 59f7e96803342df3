/** The grains and pores of a solid, one by one, as the meshers see them. */
import { AXES, GRAIN_SIZE, RADII } from '../ellipsoid';
import { inner, intoGrainFrame, unit, type Point3 } from '../space';
import type { Mesostructure } from './mesostructure';
import { heightOver, planesOf, volumeOfPolyhedron, type Polyhedron } from './polyhedron';

export interface Inclusion {
  /** `GRAIN_SIZE` numbers: the ellipsoid that it is, or that its polyhedron lies in. */
  values: Float64Array;
  polyhedron?: Polyhedron;
  isPore?: boolean;
}

export function splitGrains(grains: Float64Array): Float64Array[] {
  return Array.from({ length: grains.length / GRAIN_SIZE }, (_, grain) =>
    grains.subarray(GRAIN_SIZE * grain, GRAIN_SIZE * (grain + 1)),
  );
}

/** The grains, then the pores. */
export function inclusionsOf(mesostructure: Mesostructure | undefined): Inclusion[] {
  if (!mesostructure) return [];
  const { grains, polyhedra, pores } = mesostructure;
  return [
    ...splitGrains(grains).map((values, grain) => ({ values, polyhedron: polyhedra?.[grain] })),
    ...splitGrains(pores?.grains ?? new Float64Array(0)).map((values) => ({ values, isPore: true })),
  ];
}

export function volumeOf({ values, polyhedron }: Inclusion): number {
  return polyhedron
    ? volumeOfPolyhedron(polyhedron)
    : (4 / 3) * Math.PI * values[RADII] * values[RADII + 1] * values[RADII + 2];
}

export interface InclusionProbe {
  holds(point: Point3): boolean;
  /** The outward normal of the surface near a point. */
  normalAt(point: Point3): number[];
}

export function probeOf({ values, polyhedron }: Inclusion): InclusionProbe {
  if (polyhedron) {
    const planes = planesOf(polyhedron);
    return {
      holds: (point) => planes.every((plane) => heightOver(plane, point) < 0),
      normalAt: (point) =>
        planes.reduce((best, plane) => (heightOver(plane, point) > heightOver(best, point) ? plane : best)).normal,
    };
  }
  return {
    holds(point) {
      const local = intoGrainFrame(values, point);
      return inner(local, local) < 1;
    },
    normalAt(point) {
      const local = intoGrainFrame(values, point);
      const gradient = (axis: number): number =>
        local.reduce((sum, along, k) => sum + (along * values[AXES + 3 * k + axis]) / values[RADII + k], 0);
      return unit([0, 1, 2].map(gradient));
    },
  };
}
