import type { Analysis, AnalysisEvent, Checkpoint, Ending, Note } from '../../../drivers/analysis';
import type { Field } from '../../../mesh/field';
import type { Mesh } from '../../../mesh/mesh';
import type { ProjectCore } from '../../../model/project-core';
import { brief } from '../../../schema/errors';
import {
  EFFECTIVE_PROPERTIES,
  ESTIMATES,
  type EffectiveProperty,
  type Estimate,
} from '../../../schema/sections/effective-properties';
import type { Space } from '../../../schema/sections/geometry';
import type { Moduli } from '../material/mixture-bounds';
import type { CellFindings } from './cell-findings';
import { SHOWN_STRAIN, strainAxes } from './unit-cases';

function constantsOf({ bulk, shear }: Moduli, space: Space['type']): Partial<Record<EffectiveProperty, number>> {
  const spatial = space === 'plane-strain' ? bulk - shear / 3 : bulk;
  const poissonRatio =
    space === 'plane-stress' ? (bulk - shear) / (bulk + shear) : (3 * spatial - 2 * shear) / (6 * spatial + 2 * shear);
  return {
    youngsModulus: shear > 0 ? 2 * shear * (1 + poissonRatio) : 0,
    poissonRatio,
    bulkModulus: bulk,
    shearModulus: shear,
  };
}

/** Each estimate of each property, then the upper triangles of the two tensors. */
function columnsOf(
  { moduli, permeabilities, stiffness, permeability }: CellFindings,
  space: Space['type'],
): Map<string, number> {
  const columns = new Map<string, number>();
  for (const estimate of Object.keys(ESTIMATES) as Estimate[]) {
    const own = moduli[estimate];
    for (const [property, value] of Object.entries({
      ...(own && constantsOf(own, space)),
      permeability: permeabilities[estimate],
    })) {
      // Bounds on the two moduli do not bound their ratio.
      if (value !== undefined && (property !== 'poissonRatio' || estimate === 'effective'))
        columns.set(`${estimate}.${property}`, value);
    }
  }
  const strains = strainAxes(space === 'solid' ? 3 : 2).map(([i, j]) => 'xyz'[i] + 'xyz'[j]);
  for (const [name, tensor, labels] of [
    ['stiffness', stiffness, strains],
    ['permeability', permeability, [...'xyz']],
  ] as const) {
    const size = Math.sqrt(tensor?.length ?? 0);
    tensor?.forEach((value, at) => {
      if (Math.floor(at / size) <= at % size)
        columns.set(`${name}.${labels[Math.floor(at / size)]}${labels[at % size]}`, value);
    });
  }
  return columns;
}

/** Its steps are the unit strains of a cell, each with a gradient of pressure. Every row has all the findings. */
export class CellAnalysis implements Analysis {
  readonly topology = 0;
  readonly counts = { iterations: 0, factorisations: 0, krylovIterations: 0 };
  readonly bytesToCome = 0;
  readonly unknowns: number;
  readonly extraColumns: string[];
  private readonly columns: Map<string, number>;
  private step = -1;

  constructor(
    private readonly project: ProjectCore,
    readonly mesh: Mesh,
    private readonly findings: CellFindings,
  ) {
    this.unknowns = findings.unknowns;
    this.columns = columnsOf(findings, project.space.type);
    this.extraColumns = [...this.columns.keys()];
  }

  begin(): void {
    this.step = -1;
  }

  private *describe(): Generator<Note> {
    for (const [property, { title: name }] of Object.entries(EFFECTIVE_PROPERTIES)) {
      const parts = Object.entries(ESTIMATES).flatMap(([estimate, title]) => {
        const value = this.columns.get(`${estimate}.${property}`);
        return value === undefined ? [] : `${title} ${brief(value, 5)}`;
      });
      if (parts.length > 0) yield { type: 'note', level: 'info', text: `${name}: ${parts.join('; ')}.` };
    }
  }

  *run(): Generator<AnalysisEvent, Ending> {
    const { stiffness, volume } = this.findings;
    const cases = strainAxes(this.mesh.dimension).length;
    const monitors = Object.values(this.project.monitors).map((monitor) =>
      monitor.type === 'effective' ? (this.columns.get(`effective.${monitor.property}`) ?? NaN) : NaN,
    );
    while (this.step + 1 < cases) {
      const step = ++this.step;
      const energy = (volume * stiffness[(cases + 1) * step] * SHOWN_STRAIN ** 2) / 2;
      yield {
        ...{ type: 'step', step, time: step, stage: 1, loadFactor: 1, iterations: 0, residual: 0, monitors },
        energies: { external: energy, elastic: energy, dissipated: 0 },
        extras: [...this.columns.values()],
        progress: (step + 1) / cases,
      };
    }
    yield* this.describe();
    return { status: 'completed', reason: 'all unit cases are done' };
  }

  fields(): Field[] {
    return this.findings.fieldsOf(this.step);
  }

  checkpoint(): Checkpoint {
    return { numbers: { position: { step: this.step } }, arrays: {} };
  }

  restore({ numbers }: Checkpoint): void {
    this.step = numbers.position.step;
  }
}
