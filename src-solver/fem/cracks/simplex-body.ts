import type { Elasticity } from '../../materials/elasticity';
import type { CrackLaw } from '../../materials/traction/law';
import { Surroundings } from '../../mesh/cutting/crack-path';
import type { Vector } from '../../mesh/cutting/cutting';
import { elementsAround, nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import { ElementGeometry } from '../elements/element-geometry';
import { intoIsotropicStiffness } from '../elements/element-kernels';
import type { BodyMaterial } from './formulation';

/** A body of linear triangles or tetrahedra, with what each element and node needs to crack. */
export class SimplexBody {
  readonly dimension: 2 | 3;
  readonly corners: number;
  readonly count: number;
  readonly geometry: ElementGeometry;
  readonly elasticities: Elasticity[];
  /** Of the shape functions, by element, corner and axis. */
  readonly gradients: Float64Array;
  readonly volumes: Float64Array;
  /** Per element: the leg of a right-angled one with its volume. Per node: the mean of that around it. */
  readonly sizes: Float64Array;
  readonly nodeSizes: Float64Array;
  readonly surroundings: Surroundings;
  /** The elements around a node. */
  readonly starOf: (node: number) => Int32Array;

  /** `materials` and the random `strengthFactors` are by element. */
  constructor(
    readonly mesh: Mesh,
    readonly thickness: number,
    readonly materials: BodyMaterial[],
    readonly strengthFactors: Float64Array,
  ) {
    const dimension = (this.dimension = mesh.dimension);
    const geometry = (this.geometry = new ElementGeometry(mesh, thickness, false));
    this.corners = dimension + 1;
    this.count = geometry.count;
    this.elasticities = materials.map(({ elasticity }) => elasticity);
    const width = this.corners * dimension;
    this.gradients = new Float64Array(width * this.count);
    this.volumes = new Float64Array(this.count);
    for (let element = 0; element < this.count; element++) {
      const from = geometry.gradientStart[element];
      this.gradients.set(geometry.gradients.subarray(from, from + width), width * element);
      for (let point = 0; point < geometry.pointCounts[element]; point++)
        this.volumes[element] += geometry.volumes[geometry.volumeStart[element] + point];
    }
    this.sizes = this.volumes.map((volume) => (((dimension === 2 ? 2 : 6) * volume) / thickness) ** (1 / dimension));
    this.surroundings = new Surroundings(mesh);
    this.starOf = elementsAround(mesh);
    this.nodeSizes = new Float64Array(nodeCount(mesh)).map((_, node) => {
      const star = this.starOf(node);
      return star.reduce((sum: number, element) => sum + this.sizes[element], 0) / star.length;
    });
  }

  /** The elements whose centres are within so many element sizes of a node. */
  elementsNear(node: number, sizes: number): Iterable<number> {
    return this.surroundings.within(this.starOf(node)[0], this.positionOf(node), sizes * this.nodeSizes[node]).keys();
  }

  nodesOf(element: number): Int32Array {
    return nodesOf(this.mesh.elements, element);
  }

  positionOf(node: number): Vector {
    const { coordinates } = this.mesh;
    return [coordinates[3 * node], coordinates[3 * node + 1], coordinates[3 * node + 2]];
  }

  gradientOf(element: number, corner: number): Vector {
    const at = this.dimension * (this.corners * element + corner);
    return [this.gradients[at], this.gradients[at + 1], this.dimension === 3 ? this.gradients[at + 2] : 0];
  }

  elasticityOf(element: number): Elasticity {
    return this.materials[element].elasticity;
  }

  lawOf(element: number): CrackLaw | undefined {
    return this.materials[element].cracking?.law;
  }

  /** Infinite where nothing may crack. */
  strengthOf(element: number): number {
    return (this.lawOf(element)?.strength ?? Infinity) * this.strengthFactors[element];
  }

  /**
   * The spring in series with an element's law: so many times E / h, and in any case far stiffer than the law softens.
   */
  penaltyOf(element: number, factor: number): number {
    const steepest = Math.max(...(this.lawOf(element)?.onset.steepest ?? [0])) * this.strengthFactors[element] ** 2;
    return Math.max((factor * this.elasticityOf(element).youngsModulus) / this.sizes[element], 4 * steepest);
  }

  /** Writes the isotropic stiffness for shape-function gradients that start at `at`. */
  writeStiffness(element: number, volume: number, gradients: Float64Array, at: number, out: Float64Array): void {
    const { dimension, corners } = this;
    const width = corners * dimension;
    for (let a = 0; a < width; a++)
      for (let b = 0; b < width; b++) out[width * a + b] = volume * gradients[at + a] * gradients[at + b];
    intoIsotropicStiffness(out, width, this.elasticities[element]);
  }
}
