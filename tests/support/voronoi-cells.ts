import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readings } from './examples';
import { scratchFolder } from './folders';
import { elastic, point, solve, stage } from './models';

export const stressAt = (at, component) => ({ type: 'stress', on: point(...at), component });

/** A box under unit tension along the given axes. Each ellipsoid is x, y, z, its radii, and perhaps its axes. */
export function solveCells({ size, ellipsoids, ratio = 0, pulled = 'z', method = {}, monitors = {}, ...options }) {
  const folder = scratchFolder();
  const axes = [1, 2, 3].flatMap((radius) => [...'xyz'].map((axis) => `a${radius}${axis}`));
  const rows = ellipsoids.map((row) => [
    Number(ratio === 0),
    ...row,
    ...(row.length > 6 ? [] : [1, 0, 0, 0, 1, 0, 0, 0, 1]),
  ]);
  writeFileSync(join(folder, 'list.csv'), [['pore', 'x', 'y', 'z', 'r1', 'r2', 'r3', ...axes], ...rows].join('\n'));
  const held = [
    { on: point(0, 0, 0), x: 0, y: 0, z: 0 },
    { on: point(size[0], 0, 0), y: 0, z: 0 },
    { on: point(0, size[1], 0), z: 0 },
  ];
  const loads = [...pulled].flatMap((axis) =>
    ['min', 'max'].map((end) => ({ type: 'pressure', on: axis + end, value: -1 })),
  );
  const project = {
    format: 1,
    units: 'N-mm',
    space: { type: 'solid' },
    geometry: { type: 'box', size },
    aggregateList: { path: 'list.csv' },
    method: { type: 'voronoi-cells', ...method },
    materials: { matrix: elastic(1000, 0.3), grain: elastic(1000 * (ratio || 1), 0.3) },
    regions: [
      { on: 'mortar', material: 'matrix' },
      { on: 'aggregates', material: 'grain' },
    ],
    stages: [stage(held, { type: 'load', steps: 1 }, { loads })],
    monitors,
    ...options.changes,
  };
  const log = [];
  const model = solve(project, { folder, inform: (line) => log.push(line) });
  return { ...model, log, read: readings(model) };
}
