import { MOST_POINTS, type ElementGeometry } from '../../fem/elements/element-geometry';
import { computeStiffness, stiffnessBuffer } from '../../fem/elements/element-kernels';
import { InterfacePoints, type InterfaceIntegration } from '../../fem/elements/interface-points';
import { InterfaceZone } from '../../fem/parts/interface-zone';
import type { Verdict, CellHistory, CrackingZone } from '../../fem/parts/nonlinear-part';
import type { Backend } from '../../linear/backend';
import { BlockMatrix } from '../../linear/block-matrix';
import { CohesiveLaw } from '../../materials/cohesive/law';
import { Elasticity } from '../../materials/elasticity';
import { range } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import { elasticConstants } from '../../materials/traits';
import { thicknessOf } from '../../schema/specimen';
import { PartedSystem } from '../parted-system';
import type { ProjectCore } from '../project-core';
import type { Assignment } from '../regions';
import type { System } from '../system';
import { computeFields } from './fields';
import { createPlasticParts, massOf } from './plastic-parts';
import { strengthFields } from './random-strength';
import { createZones } from './zones';

/** The elastic matrix of the whole body, assembled once, and the parts that depart from it. Its materials must have been calibrated. */
export class FiniteElementSystem extends PartedSystem implements System {
  readonly unloadsPlastically: boolean;
  readonly extras: System['extras'];
  readonly mass: () => BlockMatrix;
  /** Is shown the fields of each step that asks for them. */
  watch?: (fields: Field[]) => void;
  private readonly elasticities: Elasticity[];
  private readonly damageZones: CrackingZone[];
  private readonly interfaces?: InterfaceZone;

  constructor(
    project: ProjectCore,
    private readonly geometry: ElementGeometry,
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
    super(mesh, BlockMatrix.coupling(mesh.dimension, nodeCount(mesh), [mesh.elements, points]), parts, backend);
    [this.damageZones, this.interfaces] = [damageZones, interfaces];
    this.elasticities = Array.from(assignment.elements, (code) => perMaterial[code] as Elasticity);
    this.unloadsPlastically = this.parts.some((part) => part.unloadsPlastically);
    this.extras = this.parts.find((part) => part.extras)?.extras;
    this.mass = () => massOf(project, geometry, assignment.elements, this.elastic);
    this.assembleElastic();
  }

  private assembleElastic(): void {
    const { geometry, elasticities } = this;
    const { nodes, nodeStart, gradientStart } = geometry;
    const stiffness = stiffnessBuffer();
    const intact = new Float64Array(MOST_POINTS).fill(1);
    for (let element = 0; element < geometry.count; element++) {
      const isRepeat =
        element > 0 &&
        gradientStart[element] === gradientStart[element - 1] &&
        elasticities[element] === elasticities[element - 1];
      if (!isRepeat) computeStiffness(geometry, element, elasticities[element], intact, 0, stiffness);
      this.elastic.addClique(nodes, nodeStart[element], nodeStart[element + 1] - nodeStart[element], stiffness);
    }
  }

  /** For a method that moves history to another mesh. Each array runs through its part's cells in order. */
  get histories(): CellHistory[] {
    const bulk = this.damageZones.map(({ state, elements }): CellHistory => ({
      state: Object.fromEntries(Object.entries(state).filter(([name]) => !name.startsWith('nodal.'))),
      part: 'elements',
      cells: elements,
    }));
    const cells = range(this.mesh.interfaces.shapes.length);
    return this.interfaces ? [...bulk, { state: this.interfaces.state, part: 'interfaces', cells }] : bulk;
  }

  review(): Verdict {
    return this.parts.map((part) => part.review?.()).find((verdict) => verdict && verdict !== 'accept') ?? 'accept';
  }

  fields(u: Float64Array): Field[] {
    const fields = computeFields(this.geometry, this.elasticities, this.damageZones, this.interfaces, u);
    for (const part of this.parts) part.amendFields?.(fields);
    this.watch?.(fields);
    return [...fields, ...strengthFields(this.assignment)];
  }
}
