import { distance, type Point2 } from '../../src-solver/facade';
import { tidy } from './outline-edits';

const GRID_PIXELS = 9;
const VERTEX_PIXELS = 8;
const ALIGNMENT_PIXELS = 4;

export interface Snapped {
  at: Point2;
  /** The vertices that it lies level with or upright over. */
  guides: Point2[];
}

/** The finest step of 1, 2 or 5 times a power of ten that can be told apart. `scale` is the length of a pixel. */
export function gridStep(scale: number): { minor: number; major: number } {
  const power = 10 ** Math.floor(Math.log10(GRID_PIXELS * scale));
  const multiple = [1, 2, 5, 10].find((one) => one * power >= GRID_PIXELS * scale) ?? 10;
  return { minor: tidy(multiple * power), major: tidy((multiple === 10 ? 100 : 10) * power) };
}

/** To a vertex, else into line with vertices, else to the grid. Without the grid, to the round number of a pixel. */
export function snap(point: Point2, vertices: Point2[], scale: number, usesGrid: boolean): Snapped {
  const nearest = (gapOf: (vertex: Point2) => number, pixels: number): Point2 | undefined =>
    vertices.filter((vertex) => gapOf(vertex) < pixels * scale).sort((a, b) => gapOf(a) - gapOf(b))[0];
  const hit = nearest((vertex) => distance(vertex, point), VERTEX_PIXELS);
  if (hit) return { at: hit, guides: [] };
  const step = usesGrid ? gridStep(scale).minor : 10 ** Math.floor(Math.log10(scale));
  const guides = [0, 1].map((axis) =>
    usesGrid ? nearest((vertex) => Math.abs(vertex[axis] - point[axis]), ALIGNMENT_PIXELS) : undefined,
  );
  const [x, y] = guides.map((guide, axis) => guide?.[axis] ?? tidy(step * Math.round(point[axis] / step)));
  return { at: [x, y], guides: guides.filter((guide) => guide !== undefined) };
}
