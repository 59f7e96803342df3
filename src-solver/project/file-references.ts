import type { KeyPath } from './errors';
import { valueAt, type JsonObject } from './json';

/** Where a project names other files. */
export function fileReferences(document: JsonObject): { path: KeyPath; reference: string }[] {
  const paths: KeyPath[] = [['geometry', 'path']];
  return paths.flatMap((path) => {
    const reference = valueAt(document, path);
    return typeof reference === 'string' && reference !== '' ? [{ path, reference }] : [];
  });
}
