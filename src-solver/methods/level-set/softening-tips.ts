import { DisjointSets } from '../../math/lists';
import type { LevelSetDamage } from './damage';
import { writeGradients } from './point-geometry';
import { ramp } from './profile';
import type { Point, Skeleton } from './skeleton';

/** An end of the skeleton, the way that it would go on, and the square of the stress across that way over ft. */
export interface Tip {
  atom: number;
  angle: number;
  ratio: number;
}

/** In elements: the length of a new link, and the widths of the bells that average the stress at a tip, for its way and for its size. */
const LINK = 1;
const WIDE_BELL = 1.2;
const NARROW_BELL = 0.4;
/** A point of the crack moves the front up to so many elements beyond its own φs. */
const MARGIN = 0.5;
/** A crack that starts within so many elements of a boundary starts from it. */
const NEAR_BOUNDARY = 1.5;
/** A crack turns freely if the stress along it is below that across it by this fraction. */
const CLEAR_MAJOR = 0.3;
const SHARPEST_TURN = (20 * Math.PI) / 180;

/** The normal stress on a line at an angle to x. */
function across([xx, yy, xy]: number[], angle: number): number {
  return xx * Math.sin(angle) ** 2 + yy * Math.cos(angle) ** 2 - xy * Math.sin(2 * angle);
}

/**
 * How a band lengthens in a material with a softening law. Its process zone is far longer than the band is wide, so the
 * force on the front does not single out a tip. Instead the skeleton leads: an end moves on across the major stress
 * when that reaches ft, and takes a band of half-width φ★ with it. The crack's traction then widens the band.
 */
export class SofteningTips {
  private readonly skeleton: Skeleton;

  constructor(private readonly damage: LevelSetDamage) {
    this.skeleton = damage.skeleton as Skeleton;
  }

  /** For each vertex of the front, the mean square of traction over strength where the crack's φs depends on that vertex. */
  ratios(): Float64Array {
    const { levelSet, crack, band } = this.damage;
    const { x, y } = levelSet.front;
    const margin = MARGIN * band.elementSize;
    const sums = new Float64Array(x.length);
    const weights = new Float64Array(x.length);
    for (const { position, depth, area, drive, opening, slip } of crack.list) {
      const ratio = drive * (Math.max(0, opening) ** 2 + slip ** 2);
      for (let vertex = 0; drive > 0 && vertex < x.length; vertex++) {
        const squared = (x[vertex] - position[0]) ** 2 + (y[vertex] - position[1]) ** 2;
        if (squared >= (depth + margin) ** 2) continue;
        const weight = area * ramp(depth + margin - Math.sqrt(squared), 0, margin);
        sums[vertex] += weight * ratio;
        weights[vertex] += weight;
      }
    }
    // A vertex that only just sees the crack gets only part of its load.
    const least = (2 * crack.list.reduce((sum, { area }) => sum + area, 0)) / crack.list.length;
    return sums.map((sum, vertex) => (sum > 0 ? sum / Math.max(least, weights[vertex]) : 0));
  }

  /** At the state last evaluated. */
  measure(): Tip[] {
    const { atoms, links } = this.skeleton;
    const neighbours = atoms.map((): number[] => []);
    for (const [a, b] of links) {
      neighbours[a].push(b);
      neighbours[b].push(a);
    }
    return neighbours.flatMap(([before, ...others], atom): Tip[] => {
      if (others.length > 0 || this.skeleton.depthAt(atoms[atom]) === -Infinity) return [];
      const [xx, yy, xy] = this.stressNear(atoms[atom], WIDE_BELL);
      const heading = Math.atan2(atoms[atom][1] - atoms[before][1], atoms[atom][0] - atoms[before][0]);
      const [normal, parallel] = [heading, heading + Math.PI / 2].map((way) => across([xx, yy, xy], way));
      const shear = ((yy - xx) / 2) * Math.sin(2 * heading) + xy * Math.cos(2 * heading);
      // Near a hinge the stress along a crack is the larger one, and its axes would turn the crack back.
      const turn = normal > 0 ? -Math.atan(shear / normal) * ramp(1 - parallel / normal, 0, CLEAR_MAJOR) : 0;
      const angle = heading + Math.max(-SHARPEST_TURN, Math.min(SHARPEST_TURN, turn));
      const behind = [0, 1].map((axis) => (atoms[atom][axis] + atoms[before][axis]) / 2) as Point;
      const stresses = [atoms[atom], behind].map((at) => across(this.stressNear(at, NARROW_BELL), angle));
      return [{ atom, angle, ratio: Math.max(0, ...stresses) ** 2 }];
    });
  }

