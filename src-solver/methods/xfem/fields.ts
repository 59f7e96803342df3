import { addElasticStrain, CRACK, fieldsOver, type Label } from '../../fem/cracks/element-fields';
import type { BulkZone } from '../../fem/parts/bulk-zone';
import { interpolate } from '../../geometry/plane';
import { SLOT } from '../../materials/traction/law';
import type { Field } from '../../mesh/field';
import type { CuttableBody } from '../../model/cut/body';
import { chordFields } from './enriched/chord-fields';
import type { FacePoint } from './enriched/face-point';
import type { Intensity } from './enriched/intensity';
import type { Layout, Member } from './enriched/layout';
import type { PlasticPieces } from './enriched/plastic-pieces';
import { smoothedTractions } from './enriched/smoothing';

/** A tip's functions have no gradient there, so the jump is read this far from the ends of a chord. */
const SHORT_OF_THE_END = 1e-9;

export interface Plasticity {
  whole?: BulkZone;
  pieces?: PlasticPieces;
}

/** What an element's added functions add to its mean strain. */
export function addedStrain({ shape, moments }: Member, { bulk }: CuttableBody, u: Float64Array): Float64Array {
  const strain = new Float64Array(3);
  const [volume] = bulk.volumesOf(shape.element);
  for (let i = 3; i < shape.nodes.length; i++) {
    const [x, y] = [u[2 * shape.nodes[i]] / volume, u[2 * shape.nodes[i] + 1] / volume];
    strain[0] += moments[2 * i] * x;
    strain[1] += moments[2 * i + 1] * y;
    strain[2] += moments[2 * i + 1] * x + moments[2 * i] * y;
  }
  return strain;
}

export function integrateOver(points: FacePoint[], read: (history: Float64Array, point: FacePoint) => number): number {
  return points.reduce((sum, point) => sum + point.site.area * read(point.history.committed, point), 0);
}

/** Of the committed state. The stress and strain of an enriched element are its means. */
export function addCrackFields(
  fields: Field[],
  body: CuttableBody,
  layout: Layout,
  { pieces }: Plasticity,
  intensities: Intensity[] | undefined,
  u: Float64Array,
): void {
  const { count } = body.bulk.geometry;
  const plastic = new Set(pieces?.cutElements);
  for (const member of layout.members) {
    const { element } = member.shape;
    addElasticStrain(
      fields,
      body.bulk.elasticities[element],
      element,
      addedStrain(member, body, u),
      plastic.has(element),
    );
  }

  const tractionAlong = smoothedTractions(layout, 'committed');
  const alongChords = chordFields(layout.network, (cut) => {
    const member = layout.at(cut.element) as Member;
    const { nodes } = member.shape;
    return {
      traction: tractionAlong(member, 0.5),
      jumpAt(fraction) {
        const at = interpolate(cut.from, cut.to, Math.max(SHORT_OF_THE_END, Math.min(1 - SHORT_OF_THE_END, fraction)));
        const weights = member.shape.jumpWeights(at);
        const along = (axis: number): number =>
          weights.reduce((sum, weight, i) => sum + weight * u[2 * nodes[i] + axis], 0);
        return [along(0), along(1)];
      },
    };
  });
  const ofMembers = fieldsOver(count, layout.members, ({ shape }) => shape.element);
  const meanField = (label: Label, read: Parameters<typeof integrateOver>[1]): Field =>
    ofMembers(label, ({ points }) => integrateOver(points, read) / integrateOver(points, () => 1) || 0);
  const ofTips = intensities && fieldsOver(count, intensities, ({ tip }) => tip.cut.element);
  fields.push(
    ...alongChords,
    meanField(CRACK.spent, (history, { site }) => site.law.spent(history, 0)),
    meanField(CRACK.openingWork, (history) => history[SLOT.openingWork]),
    meanField(CRACK.slidingWork, (history) => history[SLOT.slidingWork]),
    ...(ofTips
      ? [
          ofTips(['tipKI', 'Stress intensity KI', 'stressIntensity', 1, 'internal'], ({ opening }) => opening),
          ofTips(['tipKII', 'Stress intensity KII', 'stressIntensity', 1, 'internal'], ({ sliding }) => sliding),
        ]
      : []),
  );
}
