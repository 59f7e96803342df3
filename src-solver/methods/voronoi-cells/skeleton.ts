/** The triangles that the cells share. Only their nodes have unknowns. */
import { RADII } from '../../geometry/ellipsoid';
import { areaNormal, inner, intoGrainFrame, isFaceClearOf, meanOf, minus, unit } from '../../geometry/space';
import { bareMesh, CellList, type Mesh } from '../../mesh/mesh';
import { SHAPE } from '../../mesh/shapes';
import { briefPoint, refuse } from '../../schema/errors';
import { centreOf, pointGenerators, surfaceGenerators } from './generators';
import type { CellSettings } from './parameters';
import { mergeCorners, tessellate, WALL, type Face, type Tessellation } from './tessellation';

/** Edges are collapsed below these shares of a mean cell's side: the first that leaves every cell sound. */
const MERGED_FRACTIONS = [0.2, 0.14, 0.1, 0.05, 0.02, 0.005, 0];
/** A cell that its triangles enclose less exactly than this is not closed. */
const CLOSURE = 1e-6;
const CLOSE_NEIGHBOURS = 2;
/** In half the distance between two grains: how far their face must reach to get a ring, and the ring's radius. */
const WIDE_FACE = 1.5;
const RING = 1.3;

export interface Skeleton {
  points: number[][];
  /** With three corners, and if quadratic three more nodes in the middles of the sides. */
  triangles: Face[];
  /** The outlines of the polyhedra, as their two ends. */
  edges: number[][][];
}

const edgeKey = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

/**
 * Where the line between two grains pierces their face, and how far they are from there, if the face is much wider than
 * that. One fan cannot follow the displacements near such a point, which spoils the stress all round both grains.
 */
function hotSpotOf(corners: number[][], from: number[], to: number[]): { at: number[]; reach: number } | undefined {
  const normal = areaNormal([corners[0], corners[1], meanOf(corners)]);
  const fraction = inner(normal, minus(meanOf(corners), from)) / inner(normal, minus(to, from));
  const at = from.map((value, axis) => value + fraction * (to[axis] - value));
  const reach = Math.hypot(...minus(to, from)) / 2;
  const isWellInside = corners.every((corner, index) => {
    const next = corners[(index + 1) % corners.length];
    const height = inner(unit(normal), areaNormal([corner, next, at])) / Math.hypot(...minus(next, corner));
    return height > WIDE_FACE * reach;
  });
  return isWellInside ? { at, reach } : undefined;
}

/** The cells across a cell's faces whose grains' fields are strongest at its own. */
export function closeNeighbours(faces: Face[], grains: Float64Array[], cell: number): number[] {
  const across = faces.flatMap(({ inside, outside }) =>
    inside === cell ? [outside] : outside === cell ? [inside] : [],
  );
  const reachOf = (other: number): number => Math.hypot(...intoGrainFrame(grains[other], centreOf(grains[cell])));
  return [...new Set(across)]
    .filter((other) => other !== WALL)
    .sort((a, b) => reachOf(a) - reachOf(b))
    .slice(0, CLOSE_NEIGHBOURS);
}

/**
 * Each face becomes a fan around its middle, or a ring and a fan around its hot spot. Unused points are dropped.
 * Only the exact field of the grain across a ring can answer its nodes. Other terms, bent to fit them, spoil the stress
 * on the far side of the grain by as much as half. So a ring needs that field in both cells, and a wall gets none.
 */
function triangulate({ points: all, faces }: Tessellation, grains: Float64Array[], hasExactFields: boolean): Skeleton {
  const knows = (cell: number, other: number): boolean => closeNeighbours(faces, grains, cell).includes(other);
  const points: number[][] = [];
  const numbers = new Map<number, number>();
  const edges = new Map<string, number[][]>();
  const triangles = faces.flatMap((face) => {
    for (const old of face.corners) if (!numbers.has(old)) numbers.set(old, points.push(all[old]) - 1);
    const ring = face.corners.map((old) => numbers.get(old) as number);
    const sides = ring.map((corner, index) => [corner, ring[(index + 1) % ring.length]]);
    for (const [a, b] of sides) edges.set(edgeKey(a, b), [points[a], points[b]]);
    const corners = ring.map((corner) => points[corner]);
    const spot =
      face.outside === WALL || !hasExactFields
        ? undefined
        : hotSpotOf(corners, centreOf(grains[face.inside]), centreOf(grains[face.outside]));
    if (spot && knows(face.inside, face.outside) && knows(face.outside, face.inside)) {
      const middle = points.push(spot.at) - 1;
      const inside = corners.map((corner) => {
        const spoke = unit(minus(corner, spot.at));
        return points.push(spot.at.map((value, axis) => value + RING * spot.reach * spoke[axis])) - 1;
      });
      return sides.flatMap(([a, b], index) => {
        const [c, d] = [inside[(index + 1) % ring.length], inside[index]];
        return [
          [a, b, c],
          [a, c, d],
          [d, c, middle],
        ].map((triangle) => ({ ...face, corners: triangle }));
      });
    }
    if (ring.length === 3) return [{ ...face, corners: ring }];
    const middle = points.push(meanOf(corners)) - 1;
    return sides.map((side) => ({ ...face, corners: [...side, middle] }));
  });
  return { points, triangles, edges: [...edges.values()] };
}

