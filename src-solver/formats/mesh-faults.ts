/** What is odd about an imported mesh. */
import { diagonalOf } from '../geometry/plane';
import { DisjointSets } from '../math/lists';
import { boundsOfNodes, nodesOf } from '../mesh/mesh';
import { isInverted } from '../mesh/orientation';
import { SHAPES } from '../mesh/shapes';
import { findRepeats, isCohesive, plainCell } from './cell-kinds';
import type { MeshFaults } from './file-info';
import type { ImportedMesh } from './imported-mesh';
import { PointTable } from './point-table';

export function dimensionOfCells({ cells }: ImportedMesh): number {
  return cells.shapes.reduce((most, shape) => Math.max(most, SHAPES[shape].dimension), 0);
}

/** Looks at the cells of the highest dimension. */
export function findFaults(mesh: ImportedMesh): MeshFaults {
  const { coordinates, cells } = mesh;
  const dimension = dimensionOfCells(mesh);
  const bounds = boundsOfNodes(coordinates);
  const diagonal = diagonalOf(bounds) || 1;
  const hasOrientation = dimension === 3 || (dimension === 2 && bounds.max[2] - bounds.min[2] <= 1e-6 * diagonal);
  const count = coordinates.length / 3;
  const sets = new DisjointSets(count);
  const isUsed = new Uint8Array(count);
  const isOnInterface = new Uint8Array(count);
  const faults = {
    invertedElements: 0,
    duplicateNodes: 0,
    duplicateElements: findRepeats(cells, dimension, count).size,
    unusedNodes: 0,
    pieces: 0,
  };
  cells.shapes.forEach((given, cell) => {
    if (SHAPES[given].dimension !== dimension) return;
    const { shape, nodes } = plainCell(given, nodesOf(cells, cell));
    const isInterface = isCohesive(coordinates, shape, nodes, 1e-9 * diagonal);
    if (hasOrientation && !isInterface && isInverted(coordinates, shape, nodes)) faults.invertedElements++;
    for (let i = 0; i < nodes.length; i++) {
      sets.join(nodes[0], nodes[i]);
      isUsed[nodes[i]] = 1;
      if (isInterface) isOnInterface[nodes[i]] = 1;
    }
  });
  // Nodes coincide if they round to the same point of a very fine grid, which is shifted off the round numbers.
  const points = new PointTable();
  const rounded = (node: number, axis: number): number =>
    Math.floor((1e8 * (coordinates[3 * node + axis] - bounds.min[axis])) / diagonal + 0.37);
  for (let node = 0; node < count; node++) {
    if (!isUsed[node]) faults.unusedNodes++;
    else if (sets.find(node) === node) faults.pieces++;
    if (!isUsed[node] || isOnInterface[node]) continue;
    const known = points.count;
    if (points.indexOf(rounded(node, 0), rounded(node, 1), rounded(node, 2)) < known) faults.duplicateNodes++;
  }
  return faults;
}
