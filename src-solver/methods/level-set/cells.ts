/** Elements divided into triangular cells at the front, at the lips and along the skeleton. Places are barycentric. */
import { splitPolygon } from '../../geometry/clipping';
import { between, plus, unit } from '../../geometry/space';
import type { Vector } from '../../mesh/cutting/cutting';
import type { Copies } from './enrichment';
import type { Band } from './laws';
import type { Cuts } from './skeleton-cuts';
import type { Triangles } from './triangles';

export type Place = number[];

export interface Cell {
  /** Three places, end to end. */
  vertices: number[];
  /** For each corner of the element, the reserved node that adds to it here, or −1. */
  reservedNodes: number[];
  /** Whether it lies between the lips, where the enrichment ramps down to the nodes. */
  isGap: boolean;
}

/** A straight piece of crack in an element with two cut edges. */
export interface CrackSegment {
  element: number;
  ends: [Place, Place];
  depths: [number, number];
  /** The skeleton's. A segment's own can face backwards where it is kept clear of a node, and would lock in contact. */
  normal: Vector;
  /** The reserved nodes of the side behind the normal, and of the side before it. */
  reservedNodes: [number[], number[]];
}

const CORNERS: Place[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const NONE_RESERVED = [-1, -1, -1];
export const WHOLE: Cell[] = [{ vertices: CORNERS.flat(), reservedNodes: NONE_RESERVED, isGap: false }];
const SMALLEST_CELL = 1e-10;

function addFan(cells: Cell[], polygon: Place[], reservedNodes: number[], isGap: boolean): void {
  for (let k = 2; k < polygon.length; k++) {
    const [a, b, c] = [polygon[0], polygon[k - 1], polygon[k]];
    const fraction = (b[1] - a[1]) * (c[2] - a[2]) - (c[1] - a[1]) * (b[2] - a[2]);
    if (fraction > SMALLEST_CELL)
      cells.push({ vertices: [a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]], reservedNodes, isGap });
  }
}

export class Divider {
  readonly segments: CrackSegment[] = [];
  private readonly cutElements = new Set<number>();

  constructor(
    private readonly triangles: Triangles,
    private readonly phi: Float64Array,
    private readonly band: Band,
    private readonly cuts: Cuts,
    private readonly copies: Copies,
  ) {
    for (const node of copies.keys()) for (const element of triangles.elementsAt(node)) this.cutElements.add(element);
  }

  /** The elements that may hold a reserved node. */
  get enriched(): Iterable<number> {
    return this.cutElements;
  }

  cellsOf(element: number): Cell[] {
    const { phi, band } = this;
    const { corners } = this.triangles;
    const a = phi[corners[3 * element]];
    const b = phi[corners[3 * element + 1]];
    const c = phi[corners[3 * element + 2]];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    const isEnriched = this.cutElements.has(element);
    if (!isEnriched && !(low < 0 && high > 0) && !(low < band.width && high > band.width)) return WHOLE;

    const cells: Cell[] = [];
    const depthAt = (place: Place): number => a * place[0] + b * place[1] + c * place[2];
    const solid = band.hasSkeleton ? 0 : [a, b, c].indexOf(low);
    const pieces = isEnriched && band.hasSkeleton ? this.piecesOf(element) : [{ polygon: CORNERS, corner: solid }];
    for (const { polygon, corner } of pieces) {
      const reservedNodes = isEnriched ? this.reservedFor(element, corner) : NONE_RESERVED;
      const front = splitPolygon(polygon, depthAt);
      const lips = splitPolygon(front.before, (place) => depthAt(place) - band.width);
      addFan(cells, front.behind, reservedNodes, false);
      addFan(cells, lips.behind, reservedNodes, false);
      addFan(cells, lips.before, reservedNodes, !band.hasSkeleton);
    }
    return cells;
  }

  /** For the material at one corner. */
  private reservedFor(element: number, corner: number): number[] {
    const { corners } = this.triangles;
    return [0, 1, 2].map((k) => this.copies.get(corners[3 * element + k])?.get(corners[3 * element + corner]) ?? -1);
  }

  /** One, two, or at a junction three, each with a corner of the element that it holds. */
  private piecesOf(element: number): { polygon: Place[]; corner: number }[] {
    const { corners, edgesOf, edgeNodes } = this.triangles;
    const crossings = [0, 1, 2].map((k) => {
      const edge = edgesOf[3 * element + k];
      const cut = this.cuts.get(edge);
      if (!cut) return undefined;
      const isForwards = edgeNodes[2 * edge] === corners[3 * element + k];
      const fraction = isForwards ? cut.share : 1 - cut.share;
      return {
        place: between(CORNERS[k], CORNERS[(k + 1) % 3], fraction),
        depth: cut.depth,
        normal: plus([0, 0, 0], isForwards ? 1 : -1, cut.normal),
      };
    });
    const found = crossings.filter((crossing) => crossing !== undefined);
    if (found.length < 2) return [{ polygon: CORNERS, corner: 0 }];
    if (found.length === 3) {
      const middle = between(between(found[0].place, found[1].place, 0.5), found[2].place, 1 / 3);
      return [0, 1, 2].map((k) => ({
        polygon: [CORNERS[k], found[k].place, middle, found[(k + 2) % 3].place],
        corner: k,
      }));
    }
    const lone = (crossings.indexOf(undefined) + 2) % 3;
    const [next, last] = [(lone + 1) % 3, (lone + 2) % 3];
    const [from, to] = [crossings[lone], crossings[last]] as typeof found;
    this.segments.push({
      element,
      ends: [from.place, to.place],
      depths: [from.depth, to.depth],
      normal: unit(plus(from.normal, -1, to.normal)),
      reservedNodes: [this.reservedFor(element, next), this.reservedFor(element, lone)],
    });
    return [
      { polygon: [CORNERS[lone], from.place, to.place], corner: lone },
      { polygon: [from.place, CORNERS[next], CORNERS[last], to.place], corner: next },
    ];
  }
}
