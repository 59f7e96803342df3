import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { toRadians } from '../../materials/traction/law';
import { Surroundings } from '../../mesh/crack-path';
import { apart, dot3, frameAround, heightAbove, meanOf, plus, unit, type Plane, type Vector } from '../../mesh/cutting';
import { boundaryFaces } from '../../mesh/faces';
import { toFlags } from '../../math/vectors';
import { facing, limitTurn, majorStress, normalByOpening, normalByStress, tractionOn } from './directions';
import type { Settings } from './parameters';
import { areasOf, STATUS, type Surrogate } from './surrogate';

/** A node is released a little below the strength. Its law is still rigid then, so the release changes nothing. */
const RELEASE_AT = 0.95;
/** In element sizes: the default averaging radius and crack spacing, and how far a front's plane has a say. */
const AVERAGING = 4;
const SPACING = 6;
const INFLUENCE = 2.5;
/** Faces that point back by more than this share of their area lie between two cracks, or in a fold of one. */
const FOLDED = -0.3;

/** What growth reads of the trial state. */
export interface Readings {
  /** Of an element, with six components. The array is reused. */
  stressOf(element: number): Float64Array;
  /** Of a released node, if it has begun to open. */
  jumpAt(node: number): Vector | undefined;
  /** The share of a direction at a node that its supports take. */
  heldShare(node: number, direction: Vector): number;
}

interface Seed extends Plane {
  node: number;
}

/** An element goes with its farthest corner, which keeps the surrogate crack to the nearest nodes. A tie goes behind. */
function sideOf(heights: number[]): number {
  return Math.max(...heights) > -(1 + 1e-6) * Math.min(...heights) ? 1 : -1;
}

const CORNER = 2;
/** The sine of half the angle by which the boundary must turn outwards at a corner. */
const SHARP = 0.4;

function isReentrant(body: SimplexBody, node: number): boolean {
  const star = [...body.starOf(node)];
  const outwards = unit(
    star.reduce(
      (sum, element) => plus(sum, body.volumes[element], body.gradientOf(element, body.nodesOf(element).indexOf(node))),
      [0, 0, 0],
    ),
  );
  const rises = (other: number): boolean =>
    dot3(unit(plus(body.positionOf(other), -1, body.positionOf(node))), outwards) > SHARP;
  return star.some((element) => body.nodesOf(element).some((other) => other !== node && rises(other)));
}

/** The major stress over the strength, or 0 if a quick bound shows that it is far too small. */
function overstress(stress: Float64Array, strength: number): number {
  const bound =
    Math.max(stress[0], stress[1], stress[2]) + Math.abs(stress[3]) + Math.abs(stress[4]) + Math.abs(stress[5]);
  return bound < RELEASE_AT * strength ? 0 : majorStress(stress).value / strength;
}

/** Starts cracks and moves their fronts, in the plane and in space alike (Li et al., algorithms 1 and 2). */
export class Growth {
  private readonly surroundings: Surroundings;
  /** By node: 0 inside, 1 on the boundary, or `CORNER`. */
  private readonly exposure: Uint8Array;

  /** Cracks may start at the nodes in `starts`. `onBlocked` is told where one can go no further. */
  constructor(
    private readonly surrogate: Surrogate,
    private readonly readings: Readings,
    private readonly settings: Settings,
    private readonly starts: Int32Array,
    private readonly onBlocked: (node: number) => void,
  ) {
    const { mesh } = surrogate.body;
    this.surroundings = new Surroundings(mesh);
    this.exposure = toFlags(boundaryFaces(mesh.elements).nodes, surrogate.status.length).map((isOnBoundary, node) =>
      isOnBoundary && isReentrant(surrogate.body, node) ? CORNER : isOnBoundary,
    );
  }

  /** The elements whose centres are within so many element sizes of a node. */
  elementsNear(node: number, sizes: number): Iterable<number> {
    const { body } = this.surrogate;
    return this.surroundings.within(body.starOf(node)[0], body.positionOf(node), sizes * body.nodeSizes[node]).keys();
  }

  hasPending(): boolean {
    return this.surrogate.front.some((node) => this.isOverstressed(node)) || this.findSeed() !== undefined;
  }

  /** Returns whether it has changed anything. Fronts come first, since they may relieve the place of a new crack. */
  grow(): boolean {
    const { surrogate, settings } = this;
    const { body } = surrogate;
    const propagators = surrogate.front.filter((node) => this.isOverstressed(node));
    if (propagators.length === 0) {
      const seed = this.findSeed();
      if (seed) this.lay(seed.node, seed, 0);
      return seed !== undefined;
    }
    const distance = (a: number, b: number): number =>
      apart(body.positionOf(a), body.positionOf(b)) / body.nodeSizes[b];
    const guides = surrogate.front.filter((node) => propagators.some((other) => distance(node, other) < INFLUENCE));
    const planes = new Map(guides.map((node) => [node, this.planeAt(node)]));
    for (const node of propagators) {
      const plane = planes.get(node) as Plane;
      surrogate.place(node, heightAbove(plane, body.positionOf(node)), plane.normal);
    }
    const isInReach = (node: number): boolean => propagators.some((other) => distance(node, other) < settings.reach);
    this.spread(propagators, [...planes.values()], isInReach);
    return true;
  }

