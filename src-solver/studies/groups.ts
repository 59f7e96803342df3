/** The figures of each run, and their statistics over the seeds of a model. */
import { describeSample } from '../math/statistics';
import type { Project } from '../project/schema';
import { hasStayedElastic, PAST_PEAK, peakOf, workOfFracture, type Peak } from '../results/derived';
import { column, type History } from '../results/run-types';
import { childOf } from '../schema/json';
import { monitorQuantity } from '../schema/sections/monitors';
import type { SeriesSettings } from '../schema/sections/study';
import type { Curve } from './curves';
import { isInvalid, type GroupResults, type StudyRun } from './study-types';

export type ReadHistory = (run: StudyRun) => History;

export interface Specimen extends Peak {
  run: StudyRun;
  curve: Curve;
  /** Its size, whatever its sign. */
  peakLoad: number;
}

export interface Group extends GroupResults {
  /** The runs that have ended with a curve, and are not invalid. */
  specimens: Specimen[];
  /** Those whose peak counts: a run that lost equilibrium before its peak would lower the mean. */
  peaked: Specimen[];
  completed: Specimen[];
}

export function abscissaOf({ monitors, stages }: Project, study: SeriesSettings): string {
  const controlled = stages.map((stage) => childOf(childOf(stage, 'control'), 'monitor')).findLast(Boolean);
  const lengths = Object.keys(monitors).filter(
    (name) => name !== study.y && monitorQuantity(monitors[name]) === 'length',
  );
  return study.x ?? (controlled as string | undefined) ?? lengths[0] ?? 'time';
}

export const strengthOf = ({ run, peakLoad }: Specimen): number => peakLoad * (run.ligament?.stressPerLoad ?? NaN);
export const workOf = ({ run }: Specimen): number => run.summary?.energy.external ?? NaN;
export const fractureEnergyOf = ({ run }: Specimen): number =>
  (run.summary ? workOfFracture(run.summary.energy) : NaN) / (run.ligament?.area ?? NaN);

/** The largest load on a specimen that has stayed elastic is no strength. */
const hasFailed = ({ hasBroken, run }: Specimen): boolean => hasBroken || !hasStayedElastic(run.summary?.energy);

export function groupRuns(project: Project, study: SeriesSettings, runs: StudyRun[], read: ReadHistory): Group[] {
  const abscissa = abscissaOf(project, study);
  const isForce = !project.monitors[study.y] || monitorQuantity(project.monitors[study.y]) === 'force';
  return [...new Set(runs.map(({ group }) => group))].map((name) => {
    const own = runs.filter(({ group }) => group === name);
    const specimens = own
      .filter((run) => (run.state === 'completed' || run.state === 'stopped') && !isInvalid(run))
      .map((run) => {
        const history = read(run);
        const curve = { x: column(history, abscissa), y: column(history, study.y) };
        const peak = peakOf(history, study.y);
        return { run, curve, ...peak, peakLoad: Math.abs(peak.peakLoad) };
      });
    const completed = specimens.filter(({ run }) => run.state === 'completed');
    const peaked = specimens.filter((one) => completed.includes(one) || one.remainingShare < PAST_PEAK);
    const over = (sample: Specimen[], figure: (one: Specimen) => number): GroupResults['peakLoad'] =>
      describeSample(sample.map(figure).filter(Number.isFinite));
    return {
      ...{ name, values: own[0].values, specimens, peaked, completed },
      peakLoad: over(peaked, ({ peakLoad }) => peakLoad),
      strength: over(isForce ? peaked.filter(hasFailed) : [], strengthOf),
      work: over(completed, workOf),
      fractureEnergy: over(completed.filter(hasFailed), fractureEnergyOf),
      seconds: over(completed, ({ run }) => run.summary?.seconds.total ?? NaN),
      unknowns: specimens[0]?.run.summary?.unknowns,
    };
  });
}
