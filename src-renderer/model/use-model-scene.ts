import { computed, type ComputedRef, type Ref } from 'vue';
import { boundsOfNodes, outlineOfSection, surfaceOf } from '../../src-solver/facade';
import { flatShapes, grainShapes, spatialShapes } from '../aggregates/grain-layers';
import { useUi } from '../shell/ui-store';
import {
  bordersOf,
  elementsIn,
  phaseLayers,
  phasesOf,
  shapesOf,
  splitByPhase,
  type Phases,
} from '../viewport/mesh-layers';
import { particleShapes } from '../viewport/particle-shapes';
import { PALETTES, type Layer, type Scene, type Shapes } from '../viewport/scene';
import { usePreview } from './preview-store';
import { useProject } from './project-store';
import { edgesOf, facetsOf } from './specimen-shapes';

const PORE_COLOUR = '#4dabf7';

export interface ModelScene {
  scene: ComputedRef<Scene>;
  body: ComputedRef<Shapes & { cells?: Int32Array }>;
  phases: ComputedRef<Phases | undefined>;
}

/** The furthest that the model has come: its outline, its grains, or its mesh. */
export function useModelScene(showsEdges: Ref<boolean>): ModelScene {
  const [ui, store, preview] = [useUi(), useProject(), usePreview()];
  const specimen = computed(() => store.drawable?.specimen);
  const phases = computed(() => preview.mesh && phasesOf(preview.mesh));
  const surface = computed(() => preview.mesh && surfaceOf(preview.mesh));
  const body = computed(() => {
    if (preview.mesh && surface.value)
      return { ...shapesOf(surface.value, preview.mesh.coordinates), cells: surface.value.cells };
    return spatialShapes(specimen.value ? facetsOf(specimen.value) : []);
  });
  const showsSolids = computed(() => {
    const grains = preview.mesostructure;
    return (
      grains !== undefined &&
      (store.selected[0] === 'aggregates' || store.selected[0] === 'aggregateList') &&
      (preview.showsSlab || grains.sectionFraction === undefined)
    );
  });
  const outline = computed(() => spatialShapes(specimen.value ? edgesOf(specimen.value) : []));

  const layers = computed<Layer[]>(() => {
    const palette = PALETTES[ui.theme];
    const { mesh, mesostructure } = preview;
    const border: Layer = { id: 'border', style: 'outline', colour: palette.outline, ...outline.value };
    if (mesostructure && showsSolids.value) {
      const { grains, polyhedra, pores } = mesostructure;
      return [
        { id: 'solids', style: 'fill', colour: palette.grain, ...grainShapes(grains, polyhedra) },
        { id: 'pores', style: 'fill', colour: PORE_COLOUR, ...grainShapes(pores?.grains ?? new Float64Array(0)) },
        // A specimen from a file has no outline but its mesh.
        mesh && !specimen.value?.isKnown
          ? { id: 'skin', style: 'fill', colour: palette.edge, opacity: 0.15, ...body.value }
          : border,
      ];
    }
    if (mesh?.dual?.type === 'particles' && store.selected[0] === 'method') {
      const particles = particleShapes(mesh.dual.radii, mesh.coordinates);
      return [{ id: 'particles', style: 'fill', colour: palette.grain, ...particles }, border];
    }
    if (mesh && surface.value && phases.value) {
      const borders = bordersOf(mesh, phases.value);
      return [
        ...phaseLayers(splitByPhase(surface.value, phases.value), phases.value, mesh.coordinates, palette),
        ...(showsEdges.value
          ? [{ id: 'edges', style: 'outline', colour: palette.edge, opacity: 0.45, ...body.value } as const]
          : []),
        borders
          ? { id: 'borders', style: 'lines', colour: palette.outline, ...shapesOf(borders, mesh.coordinates) }
          : border,
      ];
    }
    const [grains, pores] = [mesostructure, mesostructure?.pores].map((some) =>
      flatShapes(some?.sections.map((section) => outlineOfSection(section)) ?? []),
    );
    return [
      { id: 'body', style: 'fill', colour: palette.body, ...body.value },
      { id: 'grains', style: 'fill', colour: palette.grain, ...grains },
      { id: 'grains', style: 'outline', colour: palette.edge, ...grains },
      { id: 'pores', style: 'fill', colour: PORE_COLOUR, ...pores },
      border,
    ];
  });

  const marked = computed<Layer[]>(() => {
    const { mesh } = preview;
    const [section, index] = store.selected;
    const on = section === 'regions' ? store.drawable?.project.regions[Number(index)]?.on : undefined;
    const elements = preview.highlighted ?? (typeof on === 'string' ? mesh?.groups.get(on)?.elements : undefined);
    if (!mesh || !surface.value || !elements) return [];
    const shapes = shapesOf(elementsIn(surface.value, elements, mesh.elements.shapes.length), mesh.coordinates);
    return [
      {
        id: 'marked',
        style: 'fill',
        colour: PALETTES[ui.theme].mark,
        opacity: preview.highlighted ? 1 : 0.45,
        ...shapes,
      },
    ];
  });

  const scene = computed<Scene>(() => ({
    dimension: showsSolids.value || store.drawable?.project.space.type === 'solid' ? 3 : 2,
    bounds:
      preview.mesh && !specimen.value?.isKnown
        ? boundsOfNodes(preview.mesh.coordinates)
        : (specimen.value?.bounds ?? { min: [0, 0], max: [1, 1] }),
    layers: [...layers.value, ...marked.value],
  }));
  return { scene, body, phases };
}
