/** Turns a plane mesh into Delaunay triangles whose Voronoi cells are nearly centroidal, and end at its borders. */
import { distance, interpolate } from '../../geometry/plane';
import { flagged, range, toFlags } from '../../math/vectors';
import { cellGroup, nodeGroup } from '../../mesh/groups';
import { next, previous } from '../../mesh/half-edges';
import { bareMesh, nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import { SHORTEST_FACET } from '../../mesh/meshers/voronoi/facets';
import { MovableTriangles } from '../../mesh/meshers/voronoi/movable-triangles';
import { SHAPE } from '../../mesh/shapes';
import { briefPoint, refuse } from '../../schema/errors';

const MOST_SPLIT_ROUNDS = 30;
/** A move that leaves a triangle less than this fraction of its area is taken back. */
const LEAST_AREA_KEPT = 0.2;

export interface SmoothingTask {
  rounds: number;
  /** Nodes that must not move, besides those on borders and in the mesh's groups of nodes. */
  pinned: Int32Array[];
  /** Sets of elements whose borders must stay, besides the mesh's groups. */
  regions: Int32Array[];
}

/** The mean length of the edges at each node. */
function sizesOf(mesh: MovableTriangles): Float64Array {
  const [sums, counts] = [0, 1].map(() => new Float64Array(mesh.xyz.length / 3));
  mesh.origins.forEach((node, edge) => {
    sums[node] += distance(mesh.pointOf(node), mesh.pointOf(mesh.origins[next(edge)]));
    counts[node]++;
  });
  return sums.map((sum, node) => sum / counts[node]);
}

/** One round of Lloyd's iteration. A density of size⁻⁴ keeps the grading that the mesh has. */
function moveToCentroids(mesh: MovableTriangles, sizes: Float64Array, isPinned: Uint8Array): void {
  const { xyz, origins } = mesh;
  const moments = new Float64Array(xyz.length);
  const areas = mesh.labels.map((_, triangle) => mesh.areaOf(triangle));
  areas.forEach((_, triangle) => {
    const first = 3 * triangle;
    const density = 1 / (sizes[origins[first]] + sizes[origins[first + 1]] + sizes[origins[first + 2]]) ** 4;
    const [x, y] = mesh.besideMiddle(first, mesh.facetRatio(first));
    for (let edge = first; edge < first + 3; edge++) {
      const [a, b] = [3 * origins[edge], 3 * origins[next(edge)]];
      const part = density * mesh.facetRatio(edge) * ((xyz[b] - xyz[a]) ** 2 + (xyz[b + 1] - xyz[a + 1]) ** 2);
      for (const at of [a, b]) {
        moments[at] += (part * (xyz[at] + (xyz[a] + xyz[b]) / 2 + x)) / 3;
        moments[at + 1] += (part * (xyz[at + 1] + (xyz[a + 1] + xyz[b + 1]) / 2 + y)) / 3;
        moments[at + 2] += part;
      }
    }
  });
  const before = [...xyz];
  for (let at = 0; at < xyz.length; at += 3) {
    if (isPinned[at / 3] || !(moments[at + 2] > 0)) continue;
    [xyz[at], xyz[at + 1]] = [moments[at] / moments[at + 2], moments[at + 1] / moments[at + 2]];
  }
  for (let isSound = false; !isSound;) {
    isSound = true;
    areas.forEach((area, triangle) => {
      if (mesh.areaOf(triangle) >= LEAST_AREA_KEPT * area) return;
      isSound = false;
      for (const node of origins.slice(3 * triangle, 3 * triangle + 3))
        [xyz[3 * node], xyz[3 * node + 1]] = [before[3 * node], before[3 * node + 1]];
    });
  }
  mesh.makeDelaunay();
}

/** Halves the border edges that face a wide angle, until none does. Returns the two ends of the edge of each new node. */
function splitBorders(mesh: MovableTriangles): number[][] {
  const parents: number[][] = [];
  const { origins } = mesh;
  const lengthOf = (edge: number): number => distance(mesh.pointOf(origins[edge]), mesh.pointOf(origins[next(edge)]));
  const isFaulty = (edge: number): boolean => mesh.isLocked(edge) && mesh.facetRatio(edge) < SHORTEST_FACET;
  for (let round = 0; ; round++) {
    const faulty = [...origins.keys()].filter(isFaulty);
    if (faulty.length === 0) return parents;
    if (round === MOST_SPLIT_ROUNDS) {
      const problem = `no Voronoi cells fit the sharp corner near ${briefPoint(mesh.pointOf(origins[faulty[0]]))}`;
      refuse(['geometry'], problem, 'Blunt it, or use other element sizes');
    }
    for (const edge of faulty) {
      if (!isFaulty(edge)) continue;
      // In a sharp corner, halving would go on for ever; a triangle with two equal sides ends it.
      const [atStart, atEnd] = [previous(edge), next(edge)].map((side) =>
        mesh.isLocked(side) ? lengthOf(side) / lengthOf(edge) : 0,
      );
      const fraction = atStart > 0.4 && atStart < 0.9 ? atStart : atEnd > 0.4 && atEnd < 0.9 ? 1 - atEnd : 0.5;
      const ends = [origins[edge], origins[next(edge)]];
      parents.push(ends);
      mesh.split(edge, interpolate(mesh.pointOf(ends[0]), mesh.pointOf(ends[1]), fraction));
    }
    mesh.makeDelaunay();
  }
}

/** Elements have the same label if they are in the same sets. */
function labelElements(count: number, sets: Int32Array[]): Int32Array {
  const labels = new Int32Array(count);
  let last = 0;
  for (const set of sets) {
    const relabelled = new Map<number, number>();
    for (const element of set) {
      if (!relabelled.has(labels[element])) relabelled.set(labels[element], ++last);
      labels[element] = relabelled.get(labels[element]) as number;
    }
  }
  return labels;
}

/** For a mesh of tri3 and quad4. Its nodes keep their numbers. */
export function centroidalMesh(given: Mesh, { rounds, pinned, regions }: SmoothingTask): Mesh {
  const groups = [...given.groups.values()];
  const labels = labelElements(given.elements.shapes.length, [...groups.map(({ elements }) => elements), ...regions]);
  const pieces = [...labels].flatMap((label, element) => {
    const [a, b, c, d] = nodesOf(given.elements, element);
    return [{ label, corners: [a, b, c] }, ...(d === undefined ? [] : [{ label, corners: [a, c, d] }])];
  });
  const mesh = new MovableTriangles(
    [...given.coordinates],
    pieces.flatMap(({ corners }) => corners),
    pieces.map(({ label }) => label),
  );
  const flat = mesh.labels.findIndex((_, triangle) => !(mesh.areaOf(triangle) > 0));
  if (flat >= 0) {
    const problem = `the element at ${briefPoint(mesh.pointOf(mesh.origins[3 * flat]))} is flat or not convex`;
    refuse(['geometry'], problem, 'Mend the mesh, or use triangles');
  }
  const isPinned = new Uint8Array(nodeCount(given));
  const named = groups.filter(({ elements }) => elements.length === 0).map(({ nodes }) => nodes);
  for (const nodes of [...named, ...pinned]) for (const node of nodes) isPinned[node] = 1;
  mesh.origins.forEach((node, edge) => (isPinned[node] |= Number(mesh.isLocked(edge))));
  mesh.makeDelaunay();
  const sizes = sizesOf(mesh);
  for (let round = 0; round < rounds; round++) moveToCentroids(mesh, sizes, isPinned);
  const parents = splitBorders(mesh);

  const count = mesh.labels.length;
  const shapes = new Uint8Array(count).fill(SHAPE.tri3);
  const cells = { shapes, start: range(count + 1).map((cell) => 3 * cell), nodes: Int32Array.from(mesh.origins) };
  const smoothed: Mesh = { ...bareMesh(2, Float64Array.from(mesh.xyz), cells), dual: { type: 'voronoi' } };
  for (const [name, { nodes, elements }] of given.groups) {
    const own = new Set(Array.from(elements, (element) => labels[element]));
    const holds = toFlags(nodes, nodeCount(smoothed));
    parents.forEach(([a, b], index) => (holds[nodeCount(given) + index] = holds[a] & holds[b]));
    const members = range(count).filter((triangle) => own.has(mesh.labels[triangle]));
    smoothed.groups.set(name, elements.length > 0 ? cellGroup(smoothed, members) : nodeGroup(flagged(holds)));
  }
  return smoothed;
}
