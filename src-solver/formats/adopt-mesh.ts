/** Turns a mesh as a file has it into one that can be solved. */
import { diagonalOf } from '../geometry/plane';
import { flagged } from '../math/vectors';
import { flagNodesOf, nodeGroup, unite, type Warn } from '../mesh/groups';
import { bareMesh, boundsOfNodes, CellList, nodesOf, type Mesh } from '../mesh/mesh';
import { isInverted, mirror } from '../mesh/orientation';
import { renumberByUse } from '../mesh/renumber';
import { SHAPES } from '../mesh/shapes';
import { refuse } from '../project/errors';
import type { ImportedMesh } from './imported-mesh';

const PATH = ['geometry', 'path'];

export function adoptMesh(imported: ImportedMesh, dimension: 2 | 3, scale: number, warn: Warn): Mesh {
  const { cells } = imported;
  const highest = cells.shapes.reduce((most, shape) => Math.max(most, SHAPES[shape].dimension), 0);
  if (highest < 2)
    refuse(
      PATH,
      'the mesh has no surface or volume elements',
      'Mesh the body; in Gmsh, put it in a physical group too',
    );
  if (highest !== dimension) {
    const remedy =
      highest === 3
        ? 'Use solid'
        : 'Use plane-stress or plane-strain; or, if the mesh is the surface of a solid, mesh its volume';
    refuse(['space', 'type'], `the mesh is ${highest}D, which this space is not`, remedy);
  }
  const scaled = imported.coordinates.map((value) => value * scale);
  const elementOf = new Int32Array(cells.shapes.length).fill(-1);
  const list = new CellList();
  cells.shapes.forEach((shape, cell) => {
    if (SHAPES[shape].dimension !== dimension) return;
    elementOf[cell] = list.count;
    const nodes = nodesOf(cells, cell);
    list.add(shape, isInverted(scaled, shape, nodes) ? mirror(shape, nodes) : nodes);
  });
  const elements = list.toCells();
  const { coordinates, newOfOld } = renumberByUse(scaled, elements);
  const mesh = bareMesh(dimension, coordinates, elements);
  if (dimension === 2) flatten(coordinates);

  for (const { name, kind, members } of imported.sets) {
    const old = kind === 'nodes' ? members : flagged(flagNodesOf(cells, members, new Uint8Array(newOfOld.length)));
    const group = nodeGroup(
      old
        .map((node) => newOfOld[node])
        .filter((node) => node >= 0)
        .sort(),
    );
    if (kind === 'cells') group.elements = members.map((cell) => elementOf[cell]).filter((element) => element >= 0);
    if (group.nodes.length < old.length) {
      const problem = `${old.length - group.nodes.length} nodes of the group "${name}" belong to no element of the body, and are left out`;
      warn({ path: PATH, problem, remedy: 'If you use this group, embed its points in the mesh' });
    }
    const namesake = mesh.groups.get(name);
    mesh.groups.set(name, namesake ? unite([namesake, group]) : group);
  }
  return mesh;
}

function flatten(coordinates: Float64Array): void {
  const bounds = boundsOfNodes(coordinates);
  if (bounds.max[2] - bounds.min[2] > 1e-6 * diagonalOf(bounds)) {
    refuse(
      PATH,
      'the mesh does not lie in a plane of constant z',
      'Draw a plane model in x and y; mesh the volume of a solid',
    );
  }
  for (let at = 2; at < coordinates.length; at += 3) coordinates[at] = 0;
}
