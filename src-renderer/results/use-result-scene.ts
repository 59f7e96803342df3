import { computed, type ComputedRef, type Ref } from 'vue';
import {
  atVertices,
  boundsOfNodes,
  clip,
  componentsOf,
  deform,
  diagonalOf,
  nodesOf,
  rangeOf,
  scalarsOf,
  sliceOf,
  spreadOverPolygons,
  surfaceOf,
  type Field,
  type Surface,
} from '../../src-solver/facade';
import { bordersOf, phasesOf, shapesOf, splitByPhase } from '../viewport/mesh-layers';
import type { Layer, Palette, Scene, Shapes } from '../viewport/scene';
import { BAND_FIELDS } from './band-layers';
import { cellLayers, drawingsOf } from './cell-layers';
import { directionLayers } from './crack-layers';
import { CUT_FIELDS } from './cut-layers';
import { CRACKS, type Display, type Drawing, type Showing } from './display';
import { elementLayers } from './element-layers';
import { SURROGATE_FIELDS } from './surrogate-layers';
import type { LoadedFrame } from './use-frame';

/** The largest displacement is drawn as this fraction of the model's size. */
const VISIBLE_DISPLACEMENT = 0.015;
/** Nearly every facet opens a little, so those under this fraction of the widest are left out unless a minimum is set. */
const FINEST_FACET = 0.05;
/** The least value of a vector or tensor is shown as zero if it is under this fraction of the largest. */
const ROUND_OFF = 1e-7;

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

const displacementOf = ({ frame }: LoadedFrame): Float32Array | undefined =>
  frame.fields.find(({ name }) => name === 'displacement')?.values;

const moved = (loaded: LoadedFrame, scale: number): Float32Array =>
  deform(loaded.mesh.coordinates, displacementOf(loaded), scale);

function largestDisplacement(loaded?: LoadedFrame): number {
  const [low, high] = rangeOf((loaded && displacementOf(loaded)) ?? []);
  return Math.max(-low, high);
}

/**
 * Each stage is computed apart, so that a new step redoes only what depends on the step. The `ending` of a run sets
 * the scale and the frame of every step, so that playback shows the growth.
 */
export function useResultScene(
  loaded: Ref<LoadedFrame | undefined>,
  display: () => Display,
  palette: () => Palette,
  ending: () => LoadedFrame | undefined,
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
    if (isUsable) return chosen;
    if (isOnFacets || isCracks.value) return isSolid ? 'facets' : 'cells';
    // The elements of a periodic cell reach across its faces, and make a ragged lump.
    return mesh.value.periodicCell && mesh.value.dual.type === 'particles' ? 'particles' : 'elements';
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
    const isNothing = isCracks.value || (field.value?.components !== 1 && Math.abs(low) < ROUND_OFF * high);
    const bondOpening = isCracks.value ? rangeOf(named('interfaceOpening')?.values ?? [])[1] : -Infinity;
    return [display().low ?? (isNothing ? 0 : low), display().high ?? Math.max(high, bondOpening)];
  });

  const plane = computed(() => {
    const { cutAxis: axis, cutFraction } = display();
    return { axis, level: bounds.value.min[axis] + cutFraction * (bounds.value.max[axis] - bounds.value.min[axis]) };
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

  const reach = computed(() => largestDisplacement(ending()));
  const deformationScale = computed(() => {
    const largest = Math.max(reach.value, largestDisplacement(current()));
    return (
      display().deformationScale ??
      (largest > 0
        ? Math.max(1, Number(((VISIBLE_DISPLACEMENT * diagonalOf(bounds.value)) / largest).toPrecision(1)))
        : 1)
    );
  });
  const drawnScale = computed(() => (display().isDeformed ? deformationScale.value : 0));
  const coordinates = computed(() => moved(current(), drawnScale.value));
  const framed = computed(() => {
    const last = ending();
    const { min, max } = boundsOfNodes(last ? moved(last, drawnScale.value) : coordinates.value);
    return boundsOfNodes([...bounds.value.min, ...bounds.value.max, ...min, ...max]);
  });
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
    const { map, showsEdges, threshold, low: floor } = display();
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
      ...{ displacement, rotation, deformationScale: drawnScale.value },
      ...{ location, scalars: scalars.value, colours: { map, range: range.value }, showsEdges, palette: palette() },
      least: location === 'facet' || share > 0 ? low + share * (high - low) : -Infinity,
    });
  }

  function layersOfElements(): Layer[] {
    const { map, showsEdges, hiddenPhases, cut } = display();
    return elementLayers({
      mesh: mesh.value,
      fields: current().frame.fields,
      surface: surface.value,
      shapes: shapes.value,
      phases: phases.value,
      parts: () => parts.value,
      borders: borders.value,
      coordinates: coordinates.value,
      deformationScale: drawnScale.value,
      showsCracks: isCracks.value,
      values: values.value,
      interfaceValues: field.value?.location === 'interface' ? scalars.value : undefined,
      component: component.value,
      colours: { map, range: range.value },
      showsEdges,
      isSeenThrough: isCracks.value && mesh.value.dimension === 3 && hiddenPhases.length > 0 && cut === 'none',
      palette: palette(),
    });
  }

  function layers(): Layer[] {
    const tensor = field.value?.components === 6 ? field.value : named('stress');
    return [
      ...(drawing.value === 'elements' ? layersOfElements() : layersOfCells(drawing.value)),
      ...(display().showsDirections && tensor
        ? directionLayers(surface.value, shapes.value, tensor, bounds.value)
        : []),
    ];
  }

  return computed(() => {
    if (!loaded.value) return undefined;
    const { available } = loaded.value.frame;
    return {
      scene: { dimension: mesh.value.dimension, bounds: framed.value, layers: layers() },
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
