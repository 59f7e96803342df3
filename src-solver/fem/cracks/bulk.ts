import type { Elasticity } from '../../materials/elasticity';
import { applyMatrix, multiply, solveInPlace, transpose } from '../../math/elimination';
import { TENSOR_AXES } from '../../math/tensors';
import { SHAPE } from '../../mesh/shapes';
import { MOST_POINTS, MOST_UNKNOWNS, type ElementGeometry } from '../elements/element-geometry';
import { averageOverElement } from '../elements/element-kernels';
import { referenceElement } from '../elements/reference-elements';

/** For each strain component, the two axes that it joins. */
export const VOIGT_PAIRS = {
  2: [
    [0, 0],
    [1, 1],
    [0, 1],
  ],
  3: TENSOR_AXES,
};

/** Stress that an element has without strain, from heat or from plastic flow. */
export interface InitialStress {
  /** Changes whenever the stress of an element that is cut may have. */
  readonly version: number;
  addTo(element: number, stresses: Float64Array): void;
}

/** Row-major. A stress or strain here runs through all integration points of the element. */
interface ElementMatrices {
  strain: Float64Array;
  /** From the nodal displacements, with incompatible modes condensed. */
  stress: Float64Array;
  /** The nodal forces of a stress. */
  forces: Float64Array;
  /** What the incompatible modes leave of a stress. */
  relaxation?: Float64Array;
}

const nodal = new Float64Array(MOST_UNKNOWNS);
const atPoints = new Float64Array(6 * MOST_POINTS);
const mean = new Float64Array(6);

/** The strain of the functions whose gradients are given by point, function and axis. */
export function strainMatrix(gradients: Float64Array, points: number, dimension: 2 | 3): Float64Array {
  const width = gradients.length / points;
  const pairs = VOIGT_PAIRS[dimension];
  const matrix = new Float64Array(points * pairs.length * width);
  for (let point = 0; point < points; point++) {
    pairs.forEach(([i, j], component) => {
      const row = (point * pairs.length + component) * width;
      for (let node = 0; node < width; node += dimension) {
        matrix[row + node + i] = gradients[point * width + node + j];
        matrix[row + node + j] = gradients[point * width + node + i];
      }
    });
  }
  return matrix;
}

export function stressMatrix(strain: Float64Array, rows: number, elasticity: Elasticity): Float64Array {
  const columns = transpose(strain, rows);
  const size = VOIGT_PAIRS[elasticity.dimension].length;
  const stress = new Float64Array(columns.length);
  for (let at = 0; at < columns.length; at += size) elasticity.writeStress(columns, at, 1, stress, at);
  return transpose(stress, strain.length / rows);
}

/** Bᵀ times the volume of each point. */
export function forceMatrix(strain: Float64Array, rows: number, volumes: ArrayLike<number>): Float64Array {
  const size = rows / volumes.length;
  return transpose(strain, rows).map((value, at) => value * volumes[Math.floor((at % rows) / size)]);
}

/** The elements of a body before they are cut, as dense matrices. */
export class Bulk {
  initialStress?: InitialStress;
  /** For each element, the first that has the same matrices. */
  private readonly originals: Int32Array;
  private readonly meanStresses: Float64Array[] = [];
  private readonly kept: ElementMatrices[] = [];

  /** With `hasModes` a four-node quadrilateral has Wilson's two bending modes (Stanić 1–4). */
  constructor(
    readonly geometry: ElementGeometry,
    readonly elasticities: Elasticity[],
    readonly hasModes: boolean,
  ) {
    const { gradientStart } = geometry;
    this.originals = new Int32Array(geometry.count);
    for (let element = 1; element < geometry.count; element++) {
      const isRepeat =
        gradientStart[element] === gradientStart[element - 1] && elasticities[element] === elasticities[element - 1];
      this.originals[element] = isRepeat ? this.originals[element - 1] : element;
    }
  }

  unknownsOf(element: number): number {
    const { dimension, nodeStart } = this.geometry;
    return dimension * (nodeStart[element + 1] - nodeStart[element]);
  }

  rowsOf(element: number): number {
    return this.geometry.strainSize * this.geometry.pointCounts[element];
  }

  volumesOf(element: number): Float64Array {
    const { volumes, volumeStart, pointCounts } = this.geometry;
    return volumes.subarray(volumeStart[element], volumeStart[element] + pointCounts[element]);
  }

