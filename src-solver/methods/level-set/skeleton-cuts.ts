/** The skeleton as cuts through the edges of the mesh (Mororó et al. 2022, §3.3 and §5.1). */
import type { Vector } from '../../mesh/cutting/cutting';
import type { Band } from './laws';
import type { Point, Skeleton } from './skeleton';
import type { Triangles } from './triangles';

export interface EdgeCut {
  /** From the edge's first node. */
  share: number;
  /** φs */
  depth: number;
  /** The skeleton's, on the side of the edge's first node. */
  normal: Vector;
}

/** By edge. */
export type Cuts = Map<number, EdgeCut>;

/** Cuts keep this fraction of an edge away from its nodes. */
const CLEARANCE = 0.02;
/** The longest extension of a tip, in band widths. */
const LONGEST_TIP = 4;
/** A tip points away from the atom so many before it. */
const TIP_BASE = 2;

export function cutEdges(skeleton: Skeleton, triangles: Triangles, phi: Float64Array, band: Band): Cuts {
  const { edgesOf, edgeNodes, edgeElements } = triangles;
  const isBoundary = (edge: number): boolean => edgeElements[2 * edge + 1] < 0;

  /** In order along the segment. */
  const crossings = (from: Point, to: Point): (EdgeCut & { edge: number; along: number })[] => {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [tx, ty] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const height = (node: number): number => tx * (triangles.y(node) - from[1]) - ty * (triangles.x(node) - from[0]);
    const station = (node: number): number => tx * (triangles.x(node) - from[0]) + ty * (triangles.y(node) - from[1]);
    const found = [];
    for (const element of skeleton.elementsNear(from, to)) {
      for (let k = 0; k < 3; k++) {
        const edge = edgesOf[3 * element + k];
        const a = edgeNodes[2 * edge];
        const b = edgeNodes[2 * edge + 1];
        const rise = height(a) - height(b);
        if (edgeElements[2 * edge] !== element || height(a) > 0 === height(b) > 0) continue;
        const fraction = height(a) / rise;
        const along = station(a) + fraction * (station(b) - station(a));
        // Interpolation would flatten the ridge. Half the band's width is what both nodes see of it, plus the gap between.
        const depth = (phi[a] + phi[b] + Math.abs(rise)) / 2;
        if (along >= 0 && along < length)
          found.push({
            edge,
            along,
            depth,
            normal: [-ty * Math.sign(rise), tx * Math.sign(rise), 0],
            share: Math.max(CLEARANCE, Math.min(1 - CLEARANCE, fraction)),
          });
      }
    }
    return found.sort((one, other) => one.along - other.along);
  };

  /** Up to φ★ or a boundary. The edge at the tip is cut too, since it stays closed. */
  const ray = (tip: Point, dx: number, dy: number): { cut: ReturnType<typeof crossings>; isThrough: boolean } => {
    const stretch = (LONGEST_TIP * band.width) / Math.hypot(dx, dy);
    const ahead = crossings(tip, [tip[0] + stretch * dx, tip[1] + stretch * dy]);
    const end = ahead.findIndex(({ depth, edge }) => depth <= band.onset || isBoundary(edge));
    return { cut: end < 0 ? ahead : ahead.slice(0, end + 1), isThrough: end >= 0 && isBoundary(ahead[end].edge) };
  };

  /** Straight on from the last point. */
  const extension = (points: Point[]): ReturnType<typeof crossings> => {
    const tip = points[points.length - 1];
    const base = points[Math.max(0, points.length - 1 - TIP_BASE)];
    return ray(tip, tip[0] - base[0], tip[1] - base[1]).cut;
  };

  const cuts: Cuts = new Map();
  const branches = skeleton.branches();
  for (const { points, isEnd } of branches) {
    const own: Cuts = new Map();
    const crossed = [
      ...(isEnd[0] && band.isBrittle ? extension([...points].reverse()) : []),
      ...points.slice(1).flatMap((point, index) => crossings(points[index], point)),
      ...(isEnd[1] && band.isBrittle ? extension(points) : []),
    ];
    // Where a branch turns back over an edge, the corner is left out. Two branches over one edge share a cut.
    for (const cut of crossed) if (!own.delete(cut.edge)) own.set(cut.edge, cut);
    for (const [edge, cut] of own) if (!cuts.has(edge)) cuts.set(edge, cut);
  }

  // A skeleton that passes just by a notch would leave a ligament that never breaks, so it is joined to the notch.
  const isOpenNear = ([x, y]: Point): boolean =>
    [...cuts.keys()].some(
      (edge) =>
        isBoundary(edge) &&
        Math.hypot(triangles.x(edgeNodes[2 * edge]) - x, triangles.y(edgeNodes[2 * edge]) - y) < 2 * band.width,
    );
  for (const { atom, edge } of band.isBrittle
    ? skeleton.besideBoundary(branches.flatMap(({ points }) => points))
    : []) {
    if (isOpenNear(edge)) continue;
    const { cut, isThrough } = ray(atom, edge[0] - atom[0], edge[1] - atom[1]);
    for (const one of isThrough ? cut : []) if (!cuts.has(one.edge)) cuts.set(one.edge, one);
  }
  return cuts;
}
