import type { Field } from '../../mesh/field';
import type { Quantity } from '../../schema/units';
import { PLASTIC_HISTORY } from './material/paraboloid';
import { writeGradients } from './point-geometry';
import type { BandSystem } from './system';

const CENTRE = [1 / 3, 1 / 3, 1 / 3];
/** Where xx, yy, xy and zz go in a field's tensor. */
const PLACES = [0, 1, 5, 2];

/** Volume means in each element, of the state last evaluated. */
export function bandFields(
  { triangles, laws, band, points, crack, levelSet, unloadsPlastically }: BandSystem,
  u: Float64Array,
): Field[] {
  const { count, nodeCount, arrays } = triangles;
  const { nodesPerElement: own, nodes } = arrays;
  const fields: Field[] = [];
  const add = (
    name: string,
    title: string,
    quantity: Quantity,
    components: 1 | 3 | 6,
    location: 'node' | 'element' = 'element',
  ): Float32Array => {
    const values = new Float32Array(components * (location === 'node' ? nodeCount : count));
    fields.push({ name, title, quantity, location, components, values });
    return values;
  };
  const displacement = add('displacement', 'Displacement', 'length', 3, 'node');
  const stress = add('stress', 'Stress', 'stress', 6);
  const strain = add('strain', 'Strain', 'ratio', 6);
  const damage = add('damage', 'Damage', 'ratio', 1);
  const opening = add('crackOpening', 'Crack opening', 'length', 1);
  const depth = add('bandDepth', 'Depth behind the front, φ / lc', 'ratio', 1, 'node');
  const plastic = unloadsPlastically ? add('plasticStrain', 'Equivalent plastic strain', 'ratio', 1) : undefined;
  for (let node = 0; node < nodeCount; node++) {
    displacement[3 * node] = u[2 * node];
    displacement[3 * node + 1] = u[2 * node + 1];
    depth[node] = Math.max(-1, levelSet.phi[node] / band.width);
  }

  const gradients = new Float64Array(2 * own);
  const { elements, volumes, strains, stresses, damages, committed, isGap } = points.arrays;
  for (let element = 0, point = 0; element < count; element++) {
    const law = laws[arrays.codes[element]];
    const at = 6 * element;
    for (let k = 3; k < own; k++)
      depth[nodes[own * element + k]] =
        (depth[nodes[own * element + k - 3]] + depth[nodes[own * element + ((k - 2) % 3)]]) / 2;
    if (point < points.count && elements[point] === element) {
      for (; point < points.count && elements[point] === element; point++) {
        const fraction = volumes[point] / arrays.volumes[element];
        const [xx, yy, xy] = [strains[3 * point], strains[3 * point + 1], strains[3 * point + 2] / 2];
        for (let i = 0; i < 4; i++) stress[at + PLACES[i]] += fraction * stresses[4 * point + i];
        strain[at] += fraction * xx;
        strain[at + 1] += fraction * yy;
        strain[at + 5] += fraction * xy;
        if (law.isPlaneStress) {
          const history = PLASTIC_HISTORY * point;
          const elasticTrace = xx + yy - committed[history] - committed[history + 1];
          strain[at + 2] +=
            fraction * (committed[history + 3] - (law.lambda * elasticTrace) / (law.lambda + 2 * law.mu));
        }
        damage[element] += fraction * damages[point];
        if (plastic) plastic[element] += fraction * committed[PLASTIC_HISTORY * point + 4];
        if (band.hasSkeleton || !(isGap[point] || points.arrays.depths[point] > 0)) continue;
        const major = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
        opening[element] +=
          fraction * damages[point] * Math.max(0, major) * ((2 * triangles.areas[element]) / triangles.sizes[element]);
      }
      continue;
    }
    writeGradients(arrays, element, CENTRE, 0, gradients, 0);
    let [xx, yy, xy] = [0, 0, 0];
    for (let k = 0; k < own; k++) {
      const node = nodes[own * element + k];
      xx += gradients[2 * k] * u[2 * node];
      yy += gradients[2 * k + 1] * u[2 * node + 1];
      xy += (gradients[2 * k + 1] * u[2 * node] + gradients[2 * k] * u[2 * node + 1]) / 2;
    }
    const pressure = law.planeLambda * (xx + yy);
    strain[at] = xx;
    strain[at + 1] = yy;
    strain[at + 2] = law.isPlaneStress ? -pressure / (2 * law.mu) : 0;
    strain[at + 5] = xy;
    stress[at] = pressure + 2 * law.mu * xx;
    stress[at + 1] = pressure + 2 * law.mu * yy;
    stress[at + 2] = law.isPlaneStress ? 0 : pressure;
    stress[at + 5] = 2 * law.mu * xy;
  }
  if (!band.hasSkeleton) return fields;

  const slips = add('crackSlip', 'Crack slip', 'length', 1);
  const crackDamage = add('crackDamage', 'Crack damage', 'ratio', 1);
  const jumps = add('crackJump', 'Crack jump', 'length', 3);
  const normals = add('crackNormal', 'Crack normal', 'ratio', 3);
  const positions = add('crackPoint', 'Crack position', 'length', 3);
  // Each cut element has two points.
  for (const point of crack.list) {
    const { element, plane, slip } = point;
    const [nx, ny] = plane.normal;
    opening[element] += Math.max(0, point.opening) / 2;
    slips[element] += Math.abs(slip) / 2;
    crackDamage[element] += point.damage / 2;
    jumps[3 * element] += (point.opening * nx - slip * ny) / 2;
    jumps[3 * element + 1] += (point.opening * ny + slip * nx) / 2;
    normals.set(plane.normal, 3 * element);
    positions.set(plane.point, 3 * element);
  }
  return fields;
}
