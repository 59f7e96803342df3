import { meanOf, plus } from '../../mesh/cutting';
import type { CrackZone } from './crack-zone';
import { mostOverstressed, type BodyMaterial, type Start, type Starter } from './formulation';
import { largestOverstress, normalsAt } from './planes';

/** Points whose stress is this near to the largest, relatively, count as equal to it. */
const TIE = 1e-6;
/** A line through the centre of a square could pass through two corners, so it is moved by this share of the size. */
const SHIFT = 1e-7;

/** Each plane element cracks by itself, through its most stressed integration points (Stanić 33–39). */
export function nucleation(zone: CrackZone, materials: BodyMaterial[], strengthFactors: Float64Array): Starter {
  const { bulk } = zone;
  const { geometry } = bulk;
  const stresses = new Float64Array(12);
  const ratios = new Float64Array(4);

  function assess(element: number): number {
    const onset = materials[element].cracking?.law.onset;
    if (!onset || zone.at(element)) return 0;
    bulk.writePointStresses(element, zone.u, stresses);
    let largest = 0;
    for (let point = 0; point < geometry.pointCounts[element]; point++)
      largest = Math.max(largest, (ratios[point] = largestOverstress(onset, stresses, 3 * point, 2)));
    return largest;
  }

  function startIn(element: number): Start {
    const largest = assess(element);
    const positions = new Float64Array(12);
    geometry.locatePoints(element, positions, 0);
    const points = [0, 1, 2, 3].filter(
      (point) => point < geometry.pointCounts[element] && ratios[point] >= (1 - TIE) * largest,
    );
    const meanAt = (values: Float64Array): number[] =>
      meanOf(points.map((point) => [...values.subarray(3 * point, 3 * point + 3)]));
    const [normal] = normalsAt(0, Float64Array.from(meanAt(stresses)), 2);
    const point = plus(meanAt(positions), SHIFT * geometry.extentAlong(element, normal), normal);
    return { element, cuts: [{ point, normal }], strengthFactor: strengthFactors[element] };
  }

  return () => {
    const candidates: { element: number; overstress: number }[] = [];
    for (let element = 0; element < geometry.count; element++) {
      const overstress = assess(element) / strengthFactors[element];
      if (overstress >= 1) candidates.push({ element, overstress });
    }
    return (zone.repeatsSteps ? mostOverstressed(candidates) : candidates).map(({ element }) => startIn(element));
  };
}
