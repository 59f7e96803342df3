/** Nodes that have a second copy beyond a crack. A reserved node holds that copy's displacement less its host's. */
import type { BlockMatrix } from '../../linear/block-matrix';

/** In a list of reserved nodes, for a corner that uses its own node alone. */
export const SINGLE = -1;

/** Adds what an element's matrix gives its reserved nodes. What it gives the hosts alone is left to the caller. */
export function addReservedTerms(
  matrix: BlockMatrix,
  hosts: Int32Array,
  reservedNodes: Int32Array,
  own: Float64Array,
): void {
  const { block } = matrix;
  const corners = [...hosts.keys()];
  const doubled = corners.filter((corner) => reservedNodes[corner] !== SINGLE);
  if (doubled.length === 0) return;
  const rows = [...corners, ...doubled].flatMap((corner) => [0, 1, 2].slice(0, block).map((i) => block * corner + i));
  const width = rows.length;
  const ownWidth = block * hosts.length;
  const dense = new Float64Array(width * width);
  for (let i = ownWidth; i < width; i++) {
    for (let j = 0; j <= i; j++) dense[width * i + j] = dense[width * j + i] = own[ownWidth * rows[i] + rows[j]];
  }
  const nodes = Int32Array.of(...hosts, ...doubled.map((corner) => reservedNodes[corner]));
  matrix.addClique(nodes, 0, nodes.length, dense);
}
