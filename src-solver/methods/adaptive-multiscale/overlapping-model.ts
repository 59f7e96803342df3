/** A fixed patch that overlaps the coarse mesh in one layer of elements, joined by the Arlequin method. */
import { StaticAnalysis } from '../../drivers/static/static-analysis';
import { ElementGeometry, MOST_POINTS } from '../../fem/elements/element-geometry';
import { computeStiffness, stiffnessBuffer } from '../../fem/elements/element-kernels';
import { placeCells, PlacedCell } from '../../fem/elements/placed-cell';
import { referenceElement } from '../../fem/elements/reference-elements';
import { distanceToSegment, type Point2 } from '../../geometry/plane';
import { withBorders } from '../../linear/bordered-matrix';
import type { Elasticity } from '../../materials/elasticity';
import { toFlags } from '../../math/vectors';
import { flagNodesOf, resolveTarget } from '../../mesh/groups';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import { SHAPE } from '../../mesh/shapes';
import type { MethodContext } from '../../model/context';
import { Body } from '../../model/body';
import { loadSystem } from '../../model/static-model';
import { refuse } from '../../schema/errors';
import { thicknessOf } from '../../schema/specimen';
import { glue } from './arlequin';
import { createBody } from './body';
import type { CoarseEdge } from './coarse-mesh';
import type { Model } from './model';
import { overlapsOf, type CoarseWeight } from './overlap';
import type { Arlequin } from './parameters';
import type { Patches } from './patches';
import type { Specimen } from './specimen';
import { joinScales } from './two-scale-mesh';
import { ZONE } from './zones';

function nodesTouching({ coarse: { mesh } }: Specimen, core: number[]): Uint8Array {
  return flagNodesOf(mesh.elements, Int32Array.from(core), new Uint8Array(nodeCount(mesh)));
}

/** The elements that share a node with the core, and the core itself. */
export function withOverlap(specimen: Specimen, core: number[]): number[] {
  const isInner = nodesTouching(specimen, core);
  return [...specimen.coarse.cells.keys()].filter((element) =>
    specimen.coarse.cells[element].nodes.some((node) => isInner[node]),
  );
}

/** `originalOf` gives an element's number in the coarse mesh. */
function weightOf(
  specimen: Specimen,
  { weight }: Arlequin,
  patches: Patches,
  core: number[],
  originalOf: (cell: PlacedCell) => number,
): CoarseWeight {
  const { coarse } = specimen;
  if (weight === 'constant') return () => 0.5;
  if (weight === 'linear') {
    const isInner = nodesTouching(specimen, core);
    return (point, cell) => {
      const { nodes, corners } = coarse.cells[originalOf(cell)];
      const values = referenceElement(corners.length === 3 ? SHAPE.tri3 : SHAPE.quad4).valuesAt(cell.localOf(point));
      return values.reduce((sum, value, corner) => sum + value * (1 - isInner[nodes[corner]]), 0);
    };
  }
  // Eckardt 5.65, which ignores the surface of the specimen.
  const inner = (edges: CoarseEdge[]): Point2[][] =>
    edges.filter(({ neighbour }) => neighbour >= 0).map(({ points }) => points);
  const rims = [
    inner(coarse.edgesAround(toFlags(Int32Array.from(core), coarse.cells.length))),
    inner([...patches.rims.keys()]),
  ];
  return (point) => {
    const [toCoarseEnd, toFineEnd] = rims.map((rim) =>
      Math.min(...rim.map(([from, to]) => distanceToSegment(point, from, to))),
    );
    return toCoarseEnd + toFineEnd > 0 ? toCoarseEnd / (toCoarseEnd + toFineEnd) : 0.5;
  };
}

