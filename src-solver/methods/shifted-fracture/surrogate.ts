import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { inner, plus } from '../../geometry/space';
import { heightAbove, type Plane, type Vector } from '../../mesh/cutting/cutting';
import { adjacencyOf } from '../../mesh/faces';
import { nodeCount } from '../../mesh/mesh';
import type { Attachments } from './attachments';

/** A node that cannot be doubled without folding the crack, as where two cracks meet, is `blocked`. */
export const STATUS = { unseen: 0, near: 1, released: 2, blocked: 3 } as const;

/** A face of the surrogate crack. */
export interface Face {
  behind: number;
  before: number;
  /** The corner of `behind` that is not on it. */
  opposite: number;
  /** Its normal from behind to before, as long as the fraction of its area that each of its nodes stands for. */
  areaVector: Vector;
}

/** An element goes with its farthest corner, which keeps the surrogate crack to the nearest nodes. A tie goes behind. */
export function sideByHeights(heights: number[]): number {
  return Math.max(...heights) > -(1 + 1e-6) * Math.min(...heights) ? 1 : -1;
}

/**
 * The cracks as heights of nodes above them (Li et al., remark 4), known only as far as the fronts have come.
 * Each element there lies on one side, and the faces between the two sides are the surrogate crack. So it has no holes,
 * and the distance vector d = −height × normal has one value at each node. A crack grows by releasing nodes.
 */
export class Surrogate {
  /** The committed copy of all arrays below, end to end. */
  readonly state: Float64Array;
  readonly status: Float64Array;
  readonly heights: Float64Array;
  /** Per element: 1 before the crack, −1 behind it, and 0 if no crack is near. */
  readonly sides: Float64Array;
  /** Ascending. The front's nodes are on the surrogate crack, but not released. */
  released: number[] = [];
  front: number[] = [];
  hasChanged = false;
  private readonly normals: Float64Array;
  private readonly trial: Float64Array;

  /** Without `isShifted` the surrogate crack is taken for the true one. */
  constructor(
    readonly body: SimplexBody,
    readonly isShifted: boolean,
    readonly attachments: Attachments,
  ) {
    const nodes = nodeCount(body.mesh);
    this.trial = new Float64Array(5 * nodes + body.count);
    this.state = this.trial.slice();
    this.status = this.trial.subarray(0, nodes);
    this.heights = this.trial.subarray(nodes, 2 * nodes);
    this.normals = this.trial.subarray(2 * nodes, 5 * nodes);
    this.sides = this.trial.subarray(5 * nodes);
  }

  isReleased(node: number): boolean {
    return this.status[node] === STATUS.released;
  }

  wasReleased(node: number): boolean {
    return this.state[node] === STATUS.released;
  }

  normalAt(node: number): Vector {
    return [this.normals[3 * node], this.normals[3 * node + 1], this.normals[3 * node + 2]];
  }

  /** From a node to the true crack. */
  shiftAt(node: number): Vector {
    return plus([0, 0, 0], this.isShifted ? -this.heights[node] : 0, this.normalAt(node));
  }

  truePoint(node: number): Vector {
    return plus(this.body.positionOf(node), 1, this.shiftAt(node));
  }

  /**
   * The side whose elements keep the node itself, and so its loads and gauges: the only one that is loaded or constrained
   * there, or else the one that the node really lies on.
   */
  ownSide(node: number): number {
    return this.attachments.sideAt(node, this.sides) || (this.isShifted && this.heights[node] > 0 ? 1 : -1);
  }

  usesCopy(element: number, node: number): boolean {
    return this.isReleased(node) && this.sides[element] !== this.ownSide(node);
  }

  place(node: number, height: number, normal: Vector): void {
    this.status[node] = STATUS.near;
    this.heights[node] = height;
    this.normals.set(normal, 3 * node);
    this.hasChanged = true;
  }

  isOnCrack(node: number): boolean {
    const { body } = this;
    const star = body.starOf(node);
    // Between two cracks the upper side of one may touch the lower side of the other. That seam joins no released node.
    if (body.dimension === 2) {
      return this.facesAt(node).some(({ behind, opposite }) =>
        body.nodesOf(behind).some((other, corner) => corner !== opposite && this.isReleased(other)),
      );
    }
    return star.some((element) => this.sides[element] > 0) && star.some((element) => this.sides[element] < 0);
  }

  /** Those around a node. `sideOf` may try out sides for elements that have none. */
  facesAt(node: number, sideOf = (element: number): number => this.sides[element]): Face[] {
    const { body } = this;
    const { start, across } = adjacencyOf(body.mesh.elements);
    const faces: Face[] = [];
    for (const behind of body.starOf(node)) {
      if (!(sideOf(behind) < 0)) continue;
      for (const before of across.subarray(start[behind], start[behind + 1])) {
        if (before < 0 || !body.nodesOf(before).includes(node) || !(sideOf(before) > 0)) continue;
        const opposite = body.nodesOf(behind).findIndex((corner) => !body.nodesOf(before).includes(corner));
        const areaVector = plus([0, 0, 0], -body.volumes[behind], body.gradientOf(behind, opposite));
        faces.push({ behind, before, opposite, areaVector });
      }
    }
    return faces;
  }

  /** The sides around a node if the crack went straight on, or along a given plane. */
  trialSides(node: number, given?: Plane): (element: number) => number {
    const { body } = this;
    const plane = given ?? { point: this.truePoint(node), normal: this.normalAt(node) };
    return (element) =>
      this.sides[element] ||
      sideByHeights(Array.from(body.nodesOf(element), (corner) => heightAbove(plane, body.positionOf(corner))));
  }

  /** Whether the crack passes the node, and only along elements that may crack. */
  mayCrack(node: number, trialSide = this.trialSides(node)): boolean {
    const { body } = this;
    const faces = this.facesAt(node, trialSide);
    return faces.length > 0 && faces.every(({ behind, before }) => body.lawOf(behind) || body.lawOf(before));
  }

  canStart(node: number, plane: Plane): boolean {
    return this.status[node] === STATUS.unseen && this.mayCrack(node, this.trialSides(node, plane));
  }

  /** After nodes have been released. */
  updateLists(): void {
    this.released = [];
    this.front = [];
    for (let node = 0; node < this.status.length; node++) {
      if (this.status[node] === STATUS.released) this.released.push(node);
      else if (this.status[node] === STATUS.near && this.isOnCrack(node)) this.front.push(node);
    }
  }

  commit(): void {
    if (this.hasChanged) this.state.set(this.trial);
    this.hasChanged = false;
  }

  revert(): void {
    this.trial.set(this.state);
    this.hasChanged = false;
    this.updateLists();
  }
}

/** The area of some faces as seen along a normal, and their own. */
export function areasOf(faces: Face[], normal: Vector): { projected: number; own: number } {
  return {
    projected: faces.reduce((sum, { areaVector }) => sum + inner(areaVector, normal), 0),
    own: faces.reduce((sum, { areaVector }) => sum + Math.hypot(...areaVector), 0),
  };
}
