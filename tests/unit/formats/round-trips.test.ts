import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { Ties } from '../../../src-solver/fem/constraints/ties';
import { readAbaqus } from '../../../src-solver/formats/abaqus/reader';
import { writeAbaqus } from '../../../src-solver/formats/abaqus/writer';
import { adoptMesh } from '../../../src-solver/formats/adopt-mesh';
import { readDxf } from '../../../src-solver/formats/dxf/reader';
import { readGmsh } from '../../../src-solver/formats/gmsh-reader';
import { writeGmsh } from '../../../src-solver/formats/gmsh-writer';
import { readGrainList, writeGrainList } from '../../../src-solver/formats/grain-list';
import { readLsDyna } from '../../../src-solver/formats/lsdyna-reader';
import { readNastran } from '../../../src-solver/formats/nastran-reader';
import { readUnv } from '../../../src-solver/formats/unv-reader';
import { decodePicture } from '../../../src-solver/formats/pictures/reader';
import { readStl } from '../../../src-solver/formats/stl-reader';
import { readTable } from '../../../src-solver/formats/tables/reader';
import { readVtu } from '../../../src-solver/formats/vtk/reader';
import { VtuWriter } from '../../../src-solver/formats/vtk/writer';
import { readZip } from '../../../src-solver/formats/zip-reader';
import { writeZip } from '../../../src-solver/formats/zip-writer';
import { arrangeGrains } from '../../../src-solver/geometry/aggregates/listed-grains';
import { rectangleLoop } from '../../../src-solver/geometry/specimens/outline';
import { nodesOf } from '../../../src-solver/mesh/mesh';
import { planLoading } from '../../../src-solver/model/loading/loading';
import { requireProject } from '../../../src-solver/project/validate';
import { buildAggregates } from '../../../src-solver/runtime/building/meshing';
import { quietContext } from '../../../src-solver/runtime/building/model';
import { InputError } from '../../../src-solver/schema/errors';
import { bytesOf, meshOf, pulled, refusal } from './helpers';
import { BULK_DECK, KEYWORD_DECK, TIED_DECK, UNIVERSAL_FILE } from './decks';
import {
  binaryStl,
  bondedDeck,
  boxFacets,
  dxf,
  dxfRectangle,
  greyBmp,
  greyPng,
  greyTiff,
  npy,
  textStl,
  workbook,
} from './samples';

const ignore = () => {};
const joined = (parts: Iterable<string>) => bytesOf([...parts].join(''));
const MIX = { grading: { type: 'fuller', maxSize: 8 }, volumeFraction: 0.5, minSize: 4 };

function written(document) {
  const [project, mesh] = [requireProject(document), meshOf('.', document)];
  const materials = {
    elements: new Int32Array(mesh.elements.shapes.length),
    interfaces: new Int32Array(mesh.interfaces.shapes.length),
  };
  const plan = planLoading(project, mesh, mesh.dimension, ignore);
  return {
    mesh,
    msh: joined(writeGmsh(mesh)),
    vtu: joined(new VtuWriter(mesh, materials, 'N-mm').write()),
    inp: joined(writeAbaqus({ project, mesh, materials, plan, ties: new Ties(mesh) })),
  };
}

const length = fc.double({ min: 20, max: 30, noNaN: true });
const specimens = fc.oneof(
  fc
    .record({ size: fc.tuple(length, length), seed: fc.nat(1000), element: fc.constantFrom('tri3', 'tri6') })
    .map(({ size, seed, element }) =>
      pulled({
        seed,
        geometry: { type: 'rectangle', size },
        aggregates: { ...MIX, shape: 'circles' },
        mesh: { type: 'triangles', element, size: 4, aggregateSize: 4 },
      }),
    ),
  fc.tuple(length, length, fc.constantFrom('quad4', 'quad8')).map(([width, height, element]) =>
    pulled({
      geometry: { type: 'rectangle', size: [width, height] },
      mesh: { type: 'structured', element, size: 7 },
    }),
  ),
  fc
    .tuple(length, length, length)
    .map((size) =>
      pulled({ geometry: { type: 'box', size }, mesh: { type: 'structured', element: 'hex8', size: 11 } }, true),
    ),
);

