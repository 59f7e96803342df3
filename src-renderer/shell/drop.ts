import { decodeText, enforceLimit, parseDocument } from '../../src-solver/facade';
import { importDropped } from '../files/import-file';
import { bridge } from '../host';
import { createProject, openProject } from './project-lifecycle';

/** A browser gives a dropped file's contents but not its place, so there a project opens as an unsaved copy. */
export async function openDropped(file: File): Promise<void> {
  if (!file.name.endsWith('.fissura')) return importDropped(file);
  const path = bridge.pathOf?.(file);
  if (path) return openProject(path);
  enforceLimit('projectBytes', file.size, { file: file.name }, 'Use a smaller file');
  return createProject(parseDocument(decodeText(new Uint8Array(await file.arrayBuffer())), file.name));
}
