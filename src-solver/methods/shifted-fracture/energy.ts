import type { StepStates } from '../../fem/parts/step-states';
import { inner } from '../../geometry/space';
import { dot } from '../../math/vectors';
import type { Warn } from '../../mesh/groups';
import type { CrackPoint, Cracks } from './crack-point';

/** The fraction of the work that the shifted terms may lose or gain without a warning. */
const LARGEST_ERROR = 0.1;

/**
 * The shifted terms do not conserve energy exactly, and a new layer releases a little. Both are the
 * `ENERGY_ERROR`, so the size of a step is judged only by whether it is too long for the laws.
 */
export class EnergyAccount {
  /** `dissipated` is by the laws, and by the body as a whole. */
  readonly state: Record<'earlierU' | 'earlierForce' | 'dissipated', Float64Array>;

  constructor(
    private readonly cracks: Cracks,
    private readonly step: StepStates,
    private readonly warn: Warn,
  ) {
    this.state = { earlierU: step.committed.u, earlierForce: step.committed.force, dissipated: new Float64Array(2) };
  }

  /** See `Part.energyOffset`. */
  get offset(): number {
    const { trial } = this.cracks.history;
    const surplusOf = (point: CrackPoint): number =>
      point.area * (point.response.stored - inner(point.tractionIn(trial), point.jumpIn(trial)) / 2);
    return [...this.cracks.points.values()].reduce((sum, point) => sum + surplusOf(point), 0);
  }

  integrateDissipation(): number {
    const { points, history, surrogate } = this.cracks;
    if (points.size === 0) return 0;
    const { committed, trial } = history;
    const { committed: before, trial: after } = this.step;
    let sum = (dot(before.force, after.u) - dot(before.u, after.force)) / 2;
    for (const point of points.values()) {
      const traction = point.tractionIn(trial);
      const jump = point.jumpIn(trial);
      const trapezoid = surrogate.wasReleased(point.node)
        ? (inner(point.tractionIn(committed), jump) - inner(traction, point.jumpIn(committed))) / 2
        : (point.law.strength * Math.max(0, jump[0])) / 2;
      sum += point.area * (point.response.dissipation - trapezoid);
    }
    return sum;
  }

  /** Before the cracks are committed. */
  commit(): void {
    const { dissipated } = this.state;
    dissipated[1] += this.integrateDissipation();
    for (const { area, response } of this.cracks.points.values()) dissipated[0] += area * response.dissipation;
    this.step.commit();
    this.warnOfError();
  }

  private warnOfError(): void {
    const [byLaws, byBody] = this.state.dissipated;
    const work = byBody + dot(this.step.trial.u, this.step.trial.force) / 2 + this.offset;
    if (byLaws > 0 && Math.abs(byBody - byLaws) > LARGEST_ERROR * work)
      this.warn({
        path: ['method'],
        problem: `the cracks' energy is off by over ${100 * LARGEST_ERROR}% of the work (see crack.energyError), so the results from there on cannot be trusted`,
        remedy: 'Use smaller elements along the cracks, above all where a ligament gets narrow',
      });
  }
}
