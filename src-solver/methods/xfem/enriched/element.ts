/** A three-node triangle with added functions, each of which is zero at the nodes and has a reserved node to itself. */
import { intoIsotropicStiffness } from '../../../fem/elements/element-kernels';
import { distance, type Point2, type Polygon, leftOf } from '../../../geometry/plane';
import type { Elasticity } from '../../../materials/elasticity';
import { cornersOf, INSIDE, fractionGradients, fractionsAt } from '../../../mesh/cutting/triangle-cuts';
import { diameterOf, nodesOf, type Mesh } from '../../../mesh/mesh';
import type { Cut } from './network';
import { onePoint, piecesOf, pointsNearTip, regularPoints, type AreaPoint, type Piece } from './pieces';
import { angleAbout, type TipZone } from './tip-zone';

/** Tags of reserved nodes: a node's Heaviside functions count up from 0, tip functions from here, and bubbles down from −1. */
const FIRST_TIP_TAG = 100;
const BUBBLE_ORDER = 3;

export interface Enrichment {
  cut?: Cut;
  /** See `Network.heavisideTags`. */
  tags: number[];
  /** Of the tips whose functions reach into the element. */
  zones: TipZone[];
  hasBubble: boolean;
}

export const PLAIN: Enrichment = { tags: [-1, -1, -1], zones: [], hasBubble: false };

/** A function's value and its two derivatives. */
type Sample = [number, number, number];

/** √r times sin ½θ, cos ½θ, and both times sin θ (Borja 93), with r in units of `size`. */
function tipFunctions({ tip }: TipZone, at: Point2, near: number, size: number): Sample[] {
  const radius = distance(at, tip.at);
  const angle = angleAbout(tip, at, near);
  const root = Math.sqrt(radius / size);
  const x = (at[0] - tip.at[0]) / radius;
  const y = (at[1] - tip.at[1]) / radius;
  const [halfSine, halfCosine, sine, cosine] = [
    Math.sin(angle / 2),
    Math.cos(angle / 2),
    Math.sin(angle),
    Math.cos(angle),
  ];
  return [
    [halfSine, halfCosine / 2],
    [halfCosine, -halfSine / 2],
    [halfSine * sine, (halfCosine * sine) / 2 + halfSine * cosine],
    [halfCosine * sine, (-halfSine * sine) / 2 + halfCosine * cosine],
  ].map(([value, rate]) => [
    root * value,
    (root * ((x * value) / 2 - y * rate)) / radius,
    (root * ((y * value) / 2 + x * rate)) / radius,
  ]);
}

export class EnrichedElement {
  /** The corners, then the reserved nodes: those of the Heaviside functions first. */
  readonly nodes: Int32Array;
  readonly corners: Polygon;
  readonly pieces: Piece[];
  private readonly gradients: Point2[];
  /** The triangle whose shape functions carry the jump. With a tip, that takes the place of the third corner. */
  private readonly wedge: Polygon;
  /** For each corner in each zone, what its tip functions are shifted by. */
  private readonly tipCorners: { zone: TipZone; corner: number; size: number; shifts: Sample[] }[] = [];

  constructor(
    private readonly mesh: Mesh,
    readonly element: number,
    readonly enrichment: Enrichment,
    claim: (host: number, tag: number) => number,
  ) {
    const { cut, tags, zones, hasBubble } = enrichment;
    const own = [...nodesOf(mesh.elements, element)];
    this.corners = cornersOf(mesh, element);
    this.pieces = piecesOf(this.corners, cut);
    this.gradients = fractionGradients(this.corners);
    const tip = cut?.entry === INSIDE ? cut.from : cut?.exit === INSIDE ? cut.to : undefined;
    this.wedge = this.corners.map((at, corner) => (tip && corner === this.pieces[2].corner ? tip : at));
    const reserved = own.flatMap((node, corner) => (tags[corner] < 0 ? [] : claim(node, tags[corner])));
    for (const zone of zones) {
      const size = diameterOf(mesh, zone.tip.cut.element);
      own.forEach((node, corner) => {
        if (!zone.nodes.has(node)) return;
        const shifts = tipFunctions(zone, this.corners[corner], zone.angles.get(node) as number, size);
        this.tipCorners.push({ zone, corner, size, shifts });
        reserved.push(...shifts.map((_, k) => claim(node, FIRST_TIP_TAG + 4 * zone.tip.id + k)));
      });
    }
    if (hasBubble) reserved.push(claim(own[0], -1 - element));
    this.nodes = Int32Array.from([...own, ...reserved]);
  }

