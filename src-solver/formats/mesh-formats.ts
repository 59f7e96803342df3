import { extname } from 'node:path';
import { refuseFile } from '../schema/errors';
import { readAbaqus } from './abaqus/reader';
import { EXTENSIONS, refusalOfFormat } from './file-info';
import { readInput } from './files';
import { readGmsh } from './gmsh-reader';
import type { ImportedMesh } from './imported-mesh';
import { readLsDyna } from './lsdyna-reader';
import { readNastran } from './nastran-reader';
import { readStl } from './stl-reader';
import { readUnv } from './unv-reader';
import { readVtu } from './vtk/reader';

type Reader = (bytes: Uint8Array, file: string) => ImportedMesh;

const FORMATS: { read: Reader; extensions: string[]; mark?: RegExp }[] = [
  { read: readGmsh, extensions: ['.msh'], mark: /^\$MeshFormat/m },
  { read: readLsDyna, extensions: ['.k', '.key', '.dyn'], mark: /^\*KEYWORD/im },
  { read: readAbaqus, extensions: ['.inp'], mark: /^\*(NODE|PART, *NAME)\b/im },
  { read: readNastran, extensions: ['.bdf', '.nas'], mark: /^(BEGIN BULK|CEND\s*$|GRID\*?[ ,] *\d+[ ,])/m },
  { read: readUnv, extensions: ['.unv'], mark: /^ {4}-1\s*\n +(151|164|241[12]|2420)\s*$/m },
  { read: readVtu, extensions: ['.vtu'] },
  { read: readStl, extensions: ['.stl'] },
];

/** For a mesh under another extension, such as .dat or .txt. */
export function readerShownBy(bytes: Buffer): Reader | undefined {
  const head = bytes.toString('latin1', 0, 2 ** 14);
  return FORMATS.find(({ mark }) => mark?.test(head))?.read;
}

export function readMeshFile(file: string): ImportedMesh {
  const bytes = readInput(file);
  const read =
    FORMATS.find(({ extensions }) => extensions.includes(extname(file).toLowerCase()))?.read ?? readerShownBy(bytes);
  if (read) return read(bytes, file);
  refuseFile(
    file,
    ...(refusalOfFormat(file) ?? ['this kind of mesh file is not read', `Save it as .${EXTENSIONS.mesh.join(', .')}`]),
  );
}
