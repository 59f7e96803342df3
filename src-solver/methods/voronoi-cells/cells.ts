/** Computes the elements of a skeleton side by side, and joins them. */
import { BlockMatrix } from '../../linear/block-matrix';
import { sharedFloats, shareKernel } from '../../math/workers';
import { CellList } from '../../mesh/mesh';
import type { MethodContext } from '../../model/context';
import { briefPoint, refuse } from '../../schema/errors';
import { amplitudeCount, hasEnoughTerms, type CellDesign } from './cell-design';
import type { Cell } from './cell-state';
import { CELL_KERNEL } from './element';
import { centreOf } from './generators';
import { HIGHEST_DEGREE } from './parameters';
import { surfacesOfCells, type Skeleton } from './skeleton';

/** A cell without its faces. */
export type CellContent = Omit<CellDesign, 'points' | 'triangles'>;

/** Cells between two reports of progress, for each thread. */
const CELLS_PER_REPORT = 16;

export class TooManyNodes extends Error {
  constructor(readonly centre: number[]) {
    super('a cell has too many nodes');
  }
}

/** With the lowest degree from `degree` on that has enough terms. */
function allocate(design: CellDesign, nodes: Int32Array, degree: number): Cell {
  if (degree > HIGHEST_DEGREE) throw new TooManyNodes(centreOf(design.grain));
  const raised = { ...design, degree };
  if (!hasEnoughTerms(raised)) return allocate(design, nodes, degree + 1);
  const unknowns = 3 * nodes.length;
  return {
    design: raised,
    nodes,
    stiffness: sharedFloats(unknowns * unknowns),
    recovery: sharedFloats(unknowns * amplitudeCount(raised)),
    freeModes: sharedFloats(1),
  };
}

function isUnchanged({ design }: Cell, wanted: CellDesign): boolean {
  const shapeOf = ({ points, triangles, interfaceDegree }: CellDesign): string =>
    JSON.stringify([points, triangles, interfaceDegree]);
  return design.degree >= wanted.degree && shapeOf(design) === shapeOf(wanted);
}

/** Of the `earlier` cells, those that have not changed are kept. */
export function computeCells(
  skeleton: Skeleton,
  contents: CellContent[],
  { backend, report, stopwatch }: MethodContext,
  earlier: Cell[] = [],
): Cell[] {
  const cells = surfacesOfCells(skeleton, contents.length).map((surface, index): Cell => {
    const used = [...new Set(surface.flat())];
    const design = {
      ...contents[index],
      points: used.map((node) => skeleton.points[node]),
      triangles: surface.map((nodes) => nodes.map((node) => used.indexOf(node))),
    };
    const nodes = Int32Array.from(used);
    const known = earlier[index];
    return known && isUnchanged(known, design) ? { ...known, nodes } : allocate(design, nodes, design.degree);
  });

  // The counts of terms are only necessary, so a cell whose rank falls short is computed again with a higher degree.
  for (;;) {
    const open = [...cells.keys()].filter((index) => cells[index].freeModes[0] !== 6);
    if (open.length === 0) return cells;
    const batch = open
      .sort((a, b) => cells[b].recovery.length - cells[a].recovery.length)
      .slice(0, CELLS_PER_REPORT * backend.threads);
    report('Computing cells', 1 - open.length / cells.length);
    const elements = batch.map((index) => cells[index]);
    stopwatch.time('elements', () => shareKernel(CELL_KERNEL, elements)('compute', elements.length, 1));
    for (const index of batch) {
      const { design, nodes, freeModes } = cells[index];
      if (freeModes[0] !== 6) cells[index] = allocate(design, nodes, design.degree + 1);
    }
  }
}

export function refuseUnstable(error: unknown): never {
  if (!(error instanceof TooManyNodes)) throw error;
  const problem = `no degree of stress makes the cell at ${briefPoint(error.centre)} stable`;
  return refuse(['method', 'faces'], problem, 'Use linear faces, or finite-elements');
}

export function assembleCells(cells: Cell[], nodeCount: number): BlockMatrix {
  const cliques = new CellList();
  for (const { nodes } of cells) cliques.add(0, nodes);
  const matrix = BlockMatrix.coupling(3, nodeCount, [cliques.toCells()]);
  for (const { nodes, stiffness } of cells) matrix.addClique(nodes, 0, nodes.length, stiffness);
  return matrix;
}
