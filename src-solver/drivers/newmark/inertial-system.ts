import type { Backend } from '../../linear/backend';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Operator } from '../../linear/gmres';
import type { Capabilities, System } from '../../model/system';
import { WrappedSystem } from '../../model/wrapped-system';

/**
 * A body within one step of the trapezoidal rule, as a static system: its forces include those of inertia and drag.
 * Their mean over the step is M (Δv / Δt + c v̄), and they are carried from step to step in place of the accelerations,
 * so the mass is never inverted. The work given to `elasticEnergy` must leave out the inertia.
 */
export class InertialSystem extends WrappedSystem implements System {
  readonly capabilities: Capabilities;
  matrix: BlockMatrix;
  /** The mass keeps the matrix well conditioned, but it is solved with at every step, which suits a factor. */
  readonly isLinear = false;
  readonly multiplyMass: Operator;
  /** Of the displacements last evaluated. */
  readonly inertia: Float64Array;
  /** The inertia is `massFactor` × M (u − `origin`) − `carried`. */
  private massFactor = 0;
  private readonly origin: Float64Array;
  private readonly carried: Float64Array;
  private readonly work: Float64Array;

  constructor(
    body: System,
    private readonly masses: BlockMatrix,
    backend: Backend,
  ) {
    super(body);
    // The body's own factor knows nothing of the mass.
    this.capabilities = { ...body.capabilities, ownFactor: undefined };
    this.matrix = body.matrix.withSamePattern();
    this.multiplyMass = backend.productWith(masses);
    this.inertia = new Float64Array(masses.size);
    this.origin = new Float64Array(masses.size);
    this.carried = new Float64Array(masses.size);
    this.work = new Float64Array(masses.size);
  }

  /** The matrix follows at the next `assemble` or `restore`. */
  setStep(timeStep: number, damping: number): void {
    this.massFactor = 4 / timeStep ** 2 + (2 * damping) / timeStep;
  }

  startFrom(u: Float64Array, velocity: Float64Array, inertia: Float64Array, timeStep: number): void {
    const lead = 4 / (timeStep * this.massFactor);
    for (let i = 0; i < u.length; i++) this.origin[i] = u[i] + lead * velocity[i];
    this.carried.set(inertia);
  }

  private buildMatrix(): void {
    const stiffness = this.body.matrix;
    if (this.matrix.columns !== stiffness.columns) this.matrix = stiffness.withSamePattern();
    this.matrix.copy(stiffness);
    this.matrix.addScaled(this.massFactor, this.masses);
  }

  restore(): void {
    this.body.restore();
    this.buildMatrix();
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const { inertia, origin, carried, work, massFactor } = this;
    this.body.evaluate(u, force);
    for (let i = 0; i < u.length; i++) work[i] = massFactor * (u[i] - origin[i]);
    this.multiplyMass(work, inertia);
    for (let i = 0; i < u.length; i++) force[i] += inertia[i] -= carried[i];
  }

  assemble(): void {
    this.body.assemble();
    this.buildMatrix();
  }
}
