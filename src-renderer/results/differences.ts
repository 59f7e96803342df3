/** What differs between two projects, in the words and units of the forms. */
import {
  convertProject,
  declarationAt,
  fileReferences,
  formatQuantity,
  isObject,
  resolveExpressions,
  valueAt,
  withValue,
  type Json,
  type JsonObject,
  type KeyPath,
  type UnitSystem,
} from '../../src-solver/facade';
import { describePath } from '../model/forms/wording';
import { lastPart } from '../shell/format';

export interface Difference {
  label: string;
  values: [string, string];
}

/** These change no result. */
const IGNORED = ['$schema', 'format', 'title', 'description', 'setAside', 'probes', 'units'];
/** These matter to a study only. */
const OF_STUDIES = ['study', 'comparisons'];
/** A change of units leaves rounding of this size. */
const ROUNDING = 1e-9;

const unitsOf = (document: JsonObject): UnitSystem => (document.units === 'N-m' ? 'N-m' : 'N-mm');

/** A run keeps copies of the files that it reads, so only their names can be compared. */
function comparable(document: JsonObject, units: UnitSystem): JsonObject {
  const numbers = resolveExpressions(document).document;
  return fileReferences(numbers).reduce(
    (result, { path, reference }) => withValue(result, path, lastPart(reference)) as JsonObject,
    unitsOf(numbers) === units ? numbers : convertProject(numbers, units),
  );
}

const isNested = (value: Json | undefined): boolean =>
  isObject(value) || (Array.isArray(value) && value.some(isObject));

function isSame(a: Json | undefined, b: Json | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((one, at) => isSame(one, b[at]));
  return typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= ROUNDING * Math.abs(a) : a === b;
}

function show(document: JsonObject, path: KeyPath, value: Json | undefined, isExact: boolean): string {
  if (value === undefined) return 'not given';
  if (isObject(value)) return String(value.type ?? 'given');
  if (Array.isArray(value))
    return value.map((one, at) => show(document, [...path, at], one, isExact)).join('; ') || 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  const quantity = declarationAt(document, path)?.quantity;
  return typeof value === 'number' && quantity && !isExact
    ? formatQuantity(value, quantity, unitsOf(document))
    : String(value);
}

/** Defaults count as values, and both sides are given in the units of the first. */
export function differencesBetween(first: JsonObject, second: JsonObject, isOfStudies = false): Difference[] {
  const sides = [first, second].map((document) => comparable(document, unitsOf(first)));
  const ignored = isOfStudies ? IGNORED : [...IGNORED, ...OF_STUDIES];

  function walk(path: KeyPath, given: (Json | undefined)[]): Difference[] {
    const [a, b] = given.map((value, side) => value ?? declarationAt(sides[side], path)?.default);
    if (isNested(a) && isNested(b)) {
      const keys = [...new Set([a, b].flatMap((value) => Object.keys(value as object)))];
      return keys
        .filter((key) => path.length > 0 || !ignored.includes(key))
        .map((key) => (Array.isArray(a) ? Number(key) : key))
        .flatMap((key) => walk([...path, key], [valueAt(a as Json, [key]), valueAt(b as Json, [key])]));
    }
    if (isSame(a, b)) return [];
    const texts = (isExact: boolean): [string, string] => [
      show(sides[0], path, a, isExact),
      show(sides[1], path, b, isExact),
    ];
    const rounded = texts(false);
    const label = describePath(sides[a === undefined ? 1 : 0], path);
    return [{ label, values: rounded[0] === rounded[1] ? texts(true) : rounded }];
  }
  return walk([], sides);
}
