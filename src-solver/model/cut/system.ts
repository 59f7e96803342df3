import { crackFields } from '../../fem/cracks/crack-fields';
import { CrackZone } from '../../fem/cracks/crack-zone';
import type { Formulation } from '../../fem/cracks/formulation';
import { lockedEnergy } from '../../fem/cracks/locking';
import type { ThermalStrain } from '../../fem/cracks/thermal-strain';
import { averageOverElement } from '../../fem/elements/element-kernels';
import { variablesOf } from '../../fem/parts/law-variables';
import type { Verdict } from '../../fem/parts/nonlinear-part';
import type { PlasticZone } from '../../fem/parts/plastic-zone';
import { BlockMatrix } from '../../linear/block-matrix';
import type { CrackLaw, LawVariable } from '../../materials/traction/law';
import { addScaled, dot } from '../../math/vectors';
import type { Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import { brief } from '../../schema/errors';
import type { MethodContext } from '../context';
import { computeFields } from '../continuum/fields';
import { massOf } from '../continuum/plastic-parts';
import { PartedSystem } from '../parted-system';
import type { ProjectCore } from '../project-core';
import type { System } from '../system';
import type { Body } from './body';
import { CrackColumns } from './history-columns';
import { warningOnce } from './warn-once';

/** The fraction of the dissipated energy that may come back without a warning. */
const LARGEST_GAIN = 0.1;
/** The fraction of the load that locked elements may carry without a warning, unless their energy is next to nothing beside the dissipated. */
const [LARGEST_LOCKED, NEGLIGIBLE] = [0.1, 0.02];

interface Extensions {
  plastic?: PlasticZone;
  /** It comes during one stage, counted from 0. */
  heat?: { strain: ThermalStrain; stage: number };
  /** The elements whose rate of work is recorded. */
  isWatched?: Uint8Array;
  /** Laws that belong to no material, such as those of bonds. */
  otherLaws?: CrackLaw[];
}

export function elasticMatrix({ bulk }: Body): BlockMatrix {
  const { mesh, nodes, nodeStart, count } = bulk.geometry;
  const matrix = BlockMatrix.coupling(mesh.dimension, nodeCount(mesh), [mesh.elements]);
  let stiffness = bulk.stiffnessOf(0);
  for (let element = 0; element < count; element++) {
    if (!bulk.isRepeat(element)) stiffness = bulk.stiffnessOf(element);
    matrix.addClique(nodes, nodeStart[element], nodeStart[element + 1] - nodeStart[element], stiffness);
  }
  return matrix;
}

/** An elastic or plastic body whose elements are cut by cracks. Its unknowns never change. */
export class EmbeddedSystem extends PartedSystem implements System {
  readonly zone: CrackZone;
  readonly unloadsPlastically: boolean;
  readonly extras: CrackColumns;
  private readonly variables: LawVariable[];
  /** The stages done plus the fraction of this one: committed, then on trial. */
  private readonly progress = new Float64Array(1);
  private trialProgress = 0;
  /** The energy dissipated so far, and its largest value. */
  private readonly dissipated = new Float64Array(2);
  private readonly warnOnce: MethodContext['warn'];
  /** The trial displacements times their forces. */
  private work = 0;
  /** The thermal forces and energy of the committed state. */
  private readonly earlierHeat: { forces: Float64Array; energy: number };

  constructor(
    private readonly project: ProjectCore,
    private readonly body: Body,
    private readonly formulation: Formulation,
    { backend, warn }: Pick<MethodContext, 'backend' | 'warn'>,
    private readonly extensions: Extensions = {},
  ) {
    const { plastic, heat, otherLaws = [] } = extensions;
    const laws = [...body.palette.flatMap(({ cracking }) => cracking?.law ?? []), ...otherLaws];
    const zone = new CrackZone(body.bulk, formulation, Math.max(0, ...laws.map(({ historySize }) => historySize)));
    super(body.bulk.geometry.mesh, elasticMatrix(body), plastic ? [plastic, zone] : [zone], backend);
    this.zone = zone;
    this.warnOnce = warningOnce(warn);
    body.bulk.initialStress = heat?.strain ?? plastic;
    zone.conservesEnergy = project.stages.some(({ type }) => type === 'dynamic');
    zone.onCut = (element) => plastic?.freeze(element);
    this.unloadsPlastically = plastic !== undefined || laws.some(({ isPlastic }) => isPlastic);
    this.variables = variablesOf(laws);
    this.extras = new CrackColumns(project, zone, this.variables, extensions.isWatched);
    this.earlierHeat = { forces: new Float64Array(heat ? this.matrix.size : 0), energy: 0 };
    Object.assign(this.state, { progress: this.progress, dissipated: this.dissipated, columns: this.extras.state });
  }

  mass(): BlockMatrix {
    return massOf(this.project, this.body.bulk.geometry, this.body.codes, this.matrix);
  }

  moveTo(progress: number): void {
    const { heat } = this.extensions;
    this.trialProgress = progress;
    heat?.strain.moveTo(Math.max(0, Math.min(1, progress - heat.stage)));
  }

  private keepHeat(): void {
    const strain = this.extensions.heat?.strain;
    if (!strain) return;
    this.earlierHeat.forces.set(strain.forces);
    this.earlierHeat.energy = strain.energy;
  }

  override evaluate(u: Float64Array, force: Float64Array): void {
    super.evaluate(u, force);
    if (this.extensions.heat) addScaled(force, 1, this.extensions.heat.strain.forces);
    this.work = dot(u, force);
  }

  /** The trapezoidal rule, which is exact for an energy that is quadratic in displacement and temperature. */
  trialWork(): number {
    const { zone, earlierHeat } = this;
    const strain = this.extensions.heat?.strain;
    if (!strain) return 0;
    const change = strain.forces.map((force, unknown) => force - earlierHeat.forces[unknown]);
    return (
      (dot(change, zone.u) + dot(change, zone.state.u)) / 2 + strain.energy - earlierHeat.energy + zone.trialWork()
    );
  }

  override elasticEnergy(work: number): number {
    const strain = this.extensions.heat?.strain;
    return super.elasticEnergy(work) + (strain ? dot(strain.forces, this.zone.u) / 2 + strain.energy : 0);
  }

  review(): Verdict {
    return this.zone.review();
  }

  hasPendingCrack(): boolean {
    return this.zone.hasPendingCrack();
  }

  /** The energy tells when, since under some controls a stage has no share that is done. */
  private warnOfStep(problem: string, remedy: string): void {
    const when = `once energy.dissipated has reached ${brief(this.dissipated[1], 3)}`;
    this.warnOnce({ path: ['method'], problem: `${when}, ${problem}`, remedy });
  }

  /** The energy balance cannot show this, since it counts what the unsymmetric elements lose or gain as dissipated. */
  private warnOfGain(): void {
    const { dissipated } = this;
    dissipated[1] = Math.max(dissipated[1], (dissipated[0] += this.integrateDissipation()));
    if (dissipated[1] > 0 && dissipated[1] - dissipated[0] > LARGEST_GAIN * dissipated[1])
      this.warnOfStep(
        'the cut elements are creating energy, so later results cannot be trusted',
        'Stop there, or use a more regular mesh or augmented-fem',
      );
  }

  /** Vibration, heat and plastic flow bend an element too, so with those there is no telling. */
  private warnOfLocking(): void {
    const { zone, formulation, dissipated } = this;
    if (!formulation.hasConstantJumps || zone.conservesEnergy || zone.bulk.initialStress) return;
    if (lockedEnergy(zone) > Math.max((LARGEST_LOCKED * this.work) / 2, NEGLIGIBLE * dissipated[1]))
      this.warnOfStep(
        `over ${100 * LARGEST_LOCKED}% of the load is held by elements that a constant jump cannot free, so the loads there and later are too high`,
        `Use smaller elements along the crack, or ${zone.bulk.geometry.dimension === 2 ? 'augmented-fem or xfem' : 'shifted-fracture'}`,
      );
  }

  override commit(): void {
    this.warnOfGain();
    this.warnOfLocking();
    super.commit();
    const stage = this.project.stages[Math.ceil(this.trialProgress) - 1];
    if (stage?.type === 'dynamic') this.extras.advance(stage.duration * (this.trialProgress - this.progress[0]));
    this.progress[0] = this.trialProgress;
    this.keepHeat();
  }

  override revert(): void {
    super.revert();
    this.moveTo(this.progress[0]);
  }

  override restore(): void {
    this.zone.restore();
    super.restore();
    this.keepHeat();
  }

  fields(u: Float64Array): Field[] {
    const { zone, project } = this;
    const { plastic, heat } = this.extensions;
    const { geometry, elasticities } = this.body.bulk;
    const fields = computeFields(geometry, elasticities, [], undefined, u);
    plastic?.amendFields(fields);
    const stress = (fields.find(({ name }) => name === 'stress') as Field).values;
    const [change, atPoints] = [new Float64Array(6), new Float64Array(12)];
    // A run that is stopped within a step saves the step before.
    heat?.strain.moveTo(Math.max(0, Math.min(1, this.progress[0] - heat.stage)));
    for (const element of heat ? elasticities.keys() : zone.cutElements.map((cut) => cut.element)) {
      change.fill(0);
      if (heat) {
        heat.strain.addTo(element, atPoints.fill(0));
        averageOverElement(geometry, element, atPoints, 0, 3, change);
      }
      zone.addRelief(element, change, 'committed');
      if (geometry.dimension === 2) {
        const across =
          project.space.type === 'plane-strain' ? elasticities[element].poissonRatio * (change[0] + change[1]) : 0;
        change[5] = change[2];
        change[2] = across + (heat?.strain.thicknessStress(element) ?? 0);
      }
      for (let i = 0; i < 6; i++) stress[6 * element + i] += change[i];
    }
    this.moveTo(this.trialProgress);
    return [...fields, ...crackFields(zone, this.formulation.mostCuts, this.variables)];
  }
}
