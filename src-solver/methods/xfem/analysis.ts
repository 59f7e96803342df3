import type { AnalysisEvent, Ending, Note } from '../../drivers/analysis';
import { StaticAnalysis } from '../../drivers/static/static-analysis';
import { Body } from '../../model/body';
import type { MethodContext } from '../../model/context';
import type { ProjectCore } from '../../model/project-core';
import { loadSystem, type StaticModel } from '../../model/static-model';
import { XfemCracks, type Setup } from './cracks';
import { distributeLoads } from './mouths';
import { tipReaders } from './readings';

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
  const { mesh } = setup.layout;
  const cracks: XfemCracks = new XfemCracks(setup, () => system);
  const system = new Body({
    mesh,
    elastic: setup.body.bulk,
    parts: cracks.parts,
    backend: context.backend,
    readerFor: tipReaders(mesh, cracks.tips),
  });
  const model = loadSystem(project, system, context.warn);
  distributeLoads(project, cracks.zone.layout, model.plan);
  return new NotingAnalysis(project, model, context, cracks.tips?.notes);
}
