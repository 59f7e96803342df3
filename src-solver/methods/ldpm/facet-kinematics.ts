/**
 * Rigid cells that meet at projected facets (Cusatis et al. 2011, 3 and 5), without a law. A node has three
 * displacements and three rotations.
 *
 * Tetrahedra are stored in batches of `LANES`, side by side, so that a vector instruction works on a batch: row r of a
 * tetrahedron is at `offsetOf(index, rows) + LANES × r`.
 */
import type { Mesh } from '../../mesh/mesh';
import { FACETS, Tessellation } from '../../mesh/meshers/particles/tessellation';
import { distanceBetween, EDGES, volumeBetween } from '../../mesh/meshers/tetrahedra/tetrahedra';

export const LANES = 8;
/** The rows of an edge: the axes n and m, its length, and for each facet the centroid along n, m, l and the area. */
const [LENGTH, FACET, EDGE_ROWS] = [6, 7, 15];
/** Six edges, then one over six times the volume. */
const GEOMETRY_ROWS = 6 * EDGE_ROWS + 1;
/** A tetrahedron with less than this fraction of its first edge cubed has no volumetric strain worth the name. */
const FLAT = 1e-12;

const moved = new Float64Array(12);

export function offsetOf(index: number, rows: number): number {
  return (index - (index % LANES)) * rows + (index % LANES);
}

