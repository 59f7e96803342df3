/** The fit of a calibration, so far or in the end. */
import { SERIES_COLOURS, type Series } from '../report/axes';
import { note, warning, type Exhibit } from '../report/exhibits';
import { formatNumber } from '../report/format';
import { monitorTitle } from '../report/run-exhibits';
import { seriesOfTest } from '../report/test-series';
import type { StudyOf } from '../schema/sections/study';
import { targetsOf } from './calibration';
import { shortKeys } from './cases';
import { scatterOf, type Curve } from './curves';
import { LEAST_TOLERANCE } from './identifiability';
import { keyTitle, type Evidence, type Findings } from './series-findings';
import { isInvalid, type CalibrationRecord, type FittedParameter } from './study-types';
import { verdictNotes } from './verdict-findings';

const POOR_FIT = 0.1;
const WHOLE_CURVE = 0.95;
const percent = (fraction: number): string => `${formatNumber(100 * fraction, 2)}%`;

const LIMITS = { curves: '', bound: ' (bound)', unknown: ' (or beyond)' };

function rangeOf({ range, ends }: FittedParameter): string {
  return ends?.map(({ limit }, side) => formatNumber(range[side], 3) + LIMITS[limit]).join(' to ') ?? 'not confirmed';
}

function verdictOn({ isDetermined, isAtBound, tradesWith, ends }: FittedParameter): string {
  if (isDetermined) return isAtBound ? 'held by its bound' : 'determined';
  if (tradesWith) return `not determined: ${tradesWith} makes up for it`;
  const isOpen = ends?.some(({ limit }) => limit === 'unknown');
  return `not determined: ${isOpen ? 'the runs found no end to its range' : 'it changes the curves too little'}`;
}

function curveExhibits(evidence: Evidence, study: StudyOf<'calibration'>, record: CalibrationRecord): Exhibit[] {
  const { project, runs, readHistory, testCurve } = evidence;
  return targetsOf(project, study, testCurve).flatMap(({ name, curveOf, measured }, index): Exhibit[] => {
    const curves = record.iterations.map((iteration): Curve => {
      const own = runs
        .filter((run) => iteration.runs[index].includes(run.name))
        .map((run) => curveOf(readHistory(run)));
      return own.length > 1 ? scatterOf(own) : own[0];
    });
    const best = curves[curves.length - 1];
    const earlier = curves.slice(0, -1).map(({ x, y }, at): Series => ({
      ...{ x, y, colour: SERIES_COLOURS[1] },
      name: at === 0 ? 'start' : '',
      opacity: at === 0 ? 1 : 0.25,
    }));
    const axes = project.comparisons?.[name];
    const coverage = measured.coverage(best);
    const short = `The runs reach ${Math.floor(100 * coverage)}% of the way along "${name}", and their last difference from it stands for the rest. Load further to fit all of it.`;
    return [
      {
        type: 'chart',
        title: `Fit to ${name}`,
        xTitle: monitorTitle(project, axes?.x.monitor ?? ''),
        yTitle: monitorTitle(project, axes?.y.monitor ?? ''),
        series: [{ name: 'best fit', x: best.x, y: best.y }, ...earlier, ...seriesOfTest(name, testCurve(name))],
      },
      ...(coverage < WHOLE_CURVE ? [warning(short)] : []),
    ];
  });
}

export function calibrationFindings(
  evidence: Evidence,
  study: StudyOf<'calibration'>,
  record: CalibrationRecord = { iterations: [] },
): Findings {
  const { iterations, outcome } = record;
  const results = { groups: [], calibration: record };
  const ending = outcome && !outcome.isConverged ? [warning(`The search has not converged: ${outcome.reason}.`)] : [];
  const best = iterations.at(-1);
  if (!best) return { results, exhibits: ending };

  const keys = study.parameters.map(({ key }) => key);
  const names = shortKeys(keys).map((name, index) => keyTitle(evidence.project, keys[index], name));
  const rows = names.map((name, index) => {
    const fitted = outcome?.parameters[index];
    const values = [iterations[0], best].map((iteration) => formatNumber(iteration.values[index]));
    return [name, ...values, ...(fitted ? [rangeOf(fitted), verdictOn(fitted)] : [])];
  });
  const exhibits: Exhibit[] = [
    {
      type: 'table',
      title: outcome ? 'Fitted parameters' : 'Best so far',
      head: ['Parameter', 'Start', 'Best', ...(outcome ? ['Fits as well', 'Verdict'] : [])],
      rows,
    },
    ...ending,
    ...curveExhibits(evidence, study, record),
    {
      ...{ type: 'chart', title: 'Misfit', xTitle: 'Iteration', yTitle: 'Root mean square (% of the peak)' },
      series: [
        { name: 'misfit', x: [...iterations.keys()], y: iterations.map(({ misfit }) => 100 * misfit), hasDots: true },
      ],
    },
    (outcome && best.misfit > POOR_FIT ? warning : note)(
      `The curves miss the tests by ${percent(best.misfit)} of the peak (root mean square), from ${percent(iterations[0].misfit)} at the start.`,
    ),
  ];
  if (outcome) {
    const tolerance = percent(Math.max(best.misfit, LEAST_TOLERANCE));
    exhibits.push(
      outcome.parameters.every(({ ends }) => ends)
        ? note(
            `“Fits as well” is where the curves differ from the best fit by less than ${tolerance} once the other parameters make up for it. Each end is a run.`,
          )
        : warning(
            'An earlier release estimated these verdicts without runs to confirm them. Going on with the study adds those runs.',
          ),
    );
    for (const fitted of outcome.parameters.filter(({ isDetermined, isAtBound }) => !isDetermined || isAtBound))
      exhibits.push(
        warning(
          `${fitted.key} is ${verdictOn(fitted)}. Take its value from elsewhere, or add a test that depends on it.`,
        ),
      );
  }
  const lost = evidence.runs.filter(({ state }) => state === 'failed' || state === 'stopped').length;
  if (lost > 0) exhibits.push(note(`${lost} of the runs did not complete, and the search went round them.`));
  const invalid = evidence.runs.filter(isInvalid);
  const fittest = evidence.runs.filter(({ name }) => best.runs.flat().includes(name));
  exhibits.push(...verdictNotes([...fittest, ...invalid]).filter(({ type }) => type === 'warning'));
  return { results, exhibits };
}
