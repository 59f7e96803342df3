import { integrate, slotReading, variableReading } from '../../fem/cracks/crack-fields';
import type { CrackZone } from '../../fem/cracks/crack-zone';
import type { ExtraColumns } from '../../fem/parts/nonlinear-part';
import { SLOT, type LawVariable } from '../../materials/traction/law';
import { thicknessOf } from '../../schema/specimen';
import type { ProjectCore } from '../project-core';

/** The power of a crack that runs at the Rayleigh speed (Stanić 72), for the material where it is least. */
export function limitingPower(project: ProjectCore): number {
  const powers = project.regions.flatMap((region) => {
    const material = project.materials[region.material];
    if (material.type !== 'embedded-crack' || !material.density || !('fractureEnergy' in material.law)) return [];
    const { youngsModulus, poissonRatio, density } = material;
    const shearSpeed = Math.sqrt(youngsModulus / (2 * (1 + poissonRatio) * density));
    const rayleighSpeed = (shearSpeed * (0.862 + 1.14 * poissonRatio)) / (1 + poissonRatio);
    return rayleighSpeed * material.law.fractureEnergy * thicknessOf(project);
  });
  return Math.min(...powers);
}

/** The cracks' area, their work in each mode (Stanić 65–66), and the mean of each variable of their laws. */
export class CrackColumns implements ExtraColumns {
  readonly names: string[];
  /** The work of opening in the watched elements, and its rate in the last step. A checkpoint holds them. */
  readonly state = new Float64Array(2);
  private readonly limit: number;

  /** `isWatched` is given if the rate of work is to be recorded. */
  constructor(
    project: ProjectCore,
    private readonly zone: CrackZone,
    private readonly variables: LawVariable[],
    private readonly isWatched?: Uint8Array,
  ) {
    const rates = isWatched ? ['power', 'branching'] : [];
    this.names = ['area', 'openingWork', 'slidingWork', ...variables.map(({ name }) => name), ...rates].map(
      (name) => `crack.${name}`,
    );
    this.limit = limitingPower(project);
  }

  /** After each committed step. */
  advance(seconds: number): void {
    const { isWatched, state } = this;
    if (!isWatched) return;
    const read = slotReading(SLOT.openingWork);
    const work = this.zone.cutElements.reduce(
      (sum, cut) => sum + (isWatched[cut.element] ? integrate(cut, read) : 0),
      0,
    );
    state.set([work, (work - state[0]) / seconds]);
  }

  read(): number[] {
    const readings = [
      () => 1,
      slotReading(SLOT.openingWork),
      slotReading(SLOT.slidingWork),
      ...this.variables.map(variableReading),
    ];
    const [area, opening, sliding, ...sums] = readings.map((read) =>
      this.zone.cutElements.reduce((sum, cut) => sum + integrate(cut, read), 0),
    );
    const rates = this.isWatched ? [this.state[1], this.state[1] / this.limit] : [];
    return [area, opening, sliding, ...sums.map((sum) => sum / area || 0), ...rates];
  }
}
