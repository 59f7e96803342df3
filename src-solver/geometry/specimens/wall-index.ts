import { BoxIndex } from '../box-index';
import { areaNormal, inner, minus, squaredDistanceToFace, unit, type Point3 } from '../space';
import type { Solid, Wall } from './solids';

/** Finds the walls of a solid near a point. */
export class WallIndex {
  private readonly index: BoxIndex;

  constructor(private readonly walls: Solid['walls']) {
    this.index = new BoxIndex(walls.map(({ corners }) => corners.map(([x, y]) => [x, y])));
  }

  /** Those whose boxes come within `margin` of the point in x and y. */
  around(x: number, y: number, margin: number): Wall[] {
    return this.index.near([[x, y]], margin).map((wall) => this.walls[wall]);
  }

  near(point: ArrayLike<number>, margin: number): Wall[] {
    const [low, high] = [point[2] - margin, point[2] + margin];
    return this.around(point[0], point[1], margin).filter(
      ({ corners }) => corners.some((corner) => corner[2] >= low) && corners.some((corner) => corner[2] <= high),
    );
  }

  /** The wall that a face of a mesh stands for: the nearest one that is not square to it. */
  behind(centre: Point3, normal: Point3, margin: number): Wall | undefined {
    let [nearest, least]: [Wall | undefined, number] = [undefined, Infinity];
    for (const wall of this.near(centre, margin)) {
      if (!(Math.abs(inner(unit(areaNormal(wall.corners)), normal)) > 1e-6)) continue;
      const gap = squaredDistanceToFace(wall.corners.map((corner) => minus(corner, centre)));
      if (gap < least) {
        nearest = wall;
        least = gap;
      }
    }
    return nearest;
  }
}
