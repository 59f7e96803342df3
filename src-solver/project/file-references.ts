import type { KeyPath } from './errors';
import { isObject, valueAt, type JsonObject } from './json';

/** Where a project names other files. */
export function fileReferences(document: JsonObject): { path: KeyPath; reference: string }[] {
  const comparisons = Object.keys(isObject(document.comparisons) ? document.comparisons : {});
  const paths: KeyPath[] = [
    ['geometry', 'path'],
    ['aggregates', 'grading', 'path'],
    ['aggregateList', 'path'],
    ...comparisons.map((name) => ['comparisons', name, 'path']),
  ];
  return paths.flatMap((path) => {
    const reference = valueAt(document, path);
    return typeof reference === 'string' && reference !== '' ? [{ path, reference }] : [];
  });
}
