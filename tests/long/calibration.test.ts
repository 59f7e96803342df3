import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run, writeProject } from '../support/command';
import { verify } from '../support/evidence';
import { hasShared, SHARED, SKIPPED_WITHOUT_SHARED } from '../support/folders';
import { bar, FT, GF, hooverBeam, study, testCurve } from '../support/studies';

const KNOWN = { method: 'finite-elements', source: 'The values that made the curve', tolerance: 0.02 };
const HOOVER = {
  method: 'finite-elements',
  source: 'Hoover, Bažant, Vorel, Wendner and Hubler (2013)',
  fitted: 'nothing; ft and Gf come from a fit to the 93 mm beam',
};

const parameters = [
  { key: FT, min: 1, max: 10 },
  { key: GF, min: 0.02, max: 0.5 },
];
const ELEMENT_SIZE = 3;

it('recovers ft and Gf from the law’s own curve, starting 50% off, and names what the curve cannot tell', () => {
  // Linear softening with ft = 3 and Gf = 0.1: the stress is zero at an opening of 2 Gf / ft.
  const comparisons = { test: testCurve([0, 0.001, 0.2 / 3, 0.1], [0, 12, 0, 0], 'end') };
  const withDensity = [...parameters, { key: 'materials.body.density', min: 1e-9, max: 5e-9 }];
  const project = writeProject(bar({ comparisons, study: { type: 'calibration', parameters: withDensity } }));
  const start = [`${FT}=4.5`, `${GF}=0.05`, 'materials.body.density=2.4e-9'].flatMap((one) => ['--set', one]);
  const { status, results, out, stdout, stderr, rows } = study(project, start);
  const [ft, gf, density] = results.calibration.outcome.parameters;
  expect(status).toBe(0);
  verify({ ...KNOWN, name: 'Calibration to a closed-form curve: ft, MPa', expected: 3 }, ft.value);
  verify({ ...KNOWN, name: 'Calibration to a closed-form curve: Gf, N/mm', expected: 0.1 }, gf.value);
  expect([ft, gf, density].map(({ isDetermined }) => isDetermined)).toEqual([true, true, false]);
  expect(stdout).toMatch(/density is not determined/);
  expect(stderr.match(/^Misfit/gm).length).toBeGreaterThan(2);
  expect(JSON.parse(readFileSync(join(out, 'calibrated.fissura'), 'utf8')).materials.body.tensileStrength).toBe(
    ft.value,
  );

  const again = study(project, start, { out });
  expect([again.rows, again.results]).toEqual([rows, results]);
});

it.each([
  [6, 0.05],
  [2, 0.15],
])('recovers ft = 4 and Gf = 0.1 from the curve of a notched beam, starting from %f and %f', (ft, gf) => {
  const beam = hooverBeam(93, 202, ELEMENT_SIZE);
  const { history } = run(writeProject(beam));
  const comparisons = { synthetic: testCurve(history.opening, history.load, 'opening') };
  const project = writeProject({ ...beam, comparisons, study: { type: 'calibration', parameters } });
  const { status, results, stdout } = study(project, ['--set', `${FT}=${ft}`, '--set', `${GF}=${gf}`]);
  console.log(stdout);
  const [strength, energy] = results.calibration.outcome.parameters;
  expect(status).toBe(0);
  verify({ ...KNOWN, name: 'Calibration to a computed beam: ft, MPa', expected: 4 }, strength.value);
  verify({ ...KNOWN, name: 'Calibration to a computed beam: Gf, N/mm', expected: 0.1 }, energy.value);
});

// The record's abscissa may be a deflection or the opening of a gauge, so the prediction must hold for both readings.
it.skipIf(!hasShared).each(['deflection', 'opening'])(
  `predicts the peak of Hoover's 215 mm beam from a fit to the 93 mm one, read as its %s${SKIPPED_WITHOUT_SHARED}`,
  (monitor) => {
    const path = join(SHARED, 'experiments', 'hoover-d93-notched.csv');
    const comparisons = { hoover: { path, x: { monitor, column: '1' }, y: { monitor: 'load', column: '2' } } };
    const small = hooverBeam(93, 202, ELEMENT_SIZE, { comparisons, study: { type: 'calibration', parameters } });
    // As far as the record goes.
    small.stages[0].control.target = monitor === 'opening' ? 0.45 : 0.85;
    const { status, results, stdout } = study(writeProject(small));
    const fitted = results.calibration.outcome.parameters.flatMap(({ key, value }) => ['--set', `${key}=${value}`]);
    const { summary } = run(writeProject(hooverBeam(215, 469, ELEMENT_SIZE)), ...fitted);
    console.log(`${stdout}215 mm: ${summary.monitors.load.max} N`);
    expect([status, summary.status]).toEqual([0, 'completed']);
    verify(
      {
        ...HOOVER,
        name: `Notched beam of 215 mm, the record read as its ${monitor}: peak, N`,
        expected: 6570,
        tolerance: 0.1,
      },
      summary.monitors.load.max,
    );
  },
);
