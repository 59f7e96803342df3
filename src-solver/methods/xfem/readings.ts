/** What the history records of the cracks. */
import type { ExtraColumns } from '../../fem/parts/part';
import { SLOT } from '../../materials/traction/law';
import { resolveTarget } from '../../mesh/groups';
import { positionOf, type Mesh } from '../../mesh/mesh';
import type { ReaderFor } from '../../model/monitors/derived-probes';
import type { EnrichedZone } from './enriched/enriched-zone';
import type { Tip } from './enriched/network';
import { integrateOver } from './fields';
import { columnOf, type Tips } from './tips';

export function crackColumns(zone: EnrichedZone, tips?: Tips): ExtraColumns {
  const drawn = tips?.drawn ?? [];
  return {
    names: [
      ...['area', 'openingWork', 'slidingWork'].map((name) => `crack.${name}`),
      ...drawn.flatMap((tip) => [`${columnOf(tip)}.KI`, `${columnOf(tip)}.KII`]),
    ],
    read: () => [
      integrateOver(zone.committed.points, () => 1),
      ...[SLOT.openingWork, SLOT.slidingWork].map((slot) =>
        integrateOver(zone.committed.points, (history) => history[slot]),
      ),
      ...drawn.flatMap((tip) => [tips?.of(tip)?.opening ?? 0, tips?.of(tip)?.sliding ?? 0]),
    ],
  };
}

export function tipReaders(mesh: Mesh, tips?: Tips): ReaderFor {
  return (monitor, path) => {
    if (monitor.type !== 'tip-intensity' || !tips) return undefined;
    const places = Array.from(
      resolveTarget(mesh, monitor.on, 'nodes', [...path, 'on'], () => {}),
      (node) => positionOf(mesh, node),
    );
    const gap = ({ at }: Tip): number =>
      places.reduce((least, [x, y]) => Math.min(least, Math.hypot(x - at[0], y - at[1])), Infinity);
    const nearest = tips.drawn.reduce((best, tip) => (gap(tip) < gap(best) ? tip : best));
    return () => tips.of(nearest)?.[monitor.mode] ?? 0;
  };
}
