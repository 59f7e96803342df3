/** docs/verification.md, from the records. */
import { marginOf, rangeOf } from './claims';
import type { Claim } from './ledger';
import type { FileRecord, TestRecord } from './records';
import type { TestFile } from './selection';

const INTRODUCTION = `# Verification and validation

\`npm run verify\` writes this page from the tests in \`tests/verification\` and \`tests/long\`. Do not edit it.
[Verification](#verification) asks whether a method solves its equations rightly, against theory, papers and other programs.
[Validation](#validation-against-experiments) asks whether it matches an experiment.
The methods' own pages have further comparisons that no test enforces, some of which miss.`;

const COMMANDS = [
  ['`npm run verify`', 'Both tiers, for many hours'],
  ['`npm run verify -- --quick`', '`tests/verification` alone, in a few minutes'],
  ['`npm run verify -- ldpm polygons`', 'The files of these methods'],
  ['`npm run verify -- masonry-wall -t opening`', 'The files with this in their names; options go to Vitest'],
  ['`npm run verify -- --from a.jsonl b.jsonl`', 'No test. It adds these ledgers to the page'],
];

const UPKEEP = `A run replaces the rows of the tests that it ran, and \`verification.jsonl\` beside this page keeps the rest.
A failure stays until its test passes. Results from different runs may stem from different versions of the solver.
Each run writes a ledger as it goes, in \`test-results/evidence\` or to the file that \`FISSURA_EVIDENCE\` names, so an interrupted run keeps what had finished.`;

const READING = `An independent calculation is one made apart from Fissura for these tests, and not published.
A result that passes is rounded to about a hundredth of what its case allows. Where several runs make the same claim, the row has the worst of them.`;

interface Row {
  claim: Claim;
  test: string;
  verdict: string;
  count: number;
}

