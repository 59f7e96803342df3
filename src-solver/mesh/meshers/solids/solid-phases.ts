/** From cells that know their grain to a finished solid mesh: pores, interfaces and groups. Both meshers end here. */
import { volumeOf, type Inclusion } from '../../../geometry/aggregates/inclusions';
import { distanceField } from '../../../geometry/selections';
import { areaNormal, meanOf, unit } from '../../../geometry/space';
import type { Solid } from '../../../geometry/specimens/solids';
import { WallIndex } from '../../../geometry/specimens/wall-index';
import { flagged, range } from '../../../math/vectors';
import type { Specimen } from '../../../schema/specimen';
import { boundaryFaces } from '../../faces';
import { cellGroup, nodeGroup, select, unite, type Warn } from '../../groups';
import { insertInterfaces } from '../../interfaces/interfaces';
import { CellList, centresOf, diameterOf, nodesOf, type Mesh } from '../../mesh';
import { signedMeasure } from '../../orientation';
import { renumberByUse } from '../../renumber';
import { SHAPE, SHAPES } from '../../shapes';
import { curvedVolume } from './curved-tetrahedra';

/** The whole body, with its pores still filled. */
export interface LabelledMesh {
  mesh: Mesh;
  /** For each element 0 for mortar, or one more than the position of its inclusion; `LOOSE` to leave it out. */
  labels: Int32Array;
}

export const LOOSE = -1;
/** A larger miss of a volume, as a fraction, is reported. */
const VOLUME_TOLERANCE = { body: 0.02, inclusions: 0.1 };

function nodesOnNamedWalls(mesh: Mesh, { walls }: Solid): Map<string, Set<number>> {
  const named = new Map(walls.flatMap(({ groups }) => groups).map((name) => [name, new Set<number>()]));
  if (named.size === 0) return named;
  const index = new WallIndex(walls);
  const faces = boundaryFaces(mesh.elements);
  faces.shapes.forEach((shape, face) => {
    const nodes = nodesOf(faces, face);
    const corners = Array.from(nodes.subarray(0, SHAPES[shape].corners), (node) => [
      ...mesh.coordinates.subarray(3 * node, 3 * node + 3),
    ]);
    const wall = index.behind(meanOf(corners), unit(areaNormal(corners)), diameterOf(mesh, faces.owners[face]));
    for (const name of wall?.groups ?? []) nodes.forEach((node) => named.get(name)?.add(node));
  });
  return named;
}

export function warnOfMissedVolumes(
  { mesh, labels }: LabelledMesh,
  solid: Solid,
  inclusions: Inclusion[],
  warn: Warn,
): void {
  const meshed = { body: 0, grains: 0, pores: 0 };
  const exact = { ...meshed, body: solid.volume };
  const partOf = ({ isPore }: Inclusion): 'pores' | 'grains' => (isPore ? 'pores' : 'grains');
  for (const inclusion of inclusions) exact[partOf(inclusion)] += volumeOf(inclusion);
  labels.forEach((label, element) => {
    const shape = mesh.elements.shapes[element];
    const nodes = nodesOf(mesh.elements, element);
    const volume =
      shape === SHAPE.tet10 ? curvedVolume(mesh.coordinates, nodes) : signedMeasure(mesh.coordinates, shape, nodes);
    meshed.body += volume;
    if (label > 0) meshed[partOf(inclusions[label - 1])] += volume;
  });
  for (const part of ['body', 'grains', 'pores'] as const) {
    const fraction = meshed[part] / exact[part];
    if (!(Math.abs(fraction - 1) > VOLUME_TOLERANCE[part === 'body' ? part : 'inclusions'])) continue;
    const problem = `the mesh has ${(100 * fraction).toFixed(1)}% of the volume of the ${part}`;
    warn({ path: ['mesh'], problem, remedy: 'Use smaller elements' });
  }
}

function addPhaseGroups(mesh: Mesh, labels: Int32Array, { zone }: NonNullable<Specimen['aggregates']>): void {
  const centres = centresOf(mesh.coordinates, mesh.elements);
  const gapToZone = zone && distanceField(zone);
  const phases = Array.from(labels, (label, element) => {
    if (label > 0) return 'aggregates';
    return gapToZone?.(centres[3 * element], centres[3 * element + 1], centres[3 * element + 2])
      ? 'homogeneous'
      : 'mortar';
  });
  for (const name of ['homogeneous', 'mortar', 'aggregates'])
    mesh.groups.set(name, cellGroup(mesh, flagged(Uint8Array.from(phases, (phase) => Number(phase === name)))));
  mesh.groups.set('interfaces', cellGroup(mesh, range(0), range(mesh.interfaces.shapes.length)));
}

/** Where there are interfaces, no grain may have a node on the body's surface. The result has the labels that are left. */
export function finishSolid(
  { mesh: whole, labels: all }: LabelledMesh,
  { aggregates }: Specimen,
  solid: Solid,
  inclusions: Inclusion[],
  warn: Warn,
): LabelledMesh {
  const kept = range(all.length).filter((element) => all[element] !== LOOSE && !inclusions[all[element] - 1]?.isPore);
  const cells = new CellList();
  for (const element of kept) cells.add(whole.elements.shapes[element], nodesOf(whole.elements, element));
  const labels = kept.map((element) => all[element]);
  const solidPart = { ...whole, elements: cells.toCells() };
  const mesh = aggregates?.interfaces ? insertInterfaces(solidPart, labels) : solidPart;
  const { coordinates, newOfOld } = renumberByUse(mesh.coordinates, mesh.elements, mesh.interfaces);
  mesh.coordinates = coordinates;

  for (const [name, nodes] of nodesOnNamedWalls(whole, solid)) {
    const renumbered = Int32Array.from(nodes, (node) => newOfOld[node]);
    mesh.groups.set(name, nodeGroup(renumbered.filter((node) => node >= 0).sort()));
  }
  for (const [name, selections] of Object.entries(solid.groups))
    mesh.groups.set(name, unite(selections.map((selection) => select(mesh, selection, ['geometry'], warn))));
  if (aggregates) addPhaseGroups(mesh, labels, aggregates);
  return { mesh, labels };
}
