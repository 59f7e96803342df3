import type { Note } from '../../drivers/analysis';
import type { Backend } from '../../linear/backend';
import type { Stopwatch } from '../../math/stopwatch';
import { briefPoint } from '../../schema/errors';
import { BandAverage } from './averaging';
import type { LevelSetDamage } from './damage';
import { SofteningTips, type Tip } from './softening-tips';

/** Force over resistance: at each vertex of the front, the largest on any front, and the largest there or where a zone may start. */
export interface Drive {
  ratios: Float64Array;
  onFront: number;
  largest: number;
}

/** Hardening that saturates never quite reaches its surface. */
const NUCLEATION = 0.99;
/** A softening crack lengthens a little early, which costs nothing, since it opens only at ft. */
const LENGTHENING = 0.8;
/**
 * Near a softening crack, a new one starts at this multiple of ft. The first usually relieves the place before that,
 * but not the far side of a hole or a second notch.
 */
const NEAR_A_CRACK = 1.5;
/** A band needs about so many elements across lc. */
export const FEWEST_ELEMENTS = 3;

/** What moves the fronts, and starts new ones. */
export class Growth {
  readonly average: BandAverage;
  /** 1 for the elements where no zone can start any more. */
  private readonly barred: Float64Array;
  private readonly softening?: SofteningTips;
  private tips: Tip[] = [];

  constructor(
    private readonly damage: LevelSetDamage,
    mayNucleate: Uint8Array,
    private readonly radius: number,
    backend: Backend,
    private readonly stopwatch: Stopwatch,
  ) {
    this.average = new BandAverage(damage, backend);
    if (!damage.band.isBrittle) this.softening = new SofteningTips(damage);
    this.barred = Float64Array.from(mayNucleate, (may) => 1 - may);
    this.restore();
  }

  get state(): Record<string, Float64Array> {
    return { barred: this.barred, covered: this.average.covered };
  }

  restore(): void {
    this.damage.points.data.isBarred.set(this.barred);
    this.average.restore();
  }

  /** At the state last evaluated. */
  measure(): Drive {
    const { damage, stopwatch } = this;
    stopwatch.time('nucleation', () => damage.points.weigh());
    const ratios = stopwatch.time('averaging', () => (this.softening ?? this.average).ratios());
    this.tips = stopwatch.time('skeleton', () => this.softening?.measure() ?? []);
    const onFront = [...ratios, ...this.tips.map(({ ratio }) => ratio)].reduce(
      (most, ratio) => Math.max(most, ratio),
      0,
    );
    return { ratios, onFront, largest: stopwatch.time('nucleation', () => this.largestOnset(onFront)) };
  }

  private largestOnset(least: number): number {
    const { onsets } = this.damage.points.data;
    let largest = least;
    for (let element = 0; element < onsets.length; element++)
      if (onsets[element] > largest) largest = Math.max(largest, this.onsetIn(element));
    return largest;
  }

  /** Force over resistance for a new zone in an element. It is 0 for good once a front has come too near. */
  private onsetIn(element: number): number {
    const { triangles, levelSet, laws, points } = this.damage;
    const { onsets, isBarred } = points.data;
    const { clearance, spacing } = laws[triangles.arrays.codes[element]];
    const [x, y] = triangles.positionIn(element);
    const isWithin = (reach: number): boolean => levelSet.front.nearestVertex(x, y, reach) >= 0;
    if (levelSet.phi[triangles.corners[3 * element]] <= 0 && !isWithin(clearance))
      return isWithin(spacing) ? onsets[element] / NEAR_A_CRACK ** 2 : onsets[element];
    this.barred[element] = isBarred[element] = 1;
    return (onsets[element] = 0);
  }

  /** Advances the front's vertices, and starts zones where `scale` times the measured ratio is 1. Returns whether anything changed. */
  move(distances: Float64Array, scale: number): boolean {
    const { damage, stopwatch } = this;
    const { levelSet, triangles } = damage;
    const nuclei = stopwatch.time('nucleation', () => this.chooseNuclei(scale));
    const tips = this.tips.filter(({ ratio }) => scale * ratio >= LENGTHENING);
    if (nuclei.length + tips.length === 0 && !distances.some((distance) => distance > 0)) return false;
    const before = levelSet.phi.slice();
    stopwatch.time('marching', () => levelSet.advance(distances));
    for (const tip of tips) this.softening?.lengthen(tip);
    for (const element of nuclei) {
      this.softening?.start(element);
      const centre = triangles.positionIn(element);
      const corners = [...triangles.corners.subarray(3 * element, 3 * element + 3)];
      const covering =
        1.05 *
        Math.max(...corners.map((node) => Math.hypot(triangles.x(node) - centre[0], triangles.y(node) - centre[1])));
      levelSet.insert(corners, centre, centre, Math.max(this.radius, covering));
    }
    damage.followLevelSet((node) => levelSet.phi[node] > before[node]);
    return true;
  }

  private chooseNuclei(scale: number): number[] {
    const { triangles, laws, points } = this.damage;
    const { onsets } = points.data;
    const ripe: number[] = [];
    for (let element = 0; element < onsets.length; element++)
      if (scale * onsets[element] >= NUCLEATION && scale * this.onsetIn(element) >= NUCLEATION) ripe.push(element);
    const nuclei: number[] = [];
    for (const element of ripe.sort((a, b) => onsets[b] - onsets[a])) {
      const [x, y] = triangles.positionIn(element);
      const { spacing } = laws[triangles.arrays.codes[element]];
      if (nuclei.map((other) => triangles.positionIn(other)).every((at) => Math.hypot(at[0] - x, at[1] - y) >= spacing))
        nuclei.push(element);
    }
    return nuclei;
  }

  /** A warning if the middle of a band lies in elements too large for it. */
  checkResolution(): Note | undefined {
    const { triangles, levelSet, band } = this.damage;
    const coarse = levelSet.zone.find(
      (element) =>
        FEWEST_ELEMENTS * triangles.sizes[element] > band.width * 1.2 &&
        levelSet.phi[triangles.corners[3 * element]] > band.width / 2,
    );
    if (coarse === undefined) return undefined;
    const text = `The band has reached elements at ${briefPoint(triangles.positionIn(coarse))} that are too large for it, which makes it too tough.`;
    return {
      type: 'note',
      level: 'warning',
      text,
      remedy: `Refine the mesh there to under 1/${FEWEST_ELEMENTS} of the band width`,
    };
  }
}
