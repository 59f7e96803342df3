/** A crack band takes Gf once: whatever confines it, and however many rows could crack alike. */
import { describe, expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { box, damage, plate, solve, stage } from '../support/models';

const CLAIM = { method: 'finite-elements', source: 'The fracture energy that it is given', expected: 0.1 };
const MAZARS = { equivalentStrain: { type: 'mazars' } };
const VON_MISES = { equivalentStrain: { type: 'modified-von-mises', strengthRatio: 10 } };

/** Per area, for a bar of 10 × 10 that is pulled apart. Its middle row is weaker, unless all rows are to be alike. */
function energyOfBar(type, changes, { rows = 7, isEven = false } = {}) {
  const depth = type === 'solid' ? [10] : [];
  const { energies } = solve(
    plate({
      space: type === 'solid' ? { type } : { type, thickness: 10 },
      geometry: { type: type === 'solid' ? 'box' : 'rectangle', size: [5 * rows, 10, ...depth] },
      mesh: { type: 'structured', element: type === 'solid' ? 'hex8' : 'quad4', size: 5 },
      materials: { body: damage(changes), weak: damage({ ...changes, tensileStrength: isEven ? 3 : 2.7 }) },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([2.5 * rows - 2.5, 0, ...depth.map(() => 0)], [2.5 * rows + 2.5, 10, ...depth]), material: 'weak' },
      ],
      stages: [
        stage(
          [
            { on: 'xmin', x: 0 },
            { on: 'ymin', y: 0 },
            ...depth.map(() => ({ on: 'zmin', z: 0 })),
            { on: 'xmax', x: 0.4 },
          ],
          { type: 'displacement', steps: 60, stepGrowth: 100 },
        ),
      ],
    }),
  );
  return energies.dissipated / 100;
}

describe.each(['plane-strain', 'solid'])('a band in %s', (type) => {
  it.each([{}, { poissonRatio: 0.45 }, MAZARS, VON_MISES])('takes Gf by isotropic damage with %j', (changes) => {
    const name = 'Confined crack band, isotropic damage: Gf, N/mm';
    verify({ ...CLAIM, name, tolerance: 0.02 }, energyOfBar(type, changes));
  });

  it.each(['rotating-crack', 'microplane'])('takes Gf by %s', (law) => {
    const name = 'Confined crack band, anisotropic laws: Gf, N/mm';
    verify({ ...CLAIM, name, tolerance: 0.05 }, energyOfBar(type, { type: law }));
  });

  it('is not corrected in a single row, which is free to contract', () => {
    // Plane strain still keeps it from getting thinner, which leaves 1 − ν² of the energy.
    expect(energyOfBar(type, {}, { rows: 1 })).toBeCloseTo(type === 'solid' ? 0.1 : 0.096, 3);
  });
});

it.each([{}, MAZARS, VON_MISES])('a band in plane stress takes Gf to within a twentieth with %j', (changes) => {
  expect(Math.abs(energyOfBar('plane-stress', changes) / 0.1 - 1)).toBeLessThan(0.05);
});

it.each(['isotropic-damage', 'rotating-crack'])('a bar of equal rows cracks in one of them by %s', (law) => {
  const name = 'Crack band in a bar whose rows are all alike: Gf, N/mm';
  verify({ ...CLAIM, name, tolerance: 0.02 }, energyOfBar('plane-strain', { type: law }, { isEven: true }));
});

it('a beam takes Gf once when two rows of a symmetric grid stand above its notch', () => {
  const [one, two] = [2, 1.9].map((size) =>
    solve(
      plate({
        space: { type: 'plane-strain', thickness: 1 },
        geometry: {
          type: 'notched-beam',
          length: 130,
          depth: 40,
          span: 120,
          notchDepth: 16,
          notchWidth: 2,
          loadWidth: 6,
        },
        mesh: { type: 'structured', element: 'quad4', size: 10, refinements: [{ on: box([-3, 0], [3, 40]), size }] },
        materials: { body: damage() },
        regions: [{ on: 'all', material: 'body' }],
        stages: [
          stage(
            [
              { on: 'support_left', x: 0, y: 0 },
              { on: 'support_right', y: 0 },
              { on: 'load', y: -0.15 },
            ],
            { type: 'displacement', steps: 30 },
          ),
        ],
        monitors: { load: { type: 'reaction', on: 'load', direction: '-y' } },
      }),
    ),
  );
  expect(Math.max(...two.curve('load')) / Math.max(...one.curve('load'))).toBeCloseTo(1, 1);
  expect(two.energies.dissipated / one.energies.dissipated).toBeCloseTo(1, 1);
  expect(two.warnings).toEqual([]);
});
