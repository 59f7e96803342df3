import { AXES, GRAIN_SIZE, RADII } from '../../src-solver/geometry/ellipsoid';
import type { Polygon } from '../../src-solver/geometry/plane';
import { range } from '../../src-solver/math/vectors';
import type { Shapes } from '../viewport/scene';

/** Grains are stored largest first, and beyond this many the smaller ones are left out of the picture. */
const MOST_DRAWN = 2500;
const [RINGS, SECTORS] = [7, 12];

export function flatShapes(polygons: readonly Polygon[]): Shapes {
  const start = new Int32Array(polygons.length + 1);
  polygons.forEach((polygon, index) => (start[index + 1] = start[index] + polygon.length));
  return { start, points: Float32Array.from(polygons.flatMap((polygon) => polygon.flatMap(([x, y]) => [x, y, 0]))) };
}

export function ellipsoidShapes(grains: Float64Array): Shapes {
  const onSphere = (ring: number, sector: number): number[] => {
    const [polar, around] = [(Math.PI * ring) / RINGS, (2 * Math.PI * sector) / SECTORS];
    return [Math.sin(polar) * Math.cos(around), Math.sin(polar) * Math.sin(around), Math.cos(polar)];
  };
  const sphere = [...range(RINGS * SECTORS)].flatMap((facet) => {
    const [ring, sector] = [Math.floor(facet / SECTORS), facet % SECTORS];
    return [
      onSphere(ring, sector),
      onSphere(ring + 1, sector),
      onSphere(ring + 1, sector + 1),
      onSphere(ring, sector + 1),
    ];
  });
  const count = Math.min(MOST_DRAWN, grains.length / GRAIN_SIZE);
  const points = new Float32Array(3 * sphere.length * count);
  for (let at = 0, to = 0; at < count * GRAIN_SIZE; at += GRAIN_SIZE) {
    for (const unit of sphere) {
      for (let axis = 0; axis < 3; axis++) {
        points[to++] = unit.reduce(
          (sum, along, k) => sum + along * grains[at + RADII + k] * grains[at + AXES + 3 * k + axis],
          grains[at + axis],
        );
      }
    }
  }
  return { points, start: range((count * sphere.length) / 4 + 1).map((facet) => 4 * facet) };
}
