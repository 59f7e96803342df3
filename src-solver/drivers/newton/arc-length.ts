import { addScaled, combine, dot } from '../../math/vectors';
import type { Correction, PathConstraint, TangentSolver } from './tangent-solver';

/** The sphere Δu · Δu + b Δλ² = Δl² about a converged state (Eckardt 2.83). */
export interface Arc {
  origin: Float64Array;
  originFactor: number;
  length: number;
  /** b */
  loadWeight: number;
  root: 'angle' | 'residual';
}

/**
 * Newton's corrections under an arc-length constraint. All that restore equilibrium to first order lie on one line,
 * as in 2.78. Here it is found with the predictor's direction fixed in place of λ, so it exists at a peak too.
 */
export class ArcCorrector {
  private readonly acrossPredictor: PathConstraint;
  private readonly increment: Float64Array;
  private readonly tangent: Float64Array;
  private readonly nothing: Float64Array;

  constructor(
    private readonly arc: Arc,
    private readonly solver: TangentSolver,
    predicted: Float64Array,
  ) {
    [this.increment, this.tangent, this.nothing] = [0, 1, 2].map(() => new Float64Array(predicted.length));
    const direction = predicted.map((value, unknown) => (value - arc.origin[unknown]) / arc.length);
    this.acrossPredictor = { onDisplacement: direction, target: 0, scale: arc.length };
  }

  /** By what fraction of the radius a state misses the sphere. */
  errorAt(u: Float64Array, loadFactor: number): number {
    const { origin, originFactor, loadWeight, length } = this.arc;
    combine(this.increment, u, -1, origin);
    return Math.abs(
      Math.sqrt(dot(this.increment, this.increment) + loadWeight * (loadFactor - originFactor) ** 2) / length - 1,
    );
  }

  /** Writes the correction to `step` and returns that of λ, or NaN if the line misses the sphere. `residualAfter` tries one out. */
  correct(
    state: { u: Float64Array; loadFactor: number; residual: Float64Array },
    step: Float64Array,
    accuracy: Pick<Correction, 'tolerance' | 'softening'>,
    residualAfter: (step: Float64Array, loadStep: number) => number,
  ): number {
    const { arc, solver, acrossPredictor, increment, tangent } = this;
    const loadStep = solver.solve(state.residual, step, { ...accuracy, constraint: acrossPredictor, violation: 0 });
    const loadRate = solver.solve(this.nothing, tangent, {
      ...accuracy,
      constraint: acrossPredictor,
      violation: -arc.length,
    });
    combine(increment, state.u, -1, arc.origin);
    const loadIncrement = state.loadFactor - arc.originFactor;
    const alongIncrement = dot(increment, tangent) + arc.loadWeight * loadIncrement * loadRate;
    addScaled(increment, 1, step);

    // 2.87 and 2.88
    const a1 = dot(tangent, tangent) + arc.loadWeight * loadRate ** 2;
    const a2 = dot(tangent, increment) + arc.loadWeight * loadRate * (loadIncrement + loadStep);
    const a3 = dot(increment, increment) + arc.loadWeight * (loadIncrement + loadStep) ** 2 - arc.length ** 2;
    const roots = [1, -1].map((sign) => (sign * Math.sqrt(a2 * a2 - a1 * a3) - a2) / a1);
    if (!Number.isFinite(roots[0])) return NaN;

    // 2.91 and 2.92
    const [first, second] = roots.map((root) => {
      if (arc.root === 'angle') return -root * alongIncrement;
      combine(increment, step, root, tangent);
      return residualAfter(increment, loadStep + root * loadRate);
    });
    const root = roots[second < first ? 1 : 0];
    addScaled(step, root, tangent);
    return loadStep + root * loadRate;
  }
}
