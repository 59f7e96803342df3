/** A mesh of tetrahedra, divided along a plane into one that follows it. */
import { inner, plus } from '../../geometry/space';
import { cross } from '../../math/vectors';
import { cutElement, heightAbove, type Plane, type Vector } from '../../mesh/cutting/cutting';
import { CellList, inheritGroups, nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import { SHAPE } from '../../mesh/shapes';

/** A tetrahedron that the plane crosses. */
export interface CutTetrahedron {
  element: number;
  /** Behind the plane, and before it. */
  volumes: [number, number];
  /** One or two, by their corners. */
  triangles: Vector[][];
}

/** Where the plane crosses an edge, between two nodes of the mesh. */
export interface CutEdge {
  behind: number;
  before: number;
  /** From `behind`. */
  fraction: number;
}

export interface DividedMesh {
  /** It has the old nodes, and then two for each cut edge, behind and before. Its interfaces are the cuts' triangles. */
  mesh: Mesh;
  cuts: CutTetrahedron[];
  edges: CutEdge[];
  /** For each new element: the old one, and 1 if it is the part of a cut one before the plane. */
  parents: number[];
  sides: number[];
}

/** Each diagonal starts at the lowest node of its quadrilateral, so neighbours agree on it. Node k is below node k + 3. */
function splitWedge(wedge: number[]): number[][] {
  const lowest = wedge.indexOf(Math.min(...wedge));
  const [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5].map((k) => wedge[((k + lowest) % 3) + (k < 3 === lowest < 3 ? 0 : 3)]);
  const [first, second] =
    Math.min(b, f) < Math.min(c, e)
      ? [
          [a, b, c, f],
          [a, b, f, e],
        ]
      : [
          [a, b, c, e],
          [a, e, c, f],
        ];
  return [first, second, [a, e, f, d]];
}

/** The tetrahedra on one side: `own` and `others` are the corners on it and beyond, and `on` gives the node between two. */
function splitSide(own: number[], others: number[], on: (own: number, other: number) => number): number[][] {
  if (own.length === 1) return [[own[0], ...others.map((other) => on(own[0], other))]];
  if (own.length === 3) return splitWedge([...own, ...own.map((node) => on(node, others[0]))]);
  return splitWedge(own.flatMap((node) => [node, ...others.map((other) => on(node, other))]));
}

/** Each cut element becomes four or six tetrahedra (Mergheim et al., section 4.2). The plane must miss the nodes. */
export function divideAlong(mesh: Mesh, plane: Plane): DividedMesh {
  const first = nodeCount(mesh);
  const coordinates = Array.from(mesh.coordinates);
  const placeOf = (node: number): Vector => coordinates.slice(3 * node, 3 * node + 3);
  const [elements, interfaces] = [new CellList(), new CellList()];
  const divided: Omit<DividedMesh, 'mesh'> = { cuts: [], edges: [], parents: [], sides: [] };
  const known = new Map<number, number>();
  const children = Array.from(mesh.elements.shapes, (_, element): number[] => {
    const nodes = [...nodesOf(mesh.elements, element)];
    const before = nodes.filter((node) => heightAbove(plane, placeOf(node)) > 0);
    const behind = nodes.filter((node) => !before.includes(node));
    const own: number[] = [];
    const add = (corners: number[], side: number): number => {
      const [a, b, c] = corners.slice(1).map((node) => plus(placeOf(node), -1, placeOf(corners[0])));
      const volume = inner(cross(a, b), c) / 6;
      own.push(elements.count);
      elements.add(SHAPE.tet4, volume < 0 ? [corners[1], corners[0], corners[2], corners[3]] : corners);
      divided.parents.push(element);
      divided.sides.push(side);
      return Math.abs(volume);
    };
    if (before.length === 0 || behind.length === 0) {
      add(nodes, 0);
      return own;
    }
    const ring = cutElement(mesh, element, plane).map((crossing) => {
      const edge = { behind: nodes[crossing.behind], before: nodes[crossing.before], fraction: crossing.fraction };
      const key = first * edge.behind + edge.before;
      if (!known.has(key)) {
        known.set(key, first + 2 * (divided.edges.push(edge) - 1));
        coordinates.push(...crossing.at, ...crossing.at);
      }
      return known.get(key) as number;
    });
    const between = (low: number, high: number): number => known.get(first * low + high) as number;
    const [lower, upper] = [
      splitSide(behind, before, between),
      splitSide(before, behind, (a, b) => between(b, a) + 1),
    ].map((parts, side) => parts.reduce((sum, corners) => sum + add(corners, side), 0));
    const start = ring.indexOf(Math.min(...ring));
    const triangles = ring
      .slice(2)
      .map((_, k) => [0, k + 1, k + 2].map((corner) => ring[(start + corner) % ring.length]));
    for (const corners of triangles) interfaces.add(SHAPE.tri3, [...corners, ...corners.map((node) => node + 1)]);
    divided.cuts.push({
      element,
      volumes: [lower, upper],
      triangles: triangles.map((corners) => corners.map(placeOf)),
    });
    return own;
  });
  return {
    ...divided,
    mesh: {
      dimension: 3,
      coordinates: Float64Array.from(coordinates),
      elements: elements.toCells(),
      interfaces: interfaces.toCells(),
      groups: inheritGroups(mesh.groups, children),
    },
  };
}
