import { toleranceOf } from '../../mesh/groups';
import { boundsOfNodes, nodesOf, positionOf, type Mesh } from '../../mesh/mesh';
import { SHAPE } from '../../mesh/shapes';
import { briefPoint, refuse } from '../../schema/errors';
import { CORNERS } from './springs';

/** A cell beside a point of the grid, and which of its corners that point is. */
export interface CellCorner {
  cell: number;
  corner: number;
}

/** The elements of a mesh of equal squares, by column and row. */
export class CellGrid {
  readonly cellSize: number;
  private readonly origin: number[];
  private readonly columns: number;
  private readonly cells = new Map<number, number>();

  constructor(readonly mesh: Mesh) {
    const { elements, coordinates } = mesh;
    const { min, max } = boundsOfNodes(coordinates);
    const tolerance = toleranceOf(mesh);
    this.origin = min;
    this.cellSize = coordinates[3 * elements.nodes[1]] - coordinates[3 * elements.nodes[0]];
    this.columns = Math.round((max[0] - min[0]) / this.cellSize);
    elements.shapes.forEach((shape, cell) => {
      const nodes = nodesOf(elements, cell);
      const first = positionOf(mesh, nodes[0]);
      const place = this.locate(first).map(Math.round);
      const isInPlace = (node: number, corner: number): boolean =>
        place.every((line, axis) => {
          const expected = min[axis] + this.cellSize * (line + (1 + CORNERS[corner][axis]) / 2);
          return Math.abs(coordinates[3 * node + axis] - expected) <= tolerance;
        });
      if (shape !== SHAPE.quad4 || !(this.cellSize > 0) || !nodes.every(isInPlace)) {
        const remedy = 'Use a shape, or a picture whose sides are whole multiples of pixelsPerElement';
        refuse(['geometry'], `the element at ${briefPoint(first)} is not a square of the lattice`, remedy);
      }
      this.cells.set(place[0] + this.columns * place[1], cell);
    });
  }

  /** A point in cells from the lower left. */
  locate(point: ArrayLike<number>): number[] {
    return [0, 1].map((axis) => (point[axis] - this.origin[axis]) / this.cellSize);
  }

  cellAt(column: number, row: number): number | undefined {
    return column < 0 || column >= this.columns ? undefined : this.cells.get(column + this.columns * row);
  }

  around([column, row]: number[]): CellCorner[] {
    return CORNERS.flatMap(([x, y], corner) => {
      const cell = this.cellAt(column - (1 + x) / 2, row - (1 + y) / 2);
      return cell === undefined ? [] : [{ cell, corner }];
    });
  }

  nodeOf({ cell, corner }: CellCorner): number {
    return this.mesh.elements.nodes[4 * cell + corner];
  }
}
