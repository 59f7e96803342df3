import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvLine } from '../../../src-solver/formats/csv-writer';
import { describeTable } from '../../../src-solver/formats/inspect';
import { extractCurve } from '../../../src-solver/formats/tables/curve';
import { readTable } from '../../../src-solver/formats/tables/reader';
import { extractSieves } from '../../../src-solver/formats/tables/sieves';
import { comparisonSchema } from '../../../src-solver/schema/sections/comparisons';
import { bytesOf, refusal } from './helpers';
import { workbook } from './samples';

const tableOf = (contents, options = {}) =>
  readTable(typeof contents === 'string' ? bytesOf(contents) : contents, 'test.csv', options);

function curveOf(contents, keys = {}, units = 'N-mm') {
  const comparison = comparisonSchema.parse({
    path: '-',
    ...keys,
    x: { monitor: 'u', column: '1', ...keys.x },
    y: { monitor: 'load', column: '2', ...keys.y },
  });
  return extractCurve(tableOf(contents, comparison), comparison, { x: 'length', y: 'force' }, units);
}

it('keeps a last row whose name is a word, where the other names start with a digit', () => {
  const { blocks, notes } = tableOf('mix,a,b\n2F-20,1,2\n2F-40,3,4\nreference,5,6\n');
  expect([blocks[0].lines, notes]).toEqual([[2, 3, 4], []]);
});

