import { flagged, toFlags } from '../../math/vectors';
import { flagNodesOf } from '../groups';
import { CellList, centresOf, nodeCount, nodesOf, type Group, type Mesh } from '../mesh';
import { SHAPE } from '../shapes';

/** Divides each triangle of a mesh of tri6 into three quadrilaterals about its centre. Groups are carried over. */
export function intoQuadrilaterals(mesh: Mesh): Mesh {
  const first = nodeCount(mesh);
  const centres = centresOf(mesh.coordinates, mesh.elements);
  const coordinates = new Float64Array(3 * first + centres.length);
  coordinates.set(mesh.coordinates);
  coordinates.set(centres, 3 * first);
  const cells = new CellList();
  mesh.elements.shapes.forEach((_, triangle) => {
    const nodes = nodesOf(mesh.elements, triangle);
    for (let k = 0; k < 3; k++)
      cells.add(SHAPE.quad4, [nodes[k], nodes[3 + k], first + triangle, nodes[3 + ((k + 2) % 3)]]);
  });
  const elements = cells.toCells();
  const regroup = (group: Group): Group => {
    const own = Int32Array.from([...group.elements].flatMap((triangle) => [0, 1, 2].map((k) => 3 * triangle + k)));
    return {
      ...group,
      elements: own,
      nodes: flagged(flagNodesOf(elements, own, toFlags(group.nodes, coordinates.length / 3))),
    };
  };
  return {
    ...mesh,
    coordinates,
    elements,
    groups: new Map([...mesh.groups].map(([name, group]) => [name, regroup(group)])),
  };
}
