/** The zones of the patches, by the distance from the coarse mesh (Eckardt, Figure 5.18). */
import { squaredDistanceToOrigin } from '../../geometry/plane';
import { centresOf, type Cells } from '../../mesh/mesh';
import type { Patches } from './patches';
import type { Specimen } from './specimen';
import type { TwoScaleMesh } from './two-scale-mesh';

export const ZONE = { coarse: 0, elastic: 1, border: 2, inner: 3 } as const;

export type Zones = Record<'elements' | 'interfaces', Uint8Array>;

/** Patches only grow, so a cell moves from elastic to border to inner and never back. */
export function findZones(specimen: Specimen, patches: Patches, { mesh, fineCount }: TwoScaleMesh): Zones {
  const { coarse, elasticWidth, borderWidth } = specimen;
  const fronts = [...patches.rims.keys()].filter(({ neighbour }) => coarse.mayHaveGrains[neighbour]);
  const ends = Float64Array.from(fronts.flatMap(({ points }) => [...points[0], ...points[1]]));
  const zonesOf = (cells: Cells, count: number): Uint8Array => {
    const centres = centresOf(mesh.coordinates, cells);
    const zones = new Uint8Array(cells.shapes.length).fill(ZONE.coarse);
    for (let cell = 0; cell < count; cell++) {
      const x = centres[3 * cell];
      const y = centres[3 * cell + 1];
      let least = Infinity;
      for (let at = 0; at < ends.length; at += 4)
        least = Math.min(
          least,
          squaredDistanceToOrigin(ends[at] - x, ends[at + 1] - y, ends[at + 2] - x, ends[at + 3] - y),
        );
      zones[cell] = least < elasticWidth ** 2 ? ZONE.elastic : least < borderWidth ** 2 ? ZONE.border : ZONE.inner;
    }
    return zones;
  };
  return {
    elements: zonesOf(mesh.elements, fineCount),
    interfaces: zonesOf(mesh.interfaces, mesh.interfaces.shapes.length),
  };
}
