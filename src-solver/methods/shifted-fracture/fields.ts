import { VOIGT_PAIRS } from '../../fem/cracks/bulk';
import { CRACK, fieldOf, fieldsOver } from '../../fem/cracks/element-fields';
import { inner, meanOf, plus, unit } from '../../geometry/space';
import type { Plane, Vector } from '../../mesh/cutting/cutting';
import type { Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import type { CrackPoint, Cracks } from './crack-point';

/** The crack is drawn no nearer to a node than this fraction of an element, so that rounding cannot put it on the other side. */
const CLEARANCE = 1e-3;

interface CutSummary extends Plane {
  element: number;
  jump: Vector;
  opening: number;
  slip: number;
  spent: number;
}

/** The true crack in an element, as the zero of the heights. `points` are those of its doubled nodes. */
function cutOf({ surrogate, history }: Cracks, element: number, points: CrackPoint[]): CutSummary[] {
  const { body } = surrogate;
  const nodes = [...body.nodesOf(element)];
  const heights = nodes.map((node) => {
    const isOnCrack = surrogate.isOnCrack(node);
    const side = isOnCrack ? surrogate.ownSide(node) : surrogate.sides[element];
    const distance = surrogate.isShifted ? Math.abs(surrogate.heights[node]) : isOnCrack ? 0 : body.sizes[element];
    return side * Math.max(distance, CLEARANCE * body.nodeSizes[node]);
  });
  if (heights.every((height) => height > 0) || heights.every((height) => height < 0)) return [];
  const slope = heights.reduce((sum, height, corner) => plus(sum, height, body.gradientOf(element, corner)), [0, 0, 0]);
  const count = nodes.filter((node) => surrogate.isOnCrack(node)).length;
  const mean = (read: (point: CrackPoint) => number): number => points.reduce((sum, one) => sum + read(one), 0) / count;
  const jumpOf = (point: CrackPoint): number[] => point.jumpIn(history.committed);
  const middle = heights.reduce((sum, height) => sum + height) / heights.length;
  return [
    {
      element,
      normal: unit(slope),
      point: plus(meanOf(nodes.map((node) => body.positionOf(node))), -middle / inner(slope, slope), slope),
      jump: [0, 1, 2].map((axis) => mean((point) => point.toAxes(jumpOf(point))[axis])),
      opening: Math.max(
        0,
        mean((point) => jumpOf(point)[0]),
      ),
      slip: mean((point) => Math.hypot(...jumpOf(point).slice(1))),
      spent: mean(({ law, at }) => law.spent(history.committed, at)),
    },
  ];
}

/** Strain and stress of the elements beside a crack, which take the copies of some of their nodes. */
function amendBesideCracks(
  { surrogate, points }: Cracks,
  u: Float64Array,
  elements: Iterable<number>,
  fields: Field[],
): void {
  const { body } = surrogate;
  const [stress, strain] = ['stress', 'strain'].map(
    (wanted) => (fields.find(({ name }) => name === wanted) as Field).values,
  );
  for (const element of elements) {
    const { spatialLambda, shearModulus, thicknessStrain } = body.elasticityOf(element);
    const own = new Float64Array(6);
    body.nodesOf(element).forEach((node, corner) => {
      const reserved = surrogate.usesCopy(element, node) ? points.get(node)?.reserved : undefined;
      const read = (from: number | undefined, axis: number): number =>
        from === undefined || axis >= body.dimension ? 0 : u[body.dimension * from + axis];
      const [moved, gradient] = [
        [0, 1, 2].map((axis) => read(node, axis) + read(reserved, axis)),
        body.gradientOf(element, corner),
      ];
      VOIGT_PAIRS[3].forEach(([i, j], m) => (own[m] += (moved[i] * gradient[j] + moved[j] * gradient[i]) / 2));
    });
    if (body.dimension === 2) own[2] = thicknessStrain * (own[0] + own[1]);
    const pressure = spatialLambda * (own[0] + own[1] + own[2]);
    strain.set(own, 6 * element);
    stress.set(
      own.map((value, m) => 2 * shearModulus * value + (m < 3 ? pressure : 0)),
      6 * element,
    );
  }
}

/** Each node shows the side of the true crack that it lies on. Nodes released since the last commit are left out. */
export function addCrackFields(cracks: Cracks, fields: Field[], u: Float64Array): void {
  const { surrogate } = cracks;
  const { body } = surrogate;
  const { dimension, mesh } = body;
  const faces = new Float32Array(body.count);
  const jumps = new Float32Array(3 * nodeCount(mesh));
  const beside = new Map<number, CrackPoint[]>();
  for (const point of cracks.points.values()) {
    if (!surrogate.wasReleased(point.node)) continue;
    for (const element of body.starOf(point.node)) beside.set(element, [...(beside.get(element) ?? []), point]);
    for (const { behind, opposite } of point.faces) faces[behind] |= 1 << opposite;
    jumps.set(u.subarray(dimension * point.reserved, dimension * (point.reserved + 1)), 3 * point.node);
  }
  amendBesideCracks(cracks, u, beside.keys(), fields);
  const cuts = [...beside].flatMap(([element, points]) => cutOf(cracks, element, points));
  const field = fieldsOver(body.count, cuts, ({ element }) => element);
  fields.push(
    ...(['opening', 'slip', 'spent', 'jump', 'normal', 'point'] as const).map((key) =>
      field(CRACK[key], (cut) => cut[key]),
    ),
    fieldOf(['surrogateFaces', 'Surrogate faces', 'ratio'], 'element', faces),
    fieldOf(['surrogateJump', 'Surrogate jump', 'length', 3], 'node', jumps),
  );
}
