import { describe, expect, it } from 'vitest';
import { parseChanges, parseList } from '../../../src-renderer/studies/study-entries';
import { assessParameters } from '../../../src-solver/studies/identifiability';
import { differentiate } from '../../../src-solver/studies/least-squares';

/** The best point is the origin, where the residuals vanish, so the tolerance is 1%. */
async function assess(count, residualsAt) {
  const origin = Array(count).fill(0);
  const [lower, upper] = [-2, 2].map((bound) => origin.map(() => bound));
  const search = { lower, upper, evaluate: async (points) => points.map((point) => residualsAt(...point)) };
  const best = { at: origin, residuals: residualsAt(...origin), norm: 0 };
  const unknowns = origin.map((_, index) => ({ key: `p${index}`, min: -2, max: 2, decode: (value) => value }));
  return assessParameters(unknowns, search, { ...best, columns: await differentiate(search, best) });
}

function expectEnds({ range }, exact) {
  for (const side of [0, 1]) {
    expect(range[side] / exact[side]).toBeLessThanOrEqual(1);
    expect(range[side] / exact[side]).toBeGreaterThan(0.8);
  }
}

describe('the range that fits as well', () => {
  it('is not widened by differences that happen to vanish', async () => {
    const [fitted] = await assess(1, (p) => [Math.abs(p) < 0.03 ? 0 : 0.2 * p]);
    expectEnds(fitted, [-0.05, 0.05]);
    expect(fitted.isDetermined).toBe(true);
  });

  it('is not widened by a side on which nothing changes', async () => {
    const [fitted] = await assess(1, (p) => [Math.max(0, 0.1 * p)]);
    expectEnds(fitted, [-2, 0.1]);
    expect(fitted).toMatchObject({ isDetermined: false, ends: [{ limit: 'bound' }, { limit: 'curves' }] });
  });

  it('lets the others make up along a curved valley, and ends at runs within the tolerance', async () => {
    const residualsAt = (p, q) => [q + p + p * p, 0.05 * p];
    const all = await assess(2, residualsAt);
    expectEnds(all[0], [-0.2, 0.2]);
    for (const { values, change } of all.flatMap(({ ends }) => ends)) {
      expect(Math.hypot(...residualsAt(...values))).toBeCloseTo(change, 12);
      expect(change).toBeLessThanOrEqual(0.01);
    }
  });

  it('does not take failed runs for an end', async () => {
    const [fitted] = await assess(1, (p) => (p > 0.03 ? undefined : [0.1 * p]));
    expect(fitted.range[1]).toBeLessThanOrEqual(0.03);
    expect(fitted).toMatchObject({ isDetermined: false, ends: [{ limit: 'curves' }, { limit: 'unknown' }] });
  });
});

it.each([
  ['46,5', [46.5]],
  ['46,5; 93;215', [46.5, 93, 215]],
  ['46,5, 93, -0,125', [46.5, 93, -0.125]],
  ['0.5,1.5', [0.5, 1.5]],
  ['[1,2],[3,4]', JSON.parse('[[1,2],[3,4]]')],
  ['linear,"a,1;b"', ['linear', 'a,1;b']],
  ['46,5,93', undefined],
  ['50,100', undefined],
  ['10,20', undefined],
])('reads the list %s', (text, values) => expect(parseList(text)).toEqual(values));

it('reads a decimal comma in a change', () =>
  expect(parseChanges('geometry.depth = 46,5')).toEqual({ 'geometry.depth': 46.5 }));
