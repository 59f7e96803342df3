import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isBeingWritten } from '../../src-solver/results/run-lock';
import { loadSource } from '../../src-solver/runtime/files/source';
import { caseFile } from '../../src-solver/runtime/files/study-layout';
import { isJobEnd, type JobEnd } from '../../src-solver/runtime/jobs/messages';
import { formatFinding } from '../../src-solver/schema/errors';
import type { StudyRun } from '../../src-solver/studies/study-types';
import { LocalRunner, type StartProcess } from '../jobs/local-runner';
import type { Runner } from './runner';

export interface LocalSettings {
  /** How many runs go side by side; by default as many as fill the cores. */
  jobs?: number;
  /** Of each run; by default one, or with fewer runs than cores a fraction of those. */
  threads?: number;
}

/** The runs of a study that was killed stop by themselves a moment later. */
async function awaitOrphan(folder: string): Promise<void> {
  for (let tries = 0; tries < 100 && existsSync(folder) && isBeingWritten(folder); tries++) await sleep(100);
}

/** Whole runs side by side use the cores better than threads within a run do. */
export function onLocalCores(startProcess: StartProcess, settings: LocalSettings = {}): Runner {
  return async ({ folder, runs, signal, onActivity, onEnd, onNotice }) => {
    const cores = availableParallelism();
    const jobs = settings.jobs ?? Math.max(1, Math.floor(cores / (settings.threads ?? 1)));
    const threads = settings.threads ?? Math.max(1, Math.min(16, Math.floor(Math.min(cores, jobs) / runs.length)));
    const endings = new Map<string, (end: JobEnd) => void>();
    const processes = new LocalRunner(startProcess, (name, message) => {
      if (isJobEnd(message)) endings.get(name)?.(message);
      else if (message.type === 'notice') onNotice(message.line);
      else if (message.type === 'progress') onActivity(name, message.activity, 0);
      else if (message.type === 'step') onActivity(name, `Step ${message.row[0]}`, message.progress);
    });

    const solve = async ({ name, folder: out }: StudyRun): Promise<void> => {
      await awaitOrphan(out);
      if (signal.aborted) return;
      const { document, folder: base } = loadSource(join(folder, caseFile(name)));
      onActivity(name, 'Starting', 0);
      const end = await new Promise<JobEnd>((resolve) => {
        endings.set(name, resolve);
        const source = { document, folder: base };
        processes.start(name, { kind: 'run', source, destination: { folder: out }, resume: true, threads });
      });
      // Ctrl-C ends a process that is still starting, which is no fault of its run.
      const hasDied = end.type === 'failed' && !signal.aborted;
      onEnd(name, end.type === 'refused' ? formatFinding(end.finding) : hasDied ? end.reason : undefined);
    };

    const waiting = [...runs];
    const stop = (): void => void processes.stopAll();
    signal.addEventListener('abort', stop);
    try {
      await Promise.all(
        Array.from({ length: Math.min(jobs, runs.length) }, async () => {
          for (let run = waiting.shift(); run && !signal.aborted; run = waiting.shift()) await solve(run);
        }),
      );
    } finally {
      waiting.length = 0;
      signal.removeEventListener('abort', stop);
      await processes.stopAll();
    }
  };
}
