/** Groups neighbouring nodes into aggregates that each move as a rigid body, with three translations and three rotations. */
import { GrowingList } from '../../math/lists';
import { range } from '../../math/vectors';
import { BlockMatrix } from '../block-matrix';
import { neighboursIn } from '../graph';

const RIGID_MODES = 6;
/** Keeps an aggregate regular whose nodes are in line or all fixed, as a fraction of its largest diagonal entry. */
const REGULARISATION = 1e-10;

/** Each node with all its neighbours still free starts an aggregate; the rest join a neighbour's. */
function aggregate(matrix: BlockMatrix): { of: Int32Array; count: number } {
  const { start, items } = neighboursIn(matrix);
  const nodes = start.length - 1;
  const seeded = new Int32Array(nodes).fill(-1);
  const firstTaken = (node: number): number => {
    for (let at = start[node]; at < start[node + 1]; at++) if (seeded[items[at]] >= 0) return seeded[items[at]];
    return -1;
  };
  let count = 0;
  for (let node = 0; node < nodes; node++) {
    if (seeded[node] >= 0 || firstTaken(node) >= 0) continue;
    for (let at = start[node]; at < start[node + 1]; at++) seeded[items[at]] = count;
    seeded[node] = count++;
  }
  return { of: seeded.map((own, node) => (own >= 0 ? own : firstTaken(node))), count };
}

/** The map P from the aggregates' rigid motions to the nodes' unknowns, and the matrix Pᵀ A P. */
export class Coarsening {
  readonly matrix: BlockMatrix;
  readonly centres: Float64Array;
  private readonly of: Int32Array;
  /** Each node's position from the centre of its aggregate. */
  private readonly arms: Float64Array;
  private readonly block: number;

  constructor(fine: BlockMatrix, positions: Float64Array) {
    const { of, count } = aggregate(fine);
    const sizes = new Int32Array(count);
    for (const own of of) sizes[own]++;
    this.of = of;
    this.block = fine.block;
    this.centres = new Float64Array(3 * count);
    const centreEntry = (at: number): number => 3 * of[Math.floor(at / 3)] + (at % 3);
    positions.forEach((value, at) => (this.centres[centreEntry(at)] += value / sizes[of[Math.floor(at / 3)]]));
    this.arms = positions.map((value, at) => value - this.centres[centreEntry(at)]);

    const links = new GrowingList(Int32Array);
    const lastLinked = new Int32Array(count).fill(-1);
    for (let row = 0; row < of.length; row++) {
      for (let slot = fine.rowStart[row]; slot < fine.rowStart[row + 1]; slot++) {
        const other = of[fine.columns[slot]];
        if (other === of[row] || lastLinked[other] === of[row]) continue;
        lastLinked[other] = of[row];
        links.push(of[row]);
        links.push(other);
      }
    }
    const start = range(links.length / 2 + 1).map((link) => 2 * link);
    this.matrix = BlockMatrix.coupling(RIGID_MODES, count, [{ start, nodes: links.toArray() }]);
  }

  /** fine += factor × P coarse */
  prolong(coarse: Float64Array, factor: number, fine: Float64Array): void {
    const { of, arms, block } = this;
    for (let node = 0; node < of.length; node++) {
      const from = RIGID_MODES * of[node];
      const arm = 3 * node;
      const to = block * node;
      fine[to] += factor * (coarse[from] + coarse[from + 4] * arms[arm + 2] - coarse[from + 5] * arms[arm + 1]);
      fine[to + 1] += factor * (coarse[from + 1] + coarse[from + 5] * arms[arm] - coarse[from + 3] * arms[arm + 2]);
      fine[to + 2] += factor * (coarse[from + 2] + coarse[from + 3] * arms[arm + 1] - coarse[from + 4] * arms[arm]);
      for (let i = 3; i < block; i++) fine[to + i] += factor * coarse[from + i];
    }
  }

  /** coarse = Pᵀ fine: the resultant force and moment on each aggregate. */
  restrict(fine: Float64Array, coarse: Float64Array): void {
    coarse.fill(0);
    for (let node = 0; node < this.of.length; node++)
      this.addResultant(node, fine, this.block * node, 1, coarse, RIGID_MODES * this.of[node], 1);
  }

  private addResultant(
    node: number,
    forces: Float64Array,
    from: number,
    stride: number,
    out: Float64Array,
    to: number,
    outStride: number,
  ): void {
    const { arms } = this;
    const x = forces[from];
    const y = forces[from + stride];
    const z = forces[from + 2 * stride];
    out[to] += x;
    out[to + outStride] += y;
    out[to + 2 * outStride] += z;
    out[to + 3 * outStride] += arms[3 * node + 1] * z - arms[3 * node + 2] * y;
    out[to + 4 * outStride] += arms[3 * node + 2] * x - arms[3 * node] * z;
    out[to + 5 * outStride] += arms[3 * node] * y - arms[3 * node + 1] * x;
    for (let i = 3; i < this.block; i++) out[to + i * outStride] += forces[from + i * stride];
  }

  /** Fills `matrix` from a fine matrix, leaving out its fixed unknowns. */
  project({ rowStart, columns, values }: BlockMatrix, fixed: Uint8Array): void {
    const { of, block, matrix } = this;
    const AREA = RIGID_MODES * RIGID_MODES;
    const [masked, half, full] = [0, 1, 2].map(() => new Float64Array(AREA));
    matrix.values.fill(0);
    for (let row = 0; row < of.length; row++) {
      // Blocks that lead to one aggregate are summed before the row's own arm is applied.
      for (let slot = rowStart[row], end = rowStart[row + 1]; slot < end; slot++) {
        const column = columns[slot];
        // Every block is added with its mirror image, so a diagonal one counts half.
        const fraction = column === row ? 0.5 : 1;
        for (let i = 0, at = slot * block * block; i < block; i++) {
          for (let j = 0; j < block; j++, at++)
            masked[j] = fixed[block * row + i] || fixed[block * column + j] ? 0 : fraction * values[at];
          this.addResultant(column, masked, 0, 1, half, RIGID_MODES * i, 1);
        }
        if (slot + 1 < end && of[columns[slot + 1]] === of[column]) continue;
        for (let j = 0; j < RIGID_MODES; j++) this.addResultant(row, half, j, RIGID_MODES, full, j, RIGID_MODES);
        this.addWithMirror(of[row], of[column], full);
        for (let at = 0; at < AREA; at++) half[at] = full[at] = 0;
      }
    }
    for (let row = 0; row + 1 < matrix.rowStart.length; row++) {
      const diagonal = (i: number): number => matrix.diagonalOf(RIGID_MODES * row + i);
      for (const modes of [
        [0, 1, 2],
        [3, 4, 5],
      ]) {
        const shift = REGULARISATION * Math.max(...modes.map((i) => matrix.values[diagonal(i)])) || 1;
        for (const i of modes) matrix.values[diagonal(i)] += shift;
      }
    }
  }

  private addWithMirror(row: number, column: number, block: Float64Array): void {
    const { values } = this.matrix;
    const slot = this.matrix.slotOf(Math.min(row, column), Math.max(row, column));
    const straight = row <= column ? 1 : 0;
    const mirrored = row >= column ? 1 : 0;
    for (let i = 0, at = slot * block.length; i < RIGID_MODES; i++) {
      for (let j = 0; j < RIGID_MODES; j++)
        values[at++] += straight * block[RIGID_MODES * i + j] + mirrored * block[RIGID_MODES * j + i];
    }
  }
}
