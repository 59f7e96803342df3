/**
 * Delaunay tetrahedra that fill a solid of any shape. Nodes are added to its surface until every piece of a crease is
 * an edge and no edge passes through a wall; a flat wall is then made of faces, and each tetrahedron is in or out.
 */
import { apart, inner, meanOf, minus, type Point3 } from '../../../geometry/space';
import { type Crossing, type Skin } from '../../../geometry/specimens/skin';
import { contains } from '../../../geometry/specimens/solids';
import { flagged } from '../../../math/vectors';
import { Delaunay, FAR_VERTICES } from './delaunay';
import { powerCentre } from './duals';
import type { CreasePiece, Spacing, SurfaceNodes } from './surface-nodes';
import { distanceBetween, EDGES, insertAll, tetrahedralCells, volumeOfTetrahedron } from './tetrahedra';

const MOST_ROUNDS = 40;
/** The shortest piece of a crease that is still halved, and how deep an edge may cut a curved wall, in spacings. */
const SHORTEST_PIECE = 0.05;
const GRAZING = 0.2;
/** A tetrahedron with less than this fraction of the cubed spacing is flat. */
const FLAT = 1e-6;
/** Distances to the surface are known up to this many spacings. */
const REACH = 1.5;
const KEY_RANGE = 2 ** 26;

export interface Filling {
  /** Some may be unused. */
  coordinates: Float64Array;
  corners: Int32Array;
  /** The node of each of the inner points. */
  innerNodes: Int32Array;
  isOnSurface(node: number): boolean;
}

const keyOf = (a: number, b: number): number => Math.min(a, b) * KEY_RANGE + Math.max(a, b);

class Recovery {
  readonly delaunay: Delaunay;
  readonly innerNodes: Int32Array;
  /** Of each vertex; zero on the surface. */
  readonly clearances: number[];
  private pieces: CreasePiece[];
  /** The edges that are known not to pass through the surface. */
  private readonly cleared = new Set<number>();

  constructor(
    private readonly skin: Skin,
    private readonly spacing: Spacing,
    { points, pieces }: SurfaceNodes,
    innerPoints: Float64Array,
    private readonly innerWeights?: Float64Array,
  ) {
    const all = new Float64Array(3 * points.length + innerPoints.length);
    all.set(points.flat());
    all.set(innerPoints, 3 * points.length);
    this.delaunay = new Delaunay(skin.solid.bounds);
    const weights =
      innerWeights && new Float64Array(all.length / 3).map((_, at) => innerWeights[at - points.length] ?? 0);
    const vertices = insertAll(this.delaunay, all, weights);
    this.innerNodes = vertices.subarray(points.length);
    this.pieces = pieces.map((piece) => ({ ...piece, ends: [vertices[piece.ends[0]], vertices[piece.ends[1]]] }));
    this.clearances = new Array<number>(FAR_VERTICES + vertices.length).fill(0);
    for (const vertex of this.innerNodes)
      this.clearances[vertex] = skin.clearance(this.pointOf(vertex), REACH * spacing.at(this.pointOf(vertex)));
  }

  pointOf(vertex: number): Point3 {
    const xyz = this.delaunay.coordinates.values;
    return [xyz[3 * vertex], xyz[3 * vertex + 1], xyz[3 * vertex + 2]];
  }

  private addToSurface(point: Point3): number {
    this.clearances.push(0);
    return this.delaunay.insert(point);
  }

  /** Visits the edges of each tetrahedron until `visit` returns true, which tells that it has changed the mesh. */
  private scanEdges(visit: (a: number, b: number) => boolean): void {
    const { delaunay } = this;
    for (let slot = 0; slot < delaunay.slots; slot++) {
      const corners = delaunay.corners.values;
      for (let edge = 0; edge < 6 && corners[4 * slot] >= 0; edge++) {
        const a = corners[4 * slot + EDGES[edge][0]];
        const b = corners[4 * slot + EDGES[edge][1]];
        if (a >= FAR_VERTICES && b >= FAR_VERTICES && visit(a, b)) break;
      }
    }
  }

  private canHalve({ ends }: CreasePiece): boolean {
    const [from, to] = ends.map((end) => this.pointOf(end));
    return apart(from, to) > SHORTEST_PIECE * this.spacing.at(from);
  }

  private halve(piece: CreasePiece): CreasePiece[] {
    const { ends, shares: fractions, pointAt } = piece;
    const fraction = (fractions[0] + fractions[1]) / 2;
    const middle = this.addToSurface(pointAt(fraction));
    return [
      { ends: [ends[0], middle], shares: [fractions[0], fraction], pointAt },
      { ends: [middle, ends[1]], shares: [fraction, fractions[1]], pointAt },
    ];
  }

