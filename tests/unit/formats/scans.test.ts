/** CT data: other samples, other containers, thresholds and bonds. */
import { join } from 'node:path';
import { encode } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../../src-solver/formats/inspect';
import { readPicture } from '../../../src-solver/formats/pictures/reader';
import { boundsOfNodes } from '../../../src-solver/mesh/mesh';
import { meshOf, pulled, refusal, scratch } from './helpers';
import { greyBmp, greyPng, npy } from './samples';

const { folder, put } = scratch();
const meshed = (path, keys, isSolid = false) =>
  meshOf(folder, pulled({ geometry: { type: 'picture', path, pixelSize: 1, ...keys } }, isSolid));
const volume = (side, depth, at) =>
  Float32Array.from({ length: side * side * depth }, (_, index) =>
    at(index % side, Math.floor(index / side) % side, Math.floor(index / side ** 2)),
  );

it('reads a bitmap upright, and the brightness of a JPEG', () => {
  expect([
    ...readPicture(
      put(
        'a.bmp',
        greyBmp([
          [1, 2, 3],
          [4, 5, 6],
        ]),
      ),
    ).values,
  ]).toEqual([1, 2, 3, 4, 5, 6]);
  const red = Buffer.alloc(4 * 64).map((_, at) => (at % 4 === 0 ? 200 : 0));
  const { values } = readPicture(put('a.jpg', encode({ width: 8, height: 8, data: red }, 100).data));
  expect(Math.abs(values[20] - 0.299 * 200)).toBeLessThan(2);
});

it('takes the layout of a raw file from its keys or its name, and never guesses between samples', () => {
  const bytes = Buffer.from(Int16Array.of(-1000, 0, 5, 300, 7, 8, 9, 10).buffer);
  expect([...readPicture(put('core_2x2x2_int16.raw', bytes)).values].slice(0, 4)).toEqual([-1000, 0, 5, 300]);
  const headed = put('core.raw', Buffer.concat([Buffer.alloc(3), Buffer.from(bytes).swap16()]));
  expect(readPicture(headed, { size: [4, 2], sample: 'int16', bigEndian: true, headerBytes: 3 }).values[0]).toBe(-1000);
  expect(refusal(() => readPicture(headed)).problem).toMatch(/does not state its size/);
  expect(refusal(() => readPicture(put('b.raw', bytes), { size: [2, 2] })).problem).toMatch(/do not show what/);
});

it('leaves a preview out of a folder of slices, and says so', () => {
  for (const name of ['s_07', 's_08', 's_09']) put(`stack/${name}.bmp`, greyBmp([[1, 2]]));
  put('stack/overview.png', greyPng([[1, 2, 3]]));
  expect(inspectFile(join(folder, 'stack'))).toMatchObject({
    size: [2, 1, 3],
    notes: [expect.stringMatching(/overview.png/)],
  });
});

describe('real grey levels', () => {
  const levels = volume(20, 1, (x, y) => (x < 5 ? 0.8 : -0.3) + 0.001 * ((7 * x + 13 * y) % 50));
  const phasesAt = (split) => [
    { name: 'dark', grey: -1, greyBelow: split },
    { name: 'light', grey: split, greyTo: 1 },
  ];

  it('are parted in the valley of their histogram', () => {
    const { threshold } = inspectFile(put('section.npy', npy('<f4', [20, 20], levels))).histogram;
    expect(threshold).toBeCloseTo((-0.251 + 0.8) / 2, 1);
    expect(meshed('section.npy', { phases: phasesAt(threshold) }).groups.get('light').elements).toHaveLength(100);
  });

  it('can be cropped, within the picture', () => {
    const mesh = meshed('section.npy', { phases: phasesAt(0), crop: { columns: [4, 10], rows: [1, 3] } });
    expect([boundsOfNodes(mesh.coordinates).max, mesh.groups.get('light').elements.length]).toEqual([[7, 3, 0], 6]);
    expect(refusal(() => meshed('section.npy', { phases: phasesAt(0), crop: { rows: [1, 21] } })).problem).toMatch(
      /rows 1 to 20/,
    );
  });
});

it.each([
  ['a circle', 1, 2 * Math.PI * 8],
  ['a sphere', 22, 4 * Math.PI * 64],
])('bonds %s over its own area, and not over that of the steps', (_, depth, area) => {
  const isGrain = (x, y, z) => Number(Math.hypot(x - 10.3, y - 10.7, depth > 1 ? z - 10.4 : 0) < 8);
  put('grain.npy', npy('<f4', depth > 1 ? [depth, 22, 22] : [22, 22], volume(22, depth, isGrain)));
  const { smoothNormals, interfaces } = meshed('grain.npy', { interfacesAround: 'phase_1' }, depth > 1);
  const counted = interfaces.shapes.reduce(
    (sum, __, face) => sum + Math.hypot(...smoothNormals.subarray(3 * face, 3 * face + 3)),
    0,
  );
  expect(Math.abs(counted / area - 1)).toBeLessThan(0.03);
});
