import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fissura, run, writeProject } from '../support/command';
import { damage, HELD_LEFT, stage } from '../support/models';
import { bar, FT, study } from '../support/studies';

/** The bar's section is 4, so it carries 4 ft. */
const overloaded = (changes) =>
  bar({
    materials: { body: damage() },
    stages: [stage(HELD_LEFT, { type: 'displacement', steps: 7 }, { loads: [{ type: 'force', on: 'xmax', x: 25 }] })],
    ...changes,
  });

describe('the verdict in the command', () => {
  it('stands after the peak, and in the report with its step, place and remedy', () => {
    const { status, stdout, folder } = run(writeProject(overloaded()), '--threads', '1');
    expect(status).toBe(3);
    expect(stdout).toMatch(
      /load: peak (12|11\.99+),[^]*Verdict: doubtful.*\n- The body has separated.* From step \d+, at \(5, 2\)\. Lower/,
    );
    const page = join(folder, 'report.html');
    fissura(['report', folder, '--to', page]);
    expect(readFileSync(page, 'utf8')).toMatch(/Verdict.*doubtful[^]*The body has separated/);
  });

  it('gives each overloaded bar of a sweep its own strength', () => {
    const sweep = { type: 'sweep', parameters: [{ key: FT, values: [2.5, 5] }] };
    const { results, rows } = study(writeProject(overloaded({ study: sweep })), ['--jobs', '1']);
    expect(results.groups.map(({ strength }) => strength.mean.toFixed(2))).toEqual(['2.50', '5.00']);
    expect(Object.keys(rows[0]).join()).toContain('seconds,reason,verdict');
  });

  it('keeps an invalid run out of a study’s figures, and leaves the exit status alone', () => {
    // The second bar is squeezed to 390 MPa, and a concrete with its ft has 39.6.
    const sweep = { type: 'sweep', parameters: [{ key: 'stages.1.constraints.0.x', values: [0.1, -0.13] }] };
    const { status, results, rows, stdout } = study(writeProject(bar({ study: sweep })), ['--jobs', '1']);
    expect(status).toBe(0);
    expect(rows.map(({ verdict }) => verdict)).toEqual(['sound', 'invalid']);
    expect(results.groups.map(({ peakLoad }) => peakLoad?.count)).toEqual([1, undefined]);
    expect(stdout).toMatch(/is invalid, and in no figure\. "body" carries up to 9\.8 times its compressive strength/);
  });
});
