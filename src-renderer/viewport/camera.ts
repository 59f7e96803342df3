/** A parallel camera. The page owns it, so that overlays, picking and twin views need nothing from the renderer. */
import { cross, type Bounds } from '../../src-solver/facade';
import type { Size } from '../shell/use-size';

export interface Camera {
  centre: number[];
  right: number[];
  up: number[];
  /** Length per pixel. */
  scale: number;
}

export interface View extends Size {
  camera: Camera;
}

/** From the top left corner of a view. */
export type Pixel = [number, number];

export type Orientation = Pick<Camera, 'right' | 'up'>;

const AXES = [0, 1, 2];
const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  a[0] * b[0] + a[1] * b[1] + (a[2] ?? 0) * (b[2] ?? 0);
const mix = (a: number[], p: number, b: number[], q: number): number[] => AXES.map((axis) => p * a[axis] + q * b[axis]);

export function towardsViewer({ right, up }: Orientation): number[] {
  return cross(right, up);
}

/** Turns about the y axis, which is upright in every specimen, and tilts. */
export function orbit<T extends Orientation>(camera: T, turn: number, tilt: number): T {
  const aboutY = ([x, y, z]: number[]): number[] => [
    x * Math.cos(turn) + z * Math.sin(turn),
    y,
    z * Math.cos(turn) - x * Math.sin(turn),
  ];
  return {
    ...camera,
    right: aboutY(camera.right),
    up: aboutY(mix(camera.up, Math.cos(tilt), towardsViewer(camera), -Math.sin(tilt))),
  };
}

const FROM_FRONT = { right: [1, 0, 0], up: [0, 1, 0] };
export const ORIENTATIONS = {
  x: { right: [0, 0, -1], up: [0, 1, 0] },
  y: { right: [1, 0, 0], up: [0, 0, -1] },
  z: FROM_FRONT,
  oblique: orbit(FROM_FRONT, 0.55, 0.42),
};

export function cornersOf({ min, max }: Bounds): number[][] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => AXES.map((axis) => ((corner >> axis) & 1 ? max : min)[axis] ?? 0));
}

/** `fill` is the fraction of the view that the bounds take. */
export function frameBounds(
  bounds: Bounds,
  dimension: number,
  size: Size,
  fill: number,
  orientation?: Orientation,
): Camera {
  const { right, up } = orientation ?? (dimension === 2 ? ORIENTATIONS.z : ORIENTATIONS.oblique);
  const corners = cornersOf(bounds);
  const extent = (direction: number[]): number =>
    Math.max(...corners.map((corner) => dot(corner, direction))) -
    Math.min(...corners.map((corner) => dot(corner, direction)));
  const scale = Math.max(extent(right) / Math.max(1, size.width), extent(up) / Math.max(1, size.height)) / fill;
  return { centre: mix(corners[0], 0.5, corners[7], 0.5), right, up, scale: scale || 1 };
}

/** Frames the bounds as `frameBounds` does, but at least so many pixels from the top and the bottom. */
export function frameBetween(
  [top, bottom]: readonly number[],
  ...[bounds, dimension, size, fill, orientation]: Parameters<typeof frameBounds>
): Camera {
  const height = Math.min(size.height, Math.max(size.height - top - bottom, size.height / 2) / fill);
  const camera = frameBounds(bounds, dimension, { ...size, height }, fill, orientation);
  return pan({ ...size, camera }, 0, Math.min((top - bottom) / 2, size.height / 8));
}

/** Pixels from the top left corner, and nearness to the viewer. */
export function project({ camera, width, height }: View, point: ArrayLike<number>): [number, number, number] {
  const offset = AXES.map((axis) => (point[axis] ?? 0) - camera.centre[axis]);
  return [
    width / 2 + dot(offset, camera.right) / camera.scale,
    height / 2 - dot(offset, camera.up) / camera.scale,
    dot(offset, towardsViewer(camera)),
  ];
}

/** The point under a pixel, in the plane through the camera's centre. */
export function unproject({ camera, width, height }: View, x: number, y: number): number[] {
  return mix(camera.centre, 1, mix(camera.right, x - width / 2, camera.up, height / 2 - y), camera.scale);
}

/** Keeps the point under the pixel where it is. */
export function zoom(view: View, x: number, y: number, factor: number): Camera {
  const { camera } = view;
  return {
    ...camera,
    scale: camera.scale * factor,
    centre: mix(camera.centre, factor, unproject(view, x, y), 1 - factor),
  };
}

export function pan(view: View, dx: number, dy: number): Camera {
  return { ...view.camera, centre: unproject(view, view.width / 2 - dx, view.height / 2 - dy) };
}
