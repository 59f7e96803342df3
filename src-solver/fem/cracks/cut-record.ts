/** How a cut element's state is stored, in memory and in checkpoints. */
import type { Plane } from '../../mesh/cutting/cutting';
import type { Formulation } from './formulation';

/** Where each part of a cut element's state starts in its record. A record of zeros is an element without one. */
export interface RecordLayout {
  cuts: number;
  /** The fraction of each spring that the matrix holds; zeros until the element is in it. */
  fractions: number;
  /** The force on each jump beyond its traction, and the part of it that is due to initial stress. */
  excess: number;
  initialForce: number;
  /** What it adds to the nodal forces of the uncut element. */
  forces: number;
  history: number;
  historySize: number;
  size: number;
}

const [CUTS_PLUS_ONE, HEAD] = [0, 4];
export const [STRENGTH_FACTOR, IS_ASSEMBLED, ADDED_ENERGY] = [1, 2, 3];

export function layOutRecord(
  { mostCuts, mostPoints }: Formulation,
  dimension: number,
  unknowns: number,
  historySize: number,
): RecordLayout {
  const fractions = HEAD + 6 * mostCuts;
  const jumps = dimension * mostPoints;
  const history = fractions + 3 * jumps + unknowns;
  const [excess, initialForce, forces] = [1, 2, 3].map((k) => fractions + k * jumps);
  return {
    cuts: HEAD,
    fractions,
    excess,
    initialForce,
    forces,
    history,
    historySize,
    size: history + mostPoints * historySize,
  };
}

/** The cuts in a stored record, or undefined if it is empty. */
export function cutsOfRecord(record: Float64Array): Plane[] | undefined {
  if (record[CUTS_PLUS_ONE] === 0) return undefined;
  const vectorAt = (at: number): number[] => [...record.subarray(HEAD + at, HEAD + at + 3)];
  return Array.from({ length: record[CUTS_PLUS_ONE] - 1 }, (_, k) => ({
    point: vectorAt(6 * k),
    normal: vectorAt(6 * k + 3),
  }));
}
