import type { Backend } from '../../linear/backend';
import type { Operator } from '../../linear/gmres';
import type { Elasticity } from '../../materials/elasticity';
import { dot } from '../../math/vectors';
import { nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import { volumeOfTetrahedron } from '../../mesh/meshers/tetrahedra/tetrahedra';
import type { CellValues } from '../../model/cell-fields';
import { SmoothedTetrahedra } from './smoothed-tetrahedra';
import type { Zone } from './zone';

/** A continuum that shares the displacements of its nodes with the particles, and knows no rotations. */
export class ElasticZone implements Zone {
  private readonly continuum: SmoothedTetrahedra;
  private readonly multiply: Operator;
  private readonly translations: Float64Array;
  private readonly forces: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly elements: Int32Array,
    elasticity: Elasticity,
    private readonly density: number,
    backend: Backend,
  ) {
    this.continuum = new SmoothedTetrahedra(mesh, elements, elasticity);
    this.multiply = backend.productWith(this.continuum.stiffness);
    [this.translations, this.forces] = [0, 1].map(() => new Float64Array(3 * nodeCount(mesh)));
  }

  private translationsOf(u: Float64Array): Float64Array {
    const { translations } = this;
    for (let at = 0; at < translations.length; at += 3)
      for (let axis = 0; axis < 3; axis++) translations[at + axis] = u[2 * at + axis];
    return translations;
  }

  addMass(mass: Float64Array): void {
    const { coordinates, elements } = this.mesh;
    for (const element of this.elements) {
      const quarter = (this.density * Math.abs(volumeOfTetrahedron(coordinates, elements.nodes, element))) / 4;
      for (const node of nodesOf(elements, element))
        for (let axis = 0; axis < 3; axis++) mass[6 * node + axis] += quarter;
    }
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { forces } = this;
    this.multiply(this.translationsOf(u), forces);
    for (let at = 0; at < forces.length; at += 3)
      for (let axis = 0; axis < 3; axis++) force[2 * at + axis] += forces[at + axis];
  }

  addStiffnessDiagonal(diagonal: Float64Array): void {
    const { values, rowStart } = this.continuum.stiffness;
    for (let node = 0; node < nodeCount(this.mesh); node++)
      for (let axis = 0; axis < 3; axis++) diagonal[6 * node + axis] += values[9 * rowStart[node] + 4 * axis];
  }

  addStiffnessTimes(v: Float64Array, out: Float64Array): void {
    this.addForces(v, out);
  }

  elasticEnergy(u: Float64Array): number {
    this.multiply(this.translationsOf(u), this.forces);
    return dot(this.translations, this.forces) / 2;
  }

  writeFields(u: Float64Array, { stress }: CellValues): void {
    this.continuum.addStresses(this.translationsOf(u), stress);
  }
}
