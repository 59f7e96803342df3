/** Quadrilaterals into triangles and bricks into tetrahedra, on the same nodes. */
import { toBuckets } from '../../math/lists';
import { edgesOf } from '../cutting/cutting';
import { CellList, inheritGroups, nodeCount, nodesOf, type Mesh } from '../mesh';
import { SHAPE } from '../shapes';

/** By the colour of corner 0. Every diagonal joins two corners of colour 0, so neighbours agree on it. */
const PARTS: Record<number, { shape: number; byColour: string[] }> = {
  [SHAPE.quad4]: { shape: SHAPE.tri3, byColour: ['012 023', '013 123'] },
  [SHAPE.hex8]: { shape: SHAPE.tet4, byColour: ['0125 0237 0574 2567 0275', '0134 1236 1456 3467 1346'] },
};

/** Two colours that differ along every edge, as far as the mesh allows, and whether it does throughout. */
function colourNodes(mesh: Mesh): { colours: Int8Array; isProper: boolean } {
  const colours = new Int8Array(nodeCount(mesh)).fill(-1);
  const { start, items } = toBuckets(colours.length, (add) =>
    mesh.elements.shapes.forEach((shape, element) => {
      const nodes = nodesOf(mesh.elements, element);
      for (const [a, b] of edgesOf(shape)) {
        add(nodes[a], nodes[b]);
        add(nodes[b], nodes[a]);
      }
    }),
  );
  let isProper = true;
  for (let root = 0; root < colours.length; root++) {
    if (colours[root] >= 0) continue;
    colours[root] = 0;
    const queue = [root];
    for (const node of queue) {
      for (const next of items.subarray(start[node], start[node + 1])) {
        if (colours[next] < 0) colours[queue[queue.push(next) - 1]] = 1 - colours[node];
        isProper &&= colours[next] !== colours[node];
      }
    }
  }
  return { colours, isProper };
}

/** Diagonals alternate, so that the mesh leans no way. A mesh that cannot be divided so is returned as it is. */
export function intoSimplices(mesh: Mesh): Mesh {
  const { shapes } = mesh.elements;
  if (mesh.interfaces.shapes.length > 0 || !shapes.some((shape) => shape in PARTS)) return mesh;
  const { colours, isProper } = colourNodes(mesh);
  if (mesh.dimension === 3 && !isProper) return mesh;
  const cells = new CellList();
  const children = Array.from(shapes, (shape, element): number[] => {
    const nodes = nodesOf(mesh.elements, element);
    const first = cells.count;
    if (!(shape in PARTS)) cells.add(shape, nodes);
    for (const part of PARTS[shape]?.byColour[colours[nodes[0]]].split(' ') ?? [])
      cells.add(
        PARTS[shape].shape,
        Array.from(part, (corner) => nodes[Number(corner)]),
      );
    return Array.from({ length: cells.count - first }, (_, index) => first + index);
  });
  return {
    ...mesh,
    elements: cells.toCells(),
    groups: inheritGroups(mesh.groups, children),
  };
}