  /** Returns whether it has added nodes. */
  recoverCreases(): boolean {
    const { clearances, pieces } = this;
    const missing = new Set(pieces.map(({ ends }) => keyOf(...ends)));
    this.scanEdges((a, b) => {
      if (clearances[a] + clearances[b] === 0) missing.delete(keyOf(a, b));
      return false;
    });
    this.pieces = pieces.flatMap((piece) =>
      missing.has(keyOf(...piece.ends)) && this.canHalve(piece) ? this.halve(piece) : piece,
    );
    return this.pieces.length > pieces.length;
  }

  /** An edge from a node on a curved wall may dip through that wall a little. */
  private isGrazing({ outward, heights }: Crossing, ends: number[]): boolean {
    return ends.some(
      (end, which) =>
        this.clearances[end] === 0 &&
        heights[which] < GRAZING * this.spacing.at(this.pointOf(end)) &&
        this.skin.outwardNormals(this.pointOf(end)).some((normal) => inner(normal, outward) > 0.5),
    );
  }

  /** Returns whether it has added nodes. */
  recoverWalls(): boolean {
    const { clearances, cleared, delaunay } = this;
    const before = clearances.length;
    this.scanEdges((a, b) => {
      const isClear = clearances[a] + clearances[b] > distanceBetween(delaunay.coordinates.values, a, b);
      if (isClear || cleared.has(keyOf(a, b))) return false;
      const crossing = this.skin
        .crossings(this.pointOf(a), this.pointOf(b))
        .find((one) => !this.isGrazing(one, [a, b]));
      if (crossing) this.addNear(crossing.point);
      else cleared.add(keyOf(a, b));
      return crossing !== undefined;
    });
    return clearances.length > before;
  }

  /** A point that would crowd a piece of a crease halves that piece instead, as in Ruppert's refinement. */
  private addNear(point: Point3): void {
    const crowded = this.pieces.findIndex((piece) => {
      const [from, to] = piece.ends.map((end) => minus(this.pointOf(end), point));
      return inner(from, to) < 0 && this.canHalve(piece);
    });
    if (crowded < 0) this.addToSurface(point);
    else this.pieces.splice(crowded, 1, ...this.halve(this.pieces[crowded]));
  }

  /** Slivers cover a convex wall. The centres of their spheres lie far outside it, which would spoil a power diagram. */
  private isCap(slot: number, centroid: Point3): boolean {
    if (!this.innerWeights) return false;
    const elements = tetrahedralCells(this.delaunay.corners.values.subarray(4 * slot, 4 * slot + 4));
    const centre = powerCentre({ coordinates: this.delaunay.coordinates.values, elements }, 0);
    return apart(centre, centroid) > this.spacing.at(centroid) && !contains(this.skin.solid, centre);
  }

  /** Flags the slots of the tetrahedra in the body. Flat ones count as in, until they are found to lie on the surface. */
  classify(): Uint8Array {
    const { delaunay, clearances } = this;
    const [corners, neighbours] = [delaunay.corners.values, delaunay.neighbours.values];
    let flat: number[] = [];
    const isInside = new Uint8Array(delaunay.slots).map((_, slot) => {
      if (!delaunay.isReal(slot)) return 0;
      for (let at = 4 * slot; at < 4 * slot + 4; at++) if (clearances[corners[at]] > 0) return 1;
      const centre = meanOf(Array.from(corners.subarray(4 * slot, 4 * slot + 4), (corner) => this.pointOf(corner)));
      const isFlat =
        volumeOfTetrahedron(delaunay.coordinates.values, corners, slot) < FLAT * this.spacing.at(centre) ** 3 ||
        this.isCap(slot, centre);
      if (isFlat) flat.push(slot);
      return Number(isFlat || contains(this.skin.solid, centre));
    });
    for (let count = Infinity; flat.length < count;) {
      count = flat.length;
      flat = flat.filter(
        (slot) =>
          (isInside[slot] = Number(neighbours.subarray(4 * slot, 4 * slot + 4).every((other) => isInside[other]))),
      );
    }
    return isInside;
  }
}

/** Undefined if the surface has details that are too fine to be followed at this spacing. Surface nodes weigh nothing. */
export function fillSolid(
  skin: Skin,
  spacing: Spacing,
  surface: SurfaceNodes,
  innerPoints: Float64Array,
  innerWeights?: Float64Array,
): Filling | undefined {
  const recovery = new Recovery(skin, spacing, surface, innerPoints, innerWeights);
  const mostVertices = 2 * recovery.clearances.length + 10 * surface.points.length;
  for (let round = 0; recovery.recoverCreases() || recovery.recoverWalls(); round++)
    if (round === MOST_ROUNDS || recovery.clearances.length > mostVertices) return undefined;
  const { delaunay, innerNodes, clearances } = recovery;
  const slots = flagged(recovery.classify());
  return {
    coordinates: delaunay.coordinates.toArray(),
    corners: new Int32Array(4 * slots.length).map((_, at) => delaunay.corners.values[4 * slots[at >> 2] + (at & 3)]),
    innerNodes,
    isOnSurface: (node) => clearances[node] === 0,
  };
}
