/** The nodes around a tip in which its singular field holds, and their polar angles. */
import { distance, type Point2, leftOf } from '../../../geometry/plane';
import { beyond, cornersOf, nodesOfEdge } from '../../../mesh/cutting/triangle-cuts';
import { elementsAround, nodeCount, nodesOf, type Mesh } from '../../../mesh/mesh';
import type { Network, Tip } from './network';

/** A zone reaches no further than this fraction of the way to its crack's other tip. */
const TOWARDS_OTHER_TIP = 0.6;

export interface TipZone {
  tip: Tip;
  nodes: Set<number>;
  /** All that hold one of the nodes. */
  elements: number[];
  /** Of their corners, from the tip's heading. They run on beyond ±π up to the faces of a crack that is bent. */
  angles: Map<number, number>;
  /** Whether it holds all corners of the tip's element, which an edge, another material or another crack may prevent. */
  isWhole: boolean;
}

/** The angle of a point about a tip, within π of `near`. */
export function angleAbout({ at, heading: [x, y] }: Tip, point: Point2, near = 0): number {
  const [dx, dy] = [point[0] - at[0], point[1] - at[1]];
  const angle = Math.atan2(x * dy - y * dx, x * dx + y * dy);
  return angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));
}

export class TipZones {
  private readonly around: (node: number) => Int32Array;
  private readonly isOnBoundary: Uint8Array;

  /** `materials` has an entry for each element, the same for those of one stiffness. */
  constructor(
    private readonly mesh: Mesh,
    private readonly materials: ArrayLike<unknown>,
  ) {
    const { nodes } = mesh.elements;
    this.around = elementsAround(mesh);
    this.isOnBoundary = new Uint8Array(nodeCount(mesh));
    for (let element = 0; 3 * element < nodes.length; element++) {
      for (let edge = 0; edge < 3; edge++)
        if (beyond(mesh, element, edge) < 0)
          for (const node of nodesOfEdge(mesh, element, edge)) this.isOnBoundary[node] = 1;
    }
  }

  private placeOf(node: number): Point2 {
    return [this.mesh.coordinates[3 * node], this.mesh.coordinates[3 * node + 1]];
  }

  /** With `mustBeWhole` it takes the corners of the tip's element even where they do not qualify. */
  find(network: Network, tip: Tip, radius: number, mustBeWhole = false): TipZone {
    const { mesh, materials } = this;
    const other = network.tips().find(({ id }) => id === (tip.id ^ 1));
    const reach = Math.min(radius, other ? TOWARDS_OTHER_TIP * distance(tip.at, other.at) : Infinity);
    const isPlain = (element: number): boolean =>
      materials[element] === materials[tip.cut.element] &&
      element !== other?.cut.element &&
      (network.at(element) ?? tip.cut).crack === tip.cut.crack;
    const qualifies = (node: number): boolean => !this.isOnBoundary[node] && this.around(node).every(isPlain);
    const own = [...nodesOf(mesh.elements, tip.cut.element)];
    const nodes = new Set(mustBeWhole ? own : own.filter(qualifies));
    const angles = new Map(own.map((node) => [node, angleAbout(tip, this.placeOf(node))]));
    const elements = new Set<number>();
    for (const node of nodes) {
      for (const element of this.around(node).filter((one) => !elements.has(one))) {
        elements.add(element);
        const corners = nodesOf(mesh.elements, element);
        const cut = network.at(element);
        const isAbove = cornersOf(mesh, element).map((at) =>
          Number(cut?.crack === tip.cut.crack && leftOf(cut.from, cut.to, at) > 0 === (tip.id % 2 === 1)),
        );
        corners.forEach((next, corner) => {
          const turns = isAbove[corner] - isAbove[corners.indexOf(node)];
          const near = (angles.get(node) as number) + 2 * Math.PI * turns;
          if (!angles.has(next)) angles.set(next, angleAbout(tip, this.placeOf(next), near));
          if (!nodes.has(next) && distance(this.placeOf(next), tip.at) < reach && qualifies(next)) nodes.add(next);
        });
      }
    }
    return { tip, nodes, elements: [...elements], angles, isWhole: own.every(qualifies) };
  }
}
