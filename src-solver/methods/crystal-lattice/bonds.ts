/** The forces, stresses and strains of the particles (Chen, Meng and Liu 9, 11, 16). No matrix is ever assembled. */
import { invert } from '../../math/dense';
import { bondMasks, bondsOfMask, byMask, findNeighbours, ownStiffness } from './neighbours';
import type { UnitCell } from './unit-cell';

export class BondedParticles {
  readonly count: number;
  private readonly neighbours: Int32Array;
  private readonly masks: Int32Array;
  private readonly directions: Float64Array;
  private readonly shells: Int32Array;
  private readonly stiffnesses: Float64Array;
  /** Of the last `stretch`: each bond's elongation, and their sum over each of a particle's two shells. */
  private readonly elongations: Float64Array;
  private readonly sums: Float64Array;
  private lastStressed: { u: Float64Array; stresses: Float64Array };

  constructor(
    coordinates: Float64Array,
    readonly cell: UnitCell,
  ) {
    const { bonds, axial } = cell;
    this.count = coordinates.length / 3;
    this.neighbours = findNeighbours(coordinates, cell);
    this.masks = bondMasks(this.neighbours, bonds.length);
    this.directions = Float64Array.from(bonds.flatMap(({ direction }) => direction));
    this.shells = Int32Array.from(bonds, ({ shell }) => shell);
    this.stiffnesses = Float64Array.from(bonds, ({ shell }) => axial[shell]);
    this.elongations = new Float64Array(this.neighbours.length);
    this.sums = new Float64Array(2 * this.count);
    this.lastStressed = { u: new Float64Array(3 * this.count), stresses: new Float64Array(6 * this.count) };
  }

  private stretch(u: Float64Array): void {
    const { neighbours, directions, shells, elongations, sums, count } = this;
    const bonds = shells.length;
    sums.fill(0);
    for (let particle = 0, at = 0; particle < count; particle++) {
      const x = u[3 * particle];
      const y = u[3 * particle + 1];
      const z = u[3 * particle + 2];
      for (let shell = 0, bond = 0; shell < 2; shell++) {
        let sum = 0;
        for (const end = shell === 0 ? bonds - 3 : bonds; bond < end; bond++, at++) {
          const other = neighbours[at];
          const elongation =
            directions[3 * bond] * (u[3 * other] - x) +
            directions[3 * bond + 1] * (u[3 * other + 1] - y) +
            directions[3 * bond + 2] * (u[3 * other + 2] - z);
          elongations[at] = elongation;
          sums[2 * other + shell] += elongation;
          sum += elongation;
        }
        sums[2 * particle + shell] += sum;
      }
    }
  }

