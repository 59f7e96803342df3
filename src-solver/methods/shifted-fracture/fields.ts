import { addElasticStrain, CRACK, fieldOf, fieldsOver } from '../../fem/cracks/element-fields';
import { inner, meanOf, plus, unit } from '../../geometry/space';
import type { Plane, Vector } from '../../mesh/cutting/cutting';
import { valuesOf, type Field } from '../../mesh/field';
import { nodeCount } from '../../mesh/mesh';
import type { CrackPoint, Cracks } from './crack-point';
import { VOIGT } from './layer';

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
  const { dimension } = body;
  for (const element of elements) {
    const strain = new Float64Array(6);
    body.nodesOf(element).forEach((node, corner) => {
      const reserved = surrogate.usesCopy(element, node) ? points.get(node)?.reserved : undefined;
      const gradient = body.gradientOf(element, corner);
      for (let i = 0; i < dimension; i++) {
        const moved = u[dimension * node + i] + (reserved === undefined ? 0 : u[dimension * reserved + i]);
        for (let j = 0; j < dimension; j++) strain[VOIGT[dimension][dimension * i + j]] += moved * gradient[j];
      }
    });
    // The hosts' strain spans the crack, and is too large to be corrected in single precision.
    for (const name of ['stress', 'strain']) valuesOf(fields, name).fill(0, 6 * element, 6 * (element + 1));
    addElasticStrain(fields, body.elasticityOf(element), element, strain);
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
    fieldOf(['surrogateFaces', 'Surrogate faces', 'ratio', 1, 'internal'], 'element', faces),
    fieldOf(['surrogateJump', 'Surrogate jump', 'length', 3, 'internal'], 'node', jumps),
  );
}
