import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { run, writeProject } from '../support/command';
import { box, damage, HELD_LEFT, plate, stage } from '../support/models';

// 51,200 points, which is enough for the zone to share its loops.
it.each(['equivalent-strain', 'displacement'])(
  'one thread and three give the same bytes, averaging the %s',
  (averaged) => {
    const regularization = { type: 'nonlocal', radius: 0.15, widthFactor: 1.76, acrossNotches: true, averaged };
    const project = writeProject(
      plate({
        mesh: { type: 'structured', element: 'quad4', divisions: [160, 80] },
        materials: { sound: damage({ regularization }), weak: damage({ regularization, tensileStrength: 2 }) },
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
  },
);
