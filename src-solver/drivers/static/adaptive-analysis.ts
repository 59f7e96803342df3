import type { Field } from '../../mesh/field';
import type { Analysis, AnalysisEvent, Ending, Note, Step } from '../analysis';
import type { StaticAnalysis } from './static-analysis';

/**
 * Runs the static driver on one model after another. A step that calls for a finer model is thrown away: that model
 * takes over from the step before, and tries again. So no history is kept that a model was too coarse for.
 */
export abstract class AdaptiveStaticAnalysis<Trigger extends object> {
  /** That of the current model. */
  protected abstract readonly analysis: StaticAnalysis;
  /** What in the step just taken calls for a finer model. If nothing does, the step is to be kept. */
  protected abstract inspect(): { fields: Field[]; trigger?: Trigger };
  protected abstract keep(fields: Field[]): void;
  /** Changes to a finer model, or returns the reason why it cannot. */
  protected abstract refine(trigger: Trigger): Generator<AnalysisEvent, string | undefined>;
  /** What may let a finer model go on where this one has stopped. */
  protected triggerAtStop?(): Trigger | undefined;
  protected readExtras?(): Step['extras'];

  get counts(): Analysis['counts'] {
    return this.analysis.counts;
  }

  /** Of the first model. Nobody knows yet how far it will be refined. */
  get bytesToCome(): number {
    return this.analysis.bytesToCome;
  }

  begin(): void {
    this.analysis.begin();
  }

  *run(): Generator<AnalysisEvent, Ending> {
    for (;;) {
      const outcome = yield* this.follow();
      if ('ending' in outcome) return outcome.ending;
      const reason = yield* this.refine(outcome.trigger);
      if (reason) return { status: 'stopped', reason };
    }
  }

  /** Passes on the steps of the current model until one of them calls for another. */
  private *follow(): Generator<AnalysisEvent, { ending: Ending } | { trigger: Trigger }> {
    const events = this.analysis.run();
    // A warning counts only if its step does.
    const warnings: Note[] = [];
    let next = events.next();
    for (; !next.done; next = events.next()) {
      const event = next.value;
      if (event.type === 'step') {
        const { fields, trigger } = this.inspect();
        if (trigger) return { trigger };
        yield* warnings.splice(0);
        this.keep(fields);
        yield { ...event, extras: this.readExtras?.() };
      } else if (event.type === 'note' && event.level === 'warning') warnings.push(event);
      else yield event;
    }
    const trigger = next.value.status === 'stopped' && this.triggerAtStop?.();
    if (trigger) return { trigger };
    yield* warnings;
    return { ending: next.value };
  }
}
