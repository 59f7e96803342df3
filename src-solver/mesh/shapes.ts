/** The element shapes. Nodes are in VTK's order, and the corners of a face run anticlockwise seen from outside. */

const POLYGON_CORNERS = [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20] as const;
type PolygonName = `polygon${(typeof POLYGON_CORNERS)[number]}`;
export const MOST_CORNERS = 20;

const FIXED_NAMES = [
  ...['point1', 'line2', 'line3', 'tri3', 'tri6', 'quad4', 'quad8', 'quad9', 'tet4', 'tet10', 'hex8', 'hex20', 'hex27'],
  ...['wedge6', 'wedge15', 'pyramid5', 'cohesive4', 'cohesive6', 'cohesive8', 'pixel4', 'voxel8'],
] as const;
/** A shape's position here is its code in stored meshes: add to the end only. */
const SHAPE_NAMES = [...FIXED_NAMES, ...POLYGON_CORNERS.map((corners): PolygonName => `polygon${corners}`)];
export type ShapeName = (typeof SHAPE_NAMES)[number];

export const SHAPE = Object.fromEntries(SHAPE_NAMES.map((name, code) => [name, code])) as Record<ShapeName, number>;

export interface Face {
  shape: number;
  nodes: number[];
}

export interface Shape {
  name: ShapeName;
  dimension: number;
  nodes: number;
  corners: number;
  /** For each node after the corners, the corners that it lies midway between. */
  between: number[][];
  faces: Face[];
  vtk: number;
}

const digits = (text: string): number[][] => (text ? text.split(' ').map((word) => Array.from(word, Number)) : []);

const FACE_SHAPES: Record<string, number> = {
  '1:1': SHAPE.point1,
  '2:2': SHAPE.line2,
  '2:3': SHAPE.line3,
  '3:3': SHAPE.tri3,
  '3:6': SHAPE.tri6,
  '4:4': SHAPE.quad4,
  '4:8': SHAPE.quad8,
  '4:9': SHAPE.quad9,
};

function define(
  dimension: number,
  corners: number,
  vtk: number,
  faceCorners: string,
  middles = '',
): Omit<Shape, 'name'> {
  const between = digits(middles);
  const middleOf = (ends: number[]): number[] => {
    const index = between.findIndex(
      (other) => other.length === ends.length && ends.every((end) => other.includes(end)),
    );
    return index < 0 ? [] : [corners + index];
  };
  const faces = digits(faceCorners).map((face) => {
    const sides = face.length > 2 ? face.map((corner, index) => [corner, face[(index + 1) % face.length]]) : [];
    const nodes = [...face, ...[...sides, face].flatMap(middleOf)];
    return { shape: FACE_SHAPES[`${face.length}:${nodes.length}`], nodes };
  });
  return { dimension, nodes: corners + between.length, corners, between, faces, vtk };
}

const TRIANGLE = '01 12 20';
const QUAD = '01 12 23 30';
const TET = '021 013 123 203';
const HEX = '0473 1265 0154 3762 0321 4567';
const HEX_EDGES = `${QUAD} 45 56 67 74 04 15 26 37`;
const WEDGE = '021 345 0143 1254 2035';

function definePolygon(corners: number): Omit<Shape, 'name'> {
  const faces = Array.from({ length: corners }, (_, from) => ({
    shape: SHAPE.line2,
    nodes: [from, (from + 1) % corners],
  }));
  return { dimension: 2, nodes: corners, corners, between: [], faces, vtk: 7 };
}

const POLYGONS = Object.fromEntries(POLYGON_CORNERS.map((corners) => [`polygon${corners}`, definePolygon(corners)]));

export function polygonShape(corners: number): number {
  return corners === 3 ? SHAPE.tri3 : corners === 4 ? SHAPE.quad4 : SHAPE.polygon5 + corners - 5;
}

const DEFINITIONS: Record<ShapeName, Omit<Shape, 'name'>> = {
  point1: define(0, 1, 1, ''),
  line2: define(1, 2, 3, '0 1'),
  line3: define(1, 2, 21, '0 1', '01'),
  tri3: define(2, 3, 5, TRIANGLE),
  tri6: define(2, 3, 22, TRIANGLE, TRIANGLE),
  quad4: define(2, 4, 9, QUAD),
  quad8: define(2, 4, 23, QUAD, QUAD),
  quad9: define(2, 4, 28, QUAD, `${QUAD} 0123`),
  tet4: define(3, 4, 10, TET),
  tet10: define(3, 4, 24, TET, `${TRIANGLE} 03 13 23`),
  hex8: define(3, 8, 12, HEX),
  hex20: define(3, 8, 25, HEX, HEX_EDGES),
  hex27: define(3, 8, 29, HEX, `${HEX_EDGES} ${HEX} 01234567`),
  wedge6: define(3, 6, 13, WEDGE),
  wedge15: define(3, 6, 26, WEDGE, `${TRIANGLE} 34 45 53 03 14 25`),
  pyramid5: define(3, 5, 14, '0321 014 124 234 304'),
  cohesive4: define(2, 4, 9, QUAD),
  cohesive6: define(3, 6, 13, WEDGE),
  cohesive8: define(3, 8, 12, HEX),
  pixel4: define(2, 4, 8, '01 13 32 20'),
  voxel8: define(3, 8, 11, '0462 1375 0154 2673 0231 4576'),
  ...(POLYGONS as Record<PolygonName, Omit<Shape, 'name'>>),
};

export const SHAPES: readonly Shape[] = SHAPE_NAMES.map((name) => ({ name, ...DEFINITIONS[name] }));

export const MOST_NODES = 27;
