/** Where an integration point lies in its cell, its gradients, and the damage that it stands for. */
import type { PointData } from './point-arrays';
import { profile, profileSlope } from './profile';
import type { TriangleArrays } from './triangles';

/** Rules on a triangle: three barycentric coordinates and a weight for each point. */
const ruleOf = (...orbits: [number, number][]): Float64Array =>
  Float64Array.from(
    orbits.flatMap(([a, weight]) =>
      [0, 1, 2].flatMap((k) => [...[0, 1, 2].map((i) => (i === k ? 1 - 2 * a : a)), weight]),
    ),
  );
export const THREE_POINTS = ruleOf([1 / 6, 1 / 3]);
/** Of degree 4, since the profile is steep within one element. */
const SIX_POINTS = ruleOf([0.445948490915965, 0.223381589678011], [0.091576213509771, 0.109951743655322]);

/** The stiffness that full damage leaves. */
const RESIDUAL = 1e-7;

/** Of the element's own nodes, at the barycentric coordinates that start at `at`. */
export function writeGradients(
  { slopes, nodesPerElement }: TriangleArrays,
  element: number,
  place: ArrayLike<number>,
  at: number,
  out: Float64Array,
  to: number,
): void {
  const first = 6 * element;
  if (nodesPerElement === 3) {
    for (let i = 0; i < 6; i++) out[to + i] = slopes[first + i];
    return;
  }
  for (let k = 0; k < 3; k++) {
    const next = (k + 1) % 3;
    for (let axis = 0; axis < 2; axis++) {
      const slope = slopes[first + 2 * k + axis];
      out[to + 2 * k + axis] = (4 * place[at + k] - 1) * slope;
      out[to + 6 + 2 * k + axis] = 4 * (place[at + next] * slope + place[at + k] * slopes[first + 2 * next + axis]);
    }
  }
}

/**
 * A reserved node moves its corner's linear function. Between the lips that function ramps down to 0 at the corner,
 * so that the gap takes up the opening and can close again.
 */
function writeReservedGradients({ triangles, points }: PointData, point: number, areaFraction: number): void {
  const { cells, gradients } = points;
  const { slopes } = triangles;
  const first = 6 * points.elements[point];
  const at = 9 * point;
  const to = 2 * (points.slots * point + triangles.nodesPerElement);
  for (let i = 0; i < 6; i++) gradients[to + i] = slopes[first + i];
  if (!points.isGap[point]) return;
  for (let vertex = 0; vertex < 3; vertex++) {
    const b = at + 3 * ((vertex + 1) % 3);
    const c = at + 3 * ((vertex + 2) % 3);
    for (let k = 0; k < 3; k++) {
      if (cells[at + 3 * vertex + k] !== 1) continue;
      for (let axis = 0; axis < 2; axis++) {
        const own =
          (cells[b + 2] - cells[c + 2]) * slopes[first + 2 + axis] +
          (cells[c + 1] - cells[b + 1]) * slopes[first + 4 + axis];
        gradients[to + 2 * k + axis] -= own / areaFraction;
      }
    }
  }
}

export function layPoint(data: PointData, point: number): void {
  const { triangles, points, band, phi, zoneSizes } = data;
  const { cells, places, moments } = points;
  const element = points.elements[point];
  const isLinear = triangles.nodesPerElement === 3;
  const at = 9 * point;
  const areaFraction =
    (cells[at + 4] - cells[at + 1]) * (cells[at + 8] - cells[at + 2]) -
    (cells[at + 7] - cells[at + 1]) * (cells[at + 5] - cells[at + 2]);
  const cellVolume = areaFraction * triangles.volumes[element];
  const rank = 4 * points.ranks[point];
  const first = triangles.nodesPerElement * element;
  let depth = 0;
  let zoneSize = 0;
  for (let k = 0; k < 3; k++) {
    let place = 0;
    for (let vertex = 0; vertex < 3; vertex++)
      place += (isLinear ? 1 / 3 : THREE_POINTS[rank + vertex]) * cells[at + 3 * vertex + k];
    places[3 * point + k] = place;
    depth += place * phi[triangles.nodes[first + k]];
    zoneSize = Math.max(zoneSize, zoneSizes[triangles.nodes[first + k]]);
  }
  points.volumes[point] = isLinear ? cellVolume : cellVolume / 3;
  points.depths[point] = depth;
  points.zoneSizes[point] = zoneSize;
  writeGradients(triangles, element, places, 3 * point, points.gradients, 2 * points.slots * point);
  writeReservedGradients(data, point, areaFraction);

  for (let i = 0; i < 6; i++) moments[6 * point + i] = 0;
  points.damages[point] = 0;
  if (depth <= 0) return;
  // The strain of a linear triangle is uniform, so its one point takes the cell's mean damage.
  const rule = isLinear ? SIX_POINTS : THREE_POINTS;
  let damage = 0;
  for (let row = isLinear ? 0 : rank, end = isLinear ? rule.length : rank + 4; row < end; row += 4) {
    const a = rule[row] * cells[at] + rule[row + 1] * cells[at + 3] + rule[row + 2] * cells[at + 6];
    const b = rule[row] * cells[at + 1] + rule[row + 1] * cells[at + 4] + rule[row + 2] * cells[at + 7];
    const c = 1 - a - b;
    const here =
      a * phi[triangles.nodes[first]] + b * phi[triangles.nodes[first + 1]] + c * phi[triangles.nodes[first + 2]];
    damage += (isLinear ? rule[row + 3] : 1) * profile(here / band.width);
    const weight = (rule[row + 3] * cellVolume * band.largestDamage * profileSlope(here / band.width)) / band.width;
    moments[6 * point] += weight * a * a;
    moments[6 * point + 1] += weight * b * b;
    moments[6 * point + 2] += weight * c * c;
    moments[6 * point + 3] += weight * a * b;
    moments[6 * point + 4] += weight * b * c;
    moments[6 * point + 5] += weight * c * a;
  }
  points.damages[point] = Math.min(band.largestDamage * damage, 1 - RESIDUAL);
}
