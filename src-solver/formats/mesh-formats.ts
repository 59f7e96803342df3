import { extname } from 'node:path';
import { refuseFile } from '../schema/errors';
import { readAbaqus } from './abaqus/reader';
import { readInput } from './files';
import { readGmsh } from './gmsh-reader';
import type { ImportedMesh } from './imported-mesh';
import { readStl } from './stl-reader';
import { readVtu } from './vtk/reader';

const READERS = new Map([
  ['.msh', readGmsh],
  ['.inp', readAbaqus],
  ['.vtu', readVtu],
  ['.stl', readStl],
]);

/** By the file's extension; a file with another one is read if it starts as Gmsh's do. */
export function readMeshFile(file: string): ImportedMesh {
  const bytes = readInput(file);
  const read = READERS.get(extname(file).toLowerCase()) ?? (bytes.subarray(0, 200).includes('$MeshFormat') && readGmsh);
  if (read) return read(bytes, file);
  refuseFile(file, 'this kind of mesh file is not read', 'Save it as .msh, .inp or .vtu');
}
