import type { ElementGeometry } from '../../fem/elements/element-geometry';
import { InterfacePoints, type InterfaceIntegration } from '../../fem/elements/interface-points';
import { InterfacePart } from '../../fem/parts/interface-part';
import type { CellHistory, CrackingZone } from '../../fem/parts/part';
import type { Backend } from '../../linear/backend';
import { Elasticity } from '../../materials/elasticity';
import { solverOf } from '../../materials/registry';
import type { InterfaceLaw } from '../../materials/traction/law';
import type { Field } from '../../mesh/field';
import { elasticConstants } from '../../materials/traits';
import type { Mesh } from '../../mesh/mesh';
import { thicknessOf } from '../../schema/specimen';
import { Body } from '../body';
import type { ProjectCore } from '../project-core';
import type { Assignment } from '../regions';
import { computeFields } from './fields';
import { createPlasticParts, massOf } from './plastic-parts';
import { strengthFields } from './random-strength';
import { createZones } from './zones';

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
  private readonly damageZones: CrackingZone[];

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
    const damageZones = createZones(project, geometry, assignment, { backend, hiddenDimensions });
    const parts = [
      ...damageZones,
      ...createInterfaceParts(project, mesh, assignment.interfaces, integration),
      ...createPlasticParts(project, geometry, assignment),
    ];
    const elasticities = Array.from(assignment.elements, (code) => perMaterial[code] as Elasticity);
    super({
      mesh,
      elastic: { geometry, elasticities },
      parts,
      backend,
      mass: massOf(project, geometry, assignment.elements),
      fields: (u) => computeFields(geometry, elasticities, damageZones, u),
    });
    this.damageZones = damageZones;
  }

  /** For a method that moves history to another mesh. Each array runs through its part's cells in order. */
  override get histories(): CellHistory[] {
    const bulk = this.damageZones.map(({ state, elements }): CellHistory => ({
      state: Object.fromEntries(Object.entries(state).filter(([name]) => !name.startsWith('nodal.'))),
      part: 'elements',
      cells: elements,
    }));
    return [...bulk, ...super.histories];
  }

  override fields(u: Float64Array): Field[] {
    const fields = super.fields(u);
    this.watch?.(fields);
    return [...fields, ...strengthFields(this.assignment)];
  }
}
