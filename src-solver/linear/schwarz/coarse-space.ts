import { rigidMotions } from '../../math/rigid-motions';
import { range } from '../../math/vectors';
import type { Backend } from '../backend';
import { BlockMatrix } from '../block-matrix';
import type { Factor } from '../factor';

/** x, y, z of the nodes that move with the body. Further nodes and unknowns have no part in the coarse space. */
export interface Positions {
  dimension: 2 | 3;
  coordinates: Float64Array;
}

/** Keeps a subdomain regular whose nodes are in line or all fixed. */
const REGULARISATION = 1e-12;

/** The rigid motions Z of the subdomains, and the factor of Zᵀ A Z. */
export class CoarseSpace {
  private readonly modes: number;
  /** The row of Z for each unknown, within its subdomain; zero where it is fixed. */
  private readonly rows: Float64Array;
  private readonly coarse: BlockMatrix;
  private readonly factor: Factor;
  private readonly amplitudes: Float64Array;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly positions: Positions,
    private readonly partOf: Int32Array,
    parts: number,
    backend: Backend,
  ) {
    this.modes = positions.dimension === 2 ? 3 : 6;
    this.rows = new Float64Array(this.modes * matrix.size);
    const links = new Set<number>();
    matrix.eachBlock(
      (row, column) => partOf[row] !== partOf[column] && links.add(partOf[row] * parts + partOf[column]),
    );
    const nodes = Int32Array.from([...links].flatMap((link) => [Math.floor(link / parts), link % parts]));
    this.coarse = BlockMatrix.coupling(this.modes, parts, [{ start: range(links.size + 1).map((k) => 2 * k), nodes }]);
    this.factor = backend.analyse(this.coarse);
    this.amplitudes = new Float64Array(this.coarse.size);
  }

  private writeRows(fixed: Uint8Array): void {
    const { dimension, coordinates } = this.positions;
    const origins: number[] = [];
    this.rows.fill(0);
    for (let node = 0; 3 * node < coordinates.length; node++) {
      const origin = (origins[this.partOf[node]] ??= node);
      const arm = [0, 1, 2].map((axis) => coordinates[3 * node + axis] - coordinates[3 * origin + axis]);
      for (let axis = 0, unknown = this.matrix.block * node; axis < dimension; axis++, unknown++)
        if (!fixed[unknown]) this.rows.set(rigidMotions(dimension, arm, axis), this.modes * unknown);
    }
  }

  /** Returns false if the subdomains can move without straining. */
  update(fixed: Uint8Array): boolean {
    const { modes, rows, coarse, partOf } = this;
    const { block, values } = this.matrix;
    this.writeRows(fixed);
    coarse.values.fill(0);
    const addHalf = (from: number, to: number, first: number, second: number, value: number): void => {
      for (let a = 0, at = coarse.slotOf(from, to) * modes * modes; a < modes; a++)
        for (let b = 0; b < modes; b++)
          coarse.values[at++] += rows[modes * first + a] * value * rows[modes * second + b];
    };
    this.matrix.eachBlock((row, column, slot) => {
      for (let entry = 0; entry < block * block; entry++) {
        const [i, j] = [block * row + Math.floor(entry / block), block * column + (entry % block)];
        const value = values[block * block * slot + entry];
        if (partOf[row] <= partOf[column]) addHalf(partOf[row], partOf[column], i, j, value);
        if (partOf[row] >= partOf[column] && row !== column) addHalf(partOf[column], partOf[row], j, i, value);
      }
    });
    for (let i = 0; i < coarse.size; i++) {
      const at = coarse.diagonalOf(i);
      coarse.values[at] = (1 + REGULARISATION) * coarse.values[at] || 1;
    }
    return this.factor.factorise(coarse.values, new Uint8Array(coarse.size)).ratio > 100 * REGULARISATION;
  }

  /** out = Z (Zᵀ A Z)⁻¹ Zᵀ residual */
  solve(residual: Float64Array, out: Float64Array): void {
    const { modes, rows, amplitudes, partOf } = this;
    const { block } = this.matrix;
    amplitudes.fill(0);
    for (let node = 0, unknown = 0, at = 0; node < partOf.length; node++) {
      for (let axis = 0; axis < block; axis++, unknown++)
        for (let mode = 0; mode < modes; mode++)
          amplitudes[modes * partOf[node] + mode] += rows[at++] * residual[unknown];
    }
    this.factor.solve(amplitudes);
    for (let node = 0, unknown = 0, at = 0; node < partOf.length; node++) {
      for (let axis = 0; axis < block; axis++, unknown++) {
        let sum = 0;
        for (let mode = 0; mode < modes; mode++) sum += rows[at++] * amplitudes[modes * partOf[node] + mode];
        out[unknown] = sum;
      }
    }
  }
}
