/** Plastic strain for the new points of elements that are divided anew (Mororó and van der Meer 2020, §2.4). */
import { invert } from '../../math/dense';
import type { BandPoints } from './band-points';
import { PLASTIC_HISTORY } from './material/paraboloid';
import type { Triangles } from './triangles';

export type Transfer = 'patch-recovery' | 'inverse-distance';

/** The history at a place, or undefined where a patch cannot tell. */
type Fit = (at: number[]) => number[] | undefined;

/** A patch whose fit would magnify the scatter of its values more than this is deficient. */
const LARGEST_GAIN = 5;

export class OldPoints {
  private readonly places: Float64Array;
  private readonly history: Float64Array;
  private readonly start: Int32Array;
  /** By node and material. */
  private readonly fits = new Map<string, Fit | undefined>();

  constructor(
    private readonly triangles: Triangles,
    { arrays, count }: BandPoints,
  ) {
    this.places = arrays.places.slice(0, 3 * count);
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
        for (let i = 0; i < PLASTIC_HISTORY * (end - first); i++)
          committed[PLASTIC_HISTORY * first + i] = this.history[PLASTIC_HISTORY * old + i];
        continue;
      }
      const nodal = transfer === 'patch-recovery' ? this.recoverNodes(element) : undefined;
      for (let point = first; point < end; point++) {
        const place = places.subarray(3 * point, 3 * point + 3);
        const at = PLASTIC_HISTORY * point;
        committed.set(nodal ? interpolate(nodal, place) : this.byInverseDistance(element, place), at);
        committed[at + 4] = Math.max(0, committed[at + 4]);
      }
    }
    arrays.trial.set(committed);
  }

  private pointsOf(element: number): { at: number[]; history: Float64Array }[] {
    return Array.from({ length: this.start[element + 1] - this.start[element] }, (_, index) => {
      const point = this.start[element] + index;
      const history = this.history.subarray(PLASTIC_HISTORY * point, PLASTIC_HISTORY * (point + 1));
      return { at: this.triangles.positionIn(element, this.places, 3 * point), history };
    });
  }

  /** Eq. 46 */
  private byInverseDistance(element: number, place: Float64Array): number[] {
    const [x, y] = this.triangles.positionIn(element, place);
    const nearest = 1e-12 * this.triangles.sizes[element];
    const points = this.pointsOf(element);
    const weights = points.map(({ at }) => 1 / Math.max(nearest, Math.hypot(at[0] - x, at[1] - y)));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return blend(
      points.map(({ history }) => history),
      weights.map((weight) => weight / total),
    );
  }

  /** Eqs. 47–52. A node in an edge, or one whose own patch is deficient, takes the mean of the patches that hold it. */
  private recoverNodes(element: number): number[][] | undefined {
    const { triangles } = this;
    const code = triangles.arrays.codes[element];
    const fits = [...triangles.corners.subarray(3 * element, 3 * element + 3)].map((node) => {
      const key = `${node} ${code}`;
      if (!this.fits.has(key)) this.fits.set(key, this.fitPatch(node, code));
      return this.fits.get(key);
    });
    const nodal: number[][] = [];
    for (let node = 0; node < triangles.arrays.nodesPerElement; node++) {
      const owners = node < 3 ? [node] : [node - 3, (node - 2) % 3];
      const at = triangles.positionIn(
        element,
        [0, 1, 2].map((k) => (owners.includes(k) ? 1 / owners.length : 0)),
      );
      const valuesOf = (corners: number[]): number[][] =>
        corners.map((k) => fits[k]?.(at)).filter((value) => value !== undefined);
      const own = valuesOf(owners);
      const values = own.length > 0 ? own : valuesOf([0, 1, 2]);
      if (values.length === 0) return undefined;
      nodal.push(
        blend(
          values,
          values.map(() => 1 / values.length),
        ),
      );
    }
    return nodal;
  }

  /** Least squares of the displacements' order, over the elements of one material at a node. */
  private fitPatch(node: number, code: number): Fit | undefined {
    const { triangles } = this;
    const { codes, nodesPerElement: terms } = triangles.arrays;
    const patch = [...triangles.elementsAt(node)].filter((element) => codes[element] === code);
    const basis = (at: number[]): number[] => {
      const x = (at[0] - triangles.x(node)) / triangles.sizes[patch[0]];
      const y = (at[1] - triangles.y(node)) / triangles.sizes[patch[0]];
      return terms === 3 ? [1, x, y] : [1, x, y, x * x, x * y, y * y];
    };
    const points = patch.flatMap((element) => this.pointsOf(element));
    if (points.length < terms) return undefined;
    const rows = points.map(({ at }) => basis(at));
    const normal = new Float64Array(terms * terms);
    rows.forEach((row) => {
      for (let i = 0; i < terms; i++) for (let j = 0; j < terms; j++) normal[terms * i + j] += row[i] * row[j];
    });
    const inverse = invert(normal, terms);
    if (!inverse) return undefined;
    const histories = points.map(({ history }) => history);
    return (at) => {
      const wanted = basis(at);
      const solved = wanted.map((_, i) => wanted.reduce((sum, value, j) => sum + inverse[terms * i + j] * value, 0));
      const weights = rows.map((row) => row.reduce((sum, value, i) => sum + value * solved[i], 0));
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      const gain = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
      return gain <= LARGEST_GAIN && Math.abs(total - 1) < 1e-8 ? blend(histories, weights) : undefined;
    };
  }
}

function blend(histories: ArrayLike<number>[], weights: number[]): number[] {
  const sum = new Array<number>(PLASTIC_HISTORY).fill(0);
  for (let index = 0; index < weights.length; index++)
    for (let i = 0; i < PLASTIC_HISTORY; i++) sum[i] += weights[index] * histories[index][i];
  return sum;
}

/** Eq. 53 */
function interpolate(nodal: number[][], place: Float64Array): number[] {
  const shapeOf = (node: number): number =>
    nodal.length === 3
      ? place[node]
      : node < 3
        ? place[node] * (2 * place[node] - 1)
        : 4 * place[node - 3] * place[(node - 2) % 3];
  return blend(
    nodal,
    nodal.map((_, node) => shapeOf(node)),
  );
}
