/** Plastic strain for the new points of elements that are divided anew (Mororó and van der Meer 2020, §2.4). */
import { PLASTIC_HISTORY } from '../../materials/paraboloid';
import { invert } from '../../math/dense';
import type { BandPoints } from './band-points';
import type { Triangles } from './triangles';

export type Transfer = 'patch-recovery' | 'inverse-distance';

/** The weights of old points. */
type Blend = [point: number, weight: number][];

/** A patch whose fit would magnify the scatter of its values more than this is deficient. */
const LARGEST_GAIN = 5;

export class OldPoints {
  private readonly places: Float64Array;
  private readonly volumes: Float64Array;
  private readonly history: Float64Array;
  private readonly start: Int32Array;

  constructor(
    private readonly triangles: Triangles,
    { arrays, count }: BandPoints,
  ) {
    this.places = arrays.places.slice(0, 3 * count);
    this.volumes = arrays.volumes.slice(0, count);
    this.history = arrays.committed.slice(0, PLASTIC_HISTORY * count);
    this.start = new Int32Array(triangles.count + 1);
    for (let point = 0; point < count; point++) this.start[arrays.elements[point] + 1]++;
    for (let element = 0; element < triangles.count; element++) this.start[element + 1] += this.start[element];
  }

  handTo({ arrays, count, data }: BandPoints, transfer: Transfer): void {
    const { elements, places, committed } = arrays;
    committed.fill(0);
    for (let first = 0, end = 0; first < count; first = end) {
      const element = elements[first];
      while (end < count && elements[end] === element) end++;
      if (!data.laws[data.triangles.codes[element]].plasticity) continue;
      const old = this.start[element];
      let isSame = this.start[element + 1] - old === end - first;
      for (let i = 0; isSame && i < 3 * (end - first); i++) isSame = places[3 * first + i] === this.places[3 * old + i];
      if (isSame) {
        for (let i = 0; i < PLASTIC_HISTORY * (end - first); i++) committed[PLASTIC_HISTORY * first + i] = this.history[PLASTIC_HISTORY * old + i];
        continue;
      }
      const nodal = transfer === 'patch-recovery' ? this.recoverNodes(element) : undefined;
      for (let point = first; point < end; point++) {
        const place = places.subarray(3 * point, 3 * point + 3);
        const at = PLASTIC_HISTORY * point;
        for (const [source, weight] of nodal ? interpolate(nodal, place) : this.byInverseDistance(element, place))
          for (let i = 0; i < PLASTIC_HISTORY; i++) committed[at + i] += weight * this.history[PLASTIC_HISTORY * source + i];
        committed[at + 4] = Math.max(0, committed[at + 4]);
      }
    }
    arrays.trial.set(committed);
  }

  private pointsOf(element: number): { point: number; at: [number, number] }[] {
    return Array.from({ length: this.start[element + 1] - this.start[element] }, (_, index) => {
      const point = this.start[element] + index;
      return { point, at: this.triangles.positionIn(element, this.places, 3 * point) };
    });
  }

  /** Eq. 46 */
  private byInverseDistance(element: number, place: Float64Array): Blend {
    const [x, y] = this.triangles.positionIn(element, place);
    const nearest = 1e-12 * this.triangles.sizes[element];
    const blend = this.pointsOf(element).map(({ point, at }): Blend[number] => [point, 1 / Math.max(nearest, Math.hypot(at[0] - x, at[1] - y))]);
    const total = blend.reduce((sum, [, weight]) => sum + weight, 0);
    return blend.map(([point, weight]) => [point, weight / total]);
  }

  /** Eqs. 47–52. A node in an edge, or one whose own patch is deficient, takes the mean of the patches that hold it. */
  private recoverNodes(element: number): Blend[] | undefined {
    const { triangles } = this;
    const fits = [0, 1, 2].map((k) => this.fitPatch(triangles.corners[3 * element + k], element));
    const nodal: Blend[] = [];
    for (let node = 0; node < triangles.arrays.nodesPerElement; node++) {
      const owners = node < 3 ? [node] : [node - 3, (node - 2) % 3];
      const at = triangles.positionIn(element, [0, 1, 2].map((k) => (owners.includes(k) ? 1 / owners.length : 0)));
      const blendsOf = (corners: number[]): Blend[] => corners.map((k) => fits[k]?.(at)).filter((blend) => blend !== undefined);
      const own = blendsOf(owners);
      const blends = own.length > 0 ? own : blendsOf([0, 1, 2]);
      if (blends.length === 0) return undefined;
      nodal.push(blends.flat().map(([point, weight]) => [point, weight / blends.length]));
    }
    return nodal;
  }

  /** Least squares of the displacements' order, over the elements of the same material at a node. */
  private fitPatch(node: number, element: number): ((at: number[]) => Blend | undefined) | undefined {
    const { triangles } = this;
    const { codes, nodesPerElement: terms } = triangles.arrays;
    const basis = (at: number[]): number[] => {
      const x = (at[0] - triangles.x(node)) / triangles.sizes[element];
      const y = (at[1] - triangles.y(node)) / triangles.sizes[element];
      return terms === 3 ? [1, x, y] : [1, x, y, x * x, x * y, y * y];
    };
    // Weighted by volume, so that the many points of a sliver do not outvote a whole element.
    const rows = [...triangles.elementsAt(node)]
      .filter((other) => codes[other] === codes[element])
      .flatMap((other) => this.pointsOf(other))
      .map(({ point, at }) => ({ point, values: basis(at), weight: this.volumes[point] / triangles.arrays.volumes[element] }));
    if (rows.length < terms) return undefined;
    const normal = new Float64Array(terms * terms);
    for (const { values, weight } of rows)
      for (let i = 0; i < terms; i++) for (let j = 0; j < terms; j++) normal[terms * i + j] += weight * values[i] * values[j];
    const inverse = invert(normal, terms);
    if (!inverse) return undefined;
    return (at) => {
      const wanted = basis(at);
      const solved = wanted.map((_, i) => wanted.reduce((sum, value, j) => sum + inverse[terms * i + j] * value, 0));
      const blend = rows.map(({ point, values, weight }): Blend[number] => [point, weight * values.reduce((sum, value, i) => sum + value * solved[i], 0)]);
      const total = blend.reduce((sum, [, weight]) => sum + weight, 0);
      const gain = blend.reduce((sum, [, weight]) => sum + Math.abs(weight), 0);
      return gain <= LARGEST_GAIN && Math.abs(total - 1) < 1e-8 ? blend : undefined;
    };
  }
}

/** Eq. 53 */
function interpolate(nodal: Blend[], place: Float64Array): Blend {
  return nodal.flatMap((blend, node) => {
    const shape = nodal.length === 3 ? place[node] : node < 3 ? place[node] * (2 * place[node] - 1) : 4 * place[node - 3] * place[(node - 2) % 3];
    return blend.map(([point, weight]): Blend[number] => [point, shape * weight]);
  });
}
