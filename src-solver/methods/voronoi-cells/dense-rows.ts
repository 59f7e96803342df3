/** Dense algebra for some hundreds of unknowns. Every product is between rows, so memory is read in order. */

export class Rows {
  constructor(
    readonly count: number,
    readonly width: number,
    readonly values: Float64Array = new Float64Array(count * width),
  ) {}

  row(index: number): Float64Array {
    return this.values.subarray(index * this.width, (index + 1) * this.width);
  }

  /** A view of the rows from `from` up to `to`. */
  part(from: number, to = this.count): Rows {
    return new Rows(to - from, this.width, this.values.subarray(from * this.width, to * this.width));
  }

  columns(chosen: ArrayLike<number>): Rows {
    const picked = new Rows(this.count, chosen.length);
    for (let i = 0, to = 0; i < this.count; i++)
      for (let j = 0; j < chosen.length; j++) picked.values[to++] = this.values[i * this.width + chosen[j]];
    return picked;
  }

  transposed(): Rows {
    const turned = new Rows(this.width, this.count);
    for (let i = 0; i < this.count; i++)
      for (let j = 0; j < this.width; j++) turned.values[j * this.count + i] = this.values[i * this.width + j];
    return turned;
  }
}

const tile = new Float64Array(9);

/** The products of three rows of `a` with three of `b`. Rows past the end repeat the last. */
function multiplyTile(a: Rows, i: number, b: Rows, j: number, length: number): void {
  const x = a.values;
  const y = b.values;
  const x0 = i * a.width;
  const x1 = Math.min(i + 1, a.count - 1) * a.width;
  const x2 = Math.min(i + 2, a.count - 1) * a.width;
  const y0 = j * b.width;
  const y1 = Math.min(j + 1, b.count - 1) * b.width;
  const y2 = Math.min(j + 2, b.count - 1) * b.width;
  // prettier-ignore
  let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
  for (let k = 0; k < length; k++) {
    const b0 = y[(y0 + k) | 0];
    const b1 = y[(y1 + k) | 0];
    const b2 = y[(y2 + k) | 0];
    let own = x[(x0 + k) | 0];
    s00 += own * b0;
    s01 += own * b1;
    s02 += own * b2;
    own = x[(x1 + k) | 0];
    s10 += own * b0;
    s11 += own * b1;
    s12 += own * b2;
    own = x[(x2 + k) | 0];
    s20 += own * b0;
    s21 += own * b1;
    s22 += own * b2;
  }
  tile[0] = s00;
  tile[1] = s01;
  tile[2] = s02;
  tile[3] = s10;
  tile[4] = s11;
  tile[5] = s12;
  tile[6] = s20;
  tile[7] = s21;
  tile[8] = s22;
}

/** out += factor × a bᵀ, over the first `length` columns. Half the work is saved if `a` is `b`. */
export function addProducts(out: Rows, factor: number, a: Rows, b: Rows, length = a.width): Rows {
  const { values, width } = out;
  for (let i = 0; i < a.count; i += 3) {
    for (let j = 0; j < (a === b ? i + 1 : b.count); j += 3) {
      multiplyTile(a, i, b, j, length);
      for (let p = 0; p < 3 && i + p < a.count; p++) {
        for (let q = 0; q < 3 && j + q < b.count; q++) {
          values[(i + p) * width + j + q] += factor * tile[3 * p + q];
          if (a === b && j < i) values[(j + q) * width + i + p] += factor * tile[3 * p + q];
        }
      }
    }
  }
  return out;
}

export function products(a: Rows, b: Rows): Rows {
  return addProducts(new Rows(a.count, b.count), 1, a, b);
}

/** Overwrites each row r with L⁻¹ r. */
function substitute(lower: Rows, rows: Rows): Rows {
  const { values, width } = rows;
  for (let i = 0; i < rows.count; i += 3) {
    for (let j = 0; j < width; j += 3) {
      multiplyTile(rows, i, lower, j, j);
      for (let p = 0; p < 3 && i + p < rows.count; p++) {
        const own = (i + p) * width;
        for (let q = j; q < j + 3 && q < width; q++) {
          let rest = values[own + q] - tile[3 * p + q - j];
          for (let k = j; k < q; k++) rest -= values[own + k] * lower.values[q * width + k];
          values[own + q] = rest / lower.values[q * width + q];
        }
      }
    }
  }
  return rows;
}

/** The Cholesky factor of as much of a symmetric semidefinite matrix as is independent. */
export class RankFactor {
  /** The unknowns that were kept, in the order of the factor. */
  readonly kept: number[] = [];
  private readonly lower: Rows;

  /**
   * An unknown is dropped once all but `tolerance` of its diagonal is explained by others.
   * The first `preferred` are used up before any other is taken.
   */
  constructor(matrix: Rows, tolerance: number, preferred = matrix.count) {
    const { count, values } = matrix;
    const work = new Rows(count, count);
    const diagonal = Float64Array.from({ length: count }, (_, i) => values[i * (count + 1)]);
    const left = diagonal.map((value) => (value > 0 ? 1 : 0));
    for (const end of [preferred, count]) {
      for (;;) {
        let best = 0;
        for (let i = 1; i < end; i++) if (left[i] > left[best]) best = i;
        if (!(left[best] > tolerance)) break;
        const step = this.kept.push(best) - 1;
        const pivot = Math.sqrt(left[best] * diagonal[best]);
        work.values[best * count + step] = pivot;
        left[best] = 0;
        for (let i = 0; i < count; i++) {
          if (!(left[i] > tolerance)) continue;
          const entry = (values[best * count + i] - partialDot(work.values, i * count, best * count, step)) / pivot;
          work.values[i * count + step] = entry;
          left[i] -= (entry * entry) / diagonal[i];
        }
      }
    }
    this.lower = new Rows(this.kept.length, this.kept.length);
    this.kept.forEach((unknown, step) => this.lower.row(step).set(work.row(unknown).subarray(0, step + 1)));
  }

  /** L⁻¹ of the kept entries of each row. Products between the results are those through the inverse matrix. */
  halfSolve(rows: Rows): Rows {
    return substitute(this.lower, rows.columns(this.kept));
  }

  /** L⁻ᵀ of each row, spread over `width` unknowns with zeros for those that were dropped. */
  finishSolve(halves: Rows, width: number): Rows {
    // Read from its last entry backwards, Lᵀ is a lower triangle too.
    const reversed = this.lower.transposed();
    reversed.values.reverse();
    const solved = substitute(reversed, halves.columns(this.kept.map((_, step) => halves.width - 1 - step)));
    const spread = new Rows(halves.count, width);
    for (let i = 0; i < halves.count; i++)
      this.kept.forEach((unknown, step) => {
        spread.values[i * width + unknown] = solved.values[(i + 1) * solved.width - 1 - step];
      });
    return spread;
  }
}

function partialDot(values: Float64Array, a: number, b: number, length: number): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < length; k += 2) {
    even += values[a + k] * values[b + k];
    odd += values[a + k + 1] * values[b + k + 1];
  }
  return even + odd + (k < length ? values[a + k] * values[b + k] : 0);
}
