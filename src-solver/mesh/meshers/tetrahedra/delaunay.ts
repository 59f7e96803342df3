/** Delaunay tetrahedra by Bowyer and Watson's insertion, on exact predicates. With weights it is the regular triangulation. */
import { insphere, orient3d } from 'robust-predicates';
import { diagonalOf, type Bounds } from '../../../geometry/plane';
import { GrowingList } from '../../../math/lists';
import { powerTest } from './power-test';

/** The first vertices are those of a tetrahedron around all others. */
export const FAR_VERTICES = 4;
/** How far away they are, in diagonals. Only a tetrahedron of the hull whose sphere is larger still can be missed. */
const FAR = 1e4;
const GONE = -1;
/** For the face opposite each corner, the other corners, so that the four in order have a positive volume. */
const FACES = [1, 3, 2, 0, 2, 3, 0, 3, 1, 0, 1, 2];

const five = Array.from({ length: 5 }, () => [NaN, NaN, NaN, NaN]);

export class Delaunay {
  readonly coordinates = new GrowingList(Float64Array);
  /** Four per tetrahedron, with a positive volume. A free slot has −1 for its first. */
  readonly corners = new GrowingList(Int32Array);
  /** The tetrahedron across the face opposite each corner, or −1. */
  readonly neighbours = new GrowingList(Int32Array);
  private readonly weights = new GrowingList(Float64Array);
  /** ± the last vertex that a tetrahedron was tested against, positive if it had to go. */
  private readonly verdicts = new GrowingList(Int32Array);
  private readonly free: number[] = [];
  private readonly cavity = new GrowingList(Int32Array);
  /** Per face of the cavity: its three vertices, the tetrahedron beyond, and that one's slot among the neighbours. */
  private readonly rim = new GrowingList(Int32Array);
  /** For each vertex of the cavity, a chain through `sides` of the new faces that start at it. */
  private readonly firstSide = new GrowingList(Int32Array);
  private readonly sides = new GrowingList(Int32Array);
  private isWeighted = false;
  private latest = 0;
  private turn = 0;

  /** Every point to come must lie within `bounds`. */
  constructor(bounds: Bounds) {
    const reach = FAR * diagonalOf(bounds);
    const directions = [
      [1, 1.1, 1.2],
      [-1.1, 1.2, -1],
      [1.2, -1, -1.1],
      [-1, -1.2, 1.1],
    ];
    for (const direction of directions)
      this.addVertex(
        direction.map((along, axis) => bounds.min[axis] + reach * along),
        0,
      );
    this.corners.pushAll([0, 1, 2, 3]);
    this.neighbours.pushAll([GONE, GONE, GONE, GONE]);
    this.verdicts.push(0);
  }

  /**
   * Returns the new vertex, which no tetrahedron uses if it repeats another or its weight hides it. It is fastest when
   * each point is near the last.
   */
  insert(point: ArrayLike<number>, weight = 0): number {
    const vertex = this.addVertex(point, weight);
    const home = this.locate(vertex);
    if (this.isInSphere(home, vertex)) {
      this.carve(home, vertex);
      this.fill(vertex);
    }
    return vertex;
  }

  get slots(): number {
    return this.verdicts.length;
  }

  /** Whether a slot holds a tetrahedron between inserted points. */
  isReal(slot: number): boolean {
    const corners = this.corners.values;
    const at = 4 * slot;
    return Math.min(corners[at], corners[at + 1], corners[at + 2], corners[at + 3]) >= FAR_VERTICES;
  }

  private addVertex(point: ArrayLike<number>, weight: number): number {
    for (let axis = 0; axis < 3; axis++) this.coordinates.push(point[axis]);
    this.isWeighted ||= weight !== 0;
    this.weights.push(weight);
    this.firstSide.push(GONE);
    return this.weights.length - 1;
  }

  /** Walks towards the vertex. Trying the faces in changing order keeps it from circling. */
  private locate(vertex: number): number {
    const xyz = this.coordinates.values;
    const corners = this.corners.values;
    const p = 3 * vertex;
    let slot = this.latest;
    for (let tried = 0; tried < 4; tried++) {
      const face = (tried + (this.turn >>> 30)) & 3;
      const a = 3 * corners[4 * slot + FACES[3 * face]];
      const b = 3 * corners[4 * slot + FACES[3 * face + 1]];
      const c = 3 * corners[4 * slot + FACES[3 * face + 2]];
      // prettier-ignore
      const beyond = orient3d(
        xyz[a], xyz[a + 1], xyz[a + 2], xyz[b], xyz[b + 1], xyz[b + 2],
        xyz[c], xyz[c + 1], xyz[c + 2], xyz[p], xyz[p + 1], xyz[p + 2],
      );
      if (beyond <= 0) continue;
      slot = this.neighbours.values[4 * slot + face];
      this.turn = (Math.imul(this.turn, 1664525) + 1013904223) | 0;
      tried = -1;
    }
    return slot;
  }

