import type { PorousBody } from '../../../drivers/flow/porous-body';
import type { Review } from '../../../fem/parts/part';
import { BlockMatrix } from '../../../linear/block-matrix';
import { addScaled, dot } from '../../../math/vectors';
import type { Field } from '../../../mesh/field';
import { nodeCount, type Mesh } from '../../../mesh/mesh';
import type { Fluid } from '../../../schema/sections/fluid';
import type { IntactCell } from '../cell/cell-design';
import { StrainOperator, type CellPoint } from '../cell/cell-points';
import type { CellPool } from '../cell/cell-pool';
import { CRACK_VOLUME, DISSIPATED, ELASTIC, STABLE_FRACTION } from '../cell/cell-record';
import { ElementPores } from './element-pores';
import { elementFlowFields, solidFields } from './homogenised-fields';

/** How often a step may be solved again, for cells that had not converged or for new permeabilities. */
const MOST_ROUNDS = 20;
const MOST_UNBALANCED_ROUNDS = 3;

/** Writes `moduli` times `strain`, for as many rows as `out` has. */
function multiply(moduli: Float64Array, strain: Float64Array, out: Float64Array): Float64Array {
  for (let row = 0, at = 0; row < out.length; row++) {
    let sum = 0;
    for (let k = 0; k < strain.length; k++) sum += moduli[at++] * strain[k];
    out[row] = sum;
  }
  return out;
}

/** Elements whose material is a periodic cell at each integration point (Eqs. 30 and 31). */
export class HomogenisedBody implements PorousBody {
  readonly matrix: BlockMatrix;
  readonly pores: ElementPores;
  readonly reach: PorousBody['reach'];
  readonly isLinear: boolean;
  readonly isCoupled: boolean;
  readonly capabilities: PorousBody['capabilities'];
  private readonly operator: StrainOperator;
  /** Of all points, end to end. */
  private readonly strains: Float64Array;
  private readonly lastStrains: Float64Array;
  private readonly strain: Float64Array;
  private readonly stress: Float64Array;
  private readonly secantStress: Float64Array;
  private readonly product: Float64Array;
  private readonly rounds = { all: 0, unbalanced: 0 };

  constructor(
    readonly mesh: Mesh,
    readonly points: CellPoint[],
    readonly cells: CellPool,
    private readonly materialOf: Int32Array,
    fluid: Fluid,
  ) {
    const { strainSize, stressSize } = cells.kinematics;
    this.operator = new StrainOperator(strainSize === 9 ? 6 : 3, stressSize);
    this.matrix = BlockMatrix.coupling(this.operator.block, nodeCount(mesh), [mesh.elements]);
    this.pores = new ElementPores(mesh, points, fluid);
    this.reach = this.pores.reach;
    this.isLinear = cells.intact.every(({ material }) => !material.cracking);
    this.isCoupled = cells.intact.some(({ material }) => material.biotCoefficient > 0);
    this.capabilities = { growth: this, extras: { names: ['cells.cracked'], read: () => [cells.crackedCount] } };
    [this.strains, this.lastStrains] = [0, 1].map(() => new Float64Array(strainSize * points.length));
    [this.strain, this.secantStress] = [0, 1].map(() => new Float64Array(strainSize));
    this.stress = new Float64Array(stressSize);
    this.product = new Float64Array(this.matrix.size);
    this.assemble();
  }

  get state(): PorousBody['state'] {
    return { strains: this.lastStrains, matrix: this.matrix.values, cells: this.cells.records };
  }

  fitTo({ cells }: Record<string, Float64Array>): void {
    this.cells.fitTo(cells);
  }

  restore(): void {
    this.revert();
  }

  intactAt(point: number): IntactCell {
    return this.cells.intact[this.materialOf[point]];
  }

  private strainAt(point: number, all = this.strains): Float64Array {
    return all.subarray(this.strain.length * point, this.strain.length * (point + 1));
  }

  /** Of the solid, in the cell's axes. The array is valid until the next call. */
  committedStressAt(point: number): Float64Array {
    return (
      this.cells.committedOf(point)?.stress ??
      multiply(this.intactAt(point).stiffness, this.strainAt(point, this.lastStrains), this.stress)
    );
  }

  evaluate(u: Float64Array, force: Float64Array): void {
    const { points, operator, cells } = this;
    const strainsAt = (point: number): [Float64Array, Float64Array] => [
      this.strainAt(point),
      this.strainAt(point, this.lastStrains),
    ];
    points.forEach((own, point) => {
      operator.load(own);
      operator.writeStrains(u, this.strainAt(point));
    });
    // The line search then draws back, or the step is halved.
    if (points.some((_, point) => cells.isAstray(point, ...strainsAt(point)))) return void force.fill(NaN);
    points.forEach((_, point) => cells.aim(point, ...strainsAt(point)));
    cells.balance();
    force.fill(0);
    points.forEach((own, point) => {
      const stress =
        cells.trialOf(point)?.stress ?? multiply(this.intactAt(point).stiffness, this.strainAt(point), this.stress);
      operator.load(own);
      operator.addForces(stress, own.volume, force);
    });
  }

