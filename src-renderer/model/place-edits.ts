/** What a pick makes of a place. */
import {
  childOf,
  distance,
  featuresOf,
  isObject,
  type Json,
  type JsonObject,
  type Point2,
} from '../../src-solver/facade';
import { changeVertex } from '../sketch/outline-edits';

export type Combination = 'replace' | 'add' | 'subtract';

const listOf = (place: Json | undefined): Json[] => (Array.isArray(place) ? place : place === undefined ? [] : [place]);

/** Whether a place is a union or a difference, or is lost. Such a place has no coordinates of its own. */
export function isCompound(place: Json | undefined): boolean {
  return Array.isArray(place) || ['difference', 'lost'].includes(childOf(place, 'type') as string);
}

/** The places that are added and those that are left out. */
export function termsOf(place: Json | undefined): { of: Json[]; without: Json[] } {
  return isObject(place) && place.type === 'difference'
    ? { of: listOf(place.of), without: listOf(place.without) }
    : { of: listOf(place), without: [] };
}

/** The simplest place with these terms. */
export function placeOf(of: Json[], without: Json[]): Json {
  return without.length > 0 ? { type: 'difference', of, without } : of.length === 1 ? of[0] : of;
}

/** A pick that adds takes the place of what was lost. One that undoes an earlier term removes that. */
export function combined(place: Json | undefined, picked: Json, how: Combination): Json {
  const terms = termsOf(place);
  const [of, without] = [terms.of, terms.without].map((parts) =>
    parts.filter((part) => JSON.stringify(part) !== JSON.stringify(picked)),
  );
  const found = of.filter((part) => childOf(part, 'type') !== 'lost');
  if (how === 'replace') return picked;
  if (how === 'add') return placeOf(without.length < terms.without.length ? of : [...found, picked], without);
  if (of.length === 0) return place ?? picked;
  return placeOf(of, of.length < terms.of.length ? without : [...without, picked]);
}

/** A picked vertex of a plane own outline gets a name, which finds it even where a study or the command moves it. */
export function withVertexNamed(
  document: JsonObject,
  resolved: JsonObject,
  picked: Json,
): { document: JsonObject; name: string } | undefined {
  const at = childOf(picked, 'at') as Point2 | undefined;
  const features = at?.length === 2 ? featuresOf(resolved) : undefined;
  if (!at || typeof features !== 'object' || !features.isOwn) return undefined;
  const index = features.outlines[0].corners.findIndex((corner) => distance(corner.at, at) <= features.tolerance);
  if (index < 0 || features.outlines[0].vertexNames[index]) return undefined;
  let number = index + 1;
  while (features.names.has(`corner${number}`) || childOf(document.groups, `corner${number}`) !== undefined) number++;
  const name = `corner${number}`;
  return { name, document: changeVertex(document, features.outlines[0].path, index, { name }) };
}

/** A place in a few words. */
export function describePlace(place: Json | undefined): string {
  const describe = (part: Json): string => (typeof part === 'string' ? part : String(childOf(part, 'type') ?? ''));
  const { of, without } = termsOf(place);
  return [of.map(describe).join(' + '), ...without.map(describe)].join(' − ');
}
