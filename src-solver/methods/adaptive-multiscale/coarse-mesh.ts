import { placeCells, type PlacedCell } from '../../fem/elements/placed-cell';
import { distanceToSegment, sidesOf, type Point2 } from '../../geometry/plane';
import { distanceField } from '../../geometry/selections';
import { adjacencyOf } from '../../mesh/faces';
import type { Mesh } from '../../mesh/mesh';
import { SHAPES } from '../../mesh/shapes';
import type { Selection } from '../../schema/sections/selection';

/** A side of a coarse element, which lies to its left. */
export interface CoarseEdge {
  element: number;
  /** Its position among the element's faces. */
  side: number;
  /** −1 on the surface of the specimen. */
  neighbour: number;
  nodes: number[];
  /** The two ends, and then the middle of a quadratic edge. */
  points: Point2[];
}

/** The mesh that a run starts from. Patches are made of its elements, so it describes them too. */
export class CoarseMesh {
  readonly cells: PlacedCell[];
  readonly edges: CoarseEdge[][];
  /** The elements that reach into the zone of the grains. Only they are ever resolved by the indicators. */
  readonly mayHaveGrains: Uint8Array;
  readonly distanceToGrains: (x: number, y: number) => number;

  constructor(
    readonly mesh: Mesh,
    zone?: Selection,
  ) {
    const { start, across } = adjacencyOf(mesh.elements);
    this.cells = placeCells(mesh, mesh.elements);
    this.edges = this.cells.map(({ nodes, points }, element) =>
      SHAPES[mesh.elements.shapes[element]].faces.map((face, side) => ({
        element,
        side,
        neighbour: across[start[element] + side],
        nodes: face.nodes.map((local) => nodes[local]),
        points: face.nodes.map((local): Point2 => [points[local][0], points[local][1]]),
      })),
    );
    const distance = zone && distanceField(zone);
    this.distanceToGrains = (x, y) => distance?.(x, y, 0) ?? 0;
    this.mayHaveGrains = Uint8Array.from(this.cells, ({ corners, size }) =>
      Number(corners.every(([x, y]) => this.distanceToGrains(x, y) < size)),
    );
  }

  /** The edges between the flagged elements and the others, or the outside. */
  edgesAround(isInside: Uint8Array): CoarseEdge[] {
    return this.edges.flatMap((edges, element) =>
      isInside[element] ? edges.filter(({ neighbour }) => !isInside[neighbour]) : [],
    );
  }

  private elementsWhere(holds: (cell: PlacedCell) => boolean): number[] {
    return [...this.cells.keys()].filter((element) => this.mayHaveGrains[element] && holds(this.cells[element]));
  }

  /** Those with a node in the square around a point (Eckardt 5.4). */
  elementsInSquare(centre: Point2, side: number): number[] {
    const isInside = (point: number[]): boolean =>
      centre.every((value, axis) => Math.abs(point[axis] - value) <= side / 2);
    return this.elementsWhere(({ points }) => points.some(isInside));
  }

  /** Those with an edge within `reach` of a point. */
  elementsWithin(point: Point2, reach: number): number[] {
    return this.elementsWhere(({ outline }) =>
      sidesOf(outline).some((ends) => distanceToSegment(point, ...ends) <= reach),
    );
  }
}
