/** A model of rigid cells, drawn as its cells, its particles or its facets. */
import {
  collectFacets,
  facetPieces,
  flagged,
  flagNodesOf,
  motionOf,
  nodeCount,
  planeCellPieces,
  range,
  skinPieces,
  type FacetShapes,
  type Field,
  type Mesh,
  type Pieces,
  type Surface,
} from '../../src-solver/facade';
import { shapesOf } from '../viewport/mesh-layers';
import { particleShapes } from '../viewport/particle-shapes';
import type { Colouring, Layer, Palette, Shapes } from '../viewport/scene';
import type { Drawing } from './display';

export interface CellView {
  mesh: Mesh;
  drawing: Drawing;
  /** The elements that are not hidden or cut away, and their skin; undefined for all. */
  isShown?: Uint8Array;
  surface: Surface;
  /** Of the nodes as they are drawn. */
  coordinates: Float32Array;
  displacement: Float32Array;
  rotation: Float32Array;
  deformationScale: number;
  /** The displayed scalar. Facets whose value does not pass are not drawn. */
  location: Field['location'];
  scalars: Float32Array;
  passes(value: number): boolean;
  isSeenThrough: boolean;
  colours: Omit<Colouring, 'values'>;
  showsEdges: boolean;
  palette: Palette;
}

export function drawingsOf({ dual }: Mesh): Drawing[] {
  return dual ? ['elements', 'cells', 'facets', ...(dual.type === 'particles' ? (['particles'] as const) : [])] : [];
}

function moved({ mesh, displacement, rotation, deformationScale }: CellView, pieces: Pieces): Shapes {
  const motion = motionOf(mesh, pieces, displacement, rotation);
  return {
    points: pieces.points.map((position, at) => position + deformationScale * motion[at]),
    start: range(pieces.elements.length + 1).map((piece) => pieces.corners * piece),
  };
}

function valueAt({ location, scalars }: CellView, from: number, to: number, element: number, facet: number): number {
  return location === 'node' ? (scalars[from] + scalars[to]) / 2 : scalars[location === 'facet' ? facet : element];
}

function coloured(view: CellView, id: string, pieces: Pieces): Layer {
  const { corners, nodes, elements, facets } = pieces;
  const values = new Float32Array(corners * elements.length);
  elements.forEach((element, piece) => {
    const value = valueAt(view, nodes[2 * piece], nodes[2 * piece + 1], element, facets[piece]);
    values.fill(value, corners * piece, corners * (piece + 1));
  });
  const style = corners === 2 ? 'lines' : 'fill';
  return { id, style, width: 2.5, colour: { ...view.colours, values }, ...moved(view, pieces) };
}

/** The faces of cells: coloured by a field of nodes or elements, and plain beside one of facets. */
function cellLayer(view: CellView, id: string, pieces: Pieces): Layer {
  if (view.location !== 'facet') return coloured(view, id, pieces);
  return { id, style: 'fill', colour: view.palette.body, ...moved(view, pieces) };
}

function facetsOver(view: CellView, passes = view.passes): FacetShapes {
  return collectFacets(
    view.mesh,
    ({ from, to, element, index }) => view.isShown?.[element] !== 0 && passes(valueAt(view, from, to, element, index)),
  );
}

function planeCells(view: CellView): Layer[] {
  const { mesh, palette } = view;
  const all = facetsOver(view, () => true);
  const edge = { style: 'lines', colour: palette.edge, opacity: 0.45 } as const;
  return [
    ...[0, 1].map((side) => cellLayer(view, `cells${side}`, planeCellPieces(mesh, all, side))),
    ...(view.showsEdges ? [{ id: 'edges', ...edge, ...moved(view, facetPieces(mesh, all)) }] : []),
  ];
}

/** The skin with the borders of the cells on it. */
function solidCells(view: CellView, radii: Float64Array): Layer[] {
  const { mesh, palette } = view;
  const skin = skinPieces(mesh, radii, view.surface);
  const { points } = moved(view, skin);
  const borders: Shapes = {
    points: points.filter((_, at) => at % 12 >= 3),
    start: range(skin.elements.length + 1).map((piece) => 3 * piece),
  };
  return [cellLayer(view, 'cells', skin), { id: 'cellBorders', style: 'lines', colour: palette.edge, ...borders }];
}

function particles(view: CellView, radii: Float64Array): Layer {
  const { mesh, isShown, location, scalars } = view;
  const shownNodes = isShown && flagNodesOf(mesh.elements, flagged(isShown), new Uint8Array(nodeCount(mesh)));
  const { nodes, ...shapes } = particleShapes(radii, view.coordinates, shownNodes);
  if (location === 'facet') return { id: 'particles', style: 'fill', colour: view.palette.grain, ...shapes };
  // A field of elements colours a particle by the mean of those around it.
  const [sums, counts] = [0, 1].map(() => new Float32Array(nodeCount(mesh)));
  mesh.elements.nodes.forEach((node, at) => {
    sums[node] += scalars[location === 'node' ? node : at >> 2];
    counts[node]++;
  });
  const values = Float32Array.from(nodes, (node) => sums[node] / counts[node]);
  return { id: 'particles', style: 'fill', colour: { ...view.colours, values }, ...shapes };
}

/** Solid cells have both faces of each open facet, which show in the gaps. */
export function facetLayers(view: CellView): Layer[] {
  const { mesh, drawing, location } = view;
  if (drawing !== 'facets' && location !== 'facet') return [];
  const open = facetsOver(view);
  const sides = drawing === 'cells' && mesh.dimension === 3 ? [0, 1] : [undefined];
  return sides.map((side) => coloured(view, `facets${side ?? ''}`, facetPieces(mesh, open, side)));
}

/** The body, without its `facetLayers`. */
export function cellLayers(view: CellView): Layer[] {
  const { mesh, drawing, palette } = view;
  const radii = mesh.dual?.type === 'particles' ? mesh.dual.radii : undefined;
  if (drawing === 'cells') return radii ? solidCells(view, radii) : planeCells(view);
  const skin = shapesOf(view.surface, view.coordinates);
  return [
    {
      id: 'body',
      style: 'fill',
      ...(view.isSeenThrough ? { colour: palette.outline, opacity: 0.09 } : { colour: palette.body }),
      ...skin,
    },
    ...(radii && drawing === 'particles' ? [particles(view, radii)] : []),
  ];
}
