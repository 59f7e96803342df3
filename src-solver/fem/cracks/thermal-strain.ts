import { applyMatrix } from '../../math/elimination';
import { dot } from '../../math/vectors';
import type { Bulk, InitialStress } from './bulk';

/** The free strain at an integration point, counted through all elements, when a fraction of the change has come. */
export type StrainCourse = (point: number, fraction: number) => number;

const [strain, stress, relaxed] = [0, 1, 2].map(() => new Float64Array(12));
const forces = new Float64Array(8);

/** An equal strain in all directions that takes no stress, in a plane body (Stanić 67–68). */
export class ThermalStrain implements InitialStress {
  version = 0;
  /** The internal forces without displacement, and the energy then. */
  readonly forces: Float64Array;
  energy = 0;
  private fraction = 0;
  private readonly pointStart: Int32Array;
  private readonly stresses: Float64Array;

  constructor(
    private readonly bulk: Bulk,
    private readonly strainAt: StrainCourse,
    private readonly isPlaneStrain: boolean,
  ) {
    const { pointCounts, mesh } = bulk.geometry;
    this.pointStart = new Int32Array(pointCounts.length + 1);
    pointCounts.forEach((count, element) => (this.pointStart[element + 1] = this.pointStart[element] + count));
    this.stresses = new Float64Array(3 * this.pointStart[pointCounts.length]);
    this.forces = new Float64Array((2 * mesh.coordinates.length) / 3);
  }

  moveTo(fraction: number): void {
    if (fraction === this.fraction) return;
    const { bulk } = this;
    this.fraction = fraction;
    this.version++;
    this.forces.fill(0);
    this.energy = 0;
    bulk.elasticities.forEach((elasticity, element) => {
      const rows = bulk.rowsOf(element);
      const first = this.pointStart[element];
      const matrices = bulk.matricesOf(element);
      for (let at = 0; at < rows; at += 3) {
        const free = fraction > 0 ? this.strainAt(first + at / 3, fraction) : 0;
        strain[at] = strain[at + 1] = this.isPlaneStrain ? (1 + elasticity.poissonRatio) * free : free;
        elasticity.writeStress(strain, at, -1, matrices.relaxation ? stress : relaxed, at);
      }
      if (matrices.relaxation) applyMatrix(matrices.relaxation, rows, rows, stress, relaxed);
      this.stresses.set(relaxed.subarray(0, rows), 3 * first);
      applyMatrix(matrices.forces, bulk.unknownsOf(element), rows, relaxed, forces);
      bulk.scatter(element, forces, this.forces);
      bulk
        .volumesOf(element)
        .forEach(
          (volume, point) =>
            (this.energy -= (volume * dot(relaxed.subarray(3 * point), strain.subarray(3 * point), 2)) / 2),
        );
    });
  }

  addTo(element: number, stresses: Float64Array): void {
    for (let at = 3 * this.pointStart[element], to = 0; at < 3 * this.pointStart[element + 1]; at++)
      stresses[to++] += this.stresses[at];
  }

  /** What plane strain adds across the thickness, beyond ν times the stresses in the plane. */
  thicknessStress(element: number): number {
    if (!this.isPlaneStrain || this.fraction === 0) return 0;
    const volumes = this.bulk.volumesOf(element);
    const free = volumes.reduce(
      (sum, volume, point) => sum + volume * this.strainAt(this.pointStart[element] + point, this.fraction),
      0,
    );
    return (-this.bulk.elasticities[element].youngsModulus * free) / volumes.reduce((sum, volume) => sum + volume);
  }
}
