/**
 * An element with one constant jump (Mosler 3–29; Regueiro 19–27; Stanić 2–22). Its bulk strains as if the nodes before
 * the crack had been moved back by the jump. The traction is that of the mean stress; with incompatible modes, the work
 * of the stress's variation on the ramp function is added, which is what Stanić's test operator comes to.
 */
import type { CrackLaw } from '../../materials/traction/law';
import { multiply, transpose } from '../../math/elimination';
import {
  cutElement,
  frameAround,
  heightAbove,
  measureOf,
  nodePositions,
  type Plane,
  type Vector,
} from '../../mesh/cutting/cutting';
import type { Mesh } from '../../mesh/mesh';
import { VOIGT_PAIRS, type Bulk } from './bulk';
import type { CrackOperators, Formulation } from './formulation';

/** Whether the bulk is stiffer than the law softens, so that the jump is unique: a − H > 0 in Mosler's terms. */
function isWellPosed(coupling: Float64Array, dimension: number, { onset }: CrackLaw): boolean {
  const normal = coupling[0] - onset.steepest[0];
  for (let i = 1; i < dimension; i++) {
    const shear = coupling[i * (dimension + 1)] - onset.steepest[1];
    if (normal <= 0 || shear <= 0 || (onset.angle === 0 && normal * shear <= coupling[i] * coupling[i * dimension]))
      return false;
  }
  return true;
}

/** A margin for the softening of friction, which depends on the pressure. */
const FRICTION_MARGIN = 1.6;

/**
 * With its nodes fixed, slip on a skew cut can take off more pressure, and so more friction, than it takes off shear.
 * The body may be stable all the same, so the jump is made unique by a brake that is then released.
 */
function brakeFor(coupling: Float64Array, dimension: number, { onset }: CrackLaw): number {
  if (!onset.friction) return 0;
  const lost = FRICTION_MARGIN * onset.friction * Math.hypot(...coupling.subarray(1, dimension)) + onset.steepest[1];
  return Math.max(0, lost - Math.min(coupling[dimension + 1], coupling[dimension * dimension - 1]));
}

/** For each component of the jump, the nodal displacements that it stands for: those of the nodes before the cut. */
export function jumpModes(mesh: Mesh, element: number, cut: Plane): Float64Array {
  const { dimension } = mesh;
  const positions = nodePositions(mesh, element);
  const modeOf = (axis: Vector): number[] =>
    positions.flatMap((at) => axis.slice(0, dimension).map((value) => (heightAbove(cut, at) > 0 ? value : 0)));
  return Float64Array.from(frameAround(cut.normal).slice(0, dimension).flatMap(modeOf));
}

function operatorsOf(
  bulk: Bulk,
  element: number,
  cut: Plane,
  law: CrackLaw,
  thickness: number,
  onSkewCut: () => void,
): CrackOperators {
  const { mesh, dimension, strainSize } = bulk.geometry;
  const frame = frameAround(cut.normal).slice(0, dimension);
  const modes = jumpModes(mesh, element, cut);
  const area = thickness * measureOf(cutElement(mesh, element, cut).map(({ at }) => at));
  const matrices = bulk.matricesOf(element);
  const rows = bulk.rowsOf(element);
  const volumes = bulk.volumesOf(element);
  const volume = bulk.volumeOf(element);
  const onJumps = multiply(modes, matrices.forces, dimension);
  const ofConstantStress = (row: number, component: number): number =>
    volumes.reduce((sum, _, point) => sum + onJumps[row * rows + point * strainSize + component], 0);

  let onTractions = onJumps.map((work, at) => {
    const row = Math.floor(at / rows);
    const fraction = volumes[Math.floor((at % rows) / strainSize)] / volume;
    const [i, j] = VOIGT_PAIRS[dimension][at % strainSize];
    const traction = frame[row][i] * cut.normal[j] + (i === j ? 0 : frame[row][j] * cut.normal[i]);
    return (
      fraction * traction + (bulk.hasModes ? (work - fraction * ofConstantStress(row, at % strainSize)) / area : 0)
    );
  });
  const columns = transpose(modes, dimension);
  const loadOf = (weights: Float64Array): Float64Array => multiply(weights, matrices.stress, dimension);
  if (!isWellPosed(multiply(loadOf(onTractions), columns, dimension), dimension, law)) {
    // The symmetric form is always positive, but sees the traction across the ramp's gradient and not across the crack.
    onSkewCut();
    const gradient = Math.sqrt(
      frame.reduce((sum, _, row) => sum + frame.reduce((own, __, k) => own + ofConstantStress(row, k) ** 2, 0), 0),
    );
    onTractions = onJumps.map((work) => work / gradient);
  }
  const [load, forces] = [onTractions, onJumps].map(loadOf);
  const coupling = multiply(load, columns, dimension);
  const brake = brakeFor(coupling, dimension, law);
  for (let i = 1; i < dimension; i++) coupling[i * (dimension + 1)] += brake;
  return {
    points: [{ law, area, cut: 0 }],
    load,
    coupling,
    brake,
    forces,
    stiffness: multiply(forces, columns, dimension),
    weights: { load: onTractions, forces: onJumps },
  };
}

export function constantJump(
  bulk: Bulk,
  lawOf: (element: number) => CrackLaw,
  thickness: number,
  onSkewCut: (element: number) => void,
): Formulation {
  return {
    hasConstantJumps: true,
    mostCuts: 1,
    mostPoints: 1,
    presets: [],
    operatorsOf: (element, [cut]) =>
      operatorsOf(bulk, element, cut, lawOf(element), thickness, () => onSkewCut(element)),
  };
}
