/** From a project as it is written, with variables and expressions, to its numbers, and back after an edit. */
import { formatPath, type Finding, type KeyPath } from '../schema/errors';
import { Dimensions } from '../schema/expressions/dimensions';
import { tidy } from '../schema/expressions/operations';
import { forEachLeaf, type Cell } from '../schema/expressions/sheet';
import { namesIn } from '../schema/expressions/syntax';
import { valueAt, withValue, type Json, type JsonObject } from '../schema/json';
import { sheetOf } from './declarations/declarations';

export interface Resolved {
  /** With a number for each expression. One that has no value stays as it is written. */
  document: JsonObject;
  errors: Finding[];
}

export const withValueAt = (document: JsonObject, path: KeyPath, value: Json | undefined): JsonObject =>
  withValue(document, path, value) as JsonObject;

const hasValue = (cell: Cell): cell is Cell & { value: number } => !!cell.term && cell.value !== undefined;

/** The parts that hold no expression are shared with `written`. */
export function resolveExpressions(written: JsonObject): Resolved {
  const sheet = sheetOf(written);
  const document = sheet.cells
    .filter(hasValue)
    .reduce((result, { path, value }) => withValueAt(result, path, tidy(value)), written);
  return { document, errors: [...sheet.faults, ...new Dimensions(sheet).faults] };
}

/** The last name in a path, with the indices after it: what a number is, wherever its entry has moved. */
const roleOf = (path: KeyPath): string =>
  formatPath([path[0], ...path.slice(path.findLastIndex((key) => typeof key === 'string'))]);

/** Where the lists and objects of a document are, so that they are known again after an edit has moved them. */
function containersOf(value: Json, path: KeyPath = [], found = new Map<Json, KeyPath>()): Map<Json, KeyPath> {
  if (typeof value !== 'object' || value === null) return found;
  found.set(value, path);
  for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value))
    containersOf(child, [...path, key], found);
  return found;
}

/**
 * Gives an edit that was made on `resolved`, the numbers of `written`, its expressions back.
 * A number that the edit left alone gets its expression, also if its entry has moved, unless that now has no value.
 */
export function restoreExpressions(written: JsonObject, resolved: JsonObject, edited: JsonObject): JsonObject {
  const cells = sheetOf(written).cells.filter(hasValue);
  if (cells.length === 0) return edited;
  const [before, after] = [resolved, edited].map((document) => containersOf(document));
  const claimed = new Set<string>();
  let result = edited;
  const claim = (cell: Cell, path: KeyPath): boolean => {
    if (valueAt(edited, path) !== valueAt(resolved, cell.path) || claimed.has(path.join('\n'))) return false;
    claimed.add(path.join('\n'));
    result = withValueAt(result, path, cell.written);
    return true;
  };
  const followsItsEntry = (cell: Cell): boolean => {
    const moved = after.get(valueAt(resolved, cell.path.slice(0, -1)) as Json);
    return moved !== undefined && claim(cell, [...moved, ...cell.path.slice(-1)]);
  };
  const isNew = (path: KeyPath): boolean => !before.has(valueAt(edited, path.slice(0, -1)) as Json);
  const lost = cells
    .filter((cell) => !followsItsEntry(cell))
    .filter((cell) => !(isNew(cell.path) && claim(cell, cell.path)));
  forEachLeaf(edited, (leaf, path) => {
    if (typeof leaf !== 'number' || valueAt(resolved, path) === leaf || !isNew(path)) return;
    const index = lost.findIndex((cell) => roleOf(cell.path) === roleOf(path) && claim(cell, path));
    if (index >= 0) lost.splice(index, 1);
  });
  return freezeOrphans(written, result, edited);
}

/** An edit that knows numbers only, made on a project that may have expressions. */
export function editNumbers(written: JsonObject, edit: (resolved: JsonObject) => JsonObject): JsonObject {
  const { document } = resolveExpressions(written);
  return restoreExpressions(written, document, edit(document));
}

/**
 * An edit such as a change of shape may take away a number that expressions name. Each of those gets the value that it had,
 * which `numbers` holds if the edit has moved them.
 */
export function freezeOrphans(before: JsonObject, after: JsonObject, numbers?: JsonObject): JsonObject {
  const sheet = sheetOf(after);
  if (sheet.faults.length === 0) return after;
  const earlier = sheetOf(before);
  const values = numbers ?? resolveExpressions(before).document;
  const isGone = (name: string): boolean => !sheet.cellNamed(name) && earlier.cellNamed(name) !== undefined;
  return sheet.cells
    .filter(({ term, path }) => term && namesIn(term).some(isGone) && typeof valueAt(values, path) === 'number')
    .reduce((result, { path }) => withValueAt(result, path, valueAt(values, path)), after);
}

export function expressionsIn(document: JsonObject, section?: string): string[] {
  return sheetOf(document).cells.flatMap(({ term, path, written }) =>
    term && (section === undefined || path[0] === section) ? String(written) : [],
  );
}
