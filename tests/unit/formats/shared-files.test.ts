import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../../src-solver/formats/inspect';
import { extractCurve } from '../../../src-solver/formats/tables/curve';
import { readTable } from '../../../src-solver/formats/tables/reader';
import { extractSieves } from '../../../src-solver/formats/tables/sieves';
import { comparisonSchema } from '../../../src-solver/schema/sections/comparisons';
import { meshOf, pulled, SHARED } from './helpers';

const [FORMATS, EXPERIMENTS] = ['formats', 'experiments'].map((name) => join(SHARED, name));
const isThere = existsSync(join(FORMATS, 'expected.json')) && existsSync(EXPERIMENTS);
const NOT_REPORTED = ['establishedBy', 'polylines', 'undefinedNodesInSets'];

if (!isThere) it.skip('files of other programs: skipped, since ../shared is absent', () => {});

describe.runIf(isThere)('files of other programs', () => {
  const expected = isThere ? JSON.parse(readFileSync(join(FORMATS, 'expected.json'), 'utf8')).files : {};
  it.each(Object.keys(expected).filter((name) => !name.startsWith('step/')))('%s is as expected', (name) => {
    const info = inspectFile(join(FORMATS, name));
    const { boundingBox, volume, ...facts } = expected[name];
    for (const key of Object.keys(facts).filter((one) => !NOT_REPORTED.includes(one)))
      expect(info[key], key).toEqual(facts[key]);
    // The record has seven digits for boxes, and six for volumes.
    for (const end of ['min', 'max']) {
      boundingBox[end].forEach((value, axis) =>
        expect(Math.abs(info.boundingBox[end][axis] - value)).toBeLessThanOrEqual(1e-9 + 5e-7 * Math.abs(value)),
      );
    }
    if (!volume) return;
    // The record sums the facets as listed. Those of one file face both ways, so there the sum is no volume.
    expect(Number(info.signedVolume.toPrecision(6))).toBe(volume);
    expect(info.volume && Number(info.volume.toPrecision(6))).toBe(name === 'stl/multibody.stl' ? null : volume);
  });

  it('joins the cohesive elements of an Abaqus model to its two arms', () => {
    const mesh = meshOf(FORMATS, pulled({ geometry: { type: 'mesh-file', path: 'inp/2D_ENF_BILINEAR_CZM_UMAT.inp' } }));
    expect([mesh.elements.shapes.length, mesh.interfaces.shapes.length]).toEqual([9450, 1524]);
    expect(mesh.groups.get('Part-1-1._PickedSet5').interfaces).toHaveLength(1524);
  });

  const tables = isThere
    ? readdirSync(EXPERIMENTS, { recursive: true }).filter((name) => /\.(csv|dat)$/.test(name))
    : [];
  it.each(tables.filter((name) => name.endsWith('.csv')))('%s has the rows and ranges of a plain split', (name) => {
    const rows = readFileSync(join(EXPERIMENTS, name), 'utf8')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','));
    const info = inspectFile(join(EXPERIMENTS, name));
    expect([info.rows, info.columns.length, info.notes]).toEqual([rows.length, rows[0].length, []]);
    info.columns.forEach(({ min, max }, at) => {
      const filled = rows.map((row) => row[at]).filter((cell) => cell !== '' && !/^nan$/i.test(cell));
      const values = filled.map(Number).filter(Number.isFinite);
      // A column of names has no range, even if a few specimens are named by a number.
      expect([min, max]).toEqual(
        values.length > filled.length / 2 ? [Math.min(...values), Math.max(...values)] : [null, null],
      );
    });
  });

  const tableOf = (name: string) => readTable(readFileSync(join(EXPERIMENTS, name)), name);

  it('finds the peak load in a raw export of a testing machine', () => {
    const [x, y] = ['Ch 1 Weg', 'Ch 1 Kraft'].map((column) => ({ monitor: 'any', column, flipSign: true }));
    const table = tableOf('bam-mts-compression.dat');
    const curve = extractCurve(
      table,
      comparisonSchema.parse({ path: '-', block: 2, x, y }),
      { x: 'length', y: 'force' },
      'N-mm',
    );
    expect(table.blocks.map(({ lines }) => lines.length)).toEqual([2, 455]);
    expect(Math.max(...curve.line)).toBeCloseTo(354076.54, 2);
  });

  it('keeps channels that are named by numbers out of the data', () => {
    const [{ columns, lines }, ...others] = tableOf('bam-mts-modulus.dat').blocks;
    expect(columns.slice(5).map(({ name, unit }) => `${name} ${unit}`)).toEqual(['1944 B mm', '1281068 mm', '2157 mm']);
    expect([lines[0], others.length, columns.filter(({ fault }) => fault)]).toEqual([16, 1, []]);
  });

  it('reads the grading of a mix', () => {
    const { sieves } = extractSieves(
      tableOf('bam-sieve-analysis.csv'),
      { path: '-', shareColumn: 'mix_passing_percent' },
      'N-mm',
    );
    expect(sieves.map(({ passing }) => passing)).toEqual([8.3, 20, 32, 42, 56, 76, 99.5, 100]);
  });
});
