/** Speeds up conjugate gradients: the same crystal as a coarse grid of bricks takes the smooth part of the error. */
import { ElementGeometry } from '../../fem/elements/element-geometry';
import type { Backend } from '../../linear/backend';
import { BlockMatrix } from '../../linear/block-matrix';
import type { Preconditioner } from '../../linear/conjugate-gradients';
import type { Factor } from '../../linear/factor';
import { boundsOfNodes, nodeCount, type Mesh } from '../../mesh/mesh';
import { voxelMesh } from '../../mesh/meshers/solids/voxels';
import type { BondedParticles } from './bonds';
import { stiffnessEntry, type Crystal } from './material/law';

/** More bricks would cost more to factorise than they save. */
const MOST_BRICKS = 2200;
const LEAST_PARTICLES_PER_BRICK = 24;
/** Added to the diagonal, as a fraction of it, since two bricks may touch along an edge only. */
const REGULARISATION = 1e-9;
/** The corner of a brick for each of the bits x, y and z. */
const CORNER_OF_BITS = [0, 1, 3, 2, 4, 5, 7, 6];

function brickStiffness(grid: Mesh, crystal: Crystal): Float64Array {
  const { gradients, volumes } = new ElementGeometry(grid, 1, false);
  return new Float64Array(24 * 24).map((_, at) => {
    const [row, column] = [Math.floor(at / 24), at % 24];
    let sum = 0;
    for (let j = 0; j < 3; j++) {
      for (let l = 0; l < 3; l++) {
        const modulus = stiffnessEntry(crystal, row % 3, j, column % 3, l);
        for (let point = 0; point < 8; point++) {
          const [a, b] = [24 * point + row - (row % 3), 24 * point + column - (column % 3)];
          sum += volumes[point] * modulus * gradients[a + j] * gradients[b + l];
        }
      }
    }
    return sum;
  });
}

export class CoarseGrid implements Preconditioner {
  private readonly diagonal: Float64Array;
  /** For each particle its brick, and its place there from 0 to 1. */
  private readonly bricks: Int32Array;
  private readonly places: Float32Array;
  private readonly nodes: Int32Array;
  private readonly free: BlockMatrix;
  private readonly factor: Factor;
  private readonly coarse: Float64Array;
  /** For each brick and axis, eight numbers that go with 1, x, y, xy, z, xz, yz and xyz. */
  private readonly terms: Float64Array;
  /** The coarse unknown at the corner that goes with each of those. */
  private readonly unknowns: Int32Array;

  constructor(coordinates: Float64Array, particles: BondedParticles, backend: Backend) {
    const { count, cell } = particles;
    const { min, max } = boundsOfNodes(coordinates);
    const side = Math.cbrt(cell.particleVolume * Math.max(LEAST_PARTICLES_PER_BRICK, count / MOST_BRICKS));
    const counts = min.map((low, axis) => Math.max(1, Math.round((max[axis] - low) / side)));
    const sides = counts.map((bricks, axis) => (max[axis] - min[axis] + cell.edge / 2) / bricks);
    const filling = new Int32Array(counts[0] * counts[1] * counts[2]);
    this.bricks = new Int32Array(count);
    this.places = new Float32Array(3 * count);
    for (let particle = 0; particle < count; particle++) {
      for (let axis = 2; axis >= 0; axis--) {
        const along = (coordinates[3 * particle + axis] - min[axis] + cell.edge / 4) / sides[axis];
        this.bricks[particle] = counts[axis] * this.bricks[particle] + Math.floor(along);
        this.places[3 * particle + axis] = along - Math.floor(along);
      }
      filling[this.bricks[particle]]++;
    }
    const lines = counts.map((bricks, axis) => Array.from({ length: bricks + 1 }, (_, line) => line * sides[axis]));
    const grid = voxelMesh(lines, new Uint8Array(filling.map(Math.sign)));
    let kept = 0;
    const numbers = filling.map((inside) => (inside > 0 ? kept++ : -1));
    this.bricks = this.bricks.map((brick) => numbers[brick]);
    this.nodes = grid.elements.nodes;

    const whole = brickStiffness(grid, cell.crystal);
    const scaled = new Float64Array(24 * 24);
    this.free = BlockMatrix.coupling(3, nodeCount(grid), [grid.elements]);
    filling.filter(Boolean).forEach((inside, brick) => {
      const fraction = (inside * cell.particleVolume) / (sides[0] * sides[1] * sides[2]);
      for (let at = 0; at < whole.length; at++) scaled[at] = fraction * whole[at] * (at % 25 ? 1 : 1 + REGULARISATION);
      this.free.addClique(this.nodes, 8 * brick, 8, scaled);
    });
    this.factor = backend.analyse(this.free);
    this.diagonal = particles.diagonal();
    this.coarse = new Float64Array(this.free.size);
    this.terms = new Float64Array(24 * kept);
    this.unknowns = new Int32Array(24 * kept).map(
      (_, at) => 3 * this.nodes[8 * Math.floor(at / 24) + CORNER_OF_BITS[at & 7]] + ((at >> 3) % 3),
    );
  }

