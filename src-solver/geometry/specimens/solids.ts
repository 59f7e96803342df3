/** Solid specimens, in the one form that placing, meshing and drawing all use. */
import type { GeometryOf } from '../../schema/sections/geometry';
import type { Selection } from '../../schema/sections/selection';
import type { Specimen } from '../../schema/specimen';
import { boundsOf, distanceToSegment, encloses, sidesOf, signedArea, type Bounds, type Point2 } from '../plane';
import type { Point3 } from '../space';
import { circleLoop, rectangleLoop, traceEdge, traceLoop, type PlaneShape } from './outline';
import { buildShape, isPlaneGeometry } from './specimens';

/** A flat convex piece of a solid's surface. */
export interface Wall {
  corners: Point3[];
  groups: string[];
}

export interface Solid {
  bounds: Bounds;
  volume: number;
  /** A flat end is given as the whole face of `bounds` that it lies in. */
  walls: Wall[];
  /** Named places besides the named walls. */
  groups: Record<string, Selection[]>;
  /** The plane shape, if the solid is one drawn out along z. */
  outline?: PlaneShape;
  /** The heights at which a line along z enters and leaves the body, ascending. */
  crossingsAt(x: number, y: number): number[];
}

export function contains(solid: Solid, point: ArrayLike<number>): boolean {
  return isBetween(solid.crossingsAt(point[0], point[1]), point[2]);
}

export function isBetween(crossings: number[], z: number): boolean {
  let below = 0;
  while (crossings[below] < z) below++;
  return below % 2 === 1;
}

/** The two faces of the bounds that are square to an axis. */
function ends({ min, max }: Bounds, axis: number): Wall[] {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const rectangle = traceLoop(rectangleLoop([min[u], min[v]], [max[u], max[v]]));
  return [min[axis], max[axis]].map((level) => ({
    corners: rectangle.map(([a, b]) => [0, 1, 2].map((other) => (other === u ? a : other === v ? b : level))),
    groups: [],
  }));
}

/** A place on the outline runs through the thickness. One inside it is a gauge's foot, on the front and on the back. */
function throughThickness(selection: Selection, sides: [Point2, Point2][], thickness: number): Selection[] {
  if (selection.type === 'segment')
    return [{ type: 'box', min: [...selection.from, 0], max: [...selection.to, thickness] }];
  if (selection.type !== 'point') return [selection];
  const [x, y] = selection.at;
  const [back, front] = [0, thickness].map((z) => [x, y, z]);
  return sides.some((side) => distanceToSegment([x, y], ...side) < 1e-9 * thickness)
    ? [{ type: 'segment', from: back, to: front }]
    : [back, front].map((at) => ({ type: 'point', at }));
}

function extrude(outline: PlaneShape, thickness: number): Solid {
  const polygons = outline.loops.map(traceLoop);
  const flat = boundsOf(polygons[0]);
  const bounds = { min: [...flat.min, 0], max: [...flat.max, thickness] };
  const sides = polygons.flatMap(sidesOf);
  const walls = outline.loops.flat().flatMap((edge) =>
    sidesOf(traceEdge(edge))
      .slice(0, -1)
      .map(([from, to]) => ({
        corners: [
          [...from, 0],
          [...to, 0],
          [...to, thickness],
          [...from, thickness],
        ],
        groups: edge.groups,
      })),
  );
  const area = polygons.reduce((sum, loop, index) => sum + (index === 0 ? 1 : -1) * Math.abs(signedArea(loop)), 0);
  return {
    bounds,
    volume: area * thickness,
    walls: [...walls, ...ends(bounds, 2)],
    groups: Object.fromEntries(
      Object.entries(outline.groups).map(([name, places]) => [
        name,
        places.flatMap((place) => throughThickness(place, sides, thickness)),
      ]),
    ),
    outline,
    crossingsAt: (x, y) => (encloses(polygons, x, y) ? [0, thickness] : []),
  };
}

function cylinder({ diameter, height, gaugeLength = height / 2 }: GeometryOf<'cylinder'>): Solid {
  const radius = diameter / 2;
  const bounds = { min: [-radius, 0, -radius], max: [radius, height, radius] };
  const mantle = sidesOf(traceLoop(circleLoop([0, 0], radius))).map(([[x, z], [nextX, nextZ]]) => ({
    corners: [
      [x, 0, z],
      [x, height, z],
      [nextX, height, nextZ],
      [nextX, 0, nextZ],
    ],
    groups: ['mantle'],
  }));
  const feet = (y: number): Selection[] => [-radius, radius].map((x) => ({ type: 'point', at: [x, y, 0] }));
  return {
    bounds,
    volume: Math.PI * radius * radius * height,
    walls: [...mantle, ...ends(bounds, 1)],
    groups: { gauge_lower: feet((height - gaugeLength) / 2), gauge_upper: feet((height + gaugeLength) / 2) },
    crossingsAt(x, y) {
      const half = Math.sqrt(radius * radius - x * x);
      return half > 0 && y > 0 && y < height ? [-half, half] : [];
    },
  };
}

/** Undefined for a plane model, and for a specimen that has yet to be read from its file. */
export function buildSolid({ geometry, space }: Pick<Specimen, 'geometry' | 'space'>): Solid | undefined {
  if (geometry.type === 'cylinder') return cylinder(geometry);
  if (geometry.type === 'box')
    return extrude({ loops: [rectangleLoop([0, 0], geometry.size)], groups: {} }, geometry.size[2]);
  const isExtruded = space.type === 'solid' && isPlaneGeometry(geometry);
  return isExtruded && space.thickness ? extrude(buildShape(geometry), space.thickness) : undefined;
}
