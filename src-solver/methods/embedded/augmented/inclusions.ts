/** Materials whose borders run through the elements. */
import { signedArea, type Point2 } from '../../../geometry/plane';
import { between, meanOf, plus } from '../../../geometry/space';
import { bisect } from '../../../math/bracketed-root';
import { edgesOf, lineThrough, nodePositions, type Plane, type Vector } from '../../../mesh/cutting/cutting';
import type { Mesh } from '../../../mesh/mesh';
import { refuse } from '../../../schema/errors';
import type { Inclusion } from './parameters';

/** A border is kept this fraction of an edge away from the corners, so that no piece is a sliver. */
const MARGIN = 0.01;

function contains(shape: Inclusion['shape'], [x, y]: Vector): boolean {
  if (shape.type === 'ball') return Math.hypot(x - shape.centre[0], y - shape.centre[1]) < shape.radius;
  if (shape.type === 'box')
    return [x, y].every((value, axis) => (value - shape.min[axis]) * (value - shape.max[axis]) <= 0);
  return signedArea([shape.from, shape.to, [x, y]].map(([a, b]): Point2 => [a, b])) > 0;
}

function crossingOf(shape: Inclusion['shape'], inner: Vector, outer: Vector): number {
  return bisect((along) => contains(shape, between(inner, outer, along)), 0, 1, 40)[0];
}

/** Whether an element lies wholly inside or outside, or else the chord of the border, with its normal pointing out. */
function locate(shape: Inclusion['shape'], mesh: Mesh, element: number): boolean | Plane {
  const corners = nodePositions(mesh, element);
  const isInside = corners.map((corner) => contains(shape, corner));
  const crossings = edgesOf(mesh.elements.shapes[element])
    .filter(([a, b]) => isInside[a] !== isInside[b])
    .map(([a, b]) => (isInside[a] ? [corners[a], corners[b]] : [corners[b], corners[a]]))
    .map(([inner, outer]) => ({ inner, outer, fraction: crossingOf(shape, inner, outer) }));
  const isAlongEdge = [(fraction: number) => fraction < 1e-6, (fraction: number) => fraction > 1 - 1e-6].some((test) =>
    crossings.every(({ fraction }) => test(fraction)),
  );
  if (crossings.length !== 2 || isAlongEdge)
    return crossings.length === 0 ? isInside[0] : contains(shape, meanOf(corners));
  const [from, to] = crossings.map(({ inner, outer, fraction }) =>
    between(inner, outer, Math.max(MARGIN, Math.min(1 - MARGIN, fraction))),
  );
  return lineThrough(from, to, plus(crossings[0].outer, -1, crossings[0].inner));
}

/** Gives the elements within each inclusion its material, and returns those that a border runs through. */
export function layInclusions(
  inclusions: Inclusion[],
  names: string[],
  mesh: Mesh,
  codes: Int32Array,
): Map<number, { plane: Plane; inclusion: number }> {
  const borders = new Map<number, { plane: Plane; inclusion: number }>();
  inclusions.forEach(({ shape, material }, inclusion) => {
    const path = ['method', 'inclusions', inclusion, 'shape'];
    let isSeen = false;
    codes.forEach((_, element) => {
      const place = locate(shape, mesh, element);
      if (place === false) return;
      isSeen = true;
      if (place === true) {
        codes[element] = names.indexOf(material);
        borders.delete(element);
      } else if (borders.has(element))
        refuse(path, 'its border shares an element with that of another', 'Move them apart, or use smaller elements');
      else borders.set(element, { plane: place, inclusion });
    });
    if (!isSeen) refuse(path, 'it holds no node of the mesh', 'Move it onto the specimen, or use smaller elements');
  });
  return borders;
}
