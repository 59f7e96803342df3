import { computed, type ComputedRef, type Ref } from 'vue';
import { outlineOfSection } from '../../src-solver/geometry/mesostructure';
import { traceLoop } from '../../src-solver/geometry/outline';
import { diagonalOf, encloses, sidesOf, type Polygon } from '../../src-solver/geometry/plane';
import { range } from '../../src-solver/math/vectors';
import { boundsOfNodes } from '../../src-solver/mesh/mesh';
import { SHAPE, SHAPES } from '../../src-solver/mesh/shapes';
import { planarise } from '../../src-solver/mesh/triangles/planar-graph';
import { OUTSIDE, Triangulation } from '../../src-solver/mesh/triangles/triangulation';
import { surfaceOf } from '../../src-solver/results/surface';
import { ellipsoidShapes, flatShapes } from '../aggregates/grain-layers';
import { useUi } from '../shell/ui-store';
import { cornersOf } from '../viewport/camera';
import {
  bordersOf,
  elementsIn,
  phaseLayers,
  phasesOf,
  shapesOf,
  splitByPhase,
  type Phases,
} from '../viewport/mesh-layers';
import { PALETTES, type Layer, type Scene, type Shapes } from '../viewport/scene';
import { usePreview } from './preview-store';
import { useProject } from './project-store';
import type { Specimen } from './specimen';

function fillOf({ shape, bounds, isKnown }: Specimen): Shapes {
  if (!shape) {
    const corners = [0, 1, 3, 2, 4, 5, 7, 6].map((corner) => cornersOf(bounds)[corner]);
    const faces = isKnown ? SHAPES[SHAPE.hex8].faces : [];
    return {
      start: range(faces.length + 1).map((face) => 4 * face),
      points: Float32Array.from(faces.flatMap(({ nodes }) => nodes.flatMap((node) => corners[node]))),
    };
  }
  const loops = shape.loops.map(traceLoop);
  const mesh = new Triangulation(planarise(loops.flatMap(sidesOf), [], 1e-7 * diagonalOf(bounds)), (x, y) =>
    encloses(loops, x, y) ? 0 : OUTSIDE,
  );
  const inside = [...range(mesh.labels.length)].filter((triangle) => mesh.labels.values[triangle] !== OUTSIDE);
  return flatShapes(
    inside.map((triangle): Polygon =>
      [0, 2, 1].map((corner) => mesh.origin(3 * triangle + corner)).map((vertex) => [mesh.x(vertex), mesh.y(vertex)]),
    ),
  );
}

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
    return specimen.value ? fillOf(specimen.value) : flatShapes([]);
  });
  const showsSolids = computed(() => {
    const grains = preview.mesostructure;
    return (
      grains !== undefined &&
      store.selected[0] === 'aggregates' &&
      (preview.showsSlab || grains.sectionFraction === undefined)
    );
  });
  const outline = computed(() =>
    specimen.value?.shape
      ? flatShapes(specimen.value.shape.loops.map(traceLoop))
      : specimen.value
        ? fillOf(specimen.value)
        : flatShapes([]),
  );

  const layers = computed<Layer[]>(() => {
    const palette = PALETTES[ui.theme];
    const { mesh, mesostructure } = preview;
    const border: Layer = { id: 'border', style: 'outline', colour: palette.outline, ...outline.value };
    if (mesostructure && showsSolids.value)
      return [{ id: 'solids', style: 'fill', colour: palette.grain, ...ellipsoidShapes(mesostructure.grains) }, border];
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
    const grains = flatShapes(mesostructure?.sections.map((section) => outlineOfSection(section)) ?? []);
    return [
      { id: 'body', style: 'fill', colour: palette.body, ...body.value },
      { id: 'grains', style: 'fill', colour: palette.grain, ...grains },
      { id: 'grains', style: 'outline', colour: palette.edge, ...grains },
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
