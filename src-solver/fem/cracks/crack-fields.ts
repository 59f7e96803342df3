/** What is saved of the cracks in elements, and summed for the history. */
import type { Field } from '../../analysis/system';
import { SLOT, type LawVariable } from '../../materials/traction/law';
import { frameAround, plus } from '../../mesh/cutting';
import type { Quantity } from '../../project/units';
import { variableName } from '../law-variables';
import type { CrackZone } from './crack-zone';
import type { CutElement } from './cut-element';
import type { CohesivePoint } from './formulation';

type Reading = (history: Float64Array, at: number, point: CohesivePoint) => number;

export const slotReading =
  (slot: number): Reading =>
  (history, at) =>
    history[at + slot];

export const variableReading =
  ({ name }: LawVariable): Reading =>
  (history, at, { law }) =>
    law.report(history, at)[law.variables.findIndex((variable) => variable.name === name)] ?? 0;

/** Over the committed cracks of an element, or over one of them. */
export function integrate(element: CutElement, read: Reading, cut?: number): number {
  const { points } = element.operators;
  let sum = 0;
  for (let index = 0; index < points.length; index++) {
    if (cut === undefined || points[index].cut === cut)
      sum += points[index].area * read(element.record.committed, element.historyStart(index), points[index]);
  }
  return sum;
}

function meanOf(element: CutElement, read: Reading, cut?: number): number {
  return integrate(element, read, cut) / integrate(element, () => 1, cut) || 0;
}

export function crackFields(
  { committedElements, bulk }: CrackZone,
  mostCuts: number,
  variables: LawVariable[],
): Field[] {
  const fields: Field[] = [];
  const add = (
    name: string,
    title: string,
    quantity: Quantity,
    components: 1 | 3,
    valueOf: (element: CutElement) => number[],
  ): void => {
    const values = new Float32Array(components * bulk.geometry.count);
    for (const element of committedElements) values.set(valueOf(element), components * element.element);
    fields.push({ name, title, quantity, location: 'element', components, values });
  };
  const jumpOf = (element: CutElement, cut: number): number[] =>
    [0, 1, 2].map((i) => meanOf(element, slotReading(SLOT.jump + i), cut));
  const largest = (element: CutElement, size: (jump: number[]) => number): number[] => [
    Math.max(0, ...element.cuts.map((_, cut) => size(jumpOf(element, cut)))),
  ];
  add('crackOpening', 'Crack opening', 'length', 1, (element) => largest(element, ([opening]) => opening));
  add('crackSlip', 'Crack slip', 'length', 1, (element) => largest(element, ([, x, y]) => Math.hypot(x, y)));
  add('crackSpent', 'Crack energy spent', 'ratio', 1, (element) => [
    meanOf(element, (history, at, { law }) => law.spent(history, at)),
  ]);
  add('openingWork', 'Work of opening', 'energyPerArea', 1, (element) => [
    meanOf(element, slotReading(SLOT.openingWork)),
  ]);
  add('slidingWork', 'Work of sliding', 'energyPerArea', 1, (element) => [
    meanOf(element, slotReading(SLOT.slidingWork)),
  ]);
  for (const variable of variables) {
    const { name, title, quantity } = variableName('Crack', variable);
    add(name, title, quantity, 1, (element) => [meanOf(element, variableReading(variable))]);
  }
  [
    ['crack', 'Crack'],
    ['secondCrack', 'Second crack'],
  ]
    .slice(0, mostCuts)
    .forEach(([name, title], cut) => {
      add(`${name}Jump`, `${title} jump`, 'length', 3, (element) => {
        if (cut >= element.cuts.length) return [];
        const frame = frameAround(element.cuts[cut].normal);
        return jumpOf(element, cut).reduce((sum, size, i) => plus(sum, size, frame[i]), [0, 0, 0]);
      });
      add(`${name}Normal`, `${title} normal`, 'ratio', 3, ({ cuts }) => cuts.at(cut)?.normal ?? []);
      add(`${name}Point`, `${title} position`, 'length', 3, ({ cuts }) => cuts.at(cut)?.point ?? []);
    });
  return fields;
}
