import { column, type Run } from '../results/run-types';
import { EFFECTIVE_PROPERTIES, ESTIMATES } from '../schema/sections/effective-properties';
import type { TableExhibit } from './exhibits';
import { formatNumber, withUnit } from './format';

/** A table for each effective property of a periodic cell, with its bounds; none for any other run. */
export function effectiveTables({ history, manifest }: Run): TableExhibit[] {
  return Object.entries(EFFECTIVE_PROPERTIES).flatMap(([property, { title, quantity }]): TableExhibit[] => {
    const rows = Object.entries(ESTIMATES).flatMap(([estimate, name]) => {
      const value = column(history, `${estimate}.${property}`).at(-1);
      return value === undefined ? [] : [[name, formatNumber(value, 4)]];
    });
    return rows.length > 0 ? [{ type: 'table', title: withUnit(title, quantity, manifest.units), head: [], rows }] : [];
  });
}
