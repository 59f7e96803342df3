import type { Review } from '../../fem/parts/part';
import type { BlockMatrix } from '../../linear/block-matrix';
import type { Field } from '../../mesh/field';
import type { Capabilities, System } from '../../model/system';
import { WrappedSystem } from '../../model/wrapped-system';
import type { PorousBody } from './porous-body';
import type { Seepage } from './seepage';

/**
 * A porous body within one step of its flow, as a static system. The pressures are eliminated: each evaluation solves
 * for them, and the correction holds their Schur complement. So the fluid balances at every iterate, and Newton's
 * method sees the whole coupling.
 */
export class SaturatedSystem extends WrappedSystem<PorousBody> implements System {
  /** It is solved with at every step, which suits a factor. */
  readonly isLinear = false;
  readonly capabilities: Capabilities;
  /** Of the trial state. */
  readonly poreForces: Float64Array;
  private readonly displacements: Float64Array;
  private readonly committed: Record<'lastPoreForces' | 'lastDisplacements', Float64Array>;
  private readonly change: Float64Array;

  constructor(
    body: PorousBody,
    private readonly seepage: Seepage,
  ) {
    super(body);
    const { growth, time, hints } = body.capabilities;
    this.capabilities = {
      ...body.capabilities,
      growth: {
        review: () => this.reviewFlow(growth?.review() ?? 'accept'),
        hasPendingCrack: growth?.hasPendingCrack?.bind(growth),
        openingGauge: growth?.openingGauge?.bind(growth),
      },
      time: {
        moveTo: (progress) => time?.moveTo(progress),
        trialWork: () => this.poreWork() + (time?.trialWork() ?? 0),
      },
      hints: body.isLinear ? { ...hints, forcing: 0 } : hints,
    };
    const vector = (): Float64Array => new Float64Array(body.matrix.size);
    this.poreForces = vector();
    this.displacements = vector();
    this.committed = { lastPoreForces: vector(), lastDisplacements: vector() };
    this.change = new Float64Array(seepage.fixed.length);
  }

  get matrix(): BlockMatrix {
    return this.body.matrix;
  }

  override get state(): System['state'] {
    return { ...this.body.state, ...this.seepage.state, ...this.committed };
  }

  restore(): void {
    this.body.restore();
  }

  private solveFlow(): boolean {
    this.body.updatePores();
    return this.seepage.solve();
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const { body, poreForces } = this;
    body.evaluate(u, force);
    if (!body.isCoupled) return;
    this.displacements.set(u);
    poreForces.fill(this.solveFlow() ? 0 : NaN);
    body.addPoreForces(this.seepage.trialPressures, poreForces);
    for (let i = 0; i < force.length; i++) force[i] += poreForces[i];
  }

  assemble(): void {
    this.body.assemble();
  }

  override linearise(touchedNodes: Uint8Array): void {
    this.body.linearise(touchedNodes);
    if (this.body.isCoupled) touchedNodes.fill(1, 0, this.matrix.size / this.matrix.block);
  }

  override addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { body, seepage, change } = this;
    body.addCorrection(v, out, softening);
    if (!body.isCoupled) return;
    body.addFlowChange(v, seepage.trialPressures, seepage.storageRate, softening, change.fill(0));
    if (change.every((value) => value === 0)) return;
    seepage.respond(change);
    body.addPoreForces(change, out);
  }

  /** A flow that does not move the solid is solved once, after it. */
  private reviewFlow(ofSolid: Review): Review {
    return ofSolid === 'accept' && !this.body.isCoupled && !this.solveFlow() ? 'refuse' : ofSolid;
  }

  /** Of the pore pressure on the solid. */
  private poreWork(): number {
    const { lastPoreForces, lastDisplacements } = this.committed;
    return this.poreForces.reduce(
      (sum, force, i) => sum - ((force + lastPoreForces[i]) * (this.displacements[i] - lastDisplacements[i])) / 2,
      0,
    );
  }

  override commit(): void {
    this.committed.lastPoreForces.set(this.poreForces);
    this.committed.lastDisplacements.set(this.displacements);
    this.seepage.commit();
    this.body.commit();
  }

  override fields(u: Float64Array): Field[] {
    return [...this.body.fields(u), ...this.body.flowFields(u, this.seepage.state.pressures)];
  }
}
