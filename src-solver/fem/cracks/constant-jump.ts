/**
 * An element with one jump, constant unless it is asked to be linear (Mosler 3–29; Regueiro 19–27; Stanić 2–22). Its bulk strains as if the nodes before
 * the crack had been moved back by the jump. The traction is that of the mean stress; with incompatible modes, the work
 * of the stress's variation on the ramp function is added, which is what Stanić's test operator comes to.
 */
import { inner, meanOf, plus } from '../../geometry/space';
import type { CrackLaw, Onset } from '../../materials/traction/law';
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
function isWellPosed(coupling: Float64Array, dimension: number, onset: Onset): boolean {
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

/** The cohesive points of a cut, each with an equal part of its area, and the nodal displacements of their jumps. */
interface Kinematics {
  pointCount: number;
  modes: Float64Array;
}

/**
 * Two Gauss points, if the cut leaves two nodes of a quadrilateral on each side. The difference of their jumps turns
 * those before the cut about its middle, and stretches them along it. A single node needs neither.
 */
function linearKinematics(mesh: Mesh, element: number, cut: Plane): Kinematics | undefined {
  const positions = nodePositions(mesh, element);
  if (positions.length !== 4 || positions.filter((at) => heightAbove(cut, at) > 0).length !== 2) return undefined;
  const ends = cutElement(mesh, element, cut).map(({ at }) => at);
  const [normal, tangent] = frameAround(cut.normal);
  const gap = measureOf(ends) / Math.sqrt(3);
  const rows = [-1, 1].flatMap((side) =>
    [normal, tangent].flatMap((axis) =>
      positions.flatMap((at) => {
        const height = heightAbove(cut, at);
        if (height <= 0) return [0, 0];
        const weight = 0.5 + (side * inner(tangent, plus(at, -1, meanOf(ends)))) / gap;
        const turned = axis === normal ? (-side * height) / gap : 0;
        return [0, 1].map((i) => weight * axis[i] + turned * tangent[i]);
      }),
    ),
  );
  return { pointCount: 2, modes: Float64Array.from(rows) };
}

/** Whether the two points' jumps can differ against a bulk that is stiffer than the law softens. */
function isHingeStable(coupling: Float64Array, { onset }: CrackLaw): boolean {
  const block = (sign: number): Float64Array =>
    Float64Array.from(
      [0, 1, 4, 5],
      (at) => (coupling[at] + coupling[at + 10] + sign * (coupling[at + 2] + coupling[at + 8])) / 2,
    );
  return [1, -1].every((sign) => isWellPosed(block(sign), 2, onset));
}

export function constantJump(
  bulk: Bulk,
  lawOf: (element: number) => CrackLaw,
  thickness: number,
  onSkewCut: (element: number) => void,
  isLinear = false,
): Formulation {
  const { mesh, dimension, strainSize } = bulk.geometry;

  /** `isSymmetric` takes the form that is always positive, but sees the traction across the ramp's gradient and not across the crack. */
  function operatorsOf(
    element: number,
    cut: Plane,
    { pointCount, modes }: Kinematics,
    isSymmetric: boolean,
  ): CrackOperators {
    const count = dimension * pointCount;
    const frame = frameAround(cut.normal).slice(0, dimension);
    const area = (thickness * measureOf(cutElement(mesh, element, cut).map(({ at }) => at))) / pointCount;
    const matrices = bulk.matricesOf(element);
    const rows = bulk.rowsOf(element);
    const volumes = bulk.volumesOf(element);
    const volume = bulk.volumeOf(element);
    const onJumps = multiply(modes, matrices.forces, count);
    const ofConstantStress = (row: number, component: number): number =>
      volumes.reduce((sum, _, point) => sum + onJumps[row * rows + point * strainSize + component], 0);
    const gradient = Math.sqrt(
      frame.reduce((sum, _, row) => sum + frame.reduce((own, __, k) => own + ofConstantStress(row, k) ** 2, 0), 0),
    );
    const onTractions = onJumps.map((work, at) => {
      if (isSymmetric) return work / gradient;
      const row = Math.floor(at / rows);
      const axis = frame[row % dimension];
      const fraction = volumes[Math.floor((at % rows) / strainSize)] / volume;
      const [i, j] = VOIGT_PAIRS[dimension][at % strainSize];
      const traction = axis[i] * cut.normal[j] + (i === j ? 0 : axis[j] * cut.normal[i]);
      return (
        fraction * traction + (bulk.hasModes ? (work - fraction * ofConstantStress(row, at % strainSize)) / area : 0)
      );
    });
    const columns = transpose(modes, count);
    const [load, forces] = [onTractions, onJumps].map((weights) => multiply(weights, matrices.stress, count));
    return {
      points: Array.from({ length: pointCount }, () => ({ law: lawOf(element), area, cut: 0 })),
      load,
      coupling: multiply(load, columns, count),
      forces,
      stiffness: multiply(forces, columns, count),
      weights: { load: onTractions, forces: onJumps },
    };
  }

  return {
    hasConstantJumps: !isLinear,
    mostCuts: 1,
    mostPoints: isLinear ? 2 : 1,
    presets: [],
    operatorsOf(element, [cut]) {
      const law = lawOf(element);
      const linear = isLinear ? linearKinematics(mesh, element, cut) : undefined;
      const hinged = linear && operatorsOf(element, cut, linear, false);
      if (hinged && isHingeStable(hinged.coupling, law)) return hinged;

      const constant = { pointCount: 1, modes: jumpModes(mesh, element, cut) };
      let operators = operatorsOf(element, cut, constant, false);
      if (!isWellPosed(operators.coupling, dimension, law.onset)) {
        onSkewCut(element);
        operators = operatorsOf(element, cut, constant, true);
      }
      const brake = brakeFor(operators.coupling, dimension, law);
      for (let i = 1; i < dimension; i++) operators.coupling[i * (dimension + 1)] += brake;
      return { ...operators, brake };
    },
  };
}
