import { rangeOf, scalarsOf } from '../../mesh/field-components';
import { resolveTarget, type Warn } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import { briefPoint, refuse, type KeyPath } from '../../schema/errors';
import type { DerivedMonitorOf } from '../../schema/sections/derived-monitors';
import { definitionOf, isSelection } from '../../schema/targets';
import type { Reader } from '../monitors/derived-probes';
import type { ProjectCore } from '../project-core';

/** The places at which a method can tell its stress. */
export interface StressSites<Site> {
  readonly mesh: Mesh;
  /** More than one on a border, and none outside the body. */
  sitesAt(point: number[]): Site[];
  sitesIn(elements: Int32Array): Site[];
  /** Six components for each site. */
  stresses(u: Float64Array, sites: Site[]): Float32Array;
}

export function stressReader<Site>(
  source: StressSites<Site>,
  { groups }: ProjectCore,
  { on, component, extreme, nominalStress = 1 }: DerivedMonitorOf<'stress'>,
  path: KeyPath,
  warn: Warn,
): Reader {
  const place = definitionOf(on, groups);
  const point = isSelection(place) && place.type === 'point' ? place.at : undefined;
  const sites = point
    ? source.sitesAt([point[0], point[1], point[2] ?? 0])
    : source.sitesIn(resolveTarget(source.mesh, on, 'elements', [...path, 'on'], warn));
  if (point && sites.length === 0)
    refuse([...path, 'on'], `there is no material at ${briefPoint(point)}`, 'Move the point into the specimen');
  return (u) => {
    const values = scalarsOf({ values: source.stresses(u, sites), components: 6 }, component);
    if (point) return values.reduce((sum, value) => sum + value, 0) / values.length / nominalStress;
    return rangeOf(values)[extreme === 'largest' ? 1 : 0] / nominalStress;
  };
}
