/** A field at one place through all the saved steps, also when the mesh changes between them. */
import { encloses, type Point2 } from '../geometry/plane';
import type { FieldInfo } from '../mesh/field';
import { centresOf, nodesOf, type Mesh } from '../mesh/mesh';
import { SHAPES } from '../mesh/shapes';
import { listFrames, readFrame, readMesh } from './run-reader';

export interface PointRequest {
  folder: string;
  field: string;
  /** The node or element, in the mesh numbered `mesh`. */
  index: number;
  mesh?: number;
  /** Where it was picked, in the undeformed body. Steps on other meshes are read there, or left out without it. */
  at?: number[];
}

function nearest(positions: Float64Array, [x, y, z = 0]: number[]): number {
  let found = 0;
  let least = Infinity;
  for (let at = 0; at < positions.length; at += 3) {
    const squared = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2;
    if (squared < least) {
      found = at / 3;
      least = squared;
    }
  }
  return found;
}

/** Beside a fine patch the nearest centre is often a small neighbour's, so in the plane the outlines decide. */
function elementAt({ coordinates, elements, dimension }: Mesh, at: number[]): number {
  const holds = (shape: number, element: number): boolean => {
    const corners = nodesOf(elements, element).subarray(0, SHAPES[shape].corners);
    if (
      corners.every((node) => coordinates[3 * node] < at[0]) ||
      corners.every((node) => coordinates[3 * node] > at[0])
    )
      return false;
    return encloses(
      [Array.from(corners, (node): Point2 => [coordinates[3 * node], coordinates[3 * node + 1]])],
      at[0],
      at[1],
    );
  };
  const found = dimension === 2 ? elements.shapes.findIndex(holds) : -1;
  return found >= 0 ? found : nearest(centresOf(coordinates, elements), at);
}

function indexAt(mesh: Mesh, location: FieldInfo['location'], at: number[]): number {
  return location === 'node' ? nearest(mesh.coordinates, at) : elementAt(mesh, at);
}

export function readPointHistory({
  folder,
  field,
  index,
  mesh = 0,
  at,
}: PointRequest): { step: number; values: Float32Array }[] {
  const indices = new Map([[mesh, index]]);
  return listFrames(folder).flatMap((step) => {
    const { mesh: topology, available } = readFrame(folder, step, []);
    const location = available.find(({ name }) => name === field)?.location;
    if (at && location && location !== 'interface' && !indices.has(topology))
      indices.set(topology, indexAt(readMesh(folder, topology), location, at));
    const own = indices.get(topology);
    return own === undefined
      ? []
      : readFrame(folder, step, [field], own).fields.map(({ values }) => ({ step, values }));
  });
}
