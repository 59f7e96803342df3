import type { BlockMatrix } from '../../linear/block-matrix';
import { dot } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import type { Mesh } from '../../mesh/mesh';
import type { ExplicitSystem } from '../../model/explicit-system';
import type { CellBody } from './body';

export class DynamicCells implements ExplicitSystem {
  readonly block = 3;
  readonly mesh: Mesh;
  readonly mass: Float64Array;
  readonly state: Record<string, Float64Array>;
  private readonly elastic: BlockMatrix;

  constructor(private readonly body: CellBody) {
    const { kinematics, laws, kappas, integrities } = body;
    const densities = new Float64Array(kinematics.count);
    const { start } = kinematics.facets;
    laws.forEach(({ material }, patch) => densities.fill(material.density ?? 0, start[patch], start[patch + 1]));
    this.mesh = kinematics.mesh;
    this.mass = kinematics.inertia((facet) => densities[facet]);
    kinematics.radii.forEach((radius, node) => (this.mass[3 * node + 2] /= radius ** 2));
    this.state = { kappas, integrities };
    this.elastic = body.elasticMatrix();
  }

  advance(u: Float64Array, force: Float64Array): void {
    this.body.addForces(u, force.fill(0));
  }

  /** Facets unload along their secants. */
  elasticEnergy(u: Float64Array): number {
    const force = new Float64Array(u.length);
    this.body.addForces(u, force);
    return dot(u, force) / 2;
  }

  fields(u: Float64Array): Field[] {
    return this.body.fields(u);
  }

  stiffnessDiagonal(): Float64Array {
    return this.mass.map((_, at) => this.elastic.values[this.elastic.diagonalOf(at)]);
  }

  multiplyStiffness(v: Float64Array, out: Float64Array): void {
    this.elastic.multiply(v, out);
  }
}
