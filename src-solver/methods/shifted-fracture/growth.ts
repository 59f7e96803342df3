import { facing } from '../../fem/cracks/planes';
import { apart, inner, meanOf, plus, unit } from '../../geometry/space';
import { toRadians } from '../../materials/traction/law';
import { frameAround, heightAbove, lineThrough, type Plane, type Vector } from '../../mesh/cutting/cutting';
import { limitTurn, normalByOpening, normalByStress } from './directions';
import { NodalStress } from './nodal-stress';
import type { Settings } from './parameters';
import { Seeds, SHARP } from './seeds';
import { areasOf, sideByHeights, STATUS, type Surrogate } from './surrogate';

/** In element sizes: how far a front's plane has a say, and how far behind a tip its opening is read. */
const INFLUENCE = 2.5;
const WAKE = 6;
/** In element sizes: from how far two tips head for each other, if they would pass nearer than `PASSING`. */
const MEETING = 10;
const PASSING = 4;
/** In element sizes: no turn of one crack takes it this far from a tip's line within a node's neighbours. */
const FOREIGN = 1.2;
/** Faces that point back by more than this fraction of their area lie between two cracks, or in a fold of one. */
const FOLDED = -0.3;

/** What growth reads of the trial state. */
export interface Readings {
  /** Of an element, with six components. The array is reused. */
  stressOf(element: number): Float64Array;
  /** Of a released node, if it has begun to open. */
  jumpAt(node: number): Vector | undefined;
  /** The fraction of a direction at a node that its supports take. */
  constrainedFraction(node: number, direction: Vector): number;
}

/** Starts cracks and moves their fronts, in the plane and in space alike (Li et al., algorithms 1 and 2). */
export class Growth {
  private readonly stress: NodalStress;
  private readonly seeds: Seeds;

  /** Cracks may start at the nodes in `starts`. `onBlocked` is told where one can go no further. */
  constructor(
    private readonly surrogate: Surrogate,
    private readonly readings: Readings,
    private readonly settings: Settings,
    starts: Int32Array,
    private readonly onBlocked: (node: number) => void,
  ) {
    this.stress = new NodalStress(surrogate, (element) => readings.stressOf(element), settings.averagingRadius);
    const constrainedFraction: Readings['constrainedFraction'] = (node, direction) =>
      readings.constrainedFraction(node, direction);
    this.seeds = new Seeds(surrogate, this.stress, starts, constrainedFraction, settings.crackSpacing);
  }

  hasPending(): boolean {
    return this.surrogate.front.some((node) => this.stress.isOverstressed(node)) || this.seeds.find() !== undefined;
  }

