import { call, isDesktop } from '../host';
import { useProject } from '../model/project-store';
import { useRuns } from '../results/run-store';
import { ask, chooseFile } from '../shell/dialogs';
import { lastPart } from '../shell/format';
import { saveProject, switchTo } from '../shell/project-lifecycle';
import { useUi } from '../shell/ui-store';
import { useStudies } from './study-store';

export async function runStudy(): Promise<void> {
  const store = useProject();
  useUi().screen = 'study';
  if (!store.opened?.saved) {
    const text = 'A study is kept beside its project’s file, where it is found again after Fissura was closed.';
    if (!(await ask('Save the project first', text, ['Save…'])) || !(await saveProject())) return;
  }
  await useStudies().start();
}

export async function openStudyFolder(): Promise<void> {
  const manifest = await chooseFile({ mode: 'open', title: 'The study.json of a study folder', extensions: ['json'] });
  if (!manifest) return;
  const { folder, project } = await call('readStudy', { folder: manifest.replace(/[\\/][^\\/]*$/, '') });
  if (!useProject().opened) await switchTo({ ...(await call('newProject', { document: project })), folder });
  await useStudies().open(folder);
  useUi().screen = 'study';
}

/** What a report would be of: the study on show, or else the run. */
export function reportedFolder(): string | undefined {
  if (!useProject().opened) return undefined;
  return useUi().screen === 'study' ? useStudies().selected : useRuns().selected;
}

export async function saveReport(): Promise<void> {
  const [ui, { opened }, folder] = [useUi(), useProject(), reportedFolder()];
  if (!folder) return;
  const what = `${ui.screen === 'study' ? 'study' : 'run'} ${lastPart(folder)}`;
  const text = `One file on ${what}: results, pictures, energy balance, warnings and the model.`;
  const answer = isDesktop
    ? await ask('Save a report', text, ['PDF', 'HTML'])
    : await ask('Save a report', `${text} Your browser can print it as a PDF.`, ['HTML']);
  if (!answer) return;
  const extension = answer.toLowerCase();
  const suggestion = `${opened?.saved ? `${opened.folder}/` : ''}Report of ${what}.${extension}`;
  const to = await chooseFile({ mode: 'save', title: 'Report', extensions: [extension], suggestion });
  if (!to) return;
  ui.tell(`Writing ${lastPart(to)}…`);
  await call('saveReport', { folder, to, source: useProject().source });
  ui.tell(`Wrote ${to}.`);
}
