import { ramp } from './profile';
import type { BandSystem } from './system';

/** A part of the front leads if the cosine between its normal and the crack's direction is above this. */
const LEADING = 0.7;
/** Below this cosine it is a flank, and stays. */
const FLANK = 0.15;
/** In elements: how far past φ★ a new band widens by itself, and the shortfall over which that sets in. */
const OVERSHOOT = 0.45;
const SHORTFALL = [0.1, 0.5];

/**
 * How a front lengthens in a material with a softening law. Where the band's mean stress reaches ft, the front slides
 * across the major stress, and widens just enough to be cut. Only the crack's own traction widens it further.
 */
export class SofteningTips {
  /** Of the parts that lead. */
  readonly largest: number = 0;
  private readonly ratios: Float64Array;
  private readonly cosines: Float64Array;

  /** `stresses` are xx, yy and xy over ft, at each vertex. */
  constructor(
    private readonly system: BandSystem,
    [xx, yy, xy]: Float64Array[],
  ) {
    const { front } = system.levelSet;
    [this.ratios, this.cosines] = [new Float64Array(front.x.length), new Float64Array(front.x.length)];
    for (let vertex = 0; vertex < front.x.length; vertex++) {
      const half = (xx[vertex] - yy[vertex]) / 2;
      const major = (xx[vertex] + yy[vertex]) / 2 + Math.sqrt(half ** 2 + xy[vertex] ** 2);
      if (major <= 0) continue;
      const angle = Math.atan2(xy[vertex], half) / 2;
      const [nx, ny] = front.normalAt(vertex);
      this.ratios[vertex] = major ** 2;
      this.cosines[vertex] = Math.abs(ny * Math.cos(angle) - nx * Math.sin(angle));
      if (this.cosines[vertex] > LEADING) this.largest = Math.max(this.largest, major ** 2);
    }
  }

  distanceOf(vertex: number, rule: (ratio: number) => number): number {
    const distance = rule(Math.min(this.largest, this.ratios[vertex]));
    if (distance === 0) return 0;
    const { front } = this.system.levelSet;
    const { onset, elementSize } = this.system.band;
    const radius = onset + OVERSHOOT * elementSize;
    const [nx, ny] = front.normalAt(vertex);
    const [x, y] = [front.x[vertex] + radius * nx, front.y[vertex] + radius * ny];
    const nearest = front.nearestVertex(x, y);
    const shortfall = (radius - Math.hypot(front.x[nearest] - x, front.y[nearest] - y)) / elementSize;
    return distance * Math.max(ramp(this.cosines[vertex], FLANK, 1), ramp(shortfall, SHORTFALL[0], SHORTFALL[1]));
  }
}
