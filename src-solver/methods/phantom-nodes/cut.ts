import { SINGLE } from '../../fem/cracks/doubled-nodes';
import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { addSpring } from '../../fem/elements/jump-points';
import { inner, meanOf, plus } from '../../geometry/space';
import type { BlockMatrix } from '../../linear/block-matrix';
import { SLOT, SOFTENED, TractionResponse, type CrackLaw, type PointHistory } from '../../materials/traction/law';
import { frameAround, heightAbove, measureOf, type Plane } from '../../mesh/cutting/cutting';
import type { CutTetrahedron } from './cut-tetrahedra';
import type { Settings } from './parameters';

/** In the matrix a crack keeps this fraction of its penalty, so that a piece which has come loose stays where it is. */
const LEAST_STIFFNESS = 1e-9;
/** What the matrix holds of a cut: its normal, then the normal and the shear stiffness of each of up to six points. */
export const SECANT_SIZE = 15;

const [jump, load, pull, turn, spanned] = [0, 1, 2, 3, 4].map(() => new Float64Array(3));
const rates = new Float64Array(6);

function addCross(a: Float64Array, from: number, b: Float64Array, at: number, out: Float64Array): void {
  out[0] += a[from + 1] * b[at + 2] - a[from + 2] * b[at + 1];
  out[1] += a[from + 2] * b[at] - a[from] * b[at + 2];
  out[2] += a[from] * b[at + 1] - a[from + 1] * b[at];
}

const blend = ({ tangent, secant }: TractionResponse, k: number, softening: number): number =>
  secant[k] + softening * (tangent[k] - secant[k]);

/** An integration point, and its trial state. */
class Point {
  readonly response = new TractionResponse();
  readonly slip = new Float64Array(3);
  readonly traction = new Float64Array(3);
  opening = 0;
  normalTraction = 0;
  /** The shear traction over the slip. */
  shearSecant = 0;
  /** Per area, with the springs. */
  stored = 0;

  /** The jump is the reserved nodes' sum with `weights`. The history starts at `at`. */
  constructor(
    readonly area: number,
    readonly weights: number[],
    readonly at: number,
  ) {}
}

/**
 * The cohesive surface in one tetrahedron. Tractions act in the frame of the mid-surface between the two faces, and on
 * its area (Mergheim et al. 4, 8–11).
 */
export class Cut {
  readonly element: number;
  readonly points: Point[];
  readonly nodes: number[];
  /** For each corner: whether it is before the crack, and its phantom once that is free. */
  readonly isBefore: boolean[];
  readonly reservedNodes = new Int32Array(4).fill(SINGLE);
  /** The area that the tractions act on, over the undeformed one. */
  stretch = 1;
  private readonly law: CrackLaw;
  private readonly penalty: number;
  /** Two tangents of the plane, the shape functions' slopes along them, and their images on the mid-surface. */
  private readonly tangents: number[];
  private readonly slopes: number[];
  private readonly images = new Float64Array(6);
  private readonly normal = new Float64Array(3);
  private midArea = 1;

  /** `allot` gives each point a place for its history. */
  constructor(
    body: SimplexBody,
    readonly shape: CutTetrahedron,
    plane: Plane,
    private readonly settings: Settings,
    allot: () => number,
  ) {
    const element = (this.element = shape.element);
    const [, ...tangents] = frameAround(plane.normal);
    const corners = [0, 1, 2, 3];
    this.nodes = [...body.nodesOf(element)];
    this.isBefore = this.nodes.map((node) => heightAbove(plane, body.positionOf(node)) > 0);
    this.law = body.lawOf(element) as CrackLaw;
    this.penalty = body.penaltyOf(element, settings.penalty);
    this.tangents = tangents.flat();
    this.slopes = corners.flatMap((corner) => tangents.map((along) => inner(along, body.gradientOf(element, corner))));
    this.points = shape.triangles.flatMap((triangle) =>
      triangle.map((vertex) => {
        const place = meanOf([vertex, meanOf(triangle)]);
        const weights = corners.map((corner) => {
          const value =
            1 + inner(body.gradientOf(element, corner), plus(place, -1, body.positionOf(this.nodes[corner])));
          return this.isBefore[corner] ? -value : value;
        });
        return new Point(measureOf(triangle) / 3, weights, allot());
      }),
    );
  }

  /** Writes what `u` adds to the mid-surface's two tangents. */
  private readTangents(u: Float64Array, out: Float64Array): void {
    const { nodes, reservedNodes, slopes } = this;
    out.fill(0);
    for (let corner = 0; corner < 4; corner++) {
      for (let i = 0; i < 3; i++) {
        const middle =
          u[3 * nodes[corner] + i] + (reservedNodes[corner] < 0 ? 0 : u[3 * reservedNodes[corner] + i] / 2);
        out[i] += slopes[2 * corner] * middle;
        out[3 + i] += slopes[2 * corner + 1] * middle;
      }
    }
  }

  private readJump(u: Float64Array, { weights }: Point): void {
    const { reservedNodes } = this;
    jump[0] = jump[1] = jump[2] = 0;
    for (let corner = 0; corner < 4; corner++)
      if (reservedNodes[corner] >= 0)
        for (let i = 0; i < 3; i++) jump[i] += weights[corner] * u[3 * reservedNodes[corner] + i];
  }

  private spread({ area, weights }: Point, force: Float64Array): void {
    const { reservedNodes } = this;
    for (let corner = 0; corner < 4; corner++)
      if (reservedNodes[corner] >= 0)
        for (let i = 0; i < 3; i++) force[3 * reservedNodes[corner] + i] += area * weights[corner] * pull[i];
  }

