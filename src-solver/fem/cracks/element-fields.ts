/** Fields that only some elements have a value of, and the names under which the viewer looks for cracks. */
import type { Elasticity } from '../../materials/elasticity';
import { valuesOf, type Field } from '../../mesh/field';
import type { Quantity } from '../../schema/units';

export type Label = readonly [
  name: string,
  title: string,
  quantity: Quantity,
  components?: 1 | 3,
  drawn?: Field['drawn'],
];

export const CRACK = {
  opening: ['crackOpening', 'Crack opening', 'length'],
  slip: ['crackSlip', 'Crack slip', 'length'],
  spent: ['crackSpent', 'Crack energy spent', 'ratio'],
  openingWork: ['openingWork', 'Work of opening', 'energyPerArea'],
  slidingWork: ['slidingWork', 'Work of sliding', 'energyPerArea'],
  /** Along the model's axes. */
  jump: ['crackJump', 'Crack jump', 'length', 3],
  normal: ['crackNormal', 'Crack normal', 'ratio', 3, 'internal'],
  point: ['crackPoint', 'Crack position', 'length', 3, 'internal'],
} as const satisfies Record<string, Label>;

export function fieldOf(
  [name, title, quantity, size, drawn]: Label,
  location: Field['location'],
  values: Float32Array,
): Field {
  return { name, title, quantity, location, components: size ?? 1, ...(drawn && { drawn }), values };
}

/** Returns what makes a field from one value of each row. It is zero in the other elements of the `count`. */
export function fieldsOver<Row>(
  count: number,
  rows: readonly Row[],
  elementOf: (row: Row) => number,
): (label: Label, valueOf: (row: Row) => number | readonly number[]) => Field {
  return (label, valueOf) => {
    const components = label[3] ?? 1;
    const values = new Float32Array(components * count);
    for (const row of rows) values.set([valueOf(row)].flat(), components * elementOf(row));
    return fieldOf(label, 'element', values);
  };
}

/** Adds a strain, with engineering shear, to an element's entry in the fields, and its elastic stress unless `isPlastic`. */
export function addElasticStrain(
  fields: Field[],
  elasticity: Elasticity,
  element: number,
  added: Float64Array,
  isPlastic = false,
): void {
  const { dimension, spatialLambda, shearModulus, thicknessStrain } = elasticity;
  const stress = valuesOf(fields, 'stress');
  const strain = valuesOf(fields, 'strain');
  const full = dimension === 3 ? added : [added[0], added[1], thicknessStrain * (added[0] + added[1]), 0, 0, added[2]];
  const pressure = spatialLambda * (full[0] + full[1] + full[2]);
  for (let i = 0; i < 6; i++) {
    strain[6 * element + i] += i < 3 ? full[i] : full[i] / 2;
    if (isPlastic || (i === 2 && thicknessStrain !== 0)) continue;
    stress[6 * element + i] += i < 3 ? 2 * shearModulus * full[i] + pressure : shearModulus * full[i];
  }
}
