import { readRun } from '../../src-solver/results/run-reader';
import type { Source } from '../../src-solver/runtime/files/source';
import { isJobEnd, type JobMessage, type ProjectRequest } from '../../src-solver/runtime/jobs/messages';
import { fingerprintOf } from '../projects/project-files';
import { LocalRunner, type StartProcess } from './local-runner';
import type { JobQueue, Task } from './queue';
import type { JobOrigin } from './queue-types';

type Added = ReturnType<JobQueue['add']>;

/** The fingerprint tells of the files that the project reads. */
export const keyOf = (kind: Task['kind'], source: Source, shelf: string): string =>
  JSON.stringify([kind, shelf, source.document, fingerprintOf(source)]);

/** Puts runs into the queue, and solves each in a process of its own when its turn comes. */
export class RunService {
  private readonly listeners = new Map<string, (message: JobMessage) => void>();
  private readonly processes: LocalRunner;

  constructor(
    startProcess: StartProcess,
    private readonly queue: JobQueue,
  ) {
    this.processes = new LocalRunner(startProcess, (id, message) => this.listeners.get(id)?.(message));
  }

  start(source: Source, origin: JobOrigin): Added {
    const task = { title: String(source.document.title ?? ''), origin, key: keyOf('run', source, origin.shelf) };
    return this.add(task, { kind: 'run', source, destination: { shelf: origin.shelf } });
  }

  /** Goes on with the run's own copy of the project, whatever has been edited since. */
  resume(folder: string, origin: JobOrigin): Added {
    const { project, manifest } = readRun(folder);
    const source = { document: project, folder };
    const task = { title: manifest.title, origin, folder };
    return this.add(task, { kind: 'run', source, destination: { folder }, resume: true });
  }

  /** Ends by force what has not stopped after a moment. */
  endProcesses(): Promise<void> {
    return this.processes.stopAll();
  }

  private add(task: Pick<Task, 'title' | 'origin' | 'folder' | 'key'>, request: ProjectRequest): Added {
    return this.queue.add({
      ...task,
      kind: 'run',
      command: (id, command) => this.processes.command(id, command),
      perform: (id, report) =>
        new Promise((resolve) => {
          this.listeners.set(id, (message) => {
            if (!isJobEnd(message)) return report(message);
            this.listeners.delete(id);
            resolve(message);
          });
          this.processes.start(id, request);
        }),
    });
  }
}
