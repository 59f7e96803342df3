/** A mesh of polygons while it is being made from another mesh. */
import type { Point2 } from '../../../geometry/plane';
import { range, toFlags } from '../../../math/vectors';
import { cellGroup } from '../../../mesh/groups';
import { bareMesh, CellList, nodeCount, nodesOf, type Mesh } from '../../../mesh/mesh';
import { MOST_CORNERS, polygonShape } from '../../../mesh/shapes';

/** A triangle of the fan needs this fraction of the area that it would have in a regular polygon. */
const THINNEST_TRIANGLE = 0.01;

export const edgeKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

export function sidesOfRing(ring: number[]): [number, number][] {
  return ring.map((node, index) => [node, ring[(index + 1) % ring.length]]);
}

export class PolygonDraft {
  /** Those of the source mesh first. */
  readonly points: Point2[];
  /** For each new point, the earlier ones that it is the mean of. */
  readonly parents: number[][] = [];
  /** Anticlockwise, each with the element of the source whose groups it has. */
  polygons: { ring: number[]; source: number }[];

  constructor(readonly source: Mesh) {
    const { coordinates, elements } = source;
    this.points = Array.from(range(nodeCount(source)), (node) => [coordinates[3 * node], coordinates[3 * node + 1]]);
    this.polygons = Array.from(elements.shapes, (_, source) => ({ ring: [...nodesOf(elements, source)], source }));
  }

  meanOf(nodes: number[]): Point2 {
    const mean = (axis: number): number => nodes.reduce((sum, node) => sum + this.points[node][axis], 0) / nodes.length;
    return [mean(0), mean(1)];
  }

  addMean(nodes: number[]): number {
    this.parents.push(nodes);
    return this.points.push(this.meanOf(nodes)) - 1;
  }

  moveToMean(point: number, nodes: number[]): void {
    this.parents[point - nodeCount(this.source)] = nodes;
    this.points[point] = this.meanOf(nodes);
  }

  /** At `node`, anticlockwise from the line to `from` to the line to `to`, between 0 and 2π. */
  angle(node: number, from: number, to: number): number {
    const [x, y] = this.points[node];
    const heading = (end: number): number => Math.atan2(this.points[end][1] - y, this.points[end][0] - x);
    return (heading(to) - heading(from) + 2 * Math.PI) % (2 * Math.PI);
  }

  /** Whether it can be an element: not too many corners, and all of it seen from their mean. */
  isSound(ring: number[]): boolean {
    const [x, y] = this.meanOf(ring);
    const areas = sidesOfRing(ring).map(([from, to]) => {
      const [a, b] = [this.points[from], this.points[to]];
      return (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
    });
    const mean = areas.reduce((sum, area) => sum + area) / ring.length;
    return ring.length <= MOST_CORNERS && mean > 0 && Math.min(...areas) > THINNEST_TRIANGLE * mean;
  }

  /** Points that no polygon uses are dropped, and the others keep their order. A new one joins the groups that all its parents have. */
  toMesh(): Mesh {
    const isUsed = toFlags(Int32Array.from(this.polygons.flatMap(({ ring }) => ring)), this.points.length);
    const used = range(isUsed.length).filter((point) => isUsed[point]);
    const numbers = new Int32Array(isUsed.length);
    used.forEach((point, node) => (numbers[point] = node));
    const cells = new CellList();
    for (const { ring } of this.polygons)
      cells.add(
        polygonShape(ring.length),
        ring.map((point) => numbers[point]),
      );
    const mesh = bareMesh(
      2,
      Float64Array.from([...used].flatMap((point) => [...this.points[point], 0])),
      cells.toCells(),
    );
    for (const [name, group] of this.source.groups) {
      const hasElement = toFlags(group.elements, this.source.elements.shapes.length);
      const members = cellGroup(
        mesh,
        range(cells.count).filter((polygon) => hasElement[this.polygons[polygon].source]),
      );
      const hasPoint = toFlags(group.nodes, isUsed.length);
      this.parents.forEach((parents, index) => {
        hasPoint[nodeCount(this.source) + index] = Number(parents.every((parent) => hasPoint[parent]));
      });
      mesh.groups.set(name, { ...members, nodes: range(used.length).filter((node) => hasPoint[used[node]]) });
    }
    return mesh;
  }
}
