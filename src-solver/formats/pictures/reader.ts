import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, refuseFile } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import type { RawLayout } from '../../schema/sections/geometry-files';
import { kindOfFile } from '../file-info';
import { readInput, withFileErrors } from '../files';
import { readNpy, readRaw } from './arrays';
import { readBmp } from './bmp';
import { readJpeg } from './jpeg';
import type { Picture } from './picture';
import { readPng } from './png';
import { readTiff } from './tiff';

/** So many pictures that are named unlike the slices are taken for previews. */
const MOST_STRAYS = 3;

export function decodePicture(bytes: Buffer, file: string, raw?: Partial<RawLayout>): Picture {
  if (raw?.size || /\.raw$/i.test(file)) return readRaw(bytes, file, raw);
  const head = bytes.toString('latin1', 0, 4);
  if (head === '\x89PNG') return readPng(bytes, file);
  if (head === '\x93NUM') return readNpy(bytes, file);
  if (/^(II|MM)/.test(head)) return readTiff(bytes, file);
  if (head.startsWith('BM')) return readBmp(bytes, file);
  if (head.startsWith('\xff\xd8')) return readJpeg(bytes, file);
  const problem = 'this is not a PNG, TIFF, BMP, JPEG or NumPy picture';
  throw new InputError({ file, offset: 0, problem, remedy: 'Save it as PNG or TIFF' });
}

export function isFolder(path: string): boolean {
  return withFileErrors(path, () => statSync(path).isDirectory());
}

/** The slices in the order of their numbers, so that slice2 comes before slice10, and the pictures that are none. */
function listFolder(folder: string): { slices: string[]; strays: string[] } {
  const all = withFileErrors(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith('.') && kindOfFile(name) === 'picture')
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  // Other formats beside lossless slices are thumbnails or projections.
  const lossless = all.filter((name) => /\.(png|tiff?)$/i.test(name));
  const names =
    lossless.length > Math.min(MOST_STRAYS, all.length - lossless.length - 1) && lossless.length > 0 ? lossless : all;
  if (names.length === 0) refuseFile(folder, 'the folder holds no pictures', 'Name a file, or a folder of slices');
  const patternOf = (name: string): string =>
    name
      .replace(/\.\w+$/, '')
      .replace(/\d+/g, '#')
      .toLowerCase();
  const counts = new Map<string, number>();
  for (const name of names) counts.set(patternOf(name), (counts.get(patternOf(name)) ?? 0) + 1);
  const [usual, count] = [...counts].reduce((best, other) => (other[1] > best[1] ? other : best));
  const isSeries = names.length - count <= Math.min(MOST_STRAYS, count - 1);
  const slices = isSeries ? names.filter((name) => patternOf(name) === usual) : names;
  const isSlice = new Set(slices);
  return { slices, strays: all.filter((name) => !isSlice.has(name)) };
}

export const slicesIn = (folder: string): string[] => listFolder(folder).slices;

/** A gap would silently shorten the specimen. */
function requireEvenNumbering(names: string[], folder: string): void {
  // The last number of a name may be the same in all, as in scan_001_8bit.png.
  const found = names.map((name) => (name.match(/\d+/g) ?? []).reverse());
  const place = Math.max(
    0,
    found[0].findIndex((first, at) => found.some((other) => other[at] !== first)),
  );
  const numbers = found.map((own) => Number(own[place]));
  const gap = numbers.findIndex((number, at) => at > 1 && number - numbers[at - 1] !== numbers[1] - numbers[0]);
  if (gap < 0 || numbers.every(Number.isNaN)) return;
  const problem = `the slices are not evenly numbered: ${names.slice(gap - 2, gap + 1).join(', ')}`;
  refuseFile(folder, problem, 'Add the missing slice, or remove the picture that is none');
}

/** One picture, a TIFF of several pages, or a folder of slices. */
export function readPicture(path: string, raw?: Partial<RawLayout>): Picture {
  const decode = (file: string): Picture => decodePicture(readInput(file), file, raw);
  if (!isFolder(path)) return decode(path);
  const { slices, strays } = listFolder(path);
  requireEvenNumbering(slices, path);
  const files = slices.map((name) => join(path, name));
  const first = decode(files[0]);
  const [width, height] = first.size;
  enforceLimit('pixels', width * height * files.length, { file: path }, 'Crop the slices or scale them down');
  const Values = first.values.constructor as new (length: number) => Picture['values'];
  const values = new Values(width * height * files.length);
  files.forEach((file, slice) => {
    const picture = decode(file);
    if (picture.size.join() !== `${width},${height},1` || !(picture.values instanceof Values))
      refuseFile(
        file,
        `this is not one slice of ${width} × ${height} pixels, like the first`,
        'Crop and save the slices alike',
      );
    values.set(picture.values, slice * width * height);
  });
  const listed = strays.slice(0, MOST_STRAYS).join(', ') + (strays.length > MOST_STRAYS ? ' and more' : '');
  const notes = [`left out, since they are not named like the slices: ${listed}`];
  return { size: [width, height, files.length], values, ...(strays.length > 0 && { notes }) };
}
