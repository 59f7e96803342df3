/** The facets of a mesh whose nodes stand for rigid cells, as shapes to draw or export. */
import { GrowingList } from '../math/lists';
import type { Mesh } from './mesh';
import { FACETS, Tessellation } from './meshers/particles/tessellation';
import { voronoiFacets, type VoronoiFacets } from './meshers/voronoi/facets';

export interface Facet {
  /** Its place in a field of facets. */
  index: number;
  from: number;
  to: number;
  element: number;
}

export interface FacetShapes {
  facets: Facet[];
  /** Each facet is a line in the plane and a triangle in a solid. x, y, z of each corner. */
  points: Float32Array;
}

const known = new WeakMap<Mesh, VoronoiFacets>();

export function collectFacets(mesh: Mesh, isWanted: (facet: Facet) => boolean): FacetShapes {
  const facets = [] as Facet[];
  const points = new GrowingList(Float32Array);
  if (mesh.dual?.type === 'voronoi') {
    const dual = known.get(mesh) ?? voronoiFacets(mesh);
    known.set(mesh, dual);
    const { nodes, owners, ends } = dual;
    owners.forEach((element, index) => {
      const facet = { index, from: nodes[2 * index], to: nodes[2 * index + 1], element };
      if (!isWanted(facet)) return;
      facets.push(facet);
      points.pushAll([ends[4 * index], ends[4 * index + 1], 0, ends[4 * index + 2], ends[4 * index + 3], 0]);
    });
  } else if (mesh.dual) {
    const tessellation = new Tessellation(mesh, mesh.dual.radii);
    const { nodes } = mesh.elements;
    for (let index = 0, loaded = -1; index < 3 * nodes.length; index++) {
      const element = Math.floor(index / 12);
      const { from, to, points: corners } = FACETS[index % 12];
      const facet = { index, from: nodes[4 * element + from], to: nodes[4 * element + to], element };
      if (!isWanted(facet)) continue;
      if (loaded !== element) tessellation.load((loaded = element));
      facets.push(facet);
      for (const corner of corners) points.pushAll(tessellation.points.subarray(3 * corner, 3 * corner + 3));
    }
  }
  return { facets, points: points.toArray() };
}
