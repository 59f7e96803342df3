import type { BlockMatrix, Cliques } from '../../linear/block-matrix';
import { GrowingList } from '../../math/lists';
import { nodesOf, type Mesh } from '../../mesh/mesh';
import { SHAPES, type ShapeName } from '../../mesh/shapes';
import { refuse } from '../../schema/errors';
import { MOST_UNKNOWNS } from './element-geometry';
import { referenceElement, type Rule } from './reference-elements';
import { scaledNormal } from './surface-integrals';

export type InterfaceIntegration = 'newton-cotes' | 'gauss';

/** The weight of each node and, if there is one more, of the centre, which a serendipity face needs to be of full rank. */
const NEWTON_COTES: Partial<Record<ShapeName, number[]>> = {
  line2: [1, 1],
  line3: [1 / 3, 1 / 3, 4 / 3],
  tri3: [1 / 6, 1 / 6, 1 / 6],
  tri6: [3, 3, 3, 8, 8, 8, 27].map((weight) => weight / 120),
  quad4: [1, 1, 1, 1],
  quad8: [1, 1, 1, 1, 4, 4, 4, 4, 16].map((weight) => weight / 9),
  quad9: [1, 1, 1, 1, 4, 4, 4, 4, 16].map((weight) => weight / 9),
};

/** The points (a, a, 1 − 2a) of a triangle, each with the weight given for a. */
function triangleRule(orbits: [a: number, weight: number][]): Rule {
  return {
    points: orbits.flatMap(([a]) => [
      [a, a],
      [1 - 2 * a, a],
      [a, 1 - 2 * a],
    ]),
    weights: orbits.flatMap(([, weight]) => [weight, weight, weight]),
  };
}

/** The rules of plane elements have too few points for an interface on a triangle. These are of degree 2 and 4. */
const GAUSS: Partial<Record<ShapeName, Rule>> = {
  tri3: triangleRule([[1 / 6, 1 / 6]]),
  tri6: triangleRule([
    [0.445948490915965, 0.223381589678011 / 2],
    [0.091576213509771, 0.109951743655322 / 2],
  ]),
};

interface Sample {
  weight: number;
  values: Float64Array;
  derivatives: Float64Array;
}

function samplesOf(shape: number, integration: InterfaceIntegration): Sample[] {
  const { name, corners } = SHAPES[shape];
  const nodal = NEWTON_COTES[name] ?? refuse(['geometry'], `${name} interfaces cannot be solved`, 'Mesh it otherwise');
  const reference = referenceElement(shape);
  const centre = reference.nodes[0].map(
    (_, axis) => reference.nodes.slice(0, corners).reduce((sum, node) => sum + node[axis], 0) / corners,
  );
  const { points, weights } =
    integration === 'gauss' ? (GAUSS[name] ?? reference) : { points: [...reference.nodes, centre], weights: nodal };
  return weights.map((weight, point) => ({
    weight,
    values: reference
      .valuesAt(points[point])
      .map((value) => (Math.abs(value - Math.round(value)) < 1e-12 ? Math.round(value) : value)),
    derivatives: reference.derivativesAt(points[point]),
  }));
}

const dense = new Float64Array(MOST_UNKNOWNS * MOST_UNKNOWNS);

/**
 * The integration points of zero-thickness line and surface interfaces (Eckardt 2.39–2.49). The jump at a point is a
 * weighted sum over nodes; with Newton–Cotes, which keeps tractions from oscillating, most points are springs between two.
 */
export class InterfacePoints implements Cliques {
  readonly dimension: 2 | 3;
  /** The points of interface i are those from `cellStart[i]` up to `cellStart[i + 1]`. */
  readonly cellStart: Int32Array;
  readonly start: Int32Array;
  readonly nodes: Int32Array;
  /** For each of `nodes`; negative on the inner side. */
  private readonly shares: Float64Array;
  /** x, y, z for each point. */
  readonly normals: Float64Array;
  readonly areas: Float64Array;

