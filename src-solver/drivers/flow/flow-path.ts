import type { Ties } from '../../fem/constraints/ties';
import type { Backend } from '../../linear/backend';
import type { Stopwatch } from '../../math/stopwatch';
import { combine, norm } from '../../math/vectors';
import type { Prescribed } from '../../model/loading/timeline';
import { throughTies } from '../../model/tied-system';
import type { Accuracy } from '../../schema/specimen';
import type { Iteration } from '../analysis';
import type { Outcome } from '../newton/equilibrium';
import { ImplicitPath } from '../newton/implicit-path';
import type { PorousBody } from './porous-body';
import { SaturatedSystem } from './saturated-system';
import { Seepage, type TimeRule } from './seepage';

export interface FlowStep {
  solid: Prescribed;
  fluid: Prescribed;
  /** At its end, from the start of the stage. */
  time: number;
  timeStep: number;
  /** The stages done, plus the fraction of this one. */
  progress: number;
  /** Without one the flow is steady. */
  rule?: TimeRule;
}

/** The converged state of a saturated body, and single steps in time away from it. The solid has no inertia. */
export class FlowPath extends ImplicitPath {
  /** Loads and reactions. */
  readonly force = this.newVector();
  private readonly lastChange = this.newVector();
  /** `stepsInStage` counts those that converged. */
  readonly numbers = { lastTimeStep: 0, stepsInStage: 0, largestForce: 0, iterations: 0 };
  readonly seepage: Seepage;
  private readonly saturated: SaturatedSystem;

  constructor(body: PorousBody, ties: Ties, backend: Backend, accuracy: Accuracy, stopwatch: Stopwatch) {
    const seepage = new Seepage(body.pores, backend, stopwatch);
    const saturated = new SaturatedSystem(body, seepage);
    super(throughTies(saturated, ties), backend, accuracy, stopwatch);
    this.seepage = seepage;
    this.saturated = saturated;
  }

  get arrays(): Record<string, Float64Array> {
    return { u: this.u, force: this.force, lastChange: this.lastChange, ...this.system.state };
  }

  /** Goes on as the last step did, or else lets the whole body follow its supports, which must not strain it locally. */
  private predict(timeStep: number): void {
    const { u, lastChange, numbers, trial, loading } = this;
    const { fixed, base, rate } = loading;
    let along = 0;
    let last = 0;
    let moved = 0;
    for (let i = 0; i < u.length; i++) {
      rate[i] = fixed[i] ? base[i] - u[i] : 0;
      along += rate[i] * lastChange[i];
      last += fixed[i] * lastChange[i] ** 2;
      moved += rate[i] ** 2;
    }
    if (moved === 0) combine(trial.u, u, numbers.stepsInStage > 1 ? timeStep / numbers.lastTimeStep : 0, lastChange);
    else if (numbers.stepsInStage > 0 && along > 0.99 * Math.sqrt(last * moved))
      combine(trial.u, u, along / last, lastChange);
    else {
      this.factorise();
      combine(trial.u, u, 1, this.solver.responseToLoading());
    }
  }

  /** Takes the step if it converges, and otherwise leaves the state as it was. */
  *step({ solid, fluid, time, timeStep, progress, rule }: FlowStep): Generator<Iteration, Outcome> {
    const { system, solver, trial, seepage, numbers, loading } = this;
    solid.forces(time, loading.base);
    solid.displacements(time, loading.base);
    fluid.forces(time, seepage.inflow);
    fluid.displacements(time, seepage.prescribed);
    seepage.startStep(timeStep, rule);
    system.capabilities.time?.moveTo(progress);
    this.predict(timeStep);
    // A body that swells freely has neither loads nor reactions to measure its residual against.
    if (numbers.largestForce === 0) trial.evaluate(loading);
    const reference = numbers.largestForce || norm(this.saturated.poreForces);
    const outcome = yield* this.withReview(() => trial.find(loading, reference));
    if (outcome.isConverged) this.accept(timeStep);
    else {
      system.revert();
      solver.renew();
    }
    return outcome;
  }

  private accept(timeStep: number): void {
    const { system, trial, numbers, energies, u, force, lastChange } = this;
    let work = system.capabilities.time?.trialWork() ?? 0;
    for (let i = 0; i < u.length; i++) {
      const applied = trial.force[i] + trial.residual[i];
      lastChange[i] = trial.u[i] - u[i];
      work += ((force[i] + applied) * lastChange[i]) / 2;
      force[i] = applied;
    }
    u.set(trial.u);
    energies.external += work;
    energies.elastic = system.elasticEnergy(0);
    energies.dissipated += system.integrateDissipation();
    numbers.largestForce = Math.max(numbers.largestForce, trial.externalNorm, norm(this.saturated.poreForces));
    numbers.lastTimeStep = timeStep;
    numbers.stepsInStage++;
    system.commit();
  }
}
