import { BoxIndex } from '../../geometry/box-index';
import { distance, distanceToSegment, interpolate, type Point2 } from '../../geometry/plane';
import { loopThrough, type Loop } from '../../geometry/specimens/outline';
import { GrowingList } from '../../math/lists';
import { range, toFlags } from '../../math/vectors';
import { adjacencyOf } from '../../mesh/faces';
import { bareMesh, type Mesh } from '../../mesh/mesh';
import { meshTriangles } from '../../mesh/meshers/triangles/mesher';
import { SHAPE } from '../../mesh/shapes';
import { briefPoint } from '../../schema/errors';
import type { CoarseEdge, CoarseMesh } from './coarse-mesh';
import { fitToBorders } from './cut-grains';
import type { GrainLayout } from './grain-layout';

/** The side of a fine triangle that lies on a coarse edge. */
export interface RimFace {
  triangle: number;
  side: number;
}

/** A point this near to an edge, as a fraction of the element size, lies on it. */
const ON_EDGE = 1e-4;

const keyOf = ([x, y]: Point2): string => `${x},${y}`;

/** The loops that edges form. Where two touch at a corner either way of going on will do. */
function loopsOf(edges: CoarseEdge[], traceOf: (edge: CoarseEdge) => Point2[]): Loop[] {
  const leaving = new Map<number, CoarseEdge[]>();
  for (const edge of edges) leaving.set(edge.nodes[0], [...(leaving.get(edge.nodes[0]) ?? []), edge]);
  return [...leaving.values()].flatMap((starts) => {
    const corners: Point2[] = [];
    for (let edge = starts.pop(); edge; edge = leaving.get(edge.nodes[1])?.pop())
      corners.push(...traceOf(edge).slice(0, -1));
    return corners.length > 0 ? [loopThrough(corners)] : [];
  });
}

/**
 * The resolved part of the specimen, in linear triangles. It only grows: a new piece is meshed to fit the nodes of
 * those beside it, so every triangle keeps its number, its shape and its history.
 */
export class Patches {
  /** The coarse elements of each piece, in order. They are all that is needed to make the same mesh again. */
  readonly pieces: number[][] = [];
  readonly isResolved: Uint8Array;
  readonly phases = new GrowingList(Uint8Array);
  /** For each coarse edge on the outline, the faces along it. */
  readonly rims = new Map<CoarseEdge, RimFace[]>();
  private readonly coordinates = new GrowingList(Float64Array);
  private readonly triangles = new GrowingList(Int32Array);
  private readonly rimNodes = new Map<string, number>();

  constructor(
    private readonly coarse: CoarseMesh,
    private readonly layout: GrainLayout,
  ) {
    this.isResolved = new Uint8Array(coarse.cells.length);
  }

  get mesh(): Mesh {
    const count = this.phases.length;
    const start = range(count + 1).map((triangle) => 3 * triangle);
    const cells = { shapes: new Uint8Array(count).fill(SHAPE.tri3), start, nodes: this.triangles.toArray() };
    return bareMesh(2, this.coordinates.toArray(), cells);
  }

  /** The edge of an earlier piece that this one lies against. */
  private twinOf({ element, neighbour }: CoarseEdge): CoarseEdge | undefined {
    return this.isResolved[neighbour]
      ? this.coarse.edges[neighbour].find((edge) => edge.neighbour === element)
      : undefined;
  }

  private traceOf(edge: CoarseEdge): Point2[] {
    const [from, to, middle] = edge.points;
    const twin = this.twinOf(edge);
    if (twin) {
      const { values } = this.coordinates;
      const starts = (this.rims.get(twin) ?? []).map(({ triangle, side }): Point2 => {
        const node = this.triangles.values[3 * triangle + side];
        return [values[3 * node], values[3 * node + 1]];
      });
      return [from, ...starts.sort((a, b) => distance(from, a) - distance(from, b))];
    }
    if (!middle || distanceToSegment(middle, from, to) < 1e-9 * distance(from, to)) return [from, to];
    const pieces = 2 * Math.ceil(distance(from, middle) / this.layout.size);
    return Array.from({ length: pieces + 1 }, (_, piece) => {
      if (piece === 0 || piece === pieces) return piece === 0 ? from : to;
      const fraction = piece / pieces;
      const chord = interpolate(from, to, fraction);
      const centre = interpolate(from, to, 0.5);
      const bulge = 4 * fraction * (1 - fraction);
      return [chord[0] + bulge * (middle[0] - centre[0]), chord[1] + bulge * (middle[1] - centre[1])];
    });
  }