  /** Writes the internal forces. */
  multiply(u: Float64Array, force: Float64Array): void {
    const { neighbours, directions, shells, stiffnesses, elongations, sums, count } = this;
    const bonds = shells.length;
    const manyBody = this.cell.manyBody / 4;
    this.stretch(u);
    force.fill(0);
    for (let particle = 0, at = 0; particle < count; particle++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let bond = 0; bond < bonds; bond++, at++) {
        const other = neighbours[at];
        const shell = shells[bond];
        const tension =
          stiffnesses[bond] * elongations[at] + manyBody * (sums[2 * particle + shell] + sums[2 * other + shell]);
        const alongX = tension * directions[3 * bond];
        const alongY = tension * directions[3 * bond + 1];
        const alongZ = tension * directions[3 * bond + 2];
        force[3 * other] += alongX;
        force[3 * other + 1] += alongY;
        force[3 * other + 2] += alongZ;
        x += alongX;
        y += alongY;
        z += alongZ;
      }
      force[3 * particle] -= x;
      force[3 * particle + 1] -= y;
      force[3 * particle + 2] -= z;
    }
  }

  /** Equation 13, over all particles. */
  energy(u: Float64Array): number {
    this.stretch(u);
    const { elongations, stiffnesses, sums } = this;
    const axial = elongations.reduce((sum, own, at) => sum + stiffnesses[at % stiffnesses.length] * own * own, 0);
    return axial / 2 + (this.cell.manyBody / 8) * sums.reduce((sum, own) => sum + own * own, 0);
  }

  diagonal(): Float64Array {
    const blockOf = byMask((mask) => ownStiffness(this.cell, mask));
    const diagonal = new Float64Array(3 * this.count);
    this.masks.forEach((mask, particle) => {
      const block = blockOf(mask);
      for (let axis = 0; axis < 3; axis++) diagonal[3 * particle + axis] = block[4 * axis];
    });
    return diagonal;
  }

  /** Six for each particle. Monitors and fields all ask for those of one step, so the last are kept. */
  stresses(u: Float64Array): Float64Array {
    const known = this.lastStressed.u;
    let same = 0;
    while (same < u.length && u[same] === known[same]) same++;
    if (same < u.length) this.lastStressed = { u: u.slice(), stresses: this.computeStresses(u) };
    return this.lastStressed.stresses;
  }

  /** Equation 11, with the half that it lacks for each end of a bond. */
  private computeStresses(u: Float64Array): Float64Array {
    const { neighbours, shells, stiffnesses, elongations, sums, cell } = this;
    const dyads = Float64Array.from(
      cell.bonds.flatMap(({ direction: [x, y, z], length }) =>
        [x * x, y * y, z * z, y * z, x * z, x * y].map((product) => (product * length) / (2 * cell.particleVolume)),
      ),
    );
    const stresses = new Float64Array(6 * this.count);
    this.stretch(u);
    for (let particle = 0, at = 0; particle < this.count; particle++) {
      for (let bond = 0; bond < shells.length; bond++, at++) {
        const other = neighbours[at];
        if (other === particle) continue;
        const shared = sums[2 * particle + shells[bond]] + sums[2 * other + shells[bond]];
        const tension = stiffnesses[bond] * elongations[at] + (cell.manyBody / 4) * shared;
        for (let k = 0; k < 6; k++) {
          stresses[6 * particle + k] += tension * dyads[6 * bond + k];
          stresses[6 * other + k] += tension * dyads[6 * bond + k];
        }
      }
    }
    return stresses;
  }

  /** Of the displacement gradient that fits each particle's neighbours best, with true shear. */
  strains(u: Float64Array): Float32Array {
    const { neighbours, directions, cell, count } = this;
    const lengths = Float64Array.from(cell.bonds, ({ length }) => length);
    const moments = new Float64Array(9 * count);
    for (let particle = 0, at = 0; particle < count; particle++) {
      for (let bond = 0; bond < lengths.length; bond++, at++) {
        const other = neighbours[at];
        for (let i = 0; i < 3; i++) {
          const slope = (u[3 * other + i] - u[3 * particle + i]) / lengths[bond];
          for (let j = 0; j < 3; j++) {
            moments[9 * particle + 3 * i + j] += slope * directions[3 * bond + j];
            moments[9 * other + 3 * i + j] += slope * directions[3 * bond + j];
          }
        }
      }
    }
    const inverseOf = byMask((mask) => {
      const own = bondsOfMask(cell, mask).map(({ direction }) => direction);
      const spread = Array.from({ length: 9 }, (_, at) =>
        own.reduce((sum, n) => sum + n[at % 3] * n[Math.floor(at / 3)], 0),
      );
      return invert(spread, 3) as Float64Array;
    });
    const strains = new Float32Array(6 * count);
    for (let particle = 0; particle < count; particle++) {
      const inverse = inverseOf(this.masks[particle]);
      for (let i = 0, row = 9 * particle; i < 3; i++, row += 3) {
        for (let j = 0; j < 3; j++) {
          const gradient =
            moments[row] * inverse[j] + moments[row + 1] * inverse[3 + j] + moments[row + 2] * inverse[6 + j];
          strains[6 * particle + (i === j ? i : 6 - i - j)] += i === j ? gradient : gradient / 2;
        }
      }
    }
    return strains;
  }
}
