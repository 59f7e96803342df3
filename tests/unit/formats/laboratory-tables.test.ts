/** Tables as loggers, testing machines and sieve sheets write them. */
import { describe, expect, it } from 'vitest';
import { readGrainList } from '../../../src-solver/formats/grain-list';
import { describeTable } from '../../../src-solver/formats/inspect';
import { readTable } from '../../../src-solver/formats/tables/reader';
import { extractSieves } from '../../../src-solver/formats/tables/sieves';
import { chooseBlock } from '../../../src-solver/formats/tables/table';
import { bytesOf, refusal } from './helpers';

const tableOf = (...lines) => readTable(bytesOf(lines.join('\n')), 'test.csv');
const columnsOf = (table, block) =>
  Object.fromEntries(
    chooseBlock(table, block).columns.map(({ name, unit, values }) => [`${name}|${unit}`, [...values]]),
  );

describe('curves', () => {
  const DATA = ['0;0', '1;7', ''];
  it.each([
    ['under the units', ['Path;Force', 'mm;kN', 'rate = 5 Hz;rate = 5 Hz', 'Sensor: W10;Sensor: C6A']],
    ['between names and units', ['Path;Force', '03.04.2021;03.04.2021', 'mm;kN']],
    ['in words of its own', ['Logger 7', 'Path;Force', 'mm;kN', 'Smp;Avg']],
    ['under names with units', ['Path [mm];Force [kN]', 'filtered;filtered']],
  ])('keep their names when a logger describes its channels %s', (_, header) => {
    expect(columnsOf(tableOf(...header, ...DATA))).toEqual({ 'Path|mm': [0, 1], 'Force|kN': [0, 7] });
  });

  it('set totals aside wherever they stand, but keep a curve that is called the mean', () => {
    const table = tableOf(
      'Beam,u_mm,F_N',
      'P1,1,4',
      'P1,2,5',
      'Subtotal,3,9',
      'Mean,1,3',
      'Mean,2,6',
      'Max,2,6',
      'Summe:,6,18',
      '',
    );
    expect(columnsOf(table)['F_N|N']).toEqual([4, 5, 3, 6]);
    expect(table.notes.map(({ line }) => line)).toEqual([4, 7, 8]);
  });

  it.each([
    ['are unlike the first', ['7a,1,2', '7a,2,3', 'Control prism,1,8'], [2, 3, 8]],
    ['start with a hash', ['first,1,2', '#2,2,3', '#3,1,8'], [2, 3, 8]],
    ['all start with a hash', ['#1,1,2', '#2,2,3', '#3,1,8'], [2, 3, 8]],
  ])('keep rows whose labels %s', (_, rows, loads) => {
    const table = tableOf('Beam,u_mm,F_N', ...rows, '');
    expect([columnsOf(table)['F_N|N'], table.notes]).toEqual([loads, []]);
  });

  it('leave out a row of numbers that is commented out', () => {
    expect(columnsOf(tableOf('u_mm,F_N', '0,0', '1,2', '#2,99', ''))['F_N|N']).toEqual([0, 2]);
  });

  it('join buffers whose time runs on, and no tests that start again', () => {
    const buffer = (start) => ['Acquisition', 'Zeit\tKraft', 'sec\tN', `${start}\t${start + 3}`, `${start + 1}\t1`, ''];
    const table = tableOf(...buffer(0), ...buffer(2), ...buffer(4));
    expect(columnsOf(table)['Kraft|N']).toEqual([3, 1, 5, 1, 7, 1]);
    expect(columnsOf(table, 2)['Kraft|N']).toEqual([5, 1]);
    expect(refusal(() => columnsOf(tableOf(...buffer(0), ...buffer(0)))).problem).toMatch(/2 blocks/);
  });

  it('may stand side by side with unequal lengths, but not end between an x and its y', () => {
    const lines = ['P1;;P2;', 'u [mm];F [N];u [mm];F [N]', '0;0;0;0', '1;5;2;6'];
    expect(columnsOf(tableOf(...lines, '3;2'))).toMatchObject({ 'P1 F|N': [0, 5, 2], 'P2 F|N': [0, 6, NaN] });
    expect(refusal(() => tableOf(...lines, '3;2;4')).problem).toMatch(/cut off/);
  });

  it.each(['???', '*****', '-1.#IND', 'invalid'])('count %s as a lost point', (mark) => {
    const { columns } = describeTable(tableOf('u_mm,F_N', '0,1', `${mark},2`, '4,3', ''));
    expect(columns[0]).toMatchObject({ max: 4, missing: 1 });
  });
});

describe('sieve sheets', () => {
  const sievesOf = (lines, keys = {}) =>
    extractSieves(tableOf(...lines, ''), { path: '-', ...keys }, 'N-mm').sieves.flatMap(Object.values);

  it.each([
    [
      'retained masses with a pan',
      ['Size [mm];Retained [g]', '19;0', '4,75;1000,5', '0,6;600,3', 'Pan;400,2', 'Total;2001'],
    ],
    ['retained masses with a total', ['Size [mm],Weight retained', '19,0', '4.75,5', '0.6,3', 'Total,10']],
    ['masses before their sieves', ['Retained [g],Size [mm]', '0,19', '5,4.75', '3,0.6', '2,Pan']],
    ['cumulative masses', ['Size [mm],Cumulative retained [kg]', '19,0', '4.75,1', '0.6,1.6', 'Pan,2']],
    ['passing masses', ['Size [mm],Passing [g]', '19,800', '4.75,400', '0.6,160']],
    ['mixed units', ['Sieve,Passing [%]', '19 mm,100', '4.75 mm,50', '600 micron,20']],
    ['inches and numbers', ['Sieve,Passing [%]', '3/4 in.,100', 'No. 4,50', '#30,20', 'Pan,0']],
    ['names, with masses', ['Sieve;Mass retained (g)', '¾″;0', '#4;50', 'No.30;30', 'Pan;20']],
    ['rows', ['Mix 3', 'Sieve size (mm),19,4.75,0.6', 'Passing (%),100,50,20']],
    ['rows of names and masses', ['Sieve,3/4 in,No. 4,No. 30,Pan', 'Retained (g),0,250,150,100']],
  ])('are read from %s', (_, lines) => expect(sievesOf(lines)).toEqual([0.6, 20, 4.75, 50, 19, 100]));

  it.each([
    [['Size [mm],Retained [g]', '8,0', '4,50', '2,30'], /do not show the mass of the whole sample/],
    [['Sieve,Passing [%]', '1 1/2 in,100', 'No. 4,50', 'No. 9,20'], /"No. 9" is no known sieve/],
  ])('are refused as %j', (lines, problem) => expect(refusal(() => sievesOf(lines)).problem).toMatch(problem));
});

it('a list of grains without a header takes the names that it is given', () => {
  const read = (columns) => readGrainList(tableOf('1 30 40 8', '2 70 20 6', ''), { scale: 1, columns }, 'N-mm');
  expect(read('- x y diameter').map(({ values }) => [...values.subarray(0, 4)])).toEqual([
    [30, 40, 0, 4],
    [70, 20, 0, 3],
  ]);
  expect(refusal(() => read(undefined)).remedy).toMatch(/aggregateList.columns/);
  expect(refusal(() => read('x y r')).problem).toBe('it has 4 columns, and 3 are named');
});
