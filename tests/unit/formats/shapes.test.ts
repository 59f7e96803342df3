import { join } from 'node:path';
import { encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { bodyOf } from '../../../src-solver/formats/dxf/bodies';
import { boundsOfEdges, readDxf } from '../../../src-solver/formats/dxf/reader';
import { decodePicture, readPicture } from '../../../src-solver/formats/pictures/reader';
import { readStl } from '../../../src-solver/formats/stl-reader';
import { signedArea } from '../../../src-solver/geometry/plane';
import { traceLoop } from '../../../src-solver/geometry/specimens/outline';
import { boundsOfNodes, centresOf, nodesOf } from '../../../src-solver/mesh/mesh';
import { signedMeasure } from '../../../src-solver/mesh/orientation';
import { meshOf, pulled, refusal, scratch } from './helpers';
import { binaryStl, boxFacets, dxf, dxfRectangle, greyPng, greyTiff, textStl } from './samples';

const { folder, put } = scratch();
const measureOf = ({ elements, coordinates }, chosen = elements.shapes.keys()) =>
  [...chosen].reduce(
    (sum, cell) => sum + signedMeasure(coordinates, elements.shapes[cell], nodesOf(elements, cell)),
    0,
  );
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

describe('STL surfaces', () => {
  const filled = (facets, size = 1) => {
    put('body.stl', binaryStl(facets));
    return meshOf(
      folder,
      pulled(
        { geometry: { type: 'stl-file', path: 'body.stl' }, mesh: { type: 'structured', element: 'hex8', size } },
        true,
      ),
    );
  };
  const block = boxFacets([0, 0, 0], [4, 4, 4]);

  it('are the same as text and binary', () => {
    const [text, binary] = [textStl, binaryStl].map((write) => readStl(write(block), 'a.stl'));
    expect([text.coordinates, text.cells]).toEqual([binary.coordinates, binary.cells]);
    expect(binary.details).toMatchObject({ binary: true, closed: true, volume: 64 });
  });

  it('close where corners differ by rounding, but not across a real slit', () => {
    const moved = (by) => block.map((facet, at) => facet.map((corner) => corner.map((value) => value + by * (at % 3))));
    for (const by of [1e-15, 1e-5])
      expect(readStl(textStl(moved(by)), 'a.stl').details).toMatchObject({
        closed: true,
        volume: expect.closeTo(64, 2),
      });
    expect(readStl(textStl(moved(0.01)), 'a.stl').details.closed).toBe(false);
  });

  it('keep a cavity, unite overlapping bodies, and survive a flipped facet', () => {
    expect(
      measureOf(filled([...block, ...boxFacets([1, 1, 1], [3, 3, 2]).map((facet) => facet.reverse())])),
    ).toBeCloseTo(60, 9);
    expect(measureOf(filled([...block, ...boxFacets([2, 2, 2], [6, 6, 6])]))).toBeCloseTo(120, 9);
    expect(measureOf(filled([block[0].toReversed(), ...block.slice(1)]))).toBeCloseTo(64, 9);
  });

  it('warn when the bricks miss the volume, and are refused when open', () => {
    expect(filled([...block, ...boxFacets([5, 0, 0], [6, 1, 1])], 3).warnings[0]).toMatch(/% of the volume/);
    const mixed = [block[0].toReversed(), ...block.slice(1)];
    expect(filled(mixed).warnings).toEqual([]);
    expect(filled([...mixed, ...boxFacets([5, 0, 0], [6, 1, 1])], 3).warnings[0]).toMatch(/% of the volume/);
    expect(refusal(() => filled(block.slice(1))).problem).toMatch(/is open at/);
  });
});

describe('DXF drawings', () => {
  const areasOf = (bytes, layers?) =>
    bodyOf(readDxf(bytes, 'a.dxf'), 'a.dxf', { layers }).loops.map((loop) => Math.abs(signedArea(traceLoop(loop))));
  const boxOf = (bytes) => Object.values(boundsOfEdges(readDxf(bytes, 'a.dxf').edges)).flat();
  const HALF_DISC = [
    'BLOCK 2 half 10 1 20 0',
    'ARC 8 0 10 1 20 0 40 1 50 0 51 180',
    'LINE 8 0 10 0 20 0 11 2 21 0',
    'ENDBLK',
  ];

  it('join loose lines, arcs and bulges in any direction', () => {
    const slot = [
      'LINE 10 0 20 0 11 4 21 0',
      'LINE 10 0 20 0 11 4 21 0',
      'ARC 10 4 20 1 40 1 50 270 51 90',
      'LWPOLYLINE 10 0 20 0 42 -1 10 0 20 2 10 4 20 2',
    ];
    expect(areasOf(dxf(slot))[0]).toBeCloseTo(8 + Math.PI, 2);
    expect(boxOf(dxf(slot))).toEqual(near([-1, 0, 5, 2]));
  });

  it('follow a rational spline and an ellipse', () => {
    const quarter = `SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 41 1 10 1 20 1 41 ${Math.SQRT1_2} 10 0 20 1 41 1`;
    for (const { to } of readDxf(dxf([quarter]), 'a.dxf').edges) expect(Math.hypot(...to)).toBeCloseTo(1, 12);
    expect(areasOf(dxf([quarter, 'LWPOLYLINE 10 1 20 0 10 0 20 0 10 0 20 1']))[0]).toBeCloseTo(Math.PI / 4, 3);
    expect(areasOf(dxf(['ELLIPSE 10 0 20 0 11 0 21 2 40 0.5']))[0] / (2 * Math.PI)).toBeCloseTo(1, 2);
  });

  it('place blocks turned, scaled, mirrored and in rows', () => {
    expect(boxOf(dxf(['INSERT 2 HALF 10 10 20 0 41 2 42 2 50 90'], HALF_DISC))).toEqual(near([8, -2, 10, 2]));
    expect(boxOf(dxf(['INSERT 2 half 42 -1'], HALF_DISC))).toEqual(near([-1, -1, 1, 0]));
    expect(boxOf(dxf(['INSERT 2 half 42 3 70 3 44 5'], HALF_DISC))).toEqual(near([-1, 0, 11, 3]));
    expect(boxOf(dxf(['ARC 10 5 20 0 40 1 50 0 51 90 230 -1']))).toEqual(near([-6, 0, -5, 1]));
    expect(refusal(() => boxOf(dxf(['INSERT 2 a'], ['BLOCK 2 a', 'INSERT 2 a', 'ENDBLK']))).problem).toMatch(
      /contains itself/,
    );
    expect(refusal(() => boxOf(dxf(['INSERT 2 half 70 30000 71 30000'], HALF_DISC))).problem).toMatch(/limit/);
  });

  it('name a stray line, and pass over it once layers are chosen', () => {
    const bytes = dxf([dxfRectangle(4, 2), 'LINE 8 axis 10 2 20 -1 11 2 21 3']);
    expect(refusal(() => areasOf(bytes)).problem).toBe(
      'a line ends at (2, -1) on layer "axis" without meeting another',
    );
    expect(areasOf(bytes, ['outline'])).toEqual([8]);
  });

  it('are meshed in their own unit, and need a scale without one', () => {
    const project = pulled({ geometry: { type: 'dxf-file', path: 'plate.dxf' }, mesh: { type: 'triangles', size: 2 } });
    const entities = [dxfRectangle(4, 2), 'CIRCLE 8 bore 10 2 20 1 40 0.5'];
    put('plate.dxf', dxf(entities, [], 5));
    const mesh = meshOf(folder, project);
    expect(measureOf(mesh) / (800 - 25 * Math.PI)).toBeCloseTo(1, 2);
    expect(mesh.groups.get('bore').nodes).toEqual(mesh.groups.get('hole1').nodes);
    put('plate.dxf', dxf(entities));
    expect(refusal(() => meshOf(folder, project)).path).toEqual(['geometry', 'scale']);
  });
});

describe('pictures', () => {
  const ROWS = [
    [255, 0, 0],
    [0, 0, 0],
  ];
  const meshed = (path: string, keys = {}, isSolid = false) =>
    meshOf(folder, pulled({ geometry: { type: 'picture', path, pixelSize: 2, ...keys } }, isSolid));
  const centresIn = (mesh, name: string) =>
    [...mesh.groups.get(name).elements].flatMap((cell) => [
      ...centresOf(mesh.coordinates, mesh.elements).subarray(3 * cell, 3 * cell + 3),
    ]);

  it('stand upright, with a group for each value or phase', () => {
    put('section.png', greyPng(ROWS));
    expect(centresIn(meshed('section.png'), 'phase_255')).toEqual([1, 3, 0]);
    const phases = [
      { name: 'mortar', grey: 0, greyTo: 100 },
      { name: 'stone', colour: '#ffffff' },
    ];
    const mesh = meshed('section.png', { phases, interfacesAround: 'stone' });
    expect([measureOf(mesh, mesh.groups.get('mortar').elements), mesh.interfaces.shapes.length]).toEqual([20, 2]);
    expect(refusal(() => meshed('section.png', { phases: phases.slice(0, 1) })).problem).toMatch(
      /grey 255 .* column 1, row 1/,
    );
  });

  it('keep their size when coarsened, and drop islands with a warning', () => {
    expect(boundsOfNodes(meshed('section.png', { pixelsPerElement: 2 }).coordinates).max).toEqual([6, 4, 0]);
    put(
      'island.png',
      greyPng([
        [9, 0, 0],
        [0, 9, 9],
      ]),
    );
    const mesh = meshed('island.png', {
      phases: [
        { name: 'air', grey: 0, void: true },
        { name: 'body', grey: 9 },
      ],
    });
    expect([mesh.elements.shapes.length, mesh.warnings]).toEqual([
      2,
      [expect.stringMatching(/^1 elements are cut off/)],
    ]);
  });

  it('stack slices by number, from a folder or the pages of a TIFF', () => {
    const slices = [0, 1, 2].map((slice) => ROWS.map((row) => row.map((value) => (slice === 2 ? value : 0))));
    slices.forEach((rows, slice) => put(`scan/s${slice + 8}.png`, greyPng(rows)));
    expect(readPicture(put('scan.tif', greyTiff(slices)))).toEqual(readPicture(join(folder, 'scan')));
    expect(centresIn(meshed('scan', { sliceSpacing: 10 }, true), 'phase_255')).toEqual([1, 3, 25]);
    put('scan/s12.png', greyPng(ROWS));
    expect(refusal(() => readPicture(join(folder, 'scan'))).problem).toMatch(/not evenly numbered/);
    for (const slice of [1, 2, 3, 7]) put(`bits/scan_${slice}_8bit.png`, greyPng(ROWS));
    expect(refusal(() => readPicture(join(folder, 'bits'))).problem).toMatch(/not evenly numbered/);
  });

  it('are refused by their header when too large, or when their pages loop', () => {
    const huge = Buffer.from(encode({ width: 1, height: 1, data: new Uint8Array(4) }));
    [16, 20].forEach((at) => huge.writeUInt32BE(100_000, at));
    expect(refusal(() => decodePicture(huge, 'a.png')).problem).toMatch(/limit of .* pixels/);
    const looped = greyTiff([ROWS]);
    looped.writeUInt32LE(8, 82);
    expect(refusal(() => decodePicture(looped, 'a.tif')).problem).toMatch(/loop/);
  });
});

describe('aggregate lists', () => {
  const listed = (text: string) => {
    put('grains.csv', text);
    const keys = {
      geometry: { type: 'rectangle', size: [40, 40] },
      aggregateList: { path: 'grains.csv' },
      mesh: { type: 'triangles', size: 4, aggregateSize: 1 },
    };
    return meshOf(folder, pulled(keys));
  };

  it('are meshed with their own units and angles', () => {
    const mesh = listed('X [cm];Y [cm];r1 [mm];r2 [mm];angle\n2,0;2,0;10;5;90\n');
    const { nodes, elements } = mesh.groups.get('aggregates');
    expect(measureOf(mesh, elements) / (50 * Math.PI)).toBeCloseTo(1, 1);
    expect(Math.max(...[...nodes].map((node) => mesh.coordinates[3 * node + 1]))).toBeCloseTo(30, 0);
  });

  it('name the line of a grain that overlaps or sticks out', () => {
    expect(refusal(() => listed('x,y,d\n10,10,8\n16,10,8\n'))).toMatchObject({
      line: 3,
      problem: 'this grain overlaps that of line 2',
    });
    expect(refusal(() => listed('x,y,d\n10,10,8\n2,30,8\n'))).toMatchObject({
      line: 3,
      problem: expect.stringMatching(/inside/),
    });
  });
});
