/**
 * The value at a node from the means of the elements around it, by a least-squares polynomial: the patch recovery of
 * Zienkiewicz and Zhu. A patch keeps to one material, and cannot cross an interface, whose two sides share no nodes.
 */
import { toBuckets, type Buckets } from '../math/lists';
import { nodeCount, nodesOf, type Mesh } from '../mesh/mesh';
import { SHAPES } from '../mesh/shapes';

export interface LabelledMesh extends Mesh {
  /** For each element, a number that is the same within one material and phase. Absent if there is only one. */
  materials?: Int32Array;
}

/** A monomial is left out if the others explain all but this fraction of it, as across a single layer of elements. */
const DEPENDENT = 1e-5;
/** A fit whose absolute weights add up to more would magnify the error of the elements, so a lower degree is taken. */
const MOST_GAIN = 5;
/** Weights under this show that the node lies outside its elements' centres, on a border. */
const LEAST_INNER_WEIGHT = -0.02;
const MOST_TERMS = 10;
const MOST_ELEMENTS = 512;

/** The middle nodes of a second-order element follow its curved edges, so they give its centre. */
function centroidsOf({ coordinates, elements: { shapes, start, nodes } }: Mesh): Float64Array {
  const centres = new Float64Array(3 * shapes.length);
  for (let element = 0; element < shapes.length; element++) {
    const { corners, between } = SHAPES[shapes[element]];
    const first = start[element] + (between.length > 0 ? corners : 0);
    const weight = 1 / (start[element + 1] - first);
    for (let at = first; at < start[element + 1]; at++)
      for (let axis = 0; axis < 3; axis++) centres[3 * element + axis] += weight * coordinates[3 * nodes[at] + axis];
  }
  return centres;
}

export class PatchFit {
  /** Of the last fit: its `count` elements and their weights. The first `touching` of them have the node. */
  readonly elements = new Int32Array(MOST_ELEMENTS);
  readonly weights = new Float64Array(MOST_ELEMENTS);
  count = 0;
  touching = 0;
  private readonly around: Buckets;
  private readonly centres: Float64Array;
  private readonly lastPatch: Int32Array;
  private patch = 0;
  private readonly terms = new Float64Array(MOST_TERMS * MOST_ELEMENTS);
  private readonly factor = new Float64Array(MOST_TERMS * MOST_TERMS);
  private readonly solution = new Float64Array(MOST_TERMS);

  constructor(private readonly mesh: LabelledMesh) {
    const { shapes, start, nodes } = mesh.elements;
    this.around = toBuckets(nodeCount(mesh), (add) => {
      for (let element = 0; element < shapes.length; element++)
        for (let corner = 0; corner < SHAPES[shapes[element]].corners; corner++)
          add(nodes[start[element] + corner], element);
    });
    this.centres = centroidsOf(mesh);
    this.lastPatch = new Int32Array(shapes.length);
  }

  /**
   * For a corner node. The fit is linear over its own elements; it is quadratic over two rings of them on the border of
   * a material, and among second-order plane elements, which are large for their accuracy.
   */
  fit(node: number, material: number): void {
    const { dimension, elements } = this.mesh;
    this.patch++;
    this.count = 0;
    this.gather(node, material);
    this.touching = this.count;
    const linear = dimension + 1;
    const isCoarse = dimension === 2 && SHAPES[elements.shapes[this.elements[0]]].between.length > 0;
    if (!isCoarse && this.count >= linear && this.solve(node, linear, false) && this.isInner()) return;
    if (this.takeBorderFaces(node)) return;
    for (let index = 0; index < this.touching; index++) {
      const element = this.elements[index];
      for (let corner = 0; corner < SHAPES[elements.shapes[element]].corners; corner++)
        this.gather(elements.nodes[elements.start[element] + corner], material);
    }
    for (const size of [dimension === 2 ? 6 : 10, linear, 1]) {
      if (size > linear && this.count < size) continue;
      this.solve(node, size, true);
      if (this.gain() <= MOST_GAIN) return;
    }
  }

