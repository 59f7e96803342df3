import { expect } from 'vitest';
import { buildAnalysis } from '../../src-solver/runtime/building/model';
import { solve } from './models';

/** Solves a solved model again, with a break halfway. Returns the step at the break, and the analysis that stopped there. */
export function expectResumed({ project, mesh, context, steps }) {
  const half = Math.floor((steps.length - 1) / 2);
  const [first, second] = [0, 1].map(() => buildAnalysis(project, mesh, context));
  for (const event of first.run()) if (event.type === 'step' && event.step === half) break;
  second.restore(structuredClone(first.checkpoint()));
  expect([...second.run()].filter(({ type }) => type === 'step')).toEqual(steps.slice(half + 1));
  return { step: steps[half], stopped: first };
}

/** Solves a project whole, and again with a break halfway. Returns the step at the break. */
export const expectToResume = (document, options) => expectResumed(solve(document, options)).step;
