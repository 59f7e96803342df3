import { computed, type ComputedRef, type Ref } from 'vue';
import { componentsOf, rangeOf, scalarsOf } from '../../src-solver/analysis/field-components';
import type { Field } from '../../src-solver/analysis/system';
import { diagonalOf } from '../../src-solver/geometry/plane';
import { boundsOfNodes, nodesOf } from '../../src-solver/mesh/mesh';
import {
  atVertices,
  clip,
  deform,
  sliceOf,
  spreadOverPolygons,
  surfaceOf,
  type Surface,
} from '../../src-solver/results/surface';
import { bordersOf, phaseLayers, phasesOf, shapesOf, splitByPhase } from '../viewport/mesh-layers';
import type { Layer, Palette, Scene, Shapes } from '../viewport/scene';
import { springLayer } from '../viewport/spring-layer';
import { BAND_FIELDS, bandLayers } from './band-layers';
import { cellLayers, drawingsOf } from './cell-layers';
import { crackLayers, directionLayers, finestCrack, interfaceLayer, seeThrough } from './crack-layers';
import { CUT_FIELDS, cutLayers } from './cut-layers';
import { CRACKS, type Display, type Drawing, type Showing } from './display';
import { SURROGATE_FIELDS, surrogateLayers } from './surrogate-layers';
import type { LoadedFrame } from './use-frame';

/** The largest displacement is drawn as this share of the model's size. */
const VISIBLE_DISPLACEMENT = 0.015;
/** Nearly every facet opens a little, so those under this share of the widest are left out unless a minimum is set. */
const FINEST_FACET = 0.05;

export interface ResultScene {
  scene: Scene;
  showing: Showing;
  surface: Surface;
  shapes: Shapes;
  /** The displayed scalar at each vertex of the surface, if it lives on nodes or elements. */
  values?: Float32Array;
}

export function fieldsNeeded({ field, showsDirections }: Display): string[] {
  return [
    'displacement',
    'rotation',
    ...(field === CRACKS ? ['crackOpening', 'interfaceOpening', 'facetOpening', ...CUT_FIELDS] : [field]),
    ...(field === CRACKS ? SURROGATE_FIELDS : []),
    ...BAND_FIELDS,
    ...(showsDirections ? ['stress'] : []),
  ];
}

export function largestDisplacement(fields: Field[]): number {
  const [low, high] = rangeOf(fields.find(({ name }) => name === 'displacement')?.values ?? []);
  return Math.max(-low, high);
}

