/** What the name of a vertex, an edge or an inner outline must become, to go on meaning the same feature. */
import type { Point2 } from '../../geometry/plane';
import { lengthOf, type Edge } from '../../geometry/specimens/outline';
import type { PlacePart } from '../../schema/sections/selection';
import type { Features } from './features';
import { followPoint, selectionsAlong } from './follow-selection';
import type { ShapeChange } from './shape-change';

const EXTREME = /^([xy])(min|max)$/;
const NUMBERED = /^(edge|hole|region)\d+$/;

function isAtExtreme(name: string, { bounds, tolerance }: Features, point: Point2): boolean {
  const axis = name.startsWith('x') ? 0 : 1;
  return Math.abs(point[axis] - bounds[name.endsWith('min') ? 'min' : 'max'][axis]) <= tolerance;
}

export function edgesNamed(name: string, features: Features): Edge[] {
  if (!EXTREME.test(name) || features.names.has(name))
    return features.outlines.flatMap(({ edges }) => edges.filter(({ groups }) => groups.includes(name)));
  return (features.outlines[0]?.edges ?? []).filter(
    (edge) =>
      edge.arc === 0 && lengthOf(edge) > 0 && [edge.from, edge.to].every((end) => isAtExtreme(name, features, end)),
  );
}

function verticesNamed(name: string, features: Features): Point2[] {
  return features.outlines.flatMap(({ kind, corners, vertexNames }) =>
    corners
      .map(({ at }) => at)
      .filter((at, index) =>
        EXTREME.test(name) ? kind === 'outline' && isAtExtreme(name, features, at) : vertexNames[index] === name,
      ),
  );
}

function followEdges(
  name: string,
  edges: Edge[],
  change: ShapeChange,
  held: ReadonlySet<Edge>,
): PlacePart[] | undefined {
  const moved = edges.map((edge) => change.follow({ edge, start: 0, end: 1 }, held));
  if (moved.some(({ length }) => length === 0)) return undefined;
  const stretches = moved.flat();
  const now = new Set(stretches.map(({ edge }) => edge));
  const isJust = (other: string): boolean => {
    const named = edgesNamed(other, change.after);
    return named.length === now.size && named.every((edge) => now.has(edge));
  };
  const renamed = NUMBERED.test(name) ? [] : stretches[0].edge.groups.toReversed();
  const same = stretches.every(({ start, end }) => start === 0 && end === 1) && [name, ...renamed].find(isJust);
  if (same) return [same];
  // In a solid the edge is a face, and a box with two coordinates reaches through all z.
  const isSolid = change.after.bounds.min.length === 3;
  return selectionsAlong(
    stretches,
    isSolid ? { type: 'box', min: [], max: [] } : { type: 'segment', from: [], to: [] },
    change,
  );
}

function followVertices(name: string, vertices: Point2[], change: ShapeChange): PlacePart[] | undefined {
  const { after } = change;
  const moved = vertices.map((vertex) => followPoint(vertex, change));
  if (!moved.every((at) => at !== undefined)) return undefined;
  const keyOf = (points: readonly (readonly number[])[]): string =>
    String([...new Set(points.map((at) => String(at.map((value) => Math.round(value / change.tolerance)))))].sort());
  const names = [name, ...after.outlines.flatMap(({ vertexNames }) => vertexNames.filter((one) => one !== undefined))];
  const same = names.find((other) => keyOf(verticesNamed(other, after)) === keyOf(moved));
  if (same) return [same];
  const depth = after.bounds.max[2];
  return moved.map((at) => (depth ? { type: 'segment', from: [...at, 0], to: [...at, depth] } : { type: 'point', at }));
}

function followOwnName(name: string, change: ShapeChange, held: ReadonlySet<Edge>): PlacePart[] | undefined {
  const { before, after } = change;
  // A name that the user gave means whatever bears it, so that it can be given to more edges or taken from some.
  const isGiven = !NUMBERED.test(name) && after.names.has(name);
  const inner = before.outlines.filter(({ names }) => names.includes(name));
  if (inner.length > 0) {
    if (isGiven || (after.names.has(name) && change.outlines.get(inner[0])?.outline.names[0] === name)) return [name];
    const now = inner.map((earlier) => change.outlines.get(earlier)?.outline.names.at(NUMBERED.test(name) ? 0 : -1));
    return now.every((one) => one !== undefined) ? now : undefined;
  }
  const edges = edgesNamed(name, before);
  const keepsItsEdges = [...change.outlines].every(([{ edges }, { outline }]) => edges.length === outline.edges.length);
  if (isGiven && (keepsItsEdges || edges.length === 0)) return [name];
  if (edges.length > 0) return followEdges(name, edges, change, held);
  const vertices = verticesNamed(name, before);
  return vertices.length > 0 ? followVertices(name, vertices, change) : [name];
}

export function followName(name: string, change: ShapeChange, held: ReadonlySet<Edge>): PlacePart[] {
  const { before, after } = change;
  const lost: PlacePart[] = [{ type: 'lost', was: name }];
  if (before.isOwn && after.isOwn) return followOwnName(name, change, held) ?? lost;
  return before.names.has(name) && !after.names.has(name) ? lost : [name];
}
