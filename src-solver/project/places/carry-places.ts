/** Keeps every place of a project on its feature while the shape is edited, or marks it as lost. */
import type { KeyPath } from '../../schema/errors';
import { childOf, isObject, valueAt, withValue, type Json, type JsonObject } from '../../schema/json';
import { placeSchema, type Place, type PlacePart } from '../../schema/sections/selection';
import { isSelection } from '../../schema/targets';
import type { UnitSystem } from '../../schema/units';
import {
  childDeclaration,
  convertProject,
  declarationAt,
  projectDeclaration,
  variantsOf,
  variantType,
  type Declaration,
} from '../declarations/declarations';
import { studyValues } from '../document/study-values';
import { resolveExpressions } from '../expressions';
import { featuresOf, type Features } from './features';
import { edgesNamed, followName } from './follow-name';
import { followSelection, stretchesUnder } from './follow-selection';
import { ShapeChange } from './shape-change';

export interface PlaceUse {
  path: KeyPath;
  written: Json;
  /** Whether the key takes a box or a ball alone. */
  isZone: boolean;
}

/** Every place in a document, as it is written. */
export function* placesIn(
  value: Json,
  declaration: Declaration | undefined = projectDeclaration(),
  path: KeyPath = [],
): Generator<PlaceUse> {
  if (variantsOf(declaration).some((variant) => variantType(variant) === 'ball'))
    return yield { path, written: value, isZone: declaration.refersTo !== 'group' };
  const children = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
  for (const [key, child] of children) {
    const inner =
      typeof child === 'number' || key === 'geometry' ? undefined : childDeclaration(declaration, value, key);
    if (inner) yield* placesIn(child, inner, [...path, key]);
  }
}

/** Also those that a study gives to other keys, and those that a change of method has set aside. */
function* allPlaces(document: JsonObject): Generator<PlaceUse> {
  yield* placesIn(document);
  for (const { path, target, context } of studyValues(document)) {
    const declaration = target[0] === 'geometry' ? undefined : declarationAt(context, target);
    if (declaration) yield* placesIn(valueAt(document, path) as Json, declaration, path);
  }
}

const distinct = (parts: Json[]): Json[] => [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];

function followParts(parts: Json[], change: ShapeChange, groups: Json | undefined, isZone: boolean): Json[] {
  const { before, after } = change;
  // A part with an expression in it does not pass, and is left to follow that.
  const parsed = parts.map((part): Place | undefined =>
    typeof part === 'string' && childOf(groups, part) !== undefined ? undefined : placeSchema.safeParse(part).data,
  );
  const held = new Set(
    parsed.flatMap((part) => {
      if (typeof part === 'string') return edgesNamed(part, before);
      const stretches = part && isSelection(part) ? stretchesUnder(part, before) : [];
      return stretches.filter(({ start, end }) => start === 0 && end === 1).map(({ edge }) => edge);
    }),
  );
  const keepsPositions = before.bounds.min.length !== after.bounds.min.length && after.type !== 'blank';
  const follow = (part: Place | undefined): PlacePart[] | undefined => {
    if (typeof part === 'string') return followName(part, change, held);
    if (!part || Array.isArray(part) || part.type === 'difference') return undefined;
    // A name of a standard specimen always means the same, and so is found again when that returns.
    if (part.type === 'lost') return !after.isOwn && after.names.has(part.was) ? [part.was] : undefined;
    return keepsPositions ? undefined : followSelection(part, change, held, isZone);
  };
  return distinct(parts.flatMap((written, index): Json[] => follow(parsed[index]) ?? [written]));
}

function followPlace({ written, isZone }: PlaceUse, change: ShapeChange, groups: Json | undefined): Json {
  const follow = (parts: Json): Json => (Array.isArray(parts) ? followParts(parts, change, groups, isZone) : parts);
  if (isObject(written) && written.type === 'difference')
    return Object.fromEntries(Object.entries(written).map(([key, parts]) => [key, follow(parts)]));
  const parts = followParts(Array.isArray(written) ? written : [written], change, groups, isZone);
  return parts.length === 1 && !(Array.isArray(written) && written.length === 1) ? parts[0] : parts;
}

const VERTEX_KEY = /\bgeometry\.(?:(?:holes|regions)\.\d+(?:\.vertices\.\d+)?|vertices\.\d+)/g;

/** Expressions and studies name a vertex or a hole by its position in a list. One that is gone is then refused by name. */
function renumberKeys(document: JsonObject, { before, after, outlines }: ShapeChange): JsonObject {
  if (!before.isOwn || !after.isOwn) return document;
  const keys = new Map<string, string>();
  for (const earlier of before.outlines) {
    const now = outlines.get(earlier);
    const ring = earlier.path.join('.');
    const moved = now?.outline.path.join('.') ?? `${ring}_removed`;
    keys.set(ring, moved);
    earlier.corners.forEach((_, index) =>
      keys.set(`${ring}.vertices.${index}`, `${moved}.vertices.${now?.vertices[index] ?? `${index}_removed`}`),
    );
  }
  if ([...keys].every(([from, to]) => from === to)) return document;
  const inText = (text: string): string => text.replace(VERTEX_KEY, (key) => keys.get(key) ?? key);
  const visit = (value: Json, isInStudy: boolean): Json => {
    if (typeof value === 'string') return isInStudy || value.startsWith('=') ? inText(value) : value;
    if (Array.isArray(value)) return value.map((item) => visit(item, isInStudy));
    if (!isObject(value)) return value;
    const entries = Object.entries(value);
    return Object.fromEntries(
      entries.map(([key, child]) => [
        isInStudy ? inText(key) : key,
        visit(child, isInStudy || (value === document && key === 'study')),
      ]),
    );
  };
  return visit(document, false) as JsonObject;
}

const shapeKey = ({ geometry, space, variables }: JsonObject): string => JSON.stringify([geometry, space, variables]);

/** The shape that the places were last made to fit. */
function lastFeatures(versions: readonly JsonObject[], units: Json): Features | 'unknown' | undefined {
  for (const version of versions.toReversed()) {
    const converted = version.units === units ? version : convertProject(version, units as UnitSystem);
    const features = featuresOf(resolveExpressions(converted).document);
    if (features) return features;
  }
  return undefined;
}

/**
 * `after`, which an edit has made of `before`, with its places on the features that they were on.
 * While the dimensions make no shape, the places wait; `earlier` are the versions before `before`, oldest first, to find where.
 * A place that the edit itself has set is left alone, and so is all after a change of units or of the method.
 */
export function carryPlaces(before: JsonObject, after: JsonObject, earlier: readonly JsonObject[] = []): JsonObject {
  const isConverted = before.units !== after.units || childOf(before.method, 'type') !== childOf(after.method, 'type');
  if (isConverted || shapeKey(before) === shapeKey(after)) return after;
  const from = lastFeatures([...earlier, before], after.units);
  if (typeof from !== 'object') return after;
  const to = featuresOf(resolveExpressions(after).document);
  if (typeof to !== 'object') return after;
  const change = new ShapeChange(from, to);
  const known = new Set(Array.from(allPlaces(before), ({ written }) => JSON.stringify(written)));
  let result = after;
  for (const use of allPlaces(after)) {
    const text = JSON.stringify(use.written);
    const followed = known.has(text) ? followPlace(use, change, after.groups) : use.written;
    if (JSON.stringify(followed) !== text) result = withValue(result, use.path, followed) as JsonObject;
  }
  return renumberKeys(result, change);
}
