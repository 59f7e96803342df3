/** The latest outcome of each test, gathered over many runs. */
import { rounded } from './claims';
import type { Attempt, Claim, Outcome } from './ledger';

export interface TestRecord {
  name: string;
  state: Outcome['state'] | 'unfinished' | 'not run';
  note?: string;
  /** When its run started, and the digest of its file then. */
  at: number;
  digest?: string;
  claims: Claim[];
}

export interface FileRecord {
  file: string;
  /** When its tests were listed. */
  at: number;
  /** How its last run ended outside the tests: in loading, in a hook or with a crash. */
  end?: { at: number; error?: string };
  tests: TestRecord[];
}

const notRun = (name: string): TestRecord => ({ name, state: 'not run', at: 0, claims: [] });

function updateTest(earlier: TestRecord, attempt: Attempt): TestRecord {
  const { name } = earlier;
  const { at, digest } = attempt;
  // Cases of one `each` may share a name. They then count as one test, with the worst of their outcomes.
  const outcomes = attempt.outcomes.filter(({ test }) => test === name);
  const claims = attempt.claims.filter(({ test }) => test === name).map(({ claim }) => rounded(claim));
  if (at < earlier.at || outcomes.length + claims.length === 0) return earlier;

  const failures = outcomes.filter(({ state }) => state === 'failed');
  const hasFailed = failures.length > 0 || claims.some(({ holds }) => !holds);
  const note = failures.find((failure) => failure.note)?.note;
  if (outcomes.length < (attempt.tests?.filter((test) => test === name).length || 1)) {
    // Half a test cannot clear an earlier failure.
    if (earlier.state === 'failed' && !hasFailed) return earlier;
    return { name, state: hasFailed ? 'failed' : 'unfinished', note: note ?? 'It did not finish.', at, digest, claims };
  }
  if (hasFailed) return { name, state: 'failed', note, at, digest, claims };
  const skip = outcomes.find(({ state }) => state === 'skipped');
  if (!skip) return { name, state: 'passed', at, digest, claims };
  // Nor can a skip.
  return earlier.state === 'failed' ? earlier : { name, state: 'skipped', note: skip.note, at, digest, claims };
}

function updateFile(earlier: FileRecord, attempt: Attempt): FileRecord {
  const isLatest = attempt.at >= earlier.at;
  // A file that fails to load lists no tests, which does not mean that they are gone.
  const listed = isLatest && attempt.tests?.length ? attempt.tests : undefined;
  const claimed = isLatest ? attempt.claims.map(({ test }) => test) : [];
  const names = new Set([...(listed ?? earlier.tests.map(({ name }) => name)), ...claimed]);
  return {
    file: earlier.file,
    at: listed ? attempt.at : earlier.at,
    end: attempt.end && attempt.at >= (earlier.end?.at ?? 0) ? { at: attempt.at, ...attempt.end } : earlier.end,
    tests: Array.from(names, (name) =>
      updateTest(earlier.tests.find((test) => test.name === name) ?? notRun(name), attempt),
    ),
  };
}

/** A record for each of `files`. A later run of a test replaces an earlier one, in whichever order they are read. */
export function updateRecords(records: FileRecord[], attempts: Attempt[], files: string[]): FileRecord[] {
  return files.map((file) =>
    attempts
      .filter((attempt) => attempt.file === file)
      .sort((a, b) => a.at - b.at)
      .reduce(updateFile, records.find((record) => record.file === file) ?? { file, at: 0, tests: [] }),
  );
}
