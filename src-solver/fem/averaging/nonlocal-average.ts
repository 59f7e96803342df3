import type { Backend } from '../../linear/backend';
import { GrowingList } from '../../math/lists';
import { boundsOfNodes } from '../../mesh/mesh';
import type { Neighbourhood } from './neighbourhood';
import type { PointAverage } from './point-average';

/**
 * The weighted average of Eckardt 3.3–3.8, normalised to reproduce a uniform field.
 * An average cannot exceed its largest term, so a point gets its weights only once a neighbour is over the threshold,
 * and is averaged only while one may be.
 */
export class NonlocalAverage implements PointAverage {
  private readonly hasWoken: Uint8Array;
  /** A point has weights if its row ends above zero. */
  private readonly rowStart: Int32Array;
  private readonly rowEnd: Int32Array;
  private readonly neighbours = new GrowingList(Int32Array, 1 << 16);
  private readonly weights = new GrowingList(Float32Array, 1 << 16);
  /** Cells as wide as the radius, with an empty layer around them. */
  private readonly cellOf: Int32Array;
  private readonly adjacent: number[];
  /** 1 for a cell beside one with a point over the threshold, and 2 for that one. */
  private readonly heat: Uint8Array;
  private readonly isAveraged: Uint8Array;
  private readonly averaged: Int32Array;

  constructor(
    private readonly around: Neighbourhood,
    radius: number,
    private readonly backend: Backend,
  ) {
    const { positions } = around;
    const count = positions.length / 3;
    this.hasWoken = new Uint8Array(count);
    this.isAveraged = new Uint8Array(count);
    [this.rowStart, this.rowEnd, this.averaged, this.cellOf] = [0, 1, 2, 3].map(() => new Int32Array(count));

    const { min, max } = boundsOfNodes(positions);
    const countsAt = (width: number): number[] => min.map((low, axis) => 3 + Math.floor((max[axis] - low) / width));
    let width = radius;
    while (countsAt(width).reduce((product, cells) => product * cells) > 1000 + 4 * count) width *= 1.5;
    const [nx, ny, nz] = countsAt(width);
    const slot = (at: number): number => 1 + Math.floor((positions[at] - min[at % 3]) / width);
    for (let at = 0; at < positions.length; at += 3)
      this.cellOf[at / 3] = slot(at) + nx * (slot(at + 1) + ny * slot(at + 2));
    const steps = [-1, 0, 1];
    this.adjacent = steps.flatMap((k) => steps.flatMap((j) => steps.map((i) => i + nx * (j + ny * k))));
    this.heat = new Uint8Array(nx * ny * nz);
  }

  update(level: Float64Array, threshold: number, values: Float64Array, size: number, out: Float64Array): void {
    const { hasWoken, cellOf, heat, rowEnd, isAveraged, averaged } = this;
    heat.fill(0);
    for (let point = 0; point < level.length; point++) {
      if (!(level[point] > threshold)) continue;
      if (!hasWoken[point]) this.wake(point);
      const cell = cellOf[point];
      if (heat[cell] === 2) continue;
      for (const offset of this.adjacent) heat[cell + offset] ||= 1;
      heat[cell] = 2;
    }
    let count = 0;
    for (let point = 0; point < level.length; point++) {
      if (heat[cellOf[point]] !== 0 && rowEnd[point] > 0) {
        averaged[count++] = point;
        isAveraged[point] = 1;
      } else if (isAveraged[point]) {
        isAveraged[point] = 0;
        for (let at = size * point; at < size * (point + 1); at++) out[at] = 0;
      }
    }
    this.apply(averaged.subarray(0, count), values, size, out);
  }

  apply(points: Int32Array, values: Float64Array, size: number, out: Float64Array): void {
    const table = {
      start: this.rowStart,
      end: this.rowEnd,
      columns: this.neighbours.values,
      weights: this.weights.values,
    };
    this.backend.weightedSums(table, points, values, size, out);
  }

  flagNeighbours(point: number, flags: Uint8Array): void {
    const neighbours = this.neighbours.values;
    for (let at = this.rowStart[point], end = this.rowEnd[point]; at < end; at++) flags[neighbours[at]] = 1;
  }

  private wake(point: number): void {
    const { rowStart, rowEnd } = this;
    this.hasWoken[point] = 1;
    if (rowEnd[point] === 0) this.activate(point);
    for (let at = rowStart[point]; at < rowEnd[point]; at++) {
      if (rowEnd[this.neighbours.values[at]] === 0) this.activate(this.neighbours.values[at]);
    }
  }

  private activate(point: number): void {
    const { around, neighbours, weights } = this;
    around.gather(around.positions[3 * point], around.positions[3 * point + 1], around.positions[3 * point + 2]);
    const found = around.points.values;
    const fractions = around.weights.values;
    const count = around.points.length;
    const first = weights.length;
    neighbours.reserve(count);
    weights.reserve(count);
    let total = 0;
    for (let i = 0; i < count; i++) total += fractions[i];
    for (let i = 0; i < count; i++) {
      neighbours.values[first + i] = found[i];
      weights.values[first + i] = fractions[i] / total;
    }
    this.rowStart[point] = first;
    this.rowEnd[point] = neighbours.length = weights.length = first + count;
  }
}
