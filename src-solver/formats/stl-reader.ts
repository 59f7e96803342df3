/** STL surfaces, text or binary. Vertices are merged where they are exactly equal. */
import { SHAPE } from '../mesh/shapes';
import { describeSurface, signedVolume } from '../mesh/surface';
import { enforceLimit } from '../schema/limits';
import { MeshBuilder, type ImportedMesh } from './imported-mesh';
import { PointTable } from './point-table';
import { Scanner } from './scanner';
import { withoutByteOrderMark } from './text';

const [HEADER_BYTES, FACET_BYTES] = [84, 50];

function readBinary(scanner: Scanner, readFacet: (vertex: () => number) => void): void {
  scanner.isBinary = true;
  if (scanner.bytes.length < HEADER_BYTES) scanner.failCutOff();
  scanner.position = HEADER_BYTES - 4;
  const count = scanner.int32() >>> 0;
  const room = Math.floor((scanner.bytes.length - HEADER_BYTES) / FACET_BYTES);
  if (count !== room) scanner.fail(`the file announces ${count} facets but holds ${room}: it is cut off or damaged`);
  enforceLimit('elements', count, scanner.place, 'Export the surface more coarsely');
  for (let facet = 0; facet < count; facet++) {
    scanner.position = HEADER_BYTES + FACET_BYTES * facet + 12;
    readFacet(() => scanner.float32());
  }
}

/** Returns the names of the solids. */
function readText(scanner: Scanner, readFacet: (vertex: () => number) => void): string[] {
  const solids: string[] = [];
  const expect = (wanted: string, found = scanner.word()): void => {
    if (found.toLowerCase() === wanted) return;
    if (scanner.position >= scanner.bytes.length) scanner.failCutOff();
    scanner.fail(`"${wanted}" was expected, but ${JSON.stringify(found.slice(0, 30))} was found`);
  };
  let read = 0;
  const coordinate = (): number => {
    if (read++ % 3 === 0) expect('vertex');
    return scanner.number();
  };
  while (!scanner.isAtEnd()) {
    expect('solid');
    solids.push(scanner.line());
    for (let word = scanner.word(); word.toLowerCase() !== 'endsolid'; word = scanner.word()) {
      expect('facet', word);
      // Normals are often wrong or "nan", and the order of the vertices says the same.
      scanner.line();
      expect('outer');
      expect('loop');
      readFacet(coordinate);
      expect('endloop');
      expect('endfacet');
    }
    scanner.line();
  }
  return solids;
}

export function readStl(bytes: Uint8Array, file: string): ImportedMesh {
  const raw = new Scanner(bytes, file);
  const fitsBinary =
    bytes.length >= HEADER_BYTES && bytes.length === HEADER_BYTES + FACET_BYTES * raw.bytes.readUInt32LE(80);
  const text = fitsBinary ? raw : new Scanner(withoutByteOrderMark(bytes), file);
  // Binary files may begin with "solid" too.
  const head = text.bytes.toString('latin1', 0, 300);
  const binary = fitsBinary || !/^\s*solid/i.test(head) || head.includes('\0');
  const mesh = new MeshBuilder();
  const points = new PointTable();
  const corners = new Int32Array(3);
  const readFacet = (next: () => number): void => {
    for (let corner = 0; corner < 3; corner++) corners[corner] = points.indexOf(next(), next(), next());
    mesh.cells.add(SHAPE.tri3, corners);
  };
  const solids = binary ? (readBinary(raw, readFacet), []) : readText(text, readFacet);
  if (mesh.cells.count === 0) (binary ? raw : text).fail('the file has no facets');
  mesh.coordinates.pushAll(points.coordinates.toArray());
  const imported = mesh.finish();
  const { isClosed, volume } = describeSurface(imported.coordinates, imported.cells.nodes);
  const summed = signedVolume(imported.coordinates, imported.cells.nodes, [0, 0, 0]);
  return { ...imported, details: { binary, closed: isClosed, volume: volume ?? null, signedVolume: summed, solids } };
}
