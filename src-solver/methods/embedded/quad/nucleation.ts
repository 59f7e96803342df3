import { integrate, slotReading } from '../../../fem/cracks/crack-fields';
import type { CrackZone } from '../../../fem/cracks/crack-zone';
import { mostOverstressed, type BodyMaterial, type Start, type Starter } from '../../../fem/cracks/formulation';
import { largestOverstress, normalsAt, overstressOn, turnTowardsMajor } from '../../../fem/cracks/planes';
import { meanOf, plus, unit } from '../../../geometry/space';
import { SLOT } from '../../../materials/traction/law';
import { Surroundings } from '../../../mesh/cutting/crack-path';
import { frameAround, heightAbove, type Plane, type Vector } from '../../../mesh/cutting/cutting';
import { diameterOf } from '../../../mesh/mesh';

/** Points whose stress is this near to the largest, relatively, count as equal to it. */
const TIE = 1e-6;
/** A line through the centre of a square could pass through two corners, so it is moved by this fraction of the size. */
const SHIFT = 1e-7;
/** In element diameters. */
const GUIDE_REACH = 6;

/**
 * Each plane element cracks by itself, through its most stressed integration points (Stanić 33–39). If it is `guided`,
 * one in the way of an open crack starts from that crack's direction, and waits until that plane yields.
 */
export function nucleation(
  zone: CrackZone,
  materials: BodyMaterial[],
  strengthFactors: Float64Array,
  guided: boolean,
): Starter {
  const { bulk } = zone;
  const { geometry } = bulk;
  const stresses = new Float64Array(12);
  const ratios = new Float64Array(4);

  const surroundings = new Surroundings(geometry.mesh);

  /** The normal of the widest crack nearby, if its line leads here. */
  function guideOf(element: number): Vector | undefined {
    const centre = surroundings.centreOf(element);
    const size = diameterOf(geometry.mesh, element);
    let [widest, guide]: [number, Plane | undefined] = [-Infinity, undefined];
    for (const other of surroundings.within(element, centre, GUIDE_REACH * size).keys()) {
      const cut = zone.at(other);
      const opening = cut ? integrate(cut, slotReading(SLOT.jump)) : -Infinity;
      if (opening > widest) {
        widest = opening;
        guide = cut?.cuts[0];
      }
    }
    return guide && Math.abs(heightAbove(guide, centre)) < size ? guide.normal : undefined;
  }

  function guidedNormal(element: number, stress: Float64Array): Vector | undefined {
    const guide = guided ? guideOf(element) : undefined;
    return guide && unit(plus(guide, Math.tan(turnTowardsMajor(guide, stress)), frameAround(guide)[1]));
  }

  function assess(element: number): number {
    const onset = materials[element].cracking?.law.onset;
    if (!onset || zone.at(element)) return 0;
    bulk.writePointStresses(element, zone.u, stresses);
    let largest = 0;
    for (let point = 0; point < geometry.pointCounts[element]; point++) {
      ratios[point] = largestOverstress(onset, stresses, 3 * point, 2);
      const stress =
        ratios[point] >= strengthFactors[element] ? stresses.subarray(3 * point, 3 * point + 3) : undefined;
      const normal = stress && guidedNormal(element, stress);
      if (normal) ratios[point] = overstressOn(onset, stress, 2, normal);
      largest = Math.max(largest, ratios[point]);
    }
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
    const stress = Float64Array.from(meanAt(stresses));
    const normal = guidedNormal(element, stress) ?? normalsAt(0, stress, 2)[0];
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
