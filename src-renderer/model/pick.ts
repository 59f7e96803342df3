/** What a click or a drag in the viewport selects. Results are names or geometry, never node numbers. */
import {
  boundaryFaces,
  cross,
  distanceToSegment,
  interpolate,
  nodesOf,
  positionOf,
  sidesOf,
  traceEdge,
  type Bounds,
  type Edge,
  type Mesh,
  type Point2,
  type Selection,
  type Solid,
  type Target,
} from '../../src-solver/facade';
import { spatialShapes } from '../aggregates/grain-layers';
import { cornersOf, project, towardsViewer, unproject, type View } from '../viewport/camera';
import { flatten, hitAt, nearestVertex, positionAt } from '../viewport/hit';
import type { Phases } from '../viewport/mesh-layers';
import type { Shapes } from '../viewport/scene';
import type { Specimen } from './specimen';
import { facetsOf } from './specimen-shapes';

export interface PickContext {
  view: View;
  dimension: 2 | 3;
  bounds: Bounds;
  specimen: Specimen;
  /** The body as drawn; with a mesh, the element of each polygon. */
  body: Shapes & { cells?: Int32Array };
  mesh?: Mesh;
  phases?: Phases;
  takesNames: boolean;
}

interface PickableEdge {
  trace: number[][];
  /** For an arc, which no selection describes, or an edge of an own outline. */
  group?: string;
}

const REACH_PIXELS = 10;
const pixelOf = (view: View, point: ArrayLike<number>): Point2 => project(view, point).slice(0, 2) as unknown as Point2;
const exact = (point: ArrayLike<number>, dimension: number): number[] =>
  Array.from({ length: dimension }, (_, axis) => Number((point[axis] ?? 0).toPrecision(12)));

/** To the round number that a few pixels stand for. */
export function roundToView(value: number, { camera }: View): number {
  const step = 10 ** Math.round(Math.log10(4 * camera.scale));
  return Number((Math.round(value / step) * step).toPrecision(12));
}

function nearest<T>(items: T[], distanceOf: (item: T) => number): T | undefined {
  return items.reduce<[T | undefined, number]>(
    (best, item) => (distanceOf(item) < best[1] ? [item, distanceOf(item)] : best),
    [undefined, REACH_PIXELS],
  )[0];
}

/** Straight runs of a plane mesh's boundary. */
function boundaryRuns(mesh: Mesh): PickableEdge[] {
  const faces = boundaryFaces(mesh.elements);
  const next = new Map(Array.from(faces.shapes, (_, face) => [nodesOf(faces, face)[0], nodesOf(faces, face)[1]]));
  const at = (node: number): Point2 => [mesh.coordinates[3 * node], mesh.coordinates[3 * node + 1]];
  const corners = new Set<number>();
  for (const [from, middle] of next) {
    const ends = [at(from), at(next.get(middle) ?? middle)] as const;
    if (distanceToSegment(at(middle), ...ends) > 1e-6 * Math.hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]))
      corners.add(middle);
  }
  return [...corners].map((from) => {
    let to = next.get(from) ?? from;
    for (let left = next.size; !corners.has(to) && left > 0; left--) to = next.get(to) ?? from;
    return { trace: [[...at(from)], [...at(to)]] };
  });
}

/** The name that this edge alone bears; for an arc, else the one that it shares with its neighbours. */
function nameOf(edge: Edge, loops: Edge[][]): string | undefined {
  const own = edge.groups.findLast((name) =>
    loops.flat().every((other) => other === edge || !other.groups.includes(name)),
  );
  return own ?? (edge.arc === 0 ? undefined : edge.groups.at(-1));
}

function edgesOf({ specimen, dimension, bounds, mesh }: PickContext): PickableEdge[] {
  if (specimen.shape)
    return specimen.shape.loops.flat().map((edge) => ({
      trace: traceEdge(edge).map((point) => [...point]),
      group: nameOf(edge, specimen.shape?.loops ?? []),
    }));
  if (dimension === 2) return mesh ? boundaryRuns(mesh) : [];
  if (specimen.solid) {
    const depth = bounds.max[2];
    return (specimen.solid.outline?.loops.flat() ?? []).flatMap(({ from, to, arc }) => [
      { trace: [0, depth].map((z) => [...from, z]) },
      ...(arc === 0 ? [0, depth] : []).map((z) => ({ trace: [from, to].map((end) => [...end, z]) })),
    ]);
  }
  const corners = cornersOf(bounds);
  return corners.flatMap((from, index) =>
    [1, 2, 4].filter((bit) => !(index & bit)).map((bit) => ({ trace: [from, corners[index | bit]] })),
  );
}

