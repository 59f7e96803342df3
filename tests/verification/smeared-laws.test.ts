/** The calibration uses a bar. Here the same laws crack a neck, in which nothing was calibrated. */
import { describe, expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { damage, plate, refusalOf, solve, stage } from '../support/models';
import { neckedPlate, SMEARED_LAWS } from '../support/smeared-laws';

const GIVEN = { method: 'finite-elements', source: 'The law’s fracture energy' };
const THESIS = { method: 'finite-elements', source: 'Eckardt (2009)' };

const GF = 0.1;

it.each(Object.entries(SMEARED_LAWS))('%s dissipates the Gf that it is given', (name, law) => {
  const result = solve(neckedPlate(law, 2));
  expect(result.reason).toMatch(/fell below/);
  verify(
    { ...GIVEN, name: `Necked plate, ${name}: Gf, N/mm`, expected: GF, tolerance: 0.05 },
    result.energies.dissipated / 12,
  );
});

it('finds the thesis’s β = 1.7 ± 0.1 for the bell, and says so', () => {
  const lines = [];
  const body = damage({ poissonRatio: 0, regularization: { type: 'nonlocal', radius: 1, averaged: 'strain' } });
  solve(plate({ materials: { body } }), { inform: (line) => lines.push(line) });
  const [, factor] = /body has a width factor of ([\d.]+)\./.exec(lines.join());
  verify(
    { ...THESIS, name: 'Calibration of the bell weight: width factor β', expected: 1.7, within: 0.1 },
    Number(factor),
  );
});

it('refuses a radius whose band holds more elastic energy than Gf', () => {
  const body = damage({ regularization: { type: 'nonlocal', radius: 500 } });
  expect(refusalOf(() => solve(plate({ materials: { body } })))).toMatch(/regularization\.radius.*Keep it/);
});

it('does not damage a body that only turns, when it averages displacements', () => {
  const turned = [
    { on: { type: 'point', at: [0, 0] }, x: 5, y: 5 },
    { on: { type: 'point', at: [10, 0] }, y: 6 },
  ];
  const body = damage({ regularization: { type: 'nonlocal', radius: 2, averaged: 'displacement', widthFactor: 1.7 } });
  const mesh = { type: 'triangles', element: 'tri6', size: 0.8 };
  expect(Math.max(...solve(plate({ materials: { body }, mesh, stages: [stage(turned)] })).field('damage'))).toBe(0);
});

describe('a crack band', () => {
  it.each(['rotating-crack', 'microplane'])('of %s dissipates Gf on any mesh', (type) => {
    for (const elements of [3, 21]) {
      const size = 42 / elements;
      const law = { type, poissonRatio: 0 };
      const result = solve(
        plate({
          geometry: { type: 'rectangle', size: [42, 1] },
          mesh: { type: 'structured', element: 'quad4', divisions: [elements, 1] },
          // Microplanes damage from half their strength on, so the rest must be that much stronger to stay elastic.
          materials: { sound: damage({ ...law, tensileStrength: 7 }), weak: damage(law) },
          regions: [
            { on: 'all', material: 'sound' },
            { on: { type: 'box', min: [21 - size / 2, 0], max: [21 + size / 2, 1] }, material: 'weak' },
          ],
          stages: [
            stage(
              [
                { on: 'xmin', x: 0, y: 0 },
                { on: 'xmax', x: 0.5, y: 0 },
              ],
              { type: 'displacement', steps: 120, stepGrowth: 100 },
            ),
          ],
        }),
      );
      verify(
        { ...GIVEN, name: `Crack band, ${type}: Gf, N/mm`, expected: GF, tolerance: 0.02 },
        result.energies.dissipated,
      );
    }
  });
});
