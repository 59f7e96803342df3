/** What is drawn of a specimen before it is meshed. */
import {
  boundsOf,
  circleLoop,
  diagonalOf,
  distanceToSegment,
  encloses,
  interpolate,
  OUTSIDE,
  planarise,
  range,
  selectionLoop,
  sidesOf,
  splitPolygon,
  traceLoop,
  Triangulation,
  type PlaneShape,
  type Point2,
  type Point3,
  type Polygon,
  type Selection,
} from '../../src-solver/facade';
import type { Specimen } from './specimen';

type Ring = readonly Point3[];

/** Triangles that fill a shape and cross none of the `borders`, and the sides of the shape, cut at those. */
function triangulate({ loops: given }: PlaneShape, borders: Polygon[]): { triangles: Polygon[]; sides: Polygon[] } {
  const loops = given.map(traceLoop);
  const walls = loops.flatMap(sidesOf);
  const tolerance = 1e-7 * diagonalOf(boundsOf(loops[0]));
  const isOnWall = (point: Point2): boolean => walls.some((wall) => distanceToSegment(point, ...wall) <= tolerance);
  const frame = planarise([...walls, ...borders.flatMap(sidesOf)], [], tolerance);
  const pieces = frame.segments.map(([from, to]) => [frame.points[from], frame.points[to]] as const);
  const sides = borders.length === 0 ? pieces : pieces.filter((piece) => isOnWall(interpolate(...piece, 0.5)));
  const inner = borders.length === 0 ? [] : pieces.filter((piece) => encloses(loops, ...interpolate(...piece, 0.5)));
  const graph = planarise([...sides, ...inner], [], tolerance);
  const mesh = new Triangulation(graph, (x, y) => (encloses(loops, x, y) ? 0 : OUTSIDE));
  const inside = [...range(mesh.labels.length)].filter((triangle) => mesh.labels.values[triangle] !== OUTSIDE);
  const triangles = inside.map((triangle): Polygon =>
    [0, 2, 1].map((corner) => mesh.origin(3 * triangle + corner)).map((vertex) => [mesh.x(vertex), mesh.y(vertex)]),
  );
  return { triangles, sides };
}

/** The specimen as a plane section, and for a solid the two ends that this is drawn out between. */
function sectionOf({ shape, solid, bounds }: Specimen): { section?: PlaneShape; ends: ((point: Point3) => Point3)[] } {
  if (!solid) return { section: shape, ends: [([x, y]) => [x, y, 0]] };
  if (solid.outline) return { section: solid.outline, ends: [0, bounds.max[2]].map((z) => ([x, y]) => [x, y, z]) };
  // The one built-in solid that is not drawn out along z is the cylinder.
  const section = { loops: [circleLoop([0, 0], bounds.max[0])], groups: {} };
  return { section, ends: [0, bounds.max[1]].map((y) => ([x, z]) => [x, y, z]) };
}

/** Convex facets of the specimen's surface. None crosses the border of a selection, but for that of a sphere. */
export function facetsOf(specimen: Specimen, borders: Selection[] = []): Ring[] {
  const { section, ends } = sectionOf(specimen);
  if (!section) return [];
  const { solid, bounds } = specimen;
  const inPlane = borders.filter(({ type }) => (solid ? solid.outline && type === 'area' : true));
  const loops = inPlane.map(selectionLoop).filter((loop) => loop !== undefined);
  const { triangles, sides } = triangulate(section, loops.map(traceLoop));
  const [near, far] = ends;
  let facets: Ring[] = [
    ...ends.flatMap((end) => triangles.map((triangle) => triangle.map(end))),
    ...(solid ? sides.map(([from, to]) => [near(from), near(to), far(to), far(from)]) : []),
  ];
  for (const corner of borders.flatMap((one) => (solid && one.type === 'box' ? [one.min, one.max] : []))) {
    corner.forEach((level, axis) => {
      facets = facets
        .map((facet) => splitPolygon(facet, (point) => point[axis] - level, 1e-9 * diagonalOf(bounds)))
        .flatMap(({ behind, before }) => [behind, before].filter(({ length }) => length > 2));
    });
  }
  return facets;
}

/** The rims of its ends, and the edges between them as rings without area. */
export function edgesOf(specimen: Specimen): Ring[] {
  const { section, ends } = sectionOf(specimen);
  const loops = section?.loops ?? [];
  return [
    ...ends.flatMap((end) => loops.map((loop) => traceLoop(loop).map(end))),
    ...(ends.length > 1 ? loops.flat().map(({ from }) => [0, 1, 1].map((end) => ends[end](from))) : []),
  ];
}
