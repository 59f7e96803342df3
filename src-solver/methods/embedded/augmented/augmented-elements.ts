/**
 * The augmented element (Yang §2): elastic pieces joined at cohesive points. Pieces and joints are assembled into one
 * small matrix and the internal nodes are eliminated from it, which serves one cut or two in any configuration.
 */
import type { Bulk } from '../../../fem/cracks/bulk';
import type { BodyMaterial, CohesivePoint, CrackOperators, Formulation } from '../../../fem/cracks/formulation';
import { apart, between } from '../../../geometry/space';
import type { CrackLaw } from '../../../materials/traction/law';
import { multiply, solveInPlace, transpose } from '../../../math/elimination';
import { addScaled } from '../../../math/vectors';
import { cutElement, frameAround, heightAbove, nodePositions, type Plane } from '../../../mesh/cutting/cutting';
import { diameterOf } from '../../../mesh/mesh';
import { centreOf, divide, pieceMatrices, type Polygon, type Side, type Vertex } from './pieces';

/** A border between two materials that runs through an element. */
export interface Boundary {
  plane: Plane;
  /** Behind the plane, then before it. */
  materials: BodyMaterial[];
  /** Absent if the bond never fails. */
  law?: CrackLaw;
}

/** The rise of the cohesive law, and what keeps a loose triangle from spinning, both times E over the element's size. */
const PENALTY = 1000;
const RESIDUAL = 1e-7;

/** The jump at a point is a weighted sum over internal nodes. */
type Joint = CohesivePoint & { fractions: [Vertex, number][] };

interface Layout {
  pieces: { polygon: Polygon; material: BodyMaterial }[];
  joints: Joint[];
  nodeCount: number;
}

/** Behind the cut, then before it. */
function sidesOf(polygon: Polygon, cut: Plane, ends: number[][], firstNode: number): Side[] {
  return divide(polygon, ends, firstNode).sort(
    (a, b) => heightAbove(cut, centreOf(a.polygon)) - heightAbove(cut, centreOf(b.polygon)),
  );
}

export class AugmentedElements implements Formulation {
  readonly mostCuts = 2;
  readonly mostPoints = 3;
  readonly presets: number[];

  constructor(
    private readonly bulk: Bulk,
    private readonly materialOf: (element: number) => BodyMaterial,
    private readonly boundaries: Map<number, Boundary>,
    private readonly thickness: number,
  ) {
    this.presets = [...boundaries.keys()];
  }

  /** One cut is integrated at its two pairs of nodes, and the three segments of two cuts at their middles (Yang 9). */
  layOut(element: number, first: Plane, second?: Plane): Layout {
    const { mesh } = this.bulk.geometry;
    const corners = nodePositions(mesh, element).map((at, node) => ({ at, node }));
    const ends = cutElement(mesh, element, first).map(({ at }) => at);
    const sides = sidesOf(corners, first, ends, corners.length);
    const boundary = this.boundaries.get(element);
    const materials = boundary?.materials ?? [0, 1].map(() => this.materialOf(element));
    const law = (boundary ? boundary.law : materials[0].cracking?.law) as CrackLaw;
    const area = this.thickness * apart(ends[0], ends[1]);
    if (!second) {
      return {
        pieces: sides.map(({ polygon }, side) => ({ polygon, material: materials[side] })),
        joints: [0, 1].map((end) => ({
          law,
          area: area / 2,
          cut: 0,
          fractions: [
            [sides[0].ends[end], -1],
            [sides[1].ends[end], 1],
          ],
        })),
        nodeCount: corners.length + 4,
      };
    }

    const exit = cutElement(mesh, element, second)[1].at;
    const divided = Number(heightAbove(first, between(second.point, exit, 0.5)) > 0);
    const halves = sidesOf(sides[divided].polygon, second, [second.point, exit], corners.length + 4);
    const whole = sides[1 - divided];
    const sign = divided === 1 ? 1 : -1;
    const junction = apart(ends[0], second.point) / apart(ends[0], ends[1]);
    const onFirst = [0, 1].map((end): Joint => {
      const own = sides[divided].ends[end];
      const half = halves.find(({ polygon }) => polygon.includes(own)) as Side;
      const middle = (end + junction) / 2;
      const inherits = [1 - middle, middle];
      const opposite = inherits.map((weight, k): [Vertex, number] => [whole.ends[k], -sign * weight]);
      const fractions: Joint['fractions'] = [[own, sign / 2], [half.ends[0], sign / 2], ...opposite];
      return { law, area: area * Math.abs(end - junction), cut: 0, inherits, fractions };
    });
    const onSecond: Joint = {
      law: materials[divided].cracking?.law as CrackLaw,
      area: this.thickness * apart(second.point, exit),
      cut: 1,
      fractions: halves.flatMap((half, side) => half.ends.map((end): [Vertex, number] => [end, side - 0.5])),
    };
    return {
      pieces: [
        { polygon: whole.polygon, material: materials[1 - divided] },
        ...halves.map(({ polygon }) => ({ polygon, material: materials[divided] })),
      ],
      joints: [...onFirst, onSecond],
      nodeCount: corners.length + 8,
    };
  }

