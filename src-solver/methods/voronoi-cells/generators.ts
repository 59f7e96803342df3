/** The planes between cells. Each cell has a linear function, and is where that is the largest, so the cells always fit. */
import type { Plane } from '../../geometry/aggregates/polyhedron';
import { AXES, RADII } from '../../geometry/ellipsoid';
import { apart, inner, intoGrainFrame, minus, outOfGrainFrame, unit, type Point3 } from '../../geometry/space';

/** normal · x − level */
export type Generator = { normal: number[]; level: number };

const NEIGHBOURS = 26;
const SWEEPS = 150;
/** The fractions of its gap that each ellipsoid of a pair tries to keep on its side, in turn. */
const FRACTIONS_OF_GAP = [0.45, 0.35, 0.25, 0.12, 0.03];

export const centreOf = (grain: Float64Array): number[] => [grain[0], grain[1], grain[2]];
const meanRadius = (grain: Float64Array): number => Math.cbrt(grain[RADII] * grain[RADII + 1] * grain[RADII + 2]);

/** The cell of `own` lies under this plane. */
export function planeBetween(own: Generator, other: Generator): Plane {
  const slope = minus(other.normal, own.normal);
  return { normal: unit(slope), level: (other.level - own.level) / Math.hypot(...slope) };
}

/** The point of an ellipsoid nearest to one outside it. Newton's method rises to the multiplier without passing it. */
function nearestOn(grain: Float64Array, point: Point3): number[] {
  const local = intoGrainFrame(grain, point);
  let multiplier = 0;
  let onSurface = local;
  for (let iteration = 0; iteration < 60 && inner(onSurface, onSurface) > 1 + 1e-10; iteration++) {
    const fall = onSurface.reduce((sum, along, k) => sum + (2 * along ** 2) / (grain[RADII + k] ** 2 + multiplier), 0);
    multiplier += (inner(onSurface, onSurface) - 1) / fall;
    onSurface = local.map((along, k) => along / (1 + multiplier / grain[RADII + k] ** 2));
  }
  return outOfGrainFrame(grain, onSurface);
}

/** The closest points of two ellipsoids (Ghosh and Moorthy 14, 15), by projecting onto each in turn. */
export function closestPoints(a: Float64Array, b: Float64Array): number[][] {
  let points = [centreOf(a), centreOf(b)];
  for (let iteration = 0, moved = Infinity; iteration < 200 && moved > 1e-5 * a[RADII]; iteration++) {
    const onFirst = nearestOn(a, points[1]);
    moved = apart(onFirst, points[0]);
    points = [onFirst, nearestOn(b, onFirst)];
  }
  return points;
}

function furthestAlong(grain: Float64Array, direction: Point3): number[] {
  const reach = (k: number): number =>
    grain[RADII + k] * direction.reduce((sum, along, axis) => sum + along * grain[AXES + 3 * k + axis], 0);
  return outOfGrainFrame(grain, unit([0, 1, 2].map(reach)));
}

/** The Voronoi diagram of the centres, or with radii their power diagram. */
export function pointGenerators(
  grains: Float64Array[],
  radiusOf: (grain: Float64Array) => number = () => 0,
): Generator[] {
  return grains.map((grain) => {
    const centre = centreOf(grain);
    return { normal: centre, level: (inner(centre, centre) - radiusOf(grain) ** 2) / 2 };
  });
}

/** Starts from the power diagram, and turns and shifts its planes until they run between the surfaces. */
export function surfaceGenerators(grains: Float64Array[]): Generator[] {
  const generators = pointGenerators(grains, meanRadius);
  const centres = grains.map(centreOf);
  const pairs = grains.flatMap((grain, own) =>
    centres
      .map((centre, other) => ({ other, apart: apart(centre, centres[own]) - grains[other][RADII] }))
      .filter(({ other }) => other !== own)
      .sort((a, b) => a.apart - b.apart)
      .slice(0, NEIGHBOURS)
      .flatMap(({ other }) => {
        const [here, there] = closestPoints(grain, grains[other]);
        // A wide gap need not be shared evenly.
        const gap = Math.min(apart(here, there), meanRadius(grain), meanRadius(grains[other]));
        return [
          { own, other, gap },
          { own: other, other: own, gap },
        ];
      }),
  );

  /** The least change of both functions that gives the one ellipsoid its room. Returns the fraction that was lacking. */
  const makeRoom = (own: number, other: number, room: number): number => {
    const slope = minus(generators[other].normal, generators[own].normal);
    const tip = furthestAlong(grains[own], slope);
    const wanted = room * apart(centres[own], centres[other]);
    const lack = inner(slope, tip) - generators[other].level + generators[own].level + wanted;
    if (lack <= 0) return 0;
    const leverage = (cell: number): number => apart(tip, centres[cell]) ** 2 + meanRadius(grains[cell]) ** 2;
    const step = lack / (leverage(own) + leverage(other));
    for (const cell of [own, other]) {
      const signed = cell === own ? step : -step;
      const turn = minus(tip, centres[cell]).map((arm) => signed * arm);
      generators[cell] = {
        normal: generators[cell].normal.map((value, axis) => value + turn[axis]),
        level: generators[cell].level + inner(turn, centres[cell]) - signed * meanRadius(grains[cell]) ** 2,
      };
    }
    return lack / wanted;
  };

  for (const fraction of FRACTIONS_OF_GAP) {
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const worst = pairs.reduce(
        (most, { own, other, gap }) => Math.max(most, makeRoom(own, other, fraction * gap)),
        0,
      );
      if (worst < 0.1) return generators;
    }
  }
  return generators;
}
