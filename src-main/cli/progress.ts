import type { JobEvent } from '../../src-solver/runtime/jobs/messages';
import { formatFinding } from '../../src-solver/schema/errors';

const BAR_WIDTH = 24;
/** A terminal's bar is redrawn in place; a log file gets a line now and then. */
const REDRAW_MS = process.stderr.isTTY ? 100 : 5000;

/** Shows a job's progress, warnings and notices on standard error. */
export class ProgressBar {
  private lastDrawn = process.stderr.isTTY ? 0 : performance.now();
  private share = 0;

  readonly listen = (event: JobEvent): void => {
    if (event.type === 'warning') this.print(`Warning: ${formatFinding(event.finding)}`);
    else if (event.type === 'notice') this.print(event.line);
    else if (event.type === 'progress') this.draw(event.share, event.activity);
    else if (event.type === 'step') this.share = Math.max(this.share, event.progress);
    else if (event.type === 'log') this.draw(this.share, event.line);
  };

  print(line: string): void {
    this.clear();
    process.stderr.write(`${line}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }

  private draw(share: number, text: string): void {
    if (performance.now() - this.lastDrawn < REDRAW_MS) return;
    this.lastDrawn = performance.now();
    const bar = '#'.repeat(Math.round(BAR_WIDTH * share)).padEnd(BAR_WIDTH, '.');
    const line = `[${bar}] ${String(Math.floor(100 * share)).padStart(3)}% ${text}`;
    this.clear();
    process.stderr.write(process.stderr.isTTY ? line.slice(0, (process.stderr.columns || 80) - 1) : `${line}\n`);
  }
}
