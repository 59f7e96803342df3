/** Second-order elements with their edges through the middle nodes. */
import { GrowingList } from '../math/lists';
import { facesAround } from '../mesh/faces';
import type { Cells, Mesh } from '../mesh/mesh';
import { SHAPES } from '../mesh/shapes';
import { polygonsOf, surfaceOf } from './surface';
import type { Surface } from './surface-types';

/** An edge whose middle node is off its chord by this fraction of its length gets a vertex at each quarter too. */
const BENT = 2e-3;

const isSecondOrder = ({ shapes }: Cells): boolean => shapes.some((shape) => SHAPES[shape].between.length > 0);

/** As `polygonsOf`. A polygon starts at a middle node, so that a fan from there stays inside one with a hollow edge. */
export function curvedPolygonsOf(
  coordinates: Float64Array,
  cells: Cells,
  isShown?: Uint8Array,
  owners?: Int32Array,
): Surface {
  if (!isSecondOrder(cells)) return polygonsOf(cells, isShown, owners);
  const [start, kept, nodes, near, far] = [0, 1, 2, 3, 4].map(() => new GrowingList(Int32Array));
  const add = (node: number, towards = node, beyond = node): void => {
    nodes.push(node);
    near.push(towards);
    far.push(beyond);
  };
  const isBent = (from: number, middle: number, to: number): boolean => {
    let offset = 0;
    let length = 0;
    for (let axis = 0; axis < 3; axis++) {
      const [a, b] = [coordinates[3 * from + axis], coordinates[3 * to + axis]];
      offset += (coordinates[3 * middle + axis] - (a + b) / 2) ** 2;
      length += (b - a) ** 2;
    }
    return offset > BENT ** 2 * length;
  };
  start.push(0);
  for (let cell = 0; cell < cells.shapes.length; cell++) {
    if (isShown && !isShown[cell]) continue;
    const { corners, between } = SHAPES[cells.shapes[cell]];
    const own = cells.nodes.subarray(cells.start[cell]);
    /** Half k runs from corner k / 2 to the middle of its edge if k is even, and on to the next corner if it is odd. */
    const addHalf = (half: number): void => {
      const edge = (half >> 1) % corners;
      const [from, middle, to] = [own[edge], own[corners + edge], own[(edge + 1) % corners]];
      add(half % 2 ? middle : from);
      if (isBent(from, middle, to)) add(middle, half % 2 ? to : from, half % 2 ? from : to);
    };
    if (between.length === 0) for (let corner = 0; corner < corners; corner++) add(own[corner]);
    else if (corners > 2) for (let half = 1; half <= 2 * corners; half++) addHalf(half);
    else {
      addHalf(0);
      addHalf(1);
      add(own[1]);
    }
    kept.push(owners ? owners[cell] : cell);
    start.push(nodes.length);
  }
  // At a quarter of an edge the shape functions are 3/8 and −1/8 at its ends.
  const offset = (towards: GrowingList<Int32Array>, fraction: number): Surface['cut'] => ({
    towards: towards.toArray(),
    fraction: new Float32Array(nodes.length).fill(fraction),
  });
  return {
    start: start.toArray(),
    cells: kept.toArray(),
    nodes: nodes.toArray(),
    cut: offset(near, 3 / 8),
    bend: offset(far, -1 / 8),
  };
}

/** As `surfaceOf`. */
export function curvedSurfaceOf(mesh: Mesh, isShown?: Uint8Array): Surface {
  const { coordinates, elements, dimension } = mesh;
  if (!isSecondOrder(elements)) return surfaceOf(mesh, isShown);
  if (dimension === 2) return curvedPolygonsOf(coordinates, elements, isShown);
  const faces = facesAround(elements, isShown ?? new Uint8Array(elements.shapes.length).fill(1));
  return curvedPolygonsOf(coordinates, faces, undefined, faces.owners);
}
