/** Convex polyhedra: angular grains. */
import type { Random } from '../../math/random';
import { cross } from '../../math/vectors';
import { areaNormal, inner, isFaceClearOf, meanOf, minus, outOfGrainFrame, unit, type Point3 } from '../space';

export interface Polyhedron {
  vertices: Point3[];
  /** The corners of each flat face, anticlockwise seen from outside. */
  faces: number[][];
}

/** A point this near a face's plane, as a fraction of the size of the hull, lies in it. */
const FLATNESS = 1e-9;

/** Tries every plane through three of the points, which suits the few that a grain has. Undefined if they are flat. */
export function convexHull(points: Point3[]): Polyhedron | undefined {
  const tolerance = FLATNESS * Math.max(...points.map((point) => Math.hypot(...minus(point, points[0]))));
  const faces = new Map<string, number[]>();
  for (let a = 0; a < points.length; a++) {
    const offsets = points.map((point) => minus(point, points[a]));
    for (let b = a + 1; b < points.length; b++) {
      for (let c = b + 1; c < points.length; c++) {
        const normal = cross(offsets[b], offsets[c]);
        const margin = tolerance * Math.sqrt(inner(normal, normal));
        if (margin <= tolerance ** 2 * Math.sqrt(inner(offsets[b], offsets[b]))) continue;
        const hasAbove = offsets.some((offset) => inner(offset, normal) > margin);
        if (hasAbove === offsets.some((offset) => inner(offset, normal) < -margin)) continue;
        const members = [...offsets.keys()].filter((point) => Math.abs(inner(offsets[point], normal)) <= margin);
        const outward = unit(normal).map((value) => (hasAbove ? -value : value));
        if (!faces.has(members.join())) faces.set(members.join(), rimOf(points, members, outward, tolerance));
      }
    }
  }
  if (faces.size < 4) return undefined;
  const used = [...new Set([...faces.values()].flat())].sort((a, b) => a - b);
  return {
    vertices: used.map((point) => points[point]),
    faces: [...faces.values()].map((face) => face.map((point) => used.indexOf(point))),
  };
}

/** The corners among some points of one plane, in order, by gift wrapping. */
function rimOf(points: Point3[], members: number[], outward: Point3, tolerance: number): number[] {
  const farthestFrom = (origin: Point3, some: number[]): number => {
    const gap = (point: number): number => Math.hypot(...minus(points[point], origin));
    return some.reduce((best, point) => (gap(point) > gap(best) ? point : best));
  };
  const rim = [farthestFrom(points[members[0]], members)];
  while (rim.length < members.length) {
    const from = points[rim[rim.length - 1]];
    const next = members.reduce(
      (best, point) => {
        const leftOfBest = inner(cross(unit(minus(points[best], from)), minus(points[point], from)), outward);
        return leftOfBest > tolerance ? best : leftOfBest < -tolerance ? point : farthestFrom(from, [best, point]);
      },
      farthestFrom(from, members),
    );
    if (next === rim[0]) break;
    rim.push(next);
  }
  return rim;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Twelve to eighteen corners on the unit sphere, each near its place on a Fibonacci spiral, so that no face is a sliver. */
export function drawPolyhedron(random: Random): Polyhedron {
  const count = 12 + Math.floor(7 * random());
  const points = Array.from({ length: count }, (_, index) => {
    const z = 1 - (2 * index + 1) / count;
    const ring = Math.sqrt(1 - z * z);
    const even = [ring * Math.cos(GOLDEN_ANGLE * index), ring * Math.sin(GOLDEN_ANGLE * index), z];
    return unit(even.map((value) => value + (1.2 * (random() - 0.5)) / Math.sqrt(count)));
  });
  return convexHull(points) as Polyhedron;
}

/** A polyhedron in the unit sphere, stretched and turned as that sphere is to become the grain. */
export function fitIntoGrain({ vertices, faces }: Polyhedron, grain: Float64Array): Polyhedron {
  return { vertices: vertices.map((vertex) => outOfGrainFrame(grain, vertex)), faces };
}

export function facesOf({ vertices, faces }: Polyhedron): Point3[][] {
  return faces.map((face) => face.map((vertex) => vertices[vertex]));
}

export function trianglesOf({ faces }: Polyhedron): number[][] {
  return faces.flatMap((face) => face.slice(2).map((last, index) => [face[0], face[index + 1], last]));
}

export function volumeOfPolyhedron(polyhedron: Polyhedron): number {
  const { vertices } = polyhedron;
  return trianglesOf(polyhedron).reduce((sum, triangle) => {
    const corners = triangle.map((vertex) => vertices[vertex]);
    return sum + inner(areaNormal(corners), minus(corners[0], vertices[0])) / 6;
  }, 0);
}

export interface Plane {
  normal: number[];
  level: number;
}

export function planesOf(polyhedron: Polyhedron): Plane[] {
  return facesOf(polyhedron).map((corners) => {
    const normal = unit(areaNormal(corners));
    return { normal, level: inner(normal, corners[0]) };
  });
}

export const heightOver = ({ normal, level }: Plane, point: Point3): number => inner(normal, point) - level;

function isBeyond(a: Polyhedron, b: Polyhedron, direction: Point3, gap: number): boolean {
  let end = -Infinity;
  for (const vertex of a.vertices) end = Math.max(end, inner(vertex, direction));
  end += gap * Math.sqrt(inner(direction, direction));
  return b.vertices.every((vertex) => inner(vertex, direction) > end);
}

/** Whether `gap` lies between the two across a face or along the line of their centres. Enough, but not needed, for them to be apart. */
export function areFacesApart(a: Polyhedron, b: Polyhedron, gap: number): boolean {
  const between = minus(meanOf(b.vertices), meanOf(a.vertices));
  const hasSeparatingFace = (own: Polyhedron, other: Polyhedron): boolean =>
    own.faces.some((face) => isBeyond(own, other, areaNormal(face.map((vertex) => own.vertices[vertex])), gap));
  return isBeyond(a, b, between, gap) || hasSeparatingFace(a, b) || hasSeparatingFace(b, a);
}

/** Exact, by the theorem of the separating axis. */
export function arePolyhedraApart(a: Polyhedron, b: Polyhedron): boolean {
  if (areFacesApart(a, b, 0)) return true;
  const [first, second] = [a, b].map((one) =>
    facesOf(one).flatMap((corners) => corners.map((from, index) => minus(corners[(index + 1) % corners.length], from))),
  );
  // Each edge is listed once in each direction, so both signs of every axis are tried.
  return first.some((edge) => second.some((other) => isBeyond(a, b, cross(edge, other), 0)));
}

export function isClearOfEllipsoid(polyhedron: Polyhedron, grain: Float64Array): boolean {
  const centre = [grain[0], grain[1], grain[2]];
  return (
    facesOf(polyhedron).every((corners) => isFaceClearOf(grain, corners)) &&
    planesOf(polyhedron).some((plane) => heightOver(plane, centre) > 0)
  );
}
