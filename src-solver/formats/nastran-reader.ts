/** The grid points, elements and sets of Nastran's bulk data, in small, large or free fields. */
import { SHAPE, type ShapeName } from '../mesh/shapes';
import type { ImportedMesh } from './imported-mesh';
import { fieldsOf, LabelledMesh } from './labelled-mesh';

/** By card: the shape for each number of nodes. */
const ELEMENTS: Record<string, Record<number, ShapeName | undefined> | undefined> = {
  CROD: { 2: 'line2' },
  CBAR: { 2: 'line2' },
  CBEAM: { 2: 'line2' },
  CTRIA3: { 3: 'tri3' },
  CTRIAR: { 3: 'tri3' },
  CTRIA6: { 3: 'tri3', 6: 'tri6' },
  CQUAD4: { 4: 'quad4' },
  CQUADR: { 4: 'quad4' },
  CQUAD8: { 4: 'quad4', 8: 'quad8' },
  CTETRA: { 4: 'tet4', 10: 'tet10' },
  CPYRAM: { 5: 'pyramid5' },
  CPENTA: { 6: 'wedge6', 15: 'wedge15' },
  CHEXA: { 8: 'hex8', 20: 'hex20' },
};

/** Nastran has the middles of the upright edges before those of the top ones. */
function inOurOrder(shape: ShapeName, nodes: number[]): number[] {
  const sides = shape === 'hex20' ? 4 : shape === 'wedge15' ? 3 : 0;
  return sides
    ? [...nodes.slice(0, 3 * sides), ...nodes.slice(4 * sides), ...nodes.slice(3 * sides, 4 * sides)]
    : nodes;
}

const withoutComment = (line: string): string =>
  line
    .replace(/\$.*/, '')
    .replace(/([^\t]*)\t/g, (_, text: string) => text.padEnd(8 * Math.floor(text.length / 8 + 1)));

/** The data fields of one line, without its name and its continuation mark. */
function dataOf(line: string): string[] {
  const isLarge = /^\w*\*/.test(line);
  const count = isLarge ? 4 : 8;
  const fields = fieldsOf(line, 8, isLarge ? 16 : 8).slice(1);
  const isOverlong = line.includes(',') && fields.length > count && !/^([+*].*)?$/.test(fields[count]);
  return isOverlong ? fields : Array.from({ length: count }, (_, at) => fields[at] ?? '');
}

export function readNastran(bytes: Uint8Array, file: string): ImportedMesh {
  const mesh = new LabelledMesh(bytes, file);
  const lines = mesh.lines.map((line) => withoutComment(line).toUpperCase());
  const bulk = lines.findIndex((line) => /^\s*BEGIN\s+BULK/.test(line));
  const listed = (fields: string[]): number[] =>
    fields
      .filter(Boolean)
      .flatMap((field, at, all) =>
        field === 'THRU' ? mesh.range(mesh.label(all[at - 1]), mesh.label(all[at + 1])) : [mesh.label(field)],
      );

  for (let at = bulk + 1; at < lines.length;) {
    mesh.at = at;
    const card = /^[A-Z]\w*/.exec(lines[at])?.[0].slice(0, 8);
    const fields = dataOf(lines[at++]);
    if (!card) continue;
    for (; at < lines.length && !/^[A-Z]/.test(lines[at]); at++)
      if (lines[at].trim()) fields.push(...dataOf(lines[at]));
    const [label, second, ...rest] = fields;
    const shapes = ELEMENTS[card];
    if (card === 'ENDDATA') return mesh.finish();
    if (card === 'INCLUDE') mesh.fail('INCLUDE is not read', 'Save the model as one file');
    if (card === 'GRID' || card === 'GRDSET') {
      if (mesh.number(second) !== 0)
        mesh.fail(`the ${card} is in coordinate system ${second}`, 'Export the grid points in the basic system');
      if (card === 'GRID') mesh.addNode(label, rest.slice(0, 3));
    } else if (shapes) {
      const most = card.match(/^C(TETRA|PYRAM|PENTA|HEXA)/) ? 20 : Number(Object.keys(shapes).at(-1));
      const nodes = listed(rest.slice(0, most).filter((field) => mesh.number(field) !== 0));
      const shape =
        shapes[nodes.length] ??
        mesh.fail(
          `a ${card} with ${nodes.length} nodes is not read`,
          'Give it its corners, and all middle nodes or none',
        );
      mesh.addCell(
        'elements',
        label,
        SHAPE[shape],
        inOurOrder(shape, nodes),
        `property_${mesh.number(second || label)}`,
      );
    } else if (card === 'SPC1') mesh.addToSet(`spc_${mesh.label(label)}`, 'nodes', listed(rest));
    else if (card === 'SET1') mesh.addToSet(`set_${mesh.label(label)}`, 'nodes', listed([second, ...rest]));
    else if (card === 'SET3' && /^(GRID|ELEM)/.test(second))
      mesh.addToSet(`set_${mesh.label(label)}`, second === 'GRID' ? 'nodes' : 'elements', listed(rest));
    else mesh.skip(/^(C(?!ORD)|RB|MPC$)/.test(card) ? `element of type ${card}` : card);
  }
  // A file of bulk data alone, meant to be included, has neither mark.
  return bulk < 0 ? mesh.finish() : mesh.fail('the file ends without ENDDATA: it is cut off');
}
