import type { OpeningGauge } from '../../fem/parts/part';
import { unit } from '../../geometry/space';
import type { CrackPoint, Cracks } from './crack-point';

/** A point that has spent more of its energy has left the cohesive zone. */
const SPENT = 0.99;

/**
 * Li et al. 56, linearised about the last step: the root mean square of the equivalent openings that the cohesive zone
 * gains, measured along what it gained last. That also picks the root that 63 asks for. The step is 55.
 */
export function openingGaugeOf(
  { points, history, surrogate: { body } }: Cracks,
  unknowns: number,
  lastOpeningOf: (point: CrackPoint) => number,
): OpeningGauge | undefined {
  const { committed } = history;
  const cohesive = [...points.values()].filter(
    (point) => point.law.spent(committed, point.at) < SPENT && point.tractionIn(committed)[0] >= 0,
  );
  const opening = cohesive.filter((point) => lastOpeningOf(point) > 0);
  const zone = opening.length > 0 ? opening : cohesive;
  if (zone.length === 0) return undefined;
  const gains = zone.map((point) => (opening.length > 0 ? lastOpeningOf(point) : 1));
  const length = Math.sqrt(zone.length * gains.reduce((sum, gain) => sum + gain * gain, 0));
  const weights = new Float64Array(unknowns);
  let step = 0;
  zone.forEach((point, index) => {
    // The equivalent opening grows fastest along the traction.
    const traction = point.tractionIn(committed);
    const direction = point.toAxes(traction[0] > 0 ? unit(traction) : [1, 0, 0]);
    point.terms.nodes.forEach((node, term) => {
      for (let axis = 0; axis < body.dimension; axis++)
        weights[body.dimension * node + axis] += (gains[index] / length) * point.terms.weights[term] * direction[axis];
    });
    const { youngsModulus, poissonRatio } = body.elasticityOf(point.element);
    step += (body.nodeSizes[point.node] * point.law.strength * (1 - poissonRatio ** 2)) / youngsModulus / zone.length;
  });
  return { weights, step };
}
