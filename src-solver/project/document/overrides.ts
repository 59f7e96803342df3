import { InputError, type KeyPath, type Place } from '../../schema/errors';
import { childOf, isObject, withValue, type Json, type JsonObject } from '../../schema/json';

const keysOf = (text: string): string[] => text.replace(/\[(\d+)\]/g, '.$1').split('.');

/** The keys of `a.0.b` or `a[0].b`, unchecked. */
export function splitPath(text: string): KeyPath {
  return keysOf(text).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

/** Resolves `a.0.b` or `a[0].b` against a document, so that an index is a number and cannot leave a gap. */
export function resolvePath(document: JsonObject, text: string, place: Place = { file: `--set ${text}` }): KeyPath {
  const path: (string | number)[] = [];
  let value: Json | undefined = document;
  for (const key of keysOf(text)) {
    const fail = (problem: string, remedy: string): never => {
      throw new InputError({ ...place, problem, remedy });
    };
    if (key === '' || key === '__proto__')
      fail('this is not a path of keys', 'Write it like materials.concrete.youngsModulus');
    const isIndex = /^\d+$/.test(key) && !isObject(value);
    const length = Array.isArray(value) ? value.length : 0;
    if ((Array.isArray(value) && !isIndex) || (isIndex && Number(key) > length)) {
      fail(`${path.join('.')} is a list with no entry "${key}"`, `Use an index from 0 to ${Math.max(length - 1, 0)}`);
    }
    if (value !== undefined && typeof value !== 'object')
      fail(`${path.join('.')} is a single value`, 'Set it as a whole');
    path.push(isIndex ? Number(key) : key);
    value = childOf(value, key);
  }
  return path;
}

/** A copy with values changed by their paths, in order. Null removes a key. */
export function withChanges(document: JsonObject, changes: Record<string, Json>, place?: Place): JsonObject {
  return Object.entries(changes).reduce(
    (result, [path, value]) => withValue(result, resolvePath(result, path, place), value ?? undefined) as JsonObject,
    document,
  );
}

/** JSON, or else plain text. */
export function parseValue(text: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : text;
  }
}

/** Applies `path.to.key=VALUE`; `null` removes the key. */
export function applyOverride(document: JsonObject, assignment: string): JsonObject {
  const split = assignment.indexOf('=');
  if (split < 1) {
    throw new InputError({
      file: `--set ${assignment}`,
      problem: 'there is no value',
      remedy: 'Write path.to.key=VALUE',
    });
  }
  return withChanges(document, { [assignment.slice(0, split)]: parseValue(assignment.slice(split + 1)) });
}
