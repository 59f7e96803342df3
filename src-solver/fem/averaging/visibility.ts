import { GrowingList } from '../../math/lists';
import { cross } from '../../math/vectors';
import { centresOf, type Cells } from '../../mesh/mesh';
import { SHAPES } from '../../mesh/shapes';
import { PointGrid } from './point-grid';

/** Lines that graze the edge of a wall count as blocked, so that none slips between two neighbouring walls. */
const GRAZING = 1e-9;

/** Tells whether a straight line from a point inside a region leaves it through one of its faces. */
export class Visibility {
  /** Three corners per wall; in the plane the third repeats the second. */
  private readonly walls: Float64Array;
  private readonly grid: PointGrid;
  private readonly found = new GrowingList(Int32Array);
  /** For each wall that the viewpoint is behind: the wall's plane, then the three planes that bound its shadow. */
  private readonly shadows = new GrowingList(Float64Array);

  constructor(
    coordinates: Float64Array,
    faces: Cells,
    private readonly dimension: number,
    reach: number,
  ) {
    const walls = new GrowingList(Float64Array);
    const middles = new GrowingList(Float64Array);
    const centres = centresOf(coordinates, faces);
    let widest = 0;
    faces.shapes.forEach((shape, face) => {
      const corner = (index: number): Float64Array => {
        const at = 3 * faces.nodes[faces.start[face] + index];
        return coordinates.subarray(at, at + 3);
      };
      const centre = centres.subarray(3 * face, 3 * face + 3);
      const { corners } = SHAPES[shape];
      for (let last = Math.min(2, corners - 1); last < corners; last++) {
        for (const index of [0, corners === 2 ? 1 : last - 1, last]) walls.pushAll(corner(index));
        middles.pushAll(centre);
      }
      for (let index = 0; index < corners; index++)
        widest = Math.max(widest, Math.hypot(...corner(index).map((value, axis) => value - centre[axis])));
    });
    this.walls = walls.toArray();
    this.grid = new PointGrid(middles.toArray(), reach + widest);
  }

  /** Prepares for lines from this point. Returns whether any wall could block one. */
  lookFrom(x: number, y: number, z: number, reach: number): boolean {
    const { walls, shadows, found } = this;
    shadows.length = 0;
    this.grid.findNear(x, y, z, found);
    for (let i = 0; i < found.length; i++) {
      const at = 9 * found.values[i];
      const ax = walls[at] - x;
      const ay = walls[at + 1] - y;
      const bx = walls[at + 3] - x;
      const by = walls[at + 4] - y;
      if (this.dimension === 3)
        this.addSpatialShadow(
          [ax, ay, walls[at + 2] - z],
          [bx, by, walls[at + 5] - z],
          [walls[at + 6] - x, walls[at + 7] - y, walls[at + 8] - z],
        );
      else this.addPlaneShadow(ax, ay, bx, by, reach);
    }
    return shadows.length > 0;
  }

  /** For the line to the point at this offset from the viewpoint. */
  isBlocked(x: number, y: number, z: number): boolean {
    const planes = this.shadows.values;
    for (let at = 0; at < this.shadows.length; at += 12) {
      if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z <= 1) continue;
      let side = at + 3;
      while (side < at + 12 && planes[side] * x + planes[side + 1] * y + planes[side + 2] * z >= -GRAZING) side += 3;
      if (side === at + 12) return true;
    }
    return false;
  }

  private addPlaneShadow(ax: number, ay: number, bx: number, by: number, reach: number): void {
    const area = ax * by - ay * bx;
    if (area <= 0) return;
    const squaredLength = (bx - ax) ** 2 + (by - ay) ** 2;
    const fraction = Math.max(0, Math.min(1, (ax * (ax - bx) + ay * (ay - by)) / squaredLength));
    if ((ax + fraction * (bx - ax)) ** 2 + (ay + fraction * (by - ay)) ** 2 > reach * reach) return;
    this.shadows.pushAll([
      (by - ay) / area,
      (ax - bx) / area,
      0,
      -ay / area,
      ax / area,
      0,
      by / area,
      -bx / area,
      0,
      0,
      0,
      0,
    ]);
  }

  private addSpatialShadow(a: number[], b: number[], c: number[]): void {
    const sides = [cross(a, b), cross(b, c), cross(c, a)];
    const volume = sides[0][0] * c[0] + sides[0][1] * c[1] + sides[0][2] * c[2];
    if (volume <= 0) return;
    const plane = [0, 1, 2].map((axis) => sides[0][axis] + sides[1][axis] + sides[2][axis]);
    this.shadows.pushAll([plane, ...sides].flat().map((component) => component / volume));
  }
}
