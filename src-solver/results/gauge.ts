import { apart, inner, minus } from '../geometry/space';

/**
 * How much a gauge has lengthened at each step: the motion of its second foot less that of its first, along the line
 * between them. `feet` has x, y and z of each foot's displacement.
 */
export function elongationOf(from: number[], to: number[], [first, second]: ArrayLike<number>[][]): number[] {
  const [start, end] = [from, to].map(([x, y, z = 0]) => [x, y, z]);
  return Array.from(first[0], (_, step) => {
    const motion = [0, 1, 2].map((axis) => second[axis][step] - first[axis][step]);
    return inner(motion, minus(end, start)) / apart(start, end);
  });
}
