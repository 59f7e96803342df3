/** The patches and what remains of the coarse mesh, as one mesh. */
import { flagged, range, toFlags } from '../../math/vectors';
import { addGroups, addStandardGroups, cellGroup, nodeGroup, select, unite } from '../../mesh/groups';
import { insertInterfaces } from '../../mesh/interfaces/interfaces';
import { bareMesh, CellList, nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import { raiseOrder } from '../../mesh/meshers/higher-order';
import { PHASE } from '../../mesh/meshers/triangles/mesher';
import { renumberByUse } from '../../mesh/renumber';
import { SHAPES } from '../../mesh/shapes';
import type { Patches } from './patches';
import type { Specimen } from './specimen';

export interface TwoScaleMesh {
  /** The fine elements come first, under the numbers that the patches gave them. */
  mesh: Mesh;
  fineCount: number;
  /** For each element of the coarse mesh, its number here, or −1. */
  coarseNumbers: Int32Array;
  /** For each interface, a number that it keeps in later meshes. */
  interfaceKeys: Float64Array;
}

export function faceOf({ elements }: Mesh, element: number, side: number): { shape: number; nodes: number[] } {
  const { shape, nodes } = SHAPES[elements.shapes[element]].faces[side];
  return { shape, nodes: nodes.map((local) => elements.nodes[elements.start[element] + local]) };
}

export function addPhaseGroups(mesh: Mesh, phases: Uint8Array): void {
  for (const [name, phase] of Object.entries(PHASE))
    mesh.groups.set(name, cellGroup(mesh, flagged(phases.map((own) => Number(own === phase)))));
  mesh.groups.set('interfaces', cellGroup(mesh, range(0), range(mesh.interfaces.shapes.length)));
}

/** A named edge of the shape goes on along the fine faces that replace its coarse ones. */
function inheritGroups(
  { coarse, places, project }: Specimen,
  patches: Patches,
  { mesh, coarseNumbers }: TwoScaleMesh,
): void {
  for (const [name, selections] of Object.entries(places))
    mesh.groups.set(name, unite(selections.map((selection) => select(mesh, selection, ['geometry'], () => {}))));
  addStandardGroups(mesh);
  for (const [name, group] of coarse.mesh.groups) {
    if (mesh.groups.has(name) || Object.hasOwn(project.groups, name)) continue;
    const wasMember = toFlags(group.nodes, nodeCount(coarse.mesh));
    const isMember = new Uint8Array(nodeCount(mesh));
    coarseNumbers.forEach((element, original) => {
      if (element >= 0)
        nodesOf(mesh.elements, element).forEach(
          (node, at) => (isMember[node] = wasMember[coarse.cells[original].nodes[at]]),
        );
    });
    for (const [edge, faces] of patches.rims) {
      if (edge.neighbour >= 0 || !edge.nodes.every((node) => wasMember[node])) continue;
      for (const { triangle, side } of faces) for (const node of faceOf(mesh, triangle, side).nodes) isMember[node] = 1;
    }
    mesh.groups.set(name, nodeGroup(flagged(isMember)));
  }
  addGroups(mesh, project.groups, () => {});
}

/** Coarse elements that are resolved but not `isReplaced` overlap the patches. */
export function joinScales(specimen: Specimen, patches: Patches, isReplaced: Uint8Array): TwoScaleMesh {
  const { coarse, fineShape, project } = specimen;
  const finePhases = patches.phases.toArray();
  const raised = raiseOrder(patches.mesh, fineShape);
  const fine = project.aggregates?.interfaces
    ? insertInterfaces(
        raised,
        finePhases.map((phase) => Number(phase === PHASE.aggregates)),
      )
    : raised;
  // The outer side of an interface keeps the patches' own node numbers, which never change.
  const interfaceKeys = Float64Array.from(fine.interfaces.shapes, (_, line) => {
    const nodes = nodesOf(fine.interfaces, line);
    return nodes[nodes.length / 2] * 2 ** 26 + nodes[nodes.length / 2 + 1];
  });

  const cells = new CellList();
  finePhases.forEach((_, element) => cells.add(fineShape, nodesOf(fine.elements, element)));
  const coarseNumbers = Int32Array.from(coarse.cells, ({ nodes }, element) => {
    if (isReplaced[element]) return -1;
    cells.add(
      coarse.mesh.elements.shapes[element],
      nodes.map((node) => nodeCount(fine) + node),
    );
    return cells.count - 1;
  });
  const coordinates = new Float64Array(fine.coordinates.length + coarse.mesh.coordinates.length);
  coordinates.set(fine.coordinates);
  coordinates.set(coarse.mesh.coordinates, fine.coordinates.length);
  const mesh = { ...bareMesh(2, coordinates, cells.toCells()), interfaces: fine.interfaces };
  mesh.coordinates = renumberByUse(coordinates, mesh.elements, mesh.interfaces).coordinates;

  const phases = new Uint8Array(cells.count).fill(PHASE.homogeneous);
  phases.set(finePhases);
  addPhaseGroups(mesh, phases);
  const joined = { mesh, fineCount: finePhases.length, coarseNumbers, interfaceKeys };
  inheritGroups(specimen, patches, joined);
  return joined;
}
