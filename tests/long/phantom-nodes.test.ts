import { expect, it } from 'vitest';
import { example, interpolate, peakOf } from '../support/cracks';
import { verify } from '../support/evidence';
import { solve } from '../support/models';

const method = 'phantom-nodes';
const CLAMPED = [
  { on: 'ymin', x: 0, y: 0, z: 0 },
  { on: 'ymax', x: 0, y: 0.05, z: 0 },
];

it.each([
  ['free', 0.35, 0.01],
  ['free', 0.25, 0.01],
  ['free', 0.2, 0.01],
  ['clamped', 0.25, 0.05],
])('the block with %s ends follows the closed form on a free mesh of size %f', (ends, size, tolerance) => {
  const run = solve(
    example('phantom-tension', {
      mesh: { type: 'tetrahedra', size },
      ...(ends === 'clamped' && { 'stages.0.constraints': CLAMPED }),
    }),
  );
  const name = `Block, ${ends} ends, ${run.mesh.elements.shapes.length} tetrahedra`;
  const claim = { method, source: 'Closed form', tolerance };
  expect(run.status).toBe('completed');
  verify({ ...claim, name: `${name}: peak, N`, expected: 197.9 }, peakOf(run));
  for (const [end, expected] of [
    [0.2, 141.2],
    [0.4, 93],
    [0.999999, 27.3],
  ])
    verify(
      { ...claim, name: `${name}: load at ${end.toFixed(1)} mm, N`, expected },
      interpolate(run.curve('end'), run.curve('load'), end),
    );
});

const peel = (divisions, area) => solve(example('peel-test', { 'mesh.divisions': divisions, 'method.area': area }));
/** The load saws as the front passes rows of nodes, so it is averaged over the last millimetre. */
const lateLoad = (run) => {
  const loads = run.curve('load').filter((_, step) => run.curve('opening')[step] > 11);
  return loads.reduce((sum, load) => sum + load) / loads.length;
};

it('the arms of the peel test carry Gf b / 2 on the reference area', () => {
  const run = peel([50, 5, 3], 'reference');
  expect(run.status).toBe('completed');
  verify(
    {
      method,
      name: 'Peel test: load at 12 mm, N',
      source: 'J-integral of inextensible arms',
      expected: 50,
      tolerance: 0.1,
    },
    run.curve('load').at(-1),
  );
});

it('the two finer meshes of the peel test agree, and the coarsest overshoots', () => {
  const [coarse, middle, fine] = [
    [50, 3, 3],
    [50, 5, 3],
    [50, 5, 5],
  ].map((divisions) => peel(divisions, 'current'));
  const claim = { method, source: 'Mergheim et al. 2006, section 5.2', expected: 1, tolerance: 0.05 };
  verify({ ...claim, name: 'Peel test: peak on 3750 over that on 6250 tetrahedra' }, peakOf(middle) / peakOf(fine));
  verify(
    { ...claim, name: 'Peel test: late load on 3750 over that on 6250 tetrahedra' },
    lateLoad(middle) / lateLoad(fine),
  );
  expect(peakOf(coarse)).toBeGreaterThan(1.05 * peakOf(fine));
});