describe('test curves', () => {
  it.each([
    ['plain', 'u_mm,F_N\n0,0\n0.5,1234.5\n'],
    ['a units row', 'Beam 3\n\nu\tF\n[µm]\t[kN]\n0\t0\n\n500\t1.2345\n'],
    ['German', 'Prüfer;Kh\nMasse;5,3\nWeg in mm;Kraft/N;\n0;0;\n0,5;1.234,5;\n;;\n'],
    ['French', 'sep=;\nu (mm);F (N)\n0;0\n0,5;1\u00a0234,5'],
    ['quoted thousands', '"u, mm", "F, N"\n0, 0\n0.5, "1,234.5"\n'],
    ['spaces', '# Made on day 12\n# u [mm] F [N]\n  0   0\n 5D-1   1.2345E+03\n'],
    ['spaces and decimal commas', 'u[mm] F[N]\n0,0 0,0\n0,5 1234,5\n'],
    ['units in the cells', 'u,F\r0 mm,0 N\r0.5 mm,1234.5 N\r'],
    ['UTF-16', Buffer.from('\ufeffu [μm]\tF [N]\r\n0\t0\r\n500\t1234.5\r\n', 'utf16le')],
    ['Latin-1', Buffer.from('Öffnung [µm];F [N]\n0;0\n500;1234,5\n', 'latin1')],
    ['a workbook', workbook([['Beam'], ['u', 'F'], ['mm', 'N'], [0, 0], [0.5, 1234.5]])],
  ])('read the same with %s', (_, contents) => {
    expect(curveOf(contents)).toMatchObject({ x: [0, 0.5], line: [0, expect.closeTo(1234.5, 9)] });
  });

  it.each(['u 1/100 mm', 'u x10^-3 mm', 'u x1000 mm', 'u um/m'])('take no unit from the heading "%s"', (heading) => {
    expect(refusal(() => curveOf(`${heading};F [N]\n0;0\n10;1\n`)).problem).toMatch(/has no unit/);
  });

  it('set aside sums that are labelled under the clock times', () => {
    const text = 'Time;u [mm];F [N]\n10:00:01;0.1;1\n10:00:02;0.2;2\n10:00:03;0.3;1.5\nSum;0.6;4.5\nMean;0.2;1.5\n';
    expect(curveOf(text, { x: { column: 'u' }, y: { column: 'F' } }).line).toEqual([1, 2, 1.5]);
  });

  it('take a code page, a sign, a factor and the units of the project', () => {
    const cyrillic = Buffer.from([...bytesOf('u [mm];F ['), 0xea, 0xcd, ...bytesOf(']\n0;0\n-2;-3\n')]);
    const flipped = { encoding: 'windows-1251', x: { flipSign: true }, y: { flipSign: true } };
    expect(curveOf(cyrillic, flipped, 'N-m')).toMatchObject({ x: [0, 0.002], line: [0, 3000] });
    expect(curveOf('strain,stress_MPa\n0,0\n0.5,3\n', { x: { factor: 100 }, y: { factor: 50 } }, 'N-m')).toMatchObject({
      x: [0, 0.05],
      line: [0, 150],
    });
  });

  it('can be cropped, zeroed and shifted', () => {
    const keys = { x: { from: 2, to: 6, zero: true }, y: { offset: 0.5 } };
    expect(curveOf('u_mm,F_kN\n1,0\n3,1\n5,4\n9,2\n', keys)).toMatchObject({
      x: [0, 2],
      line: [1500, 4500],
      notes: [],
    });
  });

  it('leave gaps in a band, and say which rows they leave out', () => {
    const curve = curveOf('u_mm,lo_N,hi_N\n0,0,1\n1,nan,3\n,4,5\n', {
      y: { column: undefined, lower: 'lo_N', upper: 'HI N' },
    });
    expect(curve).toMatchObject({ x: [0, 1], band: { lower: [0, null], upper: [1, 3] }, notes: [{ line: 4 }] });
  });

  it('pick a block, or the rows of one label', () => {
    const blocks = 'u_mm,F_N\n0,0\n1,1\n\nSpecimen 2\nu_mm,F_kN\n0,0\n2,2\n';
    expect(refusal(() => curveOf(blocks)).problem).toBe('the file has 2 blocks of data');
    expect(curveOf(blocks, { block: 2 }).line).toEqual([0, 2000]);
    const labelled = 'u_mm,F_N,beam\n0,0,A\n1,1,A\n0,0,B\n1,7,B\n';
    expect(curveOf(labelled, { where: { column: 'beam', equals: 'B' } }).line).toEqual([0, 7]);
  });

  it.each([
    ['u_mm,F_N\n0,0\n1,#DIV/0!\n2,2\n', 3, /"#DIV\/0!" in the column "F_N" is not a number/],
    ['u_mm,F_N\nabout 0,0\n1,1\n2,2\n', 2, /"about 0" .* is not a number/],
    ['u_mm,F_N,beam\nabout 0,0,A\n1,1,A\n2,2,A\n', 2, /is not a number/],
    ['u_mm,F_N\n0,0\n1,inf\n', 3, /is not a number/],
    ['u_mm;F_N\n0;0\n1;1.234\n', 3, /could be 1.234 or 1234/],
    ['u_mm;F_N\n0;0,5\n1;1.5\n', 3, /not a number with a decimal comma/],
    ['u_mm,F_N\n0,0\n0,5,12,5\n', 3, /commas were also used within numbers/],
    ['u_mm,F\n0,1 N\n1,2 kN\n', 3, /is not in N/],
    ['u_mm F_N t_s\n0 0 0\n1 1\n2 2 2\n', 3, /do not show which is missing/],
    ['u_mm,F_N\n0,0\n1,1\n2', 4, /cut off/],
    ['u_mm,F_N\n0,0\n1,"1\n', 3, /not closed/],
  ])('refuse %j at its line', (text, line, problem) => {
    expect(refusal(() => curveOf(text))).toMatchObject({ line, problem: expect.stringMatching(problem) });
    expect(refusal(() => describeTable(tableOf(text))).line).toBe(line);
  });

  it('never guess a unit or a decimal mark, but take them when given', () => {
    expect(refusal(() => curveOf('u_mm,F_lb\n0,0\n1,1\n')).problem).toBe('the column "F_lb" has no unit');
    expect(curveOf('u;F min\nmm;kN\n0;0\n1;1\n').line).toEqual([0, 1000]);
    expect(refusal(() => curveOf('u,F_N\n0,0\n1,1\n')).problem).toBe('the column "u" has no unit');
    expect(refusal(() => curveOf('u_mm,F_kN\nmm,N\n0,0\n1,1\n')).problem).toBe('the column "F_kN" has no unit');
    expect(curveOf('u;F_N\n0;0\n1;1.234\n', { decimalMark: 'comma', x: { unit: 'cm' } })).toMatchObject({
      x: [0, 10],
      line: [0, 1234],
    });
  });

  it('come back from CSV bit for bit', () => {
    const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
    const property = fc.property(
      fc.array(fc.tuple(value, value), { minLength: 2 }),
      fc.constantFrom(',', ';', '\t', ' '),
      (rows, separator) => {
        const text = [['u_mm', 'F_N'], ...rows].map(csvLine).join('').replaceAll(',', separator);
        const { x, line } = curveOf(separator === ';' ? text.replaceAll('.', ',') : text, {
          decimalMark: separator === ';' ? 'comma' : 'point',
        });
        expect(x.map((one, row) => [one, line[row]])).toEqual(rows);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('are written so that no text becomes a formula', () => {
    expect(csvLine(['=1+1', '@a', '-x', -1.5, 'a,b'])).toBe(`'=1+1,'@a,'-x,-1.5,"a,b"\n`);
  });
});

describe('sieve tables', () => {
  const sievesOf = (text: string, keys = {}) =>
    extractSieves(tableOf(text), { path: '-', ...keys }, 'N-mm').sieves.flatMap(Object.values);

  it.each([
    ['Sieb [mm];Durchgang [%]\n0,5;20\n4;56,5\n16;100\n', {}],
    ['passing,size_um\n100 %,16000\n56.5 %,4000\n20 %,500\n', {}],
    ['size_mm,passing\n0.5,0.2\n4,0.565\n16,1\n', {}],
    ['Sieve (mm),Retained (%)\n16,0\n4,43.5\n0.5,36.5\nPan,20\n', { shares: 'retained' }],
    ['d,r\n16,0\n4,43.5\n0.5,80\n0,100\n', { shares: 'cumulative-retained', sizeColumn: 'd', sizeUnit: 'mm' }],
  ])('read %j', (text, keys) => expect(sievesOf(text, keys)).toEqual([0.5, 20, 4, 56.5, 16, 100]));

  it.each([
    ['size_mm,retained\n16,0\n4,100\n', /holds what is retained/],
    ['size_mm,a,b\n4,50,60\n16,100,100\n', /could be any of "a", "b"/],
    ['size_mm,passing\n2,60\n4,50\n16,100\n', /more passes sieve 2/],
    ['size_mm,passing\n2,\n4,50\n16,100\n', /fraction is missing/],
    ['size_mm,passing\n4,50\n16,99\n', /no sieve passes 100%/],
  ])('refuse %j', (text, problem) => expect(refusal(() => sievesOf(text)).problem).toMatch(problem));

  it('refuse retained shares that are fractions', () => {
    const text = 'size_mm,share\n16,0\n8,0.32\n4,0.38\n2,0.3\n';
    expect(refusal(() => sievesOf(text, { shares: 'retained' })).problem).toMatch(/fractions/);
  });
});
