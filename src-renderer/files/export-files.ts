import { fileReferences, type FileTask } from '../../src-solver/facade';
import { useProject } from '../model/project-store';
import { useRuns } from '../results/run-store';
import { ask, chooseFile } from '../shell/dialogs';
import { lastPart } from '../shell/format';
import { useUi } from '../shell/ui-store';
import { useStudies } from '../studies/study-store';
import { runFileTask } from './file-job';

function projectName(): string {
  const { opened, title } = useProject();
  if (opened?.saved) return lastPart(opened.saved.file).replace(/\.fissura$/, '');
  return title.replace(/[\\/:*?"<>|]+/g, ' ').replace(/^[. ]+|[. ]+$/g, '') || 'project';
}

/** By their spelling alone; the job that writes also looks at the disk. */
function isSameFile(file: string, reference: string, folder: string): boolean {
  const parts = (path: string): string =>
    path
      .split(/[/\\]/)
      .reduce<string[]>((kept, part) => (part === '..' ? kept.slice(0, -1) : part === '.' ? kept : [...kept, part]), [])
      .join('/');
  return [reference, `${folder}/${reference}`].some((input) => parts(input) === parts(file));
}

async function write(title: string, ending: string, taskFor: (to: string) => FileTask): Promise<void> {
  const [ui, { opened }] = [useUi(), useProject()];
  const suggestion = `${opened?.saved ? `${opened.folder}/` : ''}${projectName()}${ending}`;
  const to = await chooseFile({ mode: 'save', title, extensions: [ending.slice(-3)], suggestion });
  if (!to) return;
  const inputs = fileReferences(useProject().source.document).map(({ reference }) => reference);
  if (inputs.some((input) => isSameFile(to, input, opened?.folder ?? '')))
    throw new Error(`The project reads ${lastPart(to)}. Choose another name.`);
  ui.tell(`Writing ${lastPart(to)}…`);
  const { id } = ui.toasts[ui.toasts.length - 1];
  await runFileTask(taskFor(to)).finally(() => ui.dismiss(id));
  ui.tell(`Wrote ${to}.`);
}

const formatIn = (answer: string): string => answer.slice(-5, -1);

export async function exportResults(): Promise<void> {
  const { run, step } = useRuns();
  if (!run) return;
  const { folder, frames } = run;
  const text = `Run ${lastPart(folder)}: every field for ParaView, or the monitors and energies for a spreadsheet.`;
  const answer = await ask('Export results', text, ['All steps (.pvd)', 'This step (.vtu)', 'Curves (.csv)']);
  const shown = frames.findLast((saved) => saved <= step);
  if (answer)
    await write('Results', formatIn(answer), (to) => ({
      type: 'exportRun',
      folder,
      to,
      step: formatIn(answer) === '.vtu' ? shown : undefined,
    }));
}

export async function exportMesh(): Promise<void> {
  const store = useProject();
  if (!store.requireValid()) return;
  const text = 'With its phases and cohesive elements. An .inp file also runs in CalculiX, if it has no interfaces.';
  const answer = await ask('Export the mesh', text, ['Abaqus (.inp)', 'Gmsh (.msh)', 'VTK (.vtu)']);
  if (answer) await write('Mesh', formatIn(answer), (to) => ({ type: 'exportMesh', source: store.source, to }));
}

export async function exportAggregates(): Promise<void> {
  const store = useProject();
  if (store.requireValid())
    await write('Aggregates', ' aggregates.csv', (to) => ({ type: 'exportAggregates', source: store.source, to }));
}

export async function saveArchive(): Promise<void> {
  const { source } = useProject();
  const cards = [...useRuns().cards, ...useStudies().cards];
  const text = 'The archive holds the project and every file that it reads. Runs and studies make it much larger.';
  const answer =
    cards.length > 0 ? await ask('Save as an archive', text, ['Without runs', 'With runs']) : 'Without runs';
  const runs = answer === 'With runs' ? cards.map(({ folder }) => folder).reverse() : [];
  if (answer) await write('Project archive', '.zip', (to) => ({ type: 'pack', source, name: projectName(), runs, to }));
}
