/** The materials and elements of a body that cracks can cut, with the checks that its methods share. */
import { Bulk } from '../../fem/cracks/bulk';
import { constantJump } from '../../fem/cracks/constant-jump';
import type { BodyMaterial, Formulation } from '../../fem/cracks/formulation';
import { ElementGeometry } from '../../fem/elements/element-geometry';
import type { CrackLaw } from '../../materials/traction/law';
import type { Warn } from '../../mesh/groups';
import { diameterOf, type Mesh } from '../../mesh/mesh';
import { intoQuadrilaterals } from '../../mesh/meshers/quadrisection';
import { SHAPE, SHAPES, type ShapeName } from '../../mesh/shapes';
import { brief, refuse } from '../../schema/errors';
import { thicknessOf } from '../../schema/specimen';
import type { MethodContext } from '../context';
import { placeOf } from '../mesh-rules';
import type { ProjectCore } from '../project-core';
import { bodyMaterials, type BodyMaterials } from './materials';
import { warningOnce } from './warn-once';

export interface CuttableBody extends BodyMaterials {
  bulk: Bulk;
}

/** A mesh of tri6 stands for an unstructured one of quadrilaterals. */
export function meshOfQuadrilaterals(context: MethodContext): Mesh {
  const mesh = context.meshShape(context.grains());
  const isDivisible =
    mesh.interfaces.shapes.length === 0 && mesh.elements.shapes.every((shape) => shape === SHAPE.tri6);
  return isDivisible ? intoQuadrilaterals(mesh) : mesh;
}

/** An element must be stiffer than its crack softens, or it would snap back by itself. */
function checkSizes(mesh: Mesh, materials: BodyMaterial[], factors: Float64Array): void {
  const widestOf = (element: number): number => {
    const { elasticity, cracking } = materials[element];
    const [opening, sliding] = cracking?.law.onset.steepest ?? [0, 0];
    return Math.min(elasticity.youngsModulus / opening, elasticity.shearModulus / sliding) / factors[element] ** 2;
  };
  const tooLarge = [...materials.keys()].filter((element) => diameterOf(mesh, element) >= widestOf(element));
  if (tooLarge.length === 0) return;
  const [first] = tooLarge;
  const problem = `${tooLarge.length} elements, the first at ${placeOf(mesh, first)}, are wider than ${brief(widestOf(first))}: the crack would soften faster than they unload`;
  refuse(
    ['materials', materials[first].name, 'law'],
    problem,
    'Use smaller elements, make that part elastic, or check the units of the law',
  );
}

export function createBody(
  project: ProjectCore,
  mesh: Mesh,
  codes: Int32Array,
  shapes: ShapeName[],
  hasModes: boolean,
): CuttableBody {
  const other = mesh.elements.shapes.find((shape) => !shapes.includes(SHAPES[shape].name));
  if (other !== undefined)
    refuse(
      ['mesh'],
      `this method cannot cut ${SHAPES[other].name} elements`,
      `Use ${shapes.join(' or ')}${mesh.dimension === 2 ? ', or tri6 throughout' : ''}`,
    );
  const assigned = bodyMaterials(project, codes);
  const { materials, strengthFactors } = assigned;
  checkSizes(mesh, materials, strengthFactors);
  const geometry = new ElementGeometry(mesh, thicknessOf(project), false);
  const bulk = new Bulk(
    geometry,
    materials.map(({ elasticity }) => elasticity),
    hasModes,
  );
  return { ...assigned, bulk };
}

export function withConstantJumps(
  project: ProjectCore,
  { bulk, materials }: CuttableBody,
  warn: Warn,
  isLinear = false,
): Formulation {
  const warnOnce = warningOnce(warn);
  const lawOf = (element: number): CrackLaw => materials[element].cracking?.law as CrackLaw;
  return constantJump(
    bulk,
    lawOf,
    thicknessOf(project),
    (element) => {
      const problem = `the cut through the element at ${placeOf(bulk.geometry.mesh, element)} is too skew for a unique jump, so it and any others like it take the symmetric form, which is less accurate`;
      warnOnce({ path: ['mesh'], problem, remedy: 'Use smaller and less distorted elements there' });
    },
    isLinear,
  );
}
