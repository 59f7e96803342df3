import {
  atVertices,
  crackSurfaceOf,
  diagonalOf,
  FINEST_CRACK,
  flagged,
  polygonsOf,
  principalAxes,
  range,
  spreadOverPolygons,
  type Bounds,
  type Field,
  type Mesh,
  type Surface,
} from '../../src-solver/facade';
import { partOf, shapesOf } from '../viewport/mesh-layers';
import type { Colouring, Layer, Shapes } from '../viewport/scene';

type Colours = Omit<Colouring, 'values'>;

const MOST_DIRECTIONS = 1500;

export function finestCrack({ range: [low, high] }: Colours): number {
  return Math.max(low, FINEST_CRACK * high);
}

/** The cracked elements that are in view. With the `displacement` a solid has its crack surface too, which shows once the phases around it are hidden. */
export function crackLayers(
  mesh: Mesh,
  surface: Surface,
  openings: Float32Array,
  displacement: Float32Array | undefined,
  coordinates: Float32Array,
  colours: Colours,
): Layer[] {
  const isCracked = (element: number): boolean => openings[element] > finestCrack(colours);
  const layer = (id: string, cracked: Surface): Layer => ({
    id,
    style: 'fill',
    colour: { ...colours, values: spreadOverPolygons(cracked, openings) },
    ...shapesOf(cracked, coordinates),
  });
  const inView = { ...layer('cracks', partOf(surface, isCracked)), isOnSurface: true };
  const hasSheet = mesh.dimension === 3 && displacement;
  return hasSheet ? [layer('crackSurface', crackSurfaceOf(mesh, displacement, isCracked)), inView] : [inView];
}

const GHOST_OPACITY = 0.14;

/** Lets a crack be seen through the phases that are left once one is hidden. */
export function seeThrough(layers: Layer[]): Layer[] {
  return layers.map((layer) => ({ ...layer, opacity: GHOST_OPACITY }));
}

/** The interfaces that pass a test. In the plane each is a line midway between its two faces. */
export function interfaceLayer(
  { interfaces, dimension }: Mesh,
  values: Float32Array,
  coordinates: Float32Array,
  colours: Colours,
  isShown: (cell: number) => boolean,
): Layer {
  const near = polygonsOf(
    interfaces,
    Uint8Array.from(values, (_, cell) => Number(isShown(cell))),
  );
  const far = { ...near, nodes: near.nodes.slice() };
  near.cells.forEach((cell, polygon) => {
    const middle = (interfaces.start[cell] + interfaces.start[cell + 1]) / 2;
    for (let vertex = near.start[polygon]; vertex < near.start[polygon + 1]; vertex++)
      far.nodes[vertex] = interfaces.nodes[middle + vertex - near.start[polygon]];
  });
  const other = atVertices(far, coordinates, 3);
  const points = atVertices(near, coordinates, 3).map((value, at) => (value + other[at]) / 2);
  return {
    id: 'interfaces',
    style: dimension === 2 ? 'lines' : 'fill',
    width: 2.5,
    colour: { ...colours, values: spreadOverPolygons(near, values) },
    start: near.start,
    points,
  };
}

/** Short lines along the principal directions of a tensor, at no more than one polygon per cell of a grid. */
export function directionLayers(
  surface: Surface,
  { points }: Shapes,
  { values, location }: Field,
  bounds: Bounds,
): Layer[] {
  const spacing = diagonalOf(bounds) / Math.sqrt(2.5 * MOST_DIRECTIONS);
  const centreOf = (polygon: number): number[] =>
    [0, 1, 2].map((axis) => {
      let sum = 0;
      for (let vertex = surface.start[polygon]; vertex < surface.start[polygon + 1]; vertex++)
        sum += points[3 * vertex + axis];
      return sum / (surface.start[polygon + 1] - surface.start[polygon]);
    });
  const taken = new Set<number>();
  const isFirstInCell = (polygon: number): number => {
    const at = 3 * surface.start[polygon];
    const cell =
      Math.floor(points[at] / spacing) +
      1e3 * Math.floor(points[at + 1] / spacing) +
      1e6 * Math.floor(points[at + 2] / spacing);
    return taken.has(cell) ? 0 : Number(Boolean(taken.add(cell)));
  };
  const crosses = Array.from(
    flagged(Uint8Array.from(surface.cells, (_, polygon) => isFirstInCell(polygon))),
    (polygon) => {
      const [principal, directions] = [new Float64Array(3), new Float64Array(9)];
      const item = location === 'node' ? surface.nodes[surface.start[polygon]] : surface.cells[polygon];
      principalAxes(values, 6 * item, 1, principal, directions);
      return { centre: centreOf(polygon), principal, directions };
    },
  );
  // Lengths follow the square root, so that a concentration does not shrink all the others to dots.
  const largest = crosses.reduce((most, { principal }) => Math.max(most, principal[0], -principal[2]), 0);
  return [1, -1].map((sign): Layer => {
    const ends = crosses.flatMap(({ centre, principal, directions }) =>
      [...principal].flatMap((value, k) => {
        const half = 0.7 * spacing * Math.sqrt((sign * value) / largest);
        return half > 0.05 * spacing
          ? [-half, half].flatMap((reach) =>
              centre.map((position, axis) => position + reach * directions[3 * k + axis]),
            )
          : [];
      }),
    );
    return {
      id: `directions${sign}`,
      style: 'lines',
      width: 1.5,
      colour: sign > 0 ? '#ff4d3d' : '#7fd0ff',
      points: Float32Array.from(ends),
      start: range(ends.length / 6 + 1).map((line) => 2 * line),
    };
  });
}
