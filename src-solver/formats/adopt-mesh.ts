/** Turns a mesh as a file has it into one that can be solved. */
import { diagonalOf, distance, type Point2 } from '../geometry/plane';
import { flagged, range } from '../math/vectors';
import { cellGroup, flagNodesOf, nodeGroup, unite, type Warn } from '../mesh/groups';
import { joinCohesiveCells } from '../mesh/interfaces/cohesive-cells';
import { bareMesh, boundsOfNodes, CellList, nodesOf, type Cells, type Mesh } from '../mesh/mesh';
import { isInverted, mirror } from '../mesh/orientation';
import { renumberByUse } from '../mesh/renumber';
import { SHAPES } from '../mesh/shapes';
import { briefPoint, refuse } from '../schema/errors';
import { isCohesive, plainCell } from './cell-kinds';
import { distinctAscending, type ImportedMesh } from './imported-mesh';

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
  const cohesive: number[] = [];
  const tolerance = 1e-9 * diagonalOf(boundsOfNodes(scaled));
  cells.shapes.forEach((given, cell) => {
    if (SHAPES[given].dimension !== dimension) return;
    const { shape, nodes } = plainCell(given, nodesOf(cells, cell));
    if (isCohesive(scaled, shape, nodes, tolerance)) return void cohesive.push(cell);
    elementOf[cell] = list.count;
    list.add(shape, isInverted(scaled, shape, nodes) ? mirror(shape, nodes) : nodes);
  });
  const elements = list.toCells();
  const { interfaces, interfaceOf } = adoptInterfaces(imported, cohesive, elements, dimension, warn);
  const { coordinates, newOfOld } = renumberByUse(scaled, elements, interfaces);
  const mesh = { ...bareMesh(dimension, coordinates, elements), interfaces };
  if (dimension === 2) flatten(coordinates);

  for (const { name, kind, members } of imported.sets) {
    const old = kind === 'nodes' ? members : flagged(flagNodesOf(cells, members, new Uint8Array(newOfOld.length)));
    const group = nodeGroup(
      old
        .map((node) => newOfOld[node])
        .filter((node) => node >= 0)
        .sort(),
    );
    if (kind === 'cells') {
      group.elements = members.map((cell) => elementOf[cell]).filter((element) => element >= 0);
      group.interfaces = distinctAscending(members.map((cell) => interfaceOf[cell]).filter((index) => index >= 0));
    }
    if (group.nodes.length < old.length) {
      const problem = `${old.length - group.nodes.length} nodes of the group "${name}" belong to no element of the body, and are left out`;
      warn({ path: PATH, problem, remedy: 'If you use this group, embed its points in the mesh' });
    }
    const namesake = mesh.groups.get(name);
    mesh.groups.set(name, namesake ? unite([namesake, group]) : group);
  }
  if (cohesive.length > 0 && !mesh.groups.has('interfaces'))
    mesh.groups.set('interfaces', cellGroup(mesh, range(0), range(interfaces.shapes.length)));
  return mesh;
}

function adoptInterfaces(
  { cells, coordinates }: ImportedMesh,
  cohesive: number[],
  elements: Cells,
  dimension: number,
  warn: Warn,
): { interfaces: Cells; interfaceOf: Int32Array } {
  const interfaceOf = new Int32Array(cells.shapes.length).fill(-1);
  if (cohesive.length === 0) return { interfaces: new CellList().toCells(), interfaceOf };
  if (dimension === 3)
    refuse(
      PATH,
      `the mesh has ${cohesive.length} cohesive elements, which a solid cannot have`,
      'Use a plane model, or a mesh without them',
    );
  const point = (node: number): Point2 => [coordinates[3 * node], coordinates[3 * node + 1]];
  const quadrilaterals = cohesive.map((cell) => nodesOf(cells, cell));
  // A copy, because faces are remembered by their cells and these are about to be renumbered.
  const { interfaces, indices } = joinCohesiveCells({ ...elements }, coordinates.length / 3, quadrilaterals);
  const loose = indices.indexOf(-1);
  if (loose >= 0) {
    const problem = `the cohesive element at ${briefPoint(point(quadrilaterals[loose][0]))} does not share its nodes with an element on each side`;
    refuse(PATH, problem, 'Mesh one layer of cohesive elements with shared nodes; ties are not read');
  }
  cohesive.forEach((cell, at) => (interfaceOf[cell] = indices[at]));
  const thick = interfaces.shapes.filter((_, index) => {
    const nodes = nodesOf(interfaces, index);
    return (
      distance(point(nodes[0]), point(nodes[nodes.length / 2])) > 1e-6 * distance(point(nodes[0]), point(nodes[1]))
    );
  });
  if (thick.length > 0) {
    const problem = `${thick.length} cohesive elements have a thickness, and act as interfaces that have none`;
    warn({ path: PATH, problem, remedy: 'Give their stiffness as the modulus over the thickness' });
  }
  return { interfaces, interfaceOf };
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
