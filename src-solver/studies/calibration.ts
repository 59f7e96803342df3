/** Fits numbers of a project to its test curves. */
import type { TestCurve } from '../formats/tables/curve';
import { mean, sum } from '../math/statistics';
import { declarationAt } from '../project/declarations/declarations';
import { resolvePath } from '../project/document/overrides';
import type { Project } from '../project/schema';
import { column, type History } from '../results/run-types';
import { brief, InputError, refuse, type KeyPath } from '../schema/errors';
import { valueAt, type JsonObject } from '../schema/json';
import type { StudyOf } from '../schema/sections/study';
import { suggestName } from '../schema/suggestions';
import { changed, requireDistinct, shortKeys, withSeeds } from './cases';
import type { Curve } from './curves';
import { assessParameters, type Unknown } from './identifiability';
import { minimise, type Residuals, type Search } from './least-squares';
import { Measured } from './measured';
import { numbersToVary } from './study-numbers';
import type { CalibrationRecord, Case } from './study-types';

type Settings = StudyOf<'calibration'>;

/** A parameter as the search sees it: by its logarithm if it is positive, and else as a fraction of its range. */
export interface Target {
  name: string;
  weight: number;
  changes: Record<string, unknown>;
  measured: Measured;
  curveOf(history: History): Curve;
}

/** Solves cases, and gives each run's name, with its history if it completed. */
export type SolveCases = (cases: Case[]) => Promise<{ name: string; history?: History }[]>;

function unknownsOf(project: Project, { parameters }: Settings): Unknown[] {
  const filled = numbersToVary(project);
  requireDistinct(
    parameters.map(({ key }) => key),
    ['study', 'parameters'],
  );
  return parameters.map(({ key, min, max }, index) => {
    const at = ['study', 'parameters', index];
    const path = resolvePath(filled, key, { path: [...at, 'key'] });
    const start = valueAt(filled, path);
    if (typeof start !== 'number' || declarationAt(filled, path)?.type === 'integer')
      return refuse([...at, 'key'], `the project has no real number at "${key}"`, 'Check the key, and give it a value');
    if (!(min < max)) refuse(at, `the bounds ${min} and ${max} leave no room`, 'Put min below max');
    if (start < min || start > max)
      refuse(at, `the project’s value, ${start}, is outside ${min} to ${max}`, 'Widen the bounds, or change the value');
    // Rounded, so that a replay on another machine asks for the same runs.
    const tidy = (value: number): number => Math.min(max, Math.max(min, Number(value.toPrecision(7))));
    return {
      ...{ key, start, min, max },
      encode: (value) => (min > 0 ? Math.log(value) : value / (max - min)),
      decode: (scaled) => tidy(min > 0 ? Math.exp(scaled) : scaled * (max - min)),
    };
  });
}

export function targetsOf(
  project: Project,
  study: Pick<Settings, 'curves'>,
  testCurve: (name: string) => TestCurve,
): Target[] {
  const { comparisons = {} } = project;
  const names = Object.keys(comparisons);
  if (names.length === 0) refuse(['study'], 'there is no test curve to fit', 'Import one, or add it to comparisons');
  const curves: NonNullable<Settings['curves']> =
    study.curves ?? names.map((comparison) => ({ comparison, weight: 1 }));
  requireDistinct(
    curves.map(({ comparison }) => comparison),
    ['study', 'curves'],
  );
  return curves.map(({ comparison: name, weight, set = {} }, index) => {
    if (!names.includes(name))
      refuse(['study', 'curves', index, 'comparison'], `there is no test curve "${name}"`, suggestName(name, names));
    const { x, y } = comparisons[name];
    return {
      ...{ name, weight, changes: set },
      measured: new Measured(testCurve(name), name),
      curveOf: (history) => ({ x: column(history, x.monitor), y: column(history, y.monitor) }),
    };
  });
}

const ENDINGS = {
  converged: 'no nearby values fit better',
  'out of iterations': 'it was still improving at the last iteration allowed',
  'blocked by failures': 'the runs around the best values failed',
};

export class Calibration {
  private readonly unknowns: Unknown[];
  private readonly targets: Target[];

