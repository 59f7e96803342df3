/** A Vitest reporter that adds to the ledger what claims cannot tell: which tests there are, and how each ended. */
import { appendFileSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import type { Reporter, TestCase, TestModule, TestRunEndReason, TestSpecification, Vitest } from 'vitest/node';
import { digestOf, SKIP_REASON, testPath, type Report } from './ledger';

interface Fault {
  message: string;
  VITEST_TEST_PATH?: unknown;
}

/** The message of `verify`. A claim that fails has its own row. */
const FAILED_CLAIM = / should lie from \S+ to \S+/;

function write(report: Report): void {
  if (process.env.FISSURA_EVIDENCE) appendFileSync(process.env.FISSURA_EVIDENCE, `${JSON.stringify(report)}\n`);
}

/** The first line of the first error, without the folders of this machine. */
const summarise = ([first]: readonly Fault[]): string | undefined =>
  first &&
  (String(first.message).trim().split('\n')[0] || 'It threw.')
    .replaceAll(process.cwd(), '.')
    .replaceAll(tmpdir(), '…')
    .slice(0, 200);

const errorsOf = (module: TestModule): Fault[] =>
  [module, ...module.children.allSuites()].flatMap((suite) => suite.errors());

export default class LedgerReporter implements Reporter {
  private pattern?: RegExp;
  private filteredByLine = new Set<string>();
  private isCancelled = false;

  onInit(vitest: Vitest): void {
    this.pattern = vitest.config.testNamePattern;
    vitest.onCancel(() => void (this.isCancelled = true));
  }

  onTestRunStart(specifications: readonly TestSpecification[]): void {
    for (const { moduleId, testLines } of specifications) {
      if (testLines?.length) this.filteredByLine.add(moduleId);
      const digest = digestOf(readFileSync(moduleId, 'utf8'));
      write({ event: 'start', file: testPath(moduleId), at: Date.now(), digest });
    }
  }

  onTestModuleCollected(module: TestModule): void {
    const tests = Array.from(module.children.allTests(), ({ fullName }) => fullName);
    write({ event: 'list', file: testPath(module.moduleId), tests });
  }

  onTestCaseResult(test: TestCase): void {
    const [result, file] = [test.result(), testPath(test.module.moduleId)];
    if (result.state === 'pending' || (result.state === 'skipped' && this.wasLeftOut(test))) return;
    const note =
      result.state === 'skipped'
        ? (result.note ?? [...test.fullName.matchAll(SKIP_REASON)][0]?.[1])
        : summarise((result.errors ?? []).filter(({ message }) => !FAILED_CLAIM.test(message)));
    write({ event: 'test', file, test: test.fullName, state: result.state, note });
  }

  onTestModuleEnd(module: TestModule): void {
    write({ event: 'end', file: testPath(module.moduleId), error: summarise(errorsOf(module)) });
  }

  /** Errors outside any test, such as a worker that ran out of memory. One that names no file counts against all suspects. */
  onTestRunEnd(modules: readonly TestModule[], errors: readonly Fault[], reason: TestRunEndReason): void {
    if (reason === 'interrupted') return;
    const unfinished = modules.filter((module) => ['queued', 'pending'].includes(module.state()));
    for (const { moduleId, children } of errors.length > 0 ? unfinished : []) {
      const [running] = children.allTests('pending');
      if (running)
        write({
          event: 'test',
          file: testPath(moduleId),
          test: running.fullName,
          state: 'failed',
          note: summarise(errors),
        });
    }
    for (const error of errors) {
      const named = modules.filter(({ moduleId }) => moduleId === error.VITEST_TEST_PATH);
      for (const { moduleId } of [named, unfinished].find(({ length }) => length > 0) ?? modules)
        write({ event: 'end', file: testPath(moduleId), error: summarise([error]) });
    }
  }

  /** Vitest also calls a test skipped if this run did not ask for it. */
  private wasLeftOut({ fullName, module }: TestCase): boolean {
    const isFiltered = this.pattern !== undefined && !fullName.replaceAll(' > ', ' ').match(this.pattern);
    return isFiltered || this.isCancelled || this.filteredByLine.has(module.moduleId);
  }
}
