/** What all the cells of one material have in common: their strains and stresses, and their response while intact. */
import { ConjugateGradients } from '../../../linear/conjugate-gradients';
import { TENSOR_AXES } from '../../../math/tensors';
import { addScaled, cross, dot } from '../../../math/vectors';
import type { PeriodicCell } from '../../../mesh/mesh';
import { AREA, ARM, CONTACT_SIZE, LENGTH, type Network } from '../../../mesh/meshers/network/network';
import { ContactDamage } from '../material/law';
import type { SaturatedMaterial } from '../material/parameters';
import { CellSystem } from './cell-system';

/** The stiffness is found as an energy, so its error is the square of this. */
const TOLERANCE = 1e-6;

/**
 * A cell is given the six strains, with engineering shear; a Cosserat cell also the three rotations of the continuum
 * less those of its particles. It returns the stress for each, and a Cosserat cell then the nine couple stresses.
 */
export interface CellKinematics {
  network: Network;
  strainSize: 6 | 9;
  stressSize: 6 | 18;
  isVoigt: boolean;
  /** For each strain, its projection on the contacts (Eq. 26b). */
  projections: Float64Array[];
  /** For each stress, what the tractions are multiplied by (Eqs. 31b and 31c). */
  averages: Float64Array[];
}

export interface IntactCell {
  material: SaturatedMaterial;
  /** The fluctuations for each unit strain, and the strains of the contacts with them. */
  modes: Float64Array[];
  contactStrains: Float64Array[];
  /** Row-major, stresses by strains. */
  stiffness: Float64Array;
  /** The stresses of a unit pressure, with the sign turned: ξ and ζ of Eqs. 31d and 31e. */
  coupling: Float64Array;
}

export function cellKinematics(
  cell: PeriodicCell,
  network: Network,
  isCosserat: boolean,
  isVoigt: boolean,
): CellKinematics {
  const { contacts, contactEnds, volume } = network;
  const [strainSize, stressSize] = isCosserat ? ([9, 18] as const) : ([6, 6] as const);
  const projections = Array.from({ length: stressSize }, () => new Float64Array((3 * contactEnds.length) / 2));
  const unit = (axis: number): number[] => [0, 1, 2].map((other) => Number(other === axis));
  for (let contact = 0, row = 0; row < contacts.length; contact++, row += CONTACT_SIZE) {
    TENSOR_AXES.forEach(([i, j], k) => {
      projections[k][3 * contact + i] += contacts[row + j] / 2;
      projections[k][3 * contact + j] += contacts[row + i] / 2;
    });
    if (!isCosserat) continue;
    const normal = contacts.subarray(row, row + 3);
    const place = cell.size.map((size, axis) => {
      const along = cell.centres[3 * contactEnds[2 * contact] + axis] + contacts[row + ARM + axis];
      return along - size * (Math.floor(along / size) + 0.5);
    });
    for (let j = 0; j < 3; j++) {
      projections[6 + j].set(cross(unit(j), normal), 3 * contact);
      for (let i = 0; i < 3; i++)
        projections[9 + 3 * i + j].set(
          cross(unit(j), place).map((value) => value * normal[i]),
          3 * contact,
        );
    }
  }
  const weights = projections[0].map((_, at) => {
    const row = CONTACT_SIZE * Math.floor(at / 3);
    return (contacts[row + LENGTH] * contacts[row + AREA]) / volume;
  });
  const averages = projections.map((projection) => projection.map((value, at) => value * weights[at]));
  return { network, strainSize, stressSize, isVoigt, projections: projections.slice(0, strainSize), averages };
}

export function createCellSystem({ network, strainSize }: CellKinematics, material: SaturatedMaterial): CellSystem {
  return new CellSystem(network, new ContactDamage(material), strainSize === 9);
}

/** Σ ℓ A a · b over the volume of the cell. */
function meanProduct({ contacts, volume }: Network, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0, row = 0; at < a.length; at += 3, row += CONTACT_SIZE)
    sum +=
      contacts[row + LENGTH] * contacts[row + AREA] * (a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2]);
  return sum / volume;
}

/**
 * Writes the condensed stiffness for the first `rows` stresses, along this fraction of the softening. The stresses that do
 * work on a strain are weighted with its own contact strains, in which an error of the modes cancels to first order.
 */
export function condense(
  { network, averages, strainSize }: CellKinematics,
  { lattice }: CellSystem,
  contactStrains: Float64Array[],
  softening: number,
  tractions: Float64Array,
  out: Float64Array,
): void {
  contactStrains.forEach((strains, column) => {
    lattice.writeTractions(strains, tractions, softening);
    for (let row = 0; row < out.length / strainSize; row++) {
      out[strainSize * row + column] =
        row < strainSize ? meanProduct(network, contactStrains[row], tractions) : dot(averages[row], tractions);
    }
  });
}

export function solveIntactCell(kinematics: CellKinematics, material: SaturatedMaterial): IntactCell {
  const { network, projections, averages, strainSize, stressSize, isVoigt } = kinematics;
  const system = createCellSystem(kinematics, material);
  const { matrix, ownFactor, tractions } = system;
  const blocks = {
    entries: ownFactor.entries,
    prepare: () => void ownFactor.factorise(matrix.values),
    apply: (x: Float64Array, out: Float64Array) => (out.set(x), ownFactor.solve(out)),
  };
  const solver = new ConjugateGradients(matrix.size, (x, out) => system.multiply(x, out, 0), blocks, TOLERANCE);
  solver.factorise(matrix.values, new Uint8Array(0));
  const modes = projections.map((projection) => {
    const mode = new Float64Array(matrix.size);
    if (isVoigt) return mode;
    system.lattice.writeTractions(projection, tractions);
    system.writeForces(tractions, mode);
    solver.solve(mode);
    return mode.map((value) => -value);
  });
  const contactStrains = modes.map((mode, k) => {
    const strains = new Float64Array(tractions.length);
    system.writeStrains(mode, strains);
    addScaled(strains, 1, projections[k]);
    return strains;
  });
  const stiffness = new Float64Array(stressSize * strainSize);
  condense(kinematics, system, contactStrains, 0, tractions, stiffness);
  const normals = tractions.map((_, at) => network.contacts[CONTACT_SIZE * Math.floor(at / 3) + (at % 3)]);
  const coupling = Float64Array.from(averages, (average) => material.biotCoefficient * dot(average, normals));
  return { material, modes, contactStrains, stiffness, coupling };
}