/** The facets of some tetrahedra, which its methods name by their index among `elements`. */
export class FacetKinematics {
  /** The last batch is filled up with copies that have no area. */
  readonly corners: Int32Array;
  readonly geometry: Float64Array;
  /** Of the facet last given to `selectFacet`: n, m and l as rows, and the centroid from each of its two nodes. */
  readonly axes = new Float64Array(9);
  readonly arms = new Float64Array(6);
  from = 0;
  to = 0;
  length = 0;
  area = 0;
  longestEdge = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly radii: Float64Array,
    readonly elements: Int32Array,
  ) {
    const padded = LANES * Math.ceil(elements.length / LANES);
    const elementAt = (index: number): number => elements[Math.min(index, elements.length - 1)];
    this.corners = new Int32Array(4 * padded).map((_, at) => mesh.elements.nodes[4 * elementAt(at >> 2) + (at & 3)]);
    this.geometry = new Float64Array(GEOMETRY_ROWS * padded);
    const tessellation = new Tessellation(mesh, radii);
    for (let index = 0; index < padded; index++) {
      tessellation.load(elementAt(index));
      this.measure(tessellation.points, offsetOf(index, GEOMETRY_ROWS), index < elements.length);
    }
  }

  private measure(points: Float64Array, offset: number, hasArea: boolean): void {
    const { geometry, axes } = this;
    const volume = volumeBetween(points, 0, 1, 2, 3);
    if (volume > FLAT * distanceBetween(points, 0, 1) ** 3)
      geometry[offset + LANES * (GEOMETRY_ROWS - 1)] = 1 / (6 * volume);
    for (let edge = 0; edge < 6; edge++) {
      const [from, to] = EDGES[edge];
      const at = offset + LANES * EDGE_ROWS * edge;
      const length = (geometry[at + LANES * LENGTH] = distanceBetween(points, from, to));
      this.longestEdge = Math.max(this.longestEdge, length);
      for (let axis = 0; axis < 3; axis++) axes[axis] = (points[3 * to + axis] - points[3 * from + axis]) / length;
      // m is square to n and to one of the axes y and z that is not near n.
      const other = Math.abs(axes[1]) > Math.abs(axes[2]) ? 1 : 2;
      const size = Math.sqrt(axes[0] ** 2 + axes[other] ** 2);
      axes[3] = -axes[other] / size;
      axes[3 + other] = axes[0] / size;
      axes[6 - other] = 0;
      this.completeAxes();
      for (let row = 0; row < 6; row++) geometry[at + LANES * row] = axes[row];
      for (let side = 0; side < 2; side++) {
        const [a, b, c] = FACETS[2 * edge + side].points;
        const rows = at + LANES * (FACET + 4 * side);
        for (let i = 0; i < 9; i++) {
          const axis = i % 3;
          const arm =
            (points[3 * a + axis] + points[3 * b + axis] + points[3 * c + axis]) / 3 - points[3 * from + axis];
          geometry[rows + (LANES * (i - axis)) / 3] += axes[i] * arm;
        }
        // The two pyramids on a facet have ℓ A / 3 between them.
        const pyramids = volumeBetween(points, from, a, b, c) - volumeBetween(points, to, a, b, c);
        if (hasArea) geometry[rows + 3 * LANES] = Math.max(0, (3 * pyramids) / length);
      }
    }
  }

  private completeAxes(): void {
    const { axes } = this;
    axes[6] = axes[1] * axes[5] - axes[2] * axes[4];
    axes[7] = axes[2] * axes[3] - axes[0] * axes[5];
    axes[8] = axes[0] * axes[4] - axes[1] * axes[3];
  }

  /** Sets `from`, `to`, `length` and `area` only, and returns where the rows of the facet's edge start. */
  sizeFacet(index: number, facet: number): number {
    const at = offsetOf(index, GEOMETRY_ROWS) + LANES * EDGE_ROWS * (facet >> 1);
    this.from = this.corners[4 * index + FACETS[facet].from];
    this.to = this.corners[4 * index + FACETS[facet].to];
    this.length = this.geometry[at + LANES * LENGTH];
    this.area = this.geometry[at + LANES * (FACET + 4 * (facet & 1) + 3)];
    return at;
  }

  selectFacet(index: number, facet: number): void {
    const { geometry, axes, arms } = this;
    const at = this.sizeFacet(index, facet);
    const rows = at + LANES * (FACET + 4 * (facet & 1));
    for (let row = 0; row < 6; row++) axes[row] = geometry[at + LANES * row];
    this.completeAxes();
    for (let axis = 0; axis < 3; axis++) {
      arms[axis] =
        geometry[rows] * axes[axis] +
        geometry[rows + LANES] * axes[3 + axis] +
        geometry[rows + 2 * LANES] * axes[6 + axis];
      arms[3 + axis] = arms[axis] - this.length * axes[axis];
    }
  }

  /** Writes the jump at the selected facet over its length, along n, m and l (Eqs. 7–9). */
  writeStrain(u: Float64Array, strain: Float64Array): void {
    const { axes, arms } = this;
    const from = 6 * this.from;
    const to = 6 * this.to;
    strain[0] = strain[1] = strain[2] = 0;
    for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
      const far = u[to + i] + u[to + 3 + j] * arms[3 + k] - u[to + 3 + k] * arms[3 + j];
      const near = u[from + i] + u[from + 3 + j] * arms[k] - u[from + 3 + k] * arms[j];
      const jump = (far - near) / this.length;
      for (let along = 0; along < 3; along++) strain[along] += axes[3 * along + i] * jump;
    }
  }

  /** The component along x, y or z of a vector that is given along n, m and l. */
  inSpace(local: Float64Array, axis: number): number {
    return local[0] * this.axes[axis] + local[1] * this.axes[3 + axis] + local[2] * this.axes[6 + axis];
  }

  /** Adds the forces and moments of a stress on the selected facet (Eqs. 12 and 13). */
  addForces(stress: Float64Array, force: Float64Array): void {
    const { arms } = this;
    const from = 6 * this.from;
    const to = 6 * this.to;
    for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
      const pull = this.area * this.inSpace(stress, i);
      force[from + i] -= pull;
      force[from + 3 + j] -= arms[k] * pull;
      force[from + 3 + k] += arms[j] * pull;
      force[to + i] += pull;
      force[to + 3 + j] += arms[3 + k] * pull;
      force[to + 3 + k] -= arms[3 + j] * pull;
    }
  }

  /** (V − V0) / 3V0 of a tetrahedron, from the displacements of its corners. */
  volumetricStrain(index: number, u: Float64Array): number {
    for (let corner = 0; corner < 4; corner++) {
      const node = this.corners[4 * index + corner];
      for (let axis = 0; axis < 3; axis++)
        moved[3 * corner + axis] = this.mesh.coordinates[3 * node + axis] + u[6 * node + axis];
    }
    const inverse = this.geometry[offsetOf(index, GEOMETRY_ROWS) + LANES * (GEOMETRY_ROWS - 1)];
    return (6 * volumeBetween(moved, 0, 1, 2, 3) * inverse - 1) / 3;
  }

  /** Adds the diagonal of the stiffness matrix for these moduli (Eq. 27). */
  addStiffnessDiagonal(normalModulus: number, shearModulus: number, diagonal: Float64Array): void {
    const { axes, arms } = this;
    const excess = normalModulus - shearModulus;
    for (let item = 0; item < 12 * this.elements.length; item++) {
      this.selectFacet(Math.floor(item / 12), item % 12);
      const weight = this.area / this.length;
      for (let end = 0; end < 6; end += 3) {
        const at = 6 * (end === 0 ? this.from : this.to);
        for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
          const opening = arms[end + j] * axes[k] - arms[end + k] * axes[j];
          diagonal[at + i] += weight * (shearModulus + excess * axes[i] ** 2);
          diagonal[at + 3 + i] +=
            weight * (shearModulus * (arms[end + j] ** 2 + arms[end + k] ** 2) + excess * opening ** 2);
        }
      }
    }
  }

  /** Adds each cell's mass, and its moments of inertia about the axes through its node (the diagonal of Eq. 30). */
  addMass(density: number, mass: Float64Array): void {
    const tessellation = new Tessellation(this.mesh, this.radii);
    const { points } = tessellation;
    this.elements.forEach((element, index) => {
      tessellation.load(element);
      for (let part = 0; part < 24; part++) {
        const facet = FACETS[part >> 1];
        const [a, b, c] = facet.points;
        const corner = part & 1 ? facet.to : facet.from;
        const own = density * Math.abs(volumeBetween(points, corner, a, b, c));
        const at = 6 * this.corners[4 * index + corner];
        for (let axis = 0; axis < 3; axis++) {
          const p = points[3 * a + axis] - points[3 * corner + axis];
          const q = points[3 * b + axis] - points[3 * corner + axis];
          const r = points[3 * c + axis] - points[3 * corner + axis];
          const secondMoment = (own * (p * p + q * q + r * r + (p + q + r) ** 2)) / 20;
          mass[at + axis] += own;
          mass[at + 3 + ((axis + 1) % 3)] += secondMoment;
          mass[at + 3 + ((axis + 2) % 3)] += secondMoment;
        }
      }
    });
  }
}
