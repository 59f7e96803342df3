/** What can be done with a run or a study in its list. */
import { call } from '../host';
import { useProject } from '../model/project-store';
import { ask } from '../shell/dialogs';
import { useUi } from '../shell/ui-store';
import { useStudies } from '../studies/study-store';
import { isWithin, useRuns } from './run-store';

export interface Listed {
  kind: 'run' | 'study';
  folder: string;
  title: string;
}

export async function nameResults({ kind, folder }: Listed, name: string): Promise<void> {
  await call('nameResults', { folder, name });
  await Promise.all([useRuns().refresh(), kind === 'study' && useStudies().list()]);
}

export async function deleteResults({ kind, folder, title }: Listed): Promise<void> {
  if (isWithin(useProject().source.folder, folder))
    return void useUi().tell(`The open project reads its files from ${folder}. Open another project first.`, 'error');
  const text = `“${title}” and all else in ${folder} is deleted from the disk, and cannot be brought back.`;
  if (!(await ask(`Delete this ${kind}?`, text, ['Delete it']))) return;
  await call('deleteResults', { folder });
  await Promise.all([useRuns().forget(folder), kind === 'study' && useStudies().forget(folder)]);
}
