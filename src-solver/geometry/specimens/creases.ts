/** The lines of a solid's surface that a mesh must follow: its sharp edges, and the borders of named walls. */
import { inner, meanOf, minus, unit, type Point3 } from '../space';
import type { Skin } from './skin';
import type { Wall } from './solids';

/** Walls, or pieces of a crease, that turn by less than 30° are taken as one smooth thing. */
const SMOOTH = Math.cos(Math.PI / 6);

interface Side {
  ends: [Point3, Point3];
  walls: Wall[];
}

const keyOf = (point: Point3): string => point.join();

function sidesOfWalls(walls: Wall[]): Side[] {
  const sides = new Map<string, Side>();
  for (const wall of walls) {
    wall.corners.forEach((from, index) => {
      const ends: Side['ends'] = [from, wall.corners[(index + 1) % wall.corners.length]];
      const key = ends.map(keyOf).sort().join(' ');
      if (!sides.has(key)) sides.set(key, { ends, walls: [] });
      sides.get(key)?.walls.push(wall);
    });
  }
  return [...sides.values()];
}

function isCrease({ ends, walls }: Side, { solid: { bounds } }: Skin, named: Set<string>): boolean {
  const isCornerOfBounds = (corner: Point3): boolean =>
    corner.every((value, axis) => value === bounds.min[axis] || value === bounds.max[axis]);
  // A flat end is given as a whole face of the bounds, whose own sides mean nothing.
  if (walls.length === 1) return !walls[0].corners.every(isCornerOfBounds);
  if (walls.length > 2) return true;
  const direction = unit(minus(ends[1], ends[0]));
  const [first, second] = walls.map(({ corners }) => {
    const inwards = minus(meanOf(corners), ends[0]);
    return unit(inwards.map((value, axis) => value - inner(inwards, direction) * direction[axis]));
  });
  const [names, otherNames] = walls.map(({ groups }) => groups.filter((name) => named.has(name)).join());
  return -inner(first, second) < SMOOTH || names !== otherNames;
}

/** Each runs from a corner to a corner, or round to its own start. `named` has the groups whose borders count. */
export function findCreases(skin: Skin, named: Set<string>): Point3[][] {
  const sides = sidesOfWalls(skin.walls).filter((side) => isCrease(side, skin, named));
  const sidesAt = new Map<string, Side[]>();
  for (const side of sides)
    for (const end of side.ends) sidesAt.set(keyOf(end), [...(sidesAt.get(keyOf(end)) ?? []), side]);
  const beyond = ({ ends }: Side, point: Point3): Point3 => ends[keyOf(ends[0]) === keyOf(point) ? 1 : 0];
  const meeting = (point: Point3): Side[] => sidesAt.get(keyOf(point)) ?? [];
  const isCorner = (point: Point3): boolean => {
    const directions = meeting(point).map((side) => unit(minus(beyond(side, point), point)));
    return directions.length !== 2 || -inner(directions[0], directions[1]) < SMOOTH;
  };

  const unused = new Set(sides);
  const follow = (start: Point3, first: Side): Point3[] => {
    const line = [start];
    for (let side: Side | undefined = first; side && unused.delete(side);) {
      const next = beyond(side, line[line.length - 1]);
      line.push(next);
      side = isCorner(next) ? undefined : meeting(next).find((other) => unused.has(other));
    }
    return line;
  };
  const fromCorners = sides.flatMap((side) => side.ends.filter(isCorner).map((corner) => follow(corner, side)));
  return [...fromCorners, ...sides.map((side) => follow(side.ends[0], side))].filter((line) => line.length > 1);
}
