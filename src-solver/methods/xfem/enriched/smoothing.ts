import { interpolate } from '../../../geometry/plane';
import { SLOT, type PointHistory } from '../../../materials/traction/law';
import { fractionsAt } from '../../../mesh/cutting/triangle-cuts';
import type { Layout, Member } from './layout';
import type { Cut } from './network';

/** The normal and the shear traction at a fraction of an element's chord. */
export type TractionAlong = (member: Member, fraction: number) => [number, number];

/**
 * The tractions at the points oscillate, since those outnumber the unknowns. Here their forces are collected at the
 * nodes and spread back over the faces (Liu and Borja §5.2).
 */
export function smoothedTractions({ members }: Layout, state: keyof PointHistory): TractionAlong {
  const sums = new Map<string, { area: number; normal: number; shear: number }>();
  const spread = ({ shape }: Member, fraction: number): [string, number][] => {
    const { from, to, crack } = shape.enrichment.cut as Cut;
    return fractionsAt(shape.corners, interpolate(from, to, fraction)).map((weight, corner) => [
      `${crack} ${shape.nodes[corner]} ${shape.enrichment.tags[corner] > 0}`,
      Math.max(0, weight),
    ]);
  };
  for (const member of members) {
    for (const { site, history } of member.points) {
      for (const [key, weight] of spread(member, site.fraction)) {
        const sum = sums.get(key) ?? { area: 0, normal: 0, shear: 0 };
        sum.area += weight * site.area;
        sum.normal += weight * site.area * history[state][SLOT.traction];
        sum.shear += weight * site.area * history[state][SLOT.traction + 1];
        sums.set(key, sum);
      }
    }
  }
  return (member, fraction) => {
    const traction: [number, number] = [0, 0];
    for (const [key, weight] of spread(member, fraction)) {
      const sum = sums.get(key);
      if (!sum?.area) continue;
      traction[0] += (weight * sum.normal) / sum.area;
      traction[1] += (weight * sum.shear) / sum.area;
    }
    return traction;
  };
}
