import { diagonalOf } from '../geometry/plane';
import { distanceField, extentOf } from '../geometry/selections';
import { traceEdge, type Edge, type PlaneShape } from '../geometry/specimens/outline';
import type { Solid } from '../geometry/specimens/solids';
import { orderGroups } from '../schema/rules/places';
import type { Selection, Target } from '../schema/sections/selection';
import type { Specimen } from '../schema/specimen';
import { isSelection, partsOf, type Part } from '../schema/targets';
import { boundsOfNodes } from './mesh';

function edgeSelections(edge: Edge): Selection[] {
  const trace = traceEdge(edge);
  return trace.slice(1).map((to, index) => ({ type: 'segment', from: [...trace[index]], to: [...to] }));
}

function liesWithin(inner: Selection, outer: Selection): boolean {
  if (JSON.stringify(inner) === JSON.stringify(outer)) return true;
  const { min, max } = extentOf(inner);
  const corners =
    inner.type === 'segment'
      ? [inner.from, inner.to]
      : [0, 1, 2, 3, 4, 5, 6, 7].map((code) => min.map((low, axis) => ((code >> axis) & 1 ? max[axis] : low)));
  const gap = distanceField(outer);
  const reach = 1e-9 * diagonalOf({ min: min.slice(0, 2), max: max.slice(0, 2) });
  const depth = (z = 0): number => (Number.isFinite(z) ? z : 0);
  return corners.every(([x, y, z]) => gap(x, y, depth(z)) <= reach);
}

/**
 * Selections that cover a place, as far as its names are among `places`.
 * A difference drops the pieces that are left out wholly, and keeps all of a piece that is left out in part.
 */
export function selectionsOf(target: Target, places: ReadonlyMap<string, Selection[]>): Selection[] {
  const piecesOf = (part: Part): Selection[] =>
    typeof part === 'string' ? (places.get(part) ?? []) : isSelection(part) ? [part] : [];
  const { of, without } = partsOf(target);
  const removed = without.flatMap(piecesOf);
  return of.flatMap(piecesOf).filter((piece) => !removed.some((other) => liesWithin(piece, other)));
}

/** Every group that is known before meshing, as geometry. */
export function namedPlaces(
  project: Pick<Specimen, 'groups'>,
  shape: PlaneShape | undefined,
  min: number[],
  max: number[],
): Map<string, Selection[]> {
  const places = new Map<string, Selection[]>();
  min.forEach((low, axis) => {
    const face = (level: number): Selection[] => {
      const [from, to] = [min, max].map((corner) => corner.map((value, other) => (other === axis ? level : value)));
      return [min.length === 2 ? { type: 'segment', from, to } : { type: 'box', min: from, max: to }];
    };
    places.set(`${'xyz'[axis]}min`, face(low)).set(`${'xyz'[axis]}max`, face(max[axis]));
  });
  for (const edge of shape?.loops.flat() ?? []) {
    for (const name of edge.groups) places.set(name, [...(places.get(name) ?? []), ...edgeSelections(edge)]);
  }
  for (const [name, selections] of Object.entries(shape?.groups ?? {})) places.set(name, selections);
  for (const name of orderGroups(project.groups).order) {
    const isKnown = partsOf(project.groups[name]).of.every((part) => typeof part !== 'string' || places.has(part));
    if (isKnown) places.set(name, selectionsOf(project.groups[name], places));
  }
  return places;
}

/** Every group that is known before meshing, as geometry. A named wall is the boxes around its pieces. */
export function placesOfSolid(project: Pick<Specimen, 'groups'>, solid: Solid): Map<string, Selection[]> {
  const walls = new Map<string, Selection[]>();
  for (const { corners, groups } of solid.walls) {
    for (const name of groups) {
      if (!walls.has(name)) walls.set(name, []);
      walls.get(name)?.push({ type: 'box', ...boundsOfNodes(corners.flat()) });
    }
  }
  const groups = { ...Object.fromEntries(walls), ...solid.groups };
  return namedPlaces(project, { loops: [], groups }, solid.bounds.min, solid.bounds.max);
}
