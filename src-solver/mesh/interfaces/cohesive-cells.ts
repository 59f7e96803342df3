/** Between our interfaces and the linear cohesive elements of other programs. */
import { boundaryFaces } from '../faces';
import { CellList, nodesOf, type Cells, type Mesh } from '../mesh';
import { SHAPE } from '../shapes';

export interface CohesiveCells extends Cells {
  /** The interface that each cell stands for. */
  origins: Int32Array;
}

const TRI6_QUARTERS = ['035', '314', '542', '345'].map((word) => Array.from(word, Number));

/** In Abaqus's order: along the lower face, then back along the upper. A curved interface gives two or four cells. */
export function toCohesiveCells({ interfaces }: Mesh): CohesiveCells {
  const list = new CellList();
  const origins: number[] = [];
  interfaces.shapes.forEach((shape, index) => {
    const nodes = nodesOf(interfaces, index);
    const half = nodes.length / 2;
    const add = (cell: number, corners: number[]): void => {
      list.add(
        cell,
        corners.map((corner) => nodes[corner]),
      );
      origins.push(index);
    };
    const addLine = (from: number, to: number): void => add(SHAPE.cohesive4, [to, from, from + half, to + half]);
    if (shape === SHAPE.line2) addLine(0, 1);
    else if (shape === SHAPE.line3) {
      addLine(0, 2);
      addLine(2, 1);
    } else if (shape === SHAPE.tri3) add(SHAPE.cohesive6, [0, 1, 2, 3, 4, 5]);
    else if (shape === SHAPE.quad4) add(SHAPE.cohesive8, [0, 1, 2, 3, 4, 5, 6, 7]);
    else if (shape === SHAPE.tri6)
      for (const part of TRI6_QUARTERS) add(SHAPE.cohesive6, [...part, ...part.map((corner) => corner + half)]);
    else throw new Error('quadrilateral interfaces of second order have no cohesive cell');
  });
  return { ...list.toCells(), origins: Int32Array.from(origins) };
}

/** Interfaces as [from, to, twin of from, twin of to], for each way that a quadrilateral's nodes may have been listed. */
const READINGS = ['1023', '0132', '3201', '2310', '2130', '1203', '0312', '3021'].map((word) =>
  Array.from(word, Number),
);

export interface JoinedInterfaces {
  interfaces: Cells;
  /** For each quadrilateral, its interface; −1 if it does not lie between two free edges of the body. */
  indices: Int32Array;
}

/**
 * The side that opens is found from the elements on either side, not from the order of the nodes:
 * with zero thickness nothing else could show that a mesher listed them the other way round.
 */
export function joinCohesiveCells(elements: Cells, nodeCount: number, quadrilaterals: Int32Array[]): JoinedInterfaces {
  const faces = boundaryFaces(elements);
  const edges = new Set<number>();
  const middles = new Set<number>();
  faces.shapes.forEach((_, face) => {
    const [from, to, middle] = nodesOf(faces, face);
    edges.add(from * nodeCount + (middle ?? to));
    if (middle === undefined) return;
    edges.add(middle * nodeCount + to);
    middles.add(middle);
  });
  const lines = quadrilaterals.map((nodes) =>
    READINGS.map((reading) => reading.map((corner) => nodes[corner])).find(
      ([from, to, twinFrom, twinTo]) => edges.has(from * nodeCount + to) && edges.has(twinTo * nodeCount + twinFrom),
    ),
  );
  const secondHalves = new Map<number, number>();
  lines.forEach((line, index) => line && middles.has(line[0]) && secondHalves.set(line[0], index));
  const list = new CellList();
  const indices = new Int32Array(lines.length).fill(-1);
  lines.forEach((line, index) => {
    if (!line || middles.has(line[0])) return;
    const next = secondHalves.get(line[1]) ?? -1;
    const rest = lines[next];
    if (middles.has(line[1]) && !rest) return;
    indices[index] = list.count;
    if (!rest) return list.add(SHAPE.line2, line);
    indices[next] = list.count;
    list.add(SHAPE.line3, [line[0], rest[1], line[1], line[2], rest[3], line[3]]);
  });
  return { interfaces: list.toCells(), indices };
}

/** For a wedge and a brick: the corners of one side and then of the other, for each direction that may be the thickness. */
const SOLID_READINGS: Record<number, number[][]> = {
  6: [[0, 1, 2, 3, 4, 5]],
  8: ['01234567', '01543267', '03741265'].map((word) => Array.from(word, Number)),
};

/** The same for solids, where four flat cells may stand for one curved face. */
export function joinSolidCohesiveCells(elements: Cells, cohesive: Int32Array[]): JoinedInterfaces {
  const faces = boundaryFaces(elements);
  const keyOf = (nodes: ArrayLike<number>): string => Int32Array.from(nodes).sort().join();
  const faceOf = new Map<string, number>();
  faces.shapes.forEach((shape, face) => {
    const nodes = nodesOf(faces, face);
    const parts = shape === SHAPE.tri6 ? TRI6_QUARTERS.map((part) => part.map((corner) => nodes[corner])) : [nodes];
    for (const part of parts) faceOf.set(keyOf(part), face);
  });
  const covered = new Map<number, { twins: Map<number, number>; cells: number[] }>();
  cohesive.forEach((nodes, cell) => {
    for (const reading of SOLID_READINGS[nodes.length]) {
      const listed = reading.map((corner) => nodes[corner]);
      const sides = [listed.slice(0, nodes.length / 2), listed.slice(nodes.length / 2)];
      const [lower = -1, upper = -1] = sides.map((side) => faceOf.get(keyOf(side)));
      if (lower < 0 || upper < 0) continue;
      if (upper < lower) sides.reverse();
      const entry = covered.get(Math.min(lower, upper)) ?? { twins: new Map<number, number>(), cells: [] };
      covered.set(Math.min(lower, upper), entry);
      sides[0].forEach((node, corner) => entry.twins.set(node, sides[1][corner]));
      return entry.cells.push(cell);
    }
  });
  const list = new CellList();
  const indices = new Int32Array(cohesive.length).fill(-1);
  for (const [face, { twins, cells }] of covered) {
    const nodes = nodesOf(faces, face);
    if (twins.size < nodes.length) continue;
    for (const cell of cells) indices[cell] = list.count;
    list.add(faces.shapes[face], [...nodes, ...nodes.map((node) => twins.get(node) ?? node)]);
  }
  return { interfaces: list.toCells(), indices };
}
