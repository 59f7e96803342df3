/** The place process of Eckardt 4.2.2: random sequential addition, largest grains first. */
import { GrowingList } from '../../math/lists';
import type { Random } from '../../math/random';
import { AXES, GRAIN_SIZE, orient, orientInPlane, RADII, radiusWithGap } from '../ellipsoid';
import type { Point2, Polygon } from '../plane';
import type { Container } from './containers';
import { gapBeyond, GrainGrid, PREFETCHED } from './grain-grid';
import { areFacesApart, fitIntoGrain, isClearOfEllipsoid, type Polyhedron } from './polyhedron';
import { areEllipsoidsApart, arePolygonsApart } from './separation';
import type { GrainClass, TakenGrain } from './take';

/** Trial positions for one grain before the mix counts as jammed. */
const MOST_ATTEMPTS = 200_000;
/** Near jamming every grain is slow, so the whole placement has a budget too, per grain. */
const MEAN_ATTEMPTS = 1500;

export interface Clearance {
  absolute: number;
  /** As a fraction of the middle radius (Eckardt 4.11). */
  relative: number;
}

export class Packing {
  /** Includes the periodic images, so it can hold more grains than were placed. */
  readonly grains = new GrowingList(Float64Array, 64 * GRAIN_SIZE);
  /** For polygonal grains: each outline, by the grain's offset in `grains`. */
  readonly outlines = new Map<number, Polygon>();
  readonly polyhedra = new Map<number, Polyhedron>();
  placedCount = 0;
  private readonly trial = new Float64Array(GRAIN_SIZE);
  /** Random numbers are drawn ahead of their use, so that the cells of the next trials can be fetched together. */
  private readonly drawn = new Float64Array(3 * PREFETCHED);
  private readonly positions = new Float64Array(3 * PREFETCHED);
  private used = this.drawn.length;
  /** The largest padded radius in the class that is being placed. */
  private classReach = 0;
  private attemptsLeft = 10 * MOST_ATTEMPTS;

  constructor(
    private readonly container: Container,
    private readonly clearance: Clearance,
    private readonly random: Random,
  ) {}

  /** Places the classes in order. Returns the first grain that found no room, if any. */
  fill(classes: GrainClass[], report: (fraction: number) => void): TakenGrain | undefined {
    const total = classes.reduce((sum, grains) => sum + grains.length, 0);
    const earlier = this.placedCount;
    this.attemptsLeft += MEAN_ATTEMPTS * total;
    this.grains.reserve(GRAIN_SIZE * total);
    for (const grains of classes.filter(({ length }) => length > 0)) {
      const reachFrom = new Float64Array(grains.length + 1);
      for (let index = grains.length - 1; index >= 0; index--)
        reachFrom[index] = Math.max(reachFrom[index + 1], this.paddedRadius(grains.at(index), 0));
      this.classReach = reachFrom[0];
      const grid = new GrainGrid(this.container.bounds, this.classReach, this.placedCount + grains.length);
      for (let at = 0; at < this.grains.length; at += GRAIN_SIZE) grid.insert(this.grains.values, at);
      for (let index = 0; index < grains.length; index++) {
        grid.reach = reachFrom[index];
        if (!this.place(grains.at(index), grid)) return grains.at(index);
        if (this.placedCount % 512 === 0) report((this.placedCount - earlier) / total);
      }
    }
    return undefined;
  }

  private gapOf({ radii }: TakenGrain): number {
    return this.clearance.absolute + this.clearance.relative * radii[1];
  }

  private paddedRadius(grain: TakenGrain, axis: number): number {
    return radiusWithGap(grain.radii[axis], grain.radii[1], this.gapOf(grain));
  }

  /** The next random number. In space every use takes three, so each three that are drawn may become a position. */
  private draw(grid: GrainGrid): number {
    if (this.used === this.drawn.length) this.drawAhead(grid);
    return this.drawn[this.used++];
  }

