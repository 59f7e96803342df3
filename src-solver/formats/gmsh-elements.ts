import { SHAPE, SHAPES, type ShapeName } from '../mesh/shapes';

export interface GmshElement {
  type: number;
  shape: number;
  /** For each of our nodes, its position in Gmsh's list. */
  order: number[];
}

const HEX20 = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15];

const TABLE: [number, ShapeName, number[]?][] = [
  [1, 'line2'],
  [2, 'tri3'],
  [3, 'quad4'],
  [4, 'tet4'],
  [5, 'hex8'],
  [6, 'wedge6'],
  [7, 'pyramid5'],
  [8, 'line3'],
  [9, 'tri6'],
  [10, 'quad9'],
  [11, 'tet10', [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]],
  [12, 'hex27', [...HEX20, 22, 23, 21, 24, 20, 25, 26]],
  [15, 'point1'],
  [16, 'quad8'],
  [17, 'hex20', HEX20],
  [18, 'wedge15', [0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11]],
];

export const GMSH_ELEMENTS: readonly GmshElement[] = TABLE.map(([type, name, order]) => ({
  type,
  shape: SHAPE[name],
  order: order ?? Array.from({ length: SHAPES[SHAPE[name]].nodes }, (_, node) => node),
}));