  /** Returns whether it has changed anything. Fronts come first, since they may relieve the place of a new crack. */
  grow(): boolean {
    const { surrogate, settings } = this;
    const { body } = surrogate;
    const propagators = surrogate.front.filter((node) => this.stress.isOverstressed(node));
    if (propagators.length === 0) {
      const seed = this.seeds.find();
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
    if (!surrogate.canStart(node, plane)) return false;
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
    surrogate.updateLists();
  }

  /** Gives a side to each element around a node, and doubles the node. Returns its neighbours if it has. */
  private release(node: number, planes: Plane[]): number[] {
    const { surrogate } = this;
    const { body, sides, heights, status } = surrogate;
    const normal = surrogate.normalAt(node);
    if (!surrogate.mayCrack(node)) return [];
    const neighbours = [...new Set([...body.starOf(node)].flatMap((element) => [...body.nodesOf(element)]))];
    if (this.touchesAnotherCrack(node, neighbours)) {
      this.onBlocked(node);
      status[node] = STATUS.blocked;
      return [];
    }
    const kindred = planes.filter((plane) => inner(plane.normal, normal) > 0.5);
    const guides = kindred.length > 0 ? kindred : [{ point: surrogate.truePoint(node), normal }];
    for (const next of neighbours) {
      if (status[next] !== STATUS.unseen) continue;
      const position = body.positionOf(next);
      const weights = guides.map(({ point }) => 1 / (1 + (apart(point, position) / body.nodeSizes[node]) ** 4));
      const total = weights.reduce((sum, weight) => sum + weight);
      const height = guides.reduce((sum, plane, k) => sum + (weights[k] / total) * heightAbove(plane, position), 0);
      // A front that runs along a re-entrant edge keeps to it.
      const isOnEdge = this.seeds.isAtCorner(node) && this.seeds.isAtCorner(next);
      const clings = isOnEdge && Math.abs(height) < SHARP * apart(position, body.positionOf(node));
      surrogate.place(
        next,
        clings ? 0 : height,
        unit(guides.reduce((sum, plane, k) => plus(sum, weights[k], plane.normal), [0, 0, 0])),
      );
    }
    const tentative = surrogate.trialSides(node);
    for (const element of body.starOf(node)) {
      sides[element] ||= surrogate.isShifted
        ? sideByHeights(Array.from(body.nodesOf(element), (corner) => heights[corner]))
        : tentative(element);
    }
    const faces = surrogate.facesAt(node);
    const { projected, own } = areasOf(faces, normal);
    const isFolded = projected < FOLDED * own;
    if (isFolded) this.onBlocked(node);
    const isReleased = faces.length > 0 && !isFolded && surrogate.mayCrack(node, tentative);
    status[node] = isReleased ? STATUS.released : STATUS.blocked;
    return isReleased ? neighbours : [];
  }

  /** In the plane, whether a neighbour has its height from a crack that this one does not join. It would fold this one. */
  private touchesAnotherCrack(node: number, neighbours: number[]): boolean {
    const { surrogate } = this;
    const { body, status } = surrogate;
    const plane = { point: surrogate.truePoint(node), normal: surrogate.normalAt(node) };
    const isForeign = (other: number): boolean =>
      status[other] !== STATUS.unseen &&
      Math.abs(heightAbove(plane, surrogate.truePoint(other))) >
        FOREIGN * Math.max(body.nodeSizes[node], body.nodeSizes[other]);
    return body.dimension === 2 && neighbours.some(isForeign);
  }

  private planeAt(node: number): Plane {
    const { surrogate, settings } = this;
    const point = surrogate.truePoint(node);
    const normal = surrogate.normalAt(node);
    const wanted =
      this.turnTowardsOncoming(node) ??
      (settings.direction === 'opening' ? this.turnByOpening(node) : undefined) ??
      normalByStress(this.stress.averaged(node, point), normal, this.stress.strengthAt(node), surrogate.body.dimension);
    return { point, normal: limitTurn(normal, wanted, toRadians(settings.largestTurn)) };
  }

  /** In the plane, the way in which a tip points. */
  private headingAt(node: number): Vector {
    const { surrogate } = this;
    const { body } = surrogate;
    const wake = [...body.starOf(node)]
      .flatMap((element) => [...body.nodesOf(element)])
      .filter((other) => surrogate.isReleased(other))
      .map((other) => surrogate.truePoint(other));
    const [, tangent] = frameAround(surrogate.normalAt(node));
    return wake.length > 0 ? facing(tangent, plus(surrogate.truePoint(node), -1, meanOf(wake))) : [0, 0, 0];
  }

  /** A node has one height, so two cracks that pass close by would fold each other. In the plane they are joined instead. */
  private turnTowardsOncoming(node: number): Vector | undefined {
    const { surrogate } = this;
    const { dimension, nodeSizes } = surrogate.body;
    if (dimension === 3) return undefined;
    const tip = surrogate.truePoint(node);
    const normal = surrogate.normalAt(node);
    const oncoming = surrogate.front.find((other) => {
      const way = plus(surrogate.truePoint(other), -1, tip);
      const length = Math.hypot(...way);
      return (
        length < MEETING * nodeSizes[node] &&
        Math.abs(inner(way, normal)) < PASSING * nodeSizes[node] &&
        Math.min(inner(way, this.headingAt(node)), -inner(way, this.headingAt(other))) > Math.SQRT1_2 * length
      );
    });
    return oncoming === undefined ? undefined : lineThrough(tip, surrogate.truePoint(oncoming), normal).normal;
  }

  /** From the two open nodes nearest to a tip, if there are any. */
  private turnByOpening(node: number): Vector | undefined {
    const { surrogate, readings } = this;
    const tip = surrogate.truePoint(node);
    const normal = surrogate.normalAt(node);
    const nearest = surrogate.released
      .map((other) => ({ at: surrogate.truePoint(other), jump: readings.jumpAt(other) }))
      .filter(({ at, jump }) => jump && apart(at, tip) < WAKE * surrogate.body.nodeSizes[node])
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

  /** As the nearest crack is, so that the two can join. */
  private orient(node: number, normal: Vector): Vector {
    const { body, released } = this.surrogate;
    const distance = (other: number): number => apart(body.positionOf(other), body.positionOf(node));
    if (released.length === 0) return normal;
    return facing(normal, this.surrogate.normalAt(released.reduce((a, b) => (distance(b) < distance(a) ? b : a))));
  }
}
