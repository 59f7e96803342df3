import { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import type { ExtraColumns, Part } from '../../fem/parts/part';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Stopwatch } from '../../math/stopwatch';
import { flagged } from '../../math/vectors';
import { sharedArray, sharedFloats } from '../../math/workers';
import type { Field } from '../../mesh/field';
import { BandPoints } from './band-points';
import { Divider } from './cells';
import { CrackPoints } from './crack-points';
import { Enrichment } from './enrichment';
import { addBandFields } from './fields';
import { OldPoints, type Transfer } from './history-transfer';
import type { Band, BandLaw } from './laws';
import { LevelSet } from './level-set';
import { PLASTIC_HISTORY } from './material/paraboloid';
import { Skeleton } from './skeleton';
import { cutEdges, type Cuts } from './skeleton-cuts';
import type { Triangles } from './triangles';

/** There are reserved nodes for every node of a small mesh, and for this fraction of the others. */
const RESERVED_FRACTION = 0.08;
const SMALL_MESH = 1500;

/**
 * The damage that a level set fixes: what the band's points and the crack differ by from the elastic body.
 * It moves only between steps, so the analysis reckons the dissipation.
 */
export class LevelSetDamage implements Part {
  readonly ownNodes: ReservedNodes;
  readonly statePrefix = '';
  readonly levelSet: LevelSet;
  readonly skeleton?: Skeleton;
  readonly points: BandPoints;
  readonly unloadsPlastically: boolean;
  readonly extras: ExtraColumns;
  crack: CrackPoints;
  private readonly enrichment: Enrichment;
  private readonly isPlastic: Uint8Array;

  constructor(
    readonly triangles: Triangles,
    readonly laws: BandLaw[],
    readonly band: Band,
    private readonly transfer: Transfer,
    private readonly stopwatch: Stopwatch,
  ) {
    const { nodeCount, count, arrays } = triangles;
    const capacity = Math.ceil(Math.min(1.5 * nodeCount, SMALL_MESH + RESERVED_FRACTION * nodeCount));
    this.ownNodes = new ReservedNodes(triangles.mesh, capacity);
    this.enrichment = new Enrichment(triangles, this.ownNodes, band);
    this.levelSet = new LevelSet(triangles, band);
    if (band.hasSkeleton) this.skeleton = new Skeleton(triangles, this.levelSet, band);
    this.isPlastic = Uint8Array.from(arrays.codes, (code) => Number(laws[code].plasticity !== undefined));
    this.unloadsPlastically = this.isPlastic.includes(1);
    const { phi, zoneSizes } = this.levelSet;
    this.points = new BandPoints({
      triangles: arrays,
      laws,
      band,
      phi,
      zoneSizes,
      u: sharedFloats(2 * (nodeCount + capacity)),
      v: sharedFloats(2 * (nodeCount + capacity)),
      isBarred: sharedArray<Uint8Array>(Uint8Array, count),
      onsets: sharedFloats(count),
    });
    this.crack = this.divide();
    this.extras = { names: ['zones'], read: () => [this.levelSet.zoneCount] };
  }

  /** The lengths of some change from step to step, so `load` takes the place of overwriting them. */
  get state(): Record<string, Float64Array> {
    const { arrays, count } = this.points;
    const history = arrays.committed.subarray(0, this.unloadsPlastically ? PLASTIC_HISTORY * count : 0);
    return { phi: this.levelSet.phi, history, ...this.ownNodes.state, ...this.skeleton?.state };
  }

  load(state: Record<string, Float64Array>): void {
    this.levelSet.phi.set(state.phi);
    this.ownNodes.state.hosts.set(state.hosts);
    this.ownNodes.state.tags.set(state.tags);
    this.skeleton?.restore(state);
    this.ownNodes.restore();
    this.levelSet.reinitialise();
    this.crack = this.divide();
    this.points.arrays.committed.set(state.history);
  }

  /** Follows a change of φ. `hasMoved` tells of the nodes inside the front where it has changed. */
  followLevelSet(hasMoved?: (node: number) => boolean): void {
    const { stopwatch, levelSet, skeleton, points } = this;
    stopwatch.time('marching', () => levelSet.reinitialise());
    if (skeleton && this.band.isBrittle)
      stopwatch.time('skeleton', () => skeleton.grow(hasMoved && ((vertex) => hasMoved(levelSet.front.inner[vertex]))));
    const old = this.unloadsPlastically
      ? stopwatch.time('transfer', () => new OldPoints(this.triangles, points))
      : undefined;
    this.crack = stopwatch.time('subdivision', () => this.divide());
    if (old) stopwatch.time('transfer', () => old.handTo(points, this.transfer));
  }

  private divide(): CrackPoints {
    const { triangles, band, skeleton, enrichment } = this;
    const { phi, zone, reached } = this.levelSet;
    const cuts: Cuts = skeleton ? cutEdges(skeleton, triangles, phi, band) : new Map();
    const copies = skeleton ? enrichment.acrossCuts(cuts) : enrichment.acrossLips(phi, reached);
    const divider = new Divider(triangles, phi, band, cuts, copies);
    const isActive = this.isPlastic.slice();
    for (let index = 0; index < zone.length; index++) isActive[zone[index]] = 1;
    for (const element of divider.enriched) isActive[element] = 1;
    this.points.lay(flagged(isActive), (element) => divider.cellsOf(element));
    return new CrackPoints(divider.segments, triangles, this.laws, band);
  }

  /** So that a reserved node starts from its host when it is next used. */
  clearIdle(u: Float64Array): void {
    const first = 2 * this.triangles.nodeCount;
    for (let reserved = 0; reserved < this.ownNodes.capacity; reserved++)
      if (!this.enrichment.isUsed[reserved]) u[first + 2 * reserved] = u[first + 2 * reserved + 1] = 0;
  }

  addForces(u: Float64Array, force: Float64Array): void {
    this.points.addForces(u, force);
    this.crack.addForces(u, force);
  }

  addToMatrix(matrix: BlockMatrix): void {
    this.points.addTo(matrix);
    this.crack.addTo(matrix);
  }

  linearise(touchedNodes: Uint8Array): void {
    this.points.linearise(touchedNodes);
    this.crack.linearise(touchedNodes);
  }

  addCorrection(v: Float64Array, out: Float64Array): void {
    this.points.addCorrection(v, out);
    this.crack.addCorrection(v, out);
  }

  energyOffset(): number {
    return this.unloadsPlastically ? -this.points.workOnPlasticStrain() / 2 : 0;
  }

  commit(): void {
    if (this.unloadsPlastically) this.points.arrays.committed.set(this.points.arrays.trial);
  }

  amendFields(fields: Field[], u: Float64Array): void {
    this.addForces(u, new Float64Array(u.length));
    addBandFields(fields, this.points, this.triangles, this.crack.list);
  }
}
