/** What a change of method takes away is kept in the project, as the difference between two versions of it. */
import { childOf, isObject, isSameJson, type Json, type JsonObject } from '../../schema/json';

type Value = Json | undefined;

const keysOf = (...values: JsonObject[]): string[] => [...new Set(values.flatMap(Object.keys))];

export function differenceOf(method: string, version: JsonObject, current: JsonObject): JsonObject {
  const changed = keysOf(version, current).filter((key) => !isSameJson(version[key], current[key]));
  const sectionsOf = (document: JsonObject): JsonObject =>
    Object.fromEntries(changed.map((key) => [key, structuredClone(document[key] ?? null)]));
  return { method, before: sectionsOf(version), after: sectionsOf(current) };
}

/** `before`, with the edits that have led from `after` to `now`. Where both changed a value, `converted` has the answer. */
function merge(before: Value, after: Value, now: Value, converted: () => Value): Value {
  if (isSameJson(now, after)) return before;
  if (isSameJson(before, after)) return now;
  const mergeChild = (key: string | number): Value =>
    merge(childOf(before, key), childOf(after, key), childOf(now, key), () => childOf(converted(), key));
  if (isObject(before) && isObject(after) && isObject(now) && before.type === after.type && after.type === now.type) {
    const entries = keysOf(before, now).map((key): [string, Value] => [key, mergeChild(key)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as JsonObject;
  }
  const isAsLong = (list: Value): boolean => Array.isArray(list) && list.length === (now as Json[]).length;
  if (!Array.isArray(now) || !isAsLong(before) || !isAsLong(after)) return converted();
  return now.map((item, index) => mergeChild(index) ?? item);
}

/** The version that a difference stands for. `converted` gives the current project to that version's method. */
export function restoreVersion(difference: JsonObject, current: JsonObject, converted: () => JsonObject): JsonObject {
  const version = { ...current };
  for (const key of Object.keys(isObject(difference.before) ? difference.before : {})) {
    const [before, after] = ['before', 'after'].map((side) => childOf(difference[side], key) ?? undefined);
    // Settings belong to their method, so edits to another's leave them alone.
    const merged = key === 'method' ? before : merge(before, after, current[key], () => converted()[key]);
    if (merged === undefined) delete version[key];
    else version[key] = merged;
  }
  return version;
}
