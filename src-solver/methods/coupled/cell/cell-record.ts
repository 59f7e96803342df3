/** All that a nonlinear cell remembers, as one run of numbers that threads can share and a checkpoint can hold. */
import { HISTORY_SIZE } from '../material/law';
import type { CellKinematics } from './cell-design';

/** The places among a record's `facts`. */
export const [POINT, MATERIAL, IS_NEW, CRACK_VOLUME, WIDEST, ELASTIC, DISSIPATED, MOST_DAMAGE] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];
/** The fraction of the way from its secant to its tangent over which it stays stable. */
export const STABLE_FRACTION = 8;
/** Flags, for what is up to date with its strain. */
export const [IS_BALANCED, IS_LINEARISED, IS_CONDUCTING] = [9, 10, 11];

type Part =
  | 'facts'
  | 'target'
  | 'strain'
  | 'stress'
  | 'tangent'
  | 'secant'
  | 'crackSlopes'
  | 'permeability'
  | 'history'
  | 'fluctuation'
  | 'modes';

function partSizes({ network, strainSize, stressSize }: CellKinematics): Record<Part, number> {
  return {
    facts: 12,
    /** The strain that it is asked to take, and the one that it has. */
    target: strainSize,
    strain: strainSize,
    stress: stressSize,
    tangent: stressSize * strainSize,
    secant: strainSize * strainSize,
    /** The slope of the crack volume by the strains, at constant damage and with the softening. */
    crackSlopes: 2 * strainSize,
    permeability: 9,
    history: (HISTORY_SIZE * network.contactEnds.length) / 2,
    fluctuation: 6 * network.particles,
    /** The slope of the fluctuation by each strain. */
    modes: 6 * network.particles * strainSize,
  };
}

export type CellRecord = Record<Part | 'whole', Float64Array>;

export function recordSize(kinematics: CellKinematics): number {
  return Object.values(partSizes(kinematics)).reduce((sum, size) => sum + size);
}

/** Views of the records in one array, each made when it is first asked for. */
export class CellRecords {
  private readonly views: CellRecord[] = [];
  private readonly size: number;

  constructor(
    readonly numbers: Float64Array,
    private readonly kinematics: CellKinematics,
  ) {
    this.size = recordSize(kinematics);
  }

  at(slot: number): CellRecord {
    if (this.views[slot]) return this.views[slot];
    const whole = this.numbers.subarray(slot * this.size, (slot + 1) * this.size);
    let end = 0;
    const parts = Object.entries(partSizes(this.kinematics)).map(([name, size]) => [
      name,
      whole.subarray(end, (end += size)),
    ]);
    return (this.views[slot] = { whole, ...Object.fromEntries(parts) } as CellRecord);
  }

  /** The first so many, end to end. */
  upTo(slots: number): Float64Array {
    return this.numbers.subarray(0, slots * this.size);
  }
}
