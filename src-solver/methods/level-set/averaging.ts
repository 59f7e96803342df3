import type { Backend } from '../../linear/backend';
import { BlockMatrix } from '../../linear/block-matrix';
import type { Factor } from '../../linear/factor';
import type { LevelSetDamage } from './damage';

/**
 * L has the papers' weight up to so many elements across lc. A finer mesh can hold the constraint more tightly before it
 * locks, so beyond that the weight grows as the square of their number, and the mean converges.
 */
const TIGHTER_FROM = 8;
/** The matrix covers so many layers of nodes around the zones, so that its ordering lasts some steps. */
const MARGIN = 4;
/** Where `moments` has the product of two corners' functions. */
const MOMENT = [0, 3, 5, 3, 1, 4, 5, 4, 2];

/**
 * Means across the band, weighted by D′ (Mororó and van der Meer 2020, Eqs. 27–31; Mororó et al. 2022, Eq. 21).
 * The papers enforce ∇Ȳ · ∇φ = 0 by multipliers, which on irregular triangles leaves only constants. Here it is a penalty.
 */
export class BandAverage {
  /** 1 for the nodes that the matrix covers. A checkpoint holds it, since the ordering depends on it. */
  readonly covered: Float64Array;
  private rows?: Int32Array;
  private matrix!: BlockMatrix;
  private factor?: Factor;

  constructor(
    private readonly damage: LevelSetDamage,
    private readonly backend: Backend,
  ) {
    this.covered = new Float64Array(damage.triangles.nodeCount);
  }

  /** After `covered` has been overwritten. */
  restore(): void {
    this.rows = undefined;
  }

  private cover(): Int32Array {
    const { covered } = this;
    const { triangles, levelSet } = this.damage;
    const { corners } = triangles;
    if (
      levelSet.front.outer.some((node) => !covered[node]) ||
      levelSet.reached.some((node) => levelSet.phi[node] > 0 && !covered[node])
    ) {
      let layer = new Set(levelSet.reached);
      for (const element of levelSet.zone) for (let k = 0; k < 3; k++) covered[corners[3 * element + k]] = 1;
      for (let count = 0; count < MARGIN; count++) {
        layer = new Set(
          [...layer].flatMap((node) => (levelSet.phi[node] > 0 ? [] : [...triangles.neighboursOf(node)])),
        );
        for (const node of layer) covered[node] = 1;
      }
      this.rows = undefined;
    }
    if (this.rows) return this.rows;
    let count = 0;
    const rows = (this.rows = Int32Array.from(covered, (isCovered) => (isCovered ? count++ : -1)));
    const pairs: number[] = [];
    const { edgeNodes } = triangles;
    for (let at = 0; at < edgeNodes.length; at += 2)
      if (rows[edgeNodes[at]] >= 0 && rows[edgeNodes[at + 1]] >= 0)
        pairs.push(rows[edgeNodes[at]], rows[edgeNodes[at + 1]]);
    const start = new Int32Array(pairs.length / 2 + 1).map((_, index) => 2 * index);
    this.matrix = BlockMatrix.coupling(1, count, [{ start, nodes: Int32Array.from(pairs) }]);
    this.factor?.release?.();
    this.factor = this.backend.analyse(this.matrix);
    return rows;
  }

  /** Ȳ / Ȳc at each vertex of the front, after `BandPoints.weigh`. */
  ratios(): Float64Array {
    const { triangles, levelSet, points, band, crack } = this.damage;
    const { front, phi } = levelSet;
    if (front.x.length === 0) return new Float64Array(0);
    const rows = this.cover();
    const { matrix } = this;
    const { corners } = triangles;
    const { slopes } = triangles.arrays;
    const { elements, depths, volumes, moments, releases, resistances } = points.arrays;
    const release = new Float64Array(matrix.size);
    const resistance = new Float64Array(matrix.size);
    const local = new Int32Array(3);
    const dense = new Float64Array(9);
    const along = new Float64Array(3);
    const smoothing = (band.smoothing * band.elementSize ** 2) / band.width;
    const tie = band.width * Math.max(1, (band.width / (TIGHTER_FROM * band.elementSize)) ** 2);
    matrix.values.fill(0);
    for (let point = 0; point < points.count; point++) {
      if (depths[point] <= 0) continue;
      const element = elements[point];
      const first = 6 * element;
      let [nx, ny] = [0, 0];
      for (let k = 0; k < 3; k++) {
        local[k] = rows[corners[3 * element + k]];
        nx += slopes[first + 2 * k] * phi[corners[3 * element + k]];
        ny += slopes[first + 2 * k + 1] * phi[corners[3 * element + k]];
      }
      if (local[0] < 0 || local[1] < 0 || local[2] < 0) continue;
      for (let k = 0; k < 3; k++) along[k] = slopes[first + 2 * k] * nx + slopes[first + 2 * k + 1] * ny;
      for (let i = 0; i < 3; i++) {
        let weight = 0;
        for (let j = 0; j < 3; j++) {
          const moment = moments[6 * point + MOMENT[3 * i + j]];
          const product =
            slopes[first + 2 * i] * slopes[first + 2 * j] + slopes[first + 2 * i + 1] * slopes[first + 2 * j + 1];
          dense[3 * i + j] = moment + volumes[point] * (smoothing * product + tie * along[i] * along[j]);
          weight += moment;
        }
        release[local[i]] += weight * releases[point];
        resistance[local[i]] += weight * resistances[point];
      }
      matrix.addClique(local, 0, 3, dense);
    }
    for (const { element, place, area, drive, opening, slip } of crack.list) {
      const force = area * drive * (Math.max(0, opening) ** 2 + slip ** 2);
      for (let k = 0; k < 3 && drive > 0; k++) {
        const row = rows[corners[3 * element + k]];
        if (row < 0) continue;
        release[row] += place[k] * force;
      }
    }

    const factor = this.factor as Factor;
    for (let row = 0; row < matrix.size; row++) {
      // A zone so small that it has next to no weight would leave its constant undetermined.
      matrix.values[matrix.rowStart[row]] *= 1 + 1e-12;
      if (matrix.values[matrix.rowStart[row]] === 0) matrix.values[matrix.rowStart[row]] = 1;
    }
    if (!(factor.factorise(matrix.values, new Uint8Array(matrix.size)).ratio > 0))
      throw new Error('the band’s average has no solution');
    factor.solve(release);
    factor.solve(resistance);
    return Float64Array.from(front.fractions, (fraction, vertex) => {
      const [inner, outer] = [rows[front.inner[vertex]], rows[front.outer[vertex]]];
      // A front through a node leaves the node beyond it without weight. Both its means are 0, which keeps their ratio.
      const at = (values: Float64Array): number => (1 - fraction) * values[inner] + fraction * values[outer];
      return at(resistance) <= 0 ? 0 : Math.max(0, at(release)) / at(resistance);
    });
  }
}
