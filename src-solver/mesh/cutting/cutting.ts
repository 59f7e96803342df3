/** Cutting elements by planes. In a plane mesh the plane is a line. Vectors have three components. */
import { sortByAngle } from '../../geometry/clipping';
import { apart, between, inner, plus, unit } from '../../geometry/space';
import { cross } from '../../math/vectors';
import { nodesOf, type Mesh } from '../mesh';
import { SHAPES } from '../shapes';

export type Vector = number[];

export interface Plane {
  point: Vector;
  /** Of unit length. */
  normal: Vector;
}

/** Where a plane meets an edge. The ends are corners of the element: one behind the plane, and one before it. */
export interface Crossing {
  behind: number;
  before: number;
  /** From `behind`. */
  fraction: number;
  at: Vector;
}

/** The normal and two tangents, right-handed. The first tangent is level, so it lies in a plane mesh. */
export function frameAround(direction: ArrayLike<number>): Vector[] {
  const normal = Array.from(direction);
  const first =
    Math.hypot(normal[0], normal[1]) > 1e-6 ? unit([-normal[1], normal[0]]) : unit(cross(normal, [1, 0, 0]));
  return [normal, first, cross(normal, first)];
}

export function heightAbove({ point, normal }: Plane, position: Vector): number {
  return inner(plus(position, -1, point), normal);
}

/** The positions of all of an element's nodes, corners first. */
export function nodePositions(
  { coordinates, elements }: Pick<Mesh, 'coordinates' | 'elements'>,
  element: number,
): Vector[] {
  return Array.from(nodesOf(elements, element), (node) => [0, 1, 2].map((axis) => coordinates[3 * node + axis]));
}

const knownEdges: number[][][] = [];

/** Pairs of corners. In the plane they run round the element, and edge k is face k. */
export function edgesOf(shape: number): number[][] {
  return (knownEdges[shape] ??= SHAPES[shape].faces.flatMap(({ shape: face, nodes }) => {
    const corners = nodes.slice(0, SHAPES[face].corners);
    if (corners.length === 2) return [corners];
    return corners.map((corner, k) => [corner, corners[(k + 1) % corners.length]]).filter(([a, b]) => a < b);
  }));
}

/** The corners of the section in order round it; none if the plane misses. A node on the plane counts as behind it. */
export function cutElement(mesh: Pick<Mesh, 'coordinates' | 'elements'>, element: number, plane: Plane): Crossing[] {
  const positions = nodePositions(mesh, element);
  const heights = positions.map((position) => heightAbove(plane, position));
  const crossings = edgesOf(mesh.elements.shapes[element])
    .filter(([a, b]) => heights[a] > 0 !== heights[b] > 0)
    .map(([a, b]): Crossing => {
      const [behind, before] = heights[a] > 0 ? [b, a] : [a, b];
      const fraction = heights[behind] / (heights[behind] - heights[before]);
      return { behind, before, fraction, at: between(positions[behind], positions[before], fraction) };
    });
  const [, first, second] = frameAround(plane.normal);
  if (crossings.length === 2) return crossings.sort((a, b) => inner(a.at, first) - inner(b.at, first));
  return sortByAngle(crossings, ({ at }) => at, first, second);
}

/** The length of a line, or the area of a polygon. */
export function measureOf(corners: Vector[]): number {
  if (corners.length === 2) return apart(corners[0], corners[1]);
  const spokes = corners.map((corner) => plus(corner, -1, corners[0]));
  const doubled = spokes.slice(1).reduce((sum, spoke, k) => plus(sum, 1, cross(spokes[k], spoke)), [0, 0, 0]);
  return Math.hypot(...doubled) / 2;
}

/** The line of a plane mesh through two points, with its normal on the side of `towards`. */
export function lineThrough(from: Vector, to: Vector, towards: Vector): Plane {
  const normal = unit([to[1] - from[1], from[0] - to[0]]);
  return { point: between(from, to, 0.5), normal: inner(normal, towards) < 0 ? plus([0, 0, 0], -1, normal) : normal };
}
