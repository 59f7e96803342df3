import type { ExtraColumns, Part } from './part';

/**
 * The column of the energy that a method's discretisation has lost or gained, and no law has dissipated. Shorter steps
 * would not lessen it, so a part tells the driver of it along with its dissipation. It is taken out again when a step
 * is recorded, so that the energy balance shows it.
 */
export const ENERGY_ERROR = 'crack.energyError';

/** Sums that energy over the committed steps. */
export class EnergyError implements Part {
  readonly statePrefix = '';
  readonly state = { [ENERGY_ERROR]: new Float64Array(1) };
  readonly extras: ExtraColumns = { names: [ENERGY_ERROR], read: () => [...this.state[ENERGY_ERROR]] };

  constructor(private readonly ofStep: () => number) {}

  commit(): void {
    this.state[ENERGY_ERROR][0] += this.ofStep();
  }
}
