/** The fracture cases of Cusatis, Rezakhani and Schauffert (2016), section 6. */
import { expect, it } from 'vitest';
import { linkedTo, placesInFrame } from '../support/cell-cracks';
import { run } from '../support/command';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, point, solve, stage } from '../support/models';

const PAPER = { method: 'discontinuous-cells', source: 'Cusatis, Rezakhani and Schauffert (2016)' };

function onThreeMeshes(change) {
  const runs = [4, 2, 1].map((size) => {
    const document = example('cell-notched-panel');
    document.mesh.refinements[0].size = size;
    return solve({ ...document, ...change(document) });
  });
  const peaks = runs.map(({ curve }) => Math.max(...curve('load')));
  console.table(runs.map(({ energies }, index) => ({ peak: peaks[index], work: energies.external / 6.4 })));
  expect(runs.map(({ status }) => status)).toEqual(Array(3).fill('completed'));
  expect(Math.max(...peaks) / Math.min(...peaks)).toBeLessThan(1.05);
  return runs.map(({ energies }) => energies.external / 6400);
}

it('the notched panel consumes the same energy on three meshes in tension', () => {
  const energies = onThreeMeshes(() => ({}));
  [0.0457, 0.0465, 0.0469].forEach((expected, index) =>
    verify(
      { ...PAPER, name: `Notched panel, cells of ${[4, 2, 1][index]} mm: energy, N/mm`, expected, tolerance: 0.15 },
      energies[index],
    ),
  );
});

it('and in bending', () => {
  const top = { type: 'segment', from: [-6, 120], to: [6, 120] };
  const supports = [
    { on: point(-150, 0), x: 0, y: 0 },
    { on: point(150, 0), y: 0 },
  ];
  const energies = onThreeMeshes(({ materials, regions }) => ({
    // The largest principal strain would crack the corners under their point supports.
    materials: { ...materials, ends: { type: 'elastic', youngsModulus: 30000, poissonRatio: 0.2 } },
    regions: [...regions, ...[-150, 110].map((x) => ({ on: box([x, 0], [x + 40, 120]), material: 'ends' }))],
    stages: [stage([...supports, { on: top, y: -0.12 }], { type: 'displacement', steps: 60 })],
    monitors: { load: { type: 'reaction', on: top, direction: '-y' } },
  }));
  expect(Math.max(...energies) / Math.min(...energies)).toBeLessThan(1.15);
});

it('Kalthoff’s plate has its crack’s tip at 68° to its notch after 56 µs', () => {
  const { folder, summary } = run(
    'cell-kalthoff-plate',
    '--set',
    'stages.0.duration=5.6e-5',
    '--set',
    'stages.0.steps=56',
  );
  const crack = linkedTo([50, 25.75], placesInFrame(folder, 56, 'damage', 0.9), 2).map(([x, y]) => [x - 50, y - 25.75]);
  const [x, y] = crack.reduce((tip, place) => (Math.hypot(...place) > Math.hypot(...tip) ? place : tip));
  const angle = (180 / Math.PI) * Math.atan2(y, x);
  expect(Math.hypot(x, y)).toBeGreaterThan(20);
  verify({ ...PAPER, name: 'Kalthoff’s plate at 56 µs: angle of the crack, degrees', expected: 68, within: 5 }, angle);
  expect(Math.abs(summary.energy.imbalance)).toBeLessThan(0.01);
});

it('the branching plate cracks straight ahead and then in two, slower than the Rayleigh wave', () => {
  const { folder } = run('cell-branching-plate');
  const cracks = Array.from({ length: 21 }, (_, frame) =>
    linkedTo([50, 20], placesInFrame(folder, 3 * frame, 'damage', 0.9), 1),
  );
  const reaches = cracks.map((crack) => Math.max(0, ...crack.map(([x, y]) => Math.hypot(x - 50, y - 20))));
  const fastest = Math.max(...reaches.slice(1).map((reach, frame) => (reach - reaches[frame]) / 3e-3));
  const offsetsBetween = (from, to) => cracks[20].filter(([x]) => x > from && x < to).map(([, y]) => y - 20);
  verify(
    {
      ...PAPER,
      source: 'The speed of Rayleigh waves',
      name: 'Branching plate: fastest advance of the tip, m/s',
      atMost: 2090,
    },
    fastest,
  );
  expect(Math.max(...offsetsBetween(50, 54).map(Math.abs))).toBeLessThan(2);
  const across = offsetsBetween(86, 87).sort((a, b) => a - b);
  expect(across.slice(1).filter((y, before) => y - across[before] > 3)).toHaveLength(1);
});