  assemble(): void {
    const { points, operator, matrix, cells } = this;
    const dense = new Float64Array(48 * 48);
    matrix.values.fill(0);
    points.forEach((own, point) => {
      const secant = cells.trialOf(point)?.secant;
      operator.load(own);
      // A cell that has never been linearised has no secant yet.
      operator.addStiffness(
        secant?.[0] ? secant : this.intactAt(point).stiffness,
        this.strain.length,
        own.volume,
        dense,
      );
      if (points[point + 1]?.element === own.element) return;
      matrix.addClique(own.nodes, 0, own.nodes.length, dense);
      dense.fill(0);
    });
  }

  private get isMatrixExact(): boolean {
    return this.isLinear && this.operator.block === 3;
  }

  linearise(touchedNodes: Uint8Array): void {
    this.cells.linearise();
    if (!this.isMatrixExact) touchedNodes.fill(1, 0, nodeCount(this.mesh));
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { operator, strain, stress, secantStress, product } = this;
    if (this.isMatrixExact) return;
    this.points.forEach((own, point) => {
      const record = this.cells.trialOf(point);
      operator.load(own);
      operator.writeStrains(v, strain);
      multiply(record?.tangent ?? this.intactAt(point).stiffness, strain, stress);
      if (record && softening < 1)
        multiply(record.secant, strain, secantStress).forEach(
          (value, k) => (stress[k] = value + softening * record.facts[STABLE_FRACTION] * (stress[k] - value)),
        );
      operator.addForces(stress, own.volume, out);
    });
    this.matrix.multiply(v, product);
    addScaled(out, -1, product);
  }

  /** The cells' permeabilities follow once the solid is in equilibrium, and the step is repeated until they fit it. */
  review(): Review {
    const { cells, rounds } = this;
    if (++rounds.all > MOST_ROUNDS) return 'refuse';
    if (!cells.isBalanced) return ++rounds.unbalanced > MOST_UNBALANCED_ROUNDS ? 'refuse' : 'repeat';
    return cells.conduct() ? 'repeat' : 'accept';
  }

  updatePores(): void {
    this.pores.update((point) => {
      const record = this.cells.trialOf(point);
      const strain = this.strainAt(point);
      return {
        material: this.intactAt(point).material,
        swelling: strain[0] + strain[1] + strain[2],
        cracks: record?.facts[CRACK_VOLUME] ?? 0,
        permeability: record?.permeability,
      };
    });
  }

  addPoreForces(pressures: Float64Array, force: Float64Array): void {
    this.points.forEach((own, point) => {
      let pressure = 0;
      for (let a = 0; a < own.nodes.length; a++) pressure += own.values[a] * pressures[own.nodes[a]];
      this.operator.load(own);
      this.operator.addForces(this.intactAt(point).coupling, -own.volume * pressure, force);
    });
  }

  addFlowChange(
    v: Float64Array,
    pressures: Float64Array,
    storageRate: number,
    softening: number,
    out: Float64Array,
  ): void {
    const { operator, strain } = this;
    if (storageRate === 0) return;
    this.points.forEach((own, point) => {
      operator.load(own);
      operator.writeStrains(v, strain);
      const { crackSlopes: slopes, facts } = this.cells.trialOf(point) ?? {};
      const fraction = softening < 1 && facts ? softening * facts[STABLE_FRACTION] : 1;
      let cracks = 0;
      for (let k = 0; slopes && k < strain.length; k++)
        cracks += strain[k] * (slopes[2 * k] + fraction * (slopes[2 * k + 1] - slopes[2 * k]));
      const change = { material: this.intactAt(point).material, swelling: strain[0] + strain[1] + strain[2], cracks };
      this.pores.addChange(point, change, pressures, storageRate, out);
    });
  }

  isLoading(): boolean {
    return this.integrateDissipation() > 0;
  }

  integrateDissipation(): number {
    return this.points.reduce(
      (sum, { volume }, point) => sum + volume * (this.cells.trialOf(point)?.facts[DISSIPATED] ?? 0),
      0,
    );
  }

  elasticEnergy(): number {
    return this.points.reduce((sum, { volume }, point) => {
      const strain = this.strainAt(point);
      const own = this.cells.trialOf(point)?.facts[ELASTIC];
      return sum + volume * (own ?? dot(strain, multiply(this.intactAt(point).stiffness, strain, this.stress)) / 2);
    }, 0);
  }

  commit(): void {
    this.lastStrains.set(this.strains);
    this.cells.commit();
    Object.assign(this.rounds, { all: 0, unbalanced: 0 });
  }

  revert(): void {
    this.strains.set(this.lastStrains);
    this.cells.revert();
    Object.assign(this.rounds, { all: 0, unbalanced: 0 });
  }

  fields(u: Float64Array): Field[] {
    return solidFields(this, u);
  }

  flowFields(_: Float64Array, pressures: Float64Array): Field[] {
    return elementFlowFields(this, pressures);
  }
}