const escaped = (text: string): string => text.replace(/\s+/g, ' ').replace(/[\\|<*_[]/g, '\\$&');
const link = (path: string): string => `[${path.replace(/^tests\/|\.test\.ts$/g, '')}](../${path})`;
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function table(head: string[], rows: string[][]): string {
  if (rows.length === 0) return 'None.';
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function figure(value: number | null, digits = 7): string {
  if (value === null) return 'not a number';
  const short = Number(value.toPrecision(digits));
  const isPlain = short === 0 || (Math.abs(short) >= 1e-4 && Math.abs(short) < 1e7);
  return (isPlain ? String(short) : short.toExponential().replace('+', '')).replace(/^-/, '−');
}

function expectation(claim: Claim): string {
  const { expected, tolerance = 0, within } = claim;
  if (expected !== undefined) {
    if (within !== undefined) return `${figure(expected)} ± ${figure(within, 4)}`;
    const fraction = tolerance < 1e-4 ? `${figure(tolerance, 4)} of it` : `${figure(100 * tolerance, 4)}%`;
    return `${figure(expected)} ± ${fraction}`;
  }
  const [least, most] = rangeOf(claim);
  if (least === -Infinity) return `at most ${figure(most)}`;
  return most === Infinity ? `at least ${figure(least)}` : `${figure(least)} to ${figure(most)}`;
}

const hasChanged = (test: TestRecord, file: TestFile): boolean =>
  test.digest !== undefined && test.digest !== file.digest;

function verdictOf(claim: Claim, test: TestRecord, record: FileRecord, file: TestFile): string {
  if (!claim.holds) return '**failed**';
  if (record.end?.error) return '**in range, but its file failed**';
  if (test.state === 'failed' && test.note) return '**in range, but its test failed**';
  if (test.state === 'unfinished' || test.state === 'skipped') return 'in range, but its test did not finish';
  return hasChanged(test, file) ? 'passed before its file changed' : 'passed';
}

/** Claims that pass and say the same share a row. */
function merged(rows: Row[]): Row[] {
  const kept = new Map<string | number, Row>();
  rows.forEach((row, index) => {
    const { method, name, source, fitted } = row.claim;
    const same = JSON.stringify([method, name, source, fitted, expectation(row.claim), row.verdict]);
    const key = row.verdict.startsWith('passed') ? same : index;
    const other = kept.get(key);
    const worse = other && marginOf(other.claim) <= marginOf(row.claim) ? other : row;
    kept.set(key, { ...worse, count: (other?.count ?? 0) + 1 });
  });
  return [...kept.values()];
}

function claimTable(all: Row[], isValidation: boolean): string {
  if (all.length === 0) return 'No case has a result.';
  const rows = merged(all);
  const cells = rows.map(({ claim, test, verdict, count }) => {
    const namesakes = rows.filter((row) => row.claim.name === claim.name && row.claim.method === claim.method);
    const remark = count > 1 ? ` (worst of ${count})` : namesakes.length > 1 ? ` (in “${test}”)` : '';
    return [
      ...(isValidation ? [`\`${claim.method}\``] : []),
      escaped(claim.name + remark),
      expectation(claim),
      escaped(claim.source),
      ...(isValidation ? [escaped(claim.fitted ?? '')] : []),
      figure(claim.result, claim.holds ? 9 : 12),
      verdict,
    ];
  });
  const head = isValidation ? ['Method', 'Case', 'Expected', 'Source', 'Fitted to it'] : ['Case', 'Expected', 'Source'];
  return table([...head, 'Result', 'Verdict'], cells);
}

/** Everything in a file that is not a plain pass, as a test, a verdict and a reason. */
function shortfalls({ tests, end }: FileRecord, file: TestFile): string[][] {
  const reasonOf = ({ claims, note }: TestRecord): string =>
    [...claims.filter(({ holds }) => !holds).map(({ name }) => `Out of range: ${name}.`), note ?? ''].join(' ').trim();
  const rows = tests
    .filter(({ state }) => state !== 'passed')
    .map((test) => [escaped(test.name), test.state === 'failed' ? '**failed**' : test.state, escaped(reasonOf(test))]);
  if (end?.error) rows.unshift(['The whole file', '**failed**', escaped(end.error)]);
  else if (tests.length === 0) rows.push(['The whole file', 'not run', '']);
  if (tests.some((test) => hasChanged(test, file))) rows.push(['The whole file', 'changed since it ran', '']);
  return rows;
}

/** `records` has an entry for each of `files`, in their order. */
export function verificationPage(records: FileRecord[], files: TestFile[]): string {
  const rows: Row[] = records.flatMap((record, at) =>
    record.tests.flatMap((test) =>
      test.claims.map((claim) => {
        return { claim, test: test.name, verdict: verdictOf(claim, test, record, files[at]), count: 1 };
      }),
    ),
  );
  const open = records.map((record, at) => shortfalls(record, files[at]));
  const openRows = open.flatMap((own, at) => own.map((cells) => [link(files[at].path), ...cells]));
  const isFailure = ([, , verdict]: string[]): boolean => verdict === '**failed**';

  const methods = [...new Set([...files.flatMap((file) => file.methods), ...rows.map(({ claim }) => claim.method)])];
  const sections = methods.sort().flatMap((method) => {
    const own = rows.filter(({ claim }) => claim.method === method && claim.fitted === undefined);
    const lacking = files.filter((file, at) => file.methods.includes(method) && open[at].length > 0);
    const links = lacking.map(({ path }) => link(path)).join(', ');
    return [
      `### ${method}`,
      claimTable(own, false),
      ...(links ? [`[Not passed in full](#what-has-not-passed): ${links}.`] : []),
    ];
  });
  const measured = rows.filter(({ claim }) => claim.fitted !== undefined);
  const isPredicted = ({ claim }: Row): boolean => /^nothing\b/i.test(claim.fitted ?? '');

  const tally = ({ tests }: FileRecord): string =>
    tests.length === 0 ? 'none' : `${tests.filter(({ state }) => state === 'passed').length} of ${tests.length}`;
  const blocks = [
    INTRODUCTION,
    summaryOf(records, files),
    '## What has not passed',
    table(
      ['File', 'Test', 'Verdict', 'Reason'],
      [...openRows.filter(isFailure), ...openRows.filter((row) => !isFailure(row))],
    ),
    '## Verification',
    READING,
    ...sections,
    '## Validation against experiments',
    'The expected range is what the test accepts, which may be wider than the scatter of the experiment.',
    '### Predicted',
    'Fissura was not fitted to these experiments. Each row says where its parameters come from.',
    claimTable(measured.filter(isPredicted), true),
    '### Fitted',
    'Parameters were fitted to these experiments, so agreement is no prediction.',
    claimTable(
      measured.filter((row) => !isPredicted(row)),
      true,
    ),
    '## Files',
    'A test also checks behaviour, such as the balance of energy or one peak on several meshes, which has no row above.',
    table(
      ['File', 'Methods', 'Tests passed'],
      records.map((record, at) => [
        link(record.file),
        files[at].methods.join(', '),
        tally(record) + (record.end?.error ? '; **the file failed**' : ''),
      ]),
    ),
    '## Running the tests',
    table(['Command', 'Runs'], COMMANDS),
    UPKEEP,
  ];
  return `${blocks.join('\n\n')}\n`;
}

export function summaryOf(records: FileRecord[], files: TestFile[]): string {
  const tests = records.flatMap((record) => record.tests);
  const count = (...states: TestRecord['state'][]): number =>
    tests.filter(({ state }) => states.includes(state)).length;
  const broken = records.filter(({ end }) => end?.error).length;
  const unrun = records.filter((record) => record.tests.length === 0 && !record.end?.error).length;
  const changed = records.filter((record, at) => record.tests.some((test) => hasChanged(test, files[at]))).length;
  return [
    `Tests: ${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped, ${count('unfinished', 'not run')} unfinished or left out.`,
    `Of ${counted(files.length, 'file')}: ${unrun} never run, ${broken} failed as a whole, ${changed} changed since the last run.`,
  ].join(' ');
}
