import type { Field } from '../../analysis/system';
import type { Plane, Vector } from '../../mesh/cutting';
import type { Quantity } from '../../project/units';

/** What is saved of a crack in one element. `jump` is along the model's axes. */
export interface CutSummary extends Plane {
  element: number;
  jump: Vector;
  opening: number;
  slip: number;
  spent: number;
}

/** The fields that the viewer draws a crack's two faces from, in a mesh of `count` elements. */
export function cutFields(count: number, cuts: CutSummary[]): Field[] {
  const field = (name: string, title: string, quantity: Quantity, key: keyof CutSummary, components: 1 | 3): Field => {
    const values = new Float32Array(components * count);
    for (const cut of cuts) values.set([cut[key]].flat(), components * cut.element);
    return { name, title, quantity, location: 'element', components, values };
  };
  return [
    field('crackOpening', 'Crack opening', 'length', 'opening', 1),
    field('crackSlip', 'Crack slip', 'length', 'slip', 1),
    field('crackSpent', 'Crack energy spent', 'ratio', 'spent', 1),
    field('crackJump', 'Crack jump', 'length', 'jump', 3),
    field('crackNormal', 'Crack normal', 'ratio', 'normal', 3),
    field('crackPoint', 'Crack position', 'length', 'point', 3),
  ];
}
