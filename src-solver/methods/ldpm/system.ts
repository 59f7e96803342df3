import type { Field } from '../../mesh/field';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import { cellFields, emptyCellValues } from '../../model/cell-fields';
import type { ExplicitSystem } from '../../model/explicit-system';
import type { Zone } from './zone';

export class ParticleSystem implements ExplicitSystem {
  readonly block = 6;
  readonly mass: Float64Array;
  readonly state: Record<string, Float64Array>;

  constructor(
    readonly mesh: Mesh,
    private readonly zones: Zone[],
  ) {
    this.mass = new Float64Array(6 * nodeCount(mesh));
    for (const zone of zones) zone.addMass(this.mass);
    this.state = Object.fromEntries(zones.flatMap(({ state }, index) => (state ? [[`zone${index}`, state]] : [])));
  }

  advance(u: Float64Array, force: Float64Array): void {
    force.fill(0);
    for (const zone of this.zones) zone.addForces(u, force);
  }

  elasticEnergy(u: Float64Array): number {
    return this.zones.reduce((sum, zone) => sum + zone.elasticEnergy(u), 0);
  }

  stiffnessDiagonal(): Float64Array {
    const diagonal = new Float64Array(this.mass.length);
    for (const zone of this.zones) zone.addStiffnessDiagonal(diagonal);
    return diagonal;
  }

  multiplyStiffness(v: Float64Array, out: Float64Array): void {
    out.fill(0);
    for (const zone of this.zones) zone.addStiffnessTimes(v, out);
  }

  fields(u: Float64Array): Field[] {
    const count = this.mesh.elements.shapes.length;
    const values = emptyCellValues(count, 12 * count);
    for (const zone of this.zones) zone.writeFields(u, values);
    return cellFields(this.mesh, u, (node, axis) => u[6 * node + 3 + axis], values);
  }
}
