/** Meshes of chosen cells of a grid: pixels in the plane, voxels in space. */
import { DisjointSets } from '../../../math/lists';
import { bareMesh, CellList, type Mesh } from '../../mesh';
import { SHAPE } from '../../shapes';

/** Elements are in the order of the flagged cells, x fastest. */
export function voxelMesh(lines: number[][], isKept: Uint8Array): Mesh {
  const [xs, ys, zs = [0]] = lines;
  const row = xs.length;
  const layer = xs.length * ys.length;
  const isSolid = lines.length === 3;
  const corners = [0, 1, row + 1, row].concat(isSolid ? [layer, layer + 1, layer + row + 1, layer + row] : []);
  const list = new CellList();
  const nodes = new Int32Array(corners.length);
  const numberOf = new Int32Array(layer * zs.length);
  for (let k = 0, cell = 0; k < Math.max(1, zs.length - 1); k++) {
    for (let j = 0; j + 1 < ys.length; j++) {
      for (let i = 0; i + 1 < row; i++) {
        if (!isKept[cell++]) continue;
        for (let n = 0; n < nodes.length; n++) numberOf[(nodes[n] = i + row * j + layer * k + corners[n])] = 1;
        list.add(isSolid ? SHAPE.hex8 : SHAPE.quad4, nodes);
      }
    }
  }
  const coordinates = new Float64Array(3 * numberOf.reduce((sum, isUsed) => sum + isUsed, 0));
  for (let point = 0, node = 0; point < numberOf.length; point++) {
    if (!numberOf[point]) continue;
    coordinates.set(
      [xs[point % row], ys[Math.floor(point / row) % ys.length], zs[Math.floor(point / layer)]],
      3 * node,
    );
    numberOf[point] = node++;
  }
  const elements = list.toCells();
  return bareMesh(isSolid ? 3 : 2, coordinates, { ...elements, nodes: elements.nodes.map((point) => numberOf[point]) });
}

/** Clears the cells that no chain of shared faces joins to the largest piece, and returns how many they were. */
export function keepLargestPiece([columns, rows]: number[], isKept: Uint8Array): number {
  const sets = new DisjointSets(isKept.length);
  const layer = columns * rows;
  for (let cell = 0; cell < isKept.length; cell++) {
    if (!isKept[cell]) continue;
    if (cell % columns > 0 && isKept[cell - 1]) sets.join(cell, cell - 1);
    if (cell % layer >= columns && isKept[cell - columns]) sets.join(cell, cell - columns);
    if (cell >= layer && isKept[cell - layer]) sets.join(cell, cell - layer);
  }
  const sizes = new Int32Array(isKept.length);
  isKept.forEach((flag, cell) => (sizes[sets.find(cell)] += flag));
  const largest = sizes.reduce((best, size, root) => (size > sizes[best] ? root : best), 0);
  let dropped = 0;
  isKept.forEach((flag, cell) => {
    if (flag && sets.find(cell) !== largest) {
      isKept[cell] = 0;
      dropped = dropped + 1;
    }
  });
  return dropped;
}
