import type { LawVariable, TractionLaw } from '../../materials/traction/law';

/** The variables that any of the laws has, each once. */
export function variablesOf(laws: Iterable<TractionLaw>): LawVariable[] {
  return [
    ...new Map([...laws].flatMap(({ variables = [] }) => variables.map((one) => [one.name, one] as const))).values(),
  ];
}

/** Undefined if the law has no such variable. */
export function variableAt(law: TractionLaw, name: string, history: Float64Array, at: number): number | undefined {
  const index = law.variables?.findIndex((variable) => variable.name === name) ?? -1;
  return index < 0 ? undefined : law.report?.(history, at)[index];
}

/** As a field of joints or of cracks: jointCohesion, "Joint cohesion". */
export function variableName(owner: 'Joint' | 'Crack', { name, title, quantity }: LawVariable): LawVariable {
  return { name: owner.toLowerCase() + name[0].toUpperCase() + name.slice(1), title: `${owner} ${title}`, quantity };
}
