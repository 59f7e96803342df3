/** Parts that were written for different methods, used together. */
import { expect, it } from 'vitest';
import { example } from '../../support/examples';
import { box, damage, elastic, HELD_LEFT, plate, relativeError, solve, stage } from '../../support/models';

const slowlyBroken = (more) =>
  solve(
    plate({
      mesh: { type: 'structured', element: 'quad4', divisions: [5, 1] },
      materials: {
        body: { ...elastic(30000, 0), density: 2.4e-9 },
        weak: damage({ poissonRatio: 0, density: 2.4e-9, softening: { type: 'linear', fractureEnergy: 0.003 } }),
      },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([4, 0], [6, 4]), material: 'weak' },
      ],
      stages: [
        {
          type: 'dynamic',
          duration: 0.1,
          steps: 125,
          constraints: [...HELD_LEFT, { on: 'xmax', x: 0.0025, y: 0 }],
          ...more,
        },
      ],
    }),
  );

it('a slow Newmark stage breaks a bar of smeared damage at ft, with Gf', () => {
  const { steps, curve, energies, status } = slowlyBroken();
  expect([status, steps.length]).toEqual(['completed', 126]);
  expect(relativeError(Math.max(...curve('load')), 3 * 4)).toBeLessThan(0.01);
  expect(relativeError(energies.dissipated, 0.003 * 4)).toBeLessThan(0.01);
  expect(slowlyBroken({ stopWhen: { belowPeak: 0.5 } }).reason).toMatch(/fell below/);
});

it('a Newmark stage does not take the ringing of a sound bar for its failure', () => {
  const { reason, curve } = solve(
    plate({
      materials: { body: damage({ poissonRatio: 0, density: 2.4e-9 }) },
      stages: [
        {
          type: 'dynamic',
          duration: 2e-5,
          steps: 40,
          constraints: HELD_LEFT,
          loads: [{ type: 'traction', on: 'xmax', x: 1, history: { type: 'step' } }],
          stopWhen: { belowPeak: 0.5 },
        },
      ],
      monitors: { load: { type: 'reaction', on: 'xmin', direction: '-x' } },
    }),
  );
  expect(reason).toBe('all stages are done');
  expect(Math.min(...curve('load').slice(20))).toBeLessThan(0.5 * Math.max(...curve('load')));
});

it('a rigid joint under a smooth platen slides at the load that statics gives', () => {
  const { stages } = example('rock-compression');
  const push = stage([{ on: 'ymax', y: -0.00045 }], { type: 'displacement', steps: 60, stepGrowth: 0.01 });
  const platens = [{ on: 'ymax', contact: 'frictionless', rotates: false }];
  const { curve, status } = solve(example('rock-compression', { platens, stages: [stages[0], push] }));
  expect(status).toBe('completed');
  expect(relativeError(Math.max(...curve('load')), 3654)).toBeLessThan(0.005);
});
