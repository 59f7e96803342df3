import { InputError } from '../../schema/errors';
import { checkModel } from '../building/check';
import { buildAggregates } from '../building/meshing';
import { admitProject, buildMesh } from '../building/model';
import { runProject } from '../run';
import type { Brake } from './brake';
import { describeFailure } from './failures';
import type { JobEnd, JobRequest, ProjectRequest } from './messages';
import { Work, type Emit } from './work';

async function perform(work: Work, request: ProjectRequest, brake: Brake): Promise<JobEnd> {
  if (request.kind === 'run') return { type: 'done', run: await runProject(work, request, brake) };
  if (request.kind !== 'aggregates') admitProject(work.project, work);
  const mesostructure = buildAggregates(work.project, work);
  if (mesostructure) work.emit({ type: 'aggregates', mesostructure });
  if (request.kind === 'aggregates') return { type: 'done' };
  const mesh = buildMesh(work.project, work, mesostructure);
  work.emit({ type: 'mesh', mesh });
  if (request.kind === 'check') work.emit({ type: 'checked', report: checkModel(work, mesh) });
  return { type: 'done' };
}

/** Never throws: every way that a job can end is in its result. */
export async function performJob(request: JobRequest, emit: Emit, brake: Brake): Promise<JobEnd> {
  try {
    if (request.kind === 'report') {
      (await import('../files/report')).writeReport(request.folder, request.to, request.source);
      return { type: 'done' };
    }
    if (request.kind !== 'file') return await Work.on(request.source, emit, (work) => perform(work, request, brake));
    emit({ type: 'file', result: await (await import('./file-tasks')).performFileTask(request.task, emit) });
    return { type: 'done' };
  } catch (error) {
    return error instanceof InputError
      ? { type: 'refused', finding: error.finding }
      : { type: 'failed', reason: describeFailure(error) };
  }
}
