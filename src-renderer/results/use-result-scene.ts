import { computed, type ComputedRef, type Ref } from 'vue';
import type { Field } from '../../src-solver/analysis/system';
import { diagonalOf } from '../../src-solver/geometry/plane';
import { boundsOfNodes, nodesOf } from '../../src-solver/mesh/mesh';
import { componentsOf, rangeOf, scalarsOf } from '../../src-solver/results/components';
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
import { crackLayers, directionLayers, finestCrack, interfaceLayer, seeThrough } from './crack-layers';
import { CUT_FIELDS, cutLayers } from './cut-layers';
import { CRACKS, type Display, type Showing } from './display';
import type { LoadedFrame } from './use-frame';

/** The largest displacement is drawn as this share of the model's size. */
const VISIBLE_DISPLACEMENT = 0.015;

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
    ...(field === CRACKS ? ['crackOpening', 'interfaceOpening', ...CUT_FIELDS] : [field]),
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
  const field = computed(
    () =>
      (isCracks.value
        ? (named('crackJump') ?? named('crackOpening') ?? named('interfaceOpening'))
        : named(display().field)) ?? named('displacement'),
  );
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

  const surface = computed(() => {
    const { hiddenPhases, threshold, cut, cutAxis: axis, cutShare } = display();
    const isSolid = mesh.value.dimension === 3;
    if (hiddenPhases.length === 0 && threshold === 0 && (cut === 'none' || !isSolid)) return surfaceOf(mesh.value);
    const isPhaseShown = phases.value.names.map((name) => Number(!hiddenPhases.includes(name)));
    const isShown = phases.value.of.map((phase) => isPhaseShown[phase]);
    if (threshold > 0 && field.value && field.value.location !== 'interface') {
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
    const plane = {
      axis,
      level: bounds.value.min[axis] + cutShare * (bounds.value.max[axis] - bounds.value.min[axis]),
    };
    if (isSolid && cut === 'clip') clip(mesh.value, plane, isShown);
    return isSolid && cut === 'slice' ? sliceOf(mesh.value, plane, isShown) : surfaceOf(mesh.value, isShown);
  });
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

  function layers(): Layer[] {
    const { map, showsEdges, showsDirections } = display();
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
    if (isCracks.value && named('crackJump'))
      all.push(...cutLayers(mesh.value, current().frame.fields, coordinates.value, scale, colours, component.value));
    else if (isCracks.value && cracks)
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
    const tensor = field.value?.components === 6 ? field.value : named('stress');
    if (showsDirections && tensor) all.push(...directionLayers(surface.value, shapes.value, tensor, bounds.value));
    return all;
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
        range: range.value,
        deformationScale: deformationScale.value,
      },
    };
  });
}
