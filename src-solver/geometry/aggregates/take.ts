/** The take process of Eckardt 4.2.1: which grains a mix has, before any is placed. */
import type { Random } from '../../math/random';
import type { KeyPath } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import type { Aggregates, Pores } from '../../schema/sections/aggregates';
import { signedArea, type Point2, type Polygon } from '../plane';
import { drawSize, sizeClasses, type SizeClass } from './grading';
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

/** Three radii, the sieve size and the measure. */
const NUMBERS = 5;

/** The grains of one size class. They are kept as plain numbers, since so many objects would busy the garbage collector. */
export class GrainClass {
  length = 0;
  private numbers = new Float64Array(64 * NUMBERS);
  private angular: TakenGrain[] = [];

  add(grain: TakenGrain): void {
    const at = NUMBERS * this.length++;
    if (at === this.numbers.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    for (let k = 0; k < 3; k++) this.numbers[at + k] = grain.radii[k];
    this.numbers[at + 3] = grain.sieveSize;
    this.numbers[at + 4] = grain.measure;
    if (grain.corners ?? grain.polyhedron) this.angular.push(grain);
  }

  at(index: number): TakenGrain {
    if (this.angular.length > 0) return this.angular[index];
    const { numbers } = this;
    const at = NUMBERS * index;
    return {
      radii: [numbers[at], numbers[at + 1], numbers[at + 2]],
      sieveSize: numbers[at + 3],
      measure: numbers[at + 4],
    };
  }

  sortByFallingMeasure(): this {
    const { numbers, angular } = this;
    const INDEX_RANGE = 2 ** 24;
    const order = new Float64Array(this.length);
    let largest = 0;
    for (let index = 0; index < order.length; index++) largest = Math.max(largest, numbers[NUMBERS * index + 4]);
    for (let index = 0; index < order.length; index++)
      order[index] = Math.floor(2 ** 28 * (1 - numbers[NUMBERS * index + 4] / largest)) * INDEX_RANGE + index;
    order.sort();
    this.numbers = new Float64Array(NUMBERS * order.length);
    this.angular = [];
    for (let to = 0; to < order.length; to++) {
      const from = order[to] - INDEX_RANGE * Math.floor(order[to] / INDEX_RANGE);
      for (let k = 0; k < NUMBERS; k++) this.numbers[NUMBERS * to + k] = numbers[NUMBERS * from + k];
      if (angular.length > 0) this.angular.push(angular[from]);
    }
    return this;
  }
}

/** Visits the first `count` grains of some classes. */
export function forEachGrain(classes: GrainClass[], visit: (grain: TakenGrain) => void, count = Infinity): void {
  let left = count;
  for (const grains of classes)
    for (let index = 0; index < grains.length && left-- > 0; index++) visit(grains.at(index));
}

/** The grains for a volume (or area) of concrete, largest class first and by falling volume within a class. */
export function takeGrains(settings: Aggregates, concreteMeasure: number, random: Random): GrainClass[] {
  const classes = sizeClasses(settings.grading, settings.minSize);
  return takeClasses(settings, classes, settings.volumeFraction * concreteMeasure, ['aggregates'], random);
}

/** Spheres, or circles among plane grains. */
export function takePores(pores: Pores, isInSpace: boolean, concreteMeasure: number, random: Random): GrainClass[] {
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
): GrainClass[] {
  const dimension = isSpatial(settings.shape) ? 3 : 2;
  const expected = classes.reduce(
    (sum, { min, max, share: fraction }) =>
      sum + (fraction * aggregateMeasure) / (0.6 * Math.sqrt(min * max) ** dimension),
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
    const grains = new GrainClass();
    while (sizeClass.share > 0) {
      const grain = takeGrain(settings, sizeClass, random);
      if (grain.measure > wanted) break;
      wanted -= grain.measure;
      grains.add(grain);
    }
    return grains.sortByFallingMeasure();
  });
}
