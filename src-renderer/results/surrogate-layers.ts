/** The edges or faces of the mesh that the shifted method opens in place of the true crack. */
import { nodesOf, type Field, type Mesh } from '../../src-solver/facade';
import type { Layer } from '../viewport/scene';

export const SURROGATE_FIELDS = ['surrogateFaces', 'surrogateJump'];

/** Drawn midway between its two sides. `scale` is what the displacements in `coordinates` were multiplied by. */
export function surrogateLayers(
  mesh: Mesh,
  fields: Field[],
  coordinates: ArrayLike<number>,
  scale: number,
  colour: string,
): Layer[] {
  const [faces, jumps] = SURROGATE_FIELDS.map((wanted) => fields.find(({ name }) => name === wanted)?.values);
  if (!faces || !jumps) return [];
  const [points, start]: number[][] = [[], [0]];
  // Bit k stands for the face opposite corner k.
  faces.forEach((bits, element) => {
    if (bits === 0) return;
    const nodes = nodesOf(mesh.elements, element);
    nodes.forEach((opposite, corner) => {
      if (!(bits & (1 << corner))) return;
      for (const node of nodes.filter((other) => other !== opposite))
        for (let at = 3 * node; at < 3 * node + 3; at++) points.push(coordinates[at] + (scale * jumps[at]) / 2);
      start.push(points.length / 3);
    });
  });
  const style = mesh.dimension === 2 ? 'lines' : 'outline';
  return [
    { id: 'surrogate', style, colour, width: 1.5, points: Float32Array.from(points), start: Int32Array.from(start) },
  ];
}
