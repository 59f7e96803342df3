import type { Field } from '../../../mesh/field';
import type { MethodContext } from '../../../model/context';
import { computeFields } from '../../../model/continuum/fields';
import type { Body } from '../../../model/cut/body';
import { elasticMatrix } from '../../../model/cut/system';
import { warningOnce } from '../../../model/cut/warn-once';
import { PartedSystem } from '../../../model/parted-system';
import type { System } from '../../../model/system';
import { briefPoint } from '../../../schema/errors';
import { chordFields } from '../enriched/chord-fields';
import type { Network } from '../enriched/network';
import { addElasticStrain } from '../fields';
import type { SlipZone } from './zone';

/** Tension on a crack is worth a warning beyond this fraction of the largest stress in the body. */
const NOTABLE_TENSION = 0.02;
/** Stresses under this fraction of Young's modulus are what the iteration has left. */
const NO_STRESS = 1e-8;

/** An elastic body whose drawn cracks slide within its elements. Its unknowns are those of the mesh. */
export class SlipSystem extends PartedSystem implements System {
  readonly forcing = 0;
  readonly unloadsPlastically = true;
  private readonly warnOnce: MethodContext['warn'];
  private readonly u: Float64Array;

  /** The cuts of `network` are those of the zone's elements, in their order. */
  constructor(
    private readonly body: Body,
    private readonly zone: SlipZone,
    private readonly network: Network,
    { backend, warn }: Pick<MethodContext, 'backend' | 'warn'>,
  ) {
    super(network.mesh, elasticMatrix(body), [zone], backend);
    this.warnOnce = warningOnce(warn);
    this.u = new Float64Array(this.matrix.size);
  }

  hasOutgrownMatrix(): boolean {
    return this.zone.hasOutgrownMatrix();
  }

  override evaluate(u: Float64Array, force: Float64Array): void {
    super.evaluate(u, force);
    this.u.set(u);
  }

  private warnOfElement(index: number, problem: string, remedy: string): void {
    if (index < 0) return;
    const { crack, from } = this.network.cuts[index];
    this.warnOnce({ path: ['method', 'cracks', crack], problem: `at ${briefPoint(from)} ${problem}`, remedy });
  }

  private largestStress(): number {
    const stress = new Float64Array(3);
    return this.body.materials.reduce((most, _, element) => {
      if (this.network.at(element)) return most;
      this.body.bulk.writeMeanStress(element, this.u, stress);
      return Math.max(most, Math.hypot(stress[0], stress[1], stress[2]));
    }, 0);
  }

  override commit(): void {
    const { trial, elements } = this.zone;
    const tensions = trial.map(({ traction: [normal] }, index) =>
      normal > NO_STRESS * elements[index].elasticity.youngsModulus ? normal : 0,
    );
    const largest = Math.max(...tensions);
    if (largest > 0 && largest > NOTABLE_TENSION * this.largestStress())
      this.warnOfElement(
        tensions.indexOf(largest),
        'the crack carries tension, since this method cannot open it',
        'Use xfem',
      );
    this.warnOfElement(
      trial.findIndex(({ isPoorlyTraced }) => isPoorlyTraced),
      'the cut is too skew for a unique slip, so that element and any others like it take the symmetric form, which is less accurate',
      'Use triangles with a side along the crack, or xfem',
    );
    super.commit();
  }

  fields(u: Float64Array): Field[] {
    const { zone, body, network } = this;
    const fields = computeFields(body.bulk.geometry, body.bulk.elasticities, [], undefined, u);
    zone.elements.forEach(({ chord, mode }, index) => {
      const { slip } = zone.committedAt(index);
      addElasticStrain(
        fields,
        body,
        chord.element,
        mode.map((value) => -slip * value),
      );
    });
    const indices = new Map(network.cuts.map((cut, index) => [cut, index]));
    const alongChords = chordFields(network, (cut) => {
      const index = indices.get(cut) as number;
      const [{ slip, traction }, [x, y]] = [zone.committedAt(index), zone.elements[index].tangent];
      return { traction, jumpAt: () => [slip * x, slip * y] };
    });
    return [...fields, ...alongChords];
  }
}
