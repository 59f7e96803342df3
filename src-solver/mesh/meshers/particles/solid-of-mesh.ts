import type { Solid } from '../../../geometry/specimens/solids';
import { toFlags } from '../../../math/vectors';
import { boundaryFaces } from '../../faces';
import { nodeCount, nodesOf, type Mesh } from '../../mesh';
import { SHAPES } from '../../shapes';
import { enclosedSolid } from '../solids/enclosed-solid';

/** The body that a solid mesh fills. A group of nodes names the faces that it holds whole. */
export function solidOfMesh(mesh: Mesh): Solid {
  const faces = boundaryFaces(mesh.elements);
  const triangles = [...faces.shapes].flatMap((shape, face) => {
    const [first, ...others] = nodesOf(faces, face).subarray(0, SHAPES[shape].corners);
    return others.slice(1).map((last, index) => [first, others[index], last]);
  });
  const named = [...mesh.groups]
    .filter(([, { elements }]) => elements.length === 0)
    .map(([name, { nodes }]) => ({ name, holds: toFlags(nodes, nodeCount(mesh)) }));
  return enclosedSolid(mesh.coordinates, Int32Array.from(triangles.flat()), (triangle) =>
    named.filter(({ holds }) => triangles[triangle].every((node) => holds[node])).map(({ name }) => name),
  );
}
