import { SHAPE, type ShapeName } from '../../mesh/shapes';

/** Families by the start of their names; the digits that follow give the number of nodes. */
const FAMILIES: [RegExp, Record<number, ShapeName>][] = [
  [
    /^(?:D|A|DC|Q|EM)?C3D(\d+)/,
    { 4: 'tet4', 5: 'pyramid5', 6: 'wedge6', 8: 'hex8', 10: 'tet10', 15: 'wedge15', 20: 'hex20' },
  ],
  [/^(?:F3D|SC|CSS)(\d+)/, { 6: 'wedge6', 8: 'hex8' }],
  [
    /^(?:CPS|CPEG|CPE|CAX|CGAX|DC2D|DCAX|AC2D|M3D|SFM3D|R3D|DS|S)(\d+)/,
    { 3: 'tri3', 4: 'quad4', 6: 'tri6', 8: 'quad8', 9: 'quad9' },
  ],
  [/^STRI(\d)/, { 3: 'tri3', 6: 'tri6' }],
  [/^(?:T[23]D|R2D|RB[23]D|DC1D)(\d)/, { 2: 'line2', 3: 'line3' }],
  [/^(?:B|PIPE)[23](\d)/, { 1: 'line2', 2: 'line3', 3: 'line2' }],
  [/^COH(?:2D|AX)(\d+)(?!\d|P)/, { 4: 'cohesive4' }],
  [/^COH3D(\d+)(?!\d|P)/, { 6: 'cohesive6', 8: 'cohesive8' }],
];

/** The topology of an element type, whatever its formulation; undefined for springs, masses and the like. */
export function shapeOfType(type: string): number | undefined {
  for (const [pattern, shapes] of FAMILIES) {
    const name: ShapeName | undefined = shapes[Number(pattern.exec(type)?.[1])];
    if (name) return SHAPE[name];
  }
  return undefined;
}
