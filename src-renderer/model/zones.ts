/** The places where the mesh is refined and where grains or particles lie. */
import {
  childOf,
  extentOf,
  isObject,
  selectionsOf,
  type Bounds,
  type Project,
  type Selection,
} from '../../src-solver/facade';
import { marksOf } from './glyphs';
import type { Specimen } from './specimen';

export const ZONE_STYLES = {
  refinement: { title: 'Refinement', colour: 'var(--accent)', dashes: '5 3' },
  grains: { title: 'Zone of the grains', colour: 'var(--warning)', dashes: '1.5 3' },
};

export interface Zone {
  kind: keyof typeof ZONE_STYLES;
  /** Lines through points; a single point stands for itself. */
  lines: number[][][];
}

/** A box often reaches far beyond the specimen, where it means nothing. */
function clipped(selection: Selection, bounds: Bounds): Selection {
  if (selection.type !== 'box') return selection;
  const { min, max } = extentOf(selection);
  const within = (corner: number[]): number[] =>
    bounds.min.map((low, axis) => Math.max(low, Math.min(bounds.max[axis], corner[axis])));
  return { type: 'box', min: within(min), max: within(max) };
}

export function zonesOf({ mesh, aggregates, method }: Project, specimen: Specimen): Zone[] {
  const ofMethod = childOf(method, 'zone');
  const grains = aggregates?.zone ?? (isObject(ofMethod) ? (ofMethod as Selection) : undefined);
  const zone = (kind: Zone['kind'], selections: Selection[]): Zone => ({
    kind,
    lines: selections.flatMap((one) =>
      marksOf(clipped(one, specimen.bounds), specimen, false).map(({ points }) => points),
    ),
  });
  return [
    zone('refinement', mesh?.refinements.flatMap(({ on }) => selectionsOf(on, specimen.places)) ?? []),
    zone('grains', grains ? [grains] : []),
  ].filter(({ lines }) => lines.length > 0);
}
