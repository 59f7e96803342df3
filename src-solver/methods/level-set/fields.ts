import { CRACK, fieldOf, type Label } from '../../fem/cracks/element-fields';
import { valuesOf, type Field } from '../../mesh/field';
import type { BandPoints } from './band-points';
import type { CrackPoint } from './crack-points';
import { PLASTIC_HISTORY } from './material/paraboloid';
import type { Triangles } from './triangles';

/** Where xx, yy, xy and zz go in a field's tensor. */
const PLACES = [0, 1, 5, 2];

function depthField({ data: { phi, band } }: BandPoints, { count, arrays }: Triangles): Field {
  const { nodesPerElement: own, nodes } = arrays;
  const depth = Float32Array.from(phi, (value) => Math.max(-1, value / band.width));
  for (let first = 0; first < own * count; first += own) {
    for (let k = 3; k < own; k++)
      depth[nodes[first + k]] = (depth[nodes[first + k - 3]] + depth[nodes[first + ((k - 2) % 3)]]) / 2;
  }
  return fieldOf(['bandDepth', 'Depth behind the front, φ / lc', 'ratio'], 'node', depth);
}

/** Volume means in each element, of the state last evaluated. */
export function addBandFields(fields: Field[], points: BandPoints, triangles: Triangles, crack: CrackPoint[]): void {
  const { count, arrays } = triangles;
  const { laws, band } = points.data;
  const add = (label: Label): Float32Array => {
    const values = new Float32Array((label[3] ?? 1) * count);
    fields.push(fieldOf(label, 'element', values));
    return values;
  };
  const stress = valuesOf(fields, 'stress');
  const strain = valuesOf(fields, 'strain');
  const damage = add(['damage', 'Damage', 'ratio']);
  const opening = add(CRACK.opening);
  fields.push(depthField(points, triangles));
  const isPlastic = arrays.codes.some((code) => laws[code].plasticity);
  const plastic = isPlastic ? add(['plasticStrain', 'Equivalent plastic strain', 'ratio']) : undefined;

  const { elements, volumes, strains, stresses, damages, depths, committed, isGap } = points.arrays;
  for (let point = 0; point < points.count; point++) {
    const element = elements[point];
    const law = laws[arrays.codes[element]];
    const at = 6 * element;
    if (element !== elements[point - 1]) for (const tensor of [stress, strain]) tensor.fill(0, at, at + 6);
    const fraction = volumes[point] / arrays.volumes[element];
    const [xx, yy, xy] = [strains[3 * point], strains[3 * point + 1], strains[3 * point + 2] / 2];
    for (let i = 0; i < 4; i++) stress[at + PLACES[i]] += fraction * stresses[4 * point + i];
    strain[at] += fraction * xx;
    strain[at + 1] += fraction * yy;
    strain[at + 5] += fraction * xy;
    if (law.isPlaneStress) {
      const history = PLASTIC_HISTORY * point;
      const elasticTrace = xx + yy - committed[history] - committed[history + 1];
      strain[at + 2] += fraction * (committed[history + 3] - (law.lambda * elasticTrace) / (law.lambda + 2 * law.mu));
    }
    damage[element] += fraction * damages[point];
    if (plastic) plastic[element] += fraction * committed[PLASTIC_HISTORY * point + 4];
    if (band.hasSkeleton || !(isGap[point] || depths[point] > 0)) continue;
    const major = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
    opening[element] +=
      fraction * damages[point] * Math.max(0, major) * ((2 * triangles.areas[element]) / triangles.sizes[element]);
  }
  if (!band.hasSkeleton) return;

  const slips = add(CRACK.slip);
  const crackDamage = add(['crackDamage', 'Crack damage', 'ratio']);
  const jumps = add(CRACK.jump);
  const normals = add(CRACK.normal);
  const positions = add(CRACK.point);
  // Each cut element has two points.
  for (const point of crack) {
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
}