  addForces(u: Float64Array, history: PointHistory, force: Float64Array): void {
    const { images, normal, penalty } = this;
    const { shearStiffness, area } = this.settings;
    this.readTangents(u, images);
    for (let k = 0; k < 6; k++) images[k] += this.tangents[k];
    addCross(images, 0, images, 3, normal.fill(0));
    this.midArea = Math.sqrt(inner(normal, normal));
    for (let i = 0; i < 3; i++) normal[i] /= this.midArea;
    this.stretch = area === 'current' ? this.midArea : 1;
    for (const point of this.points) {
      const { slip, response, at } = point;
      this.readJump(u, point);
      point.opening = inner(jump, normal);
      for (let i = 0; i < 3; i++) slip[i] = jump[i] - point.opening * normal[i];
      const slid = inner(slip, slip);
      // The laws are alike in all directions of the plane, so the slip can serve as their first axis.
      load[0] = penalty * point.opening;
      load[1] = shearStiffness === undefined ? penalty * Math.sqrt(slid) : 0;
      this.law.respond(load, penalty, penalty, history, at, response);
      const across = history.trial[at + SLOT.traction];
      const along = history.trial[at + SLOT.traction + 1];
      point.normalTraction = across;
      point.shearSecant = shearStiffness ?? penalty * response.secant[8];
      point.stored = response.stored + ((across * across + along * along) / penalty + (shearStiffness ?? 0) * slid) / 2;
      for (let i = 0; i < 3; i++) {
        point.traction[i] = across * normal[i] + point.shearSecant * slip[i];
        pull[i] = this.stretch * point.traction[i];
      }
      this.spread(point, force);
    }
  }

  /** Whether it has softened anywhere in tension, at the last forces. */
  hasOpened(history: Float64Array): boolean {
    return this.points.some(({ opening, at }) => opening > 0 && this.law.spent(history, at) > SOFTENED);
  }

  /** Adds the tangent of the last forces times `v`: by the jump, the turn of the normal, and the change of area. */
  addTangent(v: Float64Array, softening: number, out: Float64Array): void {
    const { images, normal, penalty, stretch } = this;
    const { shearStiffness, area } = this.settings;
    this.readTangents(v, rates);
    addCross(rates, 0, images, 3, spanned.fill(0));
    addCross(images, 0, rates, 3, spanned);
    const growth = inner(spanned, normal);
    for (let i = 0; i < 3; i++) turn[i] = (spanned[i] - growth * normal[i]) / this.midArea;
    for (const point of this.points) {
      const { slip, opening, shearSecant, response } = point;
      this.readJump(v, point);
      const least = LEAST_STIFFNESS * penalty;
      const opens = inner(jump, normal) + inner(slip, turn);
      for (let i = 0; i < 3; i++) {
        pull[i] = least * jump[i] + (area === 'current' ? growth * point.traction[i] : 0);
        jump[i] -= opens * normal[i] + opening * turn[i];
      }
      const slid = shearStiffness === undefined ? Math.sqrt(inner(slip, slip)) : 0;
      const slides = slid > 0 ? inner(jump, slip) / slid : 0;
      const across = penalty * (blend(response, 0, softening) * opens + blend(response, 1, softening) * slides);
      const sliding = penalty * (blend(response, 3, softening) * opens + blend(response, 4, softening) * slides);
      const along = slid > 0 ? (sliding - shearSecant * slides) / slid : 0;
      for (let i = 0; i < 3; i++)
        pull[i] +=
          stretch * (across * normal[i] + point.normalTraction * turn[i] + shearSecant * jump[i] + along * slip[i]);
      this.spread(point, out);
    }
  }

  /** By how much the laws' dissipation in this step exceeds what the trapezoidal rule makes of it. */
  missedByTrapezoid({ committed, trial }: PointHistory): number {
    let sum = 0;
    for (const { area, at, response } of this.points) {
      // A point that has never been loaded starts from its strength.
      const isNew = committed[at + SLOT.jump] === 0 && committed[at + SLOT.traction] === 0;
      let trapezoid = isNew ? (this.law.strength * Math.max(0, trial[at + SLOT.jump])) / 2 : 0;
      for (let i = at; i < at + 2; i++)
        trapezoid +=
          (committed[i + SLOT.traction] * trial[i + SLOT.jump] - trial[i + SLOT.traction] * committed[i + SLOT.jump]) /
          2;
      sum += this.stretch * area * (response.dissipation - trapezoid);
    }
    return sum;
  }

  writeSecants(out: Float64Array): void {
    const least = LEAST_STIFFNESS * this.penalty;
    out.set(this.normal);
    this.points.forEach(({ response, shearSecant }, index) =>
      out.set([this.penalty * response.secant[0] + least, shearSecant + least], 3 + 2 * index),
    );
  }

  addToMatrix(secants: Float64Array, matrix: BlockMatrix): void {
    const corners = [0, 1, 2, 3].filter((corner) => this.reservedNodes[corner] !== SINGLE);
    const nodes = Int32Array.from(corners, (corner) => this.reservedNodes[corner]);
    this.points.forEach(({ area, weights }, index) => {
      const site = { nodes, weights: corners.map((corner) => weights[corner]), normal: secants, area };
      addSpring(matrix, site, secants[3 + 2 * index], secants[4 + 2 * index]);
    });
  }
}
