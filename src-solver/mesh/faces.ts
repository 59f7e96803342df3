import { toBuckets } from '../math/lists';
import { CellList, type Cells } from './mesh';
import { SHAPES } from './shapes';

/** For face f of element e, the element across it is `across[start[e] + f]`, or −1 on the boundary. */
export interface Adjacency {
  start: Int32Array;
  across: Int32Array;
}

const known = new WeakMap<Cells, Adjacency>();

/** Remembered for as long as the cells live, so their nodes must not change afterwards. */
export function adjacencyOf(cells: Cells): Adjacency {
  const adjacency = known.get(cells) ?? matchFaces(cells);
  known.set(cells, adjacency);
  return adjacency;
}

/** Two faces match if their three lowest corners do. Faces are sorted by the lowest, so each search is short. */
function matchFaces({ shapes, start: nodeStart, nodes }: Cells): Adjacency {
  const start = new Int32Array(shapes.length + 1);
  for (let cell = 0; cell < shapes.length; cell++) start[cell + 1] = start[cell] + SHAPES[shapes[cell]].faces.length;
  const count = start[shapes.length];
  const [lowest, second, third, owner] = [0, 1, 2, 3].map(() => new Int32Array(count));
  let highestNode = 0;
  for (let cell = 0, face = 0; cell < shapes.length; cell++) {
    for (const { shape, nodes: local } of SHAPES[shapes[cell]].faces) {
      let a = 0x7fffffff;
      let b = a;
      let c = a;
      for (let corner = SHAPES[shape].corners - 1; corner >= 0; corner--) {
        const node = nodes[nodeStart[cell] + local[corner]];
        c = Math.min(c, Math.max(b, node));
        b = Math.min(b, Math.max(a, node));
        a = Math.min(a, node);
      }
      lowest[face] = a;
      second[face] = b;
      third[face] = c;
      owner[face++] = cell;
      highestNode = Math.max(highestNode, a);
    }
  }
  const buckets = toBuckets(highestNode + 1, (add) => {
    for (let face = 0; face < count; face++) add(lowest[face], face);
  });
  const across = new Int32Array(count).fill(-1);
  for (let i = 0; i < count; i++) {
    const face = buckets.items[i];
    for (let j = i + 1, end = buckets.start[lowest[face] + 1]; j < end && across[face] < 0; j++) {
      const other = buckets.items[j];
      if (second[other] !== second[face] || third[other] !== third[face]) continue;
      across[face] = owner[other];
      across[other] = owner[face];
    }
  }
  return { start, across };
}

export interface Faces extends Cells {
  /** The element that each face belongs to and points out of. */
  owners: Int32Array;
}

/** The faces for which `isWanted(element, neighbour)` holds; the neighbour is −1 on the boundary. */
export function collectFaces(cells: Cells, isWanted: (element: number, neighbour: number) => boolean): Faces {
  const { start, across } = adjacencyOf(cells);
  const list = new CellList();
  const owners: number[] = [];
  const buffer = new Int32Array(9);
  for (let element = 0; element < cells.shapes.length; element++) {
    for (let face = start[element]; face < start[element + 1]; face++) {
      if (!isWanted(element, across[face])) continue;
      const { shape, nodes } = SHAPES[cells.shapes[element]].faces[face - start[element]];
      for (let i = 0; i < nodes.length; i++) buffer[i] = cells.nodes[cells.start[element] + nodes[i]];
      list.add(shape, buffer, nodes.length);
      owners.push(element);
    }
  }
  return { ...list.toCells(), owners: Int32Array.from(owners) };
}

export function boundaryFaces(cells: Cells): Faces {
  return collectFaces(cells, (_, neighbour) => neighbour < 0);
}

/** The surface of the flagged elements. */
export function facesAround(cells: Cells, isInside: Uint8Array): Faces {
  return collectFaces(
    cells,
    (element, neighbour) => isInside[element] !== 0 && (neighbour < 0 || isInside[neighbour] === 0),
  );
}
