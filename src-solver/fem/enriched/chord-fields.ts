/** What is saved of cracks that are one chord in each triangle, so that they can be drawn and plotted along their length. */
import type { Field } from '../../analysis/system';
import { distance, interpolate, type Point2 } from '../../geometry/plane';
import { directionOf } from '../../mesh/triangle-cuts';
import type { Quantity } from '../../project/units';
import type { Cut, Network } from './network';

export interface ChordResult {
  /** The left face's displacement less the right one's, at a share of the chord. */
  jumpAt(share: number): Point2;
  /** Normal and shear, in the middle. */
  traction: [number, number];
}

export function elementField(
  count: number,
  [name, title, quantity]: [string, string, Quantity],
  entries: [element: number, values: readonly number[]][],
  components: 1 | 3 = 1,
): Field {
  const values = new Float32Array(components * count);
  for (const [element, own] of entries) values.set(own, components * element);
  return { name, title, quantity, location: 'element', components, values };
}

export function chordFields(network: Network, resultOf: (cut: Cut) => ChordResult): Field[] {
  const rows = network.chains().flatMap((links, chain) => {
    let travelled = 0;
    return links.map(({ cut }) => {
      const [length, [x, y], result] = [distance(cut.from, cut.to), directionOf(cut), resultOf(cut)];
      const jump = result.jumpAt(0.5);
      const [opening, slip] = [x * jump[1] - y * jump[0], x * jump[0] + y * jump[1]];
      return { ...result, cut, chain, jump, opening, slip, normal: [-y, x], along: (travelled += length) - length / 2 };
    });
  });
  type Row = (typeof rows)[number];
  const field = (
    labels: [string, string, Quantity],
    valueOf: (row: Row) => readonly number[],
    size: 1 | 3 = 1,
  ): Field =>
    elementField(
      network.mesh.elements.shapes.length,
      labels,
      rows.map((row) => [row.cut.element, valueOf(row)]),
      size,
    );
  return [
    field(['crackOpening', 'Crack opening', 'length'], ({ opening }) => [Math.max(0, opening)]),
    field(['crackSlip', 'Crack slip', 'length'], ({ slip }) => [Math.abs(slip)]),
    field(['crackPressure', 'Crack pressure', 'stress'], ({ traction }) => [-traction[0]]),
    field(['crackShear', 'Crack shear stress', 'stress'], ({ traction }) => [Math.abs(traction[1])]),
    field(['crackNumber', 'Crack number', 'ratio'], ({ chain }) => [chain + 1]),
    field(['crackDistance', 'Distance along the crack', 'length'], ({ along }) => [along]),
    field(['crackJump', 'Crack jump', 'length'], ({ jump }) => jump, 3),
    field(['crackNormal', 'Crack normal', 'ratio'], ({ normal }) => normal, 3),
    field(['crackPoint', 'Crack position', 'length'], ({ cut }) => interpolate(cut.from, cut.to, 0.5), 3),
    field(['crackStart', 'Crack start', 'length'], ({ cut }) => cut.from, 3),
    field(['crackStartJump', 'Crack jump at the start', 'length'], ({ jumpAt }) => jumpAt(0), 3),
    field(['crackEndJump', 'Crack jump at the end', 'length'], ({ jumpAt }) => jumpAt(1), 3),
  ];
}
