import type { QueuedJob } from '../../src-main/jobs/queue-types';
import { call } from '../host';
import { useProject } from '../model/project-store';
import { useRuns } from '../results/run-store';
import { openProject, recoverDraft, switchTo } from '../shell/project-lifecycle';
import { useUi } from '../shell/ui-store';
import { useStudies } from '../studies/study-store';

/** After a reload no project is open. The job's own is then taken from its draft, its file, or else its folder. */
async function openProjectOf({ kind, origin }: QueuedJob, folder: string): Promise<void> {
  const draft = (await call('overview', {})).drafts.find(({ id }) => id === origin?.id);
  if (draft) return recoverDraft(draft);
  if (origin?.file) return openProject(origin.file);
  const { project } = await call(kind === 'run' ? 'readRun' : 'readStudy', { folder });
  await switchTo({ ...(await call('newProject', { document: project })), folder });
}

export async function showJob(job: QueuedJob): Promise<void> {
  if (!job.folder) return;
  if (!useProject().opened) await openProjectOf(job, job.folder);
  await (job.kind === 'run' ? useRuns().include(job.folder) : useStudies().open(job.folder));
  useUi().screen = job.kind === 'run' ? 'results' : 'study';
}
