/** Submits a study's runs, watches the queue, and collects each run as it leaves. */
import { setTimeout as sleep } from 'node:timers/promises';
import { readStudyManifest, readStudyRun } from '../../../src-solver/runtime/files/study-reader';
import { version } from '../../../src-solver/runtime/installation';
import { InputError } from '../../../src-solver/schema/errors';
import { hasEnded } from '../../../src-solver/studies/study-types';
import type { Batch, Runner } from '../runner';
import type { Cluster } from './cluster';
import { JobArray } from './job-array';
import { Unreachable } from './shell';
import {
  forgetSubmission,
  keepSubmission,
  markCancelled,
  readSubmission,
  wasCancelled,
  type Submission,
} from './submissions';

/** The queue is asked less often the longer nothing has happened, to spare a shared controller. */
const POLL_MS = { least: 1000, most: 30_000 };
const MOST_FAILED_POLLS = 5;

async function submit(cluster: Cluster, batch: Batch, runs: string[]): Promise<Submission> {
  const array = new JobArray(cluster, batch.folder, batch.id);
  if (cluster.host || cluster.program) {
    const theirs = await array.version();
    if (theirs !== version()) batch.onNotice(`The cluster has Fissura ${theirs}, and this is ${version()}.`);
  }
  await array.upload(runs);
  // Kept first: jobs that nothing remembers could be neither collected nor cancelled.
  forgetSubmission(batch.id);
  keepSubmission(batch.id, { cluster, runs });
  try {
    batch.onNotice(`Submitted ${runs.length} ${runs.length > 1 ? 'runs' : 'run'} as job ${await array.submit(runs)}.`);
  } catch (error) {
    if (!(error instanceof Unreachable)) forgetSubmission(batch.id);
    throw error;
  }
  return { cluster, runs };
}

/** Looks at the queue once, and returns how many runs it has collected. */
async function poll({ cluster, runs }: Submission, batch: Batch): Promise<number> {
  const array = new JobArray(cluster, batch.folder, batch.id);
  const queue = await array.queue();
  const left = runs.flatMap((name, index) => (name === null || queue.has(index) ? [] : { name, index }));
  for (const [index, state] of queue) batch.onActivity(runs[index] ?? '', `Slurm: ${state.toLowerCase()}`);
  if (left.length > 0) await array.collect(left.map(({ name }) => name));
  for (const { name, index } of left) {
    const isAccountedFor =
      wasCancelled(batch.id) || hasEnded(readStudyRun(batch.folder, { name, group: '', values: {} }));
    const words = isAccountedFor ? undefined : await array.lastWords(index);
    batch.onEnd(
      name,
      words === undefined ? undefined : `The job ended without a result. ${words || 'It left no log.'}`,
    );
    runs[index] = null;
    keepSubmission(batch.id, { cluster, runs });
  }
  return left.length;
}

/** Returns whether the submission has run its course, so that another may follow. */
async function follow(submission: Submission, batch: Batch, waits: boolean): Promise<boolean> {
  for (let pause = POLL_MS.least, failures = 0; !batch.signal.aborted; pause = Math.min(POLL_MS.most, 1.1 * pause)) {
    try {
      if ((await poll(submission, batch)) > 0) pause = POLL_MS.least;
      failures = 0;
    } catch (error) {
      // Ctrl-C reaches ssh too.
      if (batch.signal.aborted) break;
      if (!(error instanceof InputError)) throw error;
      const remedy = `${error.finding.remedy}. The jobs go on, and starting the study again picks them up`;
      if (!waits || ++failures === MOST_FAILED_POLLS) throw new InputError({ ...error.finding, remedy });
      batch.onNotice(`${error.finding.problem}. Trying again.`);
      pause *= 2;
    }
    if (submission.runs.every((name) => name === null)) {
      const isCancelled = wasCancelled(batch.id);
      forgetSubmission(batch.id);
      return !isCancelled;
    }
    if (!waits) break;
    await sleep(pause, undefined, { signal: batch.signal }).catch(() => {});
  }
  return false;
}

/** An earlier submission is seen to its end first. Without `waits`, it submits or collects what it can and returns. */
export function onSlurm(cluster: Cluster, waits = true): Runner {
  let isOver = false;
  const covered = new Set<string | null>();
  return async (batch) => {
    const earlier = isOver ? undefined : readSubmission(batch.id);
    earlier?.runs.forEach((name) => covered.add(name));
    if (earlier) isOver = !(await follow(earlier, batch, waits));
    const runs = batch.runs.map(({ name }) => name).filter((name) => !covered.has(name));
    if (isOver || runs.length === 0 || batch.signal.aborted) return;
    const submission = await submit(cluster, batch, runs);
    isOver = !waits || !(await follow(submission, batch, waits));
  };
}

/** Cancels a study's jobs, and returns whether it had any. Whoever follows the study next collects their steps. */
export async function cancelJobs(folder: string): Promise<boolean> {
  const { id } = readStudyManifest(folder);
  const submission = readSubmission(id);
  if (!submission) return false;
  markCancelled(id);
  await new JobArray(submission.cluster, folder, id).cancel();
  return true;
}
