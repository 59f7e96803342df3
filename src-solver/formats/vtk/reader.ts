/** VTK's XML unstructured grids. */
import { GrowingList } from '../../math/lists';
import { MOST_NODES, SHAPE, SHAPES } from '../../mesh/shapes';
import { enforceLimit } from '../../schema/limits';
import { MeshBuilder, type ImportedMesh } from '../imported-mesh';
import { Scanner } from '../scanner';
import { withoutByteOrderMark } from '../text';
import { tagsOf, type Tag } from '../xml';
import { DataArrays, type Appended } from './data-arrays';

const SECTIONS = ['Points', 'Cells', 'PointData', 'CellData'] as const;
type Piece = { tag: Tag } & Record<(typeof SECTIONS)[number], Tag[]>;

/** By VTK's type and the number of nodes. Polygons and Lagrange cells count where they equal a plain shape. */
const SHAPE_OF_CELL = new Map<number, number>([
  ...SHAPES.map(({ vtk, nodes }, shape) => [100 * vtk + nodes, shape] as const).reverse(),
  ...Object.entries({ line2: [4, 68], line3: [68], tri3: [7, 69], tri6: [69], quad4: [7, 70], quad9: [70] })
    .concat(Object.entries({ tet4: [71], tet10: [71], hex8: [72] }))
    .flatMap(([name, types]) => {
      const shape = SHAPE[name as keyof typeof SHAPE];
      return types.map((type) => [100 * type + SHAPES[shape].nodes, shape] as const);
    }),
]);
/** Whole-number cell data with more values than this numbers the cells, and does not sort them into phases. */
const MOST_GROUPS = 64;

function outline(scanner: Scanner): { root: Tag; pieces: Piece[]; appended?: Appended } {
  const { bytes } = scanner;
  const pieces: Piece[] = [];
  const offsets: number[] = [];
  let [root, section]: [Tag?, Tag[]?] = [];
  for (const tag of tagsOf(bytes)) {
    const { name, attributes } = tag;
    scanner.position = tag.start;
    if (name === 'VTKFile') {
      if ((root = tag).attributes.type !== 'UnstructuredGrid')
        scanner.fail(`this VTK file holds ${attributes.type}`, 'Save it as one unstructured grid (.vtu)');
    } else if (name === 'Piece') pieces.push({ tag, Points: [], Cells: [], PointData: [], CellData: [] });
    else if (name === 'FieldData') section = undefined;
    else if (name === 'DataArray' || name === 'Array') {
      section?.push(tag);
      if (attributes.offset) offsets.push(Number(attributes.offset));
    } else if (root && name === '/VTKFile') return { root, pieces };
    else if (root && name === 'AppendedData') {
      const [start, end] = [bytes.indexOf('_', tag.end) + 1, bytes.lastIndexOf('</AppendedData')];
      if (start === 0 || end < start) break;
      offsets.sort((a, b) => a - b);
      return { root, pieces, appended: { start, end, isRaw: attributes.encoding === 'raw', offsets } };
    } else for (const known of SECTIONS) if (name === known) section = pieces.at(-1)?.[known];
  }
  scanner.position = root ? bytes.length : 0;
  return root ? scanner.failCutOff() : scanner.fail('this is not a VTK XML file', 'Save it as .vtu');
}

class VtuReader {
  readonly mesh = new MeshBuilder();
  /** By array and value. */
  readonly groups = new Map<string, Map<number, GrowingList<Int32Array>>>();

  constructor(
    private readonly arrays: DataArrays,
    private readonly file: string,
  ) {}

