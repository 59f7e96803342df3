import type { ContactLattice } from './contact-lattice';

/** The part of a system that its contacts' history decides, alike in a periodic cell and in the full model. */
export abstract class LatticeHistory {
  abstract readonly lattice: ContactLattice;

  isLoading(): boolean {
    return this.lattice.all.some((contact) => this.lattice.isLoading(contact));
  }

  integrateDissipation(): number {
    return this.lattice.energies().dissipated;
  }

  elasticEnergy(): number {
    return this.lattice.energies().elastic;
  }

  commit(): void {
    this.lattice.committed.set(this.lattice.trial);
  }

  revert(): void {
    this.lattice.trial.set(this.lattice.committed);
  }
}
