import { SINGLE } from '../../fem/cracks/doubled-nodes';
import { inner, plus, unit } from '../../geometry/space';
import { DamageLaw } from '../../materials/traction/damage-law';
import { SLOT, TractionResponse, type CrackLaw, type PointHistory } from '../../materials/traction/law';
import { voigtSize } from '../../math/tensors';
import { frameAround, type Vector } from '../../mesh/cutting/cutting';
import { VOIGT, type Layer } from './layer';
import { areasOf, type Face, type Surrogate } from './surrogate';

/** Faces that are seen edge-on keep this fraction of their area. The correction makes up for any area, so it is exact. */
const LEAST_PROJECTION = 0.05;
/** In the matrix a crack keeps this fraction of its penalty, so that a piece which has come loose stays where it is. */
const LEAST_STIFFNESS = 1e-9;

const local = new Float64Array(3);
const vector = new Float64Array(3);

/** The cracks of a body. Their points are by node, ascending. */
export interface Cracks {
  readonly surrogate: Surrogate;
  readonly points: Map<number, CrackPoint>;
  readonly history: PointHistory;
}

/** What a side's traction σ ñ − (ñ·n) S(σ) n takes from the nodal stresses: each times a vector of three. */
interface Shift {
  strainNodes: number[];
  vectors: number[];
}

/**
 * The cohesive conditions at one doubled node, shifted to the true crack (Li et al. 39). The faces are integrated at
 * their nodes, so each jump has one traction, which cannot oscillate while the crack is shut.
 */
export class CrackPoint {
  readonly faces: Face[];
  readonly area: number;
  /** The normal and two tangents. */
  readonly frame: Vector[];
  /** The weakest element beside it, whose law it has. */
  readonly element: number;
  readonly law: CrackLaw;
  readonly penalty: number;
  /** The fraction of the penalty that is left in shear. */
  grip = 1;
  readonly response = new TractionResponse();
  /** The shifted jump, before less behind, is this sum over nodes and reserved nodes. */
  readonly terms: { nodes: number[]; weights: number[] };
  /** 1 if the copy is before the crack, and −1 if it is behind. */
  private readonly sign: number;
  private readonly dimension: 2 | 3;
  /** Behind, then before. */
  private readonly shifts: Shift[];

  /** Its history starts at `at`. */
  constructor(
    surrogate: Surrogate,
    layer: Layer,
    readonly node: number,
    readonly reserved: number,
    readonly at: number,
    penaltyFactor: number,
  ) {
    const { body } = surrogate;
    const faces = (this.faces = surrogate.facesAt(node));
    const guide = surrogate.normalAt(node);
    const { projected, own } = areasOf(faces, guide);
    const spanned = faces.reduce((sum, { areaVector }) => plus(sum, 1, areaVector), plus([0, 0, 0], 1e-9 * own, guide));
    const normal = surrogate.isShifted ? guide : unit(spanned);
    this.area = surrogate.isShifted ? Math.max(projected, LEAST_PROJECTION * own) : own;
    this.frame = frameAround(normal);
    this.element = faces
      .flatMap(({ behind, before }) => [behind, before])
      .reduce((weakest, other) => (body.strengthOf(other) < body.strengthOf(weakest) ? other : weakest));
    this.law = body.lawOf(this.element) as CrackLaw;
    this.penalty = body.penaltyOf(this.element, penaltyFactor);
    this.sign = -surrogate.ownSide(node);
    this.dimension = body.dimension;

    const distance = surrogate.shiftAt(node);
    const weights = new Map([[reserved, this.sign]]);
    const addTerm = (to: number, weight: number): void => void weights.set(to, (weights.get(to) ?? 0) + weight);
    this.shifts = (surrogate.isShifted ? [-1, 1] : []).map((side) => {
      const vectors = new Map<number, Vector>();
      for (const { behind, before, areaVector } of faces) {
        const element = side < 0 ? behind : before;
        const part = Math.hypot(...areaVector) / own;
        body.nodesOf(element).forEach((host, corner) => {
          const entry = body.corners * layer.places[element] + corner;
          const taylor = inner(body.gradientOf(element, corner), distance);
          addTerm(host, side * part * taylor);
          if (layer.reservedNodes[entry] !== SINGLE) addTerm(layer.reservedNodes[entry], side * part * taylor);
          const sum = plus(vectors.get(layer.strainNodes[entry]) ?? [0, 0, 0], host === node ? 1 : 0, areaVector);
          vectors.set(
            layer.strainNodes[entry],
            plus(sum, -part * this.area * (Number(host === node) + taylor), normal),
          );
        });
      }
      return { strainNodes: [...vectors.keys()], vectors: [...vectors.values()].flat() };
    });
    this.terms = { nodes: [...weights.keys()], weights: [...weights.values()] };
  }

