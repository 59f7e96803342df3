/**
 * Linear tetrahedra whose strain is averaged around each edge. They pass the patch test, are far less stiff in bending
 * than plain ones, and stay regular where a Delaunay mesh has slivers, which would otherwise set the time step.
 */
import { minus } from '../../geometry/space';
import { BlockMatrix } from '../../linear/block-matrix';
import type { Elasticity } from '../../materials/elasticity';
import { cross } from '../../math/vectors';
import { nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import { edgeStars } from '../../mesh/meshers/tetrahedra/duals';
import { volumeOfTetrahedron } from '../../mesh/meshers/tetrahedra/tetrahedra';

interface Domain {
  tetrahedra: number[];
  nodes: Int32Array;
  /** The mean gradient of each node's shape function. */
  gradients: Float64Array;
  volume: number;
}

/** The volume times the gradient of each corner's shape function, which is a third of the opposite face. */
function weightedGradients({ coordinates, elements }: Mesh, tetrahedron: number): number[][] {
  const [origin, ...others] = Array.from(nodesOf(elements, tetrahedron), (node) => [
    ...coordinates.subarray(3 * node, 3 * node + 3),
  ]);
  const sides = others.map((corner) => minus(corner, origin));
  const rest = sides.map((_, k) => cross(sides[(k + 1) % 3], sides[(k + 2) % 3]).map((value) => value / 6));
  return [[0, 1, 2].map((axis) => -rest[0][axis] - rest[1][axis] - rest[2][axis]), ...rest];
}

export class SmoothedTetrahedra {
  /** In blocks of three, over all the nodes of the mesh. */
  readonly stiffness: BlockMatrix;
  private readonly domains: Domain[] = [];

  constructor(
    mesh: Mesh,
    elements: Int32Array,
    private readonly elasticity: Elasticity,
  ) {
    const gradientsOf = new Map(Array.from(elements, (element) => [element, weightedGradients(mesh, element)]));
    for (const { tetrahedra } of edgeStars(mesh, elements)) {
      const nodes = Int32Array.from(new Set(tetrahedra.flatMap((one) => [...nodesOf(mesh.elements, one)])));
      const whole = tetrahedra.reduce(
        (sum, one) => sum + volumeOfTetrahedron(mesh.coordinates, mesh.elements.nodes, one),
        0,
      );
      if (!(whole > 0)) continue;
      const gradients = new Float64Array(3 * nodes.length);
      for (const tetrahedron of tetrahedra) {
        gradientsOf.get(tetrahedron)?.forEach((gradient, corner) => {
          const at = 3 * nodes.indexOf(mesh.elements.nodes[4 * tetrahedron + corner]);
          gradient.forEach((value, axis) => (gradients[at + axis] += value / whole));
        });
      }
      this.domains.push({ tetrahedra, nodes, gradients, volume: whole / 6 });
    }
    const start = new Int32Array(this.domains.length + 1);
    this.domains.forEach(({ nodes }, index) => (start[index + 1] = start[index] + nodes.length));
    const nodes = Int32Array.from(this.domains.flatMap((domain) => [...domain.nodes]));
    this.stiffness = BlockMatrix.coupling(3, nodeCount(mesh), [{ start, nodes }]);
    for (const domain of this.domains)
      this.stiffness.addClique(domain.nodes, 0, domain.nodes.length, this.stiffnessOf(domain));
  }

  private stiffnessOf({ gradients, volume }: Domain): Float64Array {
    const { lambda, shearModulus } = this.elasticity;
    const size = gradients.length;
    const dense = new Float64Array(size * size);
    for (let a = 0; a < size; a += 3) {
      for (let b = 0; b < size; b += 3) {
        const product =
          gradients[a] * gradients[b] + gradients[a + 1] * gradients[b + 1] + gradients[a + 2] * gradients[b + 2];
        for (let i = 0; i < 3; i++) {
          for (let j = 0; j < 3; j++) {
            const shear = gradients[a + j] * gradients[b + i] + (i === j ? product : 0);
            dense[(a + i) * size + b + j] =
              volume * (lambda * gradients[a + i] * gradients[b + j] + shearModulus * shear);
          }
        }
      }
    }
    return dense;
  }

  /** Adds to each tetrahedron the mean stress of its six edges. `u` has three entries per node. */
  addStresses(u: Float64Array, out: Float32Array): void {
    const [strain, stress] = [new Float64Array(6), new Float64Array(6)];
    for (const { tetrahedra, nodes, gradients } of this.domains) {
      strain.fill(0);
      nodes.forEach((node, index) => {
        for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
          strain[i] += gradients[3 * index + i] * u[3 * node + i];
          strain[3 + i] += gradients[3 * index + j] * u[3 * node + k] + gradients[3 * index + k] * u[3 * node + j];
        }
      });
      this.elasticity.writeStress(strain, 0, 1 / 6, stress, 0);
      for (const tetrahedron of tetrahedra) for (let i = 0; i < 6; i++) out[6 * tetrahedron + i] += stress[i];
    }
  }
}
