/** Edges and their labels in the pixels of a view. */
import { circleOf, distance, lengthOf, pointAlong, type Edge, type Point2 } from '../../src-solver/facade';
import { project, unproject, type Pixel, type View } from '../viewport/camera';

const LABEL_GAP = 13;
const PIXELS_PER_LETTER = 5.6;

export const pixelOf = (view: View, point: Point2): Pixel => project(view, point).slice(0, 2) as Pixel;
export const pointOf = (view: View, pixel: Pixel): Point2 => unproject(view, ...pixel).slice(0, 2) as Pixel;
export const brief = (value: number): string => String(Number(value.toPrecision(5)));

/** SVG path data through edges that follow one another. */
export function pathOf(view: View, edges: Edge[]): string {
  const steps = edges.map((edge) => {
    if (edge.arc === 0) return `L${pixelOf(view, edge.to)}`;
    const radius = circleOf(edge).radius / view.camera.scale;
    return `A${radius},${radius} 0 ${Number(Math.abs(edge.arc) > Math.PI)} ${Number(edge.arc < 0)} ${pixelOf(view, edge.to)}`;
  });
  return edges.length > 0 ? `M${pixelOf(view, edges[0].from)}${steps.join('')}` : '';
}

export const measureOf = (edge: Edge): string =>
  edge.arc === 0 ? brief(distance(edge.from, edge.to)) : `R${brief(circleOf(edge).radius)}`;

export interface Label {
  text: string;
  transform: string;
}

/** Along the middle of an edge, on its left if `side` is 1. It takes the first of the texts that fits. */
export function labelAlong(view: View, edge: Edge, side: number, texts: string[]): Label | undefined {
  const text = texts.find(({ length }) => PIXELS_PER_LETTER * length + 8 < lengthOf(edge) / view.camera.scale);
  if (!text) return undefined;
  const [x, y] = pixelOf(view, pointAlong(edge, 0.5));
  const angle = Math.atan2(edge.to[1] - edge.from[1], edge.to[0] - edge.from[0]);
  const at = [x - side * LABEL_GAP * Math.sin(angle), y - side * LABEL_GAP * Math.cos(angle)];
  const degrees = (angle * 180) / Math.PI;
  const upright = degrees > 90.01 ? degrees - 180 : degrees < -89.99 ? degrees + 180 : degrees;
  return { text, transform: `translate(${at}) rotate(${-upright})` };
}

/** 1 if the inside of a closed ring lies to the left of its edges, and else -1. */
export function insideOf(edges: Edge[]): number {
  const points = edges.flatMap((edge) => [edge.from, pointAlong(edge, 0.5)]);
  const area = points.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = points[(index + 1) % points.length];
    return sum + x * nextY - y * nextX;
  }, 0);
  return area < 0 ? -1 : 1;
}

/** Beside a vertex, away from the mean of the ways along its two edges. */
export function besideVertex(view: View, before: Edge, after: Edge, inside: number): Pixel {
  const [x, y] = pixelOf(view, after.from);
  const normals = [
    [pointAlong(before, 0.99), before.to],
    [after.from, pointAlong(after, 0.01)],
  ].map(([a, b]) => [b[1] - a[1], b[0] - a[0]].map((part) => part / (distance(a, b) || 1)));
  const [dx, dy] = [0, 1].map((axis) => inside * (normals[0][axis] + normals[1][axis]));
  const length = Math.hypot(dx, dy) || 1;
  return [x + (15 * dx) / length, y + (15 * dy) / length];
}
