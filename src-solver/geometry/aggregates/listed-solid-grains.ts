/** The grains and pores of a solid, when they are given and not placed. */
import { cross } from '../../math/vectors';
import { InputError } from '../../schema/errors';
import { AXES, GRAIN_SIZE, RADII } from '../ellipsoid';
import { inner, isFaceClearOf } from '../space';
import { contains, type Solid, type Wall } from '../specimens/solids';
import { WallIndex } from '../specimens/wall-index';
import { GrainGrid } from './grain-grid';
import { volumeOf } from './inclusions';
import { packValues, type GivenGrain } from './listed-grains';
import type { Mesostructure } from './mesostructure';
import { arePolyhedraApart, isClearOfEllipsoid } from './polyhedron';
import { areEllipsoidsApart } from './separation';

/** The same ellipsoid with r1 ≥ r2 ≥ r3, and with axes that are right-handed. */
function inStandardForm(values: Float64Array): Float64Array {
  const order = [0, 1, 2].sort((a, b) => values[RADII + b] - values[RADII + a]);
  const sorted = values.slice();
  order.forEach((from, to) => {
    sorted[RADII + to] = values[RADII + from];
    sorted.set(values.subarray(AXES + 3 * from, AXES + 3 * from + 3), AXES + 3 * to);
  });
  const [first, second, third] = [0, 1, 2].map((k) => [...sorted.subarray(AXES + 3 * k, AXES + 3 * k + 3)]);
  if (inner(cross(first, second), third) < 0)
    sorted.set(
      third.map((value) => -value),
      AXES + 6,
    );
  return sorted;
}

function areApart(a: GivenGrain, b: GivenGrain): boolean {
  if (areEllipsoidsApart(a.values, 0, b.values, 0)) return true;
  if (a.polyhedron)
    return b.polyhedron ? arePolyhedraApart(a.polyhedron, b.polyhedron) : isClearOfEllipsoid(a.polyhedron, b.values);
  return b.polyhedron !== undefined && isClearOfEllipsoid(b.polyhedron, a.values);
}

function isClearOfWall({ values, polyhedron }: GivenGrain, { corners }: Wall): boolean {
  if (isFaceClearOf(values, corners)) return true;
  const rim = [...corners.keys()];
  return (
    polyhedron !== undefined && arePolyhedraApart(polyhedron, { vertices: corners, faces: [rim, [...rim].reverse()] })
  );
}

/** The first grain that overlaps an earlier one, and that one. The grains come largest first. */
function findOverlap(grains: GivenGrain[], { bounds }: Solid): GivenGrain[] | undefined {
  const packed = packValues(grains);
  let grid: GrainGrid | undefined;
  for (const [index, grain] of grains.entries()) {
    if (!grid || grain.values[RADII] < grid.reach / 2) {
      grid = new GrainGrid(bounds, grain.values[RADII], grains.length);
      for (let earlier = 0; earlier < index; earlier++) grid.insert(packed, GRAIN_SIZE * earlier);
    }
    grid.findNear(grain.values, packed, -Infinity);
    const other = grid.found.toArray().find((at) => !areApart(grain, grains[at / GRAIN_SIZE]));
    if (other !== undefined) return [grain, grains[other / GRAIN_SIZE]];
    grid.insert(packed, GRAIN_SIZE * index);
  }
  return undefined;
}

/** Refuses grains that overlap or leave the specimen. */
export function arrangeInSolid(listed: GivenGrain[], solid: Solid, file: string): Mesostructure {
  const fail = (line: number, problem: string, remedy: string): never => {
    throw new InputError({ file, line, problem, remedy });
  };
  const given = listed.map((grain) => ({ ...grain, values: inStandardForm(grain.values) }));
  const walls = new WallIndex(solid.walls);
  for (const grain of given) {
    const { line, values, polyhedron, outline } = grain;
    if (outline) fail(line, 'a plane outline cannot be put into a solid', 'Give its corners in space, as vertices');
    const isInside =
      contains(solid, polyhedron?.vertices[0] ?? values) &&
      walls.near(values, values[RADII]).every((wall) => isClearOfWall(grain, wall));
    if (!isInside)
      fail(line, 'this grain is not wholly inside the specimen', 'Check the scale and the origin, or remove it');
  }
  const overlap = findOverlap(
    [...given].sort((a, b) => b.values[RADII] - a.values[RADII]),
    solid,
  );
  if (overlap) {
    const [first, second] = overlap.map(({ line }) => line).sort((a, b) => a - b);
    fail(second, `this grain overlaps that of line ${first}`, 'Move or remove one of them');
  }

  const [grains, pores] = [given.filter(({ isPore }) => !isPore), given.filter(({ isPore }) => isPore)];
  const fractionOf = (some: GivenGrain[]): number => some.reduce((sum, one) => sum + volumeOf(one), 0) / solid.volume;
  return {
    grains: packValues(grains),
    sections: [],
    ...(grains.some(({ polyhedron }) => polyhedron) && { polyhedra: grains.map(({ polyhedron }) => polyhedron) }),
    ...(pores.length > 0 && { pores: { grains: packValues(pores), sections: [], fraction: fractionOf(pores) } }),
    targetFraction: fractionOf(grains),
    placedFraction: fractionOf(grains),
    sieveCurve: [],
  };
}
