/** The fluid of the full model: a pressure in each tetrahedron (Eliáš and Cusatis 2022, Eqs. 3, 7–11 and 48). */
import type { Pores, PorousBody } from '../../../drivers/flow/porous-body';
import type { BlockMatrix } from '../../../linear/block-matrix';
import type { Mesh } from '../../../mesh/mesh';
import { CONDUIT_SIZE, CONTACT_SIZE, SECTION } from '../../../mesh/meshers/network/network';
import { faceNormal, TETRAHEDRON_FACES } from '../../../mesh/meshers/network/power-centres';
import type { Fluid } from '../../../schema/sections/fluid';
import type { SaturatedMaterial } from '../material/parameters';
import type { Materials } from '../setup';
import { Conduits } from './conduits';
import type { ContactLattice } from './contact-lattice';

export class ParticlePores implements Pores {
  readonly conduits: Conduits;
  readonly conductance: BlockMatrix;
  readonly content: Float64Array;
  readonly capacity: Float64Array;
  readonly reach: PorousBody['reach'];
  /** For each tetrahedron: b, W / Mb, and the slopes of W by the displacements of its four corners. */
  private readonly biot: Float64Array;
  private readonly intactCapacity: Float64Array;
  private readonly swelling: Float64Array;
  private readonly openings: Float64Array;
  private readonly perContact: Float64Array;
  private readonly vectors: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly lattice: ContactLattice,
    { list, of }: Materials,
    private readonly fluid: Fluid,
  ) {
    const { volumes, conduitEnds, conduits, flowNodes } = lattice.network;
    const count = volumes.length;
    // A conduit runs through two tetrahedra in series, or from one to the surface.
    const inSeries = (property: (material: SaturatedMaterial) => number): Float64Array =>
      new Float64Array(conduitEnds.length / 2).map((_, conduit) => {
        const [from, to] = [conduitEnds[2 * conduit], conduitEnds[2 * conduit + 1]];
        return 2 / (1 / property(list[of[from]]) + 1 / property(list[of[to < count ? to : from]]));
      });
    this.conduits = new Conduits(
      lattice.network,
      inSeries(({ permeability }) => permeability / fluid.viscosity),
      inSeries(({ cracking }) => (cracking?.tortuosity ?? 1) / (12 * fluid.viscosity)),
    );
    this.conductance = this.conduits.matrix;
    [this.content, this.capacity] = [0, 1].map(() => new Float64Array(flowNodes));
    [this.openings, this.perContact] = [0, 1].map(() => new Float64Array(lattice.count));
    this.vectors = new Float64Array(3 * lattice.count);
    this.biot = volumes.map((_, element) => list[of[element]].biotCoefficient);
    this.intactCapacity = volumes.map((volume, element) => volume / list[of[element]].biotModulus);
    this.swelling = new Float64Array(12 * count);
    for (let side = 0; side < 4 * count; side++) {
      const opposite = TETRAHEDRON_FACES[side & 3].reduce((rest, corner) => rest - corner, 6);
      faceNormal(mesh, side >> 2, side & 3).forEach(
        (value, axis) => (this.swelling[3 * ((side & ~3) + opposite) + axis] = -value / 6),
      );
    }
    const areas = new Float64Array(flowNodes);
    conduitEnds.forEach((node, end) => (areas[node] = conduits[CONDUIT_SIZE * (end >> 1) + SECTION]));
    this.reach = {
      onFace: (face, visit) => visit(count + face, areas[count + face]),
      inElement: (element, visit) => visit(element, volumes[element]),
      atNodes: (isChosen, visit) => mesh.elements.nodes.forEach((node, at) => isChosen[node] && visit(at >> 2, 1)),
    };
  }

  private volumeChange(element: number, u: Float64Array): number {
    const { swelling } = this;
    let change = 0;
    for (let corner = 4 * element; corner < 4 * element + 4; corner++) {
      const at = 6 * this.mesh.elements.nodes[corner];
      change +=
        swelling[3 * corner] * u[at] + swelling[3 * corner + 1] * u[at + 1] + swelling[3 * corner + 2] * u[at + 2];
    }
    return change;
  }

  private crackVolume(element: number, openings: Float64Array): number {
    const { edgeContacts, edgeFractions } = this.lattice.network;
    let volume = 0;
    for (let item = 6 * element; item < 6 * element + 6; item++) {
      const contact = edgeContacts[item];
      volume += edgeFractions[item] * this.lattice.areaOf(contact) * openings[contact];
    }
    return volume;
  }

  /** For the lattice's trial state, which belongs to `u`. The rate of this content is the storage of Eq. 11. */
  update(u: Float64Array): void {
    const { openings, biot, lattice } = this;
    const { bulkModulus, referencePressure } = this.fluid;
    for (let contact = 0; contact < openings.length; contact++) openings[contact] = lattice.openingOf(contact);
    this.conduits.update(openings);
    for (let element = 0; element < biot.length; element++) {
      const cracks = this.crackVolume(element, openings);
      this.content[element] =
        biot[element] * (this.volumeChange(element, u) - cracks) + cracks * (1 - referencePressure / bulkModulus);
      this.capacity[element] = this.intactCapacity[element] + cracks / bulkModulus;
    }
  }

  /** Each contact carries −b pa along its normal, with the mean over the tetrahedra around it. */
  addForces(pressures: Float64Array, force: Float64Array): void {
    const { perContact, vectors, biot } = this;
    const { contacts, edgeContacts, edgeFractions } = this.lattice.network;
    perContact.fill(0);
    for (let element = 0; element < biot.length; element++) {
      for (let item = 6 * element; item < 6 * element + 6; item++)
        perContact[edgeContacts[item]] -= edgeFractions[item] * biot[element] * pressures[element];
    }
    for (let contact = 0; contact < perContact.length; contact++)
      for (let axis = 0; axis < 3; axis++)
        vectors[3 * contact + axis] = perContact[contact] * contacts[CONTACT_SIZE * contact + axis];
    this.lattice.addForces(vectors, force);
  }

  addChange(v: Float64Array, pressures: Float64Array, storageRate: number, softening: number, out: Float64Array): void {
    const { lattice, perContact: changes, vectors, biot } = this;
    const { bulkModulus, referencePressure } = this.fluid;
    const isCracked = this.openings.some((opening) => opening > 0);
    if (isCracked) {
      lattice.writeStrains(v, vectors);
      for (let contact = 0; contact < changes.length; contact++)
        changes[contact] = lattice.openingChange(contact, vectors, softening);
      this.conduits.addOutflowChange(this.openings, changes, pressures, out);
    }
    for (let element = 0; storageRate > 0 && element < biot.length; element++) {
      const cracks = isCracked ? this.crackVolume(element, changes) : 0;
      const filling = 1 - biot[element] + (pressures[element] - referencePressure) / bulkModulus;
      out[element] += storageRate * (biot[element] * this.volumeChange(element, v) + cracks * filling);
    }
  }
}
