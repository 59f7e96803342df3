/** The spaces that grains are placed in. */
import { refuse } from '../../schema/errors';
import type { Aggregates } from '../../schema/sections/aggregates';
import { BoxIndex } from '../box-index';
import { RADII, shadowOf, spread } from '../ellipsoid';
import { boundsOf, encloses, sidesOf, squaredDistanceToOrigin, type Bounds, type Polygon } from '../plane';
import { distanceField, extentOf } from '../selections';
import { isFaceClearOf } from '../space';
import { selectionLoop, traceLoop, type PlaneShape } from '../specimens/outline';
import { contains, type Solid } from '../specimens/solids';
import { WallIndex } from '../specimens/wall-index';

export interface Container {
  /** Where centres are drawn, in three dimensions. */
  bounds: Bounds;
  /** Volume, or area if the bounds are flat. */
  measure: number;
  /** Set if the container repeats along z, so that a section feels no walls in that direction. */
  period?: number;
  holds(grain: Float64Array): boolean;
}

function overlap(bounds: Bounds, zone: Aggregates['zone']): Bounds {
  if (!zone) return bounds;
  const { min, max } = extentOf(zone);
  return {
    min: bounds.min.map((low, axis) => Math.max(low, min[axis])),
    max: bounds.max.map((high, axis) => Math.min(high, max[axis])),
  };
}

function requireRoom(measure: number): number {
  return measure > 0
    ? measure
    : refuse(['aggregates', 'zone'], 'does not overlap the specimen', 'Move it onto the specimen');
}

export function boxContainer(box: Bounds, zone: Aggregates['zone']): Container {
  const bounds = overlap(box, zone);
  const { min, max } = bounds;
  return {
    bounds,
    measure: requireRoom(min.reduce((volume, low, axis) => volume * Math.max(0, max[axis] - low), 1)),
    holds(grain) {
      for (let axis = 0; axis < 3; axis++) {
        const room = Math.min(grain[axis] - min[axis], max[axis] - grain[axis]);
        if (room < grain[RADII] && room * room <= spread(grain, 0, axis, axis)) return false;
      }
      return true;
    },
  };
}

const SCAN_COLUMNS = 400;

/** The volume of a solid inside a zone, by the midpoint rule over columns along z. */
function volumeInZone(solid: Solid, zone: NonNullable<Aggregates['zone']>, { min, max }: Bounds): number {
  const [dx, dy] = [0, 1].map((axis) => Math.max(0, max[axis] - min[axis]) / SCAN_COLUMNS);
  let volume = 0;
  for (let column = 0; column < SCAN_COLUMNS ** 2; column++) {
    const x = min[0] + ((column % SCAN_COLUMNS) + 0.5) * dx;
    const y = min[1] + (Math.floor(column / SCAN_COLUMNS) + 0.5) * dy;
    let [low, high] = [min[2], max[2]];
    if (zone.type === 'ball') {
      const [cx, cy, cz = 0] = zone.centre;
      const half = Math.sqrt(Math.max(0, zone.radius ** 2 - (x - cx) ** 2 - (y - cy) ** 2));
      [low, high] = [cz - half, cz + half];
    }
    const crossings = solid.crossingsAt(x, y);
    for (let at = 0; at + 1 < crossings.length; at += 2)
      volume += dx * dy * Math.max(0, Math.min(high, crossings[at + 1]) - Math.max(low, crossings[at]));
  }
  return volume;
}

export function solidContainer(solid: Solid, zone: Aggregates['zone']): Container {
  const box = boxContainer(solid.bounds, zone);
  const walls = new WallIndex(solid.walls);
  const ball = zone?.type === 'ball' && { radius: zone.radius, gap: distanceField({ type: 'point', at: zone.centre }) };
  return {
    bounds: box.bounds,
    measure: zone ? requireRoom(volumeInZone(solid, zone, box.bounds)) : solid.volume,
    holds: (grain) =>
      box.holds(grain) &&
      (!ball || ball.gap(grain[0], grain[1], grain[2]) + grain[RADII] < ball.radius) &&
      contains(solid, grain) &&
      walls.near(grain, grain[RADII]).every(({ corners }) => isFaceClearOf(grain, corners)),
  };
}

const SCAN_LINES = 2000;

/** The area inside both regions, by the midpoint rule over lines of constant y. */
function commonArea(first: Polygon[], second: Polygon[], { min, max }: Bounds): number {
  const [firstSides, secondSides] = [first, second].map((region) => region.flatMap(sidesOf));
  const cuts = (sides: typeof firstSides, y: number): number[] =>
    sides
      .filter(([a, b]) => a[1] > y !== b[1] > y)
      .map(([a, b]) => a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
      .sort((a, b) => a - b);
  const spacing = Math.max(0, max[1] - min[1]) / SCAN_LINES;
  let area = 0;
  for (let line = 0; line < SCAN_LINES; line++) {
    const y = min[1] + (line + 0.5) * spacing;
    const [a, b] = [cuts(firstSides, y), cuts(secondSides, y)];
    for (let i = 0; i < a.length; i += 2) {
      for (let j = 0; j < b.length; j += 2)
        area += spacing * Math.max(0, Math.min(a[i + 1], b[j + 1]) - Math.max(a[i], b[j]));
    }
  }
  return area;
}

/** The part of a plane shape inside a zone, extruded to `depth` about z = 0, or flat if the depth is zero. */
export function sliceContainer(
  shape: PlaneShape,
  zone: Aggregates['zone'],
  depth: number,
): Container & { area: number } {
  const body = shape.loops.map(traceLoop);
  const zoneLoop = zone && selectionLoop(zone);
  const limit = zoneLoop ? [traceLoop(zoneLoop)] : undefined;
  const flat = overlap(boundsOf(body[0]), zone);
  const area = requireRoom(commonArea(body, limit ?? body, flat));
  const walls = [...body, ...(limit ?? [])].flatMap(sidesOf);
  const index = new BoxIndex(walls);
  return {
    bounds: { min: [...flat.min, -depth / 2], max: [...flat.max, depth / 2] },
    area,
    measure: area * (depth || 1),
    period: depth || undefined,
    holds(grain) {
      const [x, y] = [grain[0], grain[1]];
      if (!encloses(body, x, y) || (limit && !encloses(limit, x, y))) return false;
      const nearWalls = index.near([[x, y]], grain[RADII]);
      if (nearWalls.length === 0) return true;
      // In the frame where the grain's shadow is the unit circle, each wall must stay outside it.
      const { first, second } = shadowOf(grain);
      const along = (axis: readonly number[], point: readonly number[]): number =>
        (axis[0] * (point[0] - x) + axis[1] * (point[1] - y)) / (axis[0] ** 2 + axis[1] ** 2);
      return nearWalls.every((wall) => {
        const [a, b] = walls[wall];
        return squaredDistanceToOrigin(along(first, a), along(second, a), along(first, b), along(second, b)) > 1;
      });
    },
  };
}
