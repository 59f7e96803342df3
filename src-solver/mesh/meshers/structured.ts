import { extentOf } from '../../geometry/selections';
import { enforceLimit } from '../../schema/limits';
import { bareMesh, CellList, type Mesh } from '../mesh';
import { renumberByUse } from '../renumber';
import { SHAPE, SHAPES } from '../shapes';
import { raiseOrder } from './higher-order';
import { divideBySize, type Refinement } from './sizing';

/** Grid lines along one axis: through every key position, and between them as the sizes ask. */
export function gridLines(
  keys: number[],
  axis: number,
  largest: number,
  refinements: Refinement[],
  growth: number,
): number[] {
  const sorted = [...keys].sort((a, b) => a - b);
  const tolerance = 1e-7 * (sorted[sorted.length - 1] - sorted[0]);
  const distinct = sorted.filter((key, index) => index === 0 || key - sorted[index - 1] > tolerance);
  const sources = refinements.map(({ where, size }) => ({ ...extentOf(where), size }));
  const sizeAt = (position: number): number =>
    sources.reduce(
      (least, { min, max, size }) =>
        Math.min(least, size + growth * Math.max(0, min[axis] - position, position - max[axis])),
      largest,
    );
  const later = distinct.slice(1).flatMap((to, index) => {
    const from = distinct[index];
    const fractions = divideBySize(to - from, (fraction) => sizeAt(from + fraction * (to - from)));
    return fractions.slice(1).map((fraction) => (fraction === 1 ? to : from + fraction * (to - from)));
  });
  return [distinct[0], ...later];
}

/** The cells of a grid whose centres `isInside` accepts. */
export function gridMesh(lines: number[][], shape: number, isInside: (x: number, y: number) => boolean): Mesh {
  const [xs, ys, zs = [0]] = lines;
  enforceLimit('nodes', xs.length * ys.length * zs.length, { path: ['mesh'] }, 'Use larger elements');
  const coordinates = new Float64Array(3 * xs.length * ys.length * zs.length);
  let at = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        coordinates[at++] = x;
        coordinates[at++] = y;
        coordinates[at++] = z;
      }
    }
  }
  const row = xs.length;
  const layer = xs.length * ys.length;
  const cells = new CellList();
  for (let k = 0; k < Math.max(1, zs.length - 1); k++) {
    for (let j = 0; j + 1 < ys.length; j++) {
      for (let i = 0; i + 1 < xs.length; i++) {
        if (!isInside((xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2)) continue;
        const a = i + row * j + layer * k;
        const [b, c, d] = [a + 1, a + row + 1, a + row];
        if (lines.length === 3) cells.add(SHAPE.hex8, [a, b, c, d, a + layer, b + layer, c + layer, d + layer]);
        else if (SHAPES[shape].corners === 4) cells.add(SHAPE.quad4, [a, b, c, d]);
        // Diagonals alternate, so that the mesh leans no way.
        else
          for (const nodes of (i + j) % 2
            ? [
                [a, b, d],
                [b, c, d],
              ]
            : [
                [a, b, c],
                [a, c, d],
              ])
            cells.add(SHAPE.tri3, nodes);
      }
    }
  }
  const mesh = raiseOrder(bareMesh(lines.length === 3 ? 3 : 2, coordinates, cells.toCells()), shape);
  // A full grid of bricks keeps its numbering along x, then y, then z.
  return mesh.dimension === 3
    ? mesh
    : { ...mesh, coordinates: renumberByUse(mesh.coordinates, mesh.elements).coordinates };
}
