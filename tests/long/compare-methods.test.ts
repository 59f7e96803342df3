import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readStudy } from '../../src-solver/runtime/files/study-reader';
import { fissura } from '../support/command';
import { verify } from '../support/evidence';
import { scratchFolder } from '../support/folders';

it('one notched beam peaks alike by every method that cracks it, and cracks upwards from its notch', () => {
  const folder = join(scratchFolder(), 'study');
  expect(fissura(['study', 'compare-methods', '--out', folder]).status).toBe(0);
  const { groups } = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
  const median = groups.map(({ peakLoad }) => peakLoad.mean).sort((a, b) => a - b)[groups.length >> 1];
  expect(groups.length).toBeGreaterThanOrEqual(8);
  for (const { name: method, peakLoad } of groups) {
    const name = 'compare-methods: peak over the median of all methods';
    verify({ method, name, source: 'Fissura’s other methods', expected: 1, tolerance: 0.15 }, peakLoad.mean / median);
  }
  const paths = readStudy(folder)
    .exhibits.find(({ title }) => title === 'Crack paths')
    .series.filter(({ name }) => name);
  expect(paths.map(({ name }) => name)).toEqual(groups.map(({ name }) => name));
  for (const { x, y } of paths) {
    expect(Math.max(...x.map(Math.abs))).toBeLessThan(10);
    expect(Math.max(...y)).toBeGreaterThan(70);
  }
});
