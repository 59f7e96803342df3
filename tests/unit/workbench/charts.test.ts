import { expect, it } from 'vitest';
import { firstAxes, quantitiesOf } from '../../../src-renderer/results/history-axes';
import { frameBetween, project } from '../../../src-renderer/viewport/camera';
import { fitAxis } from '../../../src-solver/report/axes';

const labels = (...values) => fitAxis([values], 5).ticks.map(({ text }) => text);

it('writes the ticks of an axis in one notation, and adds none for round-off', () => {
  expect(labels(0.002)).toEqual(['0', '0.0005', '0.001', '0.0015', '0.002']);
  expect(labels(1e6)).toEqual(['0', '2e5', '4e5', '6e5', '8e5', '1e6']);
  expect(labels(-1, 49000)[0]).toBe('0');
});

it('plots an impact over seconds, and a slow test over its displacement', () => {
  const runOf = (stage, loads, kinetic) => ({
    project: { stages: [stage] },
    manifest: {
      monitors: [
        { name: 'load', quantity: 'force' },
        { name: 'end', quantity: 'length' },
      ],
    },
    history: { columns: ['load', 'energy.external', 'energy.kinetic'], rows: loads.map((load) => [load, 1, kinetic]) },
  });
  const [impact, slow] = [runOf({ type: 'dynamic' }, [0, 1], 0.5), runOf({ type: 'static' }, [0, 1], 0)];
  expect([impact, slow].map((run) => quantitiesOf(run).get('time'))).toEqual(['time', 'ratio']);
  expect(
    [impact, runOf({ type: 'dynamic' }, [1, 1], 0.5), runOf({ type: 'dynamic' }, [0, 1], 0.01), slow].map(firstAxes),
  ).toEqual([
    { x: 'time', y: 'load' },
    { x: 'time', y: 'end' },
    { x: 'end', y: 'load' },
    { x: 'end', y: 'load' },
  ]);
});

it('frames a model between the margins of its view', () => {
  const size = { width: 800, height: 300 };
  const camera = frameBetween([70, 30], { min: [0, 0, 0], max: [5, 5, 0] }, 2, size, 0.74);
  expect([5, 0].map((y) => project({ ...size, camera }, [0, y])[1])).toEqual([expect.closeTo(70), expect.closeTo(270)]);
});
