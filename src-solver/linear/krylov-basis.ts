import { shareKernel, sharedFloats, type Kernel, type RunTask } from '../math/workers';

/** Entries per range: with the vector that is being reduced, a few dozen others stream through the cache. */
const GRAIN = 4096;

interface BasisData {
  vectors: Float64Array[];
  /** How many vectors take part; the next one is the target. */
  count: Float64Array;
  /** A row of `vectors.length` sums for each range. */
  sums: Float64Array;
  factors: Float64Array;
}

type BasisTask = 'project' | 'subtract';

/** Four vectors at a time, which reads the target a quarter as often and keeps four sums in flight. */
export const BASIS_KERNEL: Kernel<BasisData, BasisTask> = {
  name: 'krylov-basis',
  create: ({ vectors, count, sums, factors }) => ({
    project(from, to) {
      const last = count[0] - 1;
      const target = vectors[last + 1];
      for (let k = 0, row = (from / GRAIN) * vectors.length; k <= last; k += 4) {
        const a = vectors[k];
        const b = vectors[Math.min(k + 1, last)];
        const c = vectors[Math.min(k + 2, last)];
        const d = vectors[Math.min(k + 3, last)];
        let [sumA, sumB, sumC, sumD] = [0, 0, 0, 0];
        for (let i = from; i < to; i++) {
          const value = target[i];
          sumA += value * a[i];
          sumB += value * b[i];
          sumC += value * c[i];
          sumD += value * d[i];
        }
        sums[row + Math.min(k + 3, last)] = sumD;
        sums[row + Math.min(k + 2, last)] = sumC;
        sums[row + Math.min(k + 1, last)] = sumB;
        sums[row + k] = sumA;
      }
    },
    subtract(from, to) {
      const last = count[0] - 1;
      const target = vectors[last + 1];
      let squares = 0;
      for (let k = 0; k <= last; k += 4) {
        const a = vectors[k];
        const b = vectors[Math.min(k + 1, last)];
        const c = vectors[Math.min(k + 2, last)];
        const d = vectors[Math.min(k + 3, last)];
        const [ofA, ofB, ofC, ofD] = [factors[k], factors[k + 1], factors[k + 2], factors[k + 3]];
        squares = 0;
        for (let i = from; i < to; i++) {
          const value = target[i] - (ofA * a[i] + ofB * b[i] + (ofC * c[i] + ofD * d[i]));
          target[i] = value;
          squares += value * value;
        }
      }
      sums[(from / GRAIN) * vectors.length] = squares;
    },
  }),
};

/** The vectors of a Krylov method, and classical Gram–Schmidt on their first entries. Pages that stay unused cost no memory. */
export class KrylovBasis {
  readonly vectors: Float64Array[];
  private readonly data: BasisData;
  private readonly run: RunTask<BasisTask>;

  constructor(
    count: number,
    readonly capacity: number,
  ) {
    this.vectors = Array.from({ length: count }, () => sharedFloats(capacity));
    this.data = {
      vectors: this.vectors,
      count: sharedFloats(1),
      sums: sharedFloats(count * Math.ceil(capacity / GRAIN)),
      factors: sharedFloats(count + 3),
    };
    this.run = shareKernel(BASIS_KERNEL, this.data);
  }

  private total(column: number, length: number): number {
    let total = 0;
    for (let range = 0; range * GRAIN < length; range++) total += this.data.sums[range * this.vectors.length + column];
    return total;
  }

  /** The products of vector `count` with those before it. */
  project(count: number, length: number): Float64Array {
    this.data.count[0] = count;
    this.run('project', length, GRAIN);
    return new Float64Array(count).map((_, k) => this.total(k, length));
  }

  /** Takes a combination of the first vectors from the next one, and returns the norm of what is left. */
  subtract(factors: ArrayLike<number>, length: number): number {
    this.data.count[0] = factors.length;
    this.data.factors.fill(0).set(factors);
    this.run('subtract', length, GRAIN);
    return Math.sqrt(this.total(0, length));
  }
}