describe('what is written is read back', () => {
  it('a mesh, with its interfaces and groups', () => {
    const property = fc.property(specimens, (document) => {
      const files = written(document);
      for (const [format, read] of Object.entries({ msh: readGmsh, inp: readAbaqus, vtu: readVtu })) {
        const back = adoptMesh(read(files[format], format), files.mesh.dimension, 1, ignore);
        // Gmsh sorts cells by group, so cells are compared by the places of their nodes. An input file has 13 digits.
        const places = (mesh, part, chosen = mesh[part].shapes.keys()) =>
          [...chosen]
            .map((cell) =>
              [...nodesOf(mesh[part], cell)]
                .flatMap((node) => [...mesh.coordinates.subarray(3 * node, 3 * node + 3)])
                .map((value) => (format === 'inp' ? Math.fround(value) : value))
                .join(),
            )
            .sort();
        expect(back.coordinates).toHaveLength(files.mesh.coordinates.length);
        for (const part of ['elements', 'interfaces']) {
          expect(places(back, part)).toEqual(places(files.mesh, part));
          for (const [name, group] of files.mesh.groups) {
            if (format === 'vtu' || group.nodes.length === 0) continue;
            expect(back.groups.get(name).nodes).toHaveLength(group.nodes.length);
            expect(places(back, part, back.groups.get(name)[part])).toEqual(places(files.mesh, part, group[part]));
          }
        }
      }
    });
    fc.assert(property, { seed: 2, numRuns: 12 });
  });

  it.each(['ellipsoids', 'ellipses', 'polygons'])('a list of %s', (shape) => {
    const document = pulled({
      geometry: { type: 'rectangle', size: [30, 30] },
      aggregates: { ...MIX, shape },
      mesh: { type: 'triangles', size: 4 },
    });
    const placed = buildAggregates(requireProject(document), quietContext());
    const back = readGrainList(readTable(joined(writeGrainList(placed)), 'grains.csv'), { scale: 1 }, 'N-mm');
    expect(back.flatMap(({ values }) => [...values])).toEqual([...placed.grains].map((value) => value + 0));
    if (shape === 'polygons') expect(back.map(({ outline }) => ({ outline }))).toEqual(placed.sections);
  });

  it('a list of round and angular grains, in centimetres', () => {
    const read = (text) => readGrainList(readTable(Buffer.from(text), 'grains.csv'), { scale: 1 }, 'N-mm');
    const rows = '\n3,5,0.5,\n3,15,0.8,(2.5 14.5 3.5 14.5 3.5 15.5 2.5 15.5)\n';
    const given = read(`x [cm],y [cm],r1 [cm],outline [cm]${rows}`);
    const arranged = arrangeGrains(given, { loops: [rectangleLoop([0, 0], [60, 250])], groups: {} }, 'grains.csv');
    const back = read(joined(writeGrainList(arranged)));
    expect(back.map(({ outline }) => outline?.flat())).toEqual([undefined, [25, 145, 35, 145, 35, 155, 25, 155]]);
    expect(() => read(`x [cm],y [cm],r1 [cm],outline${rows}`)).toThrow(/"outline" has none/);
  });

  it('an archive', () => {
    const files = fc.uniqueArray(fc.tuple(fc.string({ unit: 'grapheme', minLength: 1 }), fc.uint8Array()), {
      selector: ([name]) => name,
    });
    const property = fc.property(files, (entries) => {
      const back = readZip(Buffer.concat([...writeZip(entries, 'a.zip')]), 'a.zip');
      expect(back.map((entry) => [entry.name, new Uint8Array(entry.read())])).toEqual(entries);
    });
    fc.assert(property, { seed: 3, numRuns: 30 });
  });
});

describe('damaged input', () => {
  const small = written(
    pulled({ geometry: { type: 'rectangle', size: [2, 2] }, mesh: { type: 'structured', element: 'quad4', size: 1 } }),
  );
  const facets = boxFacets([0, 0, 0], [1, 1, 1]);
  const rows = [
    [0, 1, 2],
    [3, 4, 5],
  ];
  const spline = 'SPLINE 71 1 40 0 40 0 40 1 40 1 10 1 20 0 10 0 20 1';
  /** The last entry is how many bytes at the end say nothing; a format that does not mark its end has none. */
  const samples = [
    ['msh', readGmsh, small.msh, 1],
    ['vtu', readVtu, small.vtu, 1],
    ['inp', readAbaqus, bytesOf(bondedDeck())],
    ['LS-DYNA', readLsDyna, bytesOf(KEYWORD_DECK), 2],
    ['Nastran', readNastran, bytesOf(BULK_DECK)],
    ['UNV', readUnv, bytesOf(UNIVERSAL_FILE), 1],
    ['inp with ties', readAbaqus, bytesOf(TIED_DECK)],
    ['text STL', readStl, textStl(facets), 7],
    ['binary STL', readStl, binaryStl(facets), 0],
    [
      'DXF',
      readDxf,
      dxf([dxfRectangle(4, 2), 'INSERT 2 b 41 2', spline], ['BLOCK 2 b', 'CIRCLE 10 1 20 1 40 1', 'ENDBLK'], 4),
      2,
    ],
    ['PNG', decodePicture, greyPng(rows), 0],
    ['TIFF', decodePicture, greyTiff([rows, rows]), 0],
    ['BMP', decodePicture, greyBmp(rows), 0],
    ['npy', decodePicture, npy('<f4', [2, 2], Float32Array.of(1, 2, 3, 4)), 0],
    ['JPEG', decodePicture, jpeg.encode({ width: 8, height: 8, data: Buffer.alloc(256, 90) }).data],
    ['xlsx', readTable, Buffer.from(workbook([['a', 'b'], ...rows.map((row) => row.slice(1))])), 0],
    ['CSV', readTable, bytesOf('u [mm];F [N]\n0,5;"1,5"\n1,5;2,5\n')],
  ];

  it.each(samples.filter((sample) => sample.length === 4))(
    '%s that is cut off is refused with a line or offset',
    (_, read, bytes, slack) => {
      for (let size = 0; size < bytes.length - slack; size++) {
        const { line, offset, message } = refusal(() => read(bytes.subarray(0, size), 'cut'));
        expect(line ?? offset, message).toBeTypeOf('number');
      }
    },
  );

  it.each(samples)('%s with changed bytes is read or refused, and never crashes', (_, read, bytes) => {
    const changes = fc.array(
      fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(...bytesOf('0919-.e,\n ')))),
      { minLength: 1, maxLength: 4 },
    );
    const property = fc.property(changes, fc.nat(3 * bytes.length), (edits, size) => {
      const damaged = Buffer.from(bytes);
      for (const [at, value] of edits) damaged[at] = value;
      try {
        const { coordinates, cells } = read(damaged.subarray(0, size), 'damaged');
        if (coordinates)
          expect(
            coordinates.every(Number.isFinite) &&
              cells.nodes.every((node) => node >= 0 && 3 * node < coordinates.length),
          ).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const { line, offset, problem } = error.finding;
        expect(
          line !== undefined || offset !== undefined || /limit|has no lines|lacks xl|interlaced/.test(problem),
          problem,
        ).toBe(true);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 600 });
  });
});
