import type { UnitSystem } from '../../src-solver/facade';
import { formatNumber, withUnit } from '../shell/format';
import type { Range, Showing } from './display';

/** Above and below the model, for the legend and the scale. */
export const VIEW_MARGINS = [74, 34];
/** In pixels. */
const CHARACTER_WIDTH = 6.6;

export function fieldTitle({ field, component }: Showing, units: UnitSystem): string {
  return field ? withUnit([field.title, component].filter(Boolean).join(', '), field.quantity, units) : '';
}

/** As many as fit under a bar of that width, at the edges of bands if there are any, with digits enough to differ. */
export function legendTicks([low, high]: Range, bands: number, width: number): { fraction: number; text: string }[] {
  if (high === low) return [{ fraction: 0, text: `${formatNumber(low, 3)} everywhere` }];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const digits = Math.min(7, 3 + Math.max(0, Math.floor(Math.log10(size / (high - low)))));
  const ticksOf = (parts: number): { fraction: number; text: string }[] =>
    Array.from({ length: parts + 1 }, (_, tick) => {
      const value = low + (tick / parts) * (high - low);
      return { fraction: tick / parts, text: formatNumber(Math.abs(value) < 1e-9 * size ? 0 : value, digits, size) };
    });
  const choices = bands ? Array.from({ length: bands }, (_, k) => bands - k).filter((k) => bands % k === 0) : [4, 2];
  // The outer labels stand flush with the bar, so they take half as much room again.
  const fits = (parts: number): boolean =>
    ticksOf(parts).every(({ text }) => 1.5 * CHARACTER_WIDTH * text.length + 4 <= width / parts);
  return ticksOf(choices.find(fits) ?? 1);
}