  /** Resolves more coarse elements, whether they lie apart from the patches, enlarge one, or join several. */
  add(elements: number[], report: (fraction: number) => void): void {
    const { coarse, layout } = this;
    const edges = coarse.edgesAround(toFlags(Int32Array.from(elements), coarse.cells.length));
    const traces = new Map(edges.map((edge) => [edge, this.traceOf(edge)]));
    const chords = [...traces].flatMap(([edge, trace]) =>
      trace.slice(1).map((to, at) => ({ edge, ends: [trace[at], to] })),
    );
    const chordIndex = new BoxIndex(chords.map(({ ends }) => ends));
    const edgeAt = (point: Point2): CoarseEdge | undefined =>
      chordIndex
        .near([point], ON_EDGE * layout.size)
        .map((found) => ({
          ...chords[found],
          gap: distanceToSegment(point, chords[found].ends[0], chords[found].ends[1]),
        }))
        .sort((a, b) => a.gap - b.gap)
        .find(({ gap }) => gap < ON_EDGE * layout.size)?.edge;

    const borders = edges.filter(({ neighbour }) => neighbour >= 0).map(({ points }) => points.slice(0, 2));
    const borderIndex = new BoxIndex(borders);
    const grains = layout
      .outlinesNear(elements.map((element) => coarse.cells[element].points.map(([x, y]) => [x, y])))
      .map((outline) => {
        const near = borderIndex.near(outline, 2 * layout.size).map((border) => borders[border]);
        return { outline: fitToBorders(outline, near, layout.size) };
      });
    const isShared = (x: number, y: number): boolean => this.isResolved[edgeAt([x, y])?.neighbour ?? -1] === 1;
    const loops = loopsOf(edges, (edge) => traces.get(edge) as Point2[]);
    const { mesh, phases } = meshTriangles(
      { ...layout.meshing, loops, grains, sizeAt: () => layout.size, isShared },
      report,
    );

    this.append(mesh, edgeAt);
    this.phases.pushAll(phases);
    for (const edge of edges) this.close(edge);
    for (const element of elements) this.isResolved[element] = 1;
    this.pieces.push(elements);
  }

  private append({ coordinates, elements }: Mesh, edgeAt: (point: Point2) => CoarseEdge | undefined): void {
    const pointOf = (node: number): Point2 => [coordinates[3 * node], coordinates[3 * node + 1]];
    const numbers = new Int32Array(coordinates.length / 3).fill(-1);
    const create = (node: number): number => {
      this.coordinates.pushAll([...pointOf(node), 0]);
      return this.coordinates.length / 3 - 1;
    };
    adjacencyOf(elements).across.forEach((neighbour, face) => {
      if (neighbour >= 0) return;
      const triangle = Math.floor(face / 3);
      const side = face % 3;
      const [from, to] = [side, (side + 1) % 3].map((corner) => elements.nodes[3 * triangle + corner]);
      const key = keyOf(pointOf(from));
      if (numbers[from] < 0) this.rimNodes.set(key, (numbers[from] = this.rimNodes.get(key) ?? create(from)));
      const edge = edgeAt(interpolate(pointOf(from), pointOf(to), 0.5));
      if (!edge) throw new Error(`a patch has a hole at ${briefPoint(pointOf(from))}`);
      if (!this.rims.has(edge)) this.rims.set(edge, []);
      this.rims.get(edge)?.push({ triangle: this.phases.length + triangle, side });
    });
    for (const node of elements.nodes) {
      if (numbers[node] < 0) numbers[node] = create(node);
      this.triangles.push(numbers[node]);
    }
  }

  /** An edge between two pieces is no longer on the outline. A face without a partner there would be a slit. */
  private close(edge: CoarseEdge): void {
    const twin = this.twinOf(edge);
    if (!twin) return;
    const [own, other] = [edge, twin].map((one, turned) =>
      (this.rims.get(one) ?? [])
        .map(({ triangle, side }) =>
          [turned, 1 - turned].map((end) => this.triangles.values[3 * triangle + ((side + end) % 3)]).join(),
        )
        .sort()
        .join(' '),
    );
    if (own !== other)
      throw new Error(
        `two patches do not match near ${briefPoint(edge.points[0])}; try a slightly different element size`,
      );
    for (const one of [edge, twin]) this.rims.delete(one);
  }
}
