/** Drawings as CAD programs and their users leave them. */
import { expect, it } from 'vitest';
import { bodyOf } from '../../../src-solver/formats/dxf/bodies';
import { readDxf } from '../../../src-solver/formats/dxf/reader';
import { signedArea } from '../../../src-solver/geometry/plane';
import { traceLoop } from '../../../src-solver/geometry/specimens/outline';
import { nodesOf } from '../../../src-solver/mesh/mesh';
import { signedMeasure } from '../../../src-solver/mesh/orientation';
import { meshOf, pulled, refusal, scratch } from './helpers';
import { dxf, dxfRectangle } from './samples';

const { folder, put } = scratch();
const read = (bytes, options = {}) => bodyOf(readDxf(bytes, 'a.dxf'), 'a.dxf', options);
const areaOf = (loop) => Math.abs(signedArea(traceLoop(loop)));
const closed = (layer, ...corners) =>
  `LWPOLYLINE 8 ${layer} 70 1 ${corners.map(([x, y]) => `10 ${x} 20 ${y}`).join(' ')}`;

it('leaves out what CAD does not show, unless its layer is named', () => {
  const circle = (layer, x, more = '') => `CIRCLE 8 ${layer} 10 ${x} 20 5 40 1${more}`;
  const tables = ['LAYER 2 Frozen 70 1', 'LAYER 2 off 62 -7', 'BLOCK 2 b', circle('shown', 0), 'ENDBLK'];
  const bytes = dxf(
    [
      dxfRectangle(30, 10),
      circle('FROZEN', 3),
      circle('off', 6),
      circle('shown', 9, ' 60 1'),
      'INSERT 8 Frozen 2 b 10 12',
      'INSERT 8 off 2 b 10 20',
    ],
    tables,
  );
  const holesAt = (options) =>
    read(bytes, options)
      .loops.slice(1)
      .map((loop) => Math.max(...loop.map(({ from }) => from[0])) - 1);
  expect(holesAt({})).toEqual([20]);
  expect(holesAt({ layers: ['outline', 'off'] })).toEqual([6]);
});

it('refuses a tilted outline, and takes one that is level at any height', () => {
  const sides = (rise) => [
    'LINE 10 0 20 0 30 7 11 4 21 0 31 7',
    `LINE 10 4 20 0 30 7 11 0 21 3 31 ${7 + rise}`,
    `LINE 10 0 20 3 30 ${7 + rise} 11 0 21 0 31 7`,
  ];
  expect(areaOf(read(dxf(sides(0))).loops[0])).toBe(6);
  expect(refusal(() => read(dxf(sides(2)))).problem).toMatch(/tilted/);
});

it('lays a spline through fit points', () => {
  const points = Array.from(
    { length: 16 },
    (_, at) => `11 ${5 * Math.cos((at * Math.PI) / 8)} 21 ${5 * Math.sin((at * Math.PI) / 8)}`,
  );
  expect(areaOf(read(dxf([`SPLINE 70 1 71 3 ${points.join(' ')}`])).loops[0]) / (25 * Math.PI)).toBeCloseTo(1, 2);
  // A natural spline through three points is the elastic line of a beam, whose mean is 5/8 of its rise.
  const arch = dxf(['SPLINE 71 3 11 0 21 0 11 10 21 2 11 20 21 0', 'LINE 10 0 20 0 11 20 21 0']);
  expect(areaOf(read(arch).loops[0])).toBeCloseTo(25, 1);
});

it('closes a small gap and says so, and gives the size of a large one', () => {
  const open = (gap) => dxf([`LWPOLYLINE 10 0 20 0 10 60 20 0 10 60 20 40 10 0 20 40 10 0 20 ${gap}`]);
  expect(read(open(0.02)).notes).toEqual([expect.stringMatching(/gap was closed, of 0.02 /)]);
  expect(refusal(() => read(open(0.5))).remedy).toMatch(/0.5 away/);
  expect(read(open(0.5), { gap: 1 }).loops).toHaveLength(1);
});

it('takes the largest of several bodies, or the one around a point', () => {
  const bytes = dxf([
    dxfRectangle(6, 5),
    closed('outline', [10, 0], [14, 0], [14, 4], [10, 4]),
    'CIRCLE 10 12 20 2 40 1',
  ]);
  expect(read(bytes)).toMatchObject({ loops: [expect.anything()], notes: [expect.stringMatching(/another body/)] });
  const { loops, notes } = read(bytes, { body: [10.5, 0.5] });
  expect([loops.map(areaOf), notes]).toEqual([[16, expect.closeTo(Math.PI, 1)], []]);
});

it('reads names in the code page, and lengths in any unit', () => {
  const text = dxf(['CIRCLE 8 \xea\xf0\xf3\xe3\\U+03A9 10 0 20 0 40 1'], [], 10)
    .toString()
    .replace('9\r\n$INS', '9\r\n$DWGCODEPAGE\r\n3\r\nANSI_1251\r\n9\r\n$$INS');
  expect(readDxf(Buffer.from(text, 'latin1'), 'a.dxf')).toMatchObject({
    entitiesByLayer: { кругΩ: 1 },
    unitInMillimetres: 914.4,
  });
});

it.each([
  ['as their layer is named', { grainLayers: ['stones'] }],
  ['because the saw has cut one', {}],
])('meshes drawn grains %s', (_, keys) => {
  const stones = [
    closed('stones', [-5, 5], [10, 5], [10, 15], [-5, 15]),
    closed('stones', [20, 5], [30, 5], [30, 10], [25, 10], [25, 15], [20, 15]),
    closed('stones', [30, 20], [40, 20], [40, 12]),
  ];
  put('section.dxf', dxf([dxfRectangle(40, 20), ...stones, 'CIRCLE 8 bore 10 15 20 10 40 2'], [], 4));
  const geometry = { type: 'dxf-file', path: 'section.dxf', ...keys };
  const { groups, elements, coordinates } = meshOf(folder, pulled({ geometry, mesh: { type: 'triangles', size: 3 } }));
  const measure = (name) =>
    groups
      .get(name)
      .elements.reduce(
        (sum, cell) => sum + signedMeasure(coordinates, elements.shapes[cell], nodesOf(elements, cell)),
        0,
      );
  expect(measure('aggregates')).toBeCloseTo(100 + 75 + 40, 8);
  expect(measure('all')).toBeCloseTo(800 - 4 * Math.PI, 0);
});
