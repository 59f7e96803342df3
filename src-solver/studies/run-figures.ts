/** The figures of one run of a study, by the rules by which the study's statistics count it. */
import type { TestCurve } from '../formats/tables/curve';
import { mean, sum } from '../math/statistics';
import type { Project } from '../project/schema';
import type { History } from '../results/run-types';
import { InputError } from '../schema/errors';
import type { SeriesSettings, StudySettings } from '../schema/sections/study';
import { targetsOf, type Target } from './calibration';
import { groupRuns, type ReadHistory } from './groups';
import { isInvalid, type RunFigures, type StudyRun } from './study-types';

/** A series may have no test curve that can be compared, and one damaged run must not hide the others. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Against the test curves of the run's own specimen. */
function misfitOf(targets: Target[], run: StudyRun, history: History): number | undefined {
  const specimen = JSON.stringify(targets.find(({ name }) => name === run.values.curve)?.changes);
  const own = targets.filter(({ changes }) => specimen === undefined || JSON.stringify(changes) === specimen);
  const squares = own.map(
    ({ measured, curveOf, weight }) => weight * mean(measured.differences(curveOf(history)).map((one) => one ** 2)),
  );
  const misfit = Math.sqrt(sum(squares) / sum(own.map(({ weight }) => weight)));
  return Number.isFinite(misfit) ? misfit : undefined;
}

/** Returns the function that gives a run its figures. */
export function figuresFor(
  project: Project,
  study: StudySettings,
  testCurve: (name: string) => TestCurve,
  readHistory: ReadHistory,
): (run: StudyRun) => StudyRun {
  const targets = unlessRefused(() => targetsOf(project, study.type === 'calibration' ? study : {}, testCurve)) ?? [];
  const series: SeriesSettings = study.type === 'calibration' ? { type: 'ensemble', seeds: 1, y: 'load' } : study;
  return (run) => {
    if ((run.state !== 'completed' && run.state !== 'stopped') || isInvalid(run)) return run;
    const history = unlessRefused(() => readHistory(run));
    if (!history) return run;
    const [group] = groupRuns(project, series, [run], () => history);
    const figures: RunFigures = {
      peak: history.columns.includes(series.y) ? group.peakLoad?.mean : undefined,
      strength: group.strength?.mean,
      fractureEnergy: group.fractureEnergy?.mean,
      misfit: run.state === 'completed' ? misfitOf(targets, run, history) : undefined,
    };
    return { ...run, figures };
  };
}