/** A load on the overlap would act on both meshes in full. */
function refuseLoadsOn({ project, coarse }: Specimen, layer: number[]): void {
  const isShared = flagNodesOf(coarse.mesh.elements, Int32Array.from(layer), new Uint8Array(nodeCount(coarse.mesh)));
  project.stages.forEach(({ loads }, stage) =>
    loads.forEach(({ on }, index) => {
      const path = ['stages', stage, 'loads', index, 'on'];
      if (resolveTarget(coarse.mesh, on, 'nodes', path, () => {}).some((node) => isShared[node]))
        refuse(
          path,
          'this load acts where the two scales overlap',
          'Move the patch away from it, or use another coupling',
        );
    }),
  );
}

/** `patches` covers the `core` and its overlap. */
export function buildOverlappingModel(
  specimen: Specimen,
  coupling: Arlequin,
  patches: Patches,
  core: number[],
  context: MethodContext,
): Model {
  const { project, coarse } = specimen;
  const isCore = toFlags(Int32Array.from(core), coarse.cells.length);
  const layer = [...coarse.cells.keys()].filter((element) => patches.isResolved[element] && !isCore[element]);
  refuseLoadsOn(specimen, layer);
  if (coupling.weight === 'constant') {
    const problem = 'coarse multipliers cannot follow the jumps of a constant weight, so the overlap will be too soft';
    context.warn({ path: ['method', 'coupling', 'weight'], problem, remedy: 'Use linear or distance' });
  }
  const joined = joinScales(specimen, patches, isCore);
  const { mesh, fineCount, coarseNumbers } = joined;
  const body = createBody(project, mesh, undefined, context);
  if (!body.system.isLinear) {
    const remedy = 'Make every material elastic and turn off aggregates.interfaces, or use another coupling';
    refuse(['method', 'coupling'], 'Arlequin coupling is for elastic models', remedy);
  }

  const elasticityOf = ({ number }: PlacedCell): Elasticity =>
    specimen.elasticities[body.assignment.elements[number]] as Elasticity;
  const cells = placeCells(
    mesh,
    mesh.elements,
    layer.map((element) => coarseNumbers[element]),
  );
  const matrix = body.system.matrix.withSamePattern();
  matrix.values.set(body.system.matrix.values);
  const geometry = new ElementGeometry(mesh, thicknessOf(project), true);
  const stiffness = stiffnessBuffer();
  for (const cell of cells) {
    computeStiffness(geometry, cell.number, elasticityOf(cell), new Float64Array(MOST_POINTS).fill(-1), 0, stiffness);
    matrix.addClique(cell.nodes, 0, cell.nodes.length, stiffness);
  }

  const zones = new Uint8Array(mesh.elements.shapes.length).fill(ZONE.inner, 0, fineCount);
  const weightAt = weightOf(specimen, coupling, patches, core, (cell) => layer[cells.indexOf(cell)]);
  const overlaps = function* (): ReturnType<typeof overlapsOf> {
    for (const overlap of overlapsOf(cells, fineCellsOf(mesh, fineCount), weightAt)) {
      zones[overlap.fine.number] = zones[overlap.coarse.number] = ZONE.elastic;
      yield overlap;
    }
  };
  const length = coupling.norm === 'h1' ? (coupling.length ?? specimen.largestGrain) : 0;
  const equations = glue(overlaps(), matrix, { length, thickness: thicknessOf(project), elasticityOf });
  const system = new Body({ mesh, elastic: matrix, fields: (u) => body.system.fields(u) });
  const loaded = loadSystem(project, system, context.warn, [], [{ equations, faces: [], isWide: true }]);
  const analysis = new StaticAnalysis(project, loaded, withBorders(context.backend), context.stopwatch);
  return { joined, zones: { elements: zones, interfaces: new Uint8Array(0) }, body, loaded, analysis };
}

/** One at a time, since there may be a million. */
function* fineCellsOf(mesh: Mesh, count: number): Generator<PlacedCell> {
  for (let element = 0; element < count; element++) yield new PlacedCell(mesh, mesh.elements, element);
}
