import type { BlockMatrix } from '../../../linear/block-matrix';
import { norm } from '../../../math/vectors';
import type { Field } from '../../../mesh/field';
import { bareMesh, CellList, type Mesh } from '../../../mesh/mesh';
import type { Network } from '../../../mesh/meshers/network/network';
import type { System } from '../../../model/system';
import { BlockDiagonalFactor } from '../homogenised/block-diagonal-factor';
import { ContactLattice } from '../lattice/contact-lattice';
import { LatticeHistory } from '../lattice/lattice-history';
import type { ContactDamage } from '../material/law';

/**
 * The mechanical problem of a periodic cell (Eqs. 24b–26b): its unknowns are the fluctuations of the particles, and its
 * only load is `imposed`. A cell is some seven particles across, so Krylov iterations on the particles' own blocks
 * cost less than a factor would, and thousands of cells need no memory for one. They also leave the cell free to float.
 */
export class CellSystem extends LatticeHistory implements System {
  readonly mesh: Mesh = bareMesh(3, new Float64Array(0), new CellList().toCells());
  readonly matrix: BlockMatrix;
  readonly ownFactor: BlockDiagonalFactor;
  readonly isLinear = false;
  readonly state = {};
  readonly capabilities: System['capabilities'];
  readonly lattice: ContactLattice;
  /** The length that makes lengths of the rotations. */
  readonly turnLength: number;
  /** The macroscopic strain as each contact feels it. */
  readonly imposed: Float64Array;
  /** Of the trial state. */
  readonly tractions: Float64Array;
  private readonly changes: Float64Array;
  private readonly integrities: Float64Array;
  /** Each particle's fraction of the volume, if the mean rotation is constrained. */
  private readonly fractions?: Float64Array;
  private readonly levelled: Float64Array;
  private readonly product: Float64Array;
  private areSlopesCurrent = false;

  constructor(network: Network, law: ContactDamage, constrainsMeanRotation: boolean) {
    super();
    this.turnLength = Math.cbrt(network.volume / network.particles) / 2;
    this.lattice = new ContactLattice(network, [law], undefined, this.turnLength);
    const { count } = this.lattice;
    this.matrix = this.lattice.createMatrix(true);
    this.ownFactor = new BlockDiagonalFactor(this.matrix);
    this.capabilities = { ownFactor: this.ownFactor };
    [this.imposed, this.tractions, this.changes] = [0, 1, 2].map(() => new Float64Array(3 * count));
    [this.levelled, this.product] = [0, 1].map(() => new Float64Array(this.matrix.size));
    this.integrities = new Float64Array(count);
    if (constrainsMeanRotation) {
      const fractions = (this.fractions = new Float64Array(network.particles));
      network.contactEnds.forEach((particle, end) => {
        fractions[particle] += (this.lattice.lengthOf(end >> 1) * this.lattice.areaOf(end >> 1)) / (6 * network.volume);
      });
    }
    this.assemble();
  }

  /** Of the contacts, for some fluctuations alone. */
  writeStrains(u: Float64Array, out: Float64Array): void {
    const { fractions, levelled } = this;
    if (!fractions) return this.lattice.writeStrains(u, out);
    levelled.set(u);
    for (let axis = 3; axis < 6; axis++) {
      let mean = 0;
      for (let particle = 0; particle < fractions.length; particle++)
        mean += fractions[particle] * u[6 * particle + axis];
      for (let at = axis; at < u.length; at += 6) levelled[at] -= mean;
    }
    this.lattice.writeStrains(levelled, out);
  }

  writeForces(tractions: Float64Array, force: Float64Array): void {
    const { fractions } = this;
    this.lattice.addForces(tractions, force.fill(0));
    for (let axis = 3; fractions && axis < 6; axis++) {
      let moment = 0;
      for (let at = axis; at < force.length; at += 6) moment += force[at];
      for (let particle = 0; particle < fractions.length; particle++)
        force[6 * particle + axis] -= fractions[particle] * moment;
    }
  }

  /** Sets the lattice's strains, and leaves its damage. */
  setStrains(u: Float64Array): void {
    const { strains } = this.lattice;
    const { imposed } = this;
    this.writeStrains(u, strains);
    for (let at = 0; at < strains.length; at++) strains[at] += imposed[at];
    this.areSlopesCurrent = false;
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const { lattice, tractions } = this;
    this.setStrains(u);
    lattice.updateDamage();
    lattice.writeTractions(lattice.strains, tractions);
    this.writeForces(tractions, force);
  }

  /** The norm of the forces that these tractions put on the contacts. */
  sizeOf(tractions: Float64Array): number {
    const { lattice, changes } = this;
    for (let contact = 0; contact < lattice.count; contact++)
      for (let at = 3 * contact; at < 3 * contact + 3; at++) changes[at] = lattice.areaOf(contact) * tractions[at];
    return norm(changes);
  }

  assemble(): void {
    const { integrities, lattice } = this;
    for (let contact = 0; contact < lattice.count; contact++) integrities[contact] = 1 - lattice.damageOf(contact);
    lattice.assemble(this.matrix, integrities);
  }

  linearise(touchedNodes?: Uint8Array): void {
    if (!this.areSlopesCurrent) this.lattice.linearise();
    this.areSlopesCurrent = true;
    touchedNodes?.fill(1);
  }

  multiply(v: Float64Array, out: Float64Array, softening: number): void {
    this.writeStrains(v, this.changes);
    this.lattice.writeTractions(this.changes, this.changes, softening);
    this.writeForces(this.changes, out);
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { product } = this;
    this.multiply(v, product, softening);
    for (let i = 0; i < out.length; i++) out[i] += product[i];
    this.ownFactor.subtractProduct(v, out);
  }

  restore(): void {
    this.revert();
    this.assemble();
  }

  /** A cell is drawn by the body that it belongs to. */
  fields(): Field[] {
    return [];
  }
}
