/** Reads the cracks of a run of discontinuous cells. */
import { centresOf } from '../../src-solver/mesh/mesh';
import { readFrame, readMesh } from '../../src-solver/results/run-reader';

/** The centres of the triangles whose value of a field is over `least`. */
export function placesOver(mesh, values, least) {
  const centres = centresOf(mesh.coordinates, mesh.elements);
  return [...values].flatMap((value, element) =>
    value > least ? [[centres[3 * element], centres[3 * element + 1]]] : [],
  );
}

export function placesInFrame(folder, step, field, least) {
  return placesOver(readMesh(folder), readFrame(folder, step, [field]).fields[0].values, least);
}

/** The places that a chain of short hops links to a start. */
export function linkedTo(start, places, hop) {
  const [linked, left] = [[start], new Set(places)];
  for (const [x, y] of linked)
    for (const place of left)
      if (Math.hypot(place[0] - x, place[1] - y) < hop && left.delete(place)) linked.push(place);
  return linked.slice(1);
}
