/**
 * Stresses in equilibrium, from Maxwell's and Morera's functions (Ghosh and Moorthy 23–25, 49). Each term is a few
 * constant tensors times scalar functions, so integrals are needed between the scalars only.
 */
import { TENSOR_AXES } from '../../math/tensors';
import { addScaled, dot, norm, scale } from '../../math/vectors';
import { EllipsoidalCoordinate } from './ellipsoidal';
import { enrichmentFamilies, type Family } from './enrichment';
import type { CellSettings } from './parameters';

export interface TermPart {
  scalar: number;
  component: number;
  factor: number;
}

export type Term = TermPart[];

export type ExactFields = (point: ArrayLike<number>, out: Float64Array, first: number) => void;

/** The highest of the monomials that multiply a decaying function. */
const ENRICHED_DEGREE = 4;

/** The exponents of x, y and z, by rising degree. */
export function monomials(degree: number): number[][] {
  const all: number[][] = [];
  for (let total = 0; total <= degree; total++)
    for (let z = 0; z <= total; z++) for (let y = 0; y <= total - z; y++) all.push([total - y - z, y, z]);
  return all;
}

const permutation = (i: number, j: number, k: number): number => ((i - j) * (j - k) * (k - i)) / 2;

/**
 * σij = eikl ejmn ∂k∂m Φln for each component of Φ, with `scalar` naming a second derivative.
 * Equation 23 has two misprints that this form avoids.
 */
const DOUBLE_CURLS: Term[] = TENSOR_AXES.map(([l, n]) =>
  TENSOR_AXES.flatMap(([i, j], component) =>
    TENSOR_AXES.map(([k, m], scalar) => {
      const across = (a: number, b: number): number =>
        permutation(i, a, l) * permutation(j, b, n) + (l === n ? 0 : permutation(i, a, n) * permutation(j, b, l));
      return { scalar, component, factor: across(k, m) + (k === m ? 0 : across(m, k)) };
    }),
  ).filter(({ factor }) => factor !== 0),
);

function differentiated(exponents: number[], axes: readonly number[]): { exponents: number[]; factor: number } {
  const lowered = [...exponents];
  return { factor: axes.reduce((product, axis) => product * lowered[axis]--, 1), exponents: lowered };
}

const termsOfDegree: Term[][] = [];

/** The independent stresses of the functions that have exactly this degree. */
function homogeneousTerms(degree: number): Term[] {
  const scalars = monomials(degree - 2).map((exponents) => exponents.join());
  const first = monomials(degree - 3).length;
  const directions: Float64Array[] = [];
  const isNew = (term: Term): boolean => {
    const vector = new Float64Array(6 * (scalars.length - first));
    for (const { scalar, component, factor } of term) vector[6 * (scalar - first) + component] += factor;
    for (const direction of directions) addScaled(vector, -dot(direction, vector), direction);
    if (norm(vector) < 1e-6) return false;
    scale(vector, 1 / norm(vector));
    return directions.push(vector) > 0;
  };
  const functions = monomials(degree).slice(monomials(degree - 1).length);
  return DOUBLE_CURLS.flatMap((curl) =>
    functions.map((exponents) =>
      curl.flatMap(({ scalar, component, factor }) => {
        const derivative = differentiated(exponents, TENSOR_AXES[scalar]);
        if (derivative.factor === 0) return [];
        return [
          { scalar: scalars.indexOf(derivative.exponents.join()), component, factor: factor * derivative.factor },
        ];
      }),
    ),
  ).filter(isNew);
}

export function polynomialTerms(degree: number): Term[] {
  return Array.from(
    { length: degree - 1 },
    (_, index) => (termsOfDegree[index] ??= homogeneousTerms(index + 2)),
  ).flat();
}

const ENRICHED = monomials(ENRICHED_DEGREE);
/** For each of those monomials: itself, its gradient and its second derivatives, as a factor and a monomial. */
const DERIVATIVES = ENRICHED.flatMap((exponents) =>
  [[], [0], [1], [2], ...TENSOR_AXES].map((axes) => {
    const derivative = differentiated(exponents, axes);
    const index = ENRICHED.findIndex((other) => other.join() === derivative.exponents.join());
    return { factor: derivative.factor, index: Math.max(0, index) };
  }),
);

function writeMonomials(exponents: number[][], point: ArrayLike<number>, origin: number[], out: Float64Array): void {
  const degree = exponents[exponents.length - 1][2];
  for (let axis = 0; axis < 3; axis++)
    for (let n = 0; n <= degree; n++)
      powers[3 * n + axis] = n === 0 ? 1 : powers[3 * n - 3 + axis] * (point[axis] - origin[axis]);
  for (let i = 0; i < exponents.length; i++)
    out[i] = powers[3 * exponents[i][0]] * powers[3 * exponents[i][1] + 1] * powers[3 * exponents[i][2] + 2];
}

