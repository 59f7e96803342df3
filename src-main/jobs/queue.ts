/** The one queue of runs and studies. It lives in the host, so it outlasts whatever a window does. */
import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { describeFailure } from '../../src-solver/runtime/jobs/failures';
import type { JobCommand, JobEnd, JobEvent, JobMessage } from '../../src-solver/runtime/jobs/messages';
import type { QueuedJob, QueueEvent, QueueState } from './queue-types';

/** The time left is judged from the pace over this many steps. */
const PACE_STEPS = 30;

export interface Task extends Pick<QueuedJob, 'kind' | 'title' | 'origin' | 'folder' | 'isOnCluster'> {
  /** Equal for tasks that would do the same work. */
  key?: string;
  perform(id: string, report: (event: JobEvent) => void): Promise<JobEnd>;
  command(id: string, command: JobCommand | 'cancel'): void;
}

interface Entry {
  job: QueuedJob;
  task: Task;
  pace: { time: number; share: number }[];
  ended?: Promise<void>;
}

/** Jobs on this machine go one at a time, since each uses every core. Those on a cluster do not wait. */
export class JobQueue {
  private entries: Entry[] = [];
  private version = 0;

  constructor(private readonly send: (event: QueueEvent) => void) {}

  read(): QueueState {
    return { version: this.version, jobs: this.entries.map(({ job }) => ({ ...job })) };
  }

  inFolder(folder: string): QueuedJob | undefined {
    return this.entries.find(({ job }) => job.folder === resolve(folder))?.job;
  }

  withKey(key: string): QueuedJob | undefined {
    return this.entries.find(({ job, task }) => task.key === key && job.state !== 'stopping')?.job;
  }

  /** Work that is in the queue already is not added again. */
  add(task: Task): { id: string; isNew: boolean } {
    const same = (task.folder && this.inFolder(task.folder)) || (task.key && this.withKey(task.key));
    if (same) return { id: same.id, isNew: false };
    const { kind, title, origin, isOnCluster } = task;
    const job: QueuedJob = {
      ...{ id: randomUUID(), kind, title, origin, isOnCluster, folder: task.folder && resolve(task.folder) },
      ...{ state: 'waiting', activity: 'Waiting', share: 0 },
    };
    this.entries.push({ job, task, pace: [] });
    this.startDue();
    this.publish();
    return { id: job.id, isNew: true };
  }

  /** A waiting job is taken out. A second `stop` ends a run that has not answered the first. */
  command(id: string, command: JobCommand): void {
    const entry = this.entries.find(({ job }) => job.id === id);
    if (!entry) return;
    const { job, task } = entry;
    if (command === 'stop') {
      if (job.state === 'waiting') return this.finish(entry, { type: 'cancelled' });
      task.command(id, job.state === 'stopping' ? 'cancel' : 'stop');
      job.state = 'stopping';
    } else if (job.kind === 'run' && (job.state === 'running' || job.state === 'paused')) {
      task.command(id, command);
      job.state = command === 'pause' ? 'paused' : 'running';
      entry.pace = [];
    }
    this.publish();
  }

  /** The waiting jobs go first, or they would start as the others end. */
  async stopAll(isMeant: (job: QueuedJob) => boolean = () => true): Promise<void> {
    const meant = this.entries.filter(({ job }) => isMeant(job));
    for (const { job } of meant.toReversed()) if (job.state !== 'stopping') this.command(job.id, 'stop');
    await Promise.all(meant.map(({ ended }) => ended));
  }

  private startDue(): void {
    const next = this.entries.find(({ job }) => !job.isOnCluster);
    for (const entry of this.entries) {
      const { job, task } = entry;
      if (job.state !== 'waiting' || !(job.isOnCluster || entry === next)) continue;
      Object.assign(job, { state: 'running', activity: 'Starting' });
      entry.ended = task
        .perform(job.id, (event) => this.hear(entry, event))
        .catch((error: unknown): JobEnd => ({ type: 'failed', reason: describeFailure(error) }))
        .then((end) => this.finish(entry, end));
    }
  }

  private hear(entry: Entry, event: JobEvent): void {
    const { job } = entry;
    if (event.type === 'progress') Object.assign(job, { activity: event.activity, share: event.share });
    else if (event.type === 'started') job.folder = resolve(event.folder);
    else if (event.type === 'step') this.notePace(entry, event.row[0], event.progress);
    this.publish(job, event);
  }

  private notePace(entry: Entry, step: number, progress: number): void {
    const { job } = entry;
    const time = performance.now();
    Object.assign(job, { activity: `Step ${step}`, share: step === 0 ? 0 : Math.max(job.share, progress) });
    entry.pace = [...entry.pace.slice(-PACE_STEPS), { time, share: job.share }];
    const [first] = entry.pace;
    const gained = job.share - first.share;
    job.secondsLeft =
      entry.pace.length > 3 && gained > 0 ? ((1 - job.share) * (time - first.time)) / gained / 1000 : undefined;
  }

  private finish(entry: Entry, end: JobEnd): void {
    this.entries = this.entries.filter((other) => other !== entry);
    this.startDue();
    this.publish(entry.job, end);
  }

  private publish(job?: QueuedJob, message?: JobMessage): void {
    this.version++;
    this.send({ type: 'queue', state: this.read(), news: job && message && { job: { ...job }, message } });
  }
}
