/**
 * Rigid Voronoi cells in the plane (Cusatis, Rezakhani and Schauffert 2016, sections 3 and 4). A node has two
 * displacements, and its rotation times the cell's radius of gyration, so that all unknowns are lengths.
 */
import { nodeCount, type Mesh } from '../../mesh/mesh';
import { voronoiFacets, type VoronoiFacets } from '../../mesh/meshers/voronoi/facets';

/** Per facet: the normal strain is N · q and the shear strain M · q, with q the six unknowns of its two nodes. */
const ROW = 6;

export class CellKinematics {
  readonly facets: VoronoiFacets;
  readonly count: number;
  readonly patches: number;
  readonly lengths: Float64Array;
  /** ℓ h times the thickness. Those of a patch add up to twice its volume. */
  readonly weights: Float64Array;
  readonly radii: Float64Array;
  /** N, then M. */
  private readonly rows: Float64Array;

  constructor(
    readonly mesh: Mesh,
    thickness: number,
  ) {
    this.facets = voronoiFacets(mesh);
    const { nodes, ends, start, owners } = this.facets;
    this.count = owners.length;
    this.patches = start.length - 1;
    const span = (facet: number, axis: number): number =>
      mesh.coordinates[3 * nodes[2 * facet + 1] + axis] - mesh.coordinates[3 * nodes[2 * facet] + axis];
    this.lengths = new Float64Array(this.count).map((_, facet) => Math.hypot(span(facet, 0), span(facet, 1)));
    this.weights = this.lengths.map((length, facet) => {
      const at = 4 * facet;
      return thickness * length * Math.hypot(ends[at + 2] - ends[at], ends[at + 3] - ends[at + 1]);
    });
    const inertia = this.inertia(() => 1);
    this.radii = new Float64Array(nodeCount(mesh)).map((_, node) =>
      Math.sqrt(inertia[3 * node + 2] / inertia[3 * node]),
    );
    this.rows = new Float64Array(2 * ROW * this.count);
    this.lengths.forEach((length, facet) => {
      const [from, to] = [nodes[2 * facet], nodes[2 * facet + 1]];
      const [nx, ny] = [span(facet, 0) / length, span(facet, 1) / length];
      const [x, y] = [0, 1].map(
        (axis) => (ends[4 * facet + axis] + ends[4 * facet + 2 + axis]) / 2 - mesh.coordinates[3 * from + axis],
      );
      const beside = nx * y - ny * x;
      const [near, far] = [this.radii[from], this.radii[to]];
      const jumps = [
        -nx,
        -ny,
        beside / near,
        nx,
        ny,
        -beside / far,
        ny,
        -nx,
        -length / 2 / near,
        -ny,
        nx,
        -length / 2 / far,
      ];
      jumps.forEach((jump, at) => (this.rows[2 * ROW * facet + at] = jump / length));
    });
  }

  /** Per node its mass twice, and its moment of inertia (the diagonal of Eq. 34). */
  inertia(densityAt: (facet: number) => number): Float64Array {
    const { nodes, ends } = this.facets;
    const { coordinates } = this.mesh;
    const inertia = new Float64Array(coordinates.length);
    nodes.forEach((node, at) => {
      const facet = at >> 1;
      const [ax, ay, bx, by] = [0, 1, 2, 3].map((k) => ends[4 * facet + k] - coordinates[3 * node + (k & 1)]);
      const mass = (densityAt(facet) * this.weights[facet]) / 4;
      inertia[3 * node] += mass;
      inertia[3 * node + 1] += mass;
      inertia[3 * node + 2] += (mass * (ax * ax + ay * ay + bx * bx + by * by + ax * bx + ay * by)) / 6;
    });
    return inertia;
  }

  normalOf(facet: number): [number, number] {
    return [this.rows[2 * ROW * facet + 3] * this.lengths[facet], this.rows[2 * ROW * facet + 4] * this.lengths[facet]];
  }

  /** Writes the normal and shear strain of each facet of a patch, and returns the patch's εxx + εyy (Eqs. 10, 11 and 24). */
  writeStrains(patch: number, u: Float64Array, strains: Float64Array): number {
    const { rows, weights } = this;
    const { nodes, start } = this.facets;
    let sum = 0;
    let whole = 0;
    for (let facet = start[patch]; facet < start[patch + 1]; facet++) {
      const from = 3 * nodes[2 * facet];
      const to = 3 * nodes[2 * facet + 1];
      const dx = u[to] - u[from];
      const dy = u[to + 1] - u[from + 1];
      for (let k = 0, at = 2 * ROW * facet; k < 2; k++, at += ROW)
        strains[2 * facet + k] =
          rows[at + 3] * dx + rows[at + 4] * dy + rows[at + 2] * u[from + 2] + rows[at + 5] * u[to + 2];
      sum += weights[facet] * strains[2 * facet];
      whole += weights[facet];
    }
    return (2 * sum) / whole;
  }

  addForces(facet: number, normal: number, shear: number, force: Float64Array): void {
    const { rows } = this;
    const at = 2 * ROW * facet;
    const from = 3 * this.facets.nodes[2 * facet];
    const to = 3 * this.facets.nodes[2 * facet + 1];
    const along = this.weights[facet] * normal;
    const across = this.weights[facet] * shear;
    for (let i = 0; i < 3; i++) {
      force[from + i] += along * rows[at + i] + across * rows[at + ROW + i];
      force[to + i] += along * rows[at + 3 + i] + across * rows[at + ROW + 3 + i];
    }
  }

  nodesOfPatch(patch: number): Int32Array {
    const { nodes, start } = this.facets;
    return Int32Array.from(new Set(nodes.subarray(2 * start[patch], 2 * start[patch + 1])));
  }

  /** Σ ℓ h s (kN NᵀN + kM MᵀM) + λ V TᵀT on `nodesOfPatch`, where T gives the trace. It equals Eq. 32. */
  stiffnessOf(patch: number, lambda: number, modulusOf: (facet: number, isShear: number) => number): Float64Array {
    const { nodes, start } = this.facets;
    const own = this.nodesOfPatch(patch);
    const size = 3 * own.length;
    const [dense, trace] = [new Float64Array(size * size), new Float64Array(size)];
    let volume = 0;
    for (let facet = start[patch]; facet < start[patch + 1]; facet++) {
      const weight = this.weights[facet];
      const places = [0, 1, 2, 3, 4, 5].map((i) => 3 * own.indexOf(nodes[2 * facet + Number(i > 2)]) + (i % 3));
      volume += weight / 2;
      for (let k = 0, at = 2 * ROW * facet; k < 2; k++, at += ROW) {
        const factor = weight * modulusOf(facet, k);
        for (let i = 0; i < ROW; i++) {
          if (k === 0) trace[places[i]] += weight * this.rows[at + i];
          for (let j = 0; j < ROW; j++)
            dense[places[i] * size + places[j]] += factor * this.rows[at + i] * this.rows[at + j];
        }
      }
    }
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) dense[i * size + j] += (lambda * trace[i] * trace[j]) / volume;
    return dense;
  }
}
