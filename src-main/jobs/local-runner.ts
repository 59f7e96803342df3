import { fork } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { markFailed } from '../../src-solver/results/run-writer';
import { ROOT } from '../../src-solver/runtime/installation';
import { OUT_OF_MEMORY } from '../../src-solver/runtime/jobs/failures';
import {
  isJobEnd,
  type JobCommand,
  type JobEnd,
  type JobMessage,
  type JobRequest,
} from '../../src-solver/runtime/jobs/messages';

export const JOB_SCRIPT = join(ROOT, 'out', 'node', 'job.js');
/** How long a run gets to save its last step when the workbench closes. */
const GRACE_MS = 3000;

export interface JobProcess {
  send(message: JobRequest | JobCommand): void;
  kill(): void;
}

export type StartProcess = (onMessage: (message: JobMessage) => void, onExit: (how: string) => void) => JobProcess;

export const forkNode: StartProcess = (onMessage, onExit) => {
  const child = fork(JOB_SCRIPT, {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    execArgv: [],
  });
  child.on('message', onMessage);
  child.on('error', (error) => onExit(error.message));
  child.on('exit', (code, signal) => onExit(signal ?? `status ${code}`));
  return { send: (message) => void child.send(message, () => {}), kill: () => void child.kill('SIGKILL') };
};

interface Job {
  process: JobProcess;
  /** Known once a run has begun to write. */
  folder?: string;
  end?: JobEnd;
  exited: Promise<void>;
}

/** Runs each job in a process of its own. A job's end is reported once that process is gone, whatever ended it. */
export class LocalRunner {
  private readonly jobs = new Map<string, Job>();

  constructor(
    private readonly startProcess: StartProcess,
    private readonly report: (id: string, message: JobMessage) => void,
  ) {}

  start(id: string, request: JobRequest): void {
    if (this.jobs.has(id)) return;
    let markExited = (): void => {};
    const onMessage = (message: JobMessage): void => {
      if (message.type === 'started') job.folder = message.folder;
      if (!isJobEnd(message)) return this.report(id, message);
      job.end = message;
      job.process.kill();
    };
    const onExit = async (how: string): Promise<void> => {
      if (!this.jobs.delete(id)) return;
      const reason = `The solver process ended unexpectedly (${how}). The system may have ended it for want of memory. ${OUT_OF_MEMORY}.`;
      // Electron reports an exit a moment before the process has gone, and until then it holds its folder.
      for (let tries = 0; !job.end && job.folder && !markFailed(job.folder, reason) && tries < 20; tries++)
        await sleep(50);
      this.report(id, job.end ?? { type: 'failed', reason });
      markExited();
    };
    const job: Job = {
      process: this.startProcess(onMessage, onExit),
      exited: new Promise((resolve) => (markExited = resolve)),
    };
    this.jobs.set(id, job);
    job.process.send(request);
  }

  /** Placing and meshing do not listen, and have nothing to save, so stopping them is cancelling them. */
  command(id: string, command: JobCommand | 'cancel'): void {
    const job = this.jobs.get(id);
    if (!job) return;
    if (command !== 'cancel' && (command !== 'stop' || job.folder)) return job.process.send(command);
    job.end ??= { type: 'cancelled' };
    job.process.kill();
  }

  async stopAll(): Promise<void> {
    const commandAll = (command: 'stop' | 'cancel'): void =>
      [...this.jobs.keys()].forEach((id) => this.command(id, command));
    const exits = [...this.jobs.values()].map(({ exited }) => exited);
    commandAll('stop');
    const timer = setTimeout(() => commandAll('cancel'), GRACE_MS);
    await Promise.all(exits);
    clearTimeout(timer);
  }
}
