import { traceEdge, type Edge, type PlaneShape } from '../geometry/specimens/outline';
import type { Solid } from '../geometry/specimens/solids';
import type { Selection } from '../schema/sections/selection';
import type { Specimen } from '../schema/specimen';
import { boundsOfNodes } from './mesh';

function edgeSelections(edge: Edge): Selection[] {
  const trace = traceEdge(edge);
  return trace.slice(1).map((to, index) => ({ type: 'segment', from: [...trace[index]], to: [...to] }));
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
  for (const [name, selection] of Object.entries(project.groups)) places.set(name, [selection]);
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
