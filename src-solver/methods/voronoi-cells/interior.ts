/** The inside of the cells, divided for drawing and for regions: layers of wedges around each ellipsoid, and cones in it. */
import type { Inclusion } from '../../geometry/aggregates/inclusions';
import { intoGrainFrame, minus } from '../../geometry/space';
import { range } from '../../math/vectors';
import { cellGroup } from '../../mesh/groups';
import { bareMesh, CellList, type Mesh } from '../../mesh/mesh';
import { SHAPE } from '../../mesh/shapes';
import { centreOf } from './generators';
import { weighted } from './quadrature';
import { surfacesOfCells, type Skeleton } from './skeleton';

/** The triangles that all cells have between them, and that each has at least. */
const ALL_TRIANGLES = 3000;
const LEAST_TRIANGLES = 120;
const LAYERS = 5;

/** A line from the centre of an ellipsoid to a point of a face. */
export interface Ray {
  cell: number;
  /** The nodes of the triangle that it ends on, and its area coordinates there. */
  triangle: number[];
  shares: number[];
  /** Where it leaves the ellipsoid. */
  foot: number[];
}

export interface InteriorNode {
  at: number[];
  ray: Ray;
  /** 0 on the ellipsoid, 1 on the face and −1 at the centre. */
  along: number;
  isInEllipsoid: boolean;
}

export interface Interior {
  mesh: Mesh;
  /** Cells and phases share none, because stresses jump between them. */
  nodes: InteriorNode[];
  cellOfElement: Int32Array;
}

/** The area coordinates of the corners of each small triangle, times `parts`. */
function divideTriangle(parts: number): number[][][] {
  const pieces: number[][][] = [];
  const corner = (i: number, j: number): number[] => [parts - i - j, i, j];
  for (let i = 0; i < parts; i++) {
    for (let j = 0; i + j < parts; j++) {
      pieces.push([corner(i, j), corner(i + 1, j), corner(i, j + 1)]);
      if (i + j + 1 < parts) pieces.push([corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)]);
    }
  }
  return pieces;
}

/** The outlines of the polyhedra, as pairs of the nodes at their corners. */
function outlines({ edges }: Skeleton, nodeAt: Map<string, number>): Int32Array {
  return Int32Array.from(edges.flat(), (point) => nodeAt.get(point.join()) as number);
}

export function divideInterior(skeleton: Skeleton, inclusions: Inclusion[]): Interior {
  const nodes: InteriorNode[] = [];
  const elements = new CellList();
  const owners: number[] = [];
  const nodeAtCorner = new Map<string, number>();
  surfacesOfCells(skeleton, inclusions.length).forEach((surface, cell) => {
    const { values: grain, isPore } = inclusions[cell];
    const centre = centreOf(grain);
    const wanted = Math.max(LEAST_TRIANGLES, ALL_TRIANGLES / inclusions.length);
    const parts = Math.ceil(Math.sqrt(wanted / surface.length));
    const firstOfRay = new Map<string, number>();
    let middle: number | undefined;

    /** The first of a ray's nodes: one for each layer from the ellipsoid out, then one inside it. */
    const rayTo = (triangle: number[], counts: number[]): number => {
      const key = String(counts.flatMap((count, index) => (count ? [`${triangle[index]}:${count}`] : [])).sort());
      const known = firstOfRay.get(key);
      if (known !== undefined) return known;
      const first = nodes.length;
      const fractions = counts.map((count) => count / parts);
      const corners = triangle.map((node) => skeleton.points[node]);
      const end = weighted(corners, fractions);
      const reach = Math.hypot(...intoGrainFrame(grain, end));
      const pointAt = (radius: number): number[] =>
        minus(end, centre).map((arm, axis) => centre[axis] + (arm * radius) / reach);
      const ray = { cell, triangle, shares: fractions, foot: pointAt(1) };
      for (let layer = 0; layer <= LAYERS; layer++) {
        const radius = reach ** ((layer / LAYERS) ** 1.5);
        nodes.push({ at: pointAt(radius), ray, along: (radius - 1) / (reach - 1), isInEllipsoid: false });
      }
      if (!isPore) nodes.push({ at: ray.foot, ray, along: 0, isInEllipsoid: true });
      if (counts.includes(parts)) nodeAtCorner.set(corners[counts.indexOf(parts)].join(), first + LAYERS);
      firstOfRay.set(key, first);
      return first;
    };

    for (const triangle of surface) {
      for (const piece of divideTriangle(parts)) {
        const rays = piece.map((counts) => rayTo(triangle, counts));
        const layerAt = (layer: number): number[] => rays.map((first) => first + layer);
        for (let layer = 0; layer < LAYERS; layer++)
          elements.add(SHAPE.wedge6, [...layerAt(layer), ...layerAt(layer + 1)]);
        if (isPore) continue;
        middle ??= nodes.push({ at: centre, ray: nodes[rays[0]].ray, along: -1, isInEllipsoid: true }) - 1;
        elements.add(SHAPE.tet4, [...layerAt(LAYERS + 1).reverse(), middle]);
      }
    }
    while (owners.length < elements.count) owners.push(cell);
  });

  const mesh = bareMesh(3, Float64Array.from(nodes.flatMap(({ at }) => at)), elements.toCells());
  const shaped = (shape?: number): Int32Array =>
    range(owners.length).filter((element) => mesh.elements.shapes[element] === shape);
  mesh.groups.set('homogeneous', cellGroup(mesh, shaped()));
  mesh.groups.set('mortar', cellGroup(mesh, shaped(SHAPE.wedge6)));
  mesh.groups.set('aggregates', cellGroup(mesh, shaped(SHAPE.tet4)));
  mesh.drawnAs = { type: 'polyhedra', edges: outlines(skeleton, nodeAtCorner) };
  return { mesh, nodes, cellOfElement: Int32Array.from(owners) };
}
