/** What each rigid-body mode (translations, then rotations) moves a point by along one axis. */
export function rigidMotions(dimension: number, [x, y, z]: Iterable<number>, axis: number): number[] {
  if (dimension === 2) return axis === 0 ? [1, 0, -y] : [0, 1, x];
  return axis === 0 ? [1, 0, 0, 0, z, -y] : axis === 1 ? [0, 1, 0, -z, 0, x] : [0, 0, 1, y, -x, 0];
}
