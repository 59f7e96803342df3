import { GrowingList } from '../../math/lists';
import { CellList, nodeCount, type Mesh } from '../mesh';
import { MOST_NODES, SHAPES } from '../shapes';

/** Gives a mesh of linear elements of one shape the middle nodes of `shape`. Call it before adding groups. */
export function raiseOrder(mesh: Mesh, shape: number): Mesh {
  const { corners, between } = SHAPES[shape];
  if (between.length === 0) return mesh;
  const coordinates = new GrowingList(Float64Array);
  coordinates.pushAll(mesh.coordinates);
  // The edges at each corner form a chain of entries: far end, middle node, next entry.
  const firstEdge = new Int32Array(nodeCount(mesh)).fill(-1);
  const edges = new GrowingList(Int32Array);
  const nodes = new Int32Array(MOST_NODES);

  const createMiddle = (ends: number[]): number => {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (const end of ends) sum += mesh.coordinates[3 * nodes[end] + axis];
      coordinates.push(sum / ends.length);
    }
    return coordinates.length / 3 - 1;
  };
  const middleOfEdge = (ends: number[]): number => {
    const low = Math.min(nodes[ends[0]], nodes[ends[1]]);
    const high = Math.max(nodes[ends[0]], nodes[ends[1]]);
    for (let edge = firstEdge[low]; edge >= 0; edge = edges.values[edge + 2]) {
      if (edges.values[edge] === high) return edges.values[edge + 1];
    }
    const middle = createMiddle(ends);
    edges.pushAll([high, middle, firstEdge[low]]);
    firstEdge[low] = edges.length - 3;
    return middle;
  };

  const cells = new CellList();
  for (let element = 0; element < mesh.elements.shapes.length; element++) {
    for (let corner = 0; corner < corners; corner++)
      nodes[corner] = mesh.elements.nodes[mesh.elements.start[element] + corner];
    between.forEach(
      (ends, index) => (nodes[corners + index] = ends.length === 2 ? middleOfEdge(ends) : createMiddle(ends)),
    );
    cells.add(shape, nodes, corners + between.length);
  }
  return { ...mesh, coordinates: coordinates.toArray(), elements: cells.toCells() };
}
