/** A model drawn as its elements, with its cracks on them. */
import type { Field, Mesh, Surface } from '../../src-solver/facade';
import { phaseLayers, shapesOf, type Phases } from '../viewport/mesh-layers';
import type { Colouring, Layer, Palette, Shapes } from '../viewport/scene';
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
  const { mesh, fields, coordinates, deformationScale, colours, palette } = view;
  const [jumps, openings, bonds, displacement] = ['crackJump', 'crackOpening', 'interfaceOpening', 'displacement'].map(
    (wanted) => fields.find(({ name }) => name === wanted)?.values,
  );
  const layers = bandLayers(mesh, fields, coordinates, palette, colours);
  if (jumps)
    layers.push(...cutLayers(mesh, fields, coordinates, deformationScale, colours, view.component, palette.outline));
  else if (openings && layers.length === 0)
    layers.push(...crackLayers(mesh, view.surface, openings, displacement, coordinates, colours));
  layers.push(...surrogateLayers(mesh, fields, coordinates, deformationScale, palette.mark));
  if (bonds) layers.push(interfaceLayer(mesh, bonds, coordinates, colours, finestCrack(colours)));
  return layers;
}

export function elementLayers(view: ElementView): Layer[] {
  const { mesh, borders, coordinates, interfaceValues, palette } = view;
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
  if (view.showsCracks) return [...layers, ...layersOfCracks(view)];
  layers.push(...bandLayers(mesh, view.fields, coordinates, palette));
  if (interfaceValues) layers.push(interfaceLayer(mesh, interfaceValues, coordinates, view.colours, -Infinity));
  return layers;
}
