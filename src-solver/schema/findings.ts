import type { Finding, KeyPath } from './errors';
import { suggestName } from './suggestions';

export type Findings = Generator<Finding>;
export const finding = (path: KeyPath, problem: string, remedy: string): Finding => ({ path, problem, remedy });
export const NO_Z = ['a plane model has no z direction', 'Use x or y, or make the space solid'] as const;

export function* checkName(name: string, known: object, kind: string, path: KeyPath): Findings {
  if (!Object.hasOwn(known, name))
    yield finding(path, `there is no ${kind} "${name}"`, suggestName(name, Object.keys(known)));
}
