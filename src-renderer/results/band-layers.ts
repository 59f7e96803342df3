/** The thick level set's bands, their fronts, and the lips or the skeleton along their middle. */
import {
  between,
  cutElement,
  nodesOf,
  splitPolygon,
  type Field,
  type Mesh,
  type Vector,
} from '../../src-solver/facade';
import type { Colouring, Layer, Palette, Shapes } from '../viewport/scene';

export const BAND_FIELDS = ['bandDepth', 'crackNormal', 'crackPoint'];

function shapesOf(shapes: Vector[][]): Shapes {
  const start = new Int32Array(shapes.length + 1);
  shapes.forEach((corners, index) => (start[index + 1] = start[index] + corners.length));
  return { start, points: Float32Array.from(shapes.flat(2)) };
}

const vectorAt = (values: ArrayLike<number>, index: number): Vector =>
  [0, 1, 2].map((axis) => values[3 * index + axis]);

/** Where a nodal field is above a level, the element of each corner of that area, and the line where it meets the level. */
function above(
  mesh: Mesh,
  values: Float32Array,
  level: number,
  coordinates: ArrayLike<number>,
): { area: Shapes; line: Shapes; elements: number[] } {
  const { start, nodes, shapes } = mesh.elements;
  const [areas, lines]: Vector[][][] = [[], []];
  const elements: number[] = [];
  for (let element = 0; element < shapes.length; element++) {
    const first = start[element];
    if (Math.max(values[nodes[first]], values[nodes[first + 1]], values[nodes[first + 2]]) <= level) continue;
    // The fourth coordinate of a corner is its height above the level.
    const corners = Array.from(nodes.subarray(first, first + 3), (node) => [
      ...vectorAt(coordinates, node),
      values[node] - level,
    ]);
    const { before, section } = splitPolygon(corners, (corner) => corner[3]);
    const [area, line] = [before, section].map((points) => points.map((point) => point.slice(0, 3)));
    areas.push(area);
    elements.push(...area.map(() => element));
    if (line.length > 1) lines.push(line);
  }
  return { area: shapesOf(areas), line: shapesOf(lines), elements };
}

function skeletonOf(mesh: Mesh, normals: Float32Array, points: Float32Array, coordinates: ArrayLike<number>): Shapes {
  const lines: Vector[][] = [];
  for (let element = 0; 3 * element < normals.length; element++) {
    if (normals[3 * element] === 0 && normals[3 * element + 1] === 0) continue;
    const nodes = nodesOf(mesh.elements, element);
    const line = cutElement(mesh, element, {
      point: vectorAt(points, element),
      normal: vectorAt(normals, element),
    }).map(({ behind, before, fraction }) =>
      between(vectorAt(coordinates, nodes[behind]), vectorAt(coordinates, nodes[before]), fraction),
    );
    if (line.length === 2) lines.push(line);
  }
  return shapesOf(lines);
}

/** Over a contour plot only the lines are drawn; with the `colours` of cracks the areas are too. `coordinates` are the nodes as drawn. */
export function bandLayers(
  mesh: Mesh,
  fields: Field[],
  coordinates: ArrayLike<number>,
  palette: Palette,
  colours?: Omit<Colouring, 'values'>,
): Layer[] {
  const [depths, normals, points] = BAND_FIELDS.map((wanted) => fields.find(({ name }) => name === wanted)?.values);
  if (!depths) return [];
  const band = above(mesh, depths, 0, coordinates);
  const layers: Layer[] = colours
    ? [{ id: 'band', style: 'fill', colour: palette.mark, opacity: 0.3, ...band.area }]
    : [];
  layers.push({ id: 'front', style: 'lines', colour: palette.mark, width: 2, ...band.line });
  if (normals && points) {
    layers.push({
      id: 'skeleton',
      style: 'lines',
      colour: palette.text,
      width: 2,
      ...skeletonOf(mesh, normals, points, coordinates),
    });
    return layers;
  }
  const gap = above(mesh, depths, 1, coordinates);
  const openings = fields.find(({ name }) => name === 'crackOpening')?.values;
  if (colours && openings) {
    const values = Float32Array.from(gap.elements, (element) => openings[element]);
    layers.push({ id: 'gap', style: 'fill', colour: { ...colours, values }, ...gap.area });
  }
  layers.push({ id: 'lips', style: 'lines', colour: palette.text, ...gap.line });
  return layers;
}
