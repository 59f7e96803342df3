/** Gmsh .msh files of versions 2 and 4.1, text or binary. */
import { GrowingList } from '../math/lists';
import { MOST_NODES, SHAPES } from '../mesh/shapes';
import { enforceLimit } from '../schema/limits';
import { GMSH_ELEMENTS, type GmshElement } from './gmsh-elements';
import { Labels, MeshBuilder, type ImportedMesh } from './imported-mesh';
import { Scanner } from './scanner';
import { withoutByteOrderMark } from './text';

const BY_TYPE = new Map(GMSH_ELEMENTS.map((element) => [element.type, element]));
const KINDS = ['point', 'curve', 'surface', 'volume'];
/** One number for a dimension and a tag. */
const keyOf = (dimension: number, tag: number): number => 4 * Math.abs(tag) + dimension;

class GmshReader {
  private readonly mesh = new MeshBuilder();
  private readonly labels = new Labels();
  private readonly names = new Map<number, string>();
  private readonly groupsOfEntity = new Map<number, number[]>();
  private readonly members = new Map<number, GrowingList<Int32Array>>();
  private readonly listed = new Int32Array(MOST_NODES);
  private readonly nodes = new Int32Array(MOST_NODES);
  private readonly previous = { nodes: new Int32Array(MOST_NODES), shape: -1 };
  private isVersion2 = true;
  private sizeBytes = 8;

  constructor(private readonly scanner: Scanner) {}

  read(): ImportedMesh {
    const { scanner, mesh } = this;
    const sections: Record<string, (() => void) | undefined> = {
      $MeshFormat: () => this.readFormat(),
      $PhysicalNames: () => this.readNames(),
      $Entities: () => this.readEntities(),
      $Nodes: () => (this.isVersion2 ? this.readNodes2() : this.readNodes4()),
      $Elements: () => (this.isVersion2 ? this.readElements2() : this.readElements4()),
      $PartitionedEntities: () => scanner.fail('the mesh is partitioned', 'Save it from Gmsh without partitions'),
    };
    if (scanner.isAtEnd()) scanner.fail('the file is empty');
    while (!scanner.isAtEnd()) {
      const section = scanner.word();
      if (!section.startsWith('$'))
        scanner.fail('a section starting with $ was expected', 'Check that this is a Gmsh .msh file');
      scanner.skipLineBreak();
      const end = `$End${section.slice(1)}`;
      const readSection = Object.hasOwn(sections, section) ? sections[section] : undefined;
      if (readSection) readSection();
      else {
        const found = scanner.bytes.indexOf(end, scanner.position);
        scanner.position = found < 0 ? scanner.bytes.length : found;
        mesh.skip(`section ${section}`);
      }
      if (scanner.word() === end) continue;
      if (scanner.isAtEnd()) scanner.failCutOff();
      scanner.fail(`${end} was expected: the section holds more than its count says`);
    }
    if (mesh.cells.count === 0) scanner.fail('the file has no elements: it is cut off, or was saved before meshing');
    for (const [key, cells] of this.members) {
      mesh.addSet(this.names.get(key) ?? `${KINDS[key % 4]}${Math.floor(key / 4)}`, 'cells', cells.toArray());
    }
    const physicalGroups = [...this.members.keys()].map((key, index) => ({
      dimension: key % 4,
      tag: Math.floor(key / 4),
      name: this.names.get(key) ?? null,
      elements: mesh.sets[index].members.length,
    }));
    physicalGroups.sort((a, b) => a.dimension - b.dimension || a.tag - b.tag);
    return mesh.finish({ version: this.isVersion2 ? '2.2' : '4.1', binary: scanner.isBinary, physicalGroups });
  }

  private int(): number {
    return this.scanner.isBinary ? this.scanner.int32() : this.scanner.integer();
  }

  private size(): number {
    return this.scanner.isBinary && this.sizeBytes === 8 && !this.isVersion2 ? this.scanner.uint64() : this.int();
  }

  private real(): number {
    return this.scanner.isBinary ? this.scanner.float64() : this.scanner.number();
  }

  private count(value: number, what: 'nodes' | 'elements'): number {
    if (value > 1e6) enforceLimit(what, value, this.scanner.place, 'Use a coarser mesh');
    return this.scanner.plausibleCount(value, what);
  }

  private list(): number[] {
    return Array.from({ length: this.scanner.plausibleCount(this.size(), 'tags') }, () => this.int());
  }

  private readFormat(): void {
    const { scanner } = this;
    const version = scanner.number();
    const isBinary = scanner.integer() === 1;
    const sizeBytes = scanner.integer();
    if (version !== 4.1 && Math.floor(version) !== 2)
      scanner.fail(`version ${version} of the format is not read`, 'Save it as version 2.2 or 4.1');
    this.isVersion2 = version < 3;
    this.sizeBytes = sizeBytes;
    scanner.isBinary = isBinary;
    if (!isBinary) return;
    scanner.line();
    scanner.isLittleEndian = scanner.int32() === 1;
  }

