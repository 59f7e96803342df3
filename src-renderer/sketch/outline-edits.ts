/** The edits of an own outline. Each returns a new document, and keeps the expressions of all that it does not move. */
import {
  childOf,
  isObject,
  valueAt,
  withValue,
  type Json,
  type JsonObject,
  type KeyPath,
  type Point2,
} from '../../src-solver/facade';

export type InnerKind = 'hole' | 'region';
/** An outline as the project writes a hole or a region. */
export type Figure =
  | { type: 'circle'; centre: number[]; radius: number }
  | { type: 'polygon'; vertices: { at: number[]; arc?: number }[] };
type Changes = Record<string, Json | undefined>;

export const OUTLINE: KeyPath = ['geometry'];

const set = (document: JsonObject, path: KeyPath, value: Json | undefined): JsonObject =>
  withValue(document, path, value) as JsonObject;
const listAt = (document: JsonObject, path: KeyPath): Json[] => [valueAt(document, path)].filter(Array.isArray).flat();
const inFull = (vertex: Json): JsonObject => (isObject(vertex) ? vertex : { at: vertex });
const changed = (object: JsonObject, changes: Changes): JsonObject =>
  Object.entries(changes).reduce((result, [key, value]) => set(result, [key], value), object);

/** Drops the noise that arithmetic leaves in the last digits. */
export const tidy = (value: number): number => Number(value.toPrecision(11)) + 0;

export function vertexAt(document: JsonObject, ring: KeyPath, index: number): JsonObject {
  return inFull(valueAt(document, [...ring, 'vertices', index]) ?? []);
}

/** Sets some keys of a vertex, and removes those that are given as undefined. */
export function changeVertex(document: JsonObject, ring: KeyPath, index: number, changes: Changes): JsonObject {
  return set(document, [...ring, 'vertices', index], changed(vertexAt(document, ring, index), changes));
}

/** Moves a point of the document, which is at `from` now. A coordinate that stays keeps its expression. */
export function movePoint(document: JsonObject, path: KeyPath, from: Point2, to: Point2): JsonObject {
  return [0, 1]
    .filter((axis) => tidy(from[axis]) !== tidy(to[axis]))
    .reduce((result, axis) => set(result, [...path, axis], tidy(to[axis])), document);
}

export function moveVertex(document: JsonObject, ring: KeyPath, index: number, from: Point2, to: Point2): JsonObject {
  const path = [...ring, 'vertices', index];
  return movePoint(document, Array.isArray(valueAt(document, path)) ? path : [...path, 'at'], from, to);
}

/** Splits an edge at a new vertex. Both halves keep its name, and half of its arc. */
export function splitEdge(document: JsonObject, ring: KeyPath, index: number, at: Point2): JsonObject {
  const vertex = vertexAt(document, ring, index);
  const { arc } = vertex;
  const half = typeof arc === 'string' ? `=(${arc.slice(1)}) / 2` : typeof arc === 'number' ? arc / 2 : undefined;
  const first = changed(vertex, { arc: half });
  const second = changed(first, { at: at.map(tidy), name: undefined });
  return set(
    document,
    [...ring, 'vertices'],
    listAt(document, [...ring, 'vertices']).toSpliced(index, 1, first, second),
  );
}

/** Its two edges become one straight edge, unless both were arcs that turn the same way. */
export function removeVertex(document: JsonObject, ring: KeyPath, index: number): JsonObject {
  const count = listAt(document, [...ring, 'vertices']).length;
  const previous = (index + count - 1) % count;
  const [first, second] = [previous, index].map((at) => vertexAt(document, ring, at).arc);
  const isBend = typeof first === 'number' && typeof second === 'number' && first * second > 0;
  const arc = isBend && Math.abs(first + second) < 360 ? tidy(first + second) : undefined;
  const joined = first === undefined ? document : changeVertex(document, ring, previous, { arc });
  return set(joined, [...ring, 'vertices', index], undefined);
}

/** Puts an arc from `start` to `end` in place of a vertex. */
export function roundVertex(
  document: JsonObject,
  ring: KeyPath,
  index: number,
  start: Point2,
  end: Point2,
  arc: number,
): JsonObject {
  const second = changed(vertexAt(document, ring, index), { at: end.map(tidy), name: undefined });
  const first = { at: start.map(tidy), arc: tidy(arc) };
  return set(
    document,
    [...ring, 'vertices'],
    listAt(document, [...ring, 'vertices']).toSpliced(index, 1, first, second),
  );
}

export function setOutline(document: JsonObject, figure: Figure): JsonObject {
  if (figure.type === 'polygon') return set(document, [...OUTLINE, 'vertices'], figure.vertices);
  const { centre, radius } = figure;
  const quarters = [0, 1, 2, 3].map((quarter) => ({
    at: [[1, 0, -1, 0][quarter], [0, 1, 0, -1][quarter]].map((sign, axis) => tidy(centre[axis] + sign * radius)),
    arc: 90,
  }));
  return set(document, [...OUTLINE, 'vertices'], quarters);
}

export function addInner(document: JsonObject, kind: InnerKind, figure: Json): JsonObject {
  const path = [...OUTLINE, `${kind}s`];
  return set(document, path, [...listAt(document, path), figure]);
}

const regionsOn = (document: JsonObject, names: string[]): number[] =>
  listAt(document, ['regions']).flatMap((region, index) =>
    names.includes(childOf(region, 'on') as string) ? [index] : [],
  );

/** The material that the project gives to an inner region by one of its names. */
export function materialOn(document: JsonObject, names: string[]): string | undefined {
  const index = regionsOn(document, names).at(-1);
  return index === undefined ? undefined : String(valueAt(document, ['regions', index, 'material']));
}

/** Without a material, the region takes that of the body around it. */
export function withMaterialOn(document: JsonObject, names: string[], material: string | undefined): JsonObject {
  const own = regionsOn(document, names);
  if (material && own.length > 0) return set(document, ['regions', own[own.length - 1], 'material'], material);
  const others = listAt(document, ['regions']).filter((_, index) => !own.includes(index));
  return set(document, ['regions'], material ? [...others, { on: names[names.length - 1], material }] : others);
}

/** A region takes with it the entry that gave it a material. */
export function removeInner(document: JsonObject, ring: KeyPath, names: string[]): JsonObject {
  const isShared =
    listAt(document, ring.slice(0, -1)).filter((inner) => childOf(inner, 'name') === names[1]).length > 1;
  const own = isShared ? names.slice(0, 1) : names;
  return set(ring[1] === 'regions' ? withMaterialOn(document, own, undefined) : document, ring, undefined);
}

export function clearSheet(document: JsonObject): JsonObject {
  return { ...document, geometry: { type: 'polygon', vertices: [] } };
}
