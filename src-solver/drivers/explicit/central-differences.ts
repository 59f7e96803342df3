/** Central differences in the form that has velocities at whole steps too, with the work of every force. */
import type { Prescribed } from '../../model/loading/timeline';
import type { TiedBody } from './explicit-model';
import { PlatenFriction } from './platen-friction';

export interface StageMotion {
  prescribed: Prescribed;
  mass: Float64Array;
  timeStep: number;
  damping: number;
}

export class CentralDifferences {
  readonly arrays: Record<'u' | 'velocity' | 'force' | 'external', Float64Array>;
  /** `internal` includes friction at the platens; `kinetic` is that of the last `settle`, and `carried` its part in constrained nodes. */
  readonly work = { external: 0, internal: 0, damped: 0, kinetic: 0, carried: 0 };
  private readonly inverseMass: Float64Array;
  private readonly target: Float64Array;
  private stage!: StageMotion;
  private friction!: PlatenFriction;

  constructor(private readonly body: TiedBody) {
    const vector = (): Float64Array => new Float64Array(body.size);
    this.arrays = { u: vector(), velocity: vector(), force: vector(), external: vector() };
    this.inverseMass = vector();
    this.target = vector();
  }

  /** Changes no state, so it serves a resumed stage too. */
  useStage(stage: StageMotion): void {
    const { mass, prescribed } = stage;
    this.stage = stage;
    mass.forEach((own, at) => (this.inverseMass[at] = own > 0 && !prescribed.fixed[at] ? 1 / own : 0));
    this.friction = new PlatenFriction(this.body.ties, this.body.system.block, this.inverseMass);
  }

  /** Sets the velocities and forces of the stage's first instant. The energy that this takes counts as external work. */
  start(initialVelocities: Map<number, number>): void {
    const { work } = this;
    for (const [unknown, value] of initialVelocities) this.arrays.velocity[unknown] = value;
    this.applyForces(0);
    const { external, kinetic } = work;
    this.settle(0);
    work.external = external + work.kinetic - kinetic;
  }

  /** One step, which ends at `time` since the start of the stage. */
  stepTo(time: number): void {
    const { u, velocity, force, external } = this.arrays;
    const { prescribed, timeStep } = this.stage;
    const { target } = this;
    prescribed.displacements(time, target);
    for (const unknown of prescribed.fixedUnknowns) velocity[unknown] = (target[unknown] - u[unknown]) / timeStep;
    this.damp();
    this.kickAndDrift();
    for (const unknown of prescribed.fixedUnknowns) u[unknown] = target[unknown];
    prescribed.forces(time, external);
    this.body.advance(u, force, () => this.friction.resist(force, external, velocity, timeStep));
    for (const unknown of prescribed.fixedUnknowns) external[unknown] = force[unknown];
    this.kick();
    this.damp();
  }

  /** Works out the kinetic energy. What constrained nodes have gained since the last call came from outside. */
  settle(time: number): void {
    const { velocity } = this.arrays;
    const { prescribed, mass } = this.stage;
    const { work } = this;
    prescribed.velocities(time, velocity);
    let kinetic = 0;
    let carried = 0;
    for (let i = 0; i < mass.length; i++) kinetic += (mass[i] * velocity[i] ** 2) / 2;
    for (const unknown of prescribed.fixedUnknowns) carried += (mass[unknown] * velocity[unknown] ** 2) / 2;
    work.external += carried - work.carried;
    Object.assign(work, { kinetic, carried });
  }

  private applyForces(time: number): void {
    const { force, external } = this.arrays;
    this.stage.prescribed.forces(time, external);
    for (const unknown of this.stage.prescribed.fixedUnknowns) external[unknown] = force[unknown];
  }

  /** This and `kick` each add one end of the trapezoidal rule to the work. */
  private kickAndDrift(): void {
    const { u, velocity, force, external } = this.arrays;
    const { inverseMass } = this;
    const { timeStep } = this.stage;
    let inner = 0;
    let outer = 0;
    for (let i = 0; i < u.length; i++) {
      const speed = velocity[i] + 0.5 * timeStep * inverseMass[i] * (external[i] - force[i]);
      velocity[i] = speed;
      u[i] += timeStep * speed;
      inner += force[i] * speed;
      outer += external[i] * speed;
    }
    this.addWork(inner, outer);
  }

  private kick(): void {
    const { velocity, force, external } = this.arrays;
    const { inverseMass } = this;
    const { timeStep } = this.stage;
    let inner = 0;
    let outer = 0;
    for (let i = 0; i < velocity.length; i++) {
      const speed = velocity[i];
      velocity[i] = speed + 0.5 * timeStep * inverseMass[i] * (external[i] - force[i]);
      inner += force[i] * speed;
      outer += external[i] * speed;
    }
    this.addWork(inner, outer);
  }

  private addWork(internalPower: number, externalPower: number): void {
    this.work.internal += 0.5 * this.stage.timeStep * internalPower;
    this.work.external += 0.5 * this.stage.timeStep * externalPower;
  }

  /** Half a step of drag, integrated exactly, so that no damping shortens the stable step. */
  private damp(): void {
    const { damping, timeStep, mass } = this.stage;
    if (damping === 0) return;
    const { velocity } = this.arrays;
    const { inverseMass } = this;
    const kept = Math.exp(-0.5 * damping * timeStep);
    let twiceKinetic = 0;
    for (let i = 0; i < velocity.length; i++) {
      if (inverseMass[i] === 0) continue;
      twiceKinetic += mass[i] * velocity[i] * velocity[i];
      velocity[i] *= kept;
    }
    this.work.damped += 0.5 * (1 - kept * kept) * twiceKinetic;
  }
}
