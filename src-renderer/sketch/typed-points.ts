/** What can be typed in place of a click. */
import { distance, type Point2, type Quantity, type UnitSystem } from '../../src-solver/facade';
import { parseEntry } from '../model/forms/entry';

export type Typed = { point: Point2 } | { length: number } | { problem: string };

const FORMS = 'Type a point as 40, 25, a step as @40, 25 or 40 < 30, or a length.';

/**
 * `40, 25` is a point. `@40, 25` and `40 x 25` are steps from the last one, and so is `40 < 30`, with its angle in degrees.
 * A semicolon parts the two numbers too, and then they may have decimal commas.
 */
export function readTyped(text: string, last: Point2 | undefined, units: UnitSystem): Typed {
  const isStep = text.trim().startsWith('@');
  const separator = ['<', ';', '×', 'x', ','].find((one) => text.includes(one)) ?? ',';
  const quantities: Quantity[] = ['length', separator === '<' ? 'angle' : 'length'];
  const parts = text.trim().replace(/^@/, '').split(separator);
  // A number field reads "40 25" as 4025, which here is far more likely to be a point.
  if (parts.length > 2 || parts.some((part) => /\d\s+[\d-]/.test(part) || !/\d/.test(part))) return { problem: FORMS };
  const values: number[] = [];
  for (const [index, part] of parts.entries()) {
    const entry = parseEntry(part, quantities[index], units);
    if ('problem' in entry) return entry;
    values.push(entry.value);
  }
  const [a, b] = values;
  if (values.length === 1) return { length: a };
  if (!isStep && [',', ';'].includes(separator)) return { point: [a, b] };
  if (!last) return { problem: 'The first point needs its coordinates, such as 0, 0.' };
  const angle = (b * Math.PI) / 180;
  const step =
    separator === '<' ? [Math.cos(angle), Math.sin(angle)].map((part) => a * Number(part.toFixed(14))) : values;
  return { point: [last[0] + step[0], last[1] + step[1]] };
}

/** The point at a length from one point in the direction of another. */
export function towards(from: Point2, to: Point2, length: number): Point2 {
  const fraction = length / distance(from, to);
  return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
}
