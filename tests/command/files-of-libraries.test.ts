import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readMeshFile } from '../../src-solver/formats/mesh-formats';
import { COLOUR } from '../../src-solver/formats/pictures/picture';
import { decodePicture, readPicture } from '../../src-solver/formats/pictures/reader';
import { readTable } from '../../src-solver/formats/tables/reader';
import { InputError } from '../../src-solver/schema/errors';
import { python, scratch } from '../unit/formats/helpers';

const { folder } = scratch();
const at = (name: string) => join(folder, name);

describe('files written by other libraries', () => {
  it('VTU in every encoding of VTK', (context) => {
    const files = python(
      context,
      `
import itertools, json, sys
from vtkmodules.vtkFiltersSources import vtkCellTypeSource
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter
source = vtkCellTypeSource(); source.SetCellType(24); source.SetBlocksDimensions(5, 4, 3); source.Update()
files = []
for mode, compressor, header, order in itertools.product(range(4), range(4), (32, 64), range(2)):
  if mode == 0 and files: continue
  writer = vtkXMLUnstructuredGridWriter(); writer.SetInputData(source.GetOutput())
  writer.SetDataMode(min(mode, 2)); writer.SetEncodeAppendedData(mode == 2); writer.SetCompressorType(compressor)
  writer.SetHeaderType(header); writer.SetByteOrder(order)
  files.append(f'{sys.argv[1]}/{mode}-{compressor}-{header}-{order}.vtu'); writer.SetFileName(files[-1]); writer.Write()
print(json.dumps(files))`,
      folder,
    );
    const [text, ...others] = files.map(readMeshFile);
    expect([text.cells.shapes.length, others.length]).toEqual([720, 48]);
    const numbers = ({ coordinates, cells }) => [coordinates.join(), cells.nodes.join(), cells.shapes.join()];
    others.forEach((mesh, index) => expect(numbers(mesh), files[index + 1]).toEqual(numbers(text)));
  });

  it('a large LZW picture in many strips, and never a hang when it is damaged', (context) => {
    python(
      context,
      `
import sys, numpy
from PIL import Image
values = (numpy.arange(120000, dtype='int64') ** 2 // 977 % 5 * 9000).astype('uint16').reshape(400, 300)
for name, image in (('large', values), ('small', values[:20, :30])):
  Image.fromarray(image).save(f'{sys.argv[1]}/{name}.tif', compression='tiff_lzw', tiffinfo={317: 2})`,
      folder,
    );
    const { values } = readPicture(at('large.tif'));
    expect([
      values.length,
      values.findIndex((value, pixel) => value !== (Math.floor(pixel ** 2 / 977) % 5) * 9000),
    ]).toEqual([120000, -1]);
    const bytes = readFileSync(at('small.tif'));
    for (let place = 0; place < bytes.length; place++) {
      try {
        decodePicture(Buffer.from(bytes).fill(255 - bytes[place], place, place + 1), 'small.tif');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });

  it('stacks of tifffile and NumPy, of every kind of sample', (context) => {
    const files = python(
      context,
      `
import itertools, json, sys, numpy, tifffile
files = {}
def stack(kind): return (numpy.arange(2 * 20 * 21).reshape(2, 20, 21) * (0.25 if kind[0] == 'f' else 1) % 120 - (0 if kind[0] == 'u' else 50)).astype(kind)
def named(name, data):
  files[f'{sys.argv[1]}/{name}'] = data.ravel().tolist(); return f'{sys.argv[1]}/{name}'
layouts = {'plain': {}, 'big': {'bigtiff': True, 'rowsperstrip': 7}, 'tiled': {'tile': (16, 16), 'compression': 'zlib'},
  'predicted': {'compression': 'lzw', 'predictor': True, 'rowsperstrip': 9}, 'packed': {'compression': 'packbits'}}
for kind, order, layout in itertools.product(('uint16', 'int8', 'int16', 'uint32', 'int32', 'float32', 'float64'), '<>', layouts):
  tifffile.imwrite(named(f'{kind}-{ord(order)}-{layout}.tif', stack(kind)), stack(kind), byteorder=order, photometric='minisblack', **layouts[layout])
for kind in ('uint8', '>i2', 'int64', 'float32'):
  numpy.save(named(f'c{kind[1:]}.npy', stack(kind)), stack(kind)); numpy.save(named(f'f{kind[1:]}.npy', stack(kind)), numpy.asfortranarray(stack(kind)))
tifffile.imwrite(named('one-directory.tif', stack('uint16')), stack('uint16'), imagej=True, truncate=True, metadata={'axes': 'ZYX'})
tifffile.imwrite(named('extra.tif', numpy.full(25, 9)), numpy.tile(numpy.uint8([9, 9, 9, 0]), (5, 5, 1)), photometric='rgb', extrasamples=[0])
for name in ('imagej', 'ome'): tifffile.imwrite(f'{sys.argv[1]}/{name}.tif', numpy.zeros((4, 2, 6, 8), 'uint8'), metadata={'axes': 'ZCYX'}, **{name: True})
print(json.dumps(files))`,
      folder,
    );
    expect(Object.keys(files)).toHaveLength(80);
    for (const [file, values] of Object.entries(files)) expect([...readPicture(file).values], file).toEqual(values);
    for (const name of ['imagej.tif', 'ome.tif']) expect(() => readPicture(at(name))).toThrow(/2 channels/);
  });

  it('pictures of Pillow and a workbook of openpyxl', (context) => {
    const files = python(
      context,
      `
import json, sys, numpy, openpyxl
from PIL import Image
mask = (numpy.arange(77).reshape(7, 11) % 3 == 0).astype('uint8')
palette = Image.fromarray(mask); palette.putpalette([0, 0, 0, 255, 0, 0])
red = ${COLOUR + 0xff0000}
images = {'1': (Image.fromarray(255 * mask).convert('1'), 255), 'L': (Image.fromarray(90 * mask), 90), 'P': (palette, red),
  '16': (Image.fromarray(mask.astype('uint16') * 40000), 40000), 'RGB': (palette.convert('RGB'), red), 'RGBA': (palette.convert('RGBA'), red)}
files = {}
for name, (image, value) in images.items():
  for compression in ('png', 'raw', 'tiff_lzw', 'tiff_adobe_deflate', 'packbits') + (('group4',) if name == '1' else ()):
    file = f"{sys.argv[1]}/{name}-{compression}.{'png' if compression == 'png' else 'tif'}"
    image.save(file, compression=compression); files[file] = value
file = sys.argv[1] + '/big-endian.tif'
Image.frombytes('I;16B', (11, 7), (mask.astype('uint16') * 40000).astype('>u2').tobytes()).save(file); files[file] = 40000
book = openpyxl.Workbook(); sheet = book.active
for row in (['Sieves & more'], [], [None, 'Size', 'Passing'], [None, 'mm'], [None, 1.234, 0.425], [None, 8, 1]): sheet.append(row)
sheet['C5'].number_format = sheet['C6'].number_format = '0.0%'
book.save(sys.argv[1] + '/sieves.xlsx')
print(json.dumps(files))`,
      folder,
    );
    expect(Object.keys(files)).toHaveLength(32);
    for (const [file, value] of Object.entries(files))
      expect([...readPicture(file).values], file).toEqual(
        Array.from({ length: 77 }, (_, pixel) => (pixel % 3 === 0 ? value : 0)),
      );
    const { columns } = readTable(readFileSync(at('sieves.xlsx')), 'sieves.xlsx').blocks[0];
    expect(columns.slice(-2).map(({ name, unit, values }) => [name, unit, ...values])).toEqual([
      ['Size', 'mm', 1.234, 8],
      ['Passing', '%', 42.5, 100],
    ]);
  });
});
