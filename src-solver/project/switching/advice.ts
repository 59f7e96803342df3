/** Which methods suit a project, by what their recipes say of them. */
import type { Question } from '../../methods/method';
import { methodFor, methodTypes } from '../../methods/registry';
import type { JsonObject } from '../../schema/json';
import { switchMethod, type Switched } from './switch-method';

export interface Advice extends Switched {
  method: string;
  reason: string;
}

/** Those that can crack this specimen, with no more from the user. */
export function comparableMethods(document: JsonObject): string[] {
  return methodTypes().filter(
    (type) => !methodFor({ type }).recipe.standsApart && !switchMethod(document, type).obstacle,
  );
}

/** The best answer that can solve the project; if none can, the best, with its obstacle. */
export function recommend(document: JsonObject, question: Question): Advice {
  const answers = methodTypes().flatMap((method) => {
    const answer = methodFor({ type: method }).recipe.answers?.[question];
    return answer ? { method, rank: answer[0], reason: answer[1] } : [];
  });
  const tried = answers
    .sort((a, b) => a.rank - b.rank)
    .map(({ method, reason }) => ({ method, reason, ...switchMethod(document, method) }));
  return tried.find(({ obstacle }) => !obstacle) ?? tried[0];
}
