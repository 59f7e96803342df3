import type { ElementGeometry } from '../../fem/elements/element-geometry';
import { InterfacePoints, type InterfaceIntegration } from '../../fem/elements/interface-points';
import { InterfaceZone } from '../../fem/parts/interface-zone';
import type { CellHistory, CrackingZone } from '../../fem/parts/part';
import type { Backend } from '../../linear/backend';
import { CohesiveLaw } from '../../materials/cohesive/law';
import { Elasticity } from '../../materials/elasticity';
import { range } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import { elasticConstants } from '../../materials/traits';
import { thicknessOf } from '../../schema/specimen';
import { Body } from '../body';
import type { ProjectCore } from '../project-core';
import type { Assignment } from '../regions';
import { computeFields } from './fields';
import { createPlasticParts, massOf } from './plastic-parts';
import { strengthFields } from './random-strength';
import { createZones } from './zones';

/** The elastic matrix of the whole body, assembled once, and the parts that depart from it. Its materials must have been calibrated. */
export class FiniteElementSystem extends Body {
  /** Is shown the fields of each step that asks for them. */
  watch?: (fields: Field[]) => void;
  private readonly damageZones: CrackingZone[];
  private readonly interfaces?: InterfaceZone;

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
      if (constants) return new Elasticity(...constants, project.space.type);
      return material.type === 'cohesive' ? new CohesiveLaw(material) : undefined;
    });
    const damageZones = createZones(project, geometry, assignment, { backend, hiddenDimensions });
    const bonds = Array.from(assignment.interfaces, (code) => perMaterial[code] as CohesiveLaw | undefined);
    const points = new InterfacePoints(mesh, thicknessOf(project), integration);
    const interfaces = bonds.length > 0 ? new InterfaceZone(points, bonds) : undefined;
    const parts = [
      ...damageZones,
      ...(interfaces ? [interfaces] : []),
      ...createPlasticParts(project, geometry, points, assignment),
    ];
    const elasticities = Array.from(assignment.elements, (code) => perMaterial[code] as Elasticity);
    super({
      mesh,
      elastic: { geometry, elasticities },
      parts: interfaces ? [...parts, { couplings: points }] : parts,
      backend,
      mass: massOf(project, geometry, assignment.elements),
      fields: (u) => computeFields(geometry, elasticities, damageZones, interfaces, u),
    });
    this.damageZones = damageZones;
    this.interfaces = interfaces;
  }

  /** For a method that moves history to another mesh. Each array runs through its part's cells in order. */
  override get histories(): CellHistory[] {
    const bulk = this.damageZones.map(({ state, elements }): CellHistory => ({
      state: Object.fromEntries(Object.entries(state).filter(([name]) => !name.startsWith('nodal.'))),
      part: 'elements',
      cells: elements,
    }));
    const cells = range(this.mesh.interfaces.shapes.length);
    return this.interfaces ? [...bulk, { state: this.interfaces.state, part: 'interfaces', cells }] : bulk;
  }

  override fields(u: Float64Array): Field[] {
    const fields = super.fields(u);
    this.watch?.(fields);
    return [...fields, ...strengthFields(this.assignment)];
  }
}
