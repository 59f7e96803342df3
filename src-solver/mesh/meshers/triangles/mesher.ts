/** The built-in mesher of plane shapes with grains. */
import { outlineOfSection, type GrainSection } from '../../../geometry/aggregates/mesostructure';
import { BoxIndex } from '../../../geometry/box-index';
import { semiAxesOf } from '../../../geometry/ellipsoid';
import {
  boundsOf,
  diagonalOf,
  distance,
  distanceToSegment,
  encloses,
  interpolate,
  sidesOf,
  type Point2,
  type Polygon,
} from '../../../geometry/plane';
import {
  circleOf,
  lengthOf,
  pointAlong,
  fractionOnArc,
  traceLoop,
  type Edge,
  type Loop,
} from '../../../geometry/specimens/outline';
import { flagged } from '../../../math/vectors';
import { enforceLimit } from '../../../schema/limits';
import { bareMesh, CellList, type Mesh } from '../../mesh';
import { inSpatialOrder } from '../../renumber';
import { SHAPE } from '../../shapes';
import { divideBySize, type SizeField } from '../sizing';
import { planarise, type PlanarGraph, type Segment } from './planar-graph';
import { Refiner, type RefinementGoal } from './refinement';
import { OUTSIDE, Triangulation } from './triangulation';

export interface TriangleTask {
  loops: Loop[];
  /** Where grains may be; by default everywhere. */
  zone?: Loop;
  grains: GrainSection[];
  pores?: GrainSection[];
  /** Further lines that element edges must follow, and points that must be nodes. */
  guides: Edge[];
  anchors: Point2[];
  sizeAt: SizeField;
  minAngle: number;
  isShared?: RefinementGoal['isShared'];
}

export const PHASE = { homogeneous: 0, mortar: 1, aggregates: 2 } as const;

export interface TriangleMesh {
  /** Linear triangles, with nodes that none of them uses still in place. */
  mesh: Mesh;
  phases: Uint8Array;
  /** The chords that stand for each edge of the loops. */
  traces: Map<Edge, Point2[]>;
}

const LARGEST_ARC_STEP = Math.PI / 24;
const FEWEST_GRAIN_SIDES = 12;
/** Grains are usually elastic, so their insides may be coarser than their rims. */
const GRAIN_COARSENING = 2;

function traceForMesh(edge: Edge, { anchors, sizeAt }: TriangleTask, tolerance: number): Point2[] {
  if (edge.arc === 0) return [edge.from, edge.to];
  const longest = circleOf(edge).radius * LARGEST_ARC_STEP;
  const stops = [0, ...new Set(anchors.flatMap((anchor) => fractionOnArc(edge, anchor, tolerance) ?? [])), 1].sort(
    (a, b) => a - b,
  );
  const fractions = stops.slice(1).flatMap((to, index) => {
    const along = (fraction: number): number => (fraction === 1 ? to : stops[index] + fraction * (to - stops[index]));
    const sizeAlong = (fraction: number): number => Math.min(longest, sizeAt(...pointAlong(edge, along(fraction))));
    return divideBySize((to - stops[index]) * lengthOf(edge), sizeAlong)
      .slice(1)
      .map(along);
  });
  return [0, ...fractions].map((fraction) => pointAlong(edge, fraction));
}

export function outlineForMesh(section: GrainSection, sizeAt: SizeField): Polygon {
  if ('outline' in section) return section.outline;
  const [major] = semiAxesOf(section.ellipse);
  return outlineOfSection(
    section,
    Math.max(FEWEST_GRAIN_SIDES, Math.ceil((2 * Math.PI * major) / sizeAt(...section.ellipse.centre))),
  );
}

function subdivide({ points, segments }: PlanarGraph, sizeAt: SizeField): PlanarGraph {
  const pieces = segments.flatMap(([from, to]): [number, number][] => {
    const [a, b] = [points[from], points[to]];
    // A chord that was cut to size should not be halved for exceeding it by a little.
    if (distance(a, b) < 1.2 * Math.min(sizeAt(...a), sizeAt(...b))) return [[from, to]];
    const fractions = divideBySize(distance(a, b), (fraction) => sizeAt(...interpolate(a, b, fraction))).slice(1, -1);
    const chain = [from, ...fractions.map((fraction) => points.push(interpolate(a, b, fraction)) - 1), to];
    return chain.slice(1).map((end, index) => [chain[index], end]);
  });
  return { points, segments: pieces };
}