/** For each cell the nodes of its triangles, facing out. */
export function surfacesOfCells({ triangles }: Skeleton, count: number): number[][][] {
  const surfaces = Array.from({ length: count }, (): number[][] => []);
  for (const { inside, outside, corners } of triangles) {
    surfaces[inside].push(corners);
    if (outside !== WALL) surfaces[outside].push([0, 2, 1, 5, 4, 3].slice(0, corners.length).map((at) => corners[at]));
  }
  return surfaces;
}

export function volumesOfCells(skeleton: Skeleton, count: number): number[] {
  return surfacesOfCells(skeleton, count).map((surface) =>
    surface.reduce((sum, nodes) => {
      const corners = nodes.map((node) => skeleton.points[node]);
      return sum + inner(corners[0], areaNormal(corners)) / 6;
    }, 0),
  );
}

/** The first cell that is open, cuts its ellipsoid, or cannot be seen whole from its centre; else −1. */
function findFaultyCell(skeleton: Skeleton, grains: Float64Array[]): number {
  return surfacesOfCells(skeleton, grains.length).findIndex((surface, cell) => {
    const triangles = surface.map((nodes) => nodes.map((node) => skeleton.points[node]));
    const normals = triangles.map(areaNormal);
    const isSeen = (corners: number[][], index: number): boolean =>
      inner(unit(normals[index]), minus(corners[0], centreOf(grains[cell]))) > 0.2 * grains[cell][RADII + 2];
    return (
      triangles.length === 0 ||
      !triangles.every((corners, index) => isSeen(corners, index) && isFaceClearOf(grains[cell], corners)) ||
      Math.hypot(...meanOf(normals)) > CLOSURE * Math.max(...normals.map((normal) => Math.hypot(...normal)))
    );
  });
}

export function buildSkeleton(
  size: number[],
  grains: Float64Array[],
  { tessellation: kind, enrichment }: Pick<CellSettings, 'tessellation' | 'enrichment'>,
): Skeleton {
  const exact = tessellate(size, kind === 'surfaces' ? surfaceGenerators(grains) : pointGenerators(grains));
  const volume = size[0] * size[1] * size[2];
  let faulty = 0;
  for (const fraction of MERGED_FRACTIONS) {
    const merged = mergeCorners(exact, size, fraction * Math.cbrt(volume / grains.length));
    const skeleton = triangulate(merged, grains, enrichment === 'multipoles');
    const filled = volumesOfCells(skeleton, grains.length).reduce((sum, own) => sum + own);
    faulty = findFaultyCell(skeleton, grains);
    if (faulty < 0 && Math.abs(filled / volume - 1) < CLOSURE) return skeleton;
  }
  return refuse(
    ['method', 'tessellation'],
    `no cell was found that encloses the ellipsoid at ${briefPoint(centreOf(grains[Math.max(0, faulty)]))}`,
    kind === 'centres' ? 'Use surfaces' : 'Leave more room between the grains, or use finite-elements',
  );
}

function middleNodes(points: number[][]): { middles: Map<string, number>; add(a: number, b: number): number } {
  const middles = new Map<string, number>();
  const add = (a: number, b: number): number => {
    if (!middles.has(edgeKey(a, b))) middles.set(edgeKey(a, b), points.push(meanOf([points[a], points[b]])) - 1);
    return middles.get(edgeKey(a, b)) as number;
  };
  return { middles, add };
}

export function withQuadraticFaces(skeleton: Skeleton): Skeleton {
  const points = [...skeleton.points];
  const { add } = middleNodes(points);
  const triangles = skeleton.triangles.map((triangle) => {
    const [a, b, c] = triangle.corners;
    return { ...triangle, corners: [a, b, c, add(a, b), add(b, c), add(c, a)] };
  });
  return { ...skeleton, points, triangles };
}

/** Halves the longest side of each chosen linear triangle, and with it every triangle that has this side. */
export function bisect(skeleton: Skeleton, chosen: number[]): Skeleton {
  const points = [...skeleton.points];
  const { middles, add } = middleNodes(points);
  const byLength = ([a, b, c]: number[]): number[][] => {
    const lengthOf = ([from, to]: number[]): number => Math.hypot(...minus(points[from], points[to]));
    return [
      [a, b, c],
      [b, c, a],
      [c, a, b],
    ].sort((first, second) => lengthOf(second) - lengthOf(first));
  };
  for (const index of chosen) {
    const [[a, b]] = byLength(skeleton.triangles[index].corners);
    add(a, b);
  }
  const split = (corners: number[]): number[][] => {
    const turned = byLength(corners).find(([a, b]) => middles.has(edgeKey(a, b)));
    if (!turned) return [corners];
    const [a, b, c] = turned;
    return [...split([a, add(a, b), c]), ...split([add(a, b), b, c])];
  };
  const triangles = skeleton.triangles.flatMap((face) => split(face.corners).map((corners) => ({ ...face, corners })));
  return { ...skeleton, points, triangles };
}

/** What constraints and loads are applied to. */
export function meshOfSkeleton({ points, triangles }: Skeleton): Mesh {
  const [all, outer] = [new CellList(), new CellList()];
  for (const { corners, outside } of triangles)
    for (const list of outside === WALL ? [all, outer] : [all])
      list.add(corners.length === 3 ? SHAPE.tri3 : SHAPE.tri6, corners);
  return { ...bareMesh(3, Float64Array.from(points.flat()), all.toCells()), outerFaces: outer.toCells() };
}
