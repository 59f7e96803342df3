import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { JobCommand } from './messages';

const LISTEN_EVERY_MS = 30;

/** Lets a run that computes without a break be paused and stopped. */
export class Brake {
  private state: JobCommand = 'continue';
  private lastListened = 0;
  /** Left out of a run's time. */
  pausedSeconds = 0;

  /** Why it is to stop, if nobody asked for that. */
  cause?: string;

  /** Stops as a request does, for a cause that is none. */
  interrupt(cause: string): void {
    if (this.state !== 'stop') this.cause = cause;
    this.state = 'stop';
  }

  command(command: JobCommand): void {
    if (this.state !== 'stop') this.state = command;
  }

  /** Gives messages and signals their turn now and then, and waits out a pause. */
  async shouldStop(): Promise<boolean> {
    if (performance.now() - this.lastListened > LISTEN_EVERY_MS) {
      await nextTurn();
      const pausedAt = performance.now();
      while (this.state === 'pause') await sleep(LISTEN_EVERY_MS);
      this.lastListened = performance.now();
      this.pausedSeconds += (this.lastListened - pausedAt) / 1000;
    }
    return this.state === 'stop';
  }
}
