import { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import type { ExtraColumns } from '../../fem/parts/part';
import type { Backend } from '../../linear/backend';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Operator } from '../../linear/gmres';
import type { Stopwatch } from '../../math/stopwatch';
import { flagged } from '../../math/vectors';
import { sharedArray, sharedFloats } from '../../math/workers';
import type { Field } from '../../mesh/field';
import type { Mesh } from '../../mesh/mesh';
import { BodyMatrix } from '../../model/body-matrix';
import type { System } from '../../model/system';
import { BandPoints, elasticMatrix } from './band-points';
import { Divider } from './cells';
import { CrackPoints } from './crack-points';
import { Enrichment } from './enrichment';
import { bandFields } from './fields';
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
 * A body whose damage is fixed by a level set: the elastic matrix, plus what the band's points and the crack differ by.
 * Damage moves only between steps, so the analysis reckons the dissipation.
 */
export class BandSystem implements System {
  readonly mesh: Mesh;
  readonly isLinear = false;
  readonly levelSet: LevelSet;
  readonly skeleton?: Skeleton;
  readonly points: BandPoints;
  readonly unloadsPlastically: boolean;
  readonly reservedCount: number;
  readonly extras: ExtraColumns;
  crack: CrackPoints;
  readonly capabilities: System['capabilities'];
  private readonly assembled: BodyMatrix;
  private readonly reservedNodes: ReservedNodes;
  private readonly enrichment: Enrichment;
  private readonly multiply: Operator;
  private readonly isPlastic: Uint8Array;

  constructor(
    readonly triangles: Triangles,
    readonly laws: BandLaw[],
    readonly band: Band,
    private readonly transfer: Transfer,
    backend: Backend,
    private readonly stopwatch: Stopwatch,
  ) {
    const { nodeCount, count, arrays } = triangles;
    this.mesh = triangles.mesh;
    const elastic = elasticMatrix(triangles, laws);
    this.multiply = backend.productWith(elastic);
    this.reservedCount = Math.ceil(Math.min(1.5 * nodeCount, SMALL_MESH + RESERVED_FRACTION * nodeCount));
    this.reservedNodes = new ReservedNodes(this.mesh, this.reservedCount);
    const addToMatrix = (matrix: BlockMatrix): void => {
      this.points.addTo(matrix);
      this.crack.addTo(matrix);
    };
    this.assembled = new BodyMatrix(elastic, [{ ownNodes: this.reservedNodes, addToMatrix }]);
    this.enrichment = new Enrichment(triangles, this.reservedNodes, band);
    this.levelSet = new LevelSet(triangles, band);
    if (band.hasSkeleton) this.skeleton = new Skeleton(triangles, this.levelSet, band);
    this.isPlastic = Uint8Array.from(arrays.codes, (code) => Number(laws[code].plasticity !== undefined));
    this.unloadsPlastically = this.isPlastic.includes(1);
    const { phi, zoneSizes } = this.levelSet;
    const [u, v] = [sharedFloats(this.matrix.size), sharedFloats(this.matrix.size)];
    const isBarred = sharedArray<Uint8Array>(Uint8Array, count);
    this.points = new BandPoints({
      triangles: arrays,
      laws,
      band,
      phi,
      zoneSizes,
      u,
      v,
      isBarred,
      onsets: sharedFloats(count),
    });
    this.crack = this.divide();
    this.extras = { names: ['zones'], read: () => [this.levelSet.zoneCount] };
    this.capabilities = { hints: this, unknowns: this, extras: this.extras };
  }

  constrain(): void {}

  get idleUnknowns(): number {
    return this.assembled.idleUnknowns;
  }

  get matrix(): BlockMatrix {
    return this.assembled.matrix;
  }

  /** The lengths of some change from step to step, so `load` takes the place of overwriting them. */
  get state(): Record<string, Float64Array> {
    const { arrays, count } = this.points;
    const history = arrays.committed.subarray(0, this.unloadsPlastically ? PLASTIC_HISTORY * count : 0);
    return { phi: this.levelSet.phi, history, ...this.reservedNodes.state, ...this.skeleton?.state };
  }

  load(state: Record<string, Float64Array>): void {
    this.levelSet.phi.set(state.phi);
    this.reservedNodes.state.hosts.set(state.hosts);
    this.reservedNodes.state.tags.set(state.tags);
    this.skeleton?.restore(state);
    this.restore();
    this.points.arrays.committed.set(state.history);
  }

  restore(): void {
    this.reservedNodes.restore();
    this.levelSet.reinitialise();
    this.crack = this.divide();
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
    for (let reserved = 0; reserved < this.reservedCount; reserved++)
      if (!this.enrichment.isUsed[reserved]) u[first + 2 * reserved] = u[first + 2 * reserved + 1] = 0;
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const own = 2 * this.triangles.nodeCount;
    this.multiply(u.subarray(0, own), force.subarray(0, own));
    force.fill(0, own);
    this.points.addForces(u, force);
    this.crack.addForces(u, force);
  }

  assemble(): void {
    this.assembled.assemble();
  }

  linearise(touchedNodes: Uint8Array): void {
    this.points.linearise(touchedNodes);
    this.crack.linearise(touchedNodes);
  }

  addCorrection(v: Float64Array, out: Float64Array): void {
    this.points.addCorrection(v, out);
    this.crack.addCorrection(v, out);
  }

  isLoading(): boolean {
    return false;
  }

  integrateDissipation(): number {
    return 0;
  }

  elasticEnergy(work: number): number {
    return (work - (this.unloadsPlastically ? this.points.workOnPlasticStrain() : 0)) / 2;
  }

  commit(): void {
    if (this.unloadsPlastically) this.points.arrays.committed.set(this.points.arrays.trial);
  }

  /** The trial state is made anew at each evaluation. */
  revert(): void {}

  fields(u: Float64Array): Field[] {
    this.evaluate(u, new Float64Array(u.length));
    return bandFields(this, u);
  }
}