  /** Refuses whatever can be refused without solving, such as a bound that its key does not accept. */
  constructor(
    private readonly document: JsonObject,
    project: Project,
    private readonly study: Settings,
    testCurve: (name: string) => TestCurve,
  ) {
    this.unknowns = unknownsOf(project, study);
    this.targets = targetsOf(project, study, testCurve);
    const start = this.unknowns.map((unknown) => unknown.start);
    this.casesAt(start, ['study', 'curves']);
    this.unknowns.forEach(({ min, max }, index) => {
      for (const bound of [min, max])
        this.casesAt(
          start.map((value, other) => (other === index ? bound : value)),
          ['study', 'parameters', index],
        );
    });
  }

  /** For each target, a case per seed. Targets with the same changes get the same cases, which are run once. */
  private casesAt(numbers: number[], origin: KeyPath): Case[][] {
    const values = Object.fromEntries(this.unknowns.map(({ key }, index) => [key, numbers[index]]));
    const group = shortKeys(Object.keys(values))
      .map((name, index) => `${name} ${brief(numbers[index], 5)}`)
      .join(', ');
    const specimenOf = ({ changes }: Target): string => JSON.stringify(changes);
    const hasSeveral = new Set(this.targets.map(specimenOf)).size > 1;
    return this.targets.map((target) => {
      const curve = (this.targets.find((other) => specimenOf(other) === specimenOf(target)) as Target).name;
      const document = changed(changed(this.document, target.changes, origin), values, origin);
      // Only the curves matter, so the fields of the last step will do unless the project asks for more.
      const lean = { output: { every: 1_000_000 }, ...document };
      const own = hasSeveral ? { group: `${group}, ${curve}`, values: { ...values, curve } } : { group, values };
      return withSeeds({ ...own, document: lean, origin }, this.study);
    });
  }

  /** Values within the bounds may still break a rule between keys. Such a point counts as a failed run. */
  private validCasesAt(numbers: number[]): Case[][] {
    try {
      return this.casesAt(numbers, ['study']);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }

  private residualsOf(histories: (History | undefined)[][]): Residuals {
    if (histories.length === 0 || histories.flat().includes(undefined)) return undefined;
    const total = sum(this.targets.map(({ weight }) => weight));
    const residuals = this.targets.flatMap(({ measured, curveOf, weight }, index) => {
      const bySeed = histories[index].map((history) => measured.differences(curveOf(history as History)));
      const scale = Math.sqrt(weight / total / bySeed[0].length);
      return bySeed[0].map((_, point) => scale * mean(bySeed.map((differences) => differences[point])));
    });
    return residuals.every(Number.isFinite) ? residuals : undefined;
  }

  async fit(solve: SolveCases, publish: (record: CalibrationRecord) => void): Promise<void> {
    const { unknowns } = this;
    const decode = (point: number[]): number[] => point.map((scaled, index) => unknowns[index].decode(scaled));
    const runsAt = new Map<string, string[][]>();
    const iterations: CalibrationRecord['iterations'] = [];
    const search: Search = {
      start: unknowns.map(({ encode, start }) => encode(start)),
      lower: unknowns.map(({ encode, min }) => encode(min)),
      upper: unknowns.map(({ encode, max }) => encode(max)),
      maxIterations: this.study.maxIterations,
      evaluate: async (points) => {
        const cases = points.map((point) => this.validCasesAt(decode(point)));
        const solved = await solve(cases.flat(2));
        return cases.map((ofPoint, index) => {
          const own = ofPoint.map((ofTarget) => solved.splice(0, ofTarget.length));
          runsAt.set(
            points[index].join(),
            own.map((runs) => runs.map(({ name }) => name)),
          );
          return this.residualsOf(own.map((runs) => runs.map(({ history }) => history)));
        });
      },
      onImprovement: ({ at, norm }) => {
        iterations.push({ values: decode(at), misfit: norm, runs: runsAt.get(at.join()) ?? [] });
        publish({ iterations });
      },
    };
    const minimum = await minimise(search);
    const outcome = {
      isConverged: minimum?.ending === 'converged',
      reason: minimum ? ENDINGS[minimum.ending] : 'no run completed, from the start or from three other points',
      parameters: minimum ? await assessParameters(unknowns, search, minimum) : [],
    };
    publish({ iterations, outcome });
  }
}
