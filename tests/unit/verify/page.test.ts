import { describe, expect, it } from 'vitest';
import { readLedger } from '../../../scripts/verify/ledger';
import { verificationPage } from '../../../scripts/verify/page';
import { updateRecords } from '../../../scripts/verify/records';
import { largestError } from '../../support/evidence';

const file = 'tests/long/beam.test.ts';
const FILES = [{ path: file, digest: 'first', methods: ['ldpm'] }];
const PEAK = { method: 'ldpm', name: 'Peak, N', source: 'Closed form', expected: 1000, tolerance: 0.05 };

const claim = (test, result, changes = {}) => ({
  ...PEAK,
  result,
  holds: Math.abs(result - 1000) <= 50,
  test,
  file: `/home/tests/checkout/${file}`,
  ...changes,
});
const ended = (test, state, note) => ({ event: 'test', file, test, state, note });
const passing = (test, result = 1010, changes = {}) => [claim(test, result, changes), ended(test, 'passed')];
const failing = (test) => [claim(test, 1200), ended(test, 'failed')];
const end = (error) => ({ event: 'end', file, error });
const textOf = (lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');
const run = (at, tests, ...lines) =>
  textOf([{ event: 'start', file, at, digest: 'first' }, { event: 'list', file, tests }, ...lines.flat()]);

/** As the command does it: the records go through JSON between the runs. */
const recordsAfter = (...ledgers) =>
  ledgers.reduce(
    (records, text) => JSON.parse(JSON.stringify(updateRecords(records, readLedger(text, 100), [file]))),
    updateRecords([], [], [file]),
  );
const pageAfter = (...ledgers) => verificationPage(recordsAfter(...ledgers), FILES);
const statesAfter = (...ledgers) => recordsAfter(...ledgers)[0].tests.map(({ name, state }) => `${name}: ${state}`);
const section = (page, title) => page.split(/^#+ /m).find((part) => part.startsWith(`${title}\n`));

describe('the page', () => {
  it('gives a case its expected value, source, result and verdict, under its method', () => {
    const page = pageAfter(run(1, ['a'], passing('a', 1012.3456), end()));
    expect(section(page, 'ldpm')).toContain('| Peak, N | 1000 ± 5% | Closed form | 1012.3 | passed |');
    expect(section(page, 'What has not passed')).toContain('None.');
  });

  it.each([
    [{ expected: -2, within: 0.5 }, '−2 ± 0.5'],
    [{ tolerance: 1e-8 }, '1000 ± 1e-8 of it'],
    [{ expected: undefined, atLeast: 930, atMost: 1110 }, '930 to 1110'],
    [{ expected: undefined, atMost: 5e-7 }, 'at most 5e-7'],
    [{ expected: undefined, atLeast: 0 }, 'at least 0'],
  ])('words %j as %s', (changes, words) => {
    expect(pageAfter(run(1, ['a'], passing('a', 1000, changes)))).toContain(`| Peak, N | ${words} |`);
  });

  it('keeps experiments apart, and predictions apart from fits', () => {
    const measured = (name, fitted) => claim('a', 1000, { name, fitted });
    const claims = [measured('Small', 'ft and Gf'), measured('Large', 'nothing; ft is the small beam’s')];
    const page = pageAfter(run(1, ['a'], claims, ended('a', 'passed')));
    expect(section(page, 'ldpm')).not.toMatch(/Small|Large/);
    expect(section(page, 'Fitted').match(/Small.*ft and Gf|Large/g)).toHaveLength(1);
    expect(section(page, 'Predicted').match(/Small|Large/g)).toEqual(['Large']);
  });

  it('shows the worst of equal claims, and each failure by itself', () => {
    const page = pageAfter(run(1, ['a', 'b', 'c'], passing('a', 1010), passing('b', 970), failing('c')));
    expect(page).toContain('| Peak, N (worst of 2) | 1000 ± 5% | Closed form | 970 | passed |');
    expect(page).toContain('| Peak, N (in “c”) | 1000 ± 5% | Closed form | 1200 | **failed** |');
    expect(section(page, 'What has not passed')).toContain('| c | **failed** | Out of range: Peak, N. |');
  });

  it('shows a result that is not a number', () => {
    expect(pageAfter(run(1, ['a'], claim('a', NaN), ended('a', 'failed')))).toContain('| not a number | **failed** |');
  });

  it('passes no claim of a test that threw, or of a file that crashed', () => {
    const threw = pageAfter(run(1, ['a'], claim('a', 1000), ended('a', 'failed', 'Test timed out | <late>')));
    expect(threw).toContain('| 1000 | **in range, but its test failed** |');
    expect(threw).toContain('| a | **failed** | Test timed out \\| \\<late> |');
    const crashed = pageAfter(run(1, ['a'], passing('a'), end()), run(2, [], end('Cannot find module')));
    expect(crashed).toContain('**in range, but its file failed**');
    expect(crashed).toContain('| The whole file | **failed** | Cannot find module |');
  });

  it('lists skipped tests, tests that were left out, and files that never ran or have changed', () => {
    const page = pageAfter(run(1, ['a', 'b'], ended('a', 'skipped', 'Gmsh is absent')));
    expect(page).toMatch(/\| a \| skipped \| Gmsh is absent \|\n.*\| b \| not run \|/);
    expect(pageAfter()).toMatch(/1 never run[^]*The whole file \| not run/);
    expect(section(pageAfter(), 'ldpm')).toMatch(/No case has a result[^]*long\/beam/);
    const changed = verificationPage(recordsAfter(run(1, ['a'], passing('a'))), [{ ...FILES[0], digest: 'second' }]);
    expect(changed).toMatch(/changed since it ran[^]*passed before its file changed/);
  });

  it('is the same after another run that differs by round-off', () => {
    const first = run(1, ['a'], passing('a', 1010), end());
    expect(pageAfter(first, run(2, ['a'], passing('a', 1010 + 1e-9), end()))).toBe(pageAfter(first));
  });
});

describe('a later run', () => {
  const first = run(1, ['a', 'b'], failing('a'), passing('b'), end());

  it('replaces only the tests that it ran', () => {
    const page = pageAfter(first, run(2, ['a', 'b'], passing('a', 1020, { name: 'Work' }), end()));
    expect(section(page, 'ldpm').match(/\d+ \| \S+ \|$/gm)).toEqual(['1020 | passed |', '1010 | passed |']);
  });

  it('wins in whichever order, and however often, the ledgers are read', () => {
    const second = run(2, ['a', 'b'], passing('a'), failing('b'), end());
    for (const ledgers of [[second, first], [first + second], [first, second, first, second]])
      expect(recordsAfter(...ledgers)).toEqual(recordsAfter(first, second));
  });

  it('drops tests and files that are gone', () => {
    expect(statesAfter(first, run(2, ['b', 'c']))).toEqual(['b: passed', 'c: not run']);
    expect(updateRecords(recordsAfter(first), readLedger(first, 0), [])).toEqual([]);
  });

  it('keeps what finished before it was killed', () => {
    const killed = `${run(2, ['a', 'b', 'c'], passing('a'), claim('b', 1000))}{"method":"ld`;
    expect(statesAfter(first, killed)).toEqual(['a: passed', 'b: unfinished', 'c: not run']);
    expect(pageAfter(killed)).toContain('in range, but its test did not finish');
  });

  it('clears a failure neither by skipping the test nor by half of it', () => {
    const names = ['a', 'b'].map((name) => `${name} (skipped: no Electron)`);
    const skips = names.map((name) => ended(name, 'skipped'));
    expect(statesAfter(first, run(2, names, skips))).toEqual(['a: failed', 'b: skipped']);
    expect(statesAfter(first, run(2, ['a', 'b'], claim('a', 1000)))).toEqual(['a: failed', 'b: passed']);
  });

  it('judges tests of one name by the worst of them', () => {
    expect(statesAfter(run(1, ['a', 'a'], ended('a', 'failed', 'It threw.'), passing('a')))).toEqual(['a: failed']);
    expect(statesAfter(run(1, ['a', 'a'], passing('a')))).toEqual(['a: unfinished']);
  });

  it('passes no test on the word of its claims alone', () => {
    expect(statesAfter(textOf([claim('a', 1000), claim('b', 0)]))).toEqual(['a: unfinished', 'b: failed']);
  });
});

it('takes the largest error along a curve by its magnitude, and none of an empty or broken curve', () => {
  expect([[1, -3, 2], [], [1, NaN, 2]].map(largestError)).toEqual([3, NaN, NaN]);
});
