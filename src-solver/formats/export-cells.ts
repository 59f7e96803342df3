import { toCohesiveCells, type CohesiveCells } from '../mesh/interfaces/cohesive-cells';
import type { Cells, Group, Mesh } from '../mesh/mesh';

/** The cells of an exported mesh: its elements, then its interfaces as cohesive cells. */
export interface ExportCells extends Cells {
  elementCount: number;
  cohesive: CohesiveCells;
  /** The cells of a group, ascending. */
  membersOf(group: Pick<Group, 'elements' | 'interfaces'>): Int32Array;
}

export function exportCells(mesh: Mesh): ExportCells {
  const { elements } = mesh;
  const cohesive = toCohesiveCells(mesh);
  const elementCount = elements.shapes.length;
  const join = <T extends Uint8Array | Int32Array>(type: new (length: number) => T, first: T, second: T): T => {
    const joined = new type(first.length + second.length);
    joined.set(first);
    joined.set(second, first.length);
    return joined;
  };
  return {
    shapes: join<Uint8Array>(Uint8Array, elements.shapes, cohesive.shapes),
    start: join<Int32Array>(
      Int32Array,
      elements.start,
      cohesive.start.subarray(1).map((at) => at + elements.nodes.length),
    ),
    nodes: join<Int32Array>(Int32Array, elements.nodes, cohesive.nodes),
    elementCount,
    cohesive,
    membersOf(group) {
      const chosen = new Set(group.interfaces);
      const cells = cohesive.origins.map((origin, cell) => (chosen.has(origin) ? elementCount + cell : -1));
      return join<Int32Array>(
        Int32Array,
        group.elements,
        cells.filter((cell) => cell >= 0),
      );
    },
  };
}
