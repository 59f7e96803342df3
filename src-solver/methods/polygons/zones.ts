import { Neighbourhood } from '../../fem/averaging/neighbourhood';
import { layOutZone, type ZoneLayout } from '../../fem/averaging/point-average';
import { computeStrains } from '../../fem/elements/element-kernels';
import type { Part } from '../../fem/parts/part';
import type { Backend } from '../../linear/backend';
import { IsotropicDamage } from '../../materials/isotropic-damage/law';
import type { NonlocalSettings } from '../../materials/regularization';
import type { Field } from '../../mesh/field';
import { centresOf, type Mesh } from '../../mesh/mesh';
import type { Body } from '../../model/body';
import { createContinuumBody } from '../../model/continuum/body';
import type { ProjectCore } from '../../model/project-core';
import type { Assignment } from '../../model/regions';
import type { PolygonGeometry } from './polygon-geometry';

/** The points in the average at the centre of a polygon, with weights that add up to one. */
interface CentreAverage {
  points: Int32Array;
  weights: Float32Array;
}

/** The shared damage zones on polygons. As a part of their body it adds the nonlocal strain, which the zones know only near their threshold. */
export class PolygonZones implements Part {
  readonly system: Body;
  readonly mesh: Mesh;
  /** For each polygon; none for an elastic one. */
  readonly laws: (IsotropicDamage | undefined)[];
  readonly zones: ZoneLayout[];
  private averages?: CentreAverage[][];

  constructor(
    project: ProjectCore,
    readonly polygons: PolygonGeometry,
    assignment: Assignment,
    backend: Backend,
  ) {
    this.system = createContinuumBody(project, polygons, assignment, { backend, moreParts: [this] });
    this.mesh = polygons.mesh;
    const laws = Object.values(project.materials).map((material) =>
      material.type === 'isotropic-damage' ? new IsotropicDamage(material, project.space.type) : undefined,
    );
    this.laws = Array.from(assignment.elements, (code) => laws[code]);
    this.zones = this.system.histories.map(({ cells }) => layOutZone(polygons, cells));
  }

  lawOf(element: number): IsotropicDamage {
    return this.laws[element] as IsotropicDamage;
  }

  averagingOf(element: number): NonlocalSettings {
    return this.lawOf(element).parameters.regularization as NonlocalSettings;
  }

  /** The local equivalent strain at each point of a zone. */
  localStrains({ elements, pointStart }: ZoneLayout, u: Float64Array): Float64Array {
    const local = new Float64Array(pointStart[elements.length]);
    const strains = new Float64Array(3 * local.length);
    elements.forEach((element, index) => {
      computeStrains(this.polygons, element, u, strains, 3 * pointStart[index]);
      for (let point = pointStart[index]; point < pointStart[index + 1]; point++)
        local[point] = this.lawOf(element).equivalentStrain.value(strains, 3 * point);
    });
    return local;
  }

  private averagesIn(zone: ZoneLayout): CentreAverage[] {
    const centres = centresOf(this.mesh.coordinates, this.mesh.elements);
    const neighbourhood = new Neighbourhood(zone, this.averagingOf(zone.elements[0]));
    return Array.from(zone.elements, (element, index) => {
      neighbourhood.gather(centres[3 * element], centres[3 * element + 1], 0);
      let [points, weights] = [neighbourhood.points.toArray(), neighbourhood.weights.toArray()];
      if (!weights.some((weight) => weight > 0)) {
        // In a polygon much larger than the radius, no point may be near the centre.
        weights = neighbourhood.volumes.slice(zone.pointStart[index], zone.pointStart[index + 1]);
        points = Int32Array.from(weights, (_, point) => zone.pointStart[index] + point);
      }
      const total = weights.reduce((sum, weight) => sum + weight);
      return { points, weights: new Float32Array(weights.map((weight) => weight / total)) };
    });
  }

  amendFields(fields: Field[], u: Float64Array): void {
    if (this.zones.length === 0) return;
    const values = new Float32Array(this.polygons.count);
    (this.averages ??= this.zones.map((zone) => this.averagesIn(zone))).forEach((averages, zone) => {
      const local = this.localStrains(this.zones[zone], u);
      averages.forEach(({ points, weights }, index) => {
        let sum = 0;
        for (let at = 0; at < points.length; at++) sum += weights[at] * local[points[at]];
        values[this.zones[zone].elements[index]] = sum;
      });
    });
    fields.push({
      name: 'nonlocalStrain',
      title: 'Nonlocal strain',
      quantity: 'ratio',
      location: 'element',
      components: 1,
      values,
    });
  }
}
