/** The surface of a grain or pore as triangles of a given size. */
import type { Inclusion } from '../../../geometry/aggregates/inclusions';
import { convexHull, trianglesOf, type Polyhedron } from '../../../geometry/aggregates/polyhedron';
import { RADII } from '../../../geometry/ellipsoid';
import { intoGrainFrame, minus, outOfGrainFrame, unit, type Point3 } from '../../../geometry/space';

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const icosahedron = (): Polyhedron =>
  convexHull(
    [1, -1].flatMap((a) => [GOLDEN, -GOLDEN].flatMap((b) => [unit([0, a, b]), unit([a, b, 0]), unit([b, 0, a])])),
  ) as Polyhedron;
/** The arc that an edge of an icosahedron spans, in radians. */
const EDGE_ARC = 1.107;

/** Cuts each edge into `pieces`, and each triangle into their square. */
function subdivide(polyhedron: Polyhedron, pieces: number): Polyhedron {
  const vertices: Point3[] = [];
  const known = new Map<string, number>();
  const faces = trianglesOf(polyhedron).flatMap((corners) => {
    const vertexAt = (i: number, j: number): number => {
      const parts = [pieces - i - j, i, j]
        .map((weight, corner) => ({ weight, vertex: corners[corner] }))
        .filter(({ weight }) => weight > 0)
        .sort((a, b) => a.vertex - b.vertex);
      const key = parts.map(({ weight, vertex }) => `${weight}×${vertex}`).join();
      const along = (axis: number): number =>
        parts.reduce((sum, { weight, vertex }) => sum + (weight / pieces) * polyhedron.vertices[vertex][axis], 0);
      if (!known.has(key)) known.set(key, vertices.push([0, 1, 2].map(along)) - 1);
      return known.get(key) as number;
    };
    const triangles: number[][] = [];
    for (let i = 0; i < pieces; i++) {
      for (let j = 0; i + j < pieces; j++) {
        triangles.push([vertexAt(i, j), vertexAt(i + 1, j), vertexAt(i, j + 1)]);
        if (i + j + 1 < pieces) triangles.push([vertexAt(i + 1, j), vertexAt(i + 1, j + 1), vertexAt(i, j + 1)]);
      }
    }
    return triangles;
  });
  return { vertices, faces };
}

const spheres = new Map<number, Polyhedron>();

/** 20 × pieces² triangles in the unit sphere. They hold 87% of its volume with 2 pieces, 94% with 3 and 97% with 4. */
export function geodesicSphere(pieces: number): Polyhedron {
  const known = spheres.get(pieces);
  if (known) return known;
  const { vertices, faces } = subdivide(icosahedron(), pieces);
  spheres.set(pieces, { vertices: vertices.map(unit), faces });
  return geodesicSphere(pieces);
}

/** Inscribed, so that the clearance is kept. A round one has at least 20 × `fewestPieces`² triangles. */
export function surfaceOfInclusion({ values, polyhedron }: Inclusion, size: number, fewestPieces: number): Polyhedron {
  if (polyhedron) {
    const { vertices } = polyhedron;
    const edges = trianglesOf(polyhedron).map(([a, b]) => Math.hypot(...minus(vertices[a], vertices[b])));
    const mean = edges.reduce((sum, length) => sum + length) / edges.length;
    return subdivide(polyhedron, Math.max(1, Math.round(mean / size)));
  }
  const { vertices, faces } = geodesicSphere(Math.max(fewestPieces, Math.round((EDGE_ARC * values[RADII + 1]) / size)));
  return { vertices: vertices.map((vertex) => outOfGrainFrame(values, vertex)), faces };
}

/** Moves a point along the ray from the centre onto the ellipsoid. */
export function ontoEllipsoid(grain: Float64Array, point: Point3): Point3 {
  return outOfGrainFrame(grain, unit(intoGrainFrame(grain, point)));
}
