/** The take process of Eckardt 4.2.1: which grains a mix has, before any is placed. */
import type { Random } from '../math/random';
import type { KeyPath } from '../project/errors';
import { enforceLimit } from '../project/limits';
import type { Aggregates, Pores } from '../project/sections/aggregates';
import { drawSize, sizeClasses, type SizeClass } from './grading';
import { signedArea, type Point2, type Polygon } from './plane';
import { drawPolyhedron, volumeOfPolyhedron, type Polyhedron } from './polyhedron';

export interface TakenGrain {
  radii: [number, number, number];
  /** The sieve that it just passes: twice the middle radius, or in the plane twice the smaller. */
  sieveSize: number;
  /** Volume, or area for a plane grain. */
  measure: number;
  /** For a polygon: its corners on the unit circle, which the radii stretch. */
  corners?: Polygon;
  /** Likewise, on the unit sphere. */
  polyhedron?: Polyhedron;
}

export function isSpatial(shape: Aggregates['shape']): boolean {
  return shape === 'ellipsoids' || shape === 'spheres' || shape === 'polyhedra';
}

export function takeGrain(
  settings: Pick<Aggregates, 'shape' | 'elongation'>,
  sizeClass: SizeClass,
  random: Random,
): TakenGrain {
  const { shape, elongation } = settings;
  const sieveSize = drawSize(sizeClass, isSpatial(shape) ? 3 : 2, random());
  const middle = sieveSize / 2;
  if (isSpatial(shape)) {
    // Eckardt 4.2 and 4.3
    const deviation = shape === 'spheres' ? 0 : (elongation - 1) / (elongation + 1);
    const radii: TakenGrain['radii'] = [
      (1 + random() * deviation) * middle,
      middle,
      (1 - random() * deviation) * middle,
    ];
    const polyhedron = shape === 'polyhedra' ? drawPolyhedron(random) : undefined;
    const unitVolume = polyhedron ? volumeOfPolyhedron(polyhedron) : (4 / 3) * Math.PI;
    return { radii, sieveSize, measure: unitVolume * radii[0] * radii[1] * radii[2], polyhedron };
  }
  const major = shape === 'circles' ? middle : (1 + random() * (elongation - 1)) * middle;
  if (shape !== 'polygons') return { radii: [major, middle, middle], sieveSize, measure: Math.PI * major * middle };
  // Five to eight corners, each within its own sector, so that no side is a sliver.
  const count = 5 + Math.floor(4 * random());
  const start = random();
  const corners = Array.from({ length: count }, (_, corner): Point2 => {
    const angle = (2 * Math.PI * (start + corner + 0.6 * random())) / count;
    return [Math.cos(angle), Math.sin(angle)];
  });
  return { radii: [major, middle, middle], sieveSize, measure: signedArea(corners) * major * middle, corners };
}

/** Sorts numbers and not objects, and copies the grains so that they lie in memory in the order they are used. */
function byFallingMeasure(grains: TakenGrain[]): TakenGrain[] {
  const largest = grains.reduce((most, { measure }) => Math.max(most, measure), 0);
  const INDEX_RANGE = 2 ** 24;
  const keys = new Float64Array(grains.length).map(
    (_, index) => Math.floor(2 ** 28 * (1 - grains[index].measure / largest)) * INDEX_RANGE + index,
  );
  return Array.from(keys.sort(), (key) => {
    const { radii, sieveSize, measure, corners, polyhedron } = grains[key % INDEX_RANGE];
    return { radii: [radii[0], radii[1], radii[2]], sieveSize, measure, corners, polyhedron };
  });
}

/** The grains for a volume (or area) of concrete, largest class first and by falling volume within a class. */
export function takeGrains(settings: Aggregates, concreteMeasure: number, random: Random): TakenGrain[][] {
  const classes = sizeClasses(settings.grading, settings.minSize);
  return takeClasses(settings, classes, settings.volumeFraction * concreteMeasure, ['aggregates'], random);
}

/** Spheres, or circles among plane grains. */
export function takePores(pores: Pores, isInSpace: boolean, concreteMeasure: number, random: Random): TakenGrain[][] {
  const round = { shape: isInSpace ? 'spheres' : 'circles', elongation: 1 } as const;
  const classes = [{ min: pores.minSize, max: pores.maxSize, share: 1 }];
  return takeClasses(round, classes, pores.volumeFraction * concreteMeasure, ['aggregates', 'pores'], random);
}

function takeClasses(
  settings: Pick<Aggregates, 'shape' | 'elongation'>,
  classes: SizeClass[],
  aggregateMeasure: number,
  path: KeyPath,
  random: Random,
): TakenGrain[][] {
  const dimension = isSpatial(settings.shape) ? 3 : 2;
  const expected = classes.reduce(
    (sum, { min, max, share }) => sum + (share * aggregateMeasure) / (0.6 * Math.sqrt(min * max) ** dimension),
    0,
  );
  enforceLimit(
    'grains',
    expected,
    { path: [...path, 'minSize'] },
    'Raise the smallest grain, or place grains in a zone only',
  );

  let wanted = 0;
  return classes.map((sizeClass) => {
    // What a class leaves unfilled passes to the next smaller one, unless the curve has a gap there.
    wanted += sizeClass.share * aggregateMeasure;
    const grains: TakenGrain[] = [];
    while (sizeClass.share > 0) {
      const grain = takeGrain(settings, sizeClass, random);
      if (grain.measure > wanted) break;
      wanted -= grain.measure;
      grains.push(grain);
    }
    return byFallingMeasure(grains);
  });
}
