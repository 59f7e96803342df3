import { expect, it } from 'vitest';
import { buildAnalysis } from '../../../src-solver/runtime/model';
import { box, damage, HELD_LEFT, plate, solve, stage } from '../../support/models';

const nonlocal = (more) => ({ type: 'nonlocal', radius: 2, widthFactor: 1.7, acrossNotches: true, ...more });
const CYCLES = { type: 'displacement', steps: 24, turns: [0.3, 0.05], targetIterations: 4 };
const ARC = { type: 'arc-length', firstStep: 0.02, maxSteps: 24 };

it.each([
  ['rotating cracks in cycles', { type: 'rotating-crack' }, CYCLES],
  [
    'nonlocal rotating cracks',
    { type: 'rotating-crack', regularization: nonlocal({ averaged: 'displacement' }) },
    CYCLES,
  ],
  ['nonlocal microplanes on an arc', { type: 'microplane', regularization: nonlocal() }, ARC],
  [
    'the gradient model on an arc',
    { regularization: { type: 'gradient', radius: 2, widthFactor: 2, acrossMaterials: true } },
    ARC,
  ],
])('%s go on from a checkpoint to the same bits', (_, law, control) => {
  const { project, mesh, context, steps } = solve(
    plate({
      mesh: { type: 'structured', element: 'quad4', divisions: [10, 4] },
      materials: { sound: damage(law), weak: damage({ ...law, tensileStrength: 2 }) },
      regions: [
        { on: 'all', material: 'sound' },
        { on: box([4, 0], [5, 4]), material: 'weak' },
      ],
      platens: [{ on: 'xmax', rotates: true, offset: [0, 0.2] }],
      stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.02 }], control, { stopWhen: { belowPeak: 0.01 } })],
    }),
  );
  const half = Math.floor(steps.length / 2);
  expect(steps[half].energies.dissipated).toBeGreaterThan(0);
  const [first, second] = [0, 1].map(() => buildAnalysis(project, mesh, context));
  for (const event of first.run()) if (event.type === 'step' && event.step === half) break;
  second.restore(structuredClone(first.checkpoint()));
  expect([...second.run()].filter(({ type }) => type === 'step')).toEqual(steps.slice(half + 1));
});
