/** What the solver's thread and its workers say to each other, through one shared array of integers. */
import type { RangeTask } from '../../math/workers';

export const SLOT = {
  /** Rises with each loop; workers sleep on it. */
  round: 0,
  kernel: 1,
  task: 2,
  count: 3,
  grain: 4,
  /** Whether workers may still join the loop, and how many are in it. */
  isOpen: 5,
  joined: 6,
  failed: 7,
  /** The next range to take. It has a cache line to itself. */
  next: 32,
} as const;
export const SLOT_COUNT = 48;

export type WorkerMessage = { id: number; name: string; data: unknown } | { id: number; name?: undefined };

export function takeRanges(board: Int32Array, task: RangeTask): void {
  const count = board[SLOT.count];
  const grain = board[SLOT.grain];
  for (let from; (from = Atomics.add(board, SLOT.next, grain)) < count;) task(from, Math.min(count, from + grain));
}

/** Polls before it sleeps, because waking takes longer than most waits here. */
export function waitForChange(board: Int32Array, slot: number, value: number, polls: number): void {
  for (let poll = 0; poll < polls; poll++) if (Atomics.load(board, slot) !== value) return;
  Atomics.wait(board, slot, value);
}