  constructor(mesh: Mesh, thickness: number, integration: InterfaceIntegration) {
    const { interfaces } = mesh;
    const [start, nodes] = [new GrowingList(Int32Array), new GrowingList(Int32Array)];
    const [fractions, normals, areas] = [0, 1, 2].map(() => new GrowingList(Float64Array));
    const samples: Sample[][] = [];
    this.dimension = mesh.dimension;
    this.cellStart = new Int32Array(interfaces.shapes.length + 1);
    start.push(0);
    interfaces.shapes.forEach((shape, cell) => {
      const own = nodesOf(interfaces, cell);
      for (const { weight, values, derivatives } of (samples[shape] ??= samplesOf(shape, integration))) {
        const face = scaledNormal(mesh, own, derivatives);
        const smooth = mesh.smoothNormals?.subarray(3 * cell, 3 * cell + 3);
        const scaled = smooth ? Array.from(smooth, (component) => component * Math.hypot(...face)) : face;
        const measure = Math.hypot(...scaled);
        areas.push(weight * measure * thickness);
        normals.pushAll(scaled.map((component) => component / measure));
        values.forEach((value, index) => {
          if (value === 0) return;
          nodes.pushAll([own[index], own[index + values.length]]);
          fractions.pushAll([-value, value]);
        });
        start.push(nodes.length);
      }
      this.cellStart[cell + 1] = areas.length;
    });
    [this.start, this.nodes] = [start.toArray(), nodes.toArray()];
    [this.shares, this.normals, this.areas] = [fractions.toArray(), normals.toArray(), areas.toArray()];
  }

  get count(): number {
    return this.areas.length;
  }

  /** Writes x, y, z of the slip to `out`, and returns the opening. */
  jump(point: number, u: Float64Array, out: Float64Array, to: number): number {
    const { dimension, nodes, shares: fractions, normals } = this;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let at = this.start[point], end = this.start[point + 1]; at < end; at++) {
      const first = dimension * nodes[at];
      x += fractions[at] * u[first];
      y += fractions[at] * u[first + 1];
      if (dimension === 3) z += fractions[at] * u[first + 2];
    }
    const n = 3 * point;
    const opening = x * normals[n] + y * normals[n + 1] + z * normals[n + 2];
    out[to] = x - opening * normals[n];
    out[to + 1] = y - opening * normals[n + 1];
    out[to + 2] = z - opening * normals[n + 2];
    return opening;
  }

  /** Adds the nodal forces of a normal traction and a shear traction along x, y, z. */
  addTraction(point: number, normal: number, x: number, y: number, z: number, out: Float64Array): void {
    const { dimension, nodes, shares: fractions, normals } = this;
    for (let at = this.start[point], end = this.start[point + 1], n = 3 * point; at < end; at++) {
      const first = dimension * nodes[at];
      const area = fractions[at] * this.areas[point];
      out[first] += area * (x + normal * normals[n]);
      out[first + 1] += area * (y + normal * normals[n + 1]);
      if (dimension === 3) out[first + 2] += area * (z + normal * normals[n + 2]);
    }
  }

  addStiffness(point: number, normal: number, shear: number, matrix: BlockMatrix): void {
    const { dimension, shares: fractions, normals } = this;
    const first = this.start[point];
    const count = this.start[point + 1] - first;
    const width = dimension * count;
    for (let i = 0; i < dimension; i++) {
      for (let j = 0; j < dimension; j++) {
        const entry =
          this.areas[point] *
          ((normal - shear) * normals[3 * point + i] * normals[3 * point + j] + (i === j ? shear : 0));
        for (let a = 0; a < count; a++) {
          for (let b = 0; b < count; b++)
            dense[(dimension * a + i) * width + dimension * b + j] =
              fractions[first + a] * fractions[first + b] * entry;
        }
      }
    }
    matrix.addClique(this.nodes, first, count, dense);
  }

  touch(point: number, touchedNodes: Uint8Array): void {
    for (let at = this.start[point]; at < this.start[point + 1]; at++) touchedNodes[this.nodes[at]] = 1;
  }

  /** The mean over each interface of a value at its points. */
  means(valueAt: (point: number) => number): Float32Array {
    const { cellStart, areas } = this;
    return new Float32Array(cellStart.length - 1).map((_, cell) => {
      let [sum, area] = [0, 0];
      for (let point = cellStart[cell]; point < cellStart[cell + 1]; point++) {
        sum += areas[point] * valueAt(point);
        area += areas[point];
      }
      return sum / area;
    });
  }
}
