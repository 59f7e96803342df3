/** Volumes that are bare arrays: NumPy's .npy, and .raw files, whose layout the user gives. */
import { basename } from 'node:path';
import { InputError, refuseFile } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import type { RawLayout } from '../../schema/sections/geometry-files';
import { CUT_OFF_REMEDY } from '../scanner';
import { colourValue, TRANSPARENT, type Picture } from './picture';
import { arrayFor, isReadable, sampleReader, type SampleType } from './samples';

const KINDS = { b: 'uint', u: 'uint', i: 'int', f: 'float' } as const;
const CROP = 'Crop the volume or scale it down';

/** The last axis runs along a row, as NumPy's pictures have it. Three or four bytes along that axis are a colour. */
export function readNpy(bytes: Buffer, file: string): Picture {
  const fail = (offset: number, problem: string, remedy = CUT_OFF_REMEDY): never => {
    throw new InputError({ file, offset, problem, remedy });
  };
  if (bytes.length < 12) fail(bytes.length, 'the file ends too early: it is cut off');
  const [headerAt, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)];
  const header = bytes.toString('latin1', headerAt, headerAt + Math.min(length, 4096));
  const dimensions = /'shape':\s*\(([\d\sL,]*)\)/.exec(header)?.[1] ?? fail(headerAt, 'the header is damaged');
  const [, order, letter, width] = /'descr':\s*'([<>|=])([buif])(\d)'/.exec(header) ?? [];
  const type = { kind: KINDS[letter as keyof typeof KINDS], bytes: Number(width), isLittleEndian: order !== '>' };
  if (!letter || !isReadable(type))
    fail(headerAt, 'the array holds neither whole numbers nor floats of 32 or 64 bits', 'Save it as uint8 or float32');
  const shape = (dimensions.match(/\d+/g) ?? []).map(Number);
  const isColour =
    letter === 'u' &&
    type.bytes === 1 &&
    shape.length > 2 &&
    [3, 4].includes(shape[shape.length - 1]) &&
    shape[shape.length - 2] > 4;
  const axes = shape.length - Number(isColour);
  if (axes < 2 || axes > 3 || shape.includes(0))
    fail(headerAt, `an array of shape (${shape.join(', ')}) is no picture`, 'Save rows by columns, or slices of them');
  const [columns, rows, slices = 1] = shape.slice(0, axes).reverse();
  enforceLimit('pixels', columns * rows * slices, { file }, CROP);
  const product = (sizes: number[]): number => sizes.reduce((all, size) => all * size, 1);
  const data = bytes.subarray(headerAt + length);
  if (data.length < product(shape) * type.bytes) fail(bytes.length, 'the file ends too early: it is cut off');
  const isFortran = /'fortran_order':\s*True/.test(header);
  const strides = shape.map((_, axis) => product(isFortran ? shape.slice(0, axis) : shape.slice(axis + 1)));
  const [byColumn, byRow, bySlice = 0] = strides.slice(0, axes).reverse();
  const read = sampleReader(data, type);
  const channel = (at: number, index: number): number => read(at + index * strides[axes]);
  const colourAt = (at: number): number =>
    shape[axes] === 4 && channel(at, 3) === 0 ? TRANSPARENT : colourValue(read(at), channel(at, 1), channel(at, 2));
  const values = arrayFor(type, columns * rows * slices);
  for (let z = 0, pixel = 0; z < slices; z++)
    for (let y = 0; y < rows; y++)
      for (let x = 0; x < columns; x++)
        values[pixel++] = (isColour ? colourAt : read)(x * byColumn + y * byRow + z * bySlice);
  return { size: [columns, rows, slices], values };
}

/** Archives of scans name their files so, as in core_512x512x300_uint16.raw. */
function layoutInName(file: string): Partial<RawLayout> {
  const name = basename(file);
  const size = /(\d+)x(\d+)(?:x(\d+))?/.exec(name)?.slice(1).filter(Boolean).map(Number);
  return { size, sample: /u?int(8|16|32)|float(32|64)/.exec(name)?.[0] as RawLayout['sample'] };
}

export function readRaw(bytes: Buffer, file: string, given: Partial<RawLayout> = {}): Picture {
  const named = layoutInName(file);
  const [columns, rows = 1, slices = 1] =
    given.size ??
    named.size ??
    refuseFile(
      file,
      'a raw picture does not state its size',
      'Give geometry.raw.size, or put it in the name as 512x512x300',
    );
  const count = columns * rows * slices;
  enforceLimit('pixels', count, { file }, CROP);
  const data = bytes.subarray(given.headerBytes ?? 0);
  const sample =
    given.sample ??
    named.sample ??
    ({ 1: 'uint8', 2: 'uint16' } as Record<number, string | undefined>)[data.length / count];
  const [, kind, bits] = /(\D+)(\d+)/.exec(sample ?? '') ?? [];
  if (count === 0 || data.length !== (count * Number(bits)) / 8) {
    const problem = `its ${data.length} bytes ${sample ? `are not ${count} samples of ${sample}` : `do not show what its ${count} samples are`}`;
    throw new InputError({
      file,
      offset: bytes.length,
      problem,
      remedy: 'Give the size, sample and headerBytes that the scanner states',
    });
  }
  const type = { kind: kind as SampleType['kind'], bytes: Number(bits) / 8, isLittleEndian: !given.bigEndian };
  const read = sampleReader(data, type);
  return { size: [columns, rows, slices], values: arrayFor(type, count).map((_, index) => read(index)) };
}
