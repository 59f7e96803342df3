import { expect, it } from 'vitest';
import { differencesBetween } from '../../../src-renderer/results/differences';
import { faultOfBounds, parameterChoices } from '../../../src-renderer/studies/study-entries';
import { convertProject, withChanges } from '../../../src-solver/facade';
import { bar, FT, GF } from '../../support/studies';

it('lists what differs by its label, with units and defaults', () => {
  const changed = withChanges(bar(), { [FT]: 4, seed: 7, title: 'Other' });
  expect(differencesBetween(bar(), changed)).toEqual([
    { label: expect.stringMatching(/^Materials › body › Tensile strength/), values: ['3 MPa', '4 MPa'] },
    { label: expect.stringMatching(/seed/i), values: ['1', '7'] },
  ]);
});

it('finds no difference in other units, a default spelt out, or an expression of the same value', () => {
  expect(differencesBetween(bar(), convertProject(bar({ seed: 1 }), 'N-m'))).toEqual([]);
  expect(differencesBetween(bar(), withChanges(bar(), { [FT]: '=6 / 2' }))).toEqual([]);
});

it('shows a difference that rounding would hide', () =>
  expect(differencesBetween(bar(), withChanges(bar(), { [FT]: 3.000001 }))[0].values).toEqual(['3', '3.000001']));

it('counts the settings of a study only between studies', () => {
  const [few, many] = [2, 5].map((seeds) => bar({ study: { type: 'ensemble', seeds } }));
  expect(differencesBetween(few, many)).toEqual([]);
  expect(differencesBetween(few, many, true)).toEqual([{ label: 'Study › Seeds', values: ['2', '5'] }]);
});

it('offers parameters by their labels', () =>
  expect(parameterChoices(bar(), [FT, GF])).toEqual([
    {
      title: 'Materials',
      choices: [
        { key: FT, label: expect.stringMatching(/^body › Tensile strength/) },
        { key: GF, label: expect.stringMatching(/^body › .*Fracture energy/) },
      ],
    },
  ]));

it('refuses a minimum above the maximum', () => {
  expect(faultOfBounds({ key: FT, min: 5, max: 2 })).toMatch(/“From” must be below “To”/);
  expect(faultOfBounds({ key: FT, min: 2, max: 5 })).toBeUndefined();
});
