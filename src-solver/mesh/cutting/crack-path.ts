/** The geometry of a crack that runs on from element to element. */
import { apart, between, inner, meanOf, plus, unit } from '../../geometry/space';
import { adjacencyOf } from '../faces';
import { centresOf, diameterOf, nodesOf, type Mesh } from '../mesh';
import { SHAPES } from '../shapes';
import {
  cutElement,
  edgesOf,
  frameAround,
  heightAbove,
  lineThrough,
  nodePositions,
  type Crossing,
  type Plane,
  type Vector,
} from './cutting';

/** Where a crack reaches a face of an element. */
export interface Tip {
  /** The element beyond that face, or −1. */
  ahead: number;
  at: Vector;
  normal: Vector;
  /** The unit direction in which the crack arrives. */
  heading: Vector;
}

/** A plane that passes nearer to a node than this fraction of the element's size is moved by a few times as much. */
const NEAREST_NODE = 1e-5;
/** As a fraction of an edge. */
const BESIDE_TIP = 0.05;

/** `crossings` are those of `cut`, or the ones among them at which it really ends. */
export function tipsOf(mesh: Mesh, element: number, cut: Plane, crossings: Crossing[]): Tip[] {
  const { start, across } = adjacencyOf(mesh.elements);
  const middle = crossings.length > 1 ? meanOf(crossings.map(({ at }) => at)) : cut.point;
  return SHAPES[mesh.elements.shapes[element]].faces.flatMap(({ nodes }, face) => {
    const own = crossings.filter(({ behind, before }) => nodes.includes(behind) && nodes.includes(before));
    if (own.length === 0) return [];
    const at = meanOf(own.map((crossing) => crossing.at));
    return { ahead: across[start[element] + face], at, normal: cut.normal, heading: unit(plus(at, -1, middle)) };
  });
}

export function offTheNodes(mesh: Mesh, element: number, plane: Plane): Plane {
  const gap = NEAREST_NODE * diameterOf(mesh, element);
  const touches = nodePositions(mesh, element).some((at) => Math.abs(heightAbove(plane, at)) < gap);
  return touches ? { ...plane, point: plus(plane.point, 10 * gap, plane.normal) } : plane;
}

/**
 * In a plane mesh, the cut that goes on from a tip with about the given normal, and leaves the element no nearer to a
 * corner than `margin` of an edge. One that would turn back out of the element follows the edge instead.
 */
export function continueFrom(
  mesh: Mesh,
  { ahead: element, at: entry, heading }: Tip,
  normal: Vector,
  margin: number,
): Plane {
  const corners = nodePositions(mesh, element);
  const edges = edgesOf(mesh.elements.shapes[element]).map((ends) => ends.map((corner) => corners[corner]));
  const detours = edges.map(([a, b]) => Math.abs(heightAbove(lineThrough(a, b, normal), entry)));
  const entered = detours.indexOf(Math.min(...detours));
  const [, tangent] = frameAround(normal);
  const direction = inner(tangent, heading) < 0 ? plus([0, 0, 0], -1, tangent) : tangent;
  const line = { point: entry, normal };
  const exits = edges.flatMap(([a, b], edge) => {
    const [from, to] = [heightAbove(line, a), heightAbove(line, b)];
    if (edge === entered || from > 0 === to > 0) return [];
    const fraction = from / (from - to);
    if (inner(plus(between(a, b, fraction), -1, entry), direction) <= 0) return [];
    return [between(a, b, Math.max(margin, Math.min(1 - margin, fraction)))];
  });
  const isForwards = inner(plus(edges[entered][1], -1, edges[entered][0]), direction) > 0;
  const [a, b] = edges[(entered + (isForwards ? 1 : edges.length - 1)) % edges.length];
  return lineThrough(entry, exits[0] ?? between(a, b, isForwards ? margin : 1 - margin), normal);
}

/** In a plane mesh, a tip on the free edge near an element that a crack with this normal runs in from, if there is one. */
export function mouthNear(
  mesh: Mesh,
  element: number,
  normal: Vector,
  mayCrack: (element: number) => boolean,
): Tip | undefined {
  const { start, across } = adjacencyOf(mesh.elements);
  const own = nodesOf(mesh.elements, element);
  const around = [element];
  for (const member of around) {
    for (const next of across.subarray(start[member], start[member + 1]))
      if (next >= 0 && !around.includes(next) && nodesOf(mesh.elements, next).some((node) => own.includes(node)))
        around.push(next);
  }
  const centre = meanOf(nodePositions(mesh, element));
  const freeEdges = around.filter(mayCrack).flatMap((ahead) => {
    const corners = nodePositions(mesh, ahead);
    const nodes = nodesOf(mesh.elements, ahead);
    return edgesOf(mesh.elements.shapes[ahead]).flatMap(([a, b], edge) => {
      const isTouched = own.includes(nodes[a]) || own.includes(nodes[b]);
      if (across[start[ahead] + edge] >= 0 || !isTouched) return [];
      const along = unit(plus(corners[b], -1, corners[a]));
      return { ahead, from: corners[a], to: corners[b], first: nodes[a], last: nodes[b], along };
    });
  });
  const inFaces = freeEdges
    .filter(({ along }) => Math.abs(inner(along, normal)) >= 0.5)
    .map(({ ahead, from, to, along }): Tip => ({
      ahead,
      at: between(from, to, 0.5),
      normal,
      heading: frameAround(along)[1],
    }));
  // A sharp notch has no edge that faces the crack, so that starts from a flank, just short of the notch's tip.
  const inFlanks = freeEdges.flatMap((one) =>
    freeEdges
      .filter((next) => next.first === one.last && inner(one.along, next.along) < 0)
      .flatMap((next): Tip[] => [
        { ahead: one.ahead, at: between(one.to, one.from, BESIDE_TIP), normal, heading: one.along },
        { ahead: next.ahead, at: between(next.from, next.to, BESIDE_TIP), normal, heading: one.along },
      ]),
  );
  const distanceOf = ({ ahead, at }: Tip): number =>
    apart(inFaces.length > 0 ? at : meanOf(nodePositions(mesh, ahead)), centre);
  return (inFaces.length > 0 ? inFaces : inFlanks).sort((a, b) => distanceOf(a) - distanceOf(b))[0];
}

/** Finds the elements near a place by walking from face to face, so that it does not reach across a notch. */
export class Surroundings {
  private readonly centres: Float64Array;

  constructor(private readonly mesh: Mesh) {
    this.centres = centresOf(mesh.coordinates, mesh.elements);
  }

  centreOf(element: number): Vector {
    return [...this.centres.subarray(3 * element, 3 * element + 3)];
  }

  /** Each with its distance. `element` itself is always among them. */
  within(element: number, place: Vector, radius: number): Map<number, number> {
    const { start, across } = adjacencyOf(this.mesh.elements);
    const found = new Map([[element, Math.min(radius, apart(place, this.centreOf(element)))]]);
    for (const member of found.keys()) {
      for (const next of across.subarray(start[member], start[member + 1])) {
        const distance = next < 0 || found.has(next) ? Infinity : apart(place, this.centreOf(next));
        if (distance < radius) found.set(next, distance);
      }
    }
    return found;
  }
}

export function isCutBy(mesh: Mesh, element: number, plane: Plane): boolean {
  return cutElement(mesh, element, plane).length >= mesh.dimension;
}