  get entries(): number {
    return this.factor.entries;
  }

  /** A held particle ties its brick down with the stiffness of its own bonds. */
  prepare(fixed: Uint8Array): void {
    const { bricks, places, diagonal } = this;
    const springs = new Map<number, Float64Array>();
    for (let unknown = fixed.indexOf(1); unknown >= 0; unknown = fixed.indexOf(1, unknown + 1)) {
      const particle = Math.floor(unknown / 3);
      const axis = unknown % 3;
      const dense = springs.get(bricks[particle]) ?? new Float64Array(24 * 24);
      springs.set(bricks[particle], dense);
      const place = places.subarray(3 * particle, 3 * particle + 3);
      const weights = CORNER_OF_BITS.map((bits) =>
        place.reduce((all, own, k) => all * ((bits >> k) & 1 ? own : 1 - own), 1),
      );
      for (let a = 0; a < 8; a++)
        for (let b = 0; b < 8; b++) dense[72 * a + 3 * b + 25 * axis] += diagonal[unknown] * weights[a] * weights[b];
    }
    const matrix = this.free.withSamePattern();
    matrix.values.set(this.free.values);
    for (const [brick, dense] of springs) matrix.addClique(this.nodes, 8 * brick, 8, dense);
    if (!(this.factor.factorise(matrix.values, new Uint8Array(matrix.size)).ratio > 0))
      throw new Error('a part of the body can move without straining');
  }

  apply(residual: Float64Array, out: Float64Array): void {
    const { terms, coarse, unknowns } = this;
    this.restrict(residual);
    for (let bit = 1; bit < 8; bit *= 2)
      for (let at = bit; at < terms.length; at = (at + 1) | bit) terms[at - bit] -= terms[at];
    coarse.fill(0);
    for (let at = 0; at < terms.length; at++) coarse[unknowns[at]] += terms[at];
    this.factor.solve(coarse);
    for (let at = 0; at < terms.length; at++) terms[at] = coarse[unknowns[at]];
    for (let bit = 1; bit < 8; bit *= 2)
      for (let at = bit; at < terms.length; at = (at + 1) | bit) terms[at] -= terms[at - bit];
    this.prolong(residual, out);
  }

  private restrict(residual: Float64Array): void {
    const { terms, bricks, places } = this;
    terms.fill(0);
    for (let particle = 0, from = 0; particle < bricks.length; particle++) {
      const x = places[from];
      const y = places[from + 1];
      const z = places[from + 2];
      for (let to = 24 * bricks[particle], end = from + 3; from < end; from++, to += 8) {
        const own = residual[from];
        terms[to] += own;
        terms[to + 1] += own * x;
        terms[to + 2] += own * y;
        terms[to + 3] += own * y * x;
        terms[to + 4] += own * z;
        terms[to + 5] += own * z * x;
        terms[to + 6] += own * z * y;
        terms[to + 7] += own * z * y * x;
      }
    }
  }

  /** Adds Jacobi's answer for the rough part of the error. */
  private prolong(residual: Float64Array, out: Float64Array): void {
    const { terms, bricks, places, diagonal } = this;
    for (let particle = 0, to = 0; particle < bricks.length; particle++) {
      const x = places[to];
      const y = places[to + 1];
      const z = places[to + 2];
      for (let at = 24 * bricks[particle], end = to + 3; to < end; to++, at += 8) {
        const back = terms[at] + x * terms[at + 1] + y * (terms[at + 2] + x * terms[at + 3]);
        const rise = terms[at + 4] + x * terms[at + 5] + y * (terms[at + 6] + x * terms[at + 7]);
        out[to] = back + z * rise + residual[to] / diagonal[to];
      }
    }
  }
}
