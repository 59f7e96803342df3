import type { CrackZone } from '../../fem/cracks/crack-zone';
import type { ThermalStrain } from '../../fem/cracks/thermal-strain';
import type { Part } from '../../fem/parts/part';
import { addScaled, dot } from '../../math/vectors';
import type { Clock } from './clock';

/** A thermal strain that comes during one stage, counted from 0. */
export interface Heat {
  strain: ThermalStrain;
  stage: number;
}

export class Heating implements Part {
  readonly strain: ThermalStrain;
  /** The thermal forces and energy of the committed state. */
  private readonly earlierForces: Float64Array;
  private earlierEnergy = 0;

  constructor(
    private readonly heat: Heat,
    private readonly zone: CrackZone,
    private readonly clock: Clock,
  ) {
    this.strain = heat.strain;
    this.earlierForces = new Float64Array(heat.strain.forces.length);
  }

  moveTo(progress: number): void {
    this.strain.moveTo(Math.max(0, Math.min(1, progress - this.heat.stage)));
  }

  addForces(_: Float64Array, force: Float64Array): void {
    addScaled(force, 1, this.strain.forces);
  }

  /** The trapezoidal rule, which is exact for an energy that is quadratic in displacement and temperature. */
  trialWork(): number {
    const { zone, strain } = this;
    const change = strain.forces.map((force, unknown) => force - this.earlierForces[unknown]);
    const onDisplacements = (dot(change, zone.u) + dot(change, zone.state.u)) / 2;
    return onDisplacements + strain.energy - this.earlierEnergy + zone.initialStressWork();
  }

  energyOffset(): number {
    return dot(this.strain.forces, this.zone.u) / 2 + this.strain.energy;
  }

  commit(): void {
    this.earlierForces.set(this.strain.forces);
    this.earlierEnergy = this.strain.energy;
  }

  revert(): void {
    this.moveTo(this.clock.committed);
  }

  restore(): void {
    this.revert();
    this.commit();
  }
}
