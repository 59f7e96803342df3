import type { PorousBody } from '../../../drivers/flow/porous-body';
import type { BlockMatrix } from '../../../linear/block-matrix';
import { addScaled } from '../../../math/vectors';
import type { Field } from '../../../mesh/field';
import type { Mesh } from '../../../mesh/mesh';
import type { Network } from '../../../mesh/meshers/network/network';
import { cellFields } from '../../../model/cell-fields';
import type { Fluid } from '../../../schema/sections/fluid';
import { ContactDamage } from '../material/law';
import { checkContactLengths, type Materials } from '../setup';
import { ContactLattice } from './contact-lattice';
import { LatticeHistory } from './lattice-history';
import { contactValues, fluidFields, fluxesOf } from './network-fields';
import { ParticlePores } from './particle-pores';

/** Each contact has the material of the largest tetrahedron around it. */
function lawsOfContacts({ edgeContacts, edgeFractions, contactEnds }: Network, { of }: Materials): Int32Array {
  const laws = new Int32Array(contactEnds.length / 2);
  const largest = new Float64Array(contactEnds.length / 2);
  edgeContacts.forEach((contact, item) => {
    if (edgeFractions[item] >= largest[contact]) {
      largest[contact] = edgeFractions[item];
      laws[contact] = of[Math.floor(item / 6)];
    }
  });
  return laws;
}

/** The full discrete model: every particle and conduit of the specimen. */
export class ParticleBody extends LatticeHistory implements PorousBody {
  readonly matrix: BlockMatrix;
  readonly pores: ParticlePores;
  readonly reach: PorousBody['reach'];
  readonly isLinear: boolean;
  readonly capabilities = {};
  readonly isCoupled: boolean;
  /** `assembled` has the integrities that the matrix holds. */
  readonly state: Record<'contacts' | 'assembled', Float64Array>;
  readonly lattice: ContactLattice;
  private readonly u: Float64Array;
  private readonly vectors: Float64Array;
  /** The contacts whose tangent differs from the matrix. */
  private changed: Int32Array = new Int32Array(0);

  /** With `isDiagonal` the matrix leaves out what joins the particles, which suits a body with few unknowns left. */
  constructor(
    readonly mesh: Mesh,
    network: Network,
    materials: Materials,
    private readonly fluid: Fluid,
    private readonly isDiagonal: boolean,
  ) {
    super();
    const lawOf = lawsOfContacts(network, materials);
    checkContactLengths(network, materials, lawOf);
    const lattice = (this.lattice = new ContactLattice(
      network,
      materials.list.map((material) => new ContactDamage(material)),
      lawOf,
    ));
    this.isLinear = materials.list.every(({ cracking }) => !cracking);
    this.isCoupled = materials.list.some(({ biotCoefficient }) => biotCoefficient > 0);
    this.matrix = lattice.createMatrix(isDiagonal);
    this.pores = new ParticlePores(mesh, lattice, materials, fluid);
    this.reach = this.pores.reach;
    this.state = { contacts: lattice.committed, assembled: new Float64Array(lattice.count) };
    this.u = new Float64Array(this.matrix.size);
    this.vectors = new Float64Array(3 * lattice.count);
    this.assemble();
  }

  restore(): void {
    this.revert();
    this.lattice.assemble(this.matrix, this.state.assembled);
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const { lattice, vectors } = this;
    this.u.set(u);
    lattice.writeStrains(u, lattice.strains);
    lattice.updateDamage();
    lattice.writeTractions(lattice.strains, vectors);
    lattice.addForces(vectors, force.fill(0));
  }

  assemble(): void {
    const { assembled } = this.state;
    for (let contact = 0; contact < assembled.length; contact++)
      assembled[contact] = 1 - this.lattice.damageOf(contact);
    this.lattice.assemble(this.matrix, assembled);
  }

  linearise(touchedNodes: Uint8Array): void {
    const { lattice } = this;
    const { contactEnds } = lattice.network;
    lattice.linearise();
    this.changed = lattice.all.filter(
      (contact) =>
        this.isDiagonal ||
        lattice.isLoading(contact) ||
        this.state.assembled[contact] !== 1 - lattice.damageOf(contact),
    );
    for (const contact of this.changed)
      touchedNodes[contactEnds[2 * contact]] = touchedNodes[contactEnds[2 * contact + 1]] = 1;
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { lattice, vectors, changed } = this;
    lattice.writeStrains(v, vectors, changed);
    lattice.writeTractions(vectors, vectors, softening, changed, this.isDiagonal ? undefined : this.state.assembled);
    lattice.addForces(vectors, out, changed);
    if (!this.isDiagonal) return;
    const product = vectors.subarray(0, v.length);
    this.matrix.multiply(v, product);
    addScaled(out, -1, product);
  }

  updatePores(): void {
    this.pores.update(this.u);
  }

  addPoreForces(pressures: Float64Array, force: Float64Array): void {
    this.pores.addForces(pressures, force);
  }

  addFlowChange(
    v: Float64Array,
    pressures: Float64Array,
    storageRate: number,
    softening: number,
    out: Float64Array,
  ): void {
    this.pores.addChange(v, pressures, storageRate, softening, out);
  }

  /** Lends `read` the committed state in place of the trial one. */
  private atCommitted<T>(u: Float64Array, read: () => T): T {
    const { lattice } = this;
    const trial = lattice.trial;
    const strains = lattice.strains.slice();
    lattice.trial = lattice.committed;
    lattice.writeStrains(u, lattice.strains);
    const result = read();
    lattice.trial = trial;
    lattice.strains.set(strains);
    return result;
  }

  fields(u: Float64Array): Field[] {
    return cellFields(
      this.mesh,
      u,
      (node, axis) => u[6 * node + 3 + axis],
      this.atCommitted(u, () => contactValues(this.lattice)),
    );
  }

  flowFields(u: Float64Array, pressures: Float64Array): Field[] {
    this.atCommitted(u, () => this.pores.update(u));
    const fluxes = fluxesOf(this.pores.conduits, pressures, this.fluid.density);
    this.updatePores();
    return fluidFields('element', Float32Array.from(pressures.subarray(0, fluxes.length / 3)), fluxes);
  }
}