  /** Lays a plane crack through a node, and on to those within `radius` of the plane's point. False if it cannot. */
  lay(node: number, plane: Plane, radius: number): boolean {
    const { surrogate } = this;
    const { body } = surrogate;
    if (!this.canStart(node, plane)) return false;
    const oriented = { ...plane, normal: this.orient(node, plane.normal) };
    surrogate.place(node, heightAbove(oriented, body.positionOf(node)), oriented.normal);
    this.spread([node], [oriented], (other) => apart(surrogate.truePoint(other), plane.point) <= radius);
    return true;
  }

  /** Releases nodes, and then those that this brings to the front, as long as they are wanted. */
  private spread(nodes: number[], planes: Plane[], isWanted: (node: number) => boolean): void {
    const { surrogate } = this;
    const queue = [...nodes];
    for (const node of queue) {
      if (surrogate.status[node] !== STATUS.near) continue;
      for (const next of this.release(node, planes))
        if (surrogate.status[next] === STATUS.near && surrogate.isOnCrack(next) && isWanted(next)) queue.push(next);
    }
    surrogate.list();
  }

  /** Gives a side to each element around a node, and doubles the node. Returns its neighbours if it has. */
  private release(node: number, planes: Plane[]): number[] {
    const { surrogate } = this;
    const { body, sides, heights, status } = surrogate;
    const normal = surrogate.normalAt(node);
    if (!this.mayCrack(node, this.trialSides(node))) return [];
    const neighbours = [...new Set([...body.starOf(node)].flatMap((element) => [...body.nodesOf(element)]))];
    const kindred = planes.filter((plane) => dot3(plane.normal, normal) > 0.5);
    const guides = kindred.length > 0 ? kindred : [{ point: surrogate.truePoint(node), normal }];
    for (const next of neighbours) {
      if (status[next] !== STATUS.unseen) continue;
      const position = body.positionOf(next);
      const weights = guides.map(({ point }) => 1 / (1 + (apart(point, position) / body.nodeSizes[node]) ** 4));
      const total = weights.reduce((sum, weight) => sum + weight);
      const height = guides.reduce((sum, plane, k) => sum + (weights[k] / total) * heightAbove(plane, position), 0);
      // A front that runs along a re-entrant edge keeps to it.
      const isOnEdge = this.exposure[node] === CORNER && this.exposure[next] === CORNER;
      const clings = isOnEdge && Math.abs(height) < SHARP * apart(position, body.positionOf(node));
      surrogate.place(
        next,
        clings ? 0 : height,
        unit(guides.reduce((sum, plane, k) => plus(sum, weights[k], plane.normal), [0, 0, 0])),
      );
    }
    const tentative = this.trialSides(node);
    for (const element of body.starOf(node)) {
      sides[element] ||= surrogate.isShifted
        ? sideOf(Array.from(body.nodesOf(element), (corner) => heights[corner]))
        : tentative(element);
    }
    const faces = surrogate.facesAt(node);
    const { projected, own } = areasOf(faces, normal);
    const isFolded = projected < FOLDED * own;
    if (isFolded) this.onBlocked(node);
    const isReleased = faces.length > 0 && !isFolded && this.mayCrack(node, tentative);
    status[node] = isReleased ? STATUS.released : STATUS.blocked;
    return isReleased ? neighbours : [];
  }

  /** The sides around a node if the crack went straight on. */
  private trialSides(node: number, given?: Plane): (element: number) => number {
    const { surrogate } = this;
    const { body } = surrogate;
    const plane = given ?? { point: surrogate.truePoint(node), normal: surrogate.normalAt(node) };
    return (element) =>
      surrogate.sides[element] ||
      sideOf(Array.from(body.nodesOf(element), (corner) => heightAbove(plane, body.positionOf(corner))));
  }

  /** Whether the crack passes the node, and only along elements that may crack. */
  private mayCrack(node: number, trialSide: (element: number) => number): boolean {
    const { body } = this.surrogate;
    const faces = this.surrogate.facesAt(node, trialSide);
    return faces.length > 0 && faces.every(({ behind, before }) => body.lawOf(behind) || body.lawOf(before));
  }

  private strengthAt(node: number): number {
    const { body } = this.surrogate;
    return body.starOf(node).reduce((least: number, element) => Math.min(least, body.strengthOf(element)), Infinity);
  }

  private meanStress(elements: Iterable<number>, weightOf: (element: number) => number = () => 1): Float64Array {
    const mean = new Float64Array(6);
    let total = 0;
    for (const element of elements) {
      const weight = weightOf(element) * this.surrogate.body.volumes[element];
      const stress = this.readings.stressOf(element);
      for (let m = 0; m < 6; m++) mean[m] += weight * stress[m];
      total += weight;
    }
    for (let m = 0; m < 6; m++) mean[m] /= total;
    return mean;
  }

