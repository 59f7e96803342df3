/** Shape functions and quadrature. An element is its corners, the monomials it spans, and a rule. */
import { invert } from '../../math/dense';
import { SHAPES, type ShapeName } from '../../mesh/shapes';

export interface Rule {
  points: number[][];
  weights: number[];
}

export interface ReferenceElement extends Rule {
  dimension: number;
  nodes: number[][];
  /** Shape functions at a position: one value per node. */
  valuesAt(position: number[]): Float64Array;
  /** Their derivatives: `dimension` values per node. */
  derivativesAt(position: number[]): Float64Array;
  /** The same at each quadrature point. */
  values: Float64Array[];
  derivatives: Float64Array[];
}

function gauss(order: 2 | 3, dimension: number): Rule {
  const abscissae =
    order === 2 ? [-1, 1].map((sign) => sign / Math.sqrt(3)) : [-1, 0, 1].map((sign) => sign * Math.sqrt(0.6));
  const weights = order === 2 ? [1, 1] : [5 / 9, 8 / 9, 5 / 9];
  const lower = dimension === 1 ? { points: [[]], weights: [1] } : gauss(order, dimension - 1);
  return {
    points: abscissae.flatMap((abscissa) => lower.points.map((point) => [...point, abscissa])),
    weights: weights.flatMap((weight) => lower.weights.map((other) => weight * other)),
  };
}

/** The centroid rule on a simplex, or the rule of degree two with one point towards each corner. */
function simplex(degree: 1 | 2, dimension: 2 | 3): Rule {
  const volume = dimension === 2 ? 1 / 2 : 1 / 6;
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  if (degree === 1) return { points: [axes.map(() => 1 / (dimension + 1))], weights: [volume] };
  const near = dimension === 2 ? 1 / 6 : (5 - Math.sqrt(5)) / 20;
  const points = [-1, ...axes].map((corner) => axes.map((axis) => (axis === corner ? 1 - dimension * near : near)));
  return { points, weights: points.map(() => volume / points.length) };
}

function prism(order: 2 | 3): Rule {
  const [base, height] = [simplex(2, 2), gauss(order, 1)];
  return {
    points: height.points.flatMap(([z]) => base.points.map((point) => [...point, z])),
    weights: height.weights.flatMap((weight) => base.weights.map((other) => weight * other)),
  };
}

function collapsedCube(): Rule {
  const { points, weights } = gauss(2, 3);
  const widths = points.map(([, , z]) => (1 - z) / 2);
  return {
    points: points.map(([x, y], at) => [widths[at] * x, widths[at] * y, 1 - widths[at]]),
    weights: weights.map((weight, at) => (weight * widths[at] ** 2) / 2),
  };
}

const LINE = [[-1], [1]];
const TRIANGLE = [
  [0, 0],
  [1, 0],
  [0, 1],
];
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const TETRAHEDRON = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const CUBE = [-1, 1].flatMap((z) => SQUARE.map((corner) => [...corner, z]));
const WEDGE = [-1, 1].flatMap((z) => TRIANGLE.map((corner) => [...corner, z]));
/** Its fifth term is xy / (1 − z), which keeps it linear on the triangular faces (Bedrosian, 1992). A w stands for that divisor. */
const PYRAMID = [...SQUARE.map((corner) => [...corner, 0]), [0, 0, 1]];

const DEFINITIONS: Partial<Record<ShapeName, [corners: number[][], monomials: string, rule: Rule]>> = {
  line2: [LINE, '1 x', gauss(2, 1)],
  line3: [LINE, '1 x xx', gauss(3, 1)],
  tri3: [TRIANGLE, '1 x y', simplex(1, 2)],
  tri6: [TRIANGLE, '1 x y xx xy yy', simplex(2, 2)],
  quad4: [SQUARE, '1 x y xy', gauss(2, 2)],
  quad8: [SQUARE, '1 x y xx xy yy xxy xyy', gauss(3, 2)],
  quad9: [SQUARE, '1 x y xx xy yy xxy xyy xxyy', gauss(3, 2)],
  tet4: [TETRAHEDRON, '1 x y z', simplex(1, 3)],
  tet10: [TETRAHEDRON, '1 x y z xx yy zz xy yz xz', simplex(2, 3)],
  hex8: [CUBE, '1 x y z xy yz xz xyz', gauss(2, 3)],
  wedge6: [WEDGE, '1 x y z xz yz', prism(2)],
  wedge15: [WEDGE, '1 x y xx xy yy z xz yz xxz xyz yyz zz xzz yzz', prism(3)],
  pyramid5: [PYRAMID, '1 x y z xyw', collapsedCube()],
  hex20: [CUBE, '1 x y z xy yz xz xyz xx yy zz xxy xxz xyy yyz xzz yzz xxyz xyyz xyzz', gauss(3, 3)],
};

function build(shape: number, [corners, monomials, rule]: [number[][], string, Rule]): ReferenceElement {
  const { dimension, between } = SHAPES[shape];
  const middle = (ends: number[]): number[] =>
    corners[0].map((_, axis) => ends.reduce((sum, end) => sum + corners[end][axis], 0) / ends.length);
  const nodes = [...corners, ...between.map(middle)];
  const powers = monomials.split(' ').map((term) => [...'xyzw'].map((letter) => term.split(letter).length - 1));
  /** Each monomial at a position, or its derivative along `by`. */
  const terms = (position: number[], by = -1): number[] =>
    powers.map((power) =>
      position.reduce((product, value, axis) => {
        if (axis === 2 && power[3]) return product / Math.max(1 - value, 1e-12) ** (axis === by ? 2 : 1);
        return product * (axis === by ? power[axis] * value ** Math.max(0, power[axis] - 1) : value ** power[axis]);
      }, 1),
    );
  const coefficients = invert(
    nodes.flatMap((node) => terms(node)),
    nodes.length,
  ) as Float64Array;
  const combine = (values: number[], node: number): number =>
    values.reduce((sum, value, term) => sum + value * coefficients[term * nodes.length + node], 0);
  const valuesAt = (position: number[]): Float64Array =>
    Float64Array.from(nodes, (_, node) => combine(terms(position), node));
  const derivativesAt = (position: number[]): Float64Array => {
    const slopes = position.map((_, axis) => terms(position, axis));
    return Float64Array.from(nodes.flatMap((_, node) => slopes.map((slope) => combine(slope, node))));
  };
  return {
    ...rule,
    dimension,
    nodes,
    valuesAt,
    derivativesAt,
    values: rule.points.map(valuesAt),
    derivatives: rule.points.map(derivativesAt),
  };
}

const built: ReferenceElement[] = [];

export function hasReferenceElement(shape: number): boolean {
  return SHAPES[shape].name in DEFINITIONS;
}

export function referenceElement(shape: number): ReferenceElement {
  if (built[shape]) return built[shape];
  const definition = DEFINITIONS[SHAPES[shape].name];
  if (!definition) throw new Error(`${SHAPES[shape].name} has no shape functions`);
  return (built[shape] = build(shape, definition));
}
