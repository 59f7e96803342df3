/** Polygons with a projected linear strain (Huynh, Natarajan, Nguyen-Xuan and Zhuang 1–14). */
import { ElementGeometry } from '../../fem/elements/element-geometry';
import { invert } from '../../math/dense';
import { GrowingList } from '../../math/lists';
import { sharedCopy } from '../../math/workers';
import { bareMesh, CellList, nodesOf, positionOf, type Mesh } from '../../mesh/mesh';
import { briefPoint, refuse } from '../../schema/errors';

/** Three points in each triangle of the fan, as the fractions of its two outer corners. */
const RULE = [
  [1 / 6, 1 / 6],
  [2 / 3, 1 / 6],
  [1 / 6, 2 / 3],
];

interface FanPoint {
  /** From the mean of the corners, which alone lets the centre take an equal fraction of each and still be exact for linear fields. */
  x: number;
  y: number;
  area: number;
  /** Of the piecewise linear shape functions, by node and axis. */
  gradients: number[];
}

function fanOf(mesh: Mesh, element: number): { centre: number[]; points: FanPoint[] } {
  const corners = Array.from(nodesOf(mesh.elements, element), (node) => positionOf(mesh, node));
  const count = corners.length;
  const centre = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / count);
  const points = corners.flatMap((corner, first) => {
    const second = (first + 1) % count;
    const [[ax, ay], [bx, by]] = [corner, corners[second]].map(([x, y]) => [x - centre[0], y - centre[1]]);
    const twice = ax * by - ay * bx;
    if (!(twice > 0)) {
      const problem = `the polygon at ${briefPoint(centre)} cannot be seen whole from the mean of its corners`;
      refuse(['geometry'], problem, 'Divide it into convex ones');
    }
    const gradients = Array.from({ length: 2 * count }, (_, at) => {
      const [ofFirst, ofSecond] = at % 2 ? [-bx, ax] : [by, -ay];
      const own = at >> 1 === first ? ofFirst : at >> 1 === second ? ofSecond : 0;
      return (own - (ofFirst + ofSecond) / count) / twice;
    });
    return RULE.map(([a, b]) => ({ x: a * ax + b * bx, y: a * ay + b * by, area: twice / 6, gradients }));
  });
  return { centre, points };
}

/** The gradients at each point, with all but the fraction `kept` of what is not linear taken out. */
function projectGradients(points: FanPoint[], kept: number): number[] {
  const size = Math.sqrt(points.reduce((sum, { area }) => sum + area, 0));
  const terms = points.map(({ x, y }) => [1, x / size, y / size]);
  const integral = (term: number, valueAt: (point: number) => number): number =>
    points.reduce((sum, { area }, point) => sum + area * terms[point][term] * valueAt(point), 0);
  const moments = Array.from({ length: 9 }, (_, at) => integral(at % 3, (point) => terms[point][Math.floor(at / 3)]));
  const inverse = invert(moments, 3) as Float64Array;
  const fits = points[0].gradients.map((_, entry) => {
    const [a, b, c] = [0, 1, 2].map((term) => integral(term, (point) => points[point].gradients[entry]));
    return [0, 3, 6].map((row) => inverse[row] * a + inverse[row + 1] * b + inverse[row + 2] * c);
  });
  return points.flatMap(({ gradients }, point) =>
    fits.map(
      ([a, b, c], entry) => (1 - kept) * (a + b * terms[point][1] + c * terms[point][2]) + kept * gradients[entry],
    ),
  );
}

/**
 * A linear strain alone leaves most polygons with motions that take no energy. So the strain keeps √τ of what the
 * projection removes. That rest is orthogonal to the linear part, so it adds τ times its own energy and nothing else.
 */
export class PolygonGeometry extends ElementGeometry {
  constructor(mesh: Mesh, thickness: number, stabilisation: number) {
    super(bareMesh(2, new Float64Array(0), new CellList().toCells()), thickness, false);
    const { shapes, start, nodes } = mesh.elements;
    const [gradients, volumes] = [new GrowingList(Float64Array), new GrowingList(Float64Array)];
    const [gradientStart, volumeStart] = [new Int32Array(shapes.length), new Int32Array(shapes.length)];
    for (let element = 0; element < shapes.length; element++) {
      const { points } = fanOf(mesh, element);
      [gradientStart[element], volumeStart[element]] = [gradients.length, volumes.length];
      gradients.pushAll(projectGradients(points, Math.sqrt(stabilisation)));
      volumes.pushAll(points.map(({ area }) => thickness * area));
    }
    Object.assign(this, {
      ...{ mesh, nodes, nodeStart: start, gradientStart, volumeStart },
      pointCounts: shapes.map((_, element) => RULE.length * (start[element + 1] - start[element])),
      gradients: sharedCopy(gradients.toArray()),
      volumes: volumes.toArray(),
      shearAxes: new Float64Array(2 * shapes.length),
    });
  }

  override locatePoints(element: number, out: Float64Array, to: number): void {
    const { centre, points } = fanOf(this.mesh, element);
    points.forEach(({ x, y }, point) => out.set([centre[0] + x, centre[1] + y, 0], to + 3 * point));
  }
}
