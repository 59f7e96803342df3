import { BlockMatrix } from '../../linear/block-matrix';
import { shareKernel, type RunTask } from '../../math/workers';
import type { Cell } from './cells';
import type { BandLaw } from './laws';
import { PLASTIC_HISTORY } from './material/paraboloid';
import { pointArrays, type PointArrays, type PointData } from './point-arrays';
import { THREE_POINTS, writeGradients } from './point-geometry';
import { POINT_KERNEL, type PointTask } from './point-kernel';
import type { Triangles } from './triangles';

const GRAIN = 256;
/** The fraction of the elastic stiffness that the matrix keeps at a yielding point. */
const YIELDING_FLOOR = 1e-3;

function writeElastic({ planeLambda, mu }: BandLaw, out: Float64Array): void {
  out.fill(0);
  out[0] = out[4] = planeLambda + 2 * mu;
  out[1] = out[3] = planeLambda;
  out[8] = mu;
}

/** Adds volume × Bₐᵀ C B_b to the block of two nodes, if the matrix stores that one. C is symmetric. */
function addBlock(
  matrix: BlockMatrix,
  row: number,
  column: number,
  gradients: Float64Array,
  a: number,
  b: number,
  c: Float64Array,
  volume: number,
): void {
  const { values } = matrix;
  const slot = matrix.slotOf(row, column);
  const ax = volume * gradients[a];
  const ay = volume * gradients[a + 1];
  const bx = gradients[b];
  const by = gradients[b + 1];
  const shearOfX = c[2] * bx + c[8] * by;
  const shearOfY = c[5] * by + c[8] * bx;
  values[4 * slot] += ax * (c[0] * bx + c[2] * by) + ay * shearOfX;
  values[4 * slot + 1] += ax * (c[1] * by + c[2] * bx) + ay * shearOfY;
  values[4 * slot + 2] += ay * (c[1] * bx + c[5] * by) + ax * shearOfX;
  values[4 * slot + 3] += ay * (c[4] * by + c[5] * bx) + ax * shearOfY;
}

/** With straight sides and a thickness by element, as the band's points take them, whose terms must cancel its own. */
export function elasticMatrix({ mesh, nodeCount, count, arrays }: Triangles, laws: BandLaw[]): BlockMatrix {
  const matrix = BlockMatrix.coupling(2, nodeCount, [mesh.elements]);
  const { nodesPerElement: own, nodes } = arrays;
  const gradients = new Float64Array(2 * own);
  const elastic = new Float64Array(9);
  const points = own === 3 ? 1 : 3;
  for (let element = 0; element < count; element++) {
    writeElastic(laws[arrays.codes[element]], elastic);
    for (let point = 0; point < points; point++) {
      writeGradients(arrays, element, THREE_POINTS, 4 * point, gradients, 0);
      for (let a = 0; a < own; a++) {
        for (let b = 0; b < own; b++) {
          const [row, column] = [nodes[own * element + a], nodes[own * element + b]];
          if (column >= row)
            addBlock(matrix, row, column, gradients, 2 * a, 2 * b, elastic, arrays.volumes[element] / points);
        }
      }
    }
  }
  return matrix;
}

/** The integration points of the elements that are not simply elastic, by rising element. They give what those differ by. */
export class BandPoints {
  count = 0;
  arrays!: PointArrays;
  private run!: RunTask<PointTask>;
  private changedCount = 0;
  private touched: number[] = [];
  private readonly tangent = new Float64Array(9);
  private readonly elastic = new Float64Array(9);
  private readonly excess = new Float64Array(9);

  constructor(readonly data: Omit<PointData, 'points'>) {
    this.reserve(GRAIN);
  }

  private reserve(capacity: number): void {
    this.arrays = pointArrays(capacity, this.data.triangles.nodesPerElement + 3);
    this.run = shareKernel(POINT_KERNEL, { ...this.data, points: this.arrays });
  }

  /** The points' histories are left to the caller. */
  lay(elements: Int32Array, cellsOf: (element: number) => Cell[]): void {
    const { nodesPerElement: own, nodes: elementNodes } = this.data.triangles;
    const perCell = own === 3 ? 1 : 3;
    const divided = Array.from(elements, cellsOf);
    this.count = perCell * divided.reduce((sum, cells) => sum + cells.length, 0);
    if (this.count > this.arrays.capacity) this.reserve(Math.ceil(1.5 * this.count));
    const { arrays } = this;
    for (let index = 0, point = 0; index < elements.length; index++) {
      const element = elements[index];
      for (const { vertices, reservedNodes, isGap } of divided[index]) {
        for (let rank = 0; rank < perCell; rank++, point++) {
          arrays.elements[point] = element;
          arrays.ranks[point] = rank;
          arrays.isGap[point] = isGap ? 1 : 0;
          for (let i = 0; i < 9; i++) arrays.cells[9 * point + i] = vertices[i];
          for (let i = 0; i < own; i++) arrays.nodes[arrays.slots * point + i] = elementNodes[own * element + i];
          for (let k = 0; k < 3; k++) arrays.nodes[arrays.slots * point + own + k] = reservedNodes[k];
        }
      }
    }
    this.run('lay', this.count, GRAIN);
  }

  addForces(u: Float64Array, force: Float64Array): void {
    this.data.u.set(u);
    this.run('respond', this.count, GRAIN);
    this.gather(0, this.arrays.slots * this.count, force);
  }

