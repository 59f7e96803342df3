/** One of the models that a run passes through: both scales, coupled and loaded. */
import { StaticAnalysis } from '../../drivers/static/static-analysis';
import { tieByMortar } from '../../fem/constraints/mortar';
import { pairFaces, tieNodes, type Seam } from '../../fem/constraints/seams';
import { placeCells, type PlacedCell } from '../../fem/elements/placed-cell';
import { toleranceOf } from '../../mesh/groups';
import { CellList, type Mesh } from '../../mesh/mesh';
import type { MethodContext } from '../../model/context';
import { loadSystem, type StaticModel } from '../../model/static-model';
import { createBody, type ZonedBody } from './body';
import type { Patches } from './patches';
import type { Specimen } from './specimen';
import { faceOf, joinScales, type TwoScaleMesh } from './two-scale-mesh';
import { findZones, type Zones } from './zones';

export interface Model {
  joined: TwoScaleMesh;
  zones: Zones;
  body: ZonedBody;
  loaded: StaticModel;
  analysis: StaticAnalysis;
}

/** The edges of coarse elements are straight, so any turn between them, in radians, is a corner. */
const SLIGHTEST_CORNER = 1e-8;

function placeFaces(mesh: Mesh, faces: [element: number, side: number][]): PlacedCell[] {
  const list = new CellList();
  for (const { shape, nodes } of faces.map((face) => faceOf(mesh, ...face))) list.add(shape, nodes);
  return placeCells(mesh, list.toCells());
}

function coupleScales({ coarse, settings }: Specimen, patches: Patches, { mesh, coarseNumbers }: TwoScaleMesh): Seam {
  const rims = [...patches.rims].filter(([{ neighbour }]) => neighbour >= 0);
  const fine = placeFaces(
    mesh,
    rims.flatMap(([, faces]) => faces.map(({ triangle, side }): [number, number] => [triangle, side])),
  );
  const large = placeFaces(
    mesh,
    rims.map(([{ element, neighbour }]) => [
      coarseNumbers[neighbour],
      coarse.edges[neighbour].findIndex((edge) => edge.neighbour === element),
    ]),
  );
  const { coupling } = settings;
  const gap = toleranceOf(mesh);
  if (coupling.type !== 'mortar') return tieNodes(pairFaces(fine, large, gap), 2);
  const facings = coupling.multipliers === 'fine' ? pairFaces(fine, large, gap) : pairFaces(large, fine, gap);
  return tieByMortar(facings, 2, SLIGHTEST_CORNER);
}

export function buildModel(specimen: Specimen, patches: Patches, context: MethodContext): Model {
  const { project, coarse } = specimen;
  // Stored results refer to the run's first mesh by its number, so it must keep its own numbering.
  const joined: TwoScaleMesh =
    patches.pieces.length > 0
      ? joinScales(specimen, patches, patches.isResolved)
      : {
          mesh: coarse.mesh,
          fineCount: 0,
          coarseNumbers: Int32Array.from(coarse.cells.keys()),
          interfaceKeys: new Float64Array(0),
        };
  const zones = findZones(specimen, patches, joined);
  const body = createBody(project, joined.mesh, zones, context);
  const loaded = loadSystem(project, body.system, context.warn, [], [coupleScales(specimen, patches, joined)]);
  return {
    joined,
    zones,
    body,
    loaded,
    analysis: new StaticAnalysis(project, loaded, context.backend, context.stopwatch),
  };
}
