/** Integration over the part of the plane that two meshes both cover (Eckardt, Figure 5.12). */
import { difference, type PlacedCell } from '../../fem/elements/placed-cell';
import { BoxIndex } from '../../geometry/box-index';
import { clipToConvex, fanOf, pointsInTriangle } from '../../geometry/clipping';
import type { Point2, Polygon } from '../../geometry/plane';

/** The shape functions of one element at a point, and their x and y derivatives. */
export interface Sample {
  values: Float64Array;
  gradients: number[][];
}

export interface OverlapPoint {
  area: number;
  /** αM, the fraction of the energy that the coarse mesh takes here. */
  weight: number;
  coarse: Sample;
  fine: Sample;
}

/** What a coarse element and a fine one have in common. */
export interface Overlap {
  coarse: PlacedCell;
  fine: PlacedCell;
  points: OverlapPoint[];
}

/** αM at a point of a coarse element. It is read at the vertices of the cells, and is linear within each (5.66). */
export type CoarseWeight = (point: Point2, element: PlacedCell) => number;

/** As a fraction of a fine element. */
const ROUND_OFF = 1e-11;

/** Local coordinates are linear over a cell unless the element is distorted, which saves Newton's method at each point. */
function samplerOf(element: PlacedCell, triangle: Polygon): (fractions: number[], at: Point2) => Sample {
  const corners = triangle.map((vertex) => element.localOf(vertex));
  const blend = (fractions: number[]): number[] =>
    [0, 1].map((axis) => fractions.reduce((sum, fraction, k) => sum + fraction * corners[k][axis], 0));
  const centre = [0, 1].map((axis) => (triangle[0][axis] + triangle[1][axis] + triangle[2][axis]) / 3);
  const miss = Math.hypot(...difference(centre, element.positionAt(blend([1 / 3, 1 / 3, 1 / 3]))));
  const isAffine = miss < ROUND_OFF * element.size;
  return (fractions, at) => {
    const local = isAffine ? blend(fractions) : element.localOf(at);
    return { values: element.reference.valuesAt(local), gradients: element.gradientsAt(local) };
  };
}

export function* overlapsOf(
  coarseCells: PlacedCell[],
  fineCells: Iterable<PlacedCell>,
  weightAt: CoarseWeight,
): Generator<Overlap> {
  const index = new BoxIndex(coarseCells.map(({ outline }) => outline));
  for (const fine of fineCells) {
    for (const coarse of index.near(fine.outline).map((found) => coarseCells[found])) {
      const cells = fanOf(clipToConvex(fine.outline, coarse.outline), ROUND_OFF * fine.size ** 2);
      const points = cells.flatMap((triangle) => {
        const weights = triangle.map((vertex) => weightAt(vertex, coarse));
        const [sampleCoarse, sampleFine] = [coarse, fine].map((element) => samplerOf(element, triangle));
        return pointsInTriangle(triangle).map(({ fractions, at, area }) => ({
          area,
          weight: fractions.reduce((sum, fraction, k) => sum + fraction * weights[k], 0),
          coarse: sampleCoarse(fractions, at),
          fine: sampleFine(fractions, at),
        }));
      });
      if (points.length > 0) yield { coarse, fine, points };
    }
  }
}