  private gather(from: number, to: number, force: Float64Array): void {
    const { nodes, forces } = this.arrays;
    for (let slot = from; slot < to; slot++) {
      const node = nodes[slot];
      if (node < 0) continue;
      force[2 * node] += forces[2 * slot];
      force[2 * node + 1] += forces[2 * slot + 1];
    }
  }

  /** Y and Yc of the trial state at the points, and Y / Yc⁰ in the elements where damage may start. */
  weigh(): void {
    const { onsets, isBarred, laws, triangles } = this.data;
    const { elements, releases, resistances } = this.arrays;
    this.run('weigh', this.count, GRAIN);
    this.run('screen', onsets.length, 8 * GRAIN);
    for (let point = 0; point < this.count; point++) {
      const element = elements[point];
      if (!isBarred[element] && laws[triangles.codes[element]].plasticity)
        onsets[element] = Math.max(onsets[element], releases[point] / resistances[point]);
    }
  }

  /** To the elastic matrix. */
  addTo(matrix: BlockMatrix): void {
    const { tangent, elastic, excess } = this;
    const { triangles, laws } = this.data;
    const { slots, nodes, gradients, volumes, elements, assembled } = this.arrays;
    const own = triangles.nodesPerElement;
    for (let point = 0, code = -1; point < this.count; point++) {
      if (triangles.codes[elements[point]] !== code)
        writeElastic(laws[(code = triangles.codes[elements[point]])], elastic);
      if (!this.chooseTangent(point)) continue;
      for (let i = 0; i < 9; i++) excess[i] = (assembled[9 * point + i] = tangent[i]) - elastic[i];
      const first = slots * point;
      for (let a = first; a < first + slots; a++) {
        for (let b = first; nodes[a] >= 0 && b < first + slots; b++) {
          if (nodes[b] >= nodes[a])
            addBlock(
              matrix,
              nodes[a],
              nodes[b],
              gradients,
              2 * a,
              2 * b,
              Math.max(a, b) < first + own ? excess : tangent,
              volumes[point],
            );
        }
      }
    }
  }

  /** Sets `tangent` to a symmetric positive one near the point's. Returns false if the elastic matrix has it already. */
  private chooseTangent(point: number): boolean {
    const { tangent: c, elastic } = this;
    const { tangents, depths, trial, committed, assembled, nodes, slots } = this.arrays;
    const at = 9 * point;
    for (let i = 0; i < 9; i++) c[i] = tangents[at + i];
    if (depths[point] > 0) return true;
    if (!(trial[PLASTIC_HISTORY * point + 4] > committed[PLASTIC_HISTORY * point + 4])) {
      for (let i = 0; i < 9; i++) c[i] = assembled[at + i] = elastic[i];
      const end = slots * (point + 1);
      return Math.max(nodes[end - 1], nodes[end - 2], nodes[end - 3]) >= 0;
    }
    for (let i = 0; i < 9; i++) c[i] = (tangents[at + i] + tangents[at + 3 * (i % 3) + Math.floor(i / 3)]) / 2;
    // The symmetric part of a non-associative tangent can be indefinite.
    for (let added = YIELDING_FLOOR; added < 4; added *= 2) {
      for (let i = 0; i < 9; i++) c[i] += added * elastic[i];
      const minor = c[0] * c[4] - c[1] * c[1];
      if (c[0] > 0 && minor > 0 && minor * c[8] + 2 * c[1] * c[2] * c[5] - c[0] * c[5] ** 2 - c[4] * c[2] ** 2 > 0)
        return true;
    }
    c.set(elastic);
    return true;
  }

  linearise(touchedNodes: Uint8Array): void {
    const { tangents, assembled, changed, nodes, slots } = this.arrays;
    this.changedCount = 0;
    this.touched = [];
    for (let point = 0; point < this.count; point++) {
      let difference = 0;
      for (let at = 9 * point; at < 9 * point + 9; at++) difference += Math.abs(tangents[at] - assembled[at]);
      if (difference <= 1e-10 * tangents[9 * point + 8]) continue;
      changed[this.changedCount++] = point;
      for (let slot = slots * point; slot < slots * (point + 1); slot++) {
        if (nodes[slot] < 0 || touchedNodes[nodes[slot]]) continue;
        touchedNodes[nodes[slot]] = 1;
        this.touched.push(nodes[slot]);
      }
    }
  }

  addCorrection(v: Float64Array, out: Float64Array): void {
    const { changed, slots } = this.arrays;
    const shared = this.data.v;
    for (const node of this.touched) {
      shared[2 * node] = v[2 * node];
      shared[2 * node + 1] = v[2 * node + 1];
    }
    this.run('correct', this.changedCount, 2 * GRAIN);
    for (let index = 0; index < this.changedCount; index++)
      this.gather(slots * changed[index], slots * (changed[index] + 1), out);
  }

  /** ∫ σ : εp dV of the trial state. */
  workOnPlasticStrain(): number {
    const { stresses, trial, volumes } = this.arrays;
    let sum = 0;
    for (let point = 0; point < this.count; point++)
      for (let i = 0; i < 4; i++) sum += volumes[point] * stresses[4 * point + i] * trial[PLASTIC_HISTORY * point + i];
    return sum;
  }
}
