/** What is drawn of a specimen before it is meshed. */
import {
  boundsOf,
  circleLoop,
  diagonalOf,
  encloses,
  OUTSIDE,
  planarise,
  range,
  sidesOf,
  traceLoop,
  Triangulation,
  type PlaneShape,
  type Point3,
  type Polygon,
} from '../../src-solver/facade';
import type { Specimen } from './specimen';

type Ring = readonly Point3[];

function triangulate({ loops: given }: PlaneShape): Polygon[] {
  const loops = given.map(traceLoop);
  const graph = planarise(loops.flatMap(sidesOf), [], 1e-7 * diagonalOf(boundsOf(loops[0])));
  const mesh = new Triangulation(graph, (x, y) => (encloses(loops, x, y) ? 0 : OUTSIDE));
  const inside = [...range(mesh.labels.length)].filter((triangle) => mesh.labels.values[triangle] !== OUTSIDE);
  return inside.map((triangle): Polygon =>
    [0, 2, 1].map((corner) => mesh.origin(3 * triangle + corner)).map((vertex) => [mesh.x(vertex), mesh.y(vertex)]),
  );
}

/** The specimen as a plane section, and for a solid the two ends that this is drawn out between. */
function sectionOf({ shape, solid, bounds }: Specimen): { section?: PlaneShape; ends: ((point: Point3) => Point3)[] } {
  if (!solid) return { section: shape, ends: [([x, y]) => [x, y, 0]] };
  if (solid.outline) return { section: solid.outline, ends: [0, bounds.max[2]].map((z) => ([x, y]) => [x, y, z]) };
  // The one built-in solid that is not drawn out along z is the cylinder.
  const section = { loops: [circleLoop([0, 0], bounds.max[0])], groups: {} };
  return { section, ends: [0, bounds.max[1]].map((y) => ([x, z]) => [x, y, z]) };
}

export function facetsOf(specimen: Specimen): Ring[] {
  const { section, ends } = sectionOf(specimen);
  if (!section) return [];
  const [triangles, [near, far]] = [triangulate(section), ends];
  const sides = ends.length > 1 ? section.loops.map(traceLoop).flatMap(sidesOf) : [];
  return [
    ...ends.flatMap((end) => triangles.map((triangle) => triangle.map(end))),
    ...sides.map(([from, to]) => [near(from), near(to), far(to), far(from)]),
  ];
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
