/** Which methods answer which question, best first. docs/choosing-a-method.md gives the reasons at length. */
import type { JsonObject } from '../../schema/json';
import { RECIPES, type MethodType } from './recipes';
import { METHOD_TYPES, switchMethod, type Switched } from './switch-method';

export interface Question {
  title: string;
  answers: [method: MethodType, reason: string][];
}

export const QUESTIONS = {
  tension: {
    title: 'Strength and toughness in tension or bending',
    answers: [
      ['finite-elements', 'It is the best checked and the fastest, and can resolve the grains.'],
      ['augmented-fem', 'Its crack may curve on a coarse mesh.'],
    ],
  },
  compression: {
    title: 'Crushing, or strength under confinement',
    answers: [['ldpm', 'It alone has friction and pore collapse between the grains.']],
  },
  joint: {
    title: 'Opening or sliding of a known joint',
    answers: [
      [
        'finite-elements',
        'Add interfaces along the joint, and give them a joint material. In the plane, XFEM takes a drawn crack with friction.',
      ],
    ],
  },
  branching: {
    title: 'Cracks that branch or merge',
    answers: [
      ['discontinuous-cells', 'Any facet may crack, so no rule decides the pattern.'],
      ['thick-level-set', 'With brittle softening its fronts fork and merge by themselves.'],
      ['ldpm', 'Any facet of a solid may crack.'],
    ],
  },
  impact: {
    title: 'Impact or spalling',
    answers: [
      ['discontinuous-cells', 'Its explicit steps follow waves and fragments. Make the stages dynamic.'],
      ['ldpm', 'Its explicit steps follow waves and crushing in a solid.'],
    ],
  },
  leakage: {
    title: 'Leakage through cracks, or bursting by pressure',
    answers: [
      ['coupled-particles', 'Its cracks store and carry the fluid. For a large body, try the homogenised model.'],
      ['homogenised-particles', 'Its cells of particles store and carry the fluid.'],
    ],
  },
} satisfies Record<string, Question>;

export interface Advice extends Switched {
  method: MethodType;
  reason: string;
}

/** Those that can crack this specimen, with no more from the user. */
export function comparableMethods(document: JsonObject): MethodType[] {
  return METHOD_TYPES.filter((type) => !RECIPES[type].standsApart && !switchMethod(document, type).obstacle);
}

/** The first answer that can solve the project; if none can, the first, with its obstacle. */
export function recommend(document: JsonObject, { answers }: Question): Advice {
  const tried = answers.map(([method, reason]) => ({ method, reason, ...switchMethod(document, method) }));
  return tried.find(({ obstacle }) => !obstacle) ?? tried[0];
}
