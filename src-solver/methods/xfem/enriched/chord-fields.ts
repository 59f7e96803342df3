/** What is saved of cracks that are one chord in each triangle, so that they can be drawn and plotted along their length. */
import { CRACK, fieldsOver } from '../../../fem/cracks/element-fields';
import { distance, interpolate, type Point2 } from '../../../geometry/plane';
import { directionOf } from '../../../mesh/cutting/triangle-cuts';
import type { Field } from '../../../mesh/field';
import type { Cut, Network } from './network';

interface ChordResult {
  /** The left face's displacement less the right one's, at a fraction of the chord. */
  jumpAt(fraction: number): Point2;
  /** Normal and shear, in the middle. */
  traction: [number, number];
}

export function chordFields(network: Network, resultOf: (cut: Cut) => ChordResult): Field[] {
  const rows = network.chains().flatMap((links, chain) => {
    let travelled = 0;
    return links.map(({ cut }) => {
      const length = distance(cut.from, cut.to);
      const [x, y] = directionOf(cut);
      const result = resultOf(cut);
      const jump = result.jumpAt(0.5);
      const [opening, slip] = [x * jump[1] - y * jump[0], x * jump[0] + y * jump[1]];
      return { ...result, cut, chain, jump, opening, slip, normal: [-y, x], along: (travelled += length) - length / 2 };
    });
  });
  const field = fieldsOver(network.mesh.elements.shapes.length, rows, ({ cut }) => cut.element);
  return [
    field(CRACK.opening, ({ opening }) => Math.max(0, opening)),
    field(CRACK.slip, ({ slip }) => Math.abs(slip)),
    field(['crackPressure', 'Crack pressure', 'stress'], ({ traction }) => -traction[0]),
    field(['crackShear', 'Crack shear stress', 'stress'], ({ traction }) => Math.abs(traction[1])),
    field(['crackNumber', 'Crack number', 'ratio', 1, 'internal'], ({ chain }) => chain + 1),
    field(['crackDistance', 'Distance along the crack', 'length', 1, 'internal'], ({ along }) => along),
    field(CRACK.jump, ({ jump }) => jump),
    field(CRACK.normal, ({ normal }) => normal),
    field(CRACK.point, ({ cut }) => interpolate(cut.from, cut.to, 0.5)),
    field(['crackStart', 'Crack start', 'length', 3, 'internal'], ({ cut }) => cut.from),
    field(['crackStartJump', 'Crack jump at the start', 'length', 3, 'internal'], ({ jumpAt }) => jumpAt(0)),
    field(['crackEndJump', 'Crack jump at the end', 'length', 3, 'internal'], ({ jumpAt }) => jumpAt(1)),
  ];
}
