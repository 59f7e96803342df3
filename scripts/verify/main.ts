/** `npm run verify`: runs the verification and long tiers, or a part of them, and brings docs/verification.md up to date. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { methodTypes } from '../../src-solver/methods/registry';
import { digestOf, readLedger, type Attempt } from './ledger';
import { summaryOf, verificationPage } from './page';
import { updateRecords, type FileRecord } from './records';
import { methodsIn, UsageError, vitestWords, type TestFile } from './selection';

const [PAGE, RECORDS, LEDGERS] = ['docs/verification.md', 'docs/verification.jsonl', 'test-results/evidence'];

const read = (path: string): string => readFileSync(path, 'utf8');
/** npm runs scripts in the project's root, wherever it was called. */
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

function filesIn(folder: string, ending: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return names
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort();
}

function readRecords(): FileRecord[] {
  return (existsSync(RECORDS) ? read(RECORDS).split('\n') : []).flatMap((line, index) => {
    try {
      return line.trim() ? [JSON.parse(line) as FileRecord] : [];
    } catch {
      throw new UsageError(
        `Line ${index + 1} of ${RECORDS} is damaged. Restore the file from git, or delete the line.`,
      );
    }
  });
}

function findTestFiles(records: FileRecord[]): TestFile[] {
  const known = methodTypes();
  const methodOfExample = new Map<string, string>(
    filesIn('resources/examples', '.fissura').map((path) => [
      basename(path, '.fissura'),
      parse(read(path)).method?.type ?? 'finite-elements',
    ]),
  );
  return ['tests/verification', 'tests/long']
    .flatMap((tier) => filesIn(tier, '.test.ts'))
    .map((path) => {
      const tests = records.find(({ file }) => file === path)?.tests ?? [];
      const claimed = tests.flatMap(({ claims }) => claims.map(({ method }) => method));
      const methods = [...new Set([...methodsIn(read(path), known, methodOfExample), ...claimed])].sort();
      return { path, digest: digestOf(read(path)), methods };
    });
}

const attemptsIn = (ledger: string): Attempt[] => readLedger(read(ledger), Math.floor(statSync(ledger).mtimeMs));

/** Earlier ledgers are read again, in case their run was killed before it came here. */
function writePage(ledgers: string[]): void {
  const attempts = [...filesIn(LEDGERS, '.jsonl'), ...ledgers].flatMap(attemptsIn);
  const paths = findTestFiles([]).map(({ path }) => path);
  const records = updateRecords(readRecords(), attempts, paths);
  const files = findTestFiles(records);
  const lines = records.filter(({ tests, end }) => tests.length > 0 || end).map((one) => `${JSON.stringify(one)}\n`);
  writeFileSync(`${RECORDS}.${process.pid}`, lines.join(''));
  renameSync(`${RECORDS}.${process.pid}`, RECORDS);
  const prettier = [join('node_modules', 'prettier', 'bin', 'prettier.cjs'), '--stdin-filepath', PAGE];
  const input = verificationPage(records, files);
  writeFileSync(PAGE, execFileSync(process.execPath, prettier, { input, maxBuffer: 2 ** 26 }));
  console.log(`Wrote ${PAGE}. ${summaryOf(records, files)}`);
}

async function runTests(words: string[], ledger: string): Promise<number> {
  // A reporter on the command line replaces those of the configuration.
  const reporter = words.some((word) => word.startsWith('--reporter'))
    ? ['--reporter=./scripts/verify/reporter.ts']
    : [];
  const child = spawn(process.execPath, ['scripts/test.mjs', ...words, ...reporter], {
    stdio: 'inherit',
    env: { ...process.env, FISSURA_EVIDENCE: ledger },
  });
  // This process outlives an interruption, to write the page.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [status] = await once(child, 'exit');
  return status ?? 1;
}

function addLedgers(paths: string[]): number {
  for (const path of paths)
    if (!statSync(path, { throwIfNoEntry: false })?.isFile() || attemptsIn(path).length === 0)
      throw new UsageError(`${path} is not a ledger. Give the file that FISSURA_EVIDENCE named in a run of the tests.`);
  writePage(paths);
  return 0;
}

async function main(words: string[]): Promise<number> {
  if (words[0] === '--from') return addLedgers(words.slice(1).map(fromCaller));
  const forVitest = vitestWords(words, findTestFiles(readRecords()));
  const named = process.env.FISSURA_EVIDENCE;
  const ledger = named ? fromCaller(named) : resolve(LEDGERS, `${Date.now()}-${process.pid}.jsonl`);
  mkdirSync(dirname(ledger), { recursive: true });
  const status = await runTests(forVitest, ledger);
  writePage(named && existsSync(ledger) ? [ledger] : []);
  return status;
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    console.error(error instanceof UsageError ? error.message : error);
    process.exitCode = 2;
  },
);
