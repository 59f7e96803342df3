import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run, writeProject } from '../support/command';
import { box, damage, elastic, HELD_LEFT, plate, stage } from '../support/models';

const nonlocal = (more) => ({ type: 'nonlocal', radius: 0.15, widthFactor: 1.76, acrossNotches: true, ...more });
const cracking = (law) => ({ sound: damage(law), weak: damage({ ...law, tensileStrength: 2 }) });
const cone = (cohesion) => ({ ...elastic(), type: 'drucker-prager', cohesion, frictionAngle: 20, dilationAngle: 10 });

// Each mesh has enough points for its zone to share its loops.
it.each([
  ['averaged equivalent strains', cracking({ regularization: nonlocal() }), 80],
  ['averaged displacements', cracking({ regularization: nonlocal({ averaged: 'displacement' }) }), 80],
  ['nonlocal rotating cracks', cracking({ type: 'rotating-crack', regularization: nonlocal({ radius: 0.4 }) }), 24],
  ['plasticity', { sound: cone(3), weak: cone(1.5) }, 24],
])('one thread and three give the same bytes with %s', (_, materials, rows) => {
  const project = writeProject(
    plate({
      mesh: { type: 'structured', element: 'quad4', divisions: [2 * rows, rows] },
      materials,
      regions: [
        { on: 'all', material: 'sound' },
        { on: box([4, 0], [6, 3]), material: 'weak' },
      ],
      stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.0011 }], { type: 'displacement', steps: 4 })],
    }),
  );
  const [one, three] = ['1', '3'].map((threads) => run(project, '--threads', threads));
  expect(three.summary).toMatchObject({ status: 'completed', threads: 3 });
  expect(three.summary.energy.dissipated).toBeGreaterThan(0);
  expect(three.stderr).not.toMatch(/Error/);
  const [first, second] = [one, three].map(({ folder }) => readFileSync(join(folder, 'history.csv'), 'utf8'));
  expect(second).toBe(first);
});
