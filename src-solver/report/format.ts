import { displayUnit } from '../schema/display-units';
import { unitLabel, type Quantity, type UnitSystem } from '../schema/units';

/** `size` decides between decimals and an exponent, so that several numbers can be written alike. */
export function formatNumber(value: number, digits = 4, size = Math.abs(value)): string {
  const text =
    value !== 0 && (size < 1e-3 || size >= 1e6)
      ? Number(value.toPrecision(digits)).toExponential().replace('e+', 'e')
      : String(Number(value.toPrecision(digits)));
  return text.replace(/-/g, '−');
}

export function formatQuantity(value: number, quantity: Quantity, units: UnitSystem): string {
  const { label, factor } = displayUnit(value, quantity, units);
  return `${formatNumber(value / factor)} ${label}`.trim();
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? seconds.toFixed(1) : Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function withUnit(title: string, quantity: Quantity, units: UnitSystem): string {
  const unit = unitLabel(quantity, units);
  return unit ? `${title} (${unit})` : title;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
