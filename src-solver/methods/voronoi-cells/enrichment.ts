/** Stress functions that decay away from an ellipsoid: a function of λ = α1² times monomials. */
import type { CellSettings } from './parameters';

/** Writes the value and the first two derivatives by λ. */
type Decay = (lambda: number, out: Float64Array) => void;

export interface Family {
  decay: Decay;
  /** Those of the monomials that it multiplies. */
  degrees: number[];
}

/** Below this k an ellipsoid's own functions cannot be told from those of a sphere. */
const NEARLY_ROUND = 0.3;
/** For an ellipsoid flatter than this, the multipoles of a sphere only disturb the stress at its rim. */
const FLAT = 0.3;

/** Π (λ − focus) ^ exponent */
function productOfPowers(foci: number[], exponents: number[]): Decay {
  return (lambda, out) => {
    let value = 1;
    let rate = 0;
    let bend = 0;
    for (let i = 0; i < exponents.length; i++) {
      const base = lambda - foci[i];
      value *= base ** exponents[i];
      rate += exponents[i] / base;
      bend += exponents[i] / (base * base);
    }
    out[0] = value;
    out[1] = value * rate;
    out[2] = value * (rate * rate - bend);
  };
}

/** An inverse function of k / α1, whose slope is −k/2 times a product of powers. */
function inverseOf(inverse: (ratio: number) => number, k: number, slope: Decay): Decay {
  return (lambda, out) => {
    slope(lambda, out);
    out[2] = (-k / 2) * out[1];
    out[1] = (-k / 2) * out[0];
    out[0] = inverse(k / Math.sqrt(lambda));
  };
}

/** Equation 49 of Ghosh and Moorthy, with the B3 terms of equation 72. */
function seriesFamilies(foci: number[]): Family[] {
  const k = Math.sqrt(foci[2]);
  const powers = [1, 2, 3, 4, 5].map((power) => productOfPowers(foci, [-power / 2]));
  const shaped = [
    inverseOf(Math.atanh, k, productOfPowers(foci, [-0.5, 0, -1])),
    inverseOf(Math.asin, k, productOfPowers(foci, [-1, 0, -0.5])),
    productOfPowers(foci, [-0.5, -0.5, 0.5]),
    productOfPowers(foci, [-0.5, 0.5, -0.5]),
  ];
  return [...powers, ...(k < NEARLY_ROUND ? [] : shaped)].map((decay) => ({ decay, degrees: [0, 1, 2] }));
}

/** Around a sphere, the multipole of order j is made of the monomials of degree j over r²ʲ⁻¹ and r²ʲ⁺¹. */
function multipoleFamilies(foci: number[]): Family[] {
  return (1 - foci[2] < FLAT ** 2 ? [] : [3, 4]).flatMap((order) =>
    [order - 0.5, order + 0.5].map((power) => ({ decay: productOfPowers(foci, [-power]), degrees: [order] })),
  );
}

export function enrichmentFamilies(kind: CellSettings['enrichment'], foci: number[]): Family[] {
  return kind === 'none' ? [] : kind === 'series' ? seriesFamilies(foci) : multipoleFamilies(foci);
}
