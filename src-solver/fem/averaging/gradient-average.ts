import type { Backend } from '../../linear/backend';
import { BlockMatrix } from '../../linear/block-matrix';
import type { Factor } from '../../linear/factor';
import { GrowingList } from '../../math/lists';
import { range } from '../../math/vectors';
import { nodeCount } from '../../mesh/mesh';
import { SHAPES } from '../../mesh/shapes';
import { referenceElement } from '../elements/reference-elements';
import { locateZone, type PointAverage, type ZoneLayout } from './point-average';

/** c = R² / 14 matches the bell of radius R (Eckardt 3.40). */
const SQUARED_RADII = 14;

/** A corner's shape function of first order, from the element's own: each further node adds its mean of the corners. */
function firstOrder(shape: number, corner: number, own: (node: number) => number): number {
  const { corners, between } = SHAPES[shape];
  return between.reduce(
    (sum, ends, middle) => (ends.includes(corner) ? sum + own(corners + middle) / ends.length : sum),
    own(corner),
  );
}

/**
 * The implicit gradient model, ē − c ∇²ē = e with no flux through the zone's surface (Eckardt 3.39–3.46), and ē
 * interpolated between the corners of the elements. The equation is linear and constant, so it is factorised once
 * and solved in place of an average: the system gains no unknowns.
 */
export class GradientAverage implements PointAverage {
  private readonly factor: Factor;
  private readonly field: Float64Array;
  private readonly volumes: Float64Array;
  private readonly everywhere: Int32Array;
  /** For each point, the unknowns that it is interpolated from, and their shape functions. */
  private readonly start: Int32Array;
  private readonly unknowns: Int32Array;
  private readonly fractions: Float64Array;

  constructor(layout: ZoneLayout, radius: number, backend: Backend) {
    const { geometry, elements, pointStart } = layout;
    const { mesh, dimension, nodes, nodeStart, gradients } = geometry;
    const unknownOf = new Int32Array(nodeCount(mesh)).fill(-1);
    const unknowns = new GrowingList(Int32Array);
    const fractions = new GrowingList(Float64Array);
    let count = 0;
    this.volumes = locateZone(layout).volumes;
    this.everywhere = range(this.volumes.length);
    this.start = new Int32Array(this.volumes.length + 1);
    elements.forEach((element, index) => {
      const shape = mesh.elements.shapes[element];
      referenceElement(shape).values.forEach((values, point) => {
        for (let corner = 0; corner < SHAPES[shape].corners; corner++) {
          const node = nodes[nodeStart[element] + corner];
          if (unknownOf[node] < 0) unknownOf[node] = count++;
          unknowns.push(unknownOf[node]);
          fractions.push(firstOrder(shape, corner, (own) => values[own]));
        }
        this.start[pointStart[index] + point + 1] = unknowns.length;
      });
    });
    this.unknowns = unknowns.toArray();
    this.fractions = fractions.toArray();
    this.field = new Float64Array(count);

    const matrix = BlockMatrix.coupling(1, count, [{ start: this.start, nodes: this.unknowns }]);
    const dense = new Float64Array(64);
    const slopes = new Float64Array(24);
    elements.forEach((element, index) => {
      const shape = mesh.elements.shapes[element];
      const { corners, nodes: size } = SHAPES[shape];
      for (
        let point = pointStart[index], at = geometry.gradientStart[element];
        point < pointStart[index + 1];
        point++, at += dimension * size
      ) {
        const first = this.start[point];
        for (let k = 0; k < dimension * corners; k++)
          slopes[k] = firstOrder(
            shape,
            Math.floor(k / dimension),
            (own) => gradients[at + dimension * own + (k % dimension)],
          );
        for (let a = 0; a < corners; a++) {
          for (let b = 0; b < corners; b++) {
            let flux = 0;
            for (let axis = 0; axis < dimension; axis++)
              flux += slopes[dimension * a + axis] * slopes[dimension * b + axis];
            dense[corners * a + b] =
              this.volumes[point] *
              (this.fractions[first + a] * this.fractions[first + b] + (radius ** 2 / SQUARED_RADII) * flux);
          }
        }
        matrix.addClique(this.unknowns, first, corners, dense);
      }
    });
    this.factor = backend.analyse(matrix);
    if (!(this.factor.factorise(matrix.values, new Uint8Array(count)).ratio > 0))
      throw new Error('the equation of the gradient model has no solution on this mesh');
  }

  update(_level: Float64Array, _threshold: number, values: Float64Array, size: number, out: Float64Array): void {
    this.apply(this.everywhere, values, size, out);
  }

  apply(points: Int32Array, values: Float64Array, size: number, out: Float64Array): void {
    const { start, unknowns, fractions: fractions, volumes, field } = this;
    for (let component = 0; component < size && points.length > 0; component++) {
      field.fill(0);
      for (let point = 0; point < volumes.length; point++) {
        const source = volumes[point] * values[size * point + component];
        for (let at = start[point]; at < start[point + 1]; at++) field[unknowns[at]] += fractions[at] * source;
      }
      this.factor.solve(field);
      for (const point of points) {
        let sum = 0;
        for (let at = start[point]; at < start[point + 1]; at++) sum += fractions[at] * field[unknowns[at]];
        out[size * point + component] = sum;
      }
    }
  }

  /** Every point bears on every other. Flags are set and cleared together, so one that is set shows that all are. */
  flagNeighbours(point: number, flags: Uint8Array): void {
    if (!flags[point]) flags.fill(1);
  }
}
