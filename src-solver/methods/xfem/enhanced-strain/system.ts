import { addElasticStrain } from '../../../fem/cracks/element-fields';
import type { Part } from '../../../fem/parts/part';
import type { Field } from '../../../mesh/field';
import { nodeCount } from '../../../mesh/mesh';
import { Body } from '../../../model/body';
import type { MethodContext } from '../../../model/context';
import { computeFields } from '../../../model/continuum/fields';
import type { CuttableBody } from '../../../model/cut/body';
import { warningOnce } from '../../../model/cut/warn-once';
import { briefPoint } from '../../../schema/errors';
import { chordFields } from '../enriched/chord-fields';
import type { Network } from '../enriched/network';
import type { SlipZone } from './zone';

/** Tension on a crack is worth a warning beyond this fraction of the largest stress in the body. */
const NOTABLE_TENSION = 0.02;
/** Stresses under this fraction of Young's modulus are what the iteration has left. */
const NO_STRESS = 1e-8;

/** An elastic body whose drawn cracks slide within its elements. The cuts of `network` are those of the zone's elements, in their order. */
export function createSlipBody(
  body: CuttableBody,
  zone: SlipZone,
  network: Network,
  { backend, warn }: Pick<MethodContext, 'backend' | 'warn'>,
): Body {
  const { geometry, elasticities } = body.bulk;
  return new Body({
    mesh: network.mesh,
    elastic: body.bulk,
    parts: [new SlipOutput(body, zone, network, warningOnce(warn)), zone],
    backend,
    fields: (u) => computeFields(geometry, elasticities, [], u),
  });
}

/** The warnings and fields of sliding elements. It must be committed before they are. */
class SlipOutput implements Part {
  private readonly u: Float64Array;

  constructor(
    private readonly body: CuttableBody,
    private readonly zone: SlipZone,
    private readonly network: Network,
    private readonly warnOnce: MethodContext['warn'],
  ) {
    this.u = new Float64Array(2 * nodeCount(network.mesh));
  }

  noteForces(u: Float64Array): void {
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

  commit(): void {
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
  }

  amendFields(fields: Field[]): void {
    const { zone, body, network } = this;
    zone.elements.forEach(({ chord, mode }, index) => {
      const { slip } = zone.committedAt(index);
      addElasticStrain(
        fields,
        body.bulk.elasticities[chord.element],
        chord.element,
        mode.map((value) => -slip * value),
      );
    });
    const indices = new Map(network.cuts.map((cut, index) => [cut, index]));
    const alongChords = chordFields(network, (cut) => {
      const index = indices.get(cut) as number;
      const { slip, traction } = zone.committedAt(index);
      const [x, y] = zone.elements[index].tangent;
      return { traction, jumpAt: () => [slip * x, slip * y] };
    });
    fields.push(...alongChords);
  }
}