  private isInSphere(slot: number, vertex: number): boolean {
    const xyz = this.coordinates.values;
    const corners = this.corners.values;
    if (this.isWeighted) {
      for (let corner = 0; corner < 5; corner++) {
        const one = corner < 4 ? corners[4 * slot + corner] : vertex;
        for (let axis = 0; axis < 3; axis++) five[corner][axis] = xyz[3 * one + axis];
        five[corner][3] = this.weights.values[one];
      }
      return powerTest(five) > 0;
    }
    const a = 3 * corners[4 * slot];
    const b = 3 * corners[4 * slot + 1];
    const c = 3 * corners[4 * slot + 2];
    const d = 3 * corners[4 * slot + 3];
    const p = 3 * vertex;
    // prettier-ignore
    return insphere(
      xyz[a], xyz[a + 1], xyz[a + 2], xyz[b], xyz[b + 1], xyz[b + 2], xyz[c], xyz[c + 1], xyz[c + 2],
      xyz[d], xyz[d + 1], xyz[d + 2], xyz[p], xyz[p + 1], xyz[p + 2],
    ) > 0;
  }

  /** Removes the tetrahedra whose spheres hold the vertex, and lists the faces around them. */
  private carve(home: number, vertex: number): void {
    const { cavity, rim } = this;
    const [corners, neighbours, verdicts] = [this.corners.values, this.neighbours.values, this.verdicts.values];
    cavity.length = rim.length = 0;
    cavity.push(home);
    verdicts[home] = vertex;
    for (let next = 0; next < cavity.length; next++) {
      const slot = cavity.values[next];
      for (let face = 0; face < 4; face++) {
        const other = neighbours[4 * slot + face];
        if (other !== GONE && Math.abs(verdicts[other]) !== vertex) {
          verdicts[other] = this.isInSphere(other, vertex) ? vertex : -vertex;
          if (verdicts[other] > 0) cavity.push(other);
        }
        if (other !== GONE && verdicts[other] > 0) continue;
        for (let corner = 0; corner < 3; corner++) rim.push(corners[4 * slot + FACES[3 * face + corner]]);
        rim.push(other);
        rim.push(other === GONE ? GONE : neighbours.indexOf(slot, 4 * other));
      }
      corners[4 * slot] = GONE;
      this.free.push(slot);
    }
  }

  private takeSlot(): number {
    const slot = this.free.pop();
    if (slot !== undefined) return slot;
    for (let corner = 0; corner < 4; corner++) {
      this.corners.push(GONE);
      this.neighbours.push(GONE);
    }
    this.verdicts.push(0);
    return this.slots - 1;
  }

  /** Joins the vertex to each face of the cavity. Two new tetrahedra meet where their faces run along an edge both ways. */
  private fill(vertex: number): void {
    const { sides } = this;
    const [rim, firstSide] = [this.rim.values, this.firstSide.values];
    sides.length = 0;
    for (let at = 0; at < this.rim.length; at += 5) {
      const slot = (this.latest = this.takeSlot());
      const [corners, neighbours] = [this.corners.values, this.neighbours.values];
      corners[4 * slot + 3] = vertex;
      neighbours[4 * slot + 3] = rim[at + 3];
      if (rim[at + 3] !== GONE) neighbours[rim[at + 4]] = slot;
      for (let corner = 0; corner < 3; corner++) {
        corners[4 * slot + corner] = rim[at + corner];
        const from = rim[at + ((corner + 1) % 3)];
        const to = rim[at + ((corner + 2) % 3)];
        let side = firstSide[to];
        while (side !== GONE && sides.values[side] !== from) side = sides.values[side + 2];
        if (side === GONE) {
          sides.push(to);
          sides.push(4 * slot + corner);
          sides.push(firstSide[from]);
          firstSide[from] = sides.length - 3;
        } else {
          neighbours[4 * slot + corner] = sides.values[side + 1] >> 2;
          neighbours[sides.values[side + 1]] = slot;
        }
      }
    }
    for (let at = 0; at < this.rim.length; at += 5)
      firstSide[rim[at]] = firstSide[rim[at + 1]] = firstSide[rim[at + 2]] = GONE;
  }
}
