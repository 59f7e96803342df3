/** A model drawn as its elements, with its cracks on them. */
import { brokenOpenings, rangeOf, type Field, type Mesh, type Surface } from '../../src-solver/facade';
import { phaseLayers, shapesOf, splitPlanesOf, type Phases } from '../viewport/mesh-layers';
import { contrastTo, type Colouring, type Layer, type Palette, type Shapes } from '../viewport/scene';
import { springLayer } from '../viewport/spring-layer';
import { bandLayers } from './band-layers';
import { crackLayers, finestCrack, interfaceLayer, seeThrough } from './crack-layers';
import { cutLayers } from './cut-layers';
import { surrogateLayers } from './surrogate-layers';

export interface ElementView {
  mesh: Mesh;
  fields: Field[];
  /** The polygons in view, and the same as they are drawn. */
  surface: Surface;
  shapes: Shapes;
  phases: Phases;
  /** The surface of each phase. It is not asked for under a contour plot. */
  parts(): Surface[];
  borders?: Surface;
  /** Of the nodes as they are drawn. */
  coordinates: Float32Array;
  deformationScale: number;
  showsCracks: boolean;
  /** The displayed scalar at each vertex of the surface, or at each interface, if it lives there. */
  values?: Float32Array;
  interfaceValues?: Float32Array;
  component: string;
  colours: Omit<Colouring, 'values'>;
  showsEdges: boolean;
  isSeenThrough: boolean;
  isSlice: boolean;
  /** The threshold, for cracks and interfaces. */
  passes(value: number): boolean;
  palette: Palette;
}

function bodyLayers(view: ElementView): Layer[] {
  const { values, shapes, phases, palette } = view;
  if (values && !view.showsCracks)
    return [{ id: 'contour', style: 'fill', colour: { ...view.colours, values }, ...shapes }];
  return phases.names.length === 1
    ? [{ id: 'body', style: 'fill', colour: palette.body, ...shapes }]
    : phaseLayers(view.parts(), phases, view.coordinates, palette);
}

function withEdges({ mesh, shapes, showsEdges, palette }: ElementView, body: Layer[]): Layer[] {
  if (!showsEdges) return body;
  if (mesh.drawnAs?.type === 'springs') return [springLayer(shapes, body[0].colour)];
  return [...body, { id: 'edges', style: 'outline', colour: palette.edge, opacity: 0.45, ...shapes }];
}

function layersOfCracks(view: ElementView): Layer[] {
  const { mesh, fields, coordinates, deformationScale, colours, palette, passes } = view;
  const [jumps, openings, depths, displacement] = ['crackJump', 'crackOpening', 'bandDepth', 'displacement'].map(
    (wanted) => fields.find(({ name }) => name === wanted)?.values,
  );
  const layers: Layer[] = [];
  if (jumps)
    layers.push(
      ...cutLayers(mesh, fields, coordinates, deformationScale, colours, view.component, palette.outline, passes),
    );
  else if (openings && !depths) {
    // A slice shows a smeared crack by its elements, so it needs no sheet.
    const forSheet = view.isSlice ? undefined : displacement;
    layers.push(...crackLayers(mesh, view.surface, openings, forSheet, coordinates, colours));
  }
  layers.push(...surrogateLayers(mesh, fields, coordinates, deformationScale, palette.mark));
  const bonds = brokenOpenings(mesh, fields);
  const isOpen = (opening: number): boolean => opening > finestCrack(colours) && passes(opening);
  if (bonds) layers.push(interfaceLayer(mesh, bonds, coordinates, colours, (cell) => isOpen(bonds[cell])));
  return layers;
}

/** The cracks in one colour, whatever field the view shows. */
export function markedCracks(view: ElementView): Layer[] {
  const openings = view.fields.filter(({ name }) => name === 'crackOpening' || name === 'interfaceOpening');
  const widest = Math.max(0, ...openings.map(({ values }) => rangeOf(values)[1]));
  const colours: ElementView['colours'] = { ...view.colours, range: [0, widest] };
  return layersOfCracks({ ...view, colours, component: 'magnitude', passes: () => true }).map((layer) => ({
    ...layer,
    id: `${layer.id}Marked`,
    colour: typeof layer.colour === 'string' ? layer.colour : contrastTo(colours.map),
  }));
}

/** What lies within the body or between its elements: the cracks, or a field of the interfaces. */
export function faceLayers(view: ElementView): Layer[] {
  const { mesh, interfaceValues: values, passes } = view;
  if (view.showsCracks) return layersOfCracks(view);
  if (!values) return [];
  const spent = view.fields.find(({ name }) => name === 'interfaceDamage')?.values;
  const unbroken = new Set(splitPlanesOf(mesh).filter((cell) => !spent?.[cell]));
  const isShown = (cell: number): boolean => !unbroken.has(cell) && passes(values[cell]);
  return [interfaceLayer(mesh, values, view.coordinates, view.colours, isShown)];
}

/** The body, without its `faceLayers`. */
export function elementLayers(view: ElementView): Layer[] {
  const { mesh, borders, coordinates, palette } = view;
  const body = bodyLayers(view);
  const layers = withEdges(view, view.isSeenThrough ? seeThrough(body) : body);
  if (borders)
    layers.push({
      id: 'borders',
      style: 'lines',
      colour: palette.edge,
      opacity: 0.7,
      ...shapesOf(borders, coordinates),
    });
  const colours = view.showsCracks ? view.colours : undefined;
  return [...layers, ...bandLayers(mesh, view.fields, coordinates, palette, colours)];
}
