/** STL surfaces, text or binary. Vertices are merged where they are equal, or differ by rounding alone. */
import { BoxIndex } from '../geometry/box-index';
import type { Point2 } from '../geometry/plane';
import { GrowingList } from '../math/lists';
import { SHAPE } from '../mesh/shapes';
import { describeSurface, signedVolume } from '../mesh/surface';
import { enforceLimit } from '../schema/limits';
import { MeshBuilder, type ImportedMesh } from './imported-mesh';
import { PointTable } from './point-table';
import { Scanner } from './scanner';
import { withoutByteOrderMark } from './text';

/** Of the largest coordinate: those of single precision, and of six printed digits. */
const ROUNDINGS = [3e-7, 2e-5];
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

function meshOf(points: PointTable, corners: Int32Array): ImportedMesh {
  const mesh = new MeshBuilder();
  mesh.coordinates.pushAll(points.coordinates.toArray());
  for (let at = 0; at < corners.length; at += 3) mesh.cells.add(SHAPE.tri3, corners.subarray(at, at + 3));
  return mesh.finish();
}

/** Moves each vertex onto the first one within the tolerance, and drops the facets that this collapses. */
function welded({ coordinates, cells }: ImportedMesh, tolerance: number): ImportedMesh {
  const at = (vertex: number): Float64Array => coordinates.subarray(3 * vertex, 3 * vertex + 3);
  // Seen askew, so that the vertices of an upright wall do not hide each other.
  const seen = Array.from({ length: coordinates.length / 3 }, (_, vertex): Point2[] => {
    const [x, y, z] = at(vertex);
    return [[x + 0.377 * z, y + 0.613 * z]];
  });
  const index = new BoxIndex(seen);
  const points = new PointTable();
  const merged = new Int32Array(seen.length).fill(-1);
  seen.forEach((place, vertex) => {
    if (merged[vertex] >= 0) return;
    const [x, y, z] = at(vertex);
    merged[vertex] = points.indexOf(x, y, z);
    for (const other of index.near(place, 2 * tolerance))
      if (merged[other] < 0 && Math.hypot(at(other)[0] - x, at(other)[1] - y, at(other)[2] - z) <= tolerance)
        merged[other] = merged[vertex];
  });
  const corners = cells.nodes.map((vertex) => merged[vertex]);
  const isKept = (first: number): boolean => new Set(corners.subarray(first, first + 3)).size === 3;
  return meshOf(
    points,
    corners.filter((_, corner) => isKept(corner - (corner % 3))),
  );
}

const isClosed = ({ coordinates, cells }: ImportedMesh): boolean =>
  cells.nodes.length > 0 && describeSurface(coordinates, cells.nodes).isClosed;

function closedIfPossible(surface: ImportedMesh): ImportedMesh {
  if (isClosed(surface)) return surface;
  const largest = surface.coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (const rounding of ROUNDINGS) {
    const mended = welded(surface, rounding * largest);
    if (isClosed(mended)) return mended;
  }
  return surface;
}

export function readStl(bytes: Uint8Array, file: string): ImportedMesh {
  const raw = new Scanner(bytes, file);
  const fitsBinary =
    bytes.length >= HEADER_BYTES && bytes.length === HEADER_BYTES + FACET_BYTES * raw.bytes.readUInt32LE(80);
  const text = fitsBinary ? raw : new Scanner(withoutByteOrderMark(bytes), file);
  // Binary files may begin with "solid" too.
  const head = text.bytes.toString('latin1', 0, 300);
  const binary = fitsBinary || !/^\s*solid/i.test(head) || head.includes('\0');
  const points = new PointTable();
  const corners = new GrowingList(Int32Array);
  const readFacet = (next: () => number): void => {
    for (let corner = 0; corner < 3; corner++) corners.push(points.indexOf(next(), next(), next()));
  };
  const solids = binary ? (readBinary(raw, readFacet), []) : readText(text, readFacet);
  if (corners.length === 0) (binary ? raw : text).fail('the file has no facets');
  const imported = closedIfPossible(meshOf(points, corners.toArray()));
  const { isClosed: closed, volume } = describeSurface(imported.coordinates, imported.cells.nodes);
  const summed = signedVolume(imported.coordinates, imported.cells.nodes, [0, 0, 0]);
  return { ...imported, details: { binary, closed, volume: volume ?? null, signedVolume: summed, solids } };
}
