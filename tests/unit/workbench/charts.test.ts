import { expect, it } from 'vitest';
import { toCsv } from '../../../src-renderer/charts/chart';
import { pairByName } from '../../../src-renderer/files/curve-guess';
import { drawChart } from '../../../src-solver/report/chart-drawing';

const line = (name) => ({ name, x: [0, 1, 2], y: [0, 10, 4] });
const chartOf = (...series) => ({ series, xTitle: 'u', yTitle: 'F' });

it('puts the key under the plot, however many names it has', () => {
  const { elements, plot } = drawChart(
    chartOf(...Array.from({ length: 9 }, (_, at) => line(`A long name ${at}`))),
    400,
    300,
  );
  const samples = elements.filter(({ tag }) => tag === 'rect').map(({ attributes }) => attributes);
  expect(samples).toHaveLength(9);
  for (const { x, y } of samples) expect([y > plot.bottom + 30, y < 300, x < 400]).toEqual([true, true, true]);
});

it('fills the plot with the range that it is given, on linear and logarithmic axes', () => {
  const { toPixels, plot, axes } = drawChart({ ...chartOf(line('a')), isLogY: true }, 400, 300, {
    x: [0.5, 0.7],
    y: [1, 100],
  });
  expect(toPixels(0.7, 10)).toEqual(
    [plot.right, (plot.top + plot.bottom) / 2].map((value) => expect.closeTo(value, 9)),
  );
  expect([axes.x.valueAt(0.5), axes.y.valueAt(0.5)]).toEqual([expect.closeTo(0.6, 12), expect.closeTo(10, 12)]);
});

it('keeps series apart in its CSV, also those with no name or the same one', () => {
  const rows = toCsv(chartOf(line(''), line(''), line('a'), line('a'), line('b')))
    .trim()
    .split('\n')
    .slice(1);
  expect(new Set(rows.map((row) => row.split(',')[0])).size).toBe(5);
});

it.each([
  [['Deflection'], 'Deflection', 'deflection'],
  [['Time', 'Durchbiegung'], 'Durchbiegung', 'deflection'],
  [['Weg Soll', 'Rissöffnung'], 'Rissöffnung', 'cmod'],
  [['Stroke'], 'Stroke', 'deflection'],
])('pairs the columns %j by their meaning', (names, name, monitor) => {
  expect(
    pairByName(
      names.map((one) => ({ name: one })),
      ['cmod', 'deflection'],
    ),
  ).toMatchObject({ column: { name }, monitor });
});
