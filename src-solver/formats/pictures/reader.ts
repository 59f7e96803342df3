import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, refuseFile } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { readInput, withFileErrors } from '../files';
import type { Picture } from './picture';
import { readPng } from './png';
import { readTiff } from './tiff';

export function decodePicture(bytes: Buffer, file: string): Picture {
  const head = bytes.toString('latin1', 0, 4);
  if (head === '\x89PNG') return readPng(bytes, file);
  if (/^(II|MM)/.test(head)) return readTiff(bytes, file);
  throw new InputError({
    file,
    offset: 0,
    problem: 'this is not a PNG or TIFF picture',
    remedy: 'Save it as PNG; JPEG blurs the phases',
  });
}

export function isFolder(path: string): boolean {
  return withFileErrors(path, () => statSync(path).isDirectory());
}

/** In the order of their numbers, so that slice2 comes before slice10. */
export function slicesIn(folder: string): string[] {
  const names = withFileErrors(folder, () => readdirSync(folder)).filter((name) => /^[^.].*\.(png|tiff?)$/i.test(name));
  if (names.length > 0) return names.sort(new Intl.Collator('en', { numeric: true }).compare);
  refuseFile(folder, 'the folder holds no PNG or TIFF slices', 'Name a file, or a folder of slices');
}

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
export function readPicture(path: string): Picture {
  if (!isFolder(path)) return decodePicture(readInput(path), path);
  const names = slicesIn(path);
  requireEvenNumbering(names, path);
  const files = names.map((name) => join(path, name));
  const [width, height] = decodePicture(readInput(files[0]), files[0]).size;
  enforceLimit('pixels', width * height * files.length, { file: path }, 'Crop the slices or scale them down');
  const values = new Uint32Array(width * height * files.length);
  files.forEach((file, slice) => {
    const picture = decodePicture(readInput(file), file);
    if (picture.size.join() !== `${width},${height},1`)
      refuseFile(file, `this is not one slice of ${width} × ${height} pixels, like the first`, 'Crop the slices alike');
    values.set(picture.values, slice * width * height);
  });
  return { size: [width, height, files.length], values };
}