  /**
   * A linear triangle or tetrahedron has the strains along each of its faces as they are on that face, not at its
   * centre, so extrapolating would overshoot. A node on a border takes the mean of those with a face in that border.
   */
  private takeBorderFaces(node: number): boolean {
    const { dimension, elements } = this.mesh;
    const corners = Array.from(this.elements.subarray(0, this.count), (element) => nodesOf(elements, element));
    if (corners.some(({ length }) => length !== dimension + 1)) return false;
    const isAlone = (own: Int32Array, opposite: number): boolean =>
      !corners.some((other) => other !== own && own.every((at) => at === opposite || other.includes(at)));
    const faces = corners.map((own) => own.filter((opposite) => opposite !== node && isAlone(own, opposite)).length);
    const total = faces.reduce((sum, count) => sum + count, 0);
    faces.forEach((count, index) => (this.weights[index] = total > 0 ? count / total : 1 / this.count));
    return true;
  }

  private gather(node: number, material: number): void {
    const { start, items } = this.around;
    const { materials } = this.mesh;
    for (let at = start[node]; at < start[node + 1] && this.count < MOST_ELEMENTS; at++) {
      const element = items[at];
      if (this.lastPatch[element] === this.patch || (materials && materials[element] !== material)) continue;
      this.lastPatch[element] = this.patch;
      this.elements[this.count++] = element;
    }
  }

  private isInner(): boolean {
    for (let index = 0; index < this.count; index++) if (this.weights[index] < LEAST_INNER_WEIGHT) return false;
    return true;
  }

  private gain(): number {
    let sum = 0;
    for (let index = 0; index < this.count; index++) sum += Math.abs(this.weights[index]);
    return sum;
  }

  /** The monomials at each centre, seen from the node, and in `weights` how much each centre counts. */
  private sample(node: number, size: number, favoursNear: boolean): void {
    const { centres, terms, weights } = this;
    const { coordinates, dimension } = this.mesh;
    for (let index = 0; index < this.count; index++) {
      const from = 3 * this.elements[index];
      const x = centres[from] - coordinates[3 * node];
      const y = centres[from + 1] - coordinates[3 * node + 1];
      const z = centres[from + 2] - coordinates[3 * node + 2];
      // So steep a weight keeps the outer ring from flattening a peak: it halves the error on the rim of a hole.
      weights[index] = favoursNear ? 1 / (x * x + y * y + z * z) ** 3 : 1;
      let to = MOST_TERMS * index;
      terms[to++] = 1;
      terms[to++] = x;
      terms[to++] = y;
      if (dimension === 3) terms[to++] = z;
      if (size <= dimension + 1) continue;
      terms[to++] = x * x;
      terms[to++] = y * y;
      terms[to++] = x * y;
      if (dimension === 2) continue;
      terms[to++] = z * z;
      terms[to++] = x * z;
      terms[to] = y * z;
    }
  }

  /** The weights that give the polynomial's constant, by Cholesky's method. Returns whether every monomial was kept. */
  private solve(node: number, size: number, favoursNear: boolean): boolean {
    const { terms, weights, factor, solution, count } = this;
    this.sample(node, size, favoursNear);
    let isFull = true;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let entry = 0;
        for (let k = 0; k < count; k++) entry += weights[k] * terms[MOST_TERMS * k + i] * terms[MOST_TERMS * k + j];
        let rest = entry;
        for (let k = 0; k < j; k++) rest -= factor[MOST_TERMS * i + k] * factor[MOST_TERMS * j + k];
        // The diagonal holds reciprocals, and zero for a monomial that is left out.
        if (j < i) factor[MOST_TERMS * i + j] = rest * factor[MOST_TERMS * j + j];
        else factor[MOST_TERMS * i + i] = rest > DEPENDENT * entry ? 1 / Math.sqrt(rest) : 0;
      }
      isFull &&= factor[MOST_TERMS * i + i] > 0;
      let rest = i === 0 ? 1 : 0;
      for (let k = 0; k < i; k++) rest -= factor[MOST_TERMS * i + k] * solution[k];
      solution[i] = rest * factor[MOST_TERMS * i + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let k = i + 1; k < size; k++) solution[i] -= factor[MOST_TERMS * k + i] * solution[k];
      solution[i] *= factor[MOST_TERMS * i + i];
    }
    for (let k = 0; k < count; k++) {
      let value = 0;
      for (let i = 0; i < size; i++) value += solution[i] * terms[MOST_TERMS * k + i];
      weights[k] *= value;
    }
    return isFull;
  }
}
