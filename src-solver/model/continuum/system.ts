import type { ElementGeometry } from '../../fem/elements/element-geometry';
import { InterfacePoints, type InterfaceIntegration } from '../../fem/elements/interface-points';
import { InterfacePart } from '../../fem/parts/interface-part';
import type { Backend } from '../../linear/backend';
import { Elasticity } from '../../materials/elasticity';
import { solverOf } from '../../materials/registry';
import type { InterfaceLaw } from '../../materials/traction/law';
import { elasticConstants, isCuttable } from '../../materials/traits';
import type { Field } from '../../mesh/field';
import type { Mesh } from '../../mesh/mesh';
import { refuse } from '../../schema/errors';
import { thicknessOf } from '../../schema/specimen';
import { Body } from '../body';
import type { ProjectCore } from '../project-core';
import type { Assignment } from '../regions';
import { computeFields } from './fields';
import { massOf } from './mass';
import { strengthFields } from './random-strength';
import { createZones } from './zones';

function refuseEmbeddedCracks({ materials }: ProjectCore, codes: Int32Array): void {
  Object.entries(materials).forEach(([name, material], code) => {
    if (!isCuttable(material) || !codes.includes(code)) return;
    const remedy = 'Choose a method that cuts elements, such as xfem, augmented-fem or embedded-quad';
    refuse(['materials', name, 'type'], 'this method cannot cut elements', remedy);
  });
}

/** One part for all bonds and joints, or none. */
function createInterfaceParts(
  project: ProjectCore,
  mesh: Mesh,
  codes: Int32Array,
  integration: InterfaceIntegration,
): InterfacePart[] {
  if (codes.length === 0) return [];
  const laws = Object.values(project.materials).map((material) => solverOf(material).interfaceLaw?.(material));
  const points = new InterfacePoints(mesh, thicknessOf(project), integration);
  return [
    new InterfacePart(
      points,
      Array.from(codes, (code) => laws[code] as InterfaceLaw),
    ),
  ];
}

/** The elastic matrix of the whole body, assembled once, and the parts that depart from it. Its materials must have been calibrated. */
export class FiniteElementSystem extends Body {
  /** Is shown the fields of each step that asks for them. */
  watch?: (fields: Field[]) => void;

  constructor(
    project: ProjectCore,
    geometry: ElementGeometry,
    private readonly assignment: Assignment,
    backend: Backend,
    integration: InterfaceIntegration = 'newton-cotes',
    hiddenDimensions = 0,
  ) {
    const { mesh } = geometry;
    const perMaterial = Object.values(project.materials).map((material) => {
      const constants = elasticConstants(material, project.units);
      return constants && new Elasticity(...constants, project.space.type);
    });
    refuseEmbeddedCracks(project, assignment.elements);
    const zones = createZones(project, geometry, assignment, { backend, hiddenDimensions });
    // Stored runs name the parts by their places in this order.
    const parts = [
      ...zones.filter((zone) => !zone.unloadsPlastically),
      ...createInterfaceParts(project, mesh, assignment.interfaces, integration),
      ...zones.filter((zone) => zone.unloadsPlastically),
    ];
    const elasticities = Array.from(assignment.elements, (code) => perMaterial[code] as Elasticity);
    super({
      mesh,
      elastic: { geometry, elasticities },
      parts,
      backend,
      mass: massOf(project, geometry, assignment.elements),
      fields: (u) => computeFields(geometry, elasticities, zones, u),
    });
  }

  override fields(u: Float64Array): Field[] {
    const fields = super.fields(u);
    this.watch?.(fields);
    return [...fields, ...strengthFields(this.assignment)];
  }
}
