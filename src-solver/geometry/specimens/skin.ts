/** The surface of a solid, as a mesher of points needs it: distances, crossings and outward normals. */
import { cross } from '../../math/vectors';
import { diagonalOf } from '../plane';
import { apart, areaNormal, inner, minus, plus, squaredDistanceToFace, unit, type Point3 } from '../space';
import { contains, type Solid, type Wall } from './solids';
import { WallIndex } from './wall-index';

/** How far from a wall the body is looked for, in diagonals: more than an arc strays from its chords. */
const PROBE = 2e-4;

export interface Crossing {
  point: Point3;
  outward: Point3;
  /** How far each end of the segment is from the wall's plane. */
  heights: number[];
}

export class Skin {
  /** Those that have an area. */
  readonly walls: Wall[];
  /** Points nearer than this to the surface are on it. */
  readonly tolerance: number;
  private readonly probe: number;
  private readonly index: WallIndex;
  private readonly normals: Map<Wall, Point3>;

  constructor(readonly solid: Solid) {
    this.walls = solid.walls.filter(({ corners }) => Math.hypot(...areaNormal(corners)) > 0);
    this.tolerance = 1e-6 * diagonalOf(solid.bounds);
    this.probe = PROBE * diagonalOf(solid.bounds);
    this.index = new WallIndex(this.walls);
    this.normals = new Map(this.walls.map((wall) => [wall, unit(areaNormal(wall.corners))]));
  }

  /** It may face either way. */
  normalOf(wall: Wall): Point3 {
    return this.normals.get(wall) as Point3;
  }

  /** Undefined where a wall reaches beyond the body, as the end of a drawn-out shape may. */
  outwardAt(wall: Wall, point: Point3): Point3 | undefined {
    const normal = this.normalOf(wall);
    const [isAhead, isBehind] = [this.probe, -this.probe].map((step) =>
      contains(this.solid, plus(point, step, normal)),
    );
    return isAhead === isBehind ? undefined : isBehind ? normal : normal.map((value) => -value);
  }

  private distanceTo({ corners }: Wall, point: Point3): number {
    return Math.sqrt(squaredDistanceToFace(corners.map((corner) => minus(corner, point))));
  }

  /** The distance to the nearest wall, or `reach` if that is less. */
  clearance(point: Point3, reach: number): number {
    return this.index.near(point, reach).reduce((least, wall) => Math.min(least, this.distanceTo(wall, point)), reach);
  }

  wallsAt(point: Point3): Wall[] {
    return this.index.near(point, this.tolerance).filter((wall) => this.distanceTo(wall, point) <= this.tolerance);
  }

  /** Those of the walls through a point, each taken a little way into its wall. Empty off the surface. */
  outwardNormals(point: Point3): Point3[] {
    return this.wallsAt(point).flatMap((wall) => {
      const tangents = wall.corners.map((corner) => minus(corner, point));
      for (const [index, tangent] of tangents.entries()) {
        const middle = plus(tangent, 0.5, minus(tangents[(index + 1) % tangents.length], tangent));
        const inside = plus(point, Math.min(0.5, (3 * this.probe) / (Math.hypot(...middle) || 1)), middle);
        const outward = this.outwardAt(wall, inside);
        if (outward) return [outward];
      }
      return [];
    });
  }

  /** Where a segment passes through the surface, clear of its own ends; the nearest to `from` first. */
  crossings(from: Point3, to: Point3): Crossing[] {
    const span = minus(to, from);
    const found: Crossing[] = [];
    for (const wall of this.index.near(plus(from, 0.5, span), Math.max(...span.map(Math.abs)) / 2)) {
      const { corners } = wall;
      const normal = this.normalOf(wall);
      const level = inner(corners[0], normal);
      const [first, second] = [inner(from, normal) - level, inner(to, normal) - level];
      if (first * second >= 0 || Math.min(Math.abs(first), Math.abs(second)) <= this.tolerance) continue;
      // A coordinate that the whole wall shares is copied, so that the point lies in it exactly.
      const point = plus(from, first / (first - second), span).map((value, axis) =>
        corners.every((corner) => corner[axis] === corners[0][axis]) ? corners[0][axis] : value,
      );
      const isWithin = corners.every(
        (corner, index) =>
          inner(cross(minus(corners[(index + 1) % corners.length], corner), minus(point, corner)), normal) >= 0,
      );
      const outward = isWithin && this.outwardAt(wall, point);
      if (outward) found.push({ point, outward, heights: [Math.abs(first), Math.abs(second)] });
    }
    return found.sort((a, b) => apart(from, a.point) - apart(from, b.point));
  }
}
