import { GrowingList } from '../../math/lists';
import { collectFaces } from '../faces';
import { CellList, nodeCount, nodesOf, type Mesh } from '../mesh';

/**
 * Cuts the elements of each label above 0 loose from all others, and joins the two sides by zero-thickness interface
 * elements, whose normals point out of the higher label. Elements keep their numbers. Call it before adding groups.
 */
export function insertInterfaces(mesh: Mesh, labels: Uint8Array | Int32Array): Mesh {
  const outerLabels: number[] = [];
  const faces = collectFaces(mesh.elements, (element, neighbour) => {
    const isBorder = neighbour >= 0 && labels[element] > labels[neighbour];
    if (isBorder) outerLabels.push(labels[neighbour]);
    return isBorder;
  });
  const count = nodeCount(mesh);
  const coordinates = new GrowingList(Float64Array);
  coordinates.pushAll(mesh.coordinates);
  const isCut = new Uint8Array(count);
  const twins = new Map<number, number>();
  const twinOf = (node: number, label: number): number => {
    if (label === 0) return node;
    const known = twins.get(node + count * label);
    if (known !== undefined) return known;
    isCut[node] = 1;
    twins.set(node + count * label, coordinates.length / 3);
    coordinates.pushAll(mesh.coordinates.subarray(3 * node, 3 * node + 3));
    return coordinates.length / 3 - 1;
  };

  const interfaces = new CellList();
  faces.shapes.forEach((shape, face) => {
    const side = (label: number): number[] => Array.from(nodesOf(faces, face), (node) => twinOf(node, label));
    interfaces.add(shape, [...side(labels[faces.owners[face]]), ...side(outerLabels[face])]);
  });
  const elements = { ...mesh.elements, nodes: mesh.elements.nodes.slice() };
  for (let element = 0; element < labels.length; element++) {
    for (let at = elements.start[element]; at < elements.start[element + 1]; at++) {
      if (isCut[elements.nodes[at]]) elements.nodes[at] = twinOf(elements.nodes[at], labels[element]);
    }
  }
  return { ...mesh, coordinates: coordinates.toArray(), elements, interfaces: interfaces.toCells() };
}
