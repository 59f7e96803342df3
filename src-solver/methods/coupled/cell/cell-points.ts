/** The integration points of the macroscopic mesh, each in the axes of its own cell. */
import { ElementGeometry } from '../../../fem/elements/element-geometry';
import { referenceElement } from '../../../fem/elements/reference-elements';
import { TENSOR_AXES } from '../../../math/tensors';
import { cross } from '../../../math/vectors';
import { nodesOf, type Mesh } from '../../../mesh/mesh';
import type { HomogenisedSettings } from '../parameters';

export interface CellPoint {
  element: number;
  nodes: Int32Array;
  volume: number;
  position: number[];
  /** The cell's axes, as rows. */
  axes: number[];
  /** Of the shape functions; three gradients for each node. */
  values: Float64Array;
  gradients: Float64Array;
}

function axesAt(position: number[], orientation: HomogenisedSettings['orientation']): number[] {
  const global = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  if (orientation.type === 'global') return global;
  const along = [...'xyz'].map((name) => Number(name === orientation.axis));
  const offset = position.map((value, axis) => (1 - along[axis]) * (value - (orientation.centre[axis] ?? 0)));
  const radius = Math.hypot(...offset);
  if (radius === 0) return global;
  const outwards = offset.map((value) => value / radius);
  return [...outwards, ...cross(along, outwards), ...along];
}

export function cellPoints(mesh: Mesh, orientation: HomogenisedSettings['orientation']): CellPoint[] {
  const geometry = new ElementGeometry(mesh, 1, false);
  return [...mesh.elements.shapes].flatMap((shape, element) => {
    const nodes = nodesOf(mesh.elements, element);
    const positions = new Float64Array(3 * geometry.pointCounts[element]);
    geometry.locatePoints(element, positions, 0);
    return referenceElement(shape).values.map((values, point): CellPoint => {
      const position = [...positions.subarray(3 * point, 3 * point + 3)];
      const axes = axesAt(position, orientation);
      const first = geometry.gradientStart[element] + 3 * nodes.length * point;
      const gradients = new Float64Array(3 * nodes.length).map((_, at) => {
        const row = 3 * (at % 3);
        const from = first + at - (at % 3);
        return (
          axes[row] * geometry.gradients[from] +
          axes[row + 1] * geometry.gradients[from + 1] +
          axes[row + 2] * geometry.gradients[from + 2]
        );
      });
      return {
        element,
        nodes,
        volume: geometry.volumes[geometry.volumeStart[element] + point],
        position,
        axes,
        values,
        gradients,
      };
    });
  });
}

/** The matrix B of one point at a time: a row for each of the cell's stresses, and a column for each unknown of the element. */
export class StrainOperator {
  readonly rows: Float64Array;
  width = 0;
  private nodes: Int32Array = new Int32Array(0);

  /** `block` is 6 for a Cosserat continuum. */
  constructor(
    readonly block: 3 | 6,
    private readonly height: number,
  ) {
    this.rows = new Float64Array(height * 8 * block);
  }

  load({ nodes, axes, values, gradients }: CellPoint): void {
    const { rows, block } = this;
    const width = (this.width = block * nodes.length);
    this.nodes = nodes;
    for (let node = 0, slope = 0; node < nodes.length; node++, slope += 3) {
      for (let axis = 0, column = block * node; axis < 3; axis++, column++) {
        for (let k = 0; k < 6; k++) {
          const i = TENSOR_AXES[k][0];
          const j = TENSOR_AXES[k][1];
          rows[width * k + column] =
            gradients[slope + j] * axes[3 * i + axis] + (k < 3 ? 0 : gradients[slope + i] * axes[3 * j + axis]);
        }
        if (block === 3) continue;
        for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
          rows[width * (6 + i) + column] =
            (gradients[slope + j] * axes[3 * k + axis] - gradients[slope + k] * axes[3 * j + axis]) / 2;
          rows[width * (6 + i) + column + 3] = -values[node] * axes[3 * i + axis];
          for (let about = 0; about < 3; about++) {
            rows[width * (9 + 3 * i + about) + column] = 0;
            rows[width * (9 + 3 * i + about) + column + 3] = gradients[slope + i] * axes[3 * about + axis];
          }
          rows[width * i + column + 3] = rows[width * (3 + i) + column + 3] = 0;
        }
      }
    }
  }

  /** As many as `out` holds. */
  writeStrains(u: Float64Array, out: Float64Array): void {
    const { rows, nodes, block } = this;
    for (let k = 0, at = 0; k < out.length; k++) {
      let sum = 0;
      for (let node = 0; node < nodes.length; node++)
        for (let axis = 0; axis < block; axis++) sum += rows[at++] * u[block * nodes[node] + axis];
      out[k] = sum;
    }
  }

  addForces(stresses: Float64Array, weight: number, force: Float64Array): void {
    const { rows, nodes, block } = this;
    for (let k = 0, at = 0; k < this.height; k++) {
      const stress = weight * stresses[k];
      for (let node = 0; node < nodes.length; node++)
        for (let axis = 0; axis < block; axis++) force[block * nodes[node] + axis] += rows[at++] * stress;
    }
  }

  /** Adds Bᵀ D B times `weight`, for the symmetric part of the first `size` rows of D. */
  addStiffness(moduli: Float64Array, size: number, weight: number, dense: Float64Array): void {
    const { rows, width } = this;
    for (let k = 0; k < size; k++) {
      weighted.fill(0);
      for (let l = 0; l < size; l++) {
        const modulus = (weight * (moduli[size * k + l] + moduli[size * l + k])) / 2;
        for (let j = 0; j < width; j++) weighted[j] += modulus * rows[width * l + j];
      }
      for (let i = 0; i < width; i++) {
        const own = rows[width * k + i];
        if (own !== 0) for (let j = 0; j < width; j++) dense[width * i + j] += own * weighted[j];
      }
    }
  }
}

const weighted = new Float64Array(48);

/** Adds `weight` times a symmetric tensor in a cell's axes, whose entries `entry` gives, as six components in x, y and z. */
export function addTurned(
  axes: number[],
  entry: (i: number, j: number) => number,
  weight: number,
  out: Float32Array,
  to: number,
): void {
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const value = weight * entry(i, j);
      for (let k = 0; k < 6; k++)
        out[to + k] += value * axes[3 * i + TENSOR_AXES[k][0]] * axes[3 * j + TENSOR_AXES[k][1]];
    }
  }
}
