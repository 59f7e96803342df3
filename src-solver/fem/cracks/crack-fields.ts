/** What is saved of the cracks in elements, and summed for the history. */
import { plus } from '../../geometry/space';
import { SLOT, type LawVariable } from '../../materials/traction/law';
import { frameAround } from '../../mesh/cutting/cutting';
import type { Field } from '../../mesh/field';
import { variableAt, variableName } from '../parts/law-variables';
import type { CrackZone } from './crack-zone';
import type { CutElement } from './cut-element';
import { CRACK, fieldsOver, type Label } from './element-fields';
import type { CohesivePoint } from './formulation';

const SECOND_CRACK = {
  jump: ['secondCrackJump', 'Second crack jump', 'length', 3, 'internal'],
  normal: ['secondCrackNormal', 'Second crack normal', 'ratio', 3, 'internal'],
  point: ['secondCrackPoint', 'Second crack position', 'length', 3, 'internal'],
} as const;

type Reading = (history: Float64Array, at: number, point: CohesivePoint) => number;

export const slotReading =
  (slot: number): Reading =>
  (history, at) =>
    history[at + slot];

export const variableReading =
  ({ name }: LawVariable): Reading =>
  (history, at, { law }) =>
    variableAt(law, name, history, at) ?? 0;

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
  const field = fieldsOver(bulk.geometry.count, committedElements, ({ element }) => element);
  const meanField = (label: Label, read: Reading): Field => field(label, (element) => meanOf(element, read));
  const jumpOf = (element: CutElement, cut: number): number[] =>
    [0, 1, 2].map((i) => meanOf(element, slotReading(SLOT.jump + i), cut));
  const largest = (element: CutElement, size: (jump: number[]) => number): number =>
    Math.max(0, ...element.cuts.map((_, cut) => size(jumpOf(element, cut))));
  const jumpAlongAxes = (element: CutElement, cut: number): number[] => {
    if (cut >= element.cuts.length) return [];
    const frame = frameAround(element.cuts[cut].normal);
    return jumpOf(element, cut).reduce((sum, size, i) => plus(sum, size, frame[i]), [0, 0, 0]);
  };
  return [
    field(CRACK.opening, (element) => largest(element, ([opening]) => opening)),
    field(CRACK.slip, (element) => largest(element, ([, x, y]) => Math.hypot(x, y))),
    meanField(CRACK.spent, (history, at, { law }) => law.spent(history, at)),
    meanField(CRACK.openingWork, slotReading(SLOT.openingWork)),
    meanField(CRACK.slidingWork, slotReading(SLOT.slidingWork)),
    ...variables.map((variable) => {
      const { name, title, quantity } = variableName('Crack', variable);
      return meanField([name, title, quantity], variableReading(variable));
    }),
    ...[CRACK, SECOND_CRACK]
      .slice(0, mostCuts)
      .flatMap(({ jump, normal, point }, cut) => [
        field(jump, (element) => jumpAlongAxes(element, cut)),
        field(normal, ({ cuts }) => cuts.at(cut)?.normal ?? []),
        field(point, ({ cuts }) => cuts.at(cut)?.point ?? []),
      ]),
  ];
}
