import { Equilibrium } from '../../../drivers/newton/equilibrium';
import { TangentSolver } from '../../../drivers/newton/tangent-solver';
import { portableBackend } from '../../../linear/backend';
import { diagonalise } from '../../../math/dense';
import { Stopwatch } from '../../../math/stopwatch';
import { addScaled, dot, norm } from '../../../math/vectors';
import type { Loading } from '../../../model/loading/loading';
import type { Accuracy } from '../../../schema/specimen';
import { condense, createCellSystem, type CellKinematics, type IntactCell } from './cell-design';
import { CellFlow } from './cell-flow';
import {
  CRACK_VOLUME,
  DISSIPATED,
  ELASTIC,
  IS_BALANCED,
  IS_CONDUCTING,
  IS_LINEARISED,
  IS_NEW,
  MOST_DAMAGE,
  STABLE_FRACTION,
  WIDEST,
  type CellRecord,
} from './cell-record';
import type { CellSystem } from './cell-system';

/** `Equilibrium` measures against a twentieth of the force that it is given. A cell must do better than the body. */
const REFERENCE_FACTOR = 20 * 0.3;
/** Once it has cracked through, a cell is measured against this fraction of its strength. */
const LEAST_STRESS = 0.05;
/** A cell that snaps creeps to its new state in secant iterations, and no shorter step would help it. */
const MOST_ITERATIONS = 200;
/** The modes may leave this fraction of their load, and the tangent then about its square. */
const MODE_TOLERANCE = 0.03;

export function distance(a: Float64Array, b: Float64Array): number {
  return norm(a.map((value, k) => value - b[k]));
}

function stableFraction({ secant, tangent, strain: { length: size } }: CellRecord): number {
  for (let fraction = 1; fraction > 0.01; fraction *= 0.7) {
    const blend = secant.map((value, at) => {
      const mirrored = size * (at % size) + Math.floor(at / size);
      return value + fraction * ((tangent[at] + tangent[mirrored]) / 2 - value);
    });
    diagonalise(blend, size, new Float64Array(size * size));
    if (blend.every((value, at) => at % (size + 1) !== 0 || value > 0)) return fraction;
  }
  return 0;
}

/** Solves any number of cells of one material, one at a time. It keeps nothing of one for the next. */
export class CellSolver {
  private readonly system: CellSystem;
  private readonly solver: TangentSolver;
  private readonly equilibrium: Equilibrium;
  private readonly loading: Loading;
  private readonly leastForce: number;
  private readonly contactStrains: Float64Array[];
  private readonly work: Float64Array;
  private readonly step: Float64Array;
  private readonly openings: Float64Array;
  private flow?: CellFlow;

  constructor(
    private readonly kinematics: CellKinematics,
    private readonly intact: IntactCell,
    accuracy: Accuracy,
  ) {
    const system = (this.system = createCellSystem(kinematics, intact.material));
    const { size } = system.matrix;
    const stopwatch = new Stopwatch();
    this.solver = new TangentSolver(system, portableBackend, stopwatch);
    this.equilibrium = new Equilibrium(
      system,
      this.solver,
      { ...accuracy, maxIterations: MOST_ITERATIONS, displacementTolerance: undefined },
      stopwatch,
    );
    this.loading = { fixed: new Uint8Array(size), base: new Float64Array(size), rate: new Float64Array(size) };
    this.solver.start(this.loading);
    this.contactStrains = intact.contactStrains.map((strains) => strains.slice());
    this.work = new Float64Array(system.tractions.length);
    this.step = new Float64Array(size);
    this.openings = new Float64Array(system.lattice.count);
    this.leastForce = system.sizeOf(this.work.fill((LEAST_STRESS * system.lattice.laws[0].strength) / Math.sqrt(3)));
  }

  /** Whether an intact cell stays so under a strain. It is exact: the unit solutions are superposed on each contact. */
  staysIntact(strain: Float64Array): boolean {
    const { lattice } = this.system;
    const [law] = lattice.laws;
    const strains = this.work.fill(0);
    this.intact.contactStrains.forEach((unit, k) => addScaled(strains, strain[k], unit));
    for (let contact = 0; contact < lattice.count; contact++) {
      const normal = lattice.normalPart(strains, contact);
      const shear = lattice.shearPart(strains, contact, normal);
      if (law.demand(normal, shear, 0, 0, lattice.lengthOf(contact)) > 0) return false;
    }
    return true;
  }

  private modeOf({ modes, fluctuation: { length } }: CellRecord, k: number): Float64Array {
    return modes.subarray(k * length, (k + 1) * length);
  }

  private impose(strain: Float64Array): void {
    const { imposed } = this.system;
    imposed.fill(0);
    this.kinematics.projections.forEach((projection, k) => addScaled(imposed, strain[k], projection));
  }

  /** Puts the system into a record's state. */
  private load(committed: CellRecord, record: CellRecord): void {
    const { system } = this;
    [system.lattice.committed, system.lattice.trial] = [committed.history, record.history];
    this.impose(record.strain);
    system.setStrains(record.fluctuation);
  }

