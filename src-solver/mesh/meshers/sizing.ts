import { distanceField } from '../../geometry/selections';
import type { Selection } from '../../schema/sections/selection';

export interface Refinement {
  where: Selection;
  size: number;
}

export type SizeField = (x: number, y: number, z?: number) => number;

export function sizeField(largest: number, refinements: Refinement[], growth: number): SizeField {
  const sources = refinements.map(({ where, size }) => ({ distance: distanceField(where), size }));
  return (x, y, z = 0) => {
    let size = largest;
    for (const source of sources) size = Math.min(size, source.size + growth * source.distance(x, y, z));
    return size;
  };
}

/** Shares from 0 to 1 that divide a line into pieces no longer than `sizeAt(share)`, in even proportion to it. */
export function divideBySize(length: number, sizeAt: (fraction: number) => number): number[] {
  const fractions = [0];
  const pieces = [0];
  while (fractions[fractions.length - 1] < 1) {
    const from = fractions[fractions.length - 1];
    const to = Math.min(1, from + (0.25 * sizeAt(from)) / length);
    pieces.push(pieces[pieces.length - 1] + ((to - from) * length) / sizeAt((from + to) / 2));
    fractions.push(to);
  }
  const total = pieces[pieces.length - 1];
  const count = Math.max(1, Math.ceil(total - 1e-6));
  let sample = 1;
  return Array.from({ length: count + 1 }, (_, piece) => {
    if (piece === count) return 1;
    const wanted = (total * piece) / count;
    while (pieces[sample] < wanted) sample++;
    const along = (wanted - pieces[sample - 1]) / (pieces[sample] - pieces[sample - 1]);
    return fractions[sample - 1] + along * (fractions[sample] - fractions[sample - 1]);
  });
}
