import { range } from '../../src-solver/facade';
import type { Layer, Shapes } from './scene';

/** Pairs of corners: the four edges, and then the diagonals. */
const ENDS = [0, 1, 1, 2, 2, 3, 3, 0, 0, 2, 1, 3];

/** The edges and diagonals of square cells, in the colours that would fill them. */
export function springLayer({ points, start }: Shapes, colour: Layer['colour']): Layer {
  const cells = start.length - 1;
  const atEnds = (values: Float32Array, size: number): Float32Array =>
    new Float32Array(size * ENDS.length * cells).map((_, at) => {
      const end = Math.floor(at / size);
      return values[size * (start[Math.floor(end / ENDS.length)] + ENDS[end % ENDS.length]) + (at % size)];
    });
  return {
    id: 'springs',
    style: 'lines',
    width: 1.5,
    points: atEnds(points, 3),
    start: range((ENDS.length / 2) * cells + 1).map((line) => 2 * line),
    colour: typeof colour === 'string' ? colour : { ...colour, values: atEnds(colour.values, 1) },
  };
}
