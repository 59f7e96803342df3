/**
 * A study holds values for other keys of its project, and so does what a change of method has set aside.
 * They follow those keys when units change, names change or files move.
 */
import type { KeyPath } from '../../schema/errors';
import { childOf, isObject, valueAt, withValue, type Json, type JsonObject } from '../../schema/json';
import { splitPath } from './overrides';

export interface StudyValue {
  /** Where the value is written, and the key that it is meant for. */
  path: KeyPath;
  target: KeyPath;
  /** The project that gives the key its meaning: a variant may also change the type that it belongs to. */
  context: JsonObject;
}

function listed(document: JsonObject, path: KeyPath): KeyPath[] {
  const list = valueAt(document, path);
  return Array.isArray(list) ? list.map((_, index) => [...path, index]) : [];
}

function setAsideValues(document: JsonObject): StudyValue[] {
  return listed(document, ['setAside'])
    .flatMap((at) => ['before', 'after'].map((side) => [...at, side]))
    .flatMap((at) => {
      const sections = valueAt(document, at);
      if (!isObject(sections)) return [];
      const context = { ...document, study: null, ...sections, setAside: null };
      return [
        ...studyValues(context).map((value) => ({ ...value, path: [...at, ...value.path] })),
        ...Object.keys(sections).map((key) => ({ path: [...at, key], target: [key], context })),
      ];
    });
}

export function studyValues(document: JsonObject): StudyValue[] {
  const ofParameters = listed(document, ['study', 'parameters']).flatMap((at) => {
    const target = splitPath(String(valueAt(document, [...at, 'key'])));
    const paths = [...listed(document, [...at, 'values']), [...at, 'min'], [...at, 'max']];
    return paths.map((path) => ({ path, target, context: document }));
  });
  const ofChanges = ['variants', 'methods', 'curves']
    .flatMap((list) => listed(document, ['study', list]))
    .flatMap((at) => {
      const changes = childOf(valueAt(document, at), 'set');
      const method = childOf(valueAt(document, at), 'method');
      let context =
        typeof method === 'string' ? (withValue(document, ['method', 'type'], method) as JsonObject) : document;
      return Object.entries(isObject(changes) ? changes : {}).map(([key, value]: [string, Json]) => {
        context = withValue(context, splitPath(key), value ?? undefined) as JsonObject;
        return { path: [...at, 'set', key], target: splitPath(key), context };
      });
    });
  return [...ofParameters, ...ofChanges, ...setAsideValues(document)].filter(
    ({ path }) => valueAt(document, path) !== undefined,
  );
}
