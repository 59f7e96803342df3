/**
 * A crack band takes Gf in each row of elements that it occupies. On a symmetric grid two rows may crack alike, side by
 * side or apart. That state is unstable, but it is in equilibrium, and so nothing else gives a sign of it.
 */
import { inner, minus, unit } from '../../geometry/space';
import { isCracking } from '../../materials/traits';
import { principalAxes } from '../../math/tensors';
import type { Field } from '../../mesh/field';
import type { Warn } from '../../mesh/groups';
import { centresOf, type Mesh } from '../../mesh/mesh';
import { SHAPES } from '../../mesh/shapes';
import { briefPoint } from '../../schema/errors';
import type { ProjectCore } from '../project-core';
import type { Assignment } from '../regions';

/** An element counts as cracked once it has opened by this fraction of Gf / ft. */
const CRACKED = 0.2;
/** Twins open alike within this fraction, and lie across the crack from each other within this cosine. */
const ALIKE = 0.1;
const ACROSS = 0.9;
/** So many of the cracked elements look for a twin. */
const SAMPLE = 50;

/** For each element, the opening from which it counts. Two triangles side by side may be one band, so they never do. */
function leastOpenings({ materials }: ProjectCore, { elements }: Mesh, assignment: Assignment): Float64Array {
  const byMaterial = Object.values(materials).map((material) =>
    isCracking(material) && material.regularization.type === 'crack-band'
      ? (CRACKED * (material.softening.fractureEnergy ?? Infinity)) / material.tensileStrength
      : Infinity,
  );
  return Float64Array.from(assignment.elements, (code, element) => {
    const { corners, dimension } = SHAPES[elements.shapes[element]];
    return corners > dimension + 1 ? byMaterial[code] : Infinity;
  });
}

/** Looks at each saved step, and warns once if most of the cracked elements have a twin. */
export function watchForDoubleBands(
  project: ProjectCore,
  mesh: Mesh,
  assignment: Assignment,
  warn: Warn,
): ((fields: Field[]) => void) | undefined {
  const least = leastOpenings(project, mesh, assignment);
  if (!least.some(Number.isFinite)) return undefined;
  const centres = centresOf(mesh.coordinates, mesh.elements);
  const centreOf = (element: number): number[] => [...centres.subarray(3 * element, 3 * element + 3)];
  const values = new Float64Array(3);
  const directions = new Float64Array(9);
  let hasWarned = false;

  return (fields) => {
    const [opening, strain] = ['crackOpening', 'strain'].map((name) => fields.find((one) => one.name === name)?.values);
    if (hasWarned || !opening || !strain) return;
    const cracked = [...least.keys()].filter((element) => opening[element] > least[element]);
    const sample = cracked.filter((_, index) => index % Math.ceil(cracked.length / SAMPLE) === 0);
    const twinned = sample.filter((element) => {
      principalAxes(strain, 6 * element, 1, values, directions);
      return cracked.some(
        (other) =>
          other !== element &&
          Math.abs(opening[other] / opening[element] - 1) < ALIKE &&
          Math.abs(inner(unit(minus(centreOf(other), centreOf(element))), directions)) > ACROSS,
      );
    });
    hasWarned = 2 * twinned.length > sample.length;
    if (!hasWarned) return;
    warn({
      path: ['mesh'],
      problem: `the crack at ${briefPoint(centreOf(twinned[0]).slice(0, mesh.dimension))} opens in two rows of elements alike, and each takes Gf, so the specimen is too tough and may be too strong`,
      remedy:
        'Let one row lie along the crack, with an odd number across a notch; or break the symmetry of the mesh or the strength',
    });
  };
}
