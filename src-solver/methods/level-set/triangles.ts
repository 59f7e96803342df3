import { toBuckets, type Buckets } from '../../math/lists';
import { sharedArray, sharedFloats } from '../../math/workers';
import { nodeCount, type Mesh } from '../../mesh/mesh';

/** What element loops need of a mesh of straight-sided triangles, in arrays that threads share. */
export interface TriangleArrays {
  /** 3 or 6 */
  nodesPerElement: number;
  nodes: Int32Array;
  /** For each corner of each element, the x and y of its linear function's gradient. */
  slopes: Float64Array;
  volumes: Float64Array;
  /** Each element's place among the laws. */
  codes: Int32Array;
}

/** The triangles, and how those that can be damaged are joined. Edge k runs from corner k to the next. */
export class Triangles {
  readonly arrays: TriangleArrays;
  readonly nodeCount: number;
  readonly count: number;
  readonly corners: Int32Array;
  readonly areas: Float64Array;
  /** The mean length of each element's edges. */
  readonly sizes: Float64Array;
  /** Of the elements that can be damaged, as are the lists below. */
  readonly around: Buckets;
  readonly neighbours: Buckets;
  readonly edgesOf: Int32Array;
  /** Two for each edge. The second element is −1 on a boundary. */
  readonly edgeNodes: Int32Array;
  readonly edgeElements: Int32Array;

  constructor(
    readonly mesh: Mesh,
    codes: Int32Array,
    readonly breakable: Int32Array,
    thicknessAt: (x: number, y: number) => number,
  ) {
    const { nodes, start, shapes } = mesh.elements;
    const count = (this.count = shapes.length);
    this.nodeCount = nodeCount(mesh);
    this.arrays = {
      nodesPerElement: start[1],
      nodes: sharedArray<Int32Array>(Int32Array, nodes.length),
      slopes: sharedFloats(6 * count),
      volumes: sharedFloats(count),
      codes: sharedArray<Int32Array>(Int32Array, count),
    };
    this.arrays.nodes.set(nodes);
    this.arrays.codes.set(codes);
    const corners = (this.corners = new Int32Array(3 * count).map(
      (_, at) => nodes[start[Math.floor(at / 3)] + (at % 3)],
    ));
    this.areas = new Float64Array(count);
    this.sizes = new Float64Array(count);
    for (let element = 0; element < count; element++) this.measure(element, thicknessAt);

    this.around = toBuckets(this.nodeCount, (add) => {
      for (const element of breakable) for (let k = 0; k < 3; k++) add(corners[3 * element + k], element);
    });
    this.edgesOf = new Int32Array(3 * count).fill(-1);
    const ends: number[] = [];
    const sides: number[] = [];
    for (const element of breakable) {
      for (let k = 0; k < 3; k++) {
        if (this.edgesOf[3 * element + k] >= 0) continue;
        const [a, b] = [corners[3 * element + k], corners[3 * element + ((k + 1) % 3)]];
        const other = this.elementsAt(a).find((one) => one !== element && this.cornerOf(one, b) >= 0) ?? -1;
        this.edgesOf[3 * element + k] = ends.length / 2;
        if (other >= 0)
          this.edgesOf[3 * other + ((4 - this.cornerOf(other, a) - this.cornerOf(other, b)) % 3)] = ends.length / 2;
        ends.push(a, b);
        sides.push(element, other);
      }
    }
    this.edgeNodes = Int32Array.from(ends);
    this.edgeElements = Int32Array.from(sides);
    this.neighbours = toBuckets(this.nodeCount, (add) => ends.forEach((node, at) => add(node, ends[at ^ 1])));
  }

  private measure(element: number, thicknessAt: (x: number, y: number) => number): void {
    const own = [0, 1, 2].map((k) => this.corners[3 * element + k]);
    const [x, y] = [own.map((node) => this.x(node)), own.map((node) => this.y(node))];
    const doubled = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    for (let k = 0; k < 3; k++) {
      const [dx, dy] = [x[(k + 2) % 3] - x[(k + 1) % 3], y[(k + 1) % 3] - y[(k + 2) % 3]];
      this.arrays.slopes[6 * element + 2 * k] = dy / doubled;
      this.arrays.slopes[6 * element + 2 * k + 1] = dx / doubled;
      this.sizes[element] += Math.hypot(dx, dy) / 3;
    }
    this.areas[element] = Math.abs(doubled) / 2;
    this.arrays.volumes[element] =
      this.areas[element] * thicknessAt((x[0] + x[1] + x[2]) / 3, (y[0] + y[1] + y[2]) / 3);
  }

  /** With the nodes on edges at their middles, since the method takes the sides to be straight. */
  straightMesh(): Mesh {
    const { nodesPerElement, nodes } = this.arrays;
    const coordinates = this.mesh.coordinates.slice();
    for (let first = 0; nodesPerElement === 6 && first < nodes.length; first += 6) {
      for (let k = 0; k < 3; k++) {
        const [a, b] = [nodes[first + k], nodes[first + ((k + 1) % 3)]];
        coordinates.set([(this.x(a) + this.x(b)) / 2, (this.y(a) + this.y(b)) / 2], 3 * nodes[first + 3 + k]);
      }
    }
    return { ...this.mesh, coordinates };
  }

  x(node: number): number {
    return this.mesh.coordinates[3 * node];
  }

  y(node: number): number {
    return this.mesh.coordinates[3 * node + 1];
  }

  /** The position of the barycentric coordinates that start at `at`. */
  positionIn(element: number, weights: ArrayLike<number> = [1 / 3, 1 / 3, 1 / 3], at = 0): [number, number] {
    let [x, y] = [0, 0];
    for (let k = 0; k < 3; k++) {
      x += weights[at + k] * this.x(this.corners[3 * element + k]);
      y += weights[at + k] * this.y(this.corners[3 * element + k]);
    }
    return [x, y];
  }

  elementsAt(node: number): Int32Array {
    return this.around.items.subarray(this.around.start[node], this.around.start[node + 1]);
  }

  neighboursOf(node: number): Int32Array {
    return this.neighbours.items.subarray(this.neighbours.start[node], this.neighbours.start[node + 1]);
  }

  /** −1 if the element lacks the node. */
  cornerOf(element: number, node: number): number {
    for (let k = 0; k < 3; k++) if (this.corners[3 * element + k] === node) return k;
    return -1;
  }

  /** The first nodes, and all that can be reached from them through nodes that pass the test. */
  flood(first: Iterable<number>, passes: (node: number) => boolean): Set<number> {
    const reached = new Set(first);
    for (const node of reached) if (passes(node)) for (const next of this.neighboursOf(node)) reached.add(next);
    return reached;
  }

  /** The lower quartile, which a few slivers do not spoil. */
  get smallSize(): number {
    const sorted = Float64Array.from(this.breakable, (element) => this.sizes[element]).sort();
    return sorted[Math.floor(sorted.length / 4)];
  }
}
