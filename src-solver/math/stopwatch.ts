/** Adds up wall time by phase. Time spent in a nested phase counts for that phase alone. */
export class Stopwatch {
  readonly seconds: Record<string, number> = {};
  private nested = 0;

  time<T>(phase: string, work: () => T): T {
    const start = performance.now();
    const outer = this.nested;
    this.nested = 0;
    try {
      return work();
    } finally {
      const elapsed = performance.now() - start;
      this.seconds[phase] = (this.seconds[phase] ?? 0) + (elapsed - this.nested) / 1000;
      this.nested = outer + elapsed;
    }
  }
}
