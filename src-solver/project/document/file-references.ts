import type { KeyPath } from '../../schema/errors';
import { isObject, valueAt, type JsonObject } from '../../schema/json';
import { studyValues } from './study-values';

function fileKeys(document: JsonObject): KeyPath[] {
  const comparisons = Object.keys(isObject(document.comparisons) ? document.comparisons : {});
  return [
    ['geometry', 'path'],
    ['aggregates', 'grading', 'path'],
    ['method', 'grading', 'path'],
    ['method', 'particles', 'grading', 'path'],
    ['aggregateList', 'path'],
    ...comparisons.map((name) => ['comparisons', name, 'path']),
  ];
}

/** Where a project names other files, also in the values that its study gives to those keys. */
export function fileReferences(document: JsonObject): { path: KeyPath; reference: string }[] {
  const inStudy = studyValues(document).flatMap(({ path, target, context }) =>
    fileKeys(context)
      .filter((key) => target.every((part, index) => String(part) === String(key[index])))
      .map((key) => [...path, ...key.slice(target.length)]),
  );
  return [...fileKeys(document), ...inStudy].flatMap((path) => {
    const reference = valueAt(document, path);
    return typeof reference === 'string' && reference !== '' ? [{ path, reference }] : [];
  });
}
