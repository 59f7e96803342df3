/** What is drawn of a network, on its tetrahedra and on the facets that divide them between the particles. */
import { TENSOR_AXES } from '../../../math/tensors';
import type { Field } from '../../../mesh/field';
import { CONDUIT_SIZE, CONTACT_SIZE, DIRECTION, SECTION, SPAN } from '../../../mesh/meshers/network/network';
import { emptyCellValues, type CellValues } from '../../../model/cell-fields';
import type { Conduits } from './conduits';
import type { ContactLattice } from './contact-lattice';

/** Of the lattice's trial state. A tetrahedron has the mean stress of its four particles' cells, Σ ℓ A t ⊗ n / V. */
export function contactValues(lattice: ContactLattice): CellValues {
  const { contacts, contactEnds, edgeContacts, particles, volumes } = lattice.network;
  const tractions = new Float64Array(3 * lattice.count);
  lattice.writeTractions(lattice.strains, tractions);
  const sums = new Float64Array(7 * particles);
  for (let end = 0; end < contactEnds.length; end++) {
    const row = CONTACT_SIZE * (end >> 1);
    const at = 3 * (end >> 1);
    const to = 7 * contactEnds[end];
    const weight = lattice.lengthOf(end >> 1) * lattice.areaOf(end >> 1);
    for (let component = 0; component < 6; component++) {
      const i = TENSOR_AXES[component][0];
      const j = TENSOR_AXES[component][1];
      sums[to + component] +=
        (weight * (tractions[at + i] * contacts[row + j] + tractions[at + j] * contacts[row + i])) / 2;
    }
    sums[to + 6] += weight / 3;
  }
  const values = emptyCellValues(volumes.length, 12 * volumes.length);
  const sum = new Float64Array(7);
  for (let element = 0; element < volumes.length; element++) {
    sum.fill(0);
    for (let item = 6 * element; item < 6 * element + 6; item++) {
      const contact = edgeContacts[item];
      for (let i = 0; i < 7; i++)
        sum[i] += sums[7 * contactEnds[2 * contact] + i] + sums[7 * contactEnds[2 * contact + 1] + i];
      if (lattice.damageOf(contact) === 0) continue;
      const opening = lattice.openingOf(contact);
      const shear = lattice.shearPart(lattice.strains, contact, lattice.normalPart(lattice.strains, contact));
      values.facetOpening.fill(opening, 2 * item, 2 * item + 2);
      values.facetSlip.fill(lattice.lengthOf(contact) * lattice.damageOf(contact) * shear, 2 * item, 2 * item + 2);
      values.crackOpening[element] = Math.max(values.crackOpening[element], opening);
    }
    for (let i = 0; i < 6; i++) values.stress[6 * element + i] = sum[i] / sum[6];
  }
  return values;
}

function tripleProduct(values: Float64Array, a: number, b: number, c: number): number {
  let sum = 0;
  for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3)
    sum += values[a + i] * (values[b + j] * values[c + k] - values[b + k] * values[c + j]);
  return sum;
}

/**
 * The flux in each tetrahedron that best fits the flows through its four faces, times `density`. `gradient` is the mean
 * gradient of pressure in a periodic cell, whose `pressures` are fluctuations.
 */
export function fluxesOf(
  { network, conductances }: Conduits,
  pressures: Float64Array,
  density: number,
  gradient = [0, 0, 0],
): Float32Array {
  const { conduits, conduitEnds, volumes } = network;
  // Per tetrahedron: Σ S n ⊗ n, then Σ Q n.
  const sums = new Float64Array(12 * volumes.length);
  conductances.forEach((conductance, conduit) => {
    const row = CONDUIT_SIZE * conduit;
    let drop = pressures[conduitEnds[2 * conduit]] - pressures[conduitEnds[2 * conduit + 1]];
    for (let axis = 0; axis < 3; axis++)
      drop -= gradient[axis] * conduits[row + DIRECTION + axis] * conduits[row + SPAN];
    for (let end = 2 * conduit; end < 2 * conduit + 2 && conduitEnds[end] < volumes.length; end++) {
      const to = 12 * conduitEnds[end];
      for (let i = 0; i < 3; i++) {
        const along = conduits[row + DIRECTION + i];
        for (let j = 0; j < 3; j++)
          sums[to + 3 * i + j] += conduits[row + SECTION] * along * conduits[row + DIRECTION + j];
        sums[to + 9 + i] += conductance * drop * along;
      }
    }
  });
  const fluxes = new Float32Array(3 * volumes.length);
  for (let element = 0, at = 0; element < volumes.length; element++, at += 12) {
    // Cramer's rule. The small ridge serves a sliver, whose faces are all nearly parallel.
    const ridge = 1e-6 * (sums[at] + sums[at + 4] + sums[at + 8]);
    for (let axis = 0; axis < 3; axis++) sums[at + 4 * axis] += ridge;
    const determinant = tripleProduct(sums, at, at + 3, at + 6);
    for (let axis = 0; axis < 3; axis++) {
      const part = tripleProduct(sums, at + 9, at + 3 * ((axis + 1) % 3), at + 3 * ((axis + 2) % 3));
      fluxes[3 * element + axis] = (density * part) / determinant;
    }
  }
  return fluxes;
}

export function fluidFields(location: 'node' | 'element', pressures: Float32Array, fluxes: Float32Array): Field[] {
  return [
    { name: 'porePressure', title: 'Pore pressure', quantity: 'stress', location, components: 1, values: pressures },
    { name: 'flux', title: 'Flux', quantity: 'massFlux', location: 'element', components: 3, values: fluxes },
  ];
}
