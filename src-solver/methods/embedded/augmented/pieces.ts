/** The polygons into which cuts divide a plane element, and their elasticity (Yang §2.1). */
import { forceMatrix, strainMatrix, stressMatrix } from '../../../fem/cracks/bulk';
import { referenceElement } from '../../../fem/elements/reference-elements';
import { distanceToSegment } from '../../../geometry/plane';
import { meanOf } from '../../../geometry/space';
import type { Elasticity } from '../../../materials/elasticity';
import { multiply } from '../../../math/elimination';
import type { Vector } from '../../../mesh/cutting/cutting';
import { SHAPE } from '../../../mesh/shapes';

export interface Vertex {
  at: Vector;
  /** The element's own nodes come first, and then the internal ones. */
  node: number;
}

/** Anticlockwise. */
export type Polygon = Vertex[];

/** One side of a cut, with its new vertices at the cut's two ends. */
export interface Side {
  polygon: Polygon;
  ends: Vertex[];
}

/** Divides a convex polygon between two points of its border. The four new nodes are numbered from `firstNode`. */
export function divide(polygon: Polygon, ends: Vector[], firstNode: number): Side[] {
  const count = polygon.length;
  const edges = ends.map(([x, y]) => {
    const gaps = polygon.map(({ at }, k) => {
      const next = polygon[(k + 1) % count].at;
      return distanceToSegment([x, y], [at[0], at[1]], [next[0], next[1]]);
    });
    return gaps.indexOf(Math.min(...gaps));
  });
  return [0, 1].map((side) => {
    const own = ends.map((at, end) => ({ at, node: firstNode + 2 * side + end }));
    const length = (edges[1 - side] - edges[side] + count) % count;
    const kept = Array.from({ length }, (_, k) => polygon[(edges[side] + 1 + k) % count]);
    return { polygon: [own[side], ...kept, own[1 - side]], ends: own };
  });
}

export const centreOf = (polygon: Polygon): Vector => meanOf(polygon.map(({ at }) => at));

/** The area of a point, and the x and y gradient there of each vertex's function. */
type Sample = { area: number; gradients: number[] };

function sampleOf(corners: Vector[], derivatives: Float64Array, weight: number): Sample {
  const along = (natural: number, axis: number): number =>
    corners.reduce((sum, at, a) => sum + derivatives[2 * a + natural] * at[axis], 0);
  const [xr, yr, xs, ys] = [along(0, 0), along(0, 1), along(1, 0), along(1, 1)];
  const determinant = xr * ys - yr * xs;
  return {
    area: weight * determinant,
    gradients: corners.flatMap((_, a) => [
      (ys * derivatives[2 * a] - yr * derivatives[2 * a + 1]) / determinant,
      (xr * derivatives[2 * a + 1] - xs * derivatives[2 * a]) / determinant,
    ]),
  };
}

/** A pentagon is a fan of triangles about its centre, which moves as the mean of its vertices. */
function samplesOf(corners: Vector[]): Sample[] {
  const count = corners.length;
  if (count <= 4) {
    const { derivatives, weights } = referenceElement(count === 3 ? SHAPE.tri3 : SHAPE.quad4);
    return weights.map((weight, point) => sampleOf(corners, derivatives[point], weight));
  }
  return corners.map((corner, k) => {
    const next = (k + 1) % count;
    const [{ area, gradients }] = samplesOf([meanOf(corners), corner, corners[next]]);
    const gradientOf = (vertex: number, axis: number): number =>
      gradients[axis] / count + (vertex === k ? gradients[2 + axis] : vertex === next ? gradients[4 + axis] : 0);
    return { area, gradients: corners.flatMap((_, vertex) => [gradientOf(vertex, 0), gradientOf(vertex, 1)]) };
  });
}

/** Over all `nodeCount` nodes of the element: the piece's stiffness, and its mean stress. */
export function pieceMatrices(
  polygon: Polygon,
  nodeCount: number,
  elasticity: Elasticity,
  thickness: number,
): { stiffness: Float64Array; meanStress: Float64Array } {
  const samples = samplesOf(polygon.map(({ at }) => at));
  const gradients = new Float64Array(2 * nodeCount * samples.length);
  samples.forEach((sample, point) =>
    polygon.forEach(({ node }, a) =>
      gradients.set(sample.gradients.slice(2 * a, 2 * a + 2), 2 * (point * nodeCount + node)),
    ),
  );
  const strain = strainMatrix(gradients, samples.length, 2);
  const stress = stressMatrix(strain, 3 * samples.length, elasticity);
  const volumes = Float64Array.from(samples, ({ area }) => area * thickness);
  const volume = volumes.reduce((sum, part) => sum + part);
  return {
    stiffness: multiply(forceMatrix(strain, 3 * samples.length, volumes), stress, 2 * nodeCount),
    meanStress: multiply(
      volumes.map((part) => part / volume),
      stress,
      1,
    ),
  };
}
