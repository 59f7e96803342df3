/** A mesh whose nodes, elements and sets come by their numbers and in any order, as LS-DYNA, Nastran and UNV files have them. */
import { GrowingList } from '../math/lists';
import { CellList } from '../mesh/mesh';
import { InputError } from '../schema/errors';
import { enforceLimit } from '../schema/limits';
import { Labels, MeshBuilder, type ImportedMesh } from './imported-mesh';
import { CUT_OFF_REMEDY, parseNumber } from './scanner';
import { decodeText } from './text';

/** A file of more text than this would not fit a string. */
const MOST_BYTES = 500e6;

export class LabelledMesh {
  readonly lines: string[];
  /** The index of the line being read. */
  at = 0;
  private readonly mesh = new MeshBuilder();
  private readonly cells = new CellList();
  private readonly cellLines = new GrowingList(Int32Array);
  /** By the family of numbers: `nodes`, or a kind of element. */
  private readonly labels = new Map<string, Labels>();
  private readonly sets = new Map<string, { name: string; family: string; members: number[] }>();
  private memberCount = 0;

  constructor(
    bytes: Uint8Array,
    private readonly file: string,
  ) {
    if (bytes.length > MOST_BYTES)
      this.fail('the file has over 500 MB of text', 'Save it as a binary .msh or .vtu file');
    this.lines = decodeText(bytes).split(/\r\n?|\n/);
  }

  fail(problem: string, remedy = CUT_OFF_REMEDY): never {
    throw new InputError({ file: this.file, line: this.at + 1, problem, remedy });
  }

  /** An empty field is zero. Fortran may leave out the E, as in 1.5-3. */
  number(text = ''): number {
    const value = text === '' ? 0 : parseNumber(text.replace(/(?<=[\d.])(?=[-+])/, 'e'));
    return Number.isNaN(value)
      ? this.fail(`a number was expected, but ${JSON.stringify(text.slice(0, 30))} was found`)
      : value;
  }

  label(text = ''): number {
    const value = this.number(text);
    return value > 0 && value === (value | 0)
      ? value
      : this.fail(`${text || 'an empty field'} cannot number a node or element`);
  }

  private labelsOf(family: string): Labels {
    const labels = this.labels.get(family) ?? new Labels();
    this.labels.set(family, labels);
    return labels;
  }

  private define(family: string, label: number, index: number): void {
    if (this.labelsOf(family).get(label) >= 0)
      this.fail(`${family === 'nodes' ? 'node' : 'element'} ${label} is defined twice`, 'Renumber one of them');
    this.labelsOf(family).set(label, index);
  }

  addNode(label: string, [x, y, z]: string[]): void {
    this.define('nodes', this.label(label), this.mesh.addNode(this.number(x), this.number(y), this.number(z)));
  }

  addCell(family: string, label: string, shape: number, nodes: number[], set?: string): void {
    this.define(family, this.label(label), this.cells.count);
    if (set) this.addToSet(set, '', [this.cells.count]);
    this.cells.add(shape, nodes);
    this.cellLines.push(this.at);
  }

  /** Members without a family are the indices of cells. */
  addToSet(name: string, family: string, members: number[]): void {
    enforceLimit(
      'setMembers',
      (this.memberCount += members.length),
      { file: this.file },
      'Remove the sets that are not needed',
    );
    const set = this.sets.get(`${family} ${name}`) ?? { name, family, members: [] };
    this.sets.set(`${family} ${name}`, set);
    for (const member of members) set.members.push(member);
  }

  /** The labels from `first` to `last`, of which no more can be defined than the file has lines. */
  range(first: number, last: number): number[] {
    if (last < first || last - first > 100 * this.lines.length + 1e6)
      this.fail(`the range ${first} to ${last} is empty, or far larger than the mesh`);
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  }

  skip(what: string): void {
    this.mesh.skip(what);
  }

  /** `names` replaces the names of sets, such as those of parts that are described after their elements. */
  finish(names = new Map<string, string>()): ImportedMesh {
    const { mesh } = this;
    const { shapes, start, nodes } = this.cells.toCells();
    if (shapes.length === 0) this.fail('the file has no elements of a known type: it is cut off, or holds no mesh');
    enforceLimit('nodes', mesh.nodeCount, { file: this.file }, 'Use a coarser mesh');
    const nodeLabels = this.labelsOf('nodes');
    shapes.forEach((shape, cell) => {
      const labels = nodes.subarray(start[cell], start[cell + 1]);
      const own = labels.map((label) => nodeLabels.get(label));
      this.at = this.cellLines.values[cell];
      if (own.includes(-1))
        this.fail(`this element uses node ${labels[own.indexOf(-1)]}, which the file does not define`);
      mesh.cells.add(shape, own);
    });
    for (const { name, family, members } of this.sets.values()) {
      const labels = this.labelsOf(family);
      const indices = family ? members.map((label) => labels.get(label)).filter((index) => index >= 0) : members;
      mesh.addSet(names.get(name) ?? name, family === 'nodes' ? 'nodes' : 'cells', indices);
    }
    return mesh.finish();
  }
}

/** Fields of the given widths, the last of which repeats; or those between commas. */
export function fieldsOf(line: string, ...widths: number[]): string[] {
  if (line.includes(',')) return line.split(',').map((field) => field.trim());
  const text = line.trimEnd();
  const fields: string[] = [];
  for (let at = 0; at < text.length;)
    fields.push(text.slice(at, (at += widths[Math.min(fields.length, widths.length - 1)])).trim());
  return fields;
}
