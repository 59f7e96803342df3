import { GrowingList } from '../math/lists';
import { collectFaces } from './faces';
import { CellList, nodeCount, nodesOf, type Mesh } from './mesh';

/**
 * Cuts the flagged elements loose from the others and joins the two sides by zero-thickness interface elements,
 * whose normals point out of the flagged side. Elements keep their numbers. Call it before adding groups.
 */
export function insertInterfaces(mesh: Mesh, isInner: Uint8Array): Mesh {
  const faces = collectFaces(
    mesh.elements,
    (element, neighbour) => isInner[element] !== 0 && neighbour >= 0 && isInner[neighbour] === 0,
  );
  const coordinates = new GrowingList(Float64Array);
  coordinates.pushAll(mesh.coordinates);
  const twin = new Int32Array(nodeCount(mesh)).fill(-1);
  for (const node of faces.nodes) {
    if (twin[node] >= 0) continue;
    twin[node] = coordinates.length / 3;
    coordinates.pushAll(mesh.coordinates.subarray(3 * node, 3 * node + 3));
  }

  const elements = { ...mesh.elements, nodes: mesh.elements.nodes.slice() };
  for (let element = 0; element < isInner.length; element++) {
    if (!isInner[element]) continue;
    for (let at = elements.start[element]; at < elements.start[element + 1]; at++) {
      if (twin[elements.nodes[at]] >= 0) elements.nodes[at] = twin[elements.nodes[at]];
    }
  }
  const interfaces = new CellList();
  faces.shapes.forEach((shape, face) => {
    const outer = [...nodesOf(faces, face)];
    interfaces.add(shape, [...outer.map((node) => twin[node]), ...outer]);
  });
  return { ...mesh, coordinates: coordinates.toArray(), elements, interfaces: interfaces.toCells() };
}