  volumeOf(element: number): number {
    return this.volumesOf(element).reduce((sum, part) => sum + part);
  }

  gather(element: number, u: Float64Array, out: Float64Array): void {
    const { dimension, nodes, nodeStart } = this.geometry;
    for (let at = nodeStart[element], to = 0; at < nodeStart[element + 1]; at++)
      for (let axis = 0; axis < dimension; axis++) out[to++] = u[dimension * nodes[at] + axis];
  }

  scatter(element: number, values: Float64Array, out: Float64Array): void {
    const { dimension, nodes, nodeStart } = this.geometry;
    for (let at = nodeStart[element], from = 0; at < nodeStart[element + 1]; at++)
      for (let axis = 0; axis < dimension; axis++) out[dimension * nodes[at] + axis] += values[from++];
  }

  /** Kept only where the stress at every point is asked for again and again. */
  matricesOf(element: number): ElementMatrices {
    return this.hasModes ? (this.kept[this.originals[element]] ??= this.build(element)) : this.build(element);
  }

  private build(element: number): ElementMatrices {
    const { geometry } = this;
    const points = geometry.pointCounts[element];
    const rows = this.rowsOf(element);
    const first = geometry.gradientStart[element];
    const gradients = geometry.gradients.subarray(first, first + points * this.unknownsOf(element));
    const strain = strainMatrix(gradients, points, geometry.dimension);
    const stress = stressMatrix(strain, rows, this.elasticities[element]);
    const forces = forceMatrix(strain, rows, this.volumesOf(element));
    if (!this.hasModes || geometry.mesh.elements.shapes[element] !== SHAPE.quad4) return { strain, stress, forces };

    const modes = strainMatrix(this.modeGradients(element, gradients), points, 2);
    const modeStress = stressMatrix(modes, rows, this.elasticities[element]);
    const amplitudes = forceMatrix(modes, rows, this.volumesOf(element));
    solveInPlace(multiply(amplitudes, modeStress, 4), 4, amplitudes, rows);
    const relaxation = multiply(modeStress, amplitudes, rows).map((value, at) => Number(at % (rows + 1) === 0) - value);
    return { strain, stress: multiply(relaxation, stress, rows), forces, relaxation };
  }

  /** Of 1 − ξ² and 1 − η², less their means, so that they do no work on a constant stress. */
  private modeGradients(element: number, gradients: Float64Array): Float64Array {
    const { nodes, points } = referenceElement(SHAPE.quad4);
    const modes = new Float64Array(16).map((_, at) => {
      const point = at >> 2;
      const mode = (at >> 1) & 1;
      const axis = at & 1;
      const natural = nodes.reduce((sum, node, a) => sum + node[mode] * gradients[8 * point + 2 * a + axis], 0);
      return -2 * points[point][mode] * natural;
    });
    averageOverElement(this.geometry, element, modes, 0, 4, mean);
    return modes.map((value, at) => value - mean[at & 3]);
  }

  stiffnessOf(element: number): Float64Array {
    const { forces, stress } = this.matricesOf(element);
    return multiply(forces, stress, this.unknownsOf(element));
  }

  writePointStresses(element: number, u: Float64Array, out: Float64Array): void {
    this.gather(element, u, nodal);
    applyMatrix(this.matricesOf(element).stress, this.rowsOf(element), this.unknownsOf(element), nodal, out);
    this.initialStress?.addTo(element, out);
  }

  writeMeanStress(element: number, u: Float64Array, out: Float64Array): void {
    const { geometry, initialStress } = this;
    const matrix = (this.meanStresses[this.originals[element]] ??= this.meanOfRows(
      element,
      this.matricesOf(element).stress,
    ));
    this.gather(element, u, nodal);
    applyMatrix(matrix, geometry.strainSize, this.unknownsOf(element), nodal, out);
    if (!initialStress) return;
    initialStress.addTo(element, atPoints.fill(0, 0, this.rowsOf(element)));
    averageOverElement(geometry, element, atPoints, 0, geometry.strainSize, mean);
    for (let i = 0; i < geometry.strainSize; i++) out[i] += mean[i];
  }

  /** The volume average of a matrix that has a block of rows for each point. */
  meanOfRows(element: number, matrix: Float64Array): Float64Array {
    const average = new Float64Array(matrix.length / this.geometry.pointCounts[element]);
    averageOverElement(this.geometry, element, matrix, 0, average.length, average);
    return average;
  }
}