const ORIGIN = [0, 0, 0];
const [powers, factors, decay, radial] = [60, ENRICHED.length, 3, 9].map((length) => new Float64Array(length));
const derivatives = new Float64Array(DERIVATIVES.length);

/** The terms of one phase of a cell, polynomials first. Its first scalar is the constant. */
export class StressBasis {
  readonly terms: Term[];
  /** The polynomials and exact fields, which are kept in preference to the terms after them. */
  readonly preferredCount: number;
  private readonly firstDecaying: number;
  /** Those of the last `evaluate`. */
  readonly scalars: Float64Array;
  private readonly exponents: number[][];
  private readonly coordinate: EllipsoidalCoordinate;
  private readonly decays: { write: Family['decay']; monomials: number[] }[];

  /** Polynomials are centred on `origin`. The enrichment is for an ellipsoid of these `radii`. */
  constructor(
    degree: number,
    private readonly origin = ORIGIN,
    radii = [1, 1, 1],
    enrichment: CellSettings['enrichment'] = 'none',
    /** Each writes six whole stress tensors. */
    private readonly exact: ExactFields[] = [],
  ) {
    this.exponents = monomials(degree - 2);
    this.coordinate = new EllipsoidalCoordinate(radii);
    this.decays = enrichmentFamilies(enrichment, this.coordinate.foci).map(({ decay, degrees }) => ({
      write: decay,
      monomials: ENRICHED.flatMap(([x, y, z], index) => (degrees.includes(x + y + z) ? [index] : [])),
    }));
    this.terms = polynomialTerms(degree);
    this.firstDecaying = this.exponents.length + 36 * exact.length;
    for (let first = this.exponents.length; first < this.firstDecaying; first += 6)
      this.terms.push(TENSOR_AXES.map((_, component) => ({ scalar: first + component, component, factor: 1 })));
    this.preferredCount = this.terms.length;
    this.scalars = new Float64Array(this.firstDecaying + 6 * this.decays.flatMap((own) => own.monomials).length);
    for (let first = this.firstDecaying; first < this.scalars.length; first += 6)
      for (const curl of DOUBLE_CURLS) this.terms.push(curl.map((part) => ({ ...part, scalar: first + part.scalar })));
  }

  evaluate(point: ArrayLike<number>): Float64Array {
    const { scalars, coordinate } = this;
    writeMonomials(this.exponents, point, this.origin, scalars);
    this.exact.forEach((write, index) => write(point, scalars, this.exponents.length + 36 * index));
    if (this.decays.length === 0) return scalars;
    coordinate.locate(point);
    writeMonomials(ENRICHED, point, ORIGIN, factors);
    for (let i = 0; i < derivatives.length; i++) derivatives[i] = DERIVATIVES[i].factor * factors[DERIVATIVES[i].index];
    const { gradient, hessian } = coordinate;
    let to = this.firstDecaying;
    for (const { write, monomials: chosen } of this.decays) {
      write(coordinate.lambda, decay);
      for (let i = 0; i < 3; i++) radial[i] = decay[1] * gradient[i];
      for (let k = 0; k < 6; k++)
        radial[3 + k] = decay[1] * hessian[k] + decay[2] * gradient[TENSOR_AXES[k][0]] * gradient[TENSOR_AXES[k][1]];
      for (let index = 0; index < chosen.length; index++) {
        const at = 10 * chosen[index];
        for (let k = 0; k < 6; k++) {
          const i = TENSOR_AXES[k][0];
          const j = TENSOR_AXES[k][1];
          scalars[to++] =
            derivatives[at + 4 + k] * decay[0] +
            derivatives[at + 1 + i] * radial[j] +
            derivatives[at + 1 + j] * radial[i] +
            derivatives[at] * radial[3 + k];
        }
      }
    }
    return scalars;
  }

  /** The stress of the terms with these amplitudes, as a function of the point. */
  field(amplitudes: Float64Array): (point: ArrayLike<number>) => number[] {
    const tensors = TENSOR_AXES.map(() => new Float64Array(this.scalars.length));
    this.terms.forEach((term, index) => {
      for (const { scalar, component, factor } of term) tensors[component][scalar] += factor * amplitudes[index];
    });
    return (point) => {
      const scalars = this.evaluate(point);
      return tensors.map((row) => dot(row, scalars));
    };
  }
}
