/**
 * The exact stresses outside an ellipsoid for each of its six uniform eigenstrains, up to a factor (Eshelby 1959).
 * Ghosh and Moorthy's series is an expansion of them. φ and ψ are the ellipsoid's harmonic and biharmonic potentials.
 */
import { TENSOR_AXES } from '../../math/tensors';
import { EllipsoidalCoordinate } from './ellipsoidal';
import { carlsonIntegrals } from './elliptic';

/** Equal radii are set apart by this fraction, since some integrals are differences over those of the radii. */
const APART = 1e-5;

const delta = (i: number, j: number): number => (i === j ? 1 : 0);
const voigtOf = (i: number, j: number): number => (i === j ? i : 6 - i - j);
const [carlson, shifted, single, pairs, slopes, bends, harmonic] = [4, 3, 3, 9, 9, 9, 9].map(
  (n) => new Float64Array(n),
);

export class EshelbyField {
  private readonly coordinate: EllipsoidalCoordinate;

  constructor(
    radii: number[],
    private readonly poissonRatio: number,
  ) {
    const middle = Math.min(radii[1], 1 - APART);
    this.coordinate = new EllipsoidalCoordinate([1, middle, Math.min(radii[2], middle * (1 - APART))]);
  }

  /** With d = λ − focus and Δ² the product of the three: ∫ ds / (di Δ) in `single`, and ∫ s ds / (di dj Δ) in `pairs`. */
  private integrate(x: ArrayLike<number>): void {
    const { lambda, foci, gradient } = this.coordinate;
    for (let i = 0; i < 3; i++) shifted[i] = lambda - foci[i];
    carlsonIntegrals(shifted[0], shifted[1], shifted[2], carlson);
    for (let i = 0; i < 3; i++) single[i] = (2 / 3) * carlson[i + 1];
    const root = Math.sqrt(shifted[0] * shifted[1] * shifted[2]);
    const fall = (1 / shifted[0] + 1 / shifted[1] + 1 / shifted[2]) / 2;
    const mixed = (i: number, j: number): number => (single[j] - single[i]) / (foci[j] - foci[i]);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        const twice =
          i === j ? (2 / (shifted[i] * root) - mixed(i, (i + 1) % 3) - mixed(i, (i + 2) % 3)) / 3 : mixed(i, j);
        const integrand = 1 / (shifted[i] * shifted[j] * root);
        pairs[3 * i + j] = single[j] - (1 - foci[i]) * twice;
        slopes[3 * i + j] = -(lambda - 1) * integrand;
        bends[3 * i + j] = -integrand - slopes[3 * i + j] * (1 / shifted[i] + 1 / shifted[j] + fall);
        harmonic[3 * i + j] = -delta(i, j) * single[i] + (x[i] * gradient[j]) / (shifted[i] * root);
      }
    }
  }

  /** ψ,klmn */
  private biharmonic(x: ArrayLike<number>, k: number, l: number, m: number, n: number): number {
    const { gradient, hessian } = this.coordinate;
    const [kl, km] = [3 * k + l, 3 * k + m];
    const turning =
      (delta(k, m) * x[l] + delta(l, m) * x[k]) * gradient[n] +
      (delta(k, n) * x[l] + delta(l, n) * x[k]) * gradient[m] +
      x[k] * x[l] * hessian[voigtOf(m, n)];
    return -(
      delta(k, l) * (delta(m, n) * pairs[km] + x[m] * slopes[km] * gradient[n]) +
      (delta(k, m) * delta(l, n) + delta(l, m) * delta(k, n)) * pairs[kl] +
      turning * slopes[kl] +
      x[k] * x[l] * bends[kl] * gradient[m] * gradient[n]
    );
  }

  /** Writes six tensors. The point is in the ellipsoid's axes, with lengths in its longest radius. */
  write(x: ArrayLike<number>, out: Float64Array, first: number): void {
    const ratio = this.poissonRatio;
    this.coordinate.locate(x);
    this.integrate(x);
    for (let field = 0, to = first; field < 6; field++, to += 6) {
      const k = TENSOR_AXES[field][0];
      const l = TENSOR_AXES[field][1];
      for (let component = 0; component < 6; component++) {
        const i = TENSOR_AXES[component][0];
        const j = TENSOR_AXES[component][1];
        const crossed =
          harmonic[3 * k + j] * delta(i, l) +
          harmonic[3 * k + i] * delta(j, l) +
          harmonic[3 * l + j] * delta(i, k) +
          harmonic[3 * l + i] * delta(j, k);
        out[to + component] =
          this.biharmonic(x, k, l, i, j) - 2 * ratio * delta(k, l) * harmonic[3 * i + j] - (1 - ratio) * crossed;
      }
      const pressure = (ratio / (1 - 2 * ratio)) * (out[to] + out[to + 1] + out[to + 2]);
      for (let i = 0; i < 3; i++) out[to + i] += pressure;
    }
  }
}
