/** The periodic cell at an integration point, as a scene: its particles, and the facets that have opened. */
import {
  boundsOfNodes,
  collectFacets,
  periodicNetwork,
  range,
  unwrap,
  type Frame,
  type Mesh,
  type PeriodicCell,
} from '../../src-solver/facade';
import { cornersOf } from '../viewport/camera';
import { particleShapes } from '../viewport/particle-shapes';
import type { ColourMap, Layer, Palette, Scene } from '../viewport/scene';

export const CELL_FIELDS = ['crackedPoints', 'cellOpenings'];
/** The numbers for each point among a cell's placements. */
const PLACEMENT = 12;
/** Nearly every contact of a cracked cell opens a little, so those under this fraction of the widest are left out. */
const FINEST = 0.15;
const GHOST_OPACITY = 0.1;

export interface CellDisplay {
  map: ColourMap;
  /** A fraction of the widest opening. */
  threshold: number;
}

export function pointsOf({ placements = new Float64Array(0) }: PeriodicCell): number[][] {
  return Array.from({ length: placements.length / PLACEMENT }, (_, point) => [
    ...placements.subarray(PLACEMENT * point, PLACEMENT * point + 3),
  ]);
}

/** The openings of the contacts of each cell that has cracked, by its point. */
export function openingsOf({ fields }: Frame): Map<number, Float32Array> {
  const [points, openings] = CELL_FIELDS.map(
    (name) => fields.find((field) => field.name === name)?.values ?? new Float32Array(0),
  );
  const size = openings.length / points.length;
  return new Map(Array.from(points, (point, index) => [point, openings.subarray(size * index, size * (index + 1))]));
}

export const widestOf = (openings?: Float32Array): number => openings?.reduce((a, b) => Math.max(a, b)) ?? 0;

export class CellScenes {
  private readonly mesh: Mesh;
  private readonly edgeContacts: Int32Array;

  constructor(private readonly cell: PeriodicCell) {
    const unwrapped = unwrap(cell);
    this.mesh = { ...unwrapped.mesh, dual: { type: 'particles', radii: unwrapped.radii } };
    this.edgeContacts = periodicNetwork(cell, unwrapped).edgeContacts;
  }

  /** The cell is turned as it stands in the body. */
  sceneOf(point: number, openings: Float32Array | undefined, { map, threshold }: CellDisplay, palette: Palette): Scene {
    const { size, centres, radii, placements } = this.cell;
    const axes = (placements as Float64Array).subarray(PLACEMENT * point + 3);
    const turned = (points: ArrayLike<number>): Float32Array =>
      Float32Array.from(points, (_, at) => {
        const [first, axis] = [at - (at % 3), at % 3];
        return points[first] * axes[axis] + points[first + 1] * axes[3 + axis] + points[first + 2] * axes[6 + axis];
      });
    const corners = cornersOf({ min: [0, 0, 0], max: size });
    const edges = corners.flatMap((corner, code) =>
      [1, 2, 4].flatMap((bit) => (code & bit ? [] : [...corner, ...corners[code | bit]])),
    );
    const widest = widestOf(openings);
    const openingOf = (facet: number): number => openings?.[this.edgeContacts[facet >> 1]] ?? 0;
    const { facets, points } = collectFacets(
      this.mesh,
      ({ index }) => openingOf(index) > Math.max(FINEST, threshold) * widest,
    );
    const values = Float32Array.from({ length: 3 * facets.length }, (_, vertex) =>
      openingOf(facets[Math.floor(vertex / 3)].index),
    );
    const layers: Layer[] = [
      {
        id: 'box',
        style: 'lines',
        colour: palette.outline,
        points: turned(edges),
        start: range(13).map((line) => 2 * line),
      },
      {
        id: 'cracks',
        style: 'fill',
        colour: { map, range: [0, widest], values },
        points: turned(points),
        start: range(facets.length + 1).map((facet) => 3 * facet),
      },
      {
        id: 'particles',
        style: 'fill',
        colour: palette.grain,
        opacity: widest > 0 ? GHOST_OPACITY : 1,
        ...particleShapes(radii, turned(centres)),
      },
    ];
    return { dimension: 3, bounds: boundsOfNodes(turned(corners.flat())), layers };
  }
}