  private drawAhead(grid: GrainGrid): void {
    const { drawn, positions, random } = this;
    const { min, max } = this.container.bounds;
    for (let at = 0; at < drawn.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) {
        drawn[at + axis] = random();
        positions[at + axis] = min[axis] + drawn[at + axis] * (max[axis] - min[axis]);
      }
    }
    this.used = 0;
    if (min[2] < max[2]) grid.prefetch(positions);
  }

  private place(grain: TakenGrain, grid: GrainGrid): boolean {
    const { trial, container } = this;
    const { min, max } = container.bounds;
    const isFlat = min[2] === max[2];
    // An angular grain lies inside its ellipsoid, so only the outer bounds hold for it.
    const isRound = !grain.corners && !grain.polyhedron && this.polyhedra.size === 0;
    for (let axis = 0; axis < 3; axis++) trial[RADII + axis] = this.paddedRadius(grain, axis);
    for (let attempt = 0; attempt < MOST_ATTEMPTS && this.attemptsLeft-- > 0; attempt++) {
      for (let axis = 0; axis < 3; axis++) trial[axis] = min[axis] + this.draw(grid) * (max[axis] - min[axis]);
      if (!grid.findNear(trial, this.grains.values, isRound ? trial[RADII + 2] : -Infinity)) continue;
      if (isFlat) orientInPlane(trial, 2 * Math.PI * this.draw(grid));
      else orient(trial, this.draw(grid), this.draw(grid), this.draw(grid));
      const outline = grain.corners && this.outlineOf(grain, grain.corners);
      const collides =
        grain.polyhedron || this.polyhedra.size > 0
          ? this.meetsPolyhedra(grid, grain)
          : this.collides(grid, outline, this.gapOf(grain));
      if (collides || !container.holds(trial)) continue;
      this.accept(grain, grid, outline);
      return true;
    }
    return false;
  }

  private collides({ found }: GrainGrid, outline: Polygon | undefined, gap: number): boolean {
    const { trial } = this;
    const grains = this.grains.values;
    const outer = trial[RADII];
    for (let i = 0; i < found.length; i++) {
      const at = found.values[i];
      const x = trial[0] - grains[at];
      const y = trial[1] - grains[at + 1];
      const z = trial[2] - grains[at + 2];
      if (gapBeyond(grains, at, x, y, z) > outer) continue;
      const other = outline && this.outlines.get(at);
      if (!(outline && other ? arePolygonsApart(outline, other, gap) : areEllipsoidsApart(trial, 0, grains, at)))
        return true;
    }
    return false;
  }

  private meetsPolyhedra({ found }: GrainGrid, grain: TakenGrain): boolean {
    const { trial } = this;
    let own: Polyhedron | undefined;
    for (let i = 0; i < found.length; i++) {
      if (areEllipsoidsApart(trial, 0, this.grains.values, found.values[i])) continue;
      const other = this.polyhedra.get(found.values[i]);
      if (!other) return true;
      own ??= this.polyhedronOf(grain);
      if (!(own ? areFacesApart(own, other, this.gapOf(grain)) : isClearOfEllipsoid(other, trial))) return true;
    }
    return false;
  }

  private polyhedronOf({ polyhedron, radii }: TakenGrain): Polyhedron | undefined {
    if (!polyhedron) return undefined;
    const unpadded = this.trial.slice();
    unpadded.set(radii, RADII);
    return fitIntoGrain(polyhedron, unpadded);
  }

  private outlineOf({ radii }: TakenGrain, corners: Polygon): Polygon {
    const { trial } = this;
    const [cosine, sine] = [trial[AXES], trial[AXES + 1]];
    return corners.map(([u, v]): Point2 => [
      trial[0] + cosine * radii[0] * u - sine * radii[1] * v,
      trial[1] + sine * radii[0] * u + cosine * radii[1] * v,
    ]);
  }

  private accept(grain: TakenGrain, grid: GrainGrid, outline: Polygon | undefined): void {
    const { trial, grains } = this;
    const { period } = this.container;
    for (let axis = 0; axis < 3; axis++) trial[RADII + axis] = grain.radii[axis];
    const polyhedron = this.polyhedronOf(grain);
    if (polyhedron) this.polyhedra.set(grains.length, polyhedron);
    const store = (): void => {
      if (outline) this.outlines.set(grains.length, outline);
      grains.reserve(GRAIN_SIZE);
      grains.values.set(trial, grains.length);
      grains.length += GRAIN_SIZE;
      grid.insert(grains.values, grains.length - GRAIN_SIZE);
    };
    store();
    // An image further away than this cannot touch a grain centred in the container.
    if (period !== undefined && Math.abs(trial[2]) > period / 2 - grain.radii[0] - this.classReach) {
      trial[2] -= Math.sign(trial[2]) * period;
      store();
    }
    this.placedCount++;
  }
}
