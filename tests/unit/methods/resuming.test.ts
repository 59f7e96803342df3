import { expect, it } from 'vitest';
import { example, EXAMPLES } from '../../support/examples';
import { box, damage, HELD_LEFT, plate, stage } from '../../support/models';
import { expectToResume } from '../../support/resuming';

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
  const { energies } = expectToResume(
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
  expect(energies.dissipated).toBeGreaterThan(0);
});

it.each([
  ['lattice-centre-crack', { cellSize: 1 }],
  ['voronoi-cell-void', { faces: 'linear', degree: 5, interfaceDegree: 2 }],
  ['crystal-iron', { cellsAcross: 4 }],
])('the elastic model %s goes on from a checkpoint to the same bits', (name, settings) => {
  const { method, stages } = example(name);
  const inSteps = [{ ...stages[0], control: { ...stages[0].control, steps: 4 } }];
  const document = example(name, { method: { ...method, ...settings }, stages: inSteps });
  expect(expectToResume(document, { folder: EXAMPLES }).loadFactor).toBe(0.5);
});
