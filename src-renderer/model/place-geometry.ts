/** What a place holds, as far as can be told before there is a mesh. */
import {
  definitionOf,
  diagonalOf,
  distanceField,
  isSelection,
  partsOf,
  type Project,
  type Target,
} from '../../src-solver/facade';
import type { Specimen } from './specimen';

export type Holds = (point: readonly number[]) => boolean;

export function holdsPoint(target: Target, project: Project, specimen: Specimen, groups = project.groups): Holds {
  const defined = definitionOf(target, groups);
  if (typeof defined !== 'string' && !isSelection(defined)) {
    // A group that is made of itself is refused, but is still drawn meanwhile.
    const others = Object.fromEntries(Object.entries(groups).filter(([, place]) => place !== defined));
    const { of, without } = partsOf(defined);
    const [adds, removes] = [of, without].map((parts) =>
      parts.map((part): Holds =>
        typeof part === 'string' || isSelection(part) ? holdsPoint(part, project, specimen, others) : () => false,
      ),
    );
    return (point) => adds.some((holds) => holds(point)) && !removes.some((holds) => holds(point));
  }
  if (defined === 'all') return () => true;
  if (defined === 'mortar' || defined === 'homogeneous') {
    const hasGrains = project.aggregates !== undefined || project.aggregateList !== undefined;
    const isInZone = holdsPoint(project.aggregates?.zone ?? 'all', project, specimen);
    return (point) => (hasGrains && isInZone(point)) === (defined === 'mortar');
  }
  const gaps = (typeof defined === 'string' ? (specimen.places.get(defined) ?? []) : [defined]).map(distanceField);
  const tolerance = 1e-6 * diagonalOf(specimen.bounds);
  return ([x, y, z = 0]) => gaps.some((gap) => gap(x, y, z) <= tolerance);
}
