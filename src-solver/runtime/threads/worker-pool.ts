import { Worker } from 'node:worker_threads';
import type { Kernel, RunTask, WorkerPool } from '../../math/workers';
import { SLOT, SLOT_COUNT, takeRanges, waitForChange, type WorkerMessage } from './worker-protocol';

const POLLS = 100_000;

/**
 * Persistent threads that help the solver's own with its loops. That thread takes ranges too and waits only for
 * those that a worker has begun, so a worker that starts late, or never, costs nothing but speed.
 */
export class ThreadPool implements WorkerPool {
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * SLOT_COUNT));
  private readonly unused = new FinalizationRegistry<number>((id) => this.post({ id }));
  private workers?: Worker[];
  private lastId = 0;

  constructor(
    private readonly entry: string,
    readonly threads: number,
  ) {}

  private post(message: WorkerMessage): void {
    this.workers ??= Array.from({ length: this.threads - 1 }, () => {
      const worker = new Worker(this.entry, { workerData: this.board }).on('error', (error) => console.error(error));
      worker.unref();
      return worker;
    });
    for (const worker of this.workers) worker.postMessage(message);
  }

  share<Data, Task extends string>(kernel: Kernel<Data, Task>, data: Data): RunTask<Task> {
    const { board } = this;
    const tasks = kernel.create(data);
    const names = Object.keys(tasks);
    let id = 0;
    const run: RunTask<Task> = (task, count, grain) => {
      if (count <= grain) return count > 0 ? tasks[task](0, count) : undefined;
      // A task of the pool may have loops of its own, which then stay on its thread.
      if (Atomics.load(board, SLOT.isOpen)) {
        for (let from = 0; from < count; from += grain) tasks[task](from, Math.min(count, from + grain));
        return;
      }
      if (id === 0) {
        this.post({ id: (id = ++this.lastId), name: kernel.name, data });
        this.unused.register(run, id);
      }
      board[SLOT.kernel] = id;
      board[SLOT.task] = names.indexOf(task);
      board[SLOT.count] = count;
      board[SLOT.grain] = grain;
      board[SLOT.next] = 0;
      Atomics.store(board, SLOT.isOpen, 1);
      Atomics.add(board, SLOT.round, 1);
      Atomics.notify(board, SLOT.round);
      try {
        takeRanges(board, tasks[task]);
      } finally {
        Atomics.store(board, SLOT.isOpen, 0);
        for (let joined; (joined = Atomics.load(board, SLOT.joined)) > 0;)
          waitForChange(board, SLOT.joined, joined, POLLS);
      }
      if (Atomics.exchange(board, SLOT.failed, 0)) throw new Error(`a worker thread failed in ${kernel.name}`);
    };
    return run;
  }
}
