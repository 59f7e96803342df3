import * as z from 'zod';
import { choice, variant } from '../parameters';
import type { Quantity } from '../units';
import { derivedMonitors, derivedQuantity, isDerived } from './derived-monitors';
import { target } from './selection';

const direction = choice(['x', 'y', 'z', '-x', '-y', '-z'], 'Direction', 'The direction that counts as positive.');

export const monitorSchema = z
  .discriminatedUnion('type', [
    variant(
      'reaction',
      { title: 'Force', description: 'The total force on some nodes, from constraints and loads alike.' },
      { on: target('On', 'The nodes whose forces are summed.'), direction },
    ),
    variant(
      'displacement',
      { title: 'Displacement', description: 'The mean displacement of some nodes.' },
      { on: target('On', 'The nodes whose displacements are averaged.'), direction },
    ),
    variant(
      'gauge',
      { title: 'Gauge', description: 'The mean displacement of one place less that of another, such as a CMOD.' },
      { from: target('From', 'One foot of the gauge.'), to: target('To', 'Its other foot.'), direction },
    ),
    ...derivedMonitors,
  ])
  .meta({ title: 'Monitor' });

export type Monitor = z.output<typeof monitorSchema>;

export function monitorQuantity(monitor: Pick<Monitor, 'type'>): Quantity {
  if (isDerived(monitor)) return derivedQuantity(monitor);
  return monitor.type === 'reaction' ? 'force' : 'length';
}

/** The columns of history.csv before and after the monitors. */
export const LEADING_COLUMNS = ['step', 'time'] as const;
export const TRAILING_COLUMNS = [
  'stage',
  'loadFactor',
  'iterations',
  'residual',
  'energy.external',
  'energy.elastic',
  'energy.dissipated',
] as const;
