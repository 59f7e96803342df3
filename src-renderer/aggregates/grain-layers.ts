import {
  facesOf,
  fitIntoGrain,
  geodesicSphere,
  GRAIN_SIZE,
  splitGrains,
  type Point3,
  type Polygon,
  type Polyhedron,
} from '../../src-solver/facade';
import type { Shapes } from '../viewport/scene';

/** Grains are stored largest first, and beyond this many the smaller ones are left out of the picture. */
export const MOST_DRAWN = 2500;
/** This many of them get finer facets. */
const MOST_SMOOTH = 250;

export function spatialShapes(polygons: readonly (readonly Point3[])[]): Shapes {
  const start = new Int32Array(polygons.length + 1);
  polygons.forEach((polygon, index) => (start[index + 1] = start[index] + polygon.length));
  const points = new Float32Array(3 * start[polygons.length]);
  polygons.forEach((polygon, index) =>
    polygon.forEach((point, corner) => points.set(point, 3 * (start[index] + corner))),
  );
  return { start, points };
}

/** In the plane z = 0. */
export const flatShapes: (polygons: readonly Polygon[]) => Shapes = spatialShapes;

export function grainShapes(grains: Float64Array, polyhedra: (Polyhedron | undefined)[] = []): Shapes {
  const drawn = splitGrains(grains.subarray(0, MOST_DRAWN * GRAIN_SIZE));
  return spatialShapes(
    drawn.flatMap((grain, index) =>
      facesOf(polyhedra[index] ?? fitIntoGrain(geodesicSphere(index < MOST_SMOOTH ? 4 : 2), grain)),
    ),
  );
}