  /** Fills in a record that has only its strain, under which it was still intact. */
  private start(record: CellRecord): void {
    this.intact.modes.forEach((mode, k) => {
      this.modeOf(record, k).set(mode);
      addScaled(record.fluctuation, record.strain[k], mode);
    });
    this.load(record, record);
    this.system.lattice.updateDamage();
    record.facts[IS_NEW] = 0;
  }

  /** Brings the trial record to its target. */
  balance(committed: CellRecord, trial: CellRecord): void {
    const { system, equilibrium } = this;
    const { lattice } = system;
    const { target, facts } = trial;
    if (committed.facts[IS_NEW]) {
      committed.target.set(target);
      this.start(committed);
      trial.whole.set(committed.whole);
    }
    // An iterate far from this one may have cracked where the cell will not, and is no place to start from.
    const origin = distance(target, trial.strain) < 0.5 * distance(target, committed.strain) ? trial : committed;
    equilibrium.u.set(origin.fluctuation);
    target.forEach((value, k) => addScaled(equilibrium.u, value - origin.strain[k], this.modeOf(origin, k)));
    trial.strain.set(target);
    [lattice.committed, lattice.trial] = [committed.history, trial.history];
    this.impose(target);
    system.evaluate(equilibrium.u, equilibrium.force);
    facts[IS_BALANCED] = Number(this.kinematics.isVoigt || this.findEquilibrium());
    trial.fluctuation.set(equilibrium.u);

    this.kinematics.averages.forEach((average, k) => (trial.stress[k] = dot(average, system.tractions)));
    const { volume } = lattice.network;
    facts[CRACK_VOLUME] = facts[WIDEST] = facts[MOST_DAMAGE] = facts[IS_LINEARISED] = facts[IS_CONDUCTING] = 0;
    for (let contact = 0; contact < lattice.count; contact++) {
      const opening = lattice.openingOf(contact);
      facts[CRACK_VOLUME] += (lattice.areaOf(contact) * opening) / volume;
      facts[WIDEST] = Math.max(facts[WIDEST], opening);
      facts[MOST_DAMAGE] = Math.max(facts[MOST_DAMAGE], lattice.damageOf(contact));
    }
    const { elastic, dissipated } = lattice.energies();
    facts[ELASTIC] = elastic / volume;
    facts[DISSIPATED] = dissipated / volume;
  }

  private findEquilibrium(): boolean {
    const reference = Math.max(this.leastForce, this.system.sizeOf(this.system.tractions));
    // The blocks are another cell's, and are renewed if an iteration turns out to be needed.
    this.solver.age.excess = Infinity;
    const iterations = this.equilibrium.find(this.loading, REFERENCE_FACTOR * reference);
    for (let next = iterations.next(); ; next = iterations.next()) if (next.done) return next.value.isConverged;
  }

  /** Improves the modes for the trial state's tangent, and condenses the cell with them. */
  linearise(committed: CellRecord, trial: CellRecord): void {
    const { system, solver, kinematics, contactStrains, work, step } = this;
    const { lattice } = system;
    const { residual } = this.equilibrium;
    this.load(committed, trial);
    system.linearise();
    let hasBlocks = false;
    kinematics.projections.forEach((projection, k) => {
      const mode = this.modeOf(trial, k);
      const strains = contactStrains[k];
      for (let pass = 0; ; pass++) {
        system.writeStrains(mode, strains);
        addScaled(strains, 1, projection);
        if (kinematics.isVoigt || pass === 1) break;
        lattice.writeTractions(strains, work, 1);
        system.writeForces(work, residual);
        const tolerance = MODE_TOLERANCE * system.sizeOf(work);
        if (norm(residual) <= tolerance || !(hasBlocks ||= solver.renew())) break;
        solver.solve(residual, step, { tolerance, softening: 1, violation: 0 });
        addScaled(mode, -1, step);
      }
      const { volume } = lattice.network;
      for (const softening of [0, 1]) {
        let slope = 0;
        for (let contact = 0; contact < lattice.count; contact++)
          slope += lattice.areaOf(contact) * lattice.openingChange(contact, strains, softening);
        trial.crackSlopes[2 * k + softening] = slope / volume;
      }
    });
    condense(kinematics, system, contactStrains, 1, work, trial.tangent);
    condense(kinematics, system, contactStrains, 0, work, trial.secant);
    trial.facts[STABLE_FRACTION] = stableFraction(trial);
    trial.facts[IS_LINEARISED] = 1;
  }

  /** Of each contact. The array is this solver's own. */
  openingsOf(record: CellRecord): Float64Array {
    const { openings } = this;
    this.load(record, record);
    for (let contact = 0; contact < openings.length; contact++)
      openings[contact] = this.system.lattice.openingOf(contact);
    return openings;
  }

  /** Brings the permeability up to the record's cracks. */
  conduct(trial: CellRecord): void {
    this.flow ??= new CellFlow(this.kinematics.network, this.intact.material);
    trial.facts[IS_CONDUCTING] = Number(this.flow.solve(this.openingsOf(trial), trial.permeability));
  }
}