function nearestEdge(context: PickContext, at: Point2): PickableEdge | undefined {
  const gap = ({ trace }: PickableEdge): number =>
    Math.min(
      ...trace
        .slice(1)
        .map((end, index) => distanceToSegment(at, pixelOf(context.view, trace[index]), pixelOf(context.view, end))),
    );
  return nearest(edgesOf(context), gap);
}

/** The group that is just this selection, if there is one: it follows the specimen when that is resized. */
function named({ specimen, takesNames }: PickContext, selection: Selection): Target {
  const key = (one: Selection): string => JSON.stringify([one.type, ...Object.values(one).slice(1).map(String).sort()]);
  const found = [...specimen.places].find(
    ([, selections]) => selections.length === 1 && key(selections[0]) === key(selection),
  );
  return (takesNames && found?.[0]) || selection;
}

export function pickPoint(context: PickContext, at: Point2): Target | undefined {
  const { view, specimen, dimension, body, mesh } = context;
  const point = (position: ArrayLike<number>): Target =>
    named(context, { type: 'point', at: exact(position, dimension) });
  const landmarks = [
    ...[...specimen.places.values()].flat().flatMap((selection) => (selection.type === 'point' ? [selection.at] : [])),
    ...edgesOf(context).flatMap(({ trace }) =>
      specimen.isKnown || dimension === 2 ? [trace[0], trace[trace.length - 1]] : [],
    ),
  ];
  const landmark = nearest(landmarks, (position) =>
    Math.hypot(...pixelOf(view, position).map((value, axis) => value - at[axis])),
  );
  if (landmark) return point(landmark);

  const edge = specimen.shape && nearestEdge(context, at);
  const rounded = unproject(view, ...at).map((value) => roundToView(value, view));
  if (edge) {
    const gapTo = (position: number[]): number => Math.hypot(position[0] - rounded[0], position[1] - rounded[1]);
    if (edge.trace.length > 2)
      return point(edge.trace.reduce((best, position) => (gapTo(position) < gapTo(best) ? position : best)));
    const [a, b] = edge.trace as unknown as Point2[];
    const share =
      ((rounded[0] - a[0]) * (b[0] - a[0]) + (rounded[1] - a[1]) * (b[1] - a[1])) /
      ((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
    return point(interpolate(a, b, Math.max(0, Math.min(1, share))));
  }
  const hit = hitAt(flatten(body, view), ...at);
  if (!hit) return undefined;
  if (specimen.isKnown)
    return point(
      positionAt(hit, body.points).map((value, axis) =>
        Math.max(context.bounds.min[axis] ?? 0, Math.min(context.bounds.max[axis] ?? 0, roundToView(value, view))),
      ),
    );
  const drawn = body.points.subarray(3 * nearestVertex(hit), 3 * nearestVertex(hit) + 3);
  // What is drawn has single precision, so the node's own coordinates are looked up.
  const node =
    mesh &&
    body.cells &&
    nodesOf(mesh.elements, body.cells[hit.polygon]).find((one) =>
      positionOf(mesh, one).every((value, axis) => Math.fround(value) === drawn[axis]),
    );
  return point(mesh && node !== undefined ? positionOf(mesh, node) : drawn);
}

export function pickEdge(context: PickContext, at: Point2): Target | undefined {
  const edge = nearestEdge(context, at);
  if (!edge || edge.trace.length > 2 || (edge.group && context.takesNames))
    return context.takesNames ? edge?.group : undefined;
  return named(context, {
    type: 'segment',
    from: exact(edge.trace[0], context.dimension),
    to: exact(edge.trace[1], context.dimension),
  });
}

/** The shape tells what face a pixel is on. Its mesh cannot, where bricks step along a curve. */
function pickFaceOfShape({ specimen, view, bounds }: PickContext, { outline }: Solid, at: Point2): Target | undefined {
  const facets = spatialShapes(facetsOf(specimen));
  const hit = hitAt(flatten(facets, view), ...at);
  if (!hit) return undefined;
  const axis = outline ? 2 : 1;
  const levels = hit.vertices.map((vertex) => facets.points[3 * vertex + axis]);
  if (levels.every((level) => level === levels[0])) return 'xyz'[axis] + (levels[0] === 0 ? 'min' : 'max');
  if (!outline) return 'mantle';
  const [x, y] = positionAt(hit, facets.points);
  const gapTo = (edge: Edge): number =>
    Math.min(
      ...sidesOf(traceEdge(edge))
        .slice(0, -1)
        .map((side) => distanceToSegment([x, y], ...side)),
    );
  const edge = outline.loops.flat().reduce((best, other) => (gapTo(other) < gapTo(best) ? other : best));
  const { from, to } = edge;
  const across = [0, 1].find((one) => from[one] === to[one]);
  // A box cannot hold a slanted side of a hole, so that is picked with all the hole's others.
  const name = nameOf(edge, outline.loops) ?? (across === undefined ? edge.groups.at(-1) : undefined);
  if (name || across === undefined) return name;
  const end = (['min', 'max'] as const).find((one) => bounds[one][across] === from[across]);
  if (end) return 'xyz'[across] + end;
  const [min, max] = (['min', 'max'] as const).map((one) => [
    Math[one](from[0], to[0]),
    Math[one](from[1], to[1]),
    bounds[one][2],
  ]);
  return { type: 'box', min, max };
}

/** Of a file: the smallest group that has the face; else its plane, if that is square to an axis. */
export function pickFace(context: PickContext, at: Point2): Target | undefined {
  const { body, view, bounds, mesh, specimen } = context;
  if (specimen.solid) return pickFaceOfShape(context, specimen.solid, at);
  const hit = hitAt(flatten(body, view), ...at);
  if (!hit || !mesh || !body.cells) return undefined;
  const corners = hit.vertices.map((vertex) => [...body.points.subarray(3 * vertex, 3 * vertex + 3)]);
  const own = nodesOf(mesh.elements, body.cells[hit.polygon]).filter((node) =>
    corners.some((corner) => positionOf(mesh, node).every((value, axis) => Math.fround(value) === corner[axis])),
  );
  const [holder] = [...mesh.groups]
    .filter(([, { nodes, elements }]) => elements.length === 0 && own.every((node) => nodes.includes(node)))
    .sort((first, second) => first[1].nodes.length - second[1].nodes.length);
  if (holder && own.length > 0) return holder[0];
  const [a, b, c] = corners;
  const normal = cross(
    b.map((value, axis) => value - a[axis]),
    c.map((value, axis) => value - a[axis]),
  );
  const axis = normal.findIndex((value) => Math.abs(value) > 0.99999 * Math.hypot(...normal));
  if (axis < 0) return undefined;
  const [min, max] = [bounds.min, bounds.max].map((corner) =>
    corner.map((value, other) => (other === axis ? Number(a[axis].toPrecision(7)) : value)),
  );
  return { type: 'box', min, max };
}

export function pickPhase({ body, view, phases, mesh, takesNames }: PickContext, at: Point2): Target | undefined {
  const hit = takesNames ? hitAt(flatten(body, view), ...at) : undefined;
  const name = hit && (phases && body.cells ? phases.names[phases.of[body.cells[hit.polygon]]] : 'all');
  return name && (mesh?.groups.has(name) ? name : 'all');
}

/** In a solid the box reaches through the body along the axis that the view is nearest to. */
export function pickBox({ view, dimension, bounds }: PickContext, from: Point2, to: Point2): Target {
  const depth = towardsViewer(view.camera).map(Math.abs);
  const through = depth.indexOf(Math.max(...depth));
  const [a, b] = [from, to].map((pixel) => unproject(view, ...pixel).map((value) => roundToView(value, view)));
  // A box with two coordinates reaches through all z, whatever the thickness becomes.
  const corner = (end: 'min' | 'max'): number[] =>
    a
      .slice(0, through === 2 ? 2 : dimension)
      .map((value, axis) => (axis === through ? bounds[end][axis] : Math[end](value, b[axis])));
  return { type: 'box', min: corner('min'), max: corner('max') };
}
