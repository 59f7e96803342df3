import type { CrackZone } from '../../fem/cracks/crack-zone';
import { lockedEnergy } from '../../fem/cracks/locking';
import type { Part } from '../../fem/parts/part';
import { dot } from '../../math/vectors';
import type { Warn } from '../../mesh/groups';
import { brief } from '../../schema/errors';
import { warningOnce } from './warn-once';

/** The fraction of the dissipated energy, or of the stored if that is more, that may come back without a warning. */
const LARGEST_GAIN = 0.1;
/** The fraction of the load that locked elements may carry without a warning. */
const LARGEST_LOCKED = 0.1;
/** Their energy does not matter below this fraction of the dissipated. */
const NEGLIGIBLE = 0.02;

/** Watches each step of cut elements for created energy and for locking. It must be committed before they are. */
export class CutWarnings implements Part {
  readonly statePrefix = '';
  /** The energy dissipated so far with what the elements lose or gain, and its largest value. */
  readonly state = { dissipated: new Float64Array(2) };
  private readonly warnOnce: Warn;
  /** The trial displacements times their forces. */
  private work = 0;

  constructor(
    private readonly zone: CrackZone,
    private readonly dissipationOfStep: () => number,
    warn: Warn,
  ) {
    this.warnOnce = warningOnce(warn);
  }

  noteForces(u: Float64Array, force: Float64Array): void {
    this.work = dot(u, force);
  }

  commit(): void {
    const { dissipated } = this.state;
    dissipated[0] += this.dissipationOfStep();
    dissipated[1] = Math.max(dissipated[1], dissipated[0]);
    this.warnOfGain();
    this.warnOfLocking();
  }

  /** The energy tells when, since under some controls there is no telling what fraction of a stage is done. */
  private warnOfStep(problem: string, remedy: string): void {
    const when = `once energy.dissipated has reached ${brief(this.state.dissipated[1], 3)}`;
    this.warnOnce({ path: ['method'], problem: `${when}, ${problem}`, remedy });
  }

  private warnOfGain(): void {
    const [current, largest] = this.state.dissipated;
    if (largest > 0 && largest - current > LARGEST_GAIN * Math.max(largest, this.work / 2))
      this.warnOfStep(
        'the cut elements are creating energy, so later results cannot be trusted',
        'Stop there, or use a more regular mesh or augmented-fem',
      );
  }

  /** Vibration, heat and plastic flow bend an element too, so with those there is no telling. */
  private warnOfLocking(): void {
    const { zone } = this;
    if (!zone.formulation.hasConstantJumps || zone.conservesEnergy || zone.bulk.initialStress) return;
    if (lockedEnergy(zone) > Math.max((LARGEST_LOCKED * this.work) / 2, NEGLIGIBLE * this.state.dissipated[1]))
      this.warnOfStep(
        `over ${100 * LARGEST_LOCKED}% of the load is carried by elements that a constant jump cannot free, so the loads there and later are too high`,
        `Use smaller elements along the crack, or ${zone.bulk.geometry.dimension === 2 ? 'augmented-fem, xfem, or embedded-quad with a linear jump' : 'shifted-fracture'}`,
      );
  }
}
