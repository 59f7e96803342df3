/** Restricted additive Schwarz with incomplete Cholesky factors, a subdomain to a task. */
import type { Kernel } from '../../math/workers';
import type { Subdomain } from './subdomains';

/** All arrays but those of the subdomains' patterns are shared. */
export interface LocalProblems {
  subdomains: Subdomain[];
  /** Uᵀ U on each subdomain's own pattern, with the inverse of the diagonal in its place. */
  factors: Float64Array[];
  values: Float64Array;
  fixed: Uint8Array;
  residual: Float64Array;
  correction: Float64Array;
}

/** The diagonal is raised by these shares in turn, until the incomplete factor exists. */
const SHIFTS = [0, 1e-3, 1e-2, 0.1, 1, 10, 100];

function load({ values, fixed }: LocalProblems, subdomain: Subdomain, factor: Float64Array, shift: number): void {
  const { unknowns, rowStart, columns, sources } = subdomain;
  for (let row = 0; row < unknowns.length; row++) {
    const isFixed = fixed[unknowns[row]];
    factor[rowStart[row]] = isFixed ? 1 : (1 + shift) * values[sources[rowStart[row]]];
    for (let at = rowStart[row] + 1; at < rowStart[row + 1]; at++)
      factor[at] = isFixed || fixed[unknowns[columns[at]]] ? 0 : values[sources[at]];
  }
}

function eliminate({ rowStart, columns }: Subdomain, factor: Float64Array): boolean {
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const first = rowStart[row];
    const end = rowStart[row + 1];
    if (!(factor[first] > 0)) return false;
    const inverse = (factor[first] = 1 / Math.sqrt(factor[first]));
    for (let at = first + 1; at < end; at++) factor[at] *= inverse;
    for (let at = first + 1; at < end; at++) {
      let target = rowStart[columns[at]];
      const last = rowStart[columns[at] + 1];
      for (let other = at; other < end; other++) {
        while (target < last && columns[target] < columns[other]) target++;
        if (target < last && columns[target] === columns[other]) factor[target] -= factor[at] * factor[other];
      }
    }
  }
  return true;
}

function substitute({ rowStart, columns }: Subdomain, factor: Float64Array, x: Float64Array): void {
  const size = rowStart.length - 1;
  for (let row = 0; row < size; row++) {
    const value = (x[row] *= factor[rowStart[row]]);
    for (let at = rowStart[row] + 1; at < rowStart[row + 1]; at++) x[columns[at]] -= factor[at] * value;
  }
  for (let row = size - 1; row >= 0; row--) {
    let value = x[row];
    for (let at = rowStart[row] + 1; at < rowStart[row + 1]; at++) value -= factor[at] * x[columns[at]];
    x[row] = value * factor[rowStart[row]];
  }
}

export const SCHWARZ_KERNEL: Kernel<LocalProblems, 'factorise' | 'solve'> = {
  name: 'schwarz',
  create(problems) {
    const { subdomains, factors, residual, correction } = problems;
    const local = new Float64Array(subdomains.reduce((most, { unknowns }) => Math.max(most, unknowns.length), 0));
    return {
      factorise(from, to) {
        for (let part = from; part < to; part++) {
          const exists = SHIFTS.some((shift) => {
            load(problems, subdomains[part], factors[part], shift);
            return eliminate(subdomains[part], factors[part]);
          });
          if (!exists) factors[part].fill(NaN);
        }
      },
      solve(from, to) {
        for (let part = from; part < to; part++) {
          const { unknowns, isOwned } = subdomains[part];
          for (let i = 0; i < unknowns.length; i++) local[i] = residual[unknowns[i]];
          substitute(subdomains[part], factors[part], local);
          for (let i = 0; i < unknowns.length; i++) if (isOwned[i]) correction[unknowns[i]] = local[i];
        }
      },
    };
  },
};
