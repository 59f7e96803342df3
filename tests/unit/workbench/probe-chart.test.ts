import { expect, it, vi } from 'vitest';
import { shallowRef } from 'vue';
import { useProbeChart } from '../../../src-renderer/results/use-probe-chart';

const runUpTo = (last) => ({
  ...{ folder: '001', project: {}, frames: [...Array(last + 1).keys()] },
  manifest: { units: 'N-mm', monitors: [{ name: 'load', quantity: 'force' }] },
  history: { columns: ['step', 'load'], rows: Array.from({ length: last + 1 }, (_, step) => [step, 10 * step]) },
});
const run = shallowRef(runUpTo(1));
const asked = [];

vi.mock('../../../src-renderer/host', () => ({
  call: async (_, { steps }) => (asked.push(...steps), [steps.map((step) => step ** 2)]),
}));
vi.mock('../../../src-renderer/shell/ui-store', () => ({ useUi: () => ({ attempt: (action) => action() }) }));
vi.mock('../../../src-renderer/results/probe-store', () => ({
  useProbes: () => ({ list: () => [{ name: 'Point 1', places: [[0, 0]] }] }),
}));
vi.mock('../../../src-renderer/results/display-store', () => ({
  useDisplay: () => ({
    ...{ tab: 'point', activeIndex: 0, active: {}, runOf: () => run.value },
    showing: [{ field: { name: 'damage', title: 'Damage', quantity: 'ratio' }, component: '' }],
    settings: { probeAxis: 'load', isProbeAcross: {} },
  }),
}));

it('lengthens the chart of a point as a run goes on, and reads each step once', async () => {
  const probed = useProbeChart();
  await expect.poll(() => probed.value.chart?.series[0].y).toEqual([0, 1]);
  run.value = runUpTo(3);
  await expect.poll(() => probed.value.chart.series[0]).toMatchObject({ x: [0, 10, 20, 30], y: [0, 1, 4, 9] });
  expect(asked).toEqual([0, 1, 2, 3]);
});