  /** xx, yy and xy over ft. */
  private stressNear([x, y]: Point, width: number): number[] {
    const { triangles, points, laws, band } = this.damage;
    const { elements, places, volumes, stresses } = points.arrays;
    const sums = [0, 0, 0, 0];
    for (let point = 0; point < points.count; point++) {
      const element = elements[point];
      const size = Math.max(band.elementSize, triangles.sizes[element]);
      const bell = width * size;
      const corner = triangles.corners[3 * element];
      if (Math.abs(triangles.x(corner) - x) + Math.abs(triangles.y(corner) - y) > 4 * bell + 2 * size) continue;
      const at = triangles.positionIn(element, places, 3 * point);
      const weight = volumes[point] * Math.exp(-((at[0] - x) ** 2 + (at[1] - y) ** 2) / (2 * bell ** 2));
      for (let i = 0; i < 3; i++)
        sums[i] += (weight * stresses[4 * point + i]) / laws[triangles.arrays.codes[element]].tensileStrength;
      sums[3] += weight;
    }
    return sums.map((sum) => sum / (sums[3] || 1));
  }

  /** A tip that meets another crack joins it. */
  lengthen({ atom, angle }: Tip): void {
    const { atoms, links } = this.skeleton;
    const length = LINK * this.damage.band.elementSize;
    const next: Point = [atoms[atom][0] + length * Math.cos(angle), atoms[atom][1] + length * Math.sin(angle)];
    const trees = new DisjointSets(atoms.length);
    for (const [a, b] of links) trees.join(a, b);
    const met = atoms.findIndex(
      (at, other) => Math.hypot(at[0] - next[0], at[1] - next[1]) < length && trees.find(other) !== trees.find(atom),
    );
    if (met >= 0) links.push([atom, met]);
    else this.skeleton.add(next, atom);
    this.surround(atoms[atom], met >= 0 ? atoms[met] : next);
  }

  /** A short crack through the middle of an undamaged element, across its major stress. */
  start(element: number): void {
    const { skeleton } = this;
    const { triangles, points, band } = this.damage;
    const { nodes, nodesPerElement: own } = triangles.arrays;
    const { u } = points.data;
    const gradients = new Float64Array(2 * own);
    writeGradients(triangles.arrays, element, [1 / 3, 1 / 3, 1 / 3], 0, gradients, 0);
    let difference = 0;
    let shear = 0;
    for (let k = 0; k < own; k++) {
      const node = nodes[own * element + k];
      difference += gradients[2 * k + 1] * u[2 * node + 1] - gradients[2 * k] * u[2 * node];
      shear += gradients[2 * k + 1] * u[2 * node] + gradients[2 * k] * u[2 * node + 1];
    }
    const angle = Math.atan2(-shear, difference) / 2;
    const size = Math.max(band.elementSize, triangles.sizes[element]);
    const [x, y] = triangles.positionIn(element);
    const ends = [1, -1].map((sign): Point => [x + sign * size * Math.cos(angle), y + sign * size * Math.sin(angle)]);
    const edge = skeleton.nearestBoundary([x, y], NEAR_BOUNDARY * size);
    if (edge) {
      const clearance = (at: Point): number => {
        const [nearX, nearY] = skeleton.nearestBoundary(at, 3 * size) ?? edge;
        return skeleton.depthAt(at) === -Infinity ? 0 : Math.hypot(at[0] - nearX, at[1] - nearY);
      };
      if (clearance(ends[1]) > clearance(ends[0])) ends.reverse();
      ends[1] = [edge[0] + 0.1 * (edge[0] - x), edge[1] + 0.1 * (edge[1] - y)];
    }
    const middle = skeleton.add([x, y]);
    for (const end of ends) {
      skeleton.add(end, middle);
      this.surround([x, y], end);
    }
  }

  /** A straight crack that is there from the start. An end on the boundary runs through it. */
  seed(from: Point, to: Point): void {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const { elementSize } = this.damage.band;
    const count = Math.ceil(length / (LINK * elementSize));
    const beyond = (0.01 * elementSize) / length;
    for (let index = 0, last: number | undefined; index <= count; index++) {
      const fraction = ((1 + 2 * beyond) * index) / count - beyond;
      last = this.skeleton.add([from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])], last);
    }
    this.surround(from, to);
  }

  private surround(from: Point, to: Point): void {
    const { levelSet, triangles, band } = this.damage;
    const nodes = this.skeleton
      .elementsNear(from, to)
      .flatMap((element) => [...triangles.corners.subarray(3 * element, 3 * element + 3)]);
    levelSet.insert(nodes, from, to, band.onset);
  }
}
