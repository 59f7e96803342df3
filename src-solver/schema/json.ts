import type { KeyPath } from './errors';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function childOf(value: unknown, key: string | number): Json | undefined {
  if (Array.isArray(value)) return value[Number(key)] as Json | undefined;
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

/** Whatever the order of their keys. */
export function isSameJson(one: Json | undefined, other: Json | undefined): boolean {
  if (one === other) return true;
  if (Array.isArray(one))
    return Array.isArray(other) && one.length === other.length && one.every((item, at) => isSameJson(item, other[at]));
  if (!isObject(one) || !isObject(other)) return false;
  return [...Object.keys(one), ...Object.keys(other)].every((key) =>
    isSameJson(childOf(one, key), childOf(other, key)),
  );
}

export function valueAt(root: Json | undefined, path: KeyPath): Json | undefined {
  return path.reduce<Json | undefined>(childOf, root);
}

/** A copy of `root` with one value replaced, or removed if `value` is undefined. Untouched parts are shared. */
export function withValue(root: Json | undefined, path: KeyPath, value: Json | undefined): Json | undefined {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  const child = withValue(childOf(root, key), rest, value);
  if (Array.isArray(root) || (root === undefined && typeof key === 'number')) {
    const items = [...(root ?? [])];
    items.splice(Number(key), 1, ...(child === undefined ? [] : [child]));
    return items;
  }
  const entries = new Map(Object.entries(isObject(root) ? root : {}));
  if (child === undefined) entries.delete(String(key));
  else entries.set(String(key), child);
  return Object.fromEntries(entries);
}

const LINE_WIDTH = 110;

/** JSON as a person would lay it out: whatever fits on a line stays on one. */
export function formatJson(value: Json, indent = '', taken = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const parts = Array.isArray(value)
    ? value.map((item) => formatJson(item, inner))
    : Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${formatJson(item, inner, key.length + 4)}`);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const padding = open === '{' && parts.length > 0 ? ' ' : '';
  const line = open + padding + parts.join(', ') + padding + close;
  if (indent.length + taken + line.length <= LINE_WIDTH && !line.includes('\n')) return line;
  return `${open}\n${parts.map((part) => inner + part).join(',\n')}\n${indent}${close}`;
}
