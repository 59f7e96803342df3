/** The workbench's work with files. It runs as a job, since a large file would otherwise freeze the window. */
import { existsSync } from 'node:fs';
import { readInput } from '../../formats/files';
import { inspectFile } from '../../formats/inspect';
import { readTable } from '../../formats/tables/reader';
import { packProject, unpackProject } from '../files/archive';
import { exportAggregates, exportProjectMesh, exportRun } from '../files/export';
import { resolveReference } from '../files/source';
import type { FileResults, FileTask } from './messages';
import { Work, type Emit } from './work';

/** Beside the archive, and named after it. */
function freshFolder(archive: string): string {
  const stem = archive.replace(/\.zip$/i, '');
  let folder = stem;
  for (let copy = 2; existsSync(folder); copy++) folder = `${stem} ${copy}`;
  return folder;
}

export async function performFileTask(task: FileTask, emit: Emit): Promise<FileResults[FileTask['type']]> {
  switch (task.type) {
    case 'inspect':
      return inspectFile(task.file, task);
    case 'readTable': {
      const file = resolveReference(task, task.path, []);
      return readTable(readInput(file, 'tableBytes'), file, task);
    }
    case 'unpack':
      return unpackProject(task.file, freshFolder(task.file));
    case 'pack':
      packProject(task.source, task.name, task.runs, task.to);
      return task.to;
    case 'exportRun':
      exportRun(task.folder, task.to, task.step);
      return task.to;
    case 'exportMesh':
    case 'exportAggregates':
      await Work.on(task.source, emit, (work) =>
        (task.type === 'exportMesh' ? exportProjectMesh : exportAggregates)(work, task.to),
      );
      return task.to;
  }
}
