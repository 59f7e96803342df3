/** What a place can rest on: the vertices, edges and names of a specimen. */
import { boundsOf, diagonalOf, distance, encloses, type Bounds, type Point2 } from '../../geometry/plane';
import { fractionOnArc, loopThrough, traceLoop, type Edge } from '../../geometry/specimens/outline';
import { ringsOf, type Ring } from '../../geometry/specimens/own-outline';
import { buildSolid } from '../../geometry/specimens/solids';
import { buildShape, isPlaneGeometry } from '../../geometry/specimens/specimens';
import { InputError } from '../../schema/errors';
import { childOf, type JsonObject } from '../../schema/json';
import { geometrySchema, spaceSchema, type Geometry, type Space } from '../../schema/sections/geometry';

export interface Outline extends Ring {
  /** One for each corner, even where two corners coincide. */
  edges: Edge[];
}

export interface Features {
  type: string;
  /** Drawn by the user, so that its edges are numbered and its vertices come and go. */
  isOwn: boolean;
  /** In the xy plane. A cylinder and a blank sheet have none. */
  outlines: Outline[];
  /** With z for a solid. */
  bounds: Bounds;
  tolerance: number;
  /** Its groups, besides the standard ones. */
  names: Set<string>;
  /** Whether a point of the xy plane is inside the body. */
  encloses(point: Point2): boolean;
}

function withEdges(ring: Ring): Outline {
  const { corners } = ring;
  const edges = corners.map(({ at, arc, groups }, index) => {
    const to = corners[(index + 1) % corners.length].at;
    return { from: at, to, arc: distance(at, to) > 0 ? arc : 0, groups };
  });
  return { ...ring, edges };
}

function assemble(type: string, rings: Ring[], bounds: Bounds, names: string[]): Features {
  const body = rings.filter(({ kind }) => kind !== 'region').map(({ corners }) => traceLoop(loopThrough(corners)));
  const own = rings.flatMap(({ names, corners, vertexNames }) => [
    ...names,
    ...corners.flatMap(({ groups }) => groups),
    ...vertexNames.filter((name) => name !== undefined),
  ]);
  return {
    type,
    isOwn: type === 'polygon',
    outlines: rings.map(withEdges),
    bounds,
    tolerance: 1e-7 * diagonalOf(bounds),
    names: new Set([...names, ...own]),
    encloses: (point) => encloses(body, ...point),
  };
}

function featuresOfShape(geometry: Geometry, space: Space): Features | 'unknown' {
  const depth = space.type === 'solid' ? space.thickness : undefined;
  const around = ({ corners }: Ring): Bounds => {
    const { min, max } = boundsOf([corners[0].at, ...traceLoop(loopThrough(corners))]);
    return depth ? { min: [...min, 0], max: [...max, depth] } : { min, max };
  };
  if (geometry.type === 'polygon') {
    const rings = ringsOf(geometry);
    return assemble(geometry.type, rings, around(rings[0]), []);
  }
  const solid = isPlaneGeometry(geometry) ? undefined : buildSolid({ geometry, space });
  const shape = isPlaneGeometry(geometry) ? buildShape(geometry) : solid?.outline;
  if (!shape && !solid) return 'unknown';
  const rings = (shape?.loops ?? []).map((loop, index): Ring => ({
    kind: index === 0 ? 'outline' : 'hole',
    path: ['geometry'],
    names: [],
    corners: loop.map(({ from, arc, groups }) => ({ at: from, arc, groups })),
    vertexNames: [],
  }));
  const names = [
    ...Object.keys((solid ?? shape)?.groups ?? {}),
    ...(solid?.walls ?? []).flatMap(({ groups }) => groups),
  ];
  return assemble(geometry.type, rings, solid?.bounds ?? around(rings[0]), names);
}

export function isBlankSheet(document: JsonObject): boolean {
  const vertices = childOf(document.geometry, 'vertices');
  return childOf(document.geometry, 'type') === 'polygon' && Array.isArray(vertices) && vertices.length === 0;
}

/** Of a document without expressions. A file's are `unknown`; those of dimensions that make no shape are undefined. */
export function featuresOf(document: JsonObject): Features | 'unknown' | undefined {
  if (isBlankSheet(document)) return assemble('blank', [], { min: [0, 0], max: [0, 0] }, []);
  const geometry = geometrySchema.safeParse(document.geometry).data;
  const space = spaceSchema.safeParse(document.space).data;
  try {
    return geometry && space && featuresOfShape(geometry, space);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** How far along an edge a point lies, if it is on it. */
export function fractionOn(edge: Edge, point: Point2, tolerance: number): number | undefined {
  const { from, to } = edge;
  if (distance(from, point) <= tolerance) return 0;
  if (distance(to, point) <= tolerance) return 1;
  if (edge.arc !== 0) return fractionOnArc(edge, point, tolerance);
  const fraction = projectOnto(edge, point, tolerance);
  return fraction !== undefined && fraction > 0 && fraction < 1 ? fraction : undefined;
}

/** The same for the whole line through a straight edge, so that it may be below 0 or above 1. */
export function projectOnto({ from, to }: Edge, [x, y]: Point2, tolerance: number): number | undefined {
  const length = distance(from, to);
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const isInLine = Math.abs((x - from[0]) * dy - (y - from[1]) * dx) <= tolerance;
  return isInLine ? ((x - from[0]) * dx + (y - from[1]) * dy) / length : undefined;
}
