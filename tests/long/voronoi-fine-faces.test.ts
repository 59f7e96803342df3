/** Faces that are finer than the stress terms can follow spoil the stress on the far side of a void. */
import { expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { point, stage } from '../support/models';
import { solveCells, stressAt } from '../support/voronoi-cells';

/** Without the neighbour's exact field the cells miss the 2% that they reach with it; spoilt, they miss by 40%. */
const FAR_POLE = {
  method: 'voronoi-cells',
  source: 'Sternberg and Sadowsky (1952), as quoted by Ghosh and Moorthy (2004)',
  expected: 1.51,
  tolerance: 0.1,
};

it('keeps the far pole of two voids with the paper’s series', () => {
  const { read } = solveCells({
    size: [12, 12, 16],
    ellipsoids: [6, 10].map((z) => [6, 6, z, 1, 1, 1]),
    pulled: 'xyz',
    method: { enrichment: 'series' },
    monitors: { far: stressAt([6, 6, 5], 'xx') },
  });
  verify({ ...FAR_POLE, name: 'Two voids with the paper’s series: stress at the far pole' }, read.far);
});

it('drops the pass that would spoil it, for one void beside their plane of symmetry', () => {
  const loads = ['xmin', 'xmax', 'ymin', 'ymax', 'zmax'].map((on) => ({ type: 'pressure', on, value: -1 }));
  const held = [
    { on: 'zmin', z: 0 },
    { on: point(0, 0, 0), x: 0, y: 0 },
    { on: point(12, 0, 0), y: 0 },
  ];
  const { read, log, warnings } = solveCells({
    size: [12, 12, 8],
    ellipsoids: [[6, 6, 2, 1, 1, 1]],
    method: { adaptivity: { tractionJump: 0.001, passes: 4 } },
    monitors: { far: stressAt([6, 6, 3], 'xx') },
    changes: { stages: [stage(held, { type: 'load', steps: 1 }, { loads })] },
  });
  verify({ ...FAR_POLE, name: 'Half of two voids, refined as far as it goes: stress at the far pole' }, read.far);
  expect(log.at(-1)).toMatch(/pass is dropped/);
  expect(warnings.map(({ remedy }) => remedy)).toEqual([expect.stringMatching(/can take no more/)]);
});
