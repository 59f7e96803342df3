import { inner, meanOf, type Point3 } from '../../../geometry/space';
import { cross } from '../../../math/vectors';
import { nodeCount, nodesOf, type Mesh } from '../../mesh';
import { signedMeasure } from '../../orientation';
import { SHAPE, SHAPES } from '../../shapes';
import { raiseOrder } from '../higher-order';

const { between: EDGES } = SHAPES[SHAPE.tet10];
/** Volume coordinates of the corners, the middles of the edges and the centre. */
const SAMPLES = [[0], [1], [2], [3], ...EDGES, [0, 1, 2, 3]].map((ends) =>
  [0, 1, 2, 3].map((corner) => (ends.includes(corner) ? 1 / ends.length : 0)),
);
/** Of the Jacobian, as a fraction of that of the straight element. */
const LEAST_JACOBIAN = 0.1;

function jacobianAt(coordinates: Float64Array, nodes: Int32Array, fractions: number[]): number {
  const slope = (corner: number, axis: number): number =>
    EDGES.reduce(
      (sum, [a, b], edge) =>
        sum +
        4 * (a === corner ? fractions[b] : b === corner ? fractions[a] : 0) * coordinates[3 * nodes[4 + edge] + axis],
      (4 * fractions[corner] - 1) * coordinates[3 * nodes[corner] + axis],
    );
  const [u, v, w] = [1, 2, 3].map((corner) => [0, 1, 2].map((axis) => slope(corner, axis) - slope(0, axis)));
  return inner(cross(u, v), w);
}

function isSound(coordinates: Float64Array, nodes: Int32Array): boolean {
  const least = LEAST_JACOBIAN * 6 * signedMeasure(coordinates, SHAPE.tet4, nodes);
  return SAMPLES.every((fractions) => jacobianAt(coordinates, nodes, fractions) > least);
}

/** By the rule of the corners and the centre, which is exact for quadratics. */
export function curvedVolume(coordinates: Float64Array, nodes: Int32Array): number {
  const at = (sample: number): number => jacobianAt(coordinates, nodes, SAMPLES[sample]);
  return (at(0) + at(1) + at(2) + at(3) + 16 * at(SAMPLES.length - 1)) / 120;
}

/** Gives tet4 their middle nodes, at `middleOf` where that knows an edge. An element that this would fold stays straight. */
export function curveTetrahedra(linear: Mesh, middleOf: (from: number, to: number) => Point3 | undefined): Mesh {
  const mesh = raiseOrder(linear, SHAPE.tet10);
  const { coordinates, elements } = mesh;
  const isMoved = new Uint8Array(nodeCount(mesh));
  const all = Array.from(elements.shapes, (_, element) => nodesOf(elements, element));
  for (const nodes of all) {
    EDGES.forEach(([from, to], edge) => {
      const middle = middleOf(nodes[from], nodes[to]);
      if (!middle) return;
      coordinates.set(middle, 3 * nodes[4 + edge]);
      isMoved[nodes[4 + edge]] = 1;
    });
  }
  const straighten = (nodes: Int32Array): void =>
    EDGES.forEach((ends, edge) => {
      const corners = ends.map((end) => [...coordinates.subarray(3 * nodes[end], 3 * nodes[end] + 3)]);
      coordinates.set(meanOf(corners), 3 * nodes[4 + edge]);
      isMoved[nodes[4 + edge]] = 0;
    });
  // Straightening one element changes its neighbours, which are therefore looked at again.
  for (let suspects = all.filter((nodes) => nodes.some((node) => isMoved[node])); suspects.length > 0;) {
    const folded = suspects.filter((nodes) => !isSound(coordinates, nodes));
    const changed = new Set(folded.flatMap((nodes) => [...nodes.filter((node) => isMoved[node])]));
    folded.forEach(straighten);
    suspects = all.filter((nodes) => nodes.some((node) => changed.has(node)));
  }
  return mesh;
}