  get isHigherOrder(): boolean {
    return this.tipCorners.length > 0 || this.enrichment.hasBubble;
  }

  /** A point's polar angle in a zone lies within π of this one. */
  angleOf(piece: Piece, zone: TipZone): number {
    return zone.angles.get(nodesOf(this.mesh.elements, this.element)[piece.corner]) as number;
  }

  /** Every function at a point of a piece, in the order of `nodes`. */
  sample(piece: Piece, at: Point2): Sample[] {
    const { cut, tags, hasBubble } = this.enrichment;
    const { gradients } = this;
    const linear = fractionsAt(this.corners, at);
    const samples = linear.map((value, corner): Sample => [value, ...gradients[corner]]);
    if (cut) {
      // Liu and Borja 32–38. A function lives on the far side from its node, so its unknown is the same from either side.
      const ramps = fractionsAt(this.wedge, at);
      const slopes = fractionGradients(this.wedge);
      tags.forEach((tag, corner) => {
        const isFarSide = piece.isAtCrack && piece.isLeft !== leftOf(cut.from, cut.to, this.corners[corner]) > 0;
        if (tag >= 0) samples.push(isFarSide ? [ramps[corner], ...slopes[corner]] : [0, 0, 0]);
      });
    }
    for (const { zone, corner, size, shifts } of this.tipCorners) {
      const weight = linear[corner];
      const [x, y] = gradients[corner];
      tipFunctions(zone, at, this.angleOf(piece, zone), size).forEach(([value, byX, byY], k) => {
        const shifted = value - shifts[k][0];
        samples.push([weight * shifted, x * shifted + weight * byX, y * shifted + weight * byY]);
      });
    }
    if (hasBubble) {
      // Borja 65 spans the same functions: its corner functions differ from the linear ones by a third of this one.
      const height = piece.isLeft ? 27 : 0;
      const [a, b, c] = linear;
      const slope = (axis: number): number =>
        height * (gradients[0][axis] * b * c + a * gradients[1][axis] * c + a * b * gradients[2][axis]);
      samples.push([height * a * b * c, slope(0), slope(1)]);
    }
    return samples;
  }

  pointsOf({ outline }: Piece): AreaPoint[] {
    if (this.tipCorners.length === 0)
      return this.enrichment.hasBubble ? regularPoints(outline, BUBBLE_ORDER) : onePoint(outline);
    const tips = this.enrichment.zones
      .map(({ tip }) => tip.at)
      .sort((a, b) => distance(a, outline[0]) - distance(b, outline[0]));
    return pointsNearTip(outline, tips[0]);
  }

  /** The left and the right one. */
  get faces(): Piece[] {
    const [first, second] = this.pieces;
    return first.isLeft ? [first, second] : [second, first];
  }

  /** What each node adds to the jump at a point of the cut: the left face's displacement less the right one's. */
  jumpWeights(at: Point2): Float64Array {
    const [left, right] = this.faces.map((piece) => this.sample(piece, at));
    return Float64Array.from(left, ([value], index) => value - right[index][0]);
  }

  /** ∂ux/∂x, ∂ux/∂y, ∂uy/∂x and ∂uy/∂y. */
  displacementGradient(piece: Piece, at: Point2, u: Float64Array): number[] {
    const sum = [0, 0, 0, 0];
    this.sample(piece, at).forEach(([, x, y], index) => {
      for (let i = 0; i < 4; i++) sum[i] += u[2 * this.nodes[index] + (i >> 1)] * (i & 1 ? y : x);
    });
    return sum;
  }

  /** The stiffness that it adds to the plain triangle's, and the volume integral of each function's gradient. */
  integrate(elasticity: Elasticity, thickness: number): { stiffness: Float64Array; moments: Float64Array } {
    const width = 2 * this.nodes.length;
    const stiffness = new Float64Array(width * width);
    const moments = new Float64Array(width);
    const slopes = new Float64Array(width);
    for (const piece of this.pieces) {
      for (const { at, area } of this.pointsOf(piece)) {
        this.sample(piece, at).forEach(([, x, y], index) => ([slopes[2 * index], slopes[2 * index + 1]] = [x, y]));
        for (let row = 0; row < width; row++) {
          const weighted = thickness * area * slopes[row];
          moments[row] += weighted;
          for (let column = row < 6 ? 6 : 0; column < width; column++)
            stiffness[row * width + column] += weighted * slopes[column];
        }
      }
    }
    intoIsotropicStiffness(stiffness, width, elasticity);
    return { stiffness, moments };
  }
}
