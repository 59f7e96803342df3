import type { AnalysisEvent, Ending, Note } from '../../drivers/analysis';
import { StaticAnalysis } from '../../drivers/static/static-analysis';
import type { MethodContext } from '../../model/context';
import type { ProjectCore } from '../../model/project-core';
import { loadSystem, type StaticModel } from '../../model/static-model';
import { distributeLoads } from './mouths';
import { XfemSystem, type Setup } from './system';

/** A static analysis that also tells what its system has noted in each step. */
class NotingAnalysis extends StaticAnalysis {
  constructor(
    project: ProjectCore,
    model: StaticModel,
    { backend, stopwatch }: MethodContext,
    private readonly notes: Note[] = [],
  ) {
    super(project, model, backend, stopwatch);
  }

  /** Notes follow their step, so that a run which stops at one of them has recorded it. */
  override *run(): Generator<AnalysisEvent, Ending> {
    const events = super.run();
    for (let next = events.next(); ; next = events.next()) {
      if (next.done) return next.value;
      yield next.value;
      yield* this.notes.splice(0);
    }
  }
}

export function xfemAnalysis(project: ProjectCore, setup: Setup, context: MethodContext): NotingAnalysis {
  const system = new XfemSystem(setup, context.backend);
  const model = loadSystem(project, system, context.warn);
  distributeLoads(project, system.zone.layout, model.plan);
  return new NotingAnalysis(project, model, context, system.tips?.notes);
}
