/**
 * The ellipsoidal coordinate α1 (Ghosh and Moorthy 36), in the axes of an ellipsoid whose longest radius is 1.
 * It is written as λ = α1², which is 1 on the surface.
 */
import { TENSOR_AXES } from '../../math/tensors';

export class EllipsoidalCoordinate {
  lambda = 1;
  readonly gradient = new Float64Array(3);
  readonly hessian = new Float64Array(6);
  /** 0, h² and k². */
  readonly foci: number[];
  private readonly ratios = new Float64Array(3);

  constructor(radii: number[]) {
    this.foci = radii.map((radius) => 1 - radius * radius);
  }

  /** The largest root of Σ x² / (λ − focus) = 1, differentiated implicitly, which holds for spheres and spheroids too. */
  locate(point: ArrayLike<number>): void {
    const { foci, ratios, gradient, hessian } = this;
    // This is not above the root, and Newton's method rises from there without passing it.
    let lambda = Math.max(1 - 1e-9, point[0] ** 2 + point[1] ** 2 + point[2] ** 2);
    let [squares, cubes] = [0, 0];
    for (let iteration = 0; iteration < 50; iteration++) {
      let sum = 0;
      squares = cubes = 0;
      for (let i = 0; i < 3; i++) {
        ratios[i] = point[i] / (lambda - foci[i]);
        sum += ratios[i] * point[i];
        squares += ratios[i] ** 2;
        cubes += ratios[i] ** 2 / (lambda - foci[i]);
      }
      if (Math.abs(sum - 1) < 1e-14) break;
      lambda += (sum * (sum - 1)) / squares;
    }
    this.lambda = lambda;
    for (let i = 0; i < 3; i++) gradient[i] = (2 * ratios[i]) / squares;
    for (let at = 0; at < 6; at++) {
      const i = TENSOR_AXES[at][0];
      const j = TENSOR_AXES[at][1];
      const own = ((i === j ? 1 : 0) - ratios[i] * gradient[j]) / (lambda - foci[i]);
      const other = (ratios[j] * gradient[i]) / (lambda - foci[j]);
      hessian[at] = (2 * (own - other + cubes * gradient[i] * gradient[j])) / squares;
    }
  }
}