  operatorsOf(element: number, cuts: Plane[]): CrackOperators {
    const { bulk } = this;
    const first = cuts[0] ?? this.boundaries.get(element)?.plane;
    const { pieces, joints, nodeCount } = this.layOut(element, first, cuts[1]);
    const own = bulk.unknownsOf(element);
    const all = 2 * nodeCount;
    const matrices = pieces.map(({ polygon, material }) =>
      pieceMatrices(polygon, nodeCount, material.elasticity, this.thickness),
    );
    const stiffness = new Float64Array(all * all);
    for (const piece of matrices) addScaled(stiffness, 1, piece.stiffness);
    const modulus = bulk.elasticities[element].youngsModulus / diameterOf(bulk.geometry.mesh, element);
    const points = cuts.length > 0 ? joints : [];
    const count = 2 * points.length;
    const jumps = new Float64Array(count * all);
    points.forEach(({ cut, fractions }, point) => {
      const frame = frameAround(cuts[cut].normal);
      for (const [{ node }, fraction] of fractions)
        for (let k = 0; k < 4; k++)
          jumps[(2 * point + (k >> 1)) * all + 2 * node + (k & 1)] += fraction * frame[k >> 1][k & 1];
    });
    const areaOf = (row: number): number => points[row >> 1].area;
    const springs = jumps.map((value, at) => PENALTY * modulus * areaOf(Math.floor(at / all)) * value);

    const width = own + count;
    const motion =
      count > 0 ? freeMotion(stiffness, jumps, springs, own, all) : this.tiedMotion(element, first, pieces, all);
    const block = (matrix: Float64Array, rows: number, from: number, columns: number): Float64Array =>
      new Float64Array(rows * columns).map((_, at) => matrix[Math.floor(at / columns) * width + from + (at % columns)]);
    const reactions = multiply(stiffness, motion, all);
    // Free internal nodes are in equilibrium, while tied ones hand their forces to the corners.
    const change = block(count > 0 ? reactions : multiply(transpose(motion, all), reactions, own), own, 0, own);
    addScaled(change, -1, bulk.stiffnessOf(element));
    const tractions = count > 0 ? multiply(jumps, motion, count).map((value) => PENALTY * modulus * value) : jumps;
    const load = block(tractions, count, 0, own);
    const coupling = block(tractions, count, own, count).map(
      (value, at) => (at % (count + 1) === 0 ? (PENALTY + RESIDUAL) * modulus : 0) - value,
    );
    return {
      points,
      load,
      coupling,
      forces: load.map((value, at) => value * areaOf(Math.floor(at / own))),
      stiffness: coupling.map((value, at) => value * areaOf(Math.floor(at / count))),
      change,
      pieces:
        cuts.length < 2
          ? pieces.map(({ polygon, material }, k) => ({
              centre: centreOf(polygon),
              material,
              stress: multiply(matrices[k].meanStress, motion, 3),
            }))
          : undefined,
    };
  }

  /** While a boundary is bonded its nodes follow the element's edges, since free ones would fail the patch test. */
  private tiedMotion(element: number, plane: Plane, pieces: Layout['pieces'], all: number): Float64Array {
    const own = this.bulk.unknownsOf(element);
    const crossings = cutElement(this.bulk.geometry.mesh, element, plane);
    const motion = new Float64Array(all * own);
    for (const { node } of pieces.flatMap(({ polygon }) => polygon)) {
      const { behind, before, fraction } =
        2 * node < own ? { behind: node, before: node, fraction: 0 } : crossings[(node - own / 2) % 2];
      for (let axis = 0; axis < 2; axis++) {
        motion[(2 * node + axis) * own + 2 * behind + axis] += 1 - fraction;
        motion[(2 * node + axis) * own + 2 * before + axis] += fraction;
      }
    }
    return motion;
  }
}

/** The displacements of all nodes, from those of the corners and from the jumps behind the springs (Yang 4–6). */
function freeMotion(
  stiffness: Float64Array,
  jumps: Float64Array,
  springs: Float64Array,
  own: number,
  all: number,
): Float64Array {
  const count = jumps.length / all;
  const inner = all - own;
  const width = own + count;
  const bonded = multiply(transpose(jumps, count), springs, all);
  addScaled(bonded, 1, stiffness);
  const motion = new Float64Array(all * width).map((_, at) => {
    const [row, column] = [Math.floor(at / width), at % width];
    if (row < own) return Number(row === column);
    return column < own ? -bonded[row * all + column] : springs[(column - own) * all + row];
  });
  const matrix = new Float64Array(inner * inner).map(
    (_, at) => bonded[(own + Math.floor(at / inner)) * all + own + (at % inner)],
  );
  if (!solveInPlace(matrix, inner, motion.subarray(own * width), width))
    throw new Error('a cut left a piece without area');
  return motion;
}