  /** Sets `local` to the shifted jump in the crack's frame. */
  private readJump(u: Float64Array): void {
    const { dimension, frame } = this;
    const { nodes, weights } = this.terms;
    vector.fill(0);
    for (let k = 0; k < nodes.length; k++)
      for (let i = 0; i < dimension; i++) vector[i] += weights[k] * u[dimension * nodes[k] + i];
    for (let i = 0; i < 3; i++) local[i] = frame[i][0] * vector[0] + frame[i][1] * vector[1] + frame[i][2] * vector[2];
  }

  /** Turns the jump in `local` into the load that the springs put on the law. */
  private weigh(): void {
    for (let i = 0; i < 3; i++) local[i] *= i === 0 ? this.penalty : this.grip * this.penalty;
  }

  /**
   * For a law whose sliding softens apart from its opening. Such a crack would lock at the slightest bend, so the spring
   * in shear is made no stiffer than the opening's secant. It lags by a step, which keeps each step's law continuous.
   */
  loosen(): void {
    if (this.law instanceof DamageLaw)
      this.grip = Math.max(LEAST_STIFFNESS, Math.min(this.grip, this.response.secant[0]));
  }

  /** Adds the forces of a traction in the crack's frame, and the corrections of both sides. */
  private spread(traction: Float64Array, from: number, layer: Layer, force: Float64Array): void {
    const { dimension, frame, node, reserved, sign, shifts } = this;
    const { nodalStresses } = layer;
    const voigt = VOIGT[dimension];
    const size = voigtSize(dimension);
    for (let i = 0; i < dimension; i++) {
      const pull = frame[0][i] * traction[from] + frame[1][i] * traction[from + 1] + frame[2][i] * traction[from + 2];
      force[dimension * reserved + i] += sign * this.area * pull;
      for (let index = 0; index < shifts.length; index++) {
        const { strainNodes, vectors } = shifts[index];
        const side = 2 * index - 1;
        let sum = 0;
        for (let k = 0; k < strainNodes.length; k++) {
          for (let j = 0; j < dimension; j++)
            sum += nodalStresses[size * strainNodes[k] + voigt[dimension * i + j]] * vectors[3 * k + j];
        }
        force[dimension * node + i] += side * sum;
        if (side === sign) force[dimension * reserved + i] += side * sum;
      }
    }
  }

  /** The layer must have been given `u`. Returns false if the law finds no solution. */
  addForces(u: Float64Array, layer: Layer, history: PointHistory, force: Float64Array): boolean {
    this.readJump(u);
    this.weigh();
    const isSolved = this.law.respond(local, this.penalty, this.grip * this.penalty, history, this.at, this.response);
    this.spread(history.trial, this.at + SLOT.traction, layer, force);
    return isSolved;
  }

  /** Writes the symmetric secant stiffness of the unshifted jump, along the model's axes. */
  writeSecant(out: Float64Array): void {
    const { dimension, frame } = this;
    const { secant } = this.response;
    // The diagonal alone stays positive for the laws with friction too.
    const shear = Math.max(this.grip * (dimension === 2 ? secant[4] : (secant[4] + secant[8]) / 2), LEAST_STIFFNESS);
    const normal = Math.max(secant[0], LEAST_STIFFNESS);
    for (let i = 0; i < dimension; i++) {
      for (let j = 0; j < dimension; j++)
        out[dimension * i + j] =
          this.area * this.penalty * ((i === j ? shear : 0) + (normal - shear) * frame[0][i] * frame[0][j]);
    }
  }

  /** Adds the tangent times `v`, less the stiffness in `assembled` from `from` on. The layer must have been given `v`. */
  addCorrection(
    v: Float64Array,
    layer: Layer,
    softening: number,
    assembled: Float64Array,
    from: number,
    out: Float64Array,
  ): void {
    const { dimension, reserved } = this;
    const { tangent, secant } = this.response;
    this.readJump(v);
    for (let i = 0; i < 3; i++) vector[i] = LEAST_STIFFNESS * this.penalty * local[i];
    this.weigh();
    for (let i = 0; i < 3; i++) {
      for (let k = 3 * i, j = 0; j < 3; j++, k++)
        vector[i] += (secant[k] + softening * (tangent[k] - secant[k])) * local[j];
    }
    this.spread(vector, 0, layer, out);
    for (let i = 0; i < dimension; i++) {
      for (let j = 0; j < dimension; j++)
        out[dimension * reserved + i] -= assembled[from + dimension * i + j] * v[dimension * reserved + j];
    }
  }

  /** In the crack's frame. */
  tractionIn(history: Float64Array): Vector {
    return [0, 1, 2].map((i) => history[this.at + SLOT.traction + i]);
  }

  /** The law's own, in the crack's frame. */
  jumpIn(history: Float64Array): Vector {
    return [0, 1, 2].map((i) => history[this.at + SLOT.jump + i]);
  }

  toAxes(components: Vector): Vector {
    return components.reduce((sum, size, i) => plus(sum, size, this.frame[i]), [0, 0, 0]);
  }
}
