/**
 * A constant jump cannot turn the two sides of a quadrilateral or a brick against each other. Where a crack opens as a
 * hinge, each such element is bent instead, and together they hold a moment of about E h θ / 12 per area of the crack.
 */
import { applyMatrix, multiply, transpose } from '../../math/elimination';
import { addScaled, dot } from '../../math/vectors';
import { MOST_UNKNOWNS } from '../elements/element-geometry';
import type { Bulk } from './bulk';
import { jumpModes } from './constant-jump';
import type { CrackZone } from './crack-zone';
import type { CutElement } from './cut-element';

/** Bending counts as locked in once the crack has spent this fraction of its energy. */
const OPEN = 0.1;

const [nodal, forces] = [0, 1].map(() => new Float64Array(MOST_UNKNOWNS));
const known = new WeakMap<CutElement, { bending: Float64Array; modes: Float64Array }>();

/** An element's stiffness, less that of its mean strain. */
function bendingStiffness(bulk: Bulk, element: number): Float64Array {
  const { strain, stress } = bulk.matricesOf(element);
  const [meanStrain, meanStress] = [strain, stress].map((matrix) => bulk.meanOfRows(element, matrix));
  const ofMean = multiply(transpose(meanStrain, bulk.geometry.strainSize), meanStress, bulk.unknownsOf(element));
  const stiffness = bulk.stiffnessOf(element);
  addScaled(stiffness, -bulk.volumeOf(element), ofMean);
  return stiffness;
}

/** The energy of bending in the open elements of a zone with constant jumps and no initial stress, at its trial state. */
export function lockedEnergy({ bulk, cutElements, u }: CrackZone): number {
  let energy = 0;
  for (const cut of cutElements) {
    const { element, operators, record, solver } = cut;
    if (bulk.geometry.pointCounts[element] === 1) continue;
    if (operators.points[0].law.spent(record.trial, cut.historyStart(0)) < OPEN) continue;
    const matrices = known.get(cut) ?? {
      bending: bendingStiffness(bulk, element),
      modes: jumpModes(bulk.geometry.mesh, element, cut.cuts[0]),
    };
    known.set(cut, matrices);
    const unknowns = bulk.unknownsOf(element);
    bulk.gather(element, u, nodal);
    solver.jumps.forEach((jump, row) => addScaled(nodal, -jump, matrices.modes.subarray(row * unknowns), unknowns));
    applyMatrix(matrices.bending, unknowns, unknowns, nodal, forces);
    energy += dot(nodal, forces, unknowns) / 2;
  }
  return energy;
}
