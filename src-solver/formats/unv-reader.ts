/** The nodes, elements and groups of an I-DEAS universal file, as Salome and Gmsh write it. */
import { SHAPE, SHAPES, type ShapeName } from '../mesh/shapes';
import type { ImportedMesh } from './imported-mesh';
import { LabelledMesh } from './labelled-mesh';

/** The descriptors of each shape, and for each of our nodes its position in the file, where corners and middles alternate. */
const TABLE: [ShapeName, number[], number[]?][] = [
  ['line2', [11, 21]],
  ['line3', [22, 23, 24], [0, 2, 1]],
  ['tri3', [41, 51, 61, 74, 81, 91]],
  ['tri6', [42, 52, 62, 72, 82, 92], [0, 2, 4, 1, 3, 5]],
  ['quad4', [44, 54, 64, 71, 84, 94]],
  ['quad8', [45, 55, 65, 75, 85, 95], [0, 2, 4, 6, 1, 3, 5, 7]],
  ['tet4', [111]],
  ['tet10', [118], [0, 2, 4, 9, 1, 3, 5, 6, 7, 8]],
  ['wedge6', [101, 112]],
  ['wedge15', [113], [0, 2, 4, 9, 11, 13, 1, 3, 5, 10, 12, 14, 6, 7, 8]],
  ['hex8', [104, 115]],
  ['hex20', [116], [0, 2, 4, 6, 12, 14, 16, 18, 1, 3, 5, 7, 13, 15, 17, 19, 8, 9, 10, 11]],
  ['pyramid5', [312]],
];
const ELEMENTS = new Map(
  TABLE.flatMap(([name, types, order]) => types.map((type) => [type, { shape: SHAPE[name], order }])),
);
const GROUP_DATASETS = ['2435', '2452', '2467', '2477'];
const FAMILIES: Record<string, string | undefined> = { 7: 'nodes', 8: 'elements' };
const LAST_BEAM = 32;

export function readUnv(bytes: Uint8Array, file: string): ImportedMesh {
  const mesh = new LabelledMesh(bytes, file);
  const { lines } = mesh;
  const isMark = (at: number): boolean => lines[at]?.trim() === '-1';
  function line(): string {
    if (mesh.at + 1 >= lines.length || isMark(mesh.at + 1)) mesh.fail('a dataset ends too early: the file is cut off');
    return lines[++mesh.at].trim();
  }
  function words(count: number): string[] {
    const found: string[] = [];
    while (found.length < count) for (const word of line().split(/\s+/)) found.push(word);
    return found.length === count ? found : mesh.fail(`${count} values were expected, but ${found.length} were found`);
  }

  function readElement(): void {
    const [label, type, , , , count] = words(6);
    if (mesh.number(type) <= LAST_BEAM) line();
    const nodes = words(mesh.label(count)).map((node) => mesh.label(node));
    const { shape, order } =
      ELEMENTS.get(mesh.number(type) <= LAST_BEAM && nodes.length === 2 ? 11 : mesh.number(type)) ?? {};
    if (shape === undefined || SHAPES[shape].nodes !== nodes.length) mesh.skip(`element of type ${type}`);
    else mesh.addCell('elements', label, shape, order?.map((at) => nodes[at]) ?? nodes);
  }

  function readGroup(): void {
    const count = mesh.number(words(8)[7]);
    const name = line();
    const entries = words(4 * count);
    for (let at = 0; at < entries.length; at += 4) {
      const family = FAMILIES[entries[at]];
      if (family) mesh.addToSet(name, family, [mesh.label(entries[at + 1])]);
    }
  }

  for (; mesh.at < lines.length; mesh.at++) {
    if (!isMark(mesh.at)) continue;
    const dataset = line();
    const isRead = ['2411', '2412', ...GROUP_DATASETS].includes(dataset);
    if (!isRead) mesh.skip(`dataset ${dataset.slice(0, 10)}`);
    while (!isMark(mesh.at + 1)) {
      if (!isRead) line();
      else if (dataset === '2411') mesh.addNode(words(4)[0], words(3));
      else if (dataset === '2412') readElement();
      else readGroup();
    }
    mesh.at++;
  }
  mesh.at--;
  return mesh.finish();
}
