/** The trends that Mororó et al. report for rail shear, on stand-ins for their specimens. */
import { expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { solve } from '../support/models';

const method = 'thick-level-set';

it('a seeded crack with no damage in compression slides freely, where a band alone would lock', () => {
  const run = solve(
    example('tls-rail-shear', {
      'method.compression': { share: 0 },
      'method.seeds': [{ at: [15, 5], radius: 0.95 }],
      'method.nucleation': { spacing: 30 },
    }),
  );
  const loads = run.curve('load');
  expect(run.status).toBe('completed');
  verify(
    {
      method,
      name: 'Rail shear at β = 0: last load over the peak',
      source: 'Mororó et al. (2022): it unloads in full',
      atMost: 0.01,
    },
    loads.at(-1) / Math.max(...loads),
  );
});

/** The separate parts of the bands that have all but lost their stiffness, when the load has fallen to 70%. */
function cracksOf(thicknessProfile) {
  // Without a groove it takes more travel to break, at the same speed.
  const { analysis, reason } = solve(
    example('tls-grooved-shear', {
      'method.thicknessProfile': thicknessProfile,
      'method.loading.duration': 300,
      'stages.0.constraints.1.x': 1.8,
      'stages.0.control.steps': 600,
      'stages.0.stopWhen.belowPeak': 0.7,
    }),
  );
  expect(reason).toMatch(/fell below/);
  const { triangles, levelSet, band } = analysis.damage;
  const isBroken = (node) => levelSet.phi[node] > 0.8 * band.width;
  const left = new Set(levelSet.reached.filter(isBroken));
  let cracks = 0;
  for (const node of left) {
    cracks++;
    for (const joined of triangles.flood([node], isBroken)) left.delete(joined);
  }
  return cracks;
}

it('a round groove gives more cracks than a square one, or none', () => {
  const round = cracksOf(example('tls-grooved-shear').method.thicknessProfile);
  const square = { points: [0.79, 0.81, 3.19, 3.21].map((at, index) => ({ at, factor: [1, 0.5, 0.5, 1][index] })) };
  for (const [name, profile] of [
    ['a square one', square],
    ['none', undefined],
  ])
    verify(
      {
        method,
        name: `Grooved shear: cracks with a round groove, less those with ${name}`,
        source: 'Mororó and van der Meer (2020): the round one has most',
        atLeast: 1,
      },
      round - cracksOf(profile),
    );
});