  private readNames(): void {
    const { scanner } = this;
    for (let left = scanner.plausibleCount(scanner.integer(), 'names'); left > 0; left--) {
      this.names.set(keyOf(scanner.integer(), scanner.integer()), scanner.line().replace(/^"|"$/g, ''));
    }
  }

  private readEntities(): void {
    KINDS.map(() => this.scanner.plausibleCount(this.size(), 'entities')).forEach((count, dimension) => {
      for (let left = count; left > 0; left--) {
        const tag = this.int();
        for (let bound = dimension === 0 ? 3 : 6; bound > 0; bound--) this.real();
        this.groupsOfEntity.set(keyOf(dimension, tag), this.list());
        if (dimension > 0) this.list();
      }
    });
  }

  private label(tag: number, index: number): void {
    if (this.labels.get(tag) >= 0) this.scanner.fail(`node ${tag} is defined twice`);
    this.labels.set(tag, index);
  }

  private readNodes2(): void {
    const count = this.count(this.scanner.integer(), 'nodes');
    this.scanner.skipLineBreak();
    for (let left = count; left > 0; left--)
      this.label(this.int(), this.mesh.addNode(this.real(), this.real(), this.real()));
  }

  private blockCount(what: 'nodes' | 'elements'): number {
    const [blocks, total] = [this.size(), this.size(), this.size(), this.size()];
    this.count(total, what);
    return this.scanner.plausibleCount(blocks, 'blocks');
  }

  private readNodes4(): void {
    for (let blocks = this.blockCount('nodes'); blocks > 0; blocks--) {
      const dimension = this.int();
      this.int(); // The tag of the entity.
      const isParametric = this.int();
      const count = this.count(this.size(), 'nodes');
      for (let node = 0; node < count; node++) this.label(this.size(), this.mesh.nodeCount + node);
      for (let node = 0; node < count; node++) {
        this.mesh.addNode(this.real(), this.real(), this.real());
        for (let extra = isParametric ? dimension : 0; extra > 0; extra--) this.real();
      }
    }
  }

  private elementOfType(type: number): GmshElement {
    const name = { 13: 'wedges of 18 nodes', 14: 'pyramids of 14 nodes', 19: 'pyramids of 13 nodes' }[type];
    const remedy =
      type === 13
        ? 'Mesh again with Mesh.SecondOrderIncomplete = 1'
        : name
          ? 'Mesh with first order, or without pyramids'
          : 'Mesh with elements of first or second order';
    return (
      BY_TYPE.get(type) ?? this.scanner.fail(`Gmsh element type ${type}${name ? ` (${name})` : ''} is not read`, remedy)
    );
  }

  private readCell({ shape, order }: GmshElement): number {
    const { listed, nodes, previous } = this;
    for (let i = 0; i < order.length; i++) {
      const tag = this.size();
      if ((listed[i] = this.labels.get(tag)) < 0)
        this.scanner.fail(`an element uses node ${tag}, which the file does not define`);
    }
    // Version 2 repeats an element for each physical group that it is in.
    let isRepeat = this.isVersion2 && shape === previous.shape;
    for (let i = 0; i < order.length; i++) {
      nodes[i] = listed[order[i]];
      isRepeat &&= nodes[i] === previous.nodes[i];
      previous.nodes[i] = nodes[i];
    }
    previous.shape = shape;
    if (!isRepeat) this.mesh.cells.add(shape, nodes, order.length);
    return this.mesh.cells.count - 1;
  }

  private addToGroup(key: number, cell: number): void {
    if (!this.members.has(key)) this.members.set(key, new GrowingList(Int32Array));
    this.members.get(key)?.push(cell);
  }

  private readElements2(): void {
    const { scanner } = this;
    const count = this.count(scanner.integer(), 'elements');
    scanner.skipLineBreak();
    let [type, leftInBlock, tagCount] = [0, 0, 0];
    for (let left = count; left > 0; left--) {
      if (scanner.isBinary && leftInBlock-- <= 0) {
        type = this.int();
        leftInBlock = this.int() - 1;
        tagCount = this.int();
      }
      this.int();
      if (!scanner.isBinary) {
        type = this.int();
        tagCount = this.int();
      }
      const element = this.elementOfType(type);
      const physical = tagCount > 0 ? this.int() : 0;
      for (let tag = 1; tag < tagCount; tag++) this.int();
      const cell = this.readCell(element);
      if (physical !== 0) this.addToGroup(keyOf(SHAPES[element.shape].dimension, physical), cell);
    }
  }

  private readElements4(): void {
    for (let blocks = this.blockCount('elements'); blocks > 0; blocks--) {
      const dimension = this.int();
      const entity = this.int();
      const element = this.elementOfType(this.int());
      const groups = this.groupsOfEntity.get(keyOf(dimension, entity)) ?? [];
      for (let left = this.count(this.size(), 'elements'); left > 0; left--) {
        this.size();
        const cell = this.readCell(element);
        for (const tag of groups) this.addToGroup(keyOf(SHAPES[element.shape].dimension, tag), cell);
      }
    }
  }
}

export function readGmsh(bytes: Uint8Array, file: string): ImportedMesh {
  return new GmshReader(new Scanner(withoutByteOrderMark(bytes), file)).read();
}