/** Each stage is computed apart, so that a new step redoes only what depends on the step. */
export function useResultScene(
  loaded: Ref<LoadedFrame | undefined>,
  display: () => Display,
  palette: () => Palette,
  reach: Ref<number>,
): ComputedRef<ResultScene | undefined> {
  const current = (): LoadedFrame => loaded.value as LoadedFrame;
  const mesh = computed(() => current().mesh);
  const bounds = computed(() => boundsOfNodes(mesh.value.coordinates));
  const phases = computed(() => phasesOf(mesh.value));
  const borders = computed(() => bordersOf(mesh.value, phases.value));
  const named = (name: string): Field | undefined => current().frame.fields.find((field) => field.name === name);

  const isCracks = computed(
    () => display().field === CRACKS && (named('crackOpening') ?? named('interfaceOpening')) !== undefined,
  );
  const drawing = computed((): Drawing => {
    const { drawing: chosen, field: name, cut } = display();
    const isSolid = mesh.value.dimension === 3;
    const isOnFacets = named(name)?.location === 'facet';
    if (!mesh.value.dual) return 'elements';
    // A slice has no cells, and elements cannot show a field of facets.
    const isUsable = chosen && drawingsOf(mesh.value).includes(chosen) && !(chosen === 'elements' && isOnFacets);
    if (isSolid && cut === 'slice') return isOnFacets ? 'facets' : 'elements';
    return isUsable ? chosen : isOnFacets || isCracks.value ? (isSolid ? 'facets' : 'cells') : 'elements';
  });
  const openings = computed(
    () =>
      (drawing.value === 'elements' ? undefined : named('facetOpening')) ??
      named('crackJump') ??
      named('crackOpening') ??
      named('interfaceOpening'),
  );
  const field = computed(() => (isCracks.value ? openings.value : named(display().field)) ?? named('displacement'));
  const component = computed(() => {
    const known = field.value ? componentsOf(field.value, mesh.value.dimension) : [];
    return known.includes(display().component) ? display().component : (known[0] ?? '');
  });
  const scalars = computed(() => (field.value ? scalarsOf(field.value, component.value) : new Float32Array(0)));
  const range = computed((): [number, number] => {
    const [low, high] = rangeOf(scalars.value);
    const bondOpening = isCracks.value ? rangeOf(named('interfaceOpening')?.values ?? [])[1] : -Infinity;
    return [display().low ?? (isCracks.value ? 0 : low), display().high ?? Math.max(high, bondOpening)];
  });

  const plane = computed(() => {
    const { cutAxis: axis, cutShare } = display();
    return { axis, level: bounds.value.min[axis] + cutShare * (bounds.value.max[axis] - bounds.value.min[axis]) };
  });
  /** Undefined if all elements are shown. */
  const shown = computed(() => {
    const { hiddenPhases, threshold, cut } = display();
    const isSolid = mesh.value.dimension === 3;
    if (hiddenPhases.length === 0 && threshold === 0 && (cut === 'none' || !isSolid)) return undefined;
    const isPhaseShown = phases.value.names.map((name) => Number(!hiddenPhases.includes(name)));
    const isShown = phases.value.of.map((phase) => isPhaseShown[phase]);
    if (threshold > 0 && (field.value?.location === 'node' || field.value?.location === 'element')) {
      const [least, values, isNodal] = [
        range.value[0] + threshold * (range.value[1] - range.value[0]),
        scalars.value,
        field.value.location === 'node',
      ];
      const passes = (element: number): boolean =>
        isNodal
          ? nodesOf(mesh.value.elements, element).some((node) => values[node] >= least)
          : values[element] >= least;
      for (let element = 0; element < isShown.length; element++) if (!passes(element)) isShown[element] = 0;
    }
    if (isSolid && cut === 'clip') clip(mesh.value, plane.value, isShown);
    return isShown;
  });
  const surface = computed(() =>
    mesh.value.dimension === 3 && display().cut === 'slice'
      ? sliceOf(mesh.value, plane.value, shown.value)
      : surfaceOf(mesh.value, shown.value),
  );
  const parts = computed(() => splitByPhase(surface.value, phases.value));

  const deformationScale = computed(() => {
    const largest = Math.max(reach.value, largestDisplacement(current().frame.fields));
    return (
      display().deformationScale ??
      (largest > 0
        ? Math.max(1, Number(((VISIBLE_DISPLACEMENT * diagonalOf(bounds.value)) / largest).toPrecision(1)))
        : 1)
    );
  });
  const coordinates = computed(() =>
    deform(mesh.value.coordinates, named('displacement')?.values, display().isDeformed ? deformationScale.value : 0),
  );
  const shapes = computed(() => shapesOf(surface.value, coordinates.value));
  const values = computed(() => {
    const location = field.value?.location;
    return location === 'node'
      ? atVertices(surface.value, scalars.value, 1)
      : location === 'element'
        ? spreadOverPolygons(surface.value, scalars.value)
        : undefined;
  });

  function layersOfCells(as: Exclude<Drawing, 'elements'>): Layer[] {
    const { map, showsEdges, threshold, low: floor, isDeformed } = display();
    const [low, high] = range.value;
    const location = field.value?.location ?? 'node';
    const share = Math.max(threshold, location === 'facet' && floor === undefined ? FINEST_FACET : 0);
    const [displacement, rotation] = ['displacement', 'rotation'].map(
      (name) => named(name)?.values ?? new Float32Array(mesh.value.coordinates.length),
    );
    return cellLayers({
      ...{
        mesh: mesh.value,
        drawing: as,
        isShown: shown.value,
        surface: surface.value,
        coordinates: coordinates.value,
      },
      ...{ displacement, rotation, deformationScale: isDeformed ? deformationScale.value : 0 },
      ...{ location, scalars: scalars.value, colours: { map, range: range.value }, showsEdges, palette: palette() },
      least: location === 'facet' || share > 0 ? low + share * (high - low) : -Infinity,
    });
  }

  function layers(): Layer[] {
    const { map, showsEdges, showsDirections } = display();
    const tensor = field.value?.components === 6 ? field.value : named('stress');
    const directions =
      showsDirections && tensor ? directionLayers(surface.value, shapes.value, tensor, bounds.value) : [];
    if (drawing.value !== 'elements') return [...layersOfCells(drawing.value), ...directions];
    const colours = { map, range: range.value };
    const isContour = !isCracks.value && values.value !== undefined;
    const body: Layer[] = isContour
      ? [
          {
            id: 'contour',
            style: 'fill',
            colour: { ...colours, values: values.value as Float32Array },
            ...shapes.value,
          },
        ]
      : parts.value.length === 1
        ? [{ id: 'body', style: 'fill', colour: palette().body, ...shapes.value }]
        : phaseLayers(parts.value, phases.value, coordinates.value, palette());
    const isLookingIn =
      isCracks.value && mesh.value.dimension === 3 && display().hiddenPhases.length > 0 && display().cut === 'none';
    const all = isLookingIn ? seeThrough(body) : body;
    if (showsEdges && mesh.value.drawnAs?.type === 'springs')
      all.splice(0, all.length, springLayer(shapes.value, all[0].colour));
    else if (showsEdges)
      all.push({ id: 'edges', style: 'outline', colour: palette().edge, opacity: 0.45, ...shapes.value });
    if (borders.value)
      all.push({
        id: 'borders',
        style: 'lines',
        colour: palette().edge,
        opacity: 0.7,
        ...shapesOf(borders.value, coordinates.value),
      });
    const [cracks, bonds] = [
      named('crackOpening'),
      isCracks.value
        ? named('interfaceOpening')?.values
        : field.value?.location === 'interface'
          ? scalars.value
          : undefined,
    ];
    const scale = display().isDeformed ? deformationScale.value : 0;
    const bands = bandLayers(
      mesh.value,
      current().frame.fields,
      coordinates.value,
      palette(),
      isCracks.value ? colours : undefined,
    );
    all.push(...bands);
    if (isCracks.value && named('crackJump'))
      all.push(...cutLayers(mesh.value, current().frame.fields, coordinates.value, scale, colours, component.value));
    else if (isCracks.value && cracks && bands.length === 0)
      all.push(
        ...crackLayers(
          mesh.value,
          surface.value,
          cracks.values,
          named('displacement')?.values,
          coordinates.value,
          colours,
        ),
      );
    if (isCracks.value)
      all.push(...surrogateLayers(mesh.value, current().frame.fields, coordinates.value, scale, palette().mark));
    if (bonds)
      all.push(
        interfaceLayer(
          mesh.value,
          bonds,
          coordinates.value,
          colours,
          isCracks.value ? finestCrack(colours) : -Infinity,
        ),
      );
    return [...all, ...directions];
  }

  return computed(() => {
    if (!loaded.value) return undefined;
    const { available } = loaded.value.frame;
    return {
      scene: { dimension: mesh.value.dimension, bounds: bounds.value, layers: layers() },
      surface: surface.value,
      shapes: shapes.value,
      values: values.value,
      showing: {
        fields: available,
        field: available.find(({ name }) => name === field.value?.name),
        component: component.value,
        dimension: mesh.value.dimension,
        phases: phases.value.names,
        drawings: drawingsOf(mesh.value),
        drawing: drawing.value,
        range: range.value,
        deformationScale: deformationScale.value,
      },
    };
  });
}