/** The number of triangles to expect, from the size at a grid of samples. */
function estimateCount({ loops, sizeAt }: TriangleTask): number {
  const body = loops.map(traceLoop);
  const { min, max } = boundsOf(body[0]);
  const samples = 48;
  const [dx, dy] = [0, 1].map((axis) => (max[axis] - min[axis]) / samples);
  let count = 0;
  for (let i = 0; i < samples * samples; i++) {
    const [x, y] = [min[0] + ((i % samples) + 0.5) * dx, min[1] + (Math.floor(i / samples) + 0.5) * dy];
    if (encloses(body, x, y)) count += (dx * dy) / ((Math.sqrt(3) / 4) * sizeAt(x, y) ** 2);
  }
  return count;
}

export function meshTriangles(task: TriangleTask, report: (fraction: number) => void): TriangleMesh {
  const { loops, zone, sizeAt } = task;
  const expected = estimateCount(task);
  enforceLimit('elements', expected, { path: ['mesh'] }, 'Use larger elements');
  const tolerance = 1e-7 * diagonalOf(boundsOf(traceLoop(loops[0])));
  const traces = new Map(
    [...loops.flat(), ...(zone ?? []), ...task.guides].map((edge) => [edge, traceForMesh(edge, task, tolerance)]),
  );
  const polygonOf = (loop: Loop): Polygon => loop.flatMap((edge) => traces.get(edge)?.slice(0, -1) ?? []);
  const body = loops.map(polygonOf);
  const zonePolygon = zone && [polygonOf(zone)];
  const grains = [...task.grains, ...(task.pores ?? [])].map((section) => outlineForMesh(section, sizeAt));

  const walls = body.flatMap(sidesOf);
  const isOnBody = (point: Point2): boolean =>
    encloses(body, ...point) || walls.some((wall) => distanceToSegment(point, ...wall) <= tolerance);
  const lines = [...traces.values()].flatMap((trace) =>
    trace.slice(1).map((end, index): Segment => [trace[index], end]),
  );
  const anchors = task.anchors.filter(isOnBody);
  // Guides and the zone may reach far beyond the body, so they are trimmed before the grains join them.
  const frame = planarise(lines, anchors, tolerance);
  const kept = frame.segments
    .map(([a, b]): Segment => [frame.points[a], frame.points[b]])
    .filter(([a, b]) => isOnBody(interpolate(a, b, 0.5)));
  const graph = subdivide(planarise([...kept, ...grains.flatMap(sidesOf)], anchors, tolerance), sizeAt);

  const grainIndex = new BoxIndex(grains);
  const triangulation = new Triangulation(graph, (x, y) => {
    if (!encloses(body, x, y)) return OUTSIDE;
    const holder = grainIndex.near([[x, y]]).find((grain) => encloses([grains[grain]], x, y));
    if (holder !== undefined) return holder < task.grains.length ? PHASE.aggregates : OUTSIDE;
    return !zonePolygon || encloses(zonePolygon, x, y) ? PHASE.mortar : PHASE.homogeneous;
  });
  new Refiner(triangulation, graph, {
    minAngle: task.minAngle,
    isShared: task.isShared,
    shortestEdge: 20 * tolerance,
    sizeAt: (x, y, label) => sizeAt(x, y) * (label === PHASE.aggregates ? GRAIN_COARSENING : 1),
  }).run((triangles) => report(Math.min(0.95, triangles / expected)));
  return { ...extract(triangulation), traces };
}

function extract(triangulation: Triangulation): Omit<TriangleMesh, 'traces'> {
  const labels = triangulation.labels.toArray();
  const inside = flagged(new Uint8Array(labels.map((label) => Number(label !== OUTSIDE))));
  const order = inSpatialOrder(inside, (triangle, axis) => triangulation.centre(triangle, axis));
  const cells = new CellList();
  for (const triangle of order) {
    cells.add(SHAPE.tri3, [
      triangulation.origin(3 * triangle),
      triangulation.origin(3 * triangle + 2),
      triangulation.origin(3 * triangle + 1),
    ]);
  }
  const coordinates = new Float64Array(1.5 * triangulation.xy.length);
  for (let vertex = 0; 3 * vertex < coordinates.length; vertex++) {
    coordinates[3 * vertex] = triangulation.x(vertex);
    coordinates[3 * vertex + 1] = triangulation.y(vertex);
  }
  return {
    mesh: bareMesh(2, coordinates, cells.toCells()),
    phases: new Uint8Array(order.map((triangle) => labels[triangle])),
  };
}
