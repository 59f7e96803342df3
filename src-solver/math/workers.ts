/** Loops that several threads can share. The runtime supplies the threads; without them a loop runs where it is called. */

/** Does the items from `from` up to `to`. It may write nothing that another range reads or writes. */
export type RangeTask = (from: number, to: number) => void;

/** Each thread builds the tasks from its own copy of `data`, in which only the arrays from `sharedArray` are common. */
export interface Kernel<Data = never, Task extends string = string> {
  /** Its key in the worker's list of kernels. */
  name: string;
  create(data: Data): Record<Task, RangeTask>;
}

/** Returns when all `count` items are done, in ranges of `grain`. The ranges do not depend on the number of threads. */
export type RunTask<Task extends string> = (task: Task, count: number, grain: number) => void;

export interface WorkerPool {
  share<Data, Task extends string>(kernel: Kernel<Data, Task>, data: Data): RunTask<Task>;
}

let pool: WorkerPool | undefined;

/** For the whole process, as the addon's threads are. */
export function useWorkerPool(chosen: WorkerPool | undefined): void {
  pool = chosen;
}

export function runLocally<Data, Task extends string>(kernel: Kernel<Data, Task>, data: Data): RunTask<Task> {
  const tasks = kernel.create(data);
  return (task, count, grain) => {
    for (let from = 0; from < count; from += grain) tasks[task](from, Math.min(count, from + grain));
  };
}

export function shareKernel<Data, Task extends string>(kernel: Kernel<Data, Task>, data: Data): RunTask<Task> {
  return pool ? pool.share(kernel, data) : runLocally(kernel, data);
}

interface ArrayType<T> {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike): T;
}

export function sharedArray<T>(type: ArrayType<T>, length: number): T {
  const bytes = type.BYTES_PER_ELEMENT * length;
  return new type(pool ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
}

export function sharedFloats(length: number): Float64Array {
  return sharedArray<Float64Array>(Float64Array, length);
}

export function sharedCopy(values: Float64Array): Float64Array {
  const copy = sharedFloats(values.length);
  copy.set(values);
  return copy;
}