  readPiece(piece: Piece): void {
    const { arrays, mesh, file } = this;
    const [nodeCount, cellCount] = ['NumberOfPoints', 'NumberOfCells'].map((key) => {
      const text = piece.tag.attributes[key] ?? '';
      return /^\s*\d+\s*$/.test(text) ? Number(text) : arrays.fail(piece.tag, `${key} is missing or not a count`);
    });
    enforceLimit('nodes', mesh.nodeCount + nodeCount, { file }, 'Use a coarser mesh');
    enforceLimit('elements', mesh.cells.count + cellCount, { file }, 'Use a coarser mesh');
    if (cellCount === 0) return;
    const missing = (what: string): never => arrays.fail(piece.tag, `the piece has no ${what}`);
    const [typesTag, offsetsTag, nodesTag] = ['types', 'offsets', 'connectivity'].map(
      (name) => piece.Cells.find(({ attributes }) => attributes.Name === name) ?? missing(`array ${name}`),
    );
    const firstNode = mesh.nodeCount;
    mesh.coordinates.pushAll(arrays.read(piece.Points[0] ?? missing('points'), 3 * nodeCount));
    const [types, ends] = [typesTag, offsetsTag].map((tag) => arrays.read(tag, cellCount));
    if (ends.some((end, cell) => !Number.isInteger(end) || end < (ends[cell - 1] ?? 0)))
      arrays.fail(offsetsTag, 'the offsets of the cells do not ascend');
    const connectivity = arrays.read(nodesTag, ends[cellCount - 1]);
    const cellOf = new Int32Array(cellCount).fill(-1);
    const nodes = new Int32Array(MOST_NODES);
    for (let cell = 0, from = 0; cell < cellCount; from = ends[cell++]) {
      const size = ends[cell] - from;
      const shape = size <= MOST_NODES ? SHAPE_OF_CELL.get(100 * types[cell] + size) : undefined;
      if (shape === undefined) {
        const problem = `cell ${cell} is of VTK type ${types[cell]} with ${size} points, which is not read`;
        return arrays.fail(typesTag, problem, 'Use plain cells of first or second order');
      }
      for (let i = 0; i < size; i++) {
        const node = connectivity[from + i];
        if (node >>> 0 !== node || node >= nodeCount)
          arrays.fail(nodesTag, `cell ${cell} uses point ${node}, which the file does not define`);
        nodes[i] = firstNode + node;
      }
      cellOf[cell] = mesh.cells.count;
      mesh.cells.add(shape, nodes, size);
    }
    for (const tag of piece.PointData) mesh.skip(`point data ${tag.attributes.Name}`);
    for (const tag of piece.CellData) this.readGroups(tag, cellOf);
  }

  private readGroups(tag: Tag, cellOf: Int32Array): void {
    const { Name: name = 'data', type = '', NumberOfComponents: components = '1' } = tag.attributes;
    const values = /Int/.test(type) && Number(components) === 1 ? this.arrays.read(tag, cellOf.length) : undefined;
    if (!values || new Set(values).size > MOST_GROUPS) return this.mesh.skip(`cell data ${name}`);
    const groups = this.groups.get(name) ?? new Map<number, GrowingList<Int32Array>>();
    this.groups.set(name, groups);
    values.forEach((value, cell) => {
      if (!groups.has(value)) groups.set(value, new GrowingList(Int32Array));
      groups.get(value)?.push(cellOf[cell]);
    });
  }
}

export function readVtu(bytes: Uint8Array, file: string): ImportedMesh {
  const scanner = new Scanner(withoutByteOrderMark(bytes), file);
  const { root, pieces, appended } = outline(scanner);
  const reader = new VtuReader(new DataArrays(scanner, root.attributes, appended), file);
  for (const piece of pieces) reader.readPiece(piece);
  const { mesh, groups } = reader;
  if (mesh.cells.count === 0) scanner.fail('the file has no cells');
  for (const [name, byValue] of groups)
    for (const [value, cells] of byValue) mesh.addSet(`${name}_${value}`, 'cells', cells.toArray());
  const names = (tags: Tag[]): string[] => tags.map(({ attributes }) => attributes.Name ?? '');
  return mesh.finish({ pointData: names(pieces[0].PointData), cellData: names(pieces[0].CellData) });
}