  /** About the true crack's point, which is 48–50 to first order. The weight ends at zero, so no element enters abruptly. */
  private averagedStress(node: number, place: Vector): Float64Array {
    const { body } = this.surrogate;
    const radius = Math.max(
      this.settings.averagingRadius ?? AVERAGING * body.nodeSizes[node],
      1.5 * body.nodeSizes[node],
    );
    const near = this.surroundings.within(body.starOf(node)[0], place, radius);
    return this.meanStress(near.keys(), (element) => 1e-9 + (1 - ((near.get(element) as number) / radius) ** 2) ** 2);
  }

  /** By the force that holds the two sides of a front's node together, which is what its law would have to carry. */
  private isOverstressed(node: number): boolean {
    const { surrogate } = this;
    const { body } = surrogate;
    const [star, normal, trialSide] = [body.starOf(node), surrogate.normalAt(node), this.trialSides(node)];
    const mean = this.meanStress(star);
    let [force, area] = [[0, 0, 0], 0];
    for (const element of star) {
      const gradient = body.gradientOf(element, body.nodesOf(element).indexOf(node));
      const share = -trialSide(element) * body.volumes[element];
      const excess = this.readings.stressOf(element).map((value, m) => value - mean[m]);
      force = plus(force, share, tractionOn(excess, gradient));
      area += Math.abs(share * dot3(gradient, normal));
    }
    const traction = plus(tractionOn(mean, normal), 1 / area, force);
    const across = dot3(traction, normal);
    const major = across / 2 + Math.hypot(across / 2, ...plus(traction, -across, normal));
    return major >= RELEASE_AT * this.strengthAt(node) && this.mayCrack(node, trialSide);
  }

  private planeAt(node: number): Plane {
    const { surrogate, settings } = this;
    const [point, normal] = [surrogate.truePoint(node), surrogate.normalAt(node)];
    const wanted =
      (settings.direction === 'opening' ? this.turnByOpening(node) : undefined) ??
      normalByStress(this.averagedStress(node, point), normal, this.strengthAt(node), surrogate.body.dimension);
    return { point, normal: limitTurn(normal, wanted, toRadians(settings.largestTurn)) };
  }

  /** From the two open nodes nearest to a tip, if there are any. */
  private turnByOpening(node: number): Vector | undefined {
    const { surrogate, readings } = this;
    const [tip, normal] = [surrogate.truePoint(node), surrogate.normalAt(node)];
    const nearest = surrogate.released
      .map((other) => ({ at: surrogate.truePoint(other), jump: readings.jumpAt(other) }))
      .filter(({ at, jump }) => jump && apart(at, tip) < SPACING * surrogate.body.nodeSizes[node])
      .sort((a, b) => apart(a.at, tip) - apart(b.at, tip))
      .slice(0, 2);
    if (nearest.length === 0) return undefined;
    const heading = facing(frameAround(normal)[1], plus(tip, -1, meanOf(nearest.map(({ at }) => at))));
    return normalByOpening(
      nearest.map(({ jump }) => jump as Vector),
      normal,
      heading,
    );
  }

  private canStart(node: number, plane: Plane): boolean {
    return this.surrogate.status[node] === STATUS.unseen && this.mayCrack(node, this.trialSides(node, plane));
  }

  /** As the nearest crack is, so that the two can join. */
  private orient(node: number, normal: Vector): Vector {
    const { body, released } = this.surrogate;
    const distance = (other: number): number => apart(body.positionOf(other), body.positionOf(node));
    if (released.length === 0) return normal;
    return facing(normal, this.surrogate.normalAt(released.reduce((a, b) => (distance(b) < distance(a) ? b : a))));
  }

  /** The most overstressed node that is clear of all cracks; first at re-entrant corners, then on the boundary. */
  private findSeed(): Seed | undefined {
    const { surrogate, settings } = this;
    const { body } = surrogate;
    const candidates: { node: number; rank: number }[] = [];
    for (const node of this.starts) {
      if (surrogate.status[node] !== STATUS.unseen) continue;
      const strength = this.strengthAt(node);
      if (strength === Infinity) continue;
      const star = body.starOf(node);
      // A mean would dilute the peak at a re-entrant corner, and start the crack beside it.
      const places = this.exposure[node] === CORNER ? Array.from(star, (element) => [element]) : [star];
      const ratio = Math.max(...places.map((elements) => overstress(this.meanStress(elements), strength)));
      if (ratio >= RELEASE_AT) candidates.push({ node, rank: this.exposure[node] - 1 / (1 + ratio) });
    }
    const cracked = [...surrogate.released, ...surrogate.front].map((node) => body.positionOf(node));
    for (const { node } of candidates.sort((a, b) => b.rank - a.rank)) {
      const point = body.positionOf(node);
      const spacing = settings.crackSpacing ?? SPACING * body.nodeSizes[node];
      if (cracked.some((other) => apart(other, point) < spacing)) continue;
      const seed = { node, point, normal: majorStress(this.averagedStress(node, point)).axis };
      const isLevel = body.dimension === 3 || Math.abs(seed.normal[2]) < 0.5;
      if (isLevel && this.readings.heldShare(node, seed.normal) < 0.5 && this.canStart(node, seed)) return seed;
    }
    return undefined;
  }
}
