/** Problems solved by OOFEM and CalculiX, run unchanged through the command. */
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readFrame } from '../../src-solver/results/run-reader';
import { readColumns, run } from '../support/command';
import { hasShared, SHARED, SKIPPED_WITHOUT_SHARED } from '../support/folders';
import { relativeError } from '../support/models';

const fileOf = (problem, name) => join(SHARED, 'reference', problem, name);

describe.skipIf(!hasShared)(`the reference problems${SKIPPED_WITHOUT_SHARED}`, () => {
  it.each([
    ['notched-beam-nonlocal', 0.003],
    ['notched-beam-crack-band', 0.01],
  ])('%s stays within %d of the peak at every step', (problem, tolerance) => {
    const { status, history, summary } = run(fileOf(problem, 'project.fissura'));
    const check = readColumns(fileOf(problem, 'check-curve.csv'));
    expect([status, history.step]).toEqual([0, check.step]);
    check.load_N.forEach((load, step) => {
      expect(Math.abs(history.load[step] - load) / Math.max(...check.load_N)).toBeLessThan(tolerance);
      expect(history.cmod[step]).toBeCloseTo(check.cmod_mm[step], 2);
    });
    expect(Math.abs(summary.energy.imbalance)).toBeLessThan(0.01);
  });

  it('elastic-cube has CalculiX’s load and displacements to 1e-5', () => {
    const { summary, folder } = run(fileOf('elastic-cube', 'project.fissura'));
    expect(relativeError(summary.monitors.load.final, 44847.53)).toBeLessThan(1e-5);
    const [{ values }] = readFrame(folder, 1, ['displacement']).fields;
    const nodes = {
      29791: [0.1, 6.311547e-4, -4.675378e-2],
      14896: [3.847788e-2, 0, 0],
      15376: [3.897876e-2, 4.073653e-3, -3.552764e-2],
    };
    for (const [node, expected] of Object.entries(nodes))
      expected.forEach((value, axis) =>
        expect(Math.abs(values[3 * (node - 1) + axis] - value)).toBeLessThan(1e-5 * 0.1),
      );
  });
});
