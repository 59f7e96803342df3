/** The ledger that FISSURA_EVIDENCE names: lines of JSON from `verify` in the tests, and from the reporter. */
import { createHash } from 'node:crypto';

/** What tests/support/evidence.ts records. JSON makes null of a result that is not finite. */
export interface Claim {
  method: string;
  name: string;
  source: string;
  fitted?: string;
  expected?: number;
  tolerance?: number;
  within?: number;
  atLeast?: number;
  atMost?: number;
  result: number | null;
  holds: boolean;
}

export interface Outcome {
  state: 'passed' | 'failed' | 'skipped';
  /** Why a test was skipped, or what failed in it apart from its claims. */
  note?: string;
}

export type Report =
  | { event: 'start'; file: string; at: number; digest: string }
  | { event: 'list'; file: string; tests: string[] }
  | ({ event: 'test'; file: string; test: string } & Outcome)
  | { event: 'end'; file: string; error?: string };

type Line = Report | (Claim & { event?: undefined; file: string; test?: string });

/** One run of one file, as far as it got. */
export interface Attempt {
  file: string;
  at: number;
  digest?: string;
  tests?: string[];
  claims: { test: string; claim: Claim }[];
  outcomes: ({ test: string } & Outcome)[];
  end?: { error?: string };
}

/** Tells whether a test file has changed since it ran. */
export const digestOf = (text: string): string =>
  createHash('sha1').update(text.replace(/\s/g, '')).digest('hex').slice(0, 10);

/** The same in every checkout, so that ledgers can be carried between them. */
export const testPath = (path: string): string => path.replaceAll('\\', '/').replace(/^.*\/(?=tests\/)/, '');

/** Tests say in their names why they are skipped. They are the same tests as when they run. */
export const SKIP_REASON = / \(skipped: ([^)]*)\)/g;
const plainName = (name = '(outside a test)'): string => name.replace(SKIP_REASON, '');

function parseLine(text: string): Line[] {
  try {
    const line = JSON.parse(text);
    return typeof line?.file === 'string' && (line.event || typeof line.holds === 'boolean') ? [line] : [];
  } catch {
    // A run that is killed may leave half a line.
    return [];
  }
}

/** `writtenAt` dates the claims of a run that had no reporter. */
export function readLedger(text: string, writtenAt: number): Attempt[] {
  const attempts: Attempt[] = [];
  for (const line of text.split('\n').flatMap(parseLine)) {
    const file = testPath(line.file);
    let attempt = line.event === 'start' ? undefined : attempts.findLast((one) => one.file === file);
    if (!attempt) attempts.push((attempt = { file, at: writtenAt, claims: [], outcomes: [] }));
    if (line.event === 'start') Object.assign(attempt, { at: line.at, digest: line.digest });
    else if (line.event === 'list') attempt.tests = line.tests.map(plainName);
    else if (line.event === 'end') attempt.end = { error: line.error };
    else if (line.event === 'test')
      attempt.outcomes.push({ test: plainName(line.test), state: line.state, note: line.note });
    else {
      const { method, name, source, fitted, expected, tolerance, within, atLeast, atMost, result, holds } = line;
      const claim = { method, name, source, fitted, expected, tolerance, within, atLeast, atMost, result, holds };
      attempt.claims.push({ test: plainName(line.test), claim });
    }
  }
  return attempts;
}
