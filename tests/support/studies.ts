import Papa from 'papaparse';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fissura } from './command';
import { scratchFolder } from './folders';
import { damage, HELD_LEFT, plate, stage } from './models';

export const FT = 'materials.body.tensileStrength';
export const GF = 'materials.body.softening.fractureEnergy';

/** One element, 10 long with a section of 4, pulled apart: its peak is 4 ft and its work 4 Gf. */
export function bar(changes = {}) {
  return plate({
    mesh: { type: 'structured', element: 'quad4', divisions: [1, 1] },
    materials: { body: damage({ poissonRatio: 0, softening: { type: 'linear', fractureEnergy: 0.1 } }) },
    // The strength of 3 is reached at the end of the first stage.
    stages: [
      stage([...HELD_LEFT, { on: 'xmax', x: 0.001 }]),
      stage([{ on: 'xmax', x: 0.1 }], { type: 'displacement', steps: 40 }),
    ],
    ...changes,
  });
}

/** `--set` values that make `beam-ensemble` five coarse beams, taken just past their peaks. */
export const SMALL_ENSEMBLE = [
  'study.seeds=5',
  'aggregates.minSize=6',
  'mesh.aggregateSize=2.5',
  'mesh.size=10',
  'stages.0.control={"type":"gauge","monitor":"cmod","target":0.06,"steps":8}',
].flatMap((change) => ['--set', change]);

export function readStudyTable(folder) {
  return Papa.parse(readFileSync(join(folder, 'study.csv'), 'utf8'), { header: true, skipEmptyLines: true }).data;
}

export const withoutTimings = (rows) => rows.map((row) => ({ ...row, seconds: undefined }));

export function study(project, args = [], { out = join(scratchFolder(), 'study'), ...options } = {}) {
  const result = fissura(['study', project, '--out', out, ...args], options);
  if (result.status === 1 || result.status === 2) throw new Error(result.stderr);
  return {
    ...result,
    out,
    rows: readStudyTable(out),
    results: JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')),
  };
}

/** Writes a curve as a table, and returns the entry of `comparisons` that reads it. */
export function testCurve(x, y, xMonitor) {
  const path = join(scratchFolder(), 'test.csv');
  writeFileSync(path, `x (mm),y (N)\n${x.map((value, at) => `${value},${y[at]}\n`).join('')}`);
  return { path, x: { monitor: xMonitor, column: '1' }, y: { monitor: 'load', column: '2' } };
}

/** A beam of Hoover et al. (2013), with a crack band one element wide. */
export function hooverBeam(depth, span, size, changes = {}) {
  return {
    format: 1,
    units: 'N-mm',
    space: { type: 'plane-stress', thickness: 40 },
    geometry: {
      type: 'notched-beam',
      length: 2.4 * depth,
      depth,
      span,
      notchDepth: 0.3 * depth,
      notchWidth: size,
      loadWidth: size,
    },
    mesh: {
      type: 'structured',
      element: 'quad4',
      size: depth / 8,
      refinements: [{ on: { type: 'segment', from: [0, 0.3 * depth], to: [0, depth] }, size }],
    },
    materials: { body: damage({ youngsModulus: 34400, tensileStrength: 4 }) },
    regions: [{ on: 'all', material: 'body' }],
    stages: [
      stage(
        [
          { on: 'support_left', x: 0, y: 0 },
          { on: 'support_right', y: 0 },
        ],
        { type: 'gauge', monitor: 'opening', target: 0.4, steps: 60, stepGrowth: 15 },
        { loads: [{ type: 'force', on: 'load', y: -1000 }] },
      ),
    ],
    monitors: {
      load: { type: 'reaction', on: 'load', direction: '-y' },
      opening: { type: 'gauge', from: 'mouth_left', to: 'mouth_right', direction: 'x' },
      deflection: { type: 'displacement', on: 'load', direction: '-y' },
    },
    ...changes,
  };
}
