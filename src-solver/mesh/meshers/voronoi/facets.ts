/** The Voronoi dual of a plane Delaunay mesh, as facets between the cells of its nodes. */
import { DisjointSets, toBuckets, type Buckets } from '../../../math/lists';
import { next, triangleOf } from '../../half-edges';
import type { Mesh } from '../../mesh';
import { MovableTriangles } from './movable-triangles';

/** A triangle whose part of a facet is under this fraction of the edge counts as right or obtuse. */
export const SHORTEST_FACET = 0.02;
/** What is left between two triangles on one circle. */
const NO_FACET = 1e-9;

/**
 * A patch is an acute triangle, with a facet from the middle of each side to the centre of its circle; or a right or
 * obtuse one together with its neighbour across the long side, with one facet between their centres. So a patch of two
 * is a quadrilateral with four or five facets, and where such triangles adjoin it is a larger polygon.
 */
export interface VoronoiFacets {
  /** Patch p has the facets from `start[p]` up to `start[p + 1]`. */
  start: Int32Array;
  triangles: Buckets;
  /** Per facet its two nodes, a triangle at it, and x, y of both ends: first the one to the right, seen from its first node. */
  nodes: Int32Array;
  owners: Int32Array;
  ends: Float64Array;
}

export function voronoiFacets({ coordinates, elements }: Mesh): VoronoiFacets {
  const count = elements.shapes.length;
  const mesh = new MovableTriangles([...coordinates], [...elements.nodes], new Array<number>(count).fill(0));
  const { origins, twins } = mesh;
  const isMerged = (edge: number): boolean =>
    twins[edge] >= 0 && Math.min(mesh.facetRatio(edge), mesh.facetRatio(twins[edge])) < SHORTEST_FACET;
  const sets = new DisjointSets(count);
  for (const edge of origins.keys()) if (isMerged(edge)) sets.join(triangleOf(edge), triangleOf(twins[edge]));
  let patches = 0;
  const patchOf = new Int32Array(count);
  for (const triangle of patchOf.keys())
    patchOf[triangle] = sets.find(triangle) === triangle ? patches++ : patchOf[sets.find(triangle)];
  const triangles = toBuckets(patches, (add) => patchOf.forEach((patch, triangle) => add(patch, triangle)));

  const start = new Int32Array(patches + 1);
  const [nodes, owners, ends]: number[][] = [[], [], []];
  for (const triangle of triangles.items) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const [from, to] = [isMerged(edge) ? -mesh.facetRatio(twins[edge]) : 0, mesh.facetRatio(edge)];
      if (isMerged(edge) && (twins[edge] < edge || Math.abs(to - from) < NO_FACET)) continue;
      if (!(to > from)) throw new Error('the mesh has a facet without length: it has not been smoothed');
      nodes.push(origins[edge], origins[next(edge)]);
      ends.push(...mesh.besideMiddle(edge, from), ...mesh.besideMiddle(edge, to));
      start[patchOf[triangle] + 1] = owners.push(triangle);
    }
  }
  return {
    start,
    triangles,
    nodes: Int32Array.from(nodes),
    owners: Int32Array.from(owners),
    ends: Float64Array.from(ends),
  };
}
