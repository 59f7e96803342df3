/** The nodes, elements, parts and sets of an LS-DYNA keyword file. */
import { nodesOf } from '../mesh/mesh';
import { signedMeasure } from '../mesh/orientation';
import { SHAPE, SHAPES } from '../mesh/shapes';
import type { ImportedMesh } from './imported-mesh';
import { fieldsOf, LabelledMesh } from './labelled-mesh';

const WRITE_OUT = 'Save the model as one file, with every node in its final place';

/** Every solid is written as a brick, with nodes repeated for the other shapes. */
function solidOf(nodes: number[]): [shape: number, nodes: number[]] | undefined {
  if (nodes.length === 10) return [SHAPE.tet10, nodes];
  const distinct = [...new Set(nodes)];
  if (distinct.length === 4) return [SHAPE.tet4, distinct];
  if (nodes.length !== 8) return undefined;
  if (distinct.length === 8) return [SHAPE.hex8, nodes];
  if (distinct.length === 5 && new Set(nodes.slice(4)).size === 1) return [SHAPE.pyramid5, distinct];
  const faces = SHAPES[SHAPE.hex8].faces.map((face) => face.nodes.map((corner) => nodes[corner]));
  const [base, top] = faces.map((face) => [...new Set(face)]).filter(({ length }) => length === 3);
  if (distinct.length !== 6 || !top) return undefined;
  const edges = SHAPES[SHAPE.hex20].between.map((ends) => ends.map((corner) => nodes[corner]));
  const above = (node: number): number =>
    top.find((other) => edges.some((edge) => edge.includes(node) && edge.includes(other))) ?? 0;
  return [SHAPE.wedge6, [...base.reverse(), ...base.map(above)]];
}

function shellOf(nodes: number[]): [shape: number, nodes: number[]] | undefined {
  const distinct = [...new Set(nodes)];
  const shape = { 3: SHAPE.tri3, 4: SHAPE.quad4, 6: SHAPE.tri6, 8: SHAPE.quad8 }[distinct.length];
  return shape === undefined ? undefined : [shape, distinct];
}

/**
 * Gmsh repeats the same two nodes of a wedge as LS-DYNA does, but lists one triangle and then the other. `listings` has
 * that reading of each wedge, as positions among its nodes. The wrong reading is twisted, and has much less volume.
 */
function untwistWedges({ coordinates, cells }: ImportedMesh, listings: Map<number, number[]>): void {
  for (const [cell, listing] of listings) {
    const nodes = nodesOf(cells, cell);
    const other = listing.map((at) => nodes[at]);
    const volumeOf = (own: ArrayLike<number>): number => Math.abs(signedMeasure(coordinates, SHAPE.wedge6, own));
    if (volumeOf(other) > 1.2 * volumeOf(nodes)) nodes.set(other);
  }
}

export function readLsDyna(bytes: Uint8Array, file: string): ImportedMesh {
  const mesh = new LabelledMesh(bytes, file);
  const { lines } = mesh;
  const names = new Map<string, string>();
  const listings = new Map<number, number[]>();
  let cellCount = 0;
  let [isLong, isWide] = [false, false];

  /** Moves to the keyword's next line of data. */
  function next(mayBeBlank = false): string | undefined {
    const isPassed = (line: string): boolean => line.startsWith('$') || (!mayBeBlank && line.trim() === '');
    let at = mesh.at + 1;
    while (at < lines.length && isPassed(lines[at])) at++;
    if (at >= lines.length || lines[at].startsWith('*')) return undefined;
    return lines[(mesh.at = at)];
  }
  const labelsIn = (fields: string[]): number[] =>
    fields.filter((field) => mesh.number(field) !== 0).map((field) => mesh.label(field));

  function readElements(family: string, options: string, width: number): void {
    const extraLines =
      family === 'SHELL'
        ? Number(/THICKNESS|BETA|MCID/.test(options)) + Number(/OFFSET/.test(options))
        : /ORTHO/.test(options)
          ? 2
          : 0;
    for (let line = next(); line !== undefined; line = next()) {
      const [label, part, ...own] = fieldsOf(line, width);
      const nodes = labelsIn(
        family === 'BEAM' ? own.slice(0, 2) : own.some(Boolean) ? own : fieldsOf(next() ?? '', width),
      );
      const line2: [number, number[]] | undefined = nodes.length === 2 ? [SHAPE.line2, nodes] : undefined;
      const cell = family === 'BEAM' ? line2 : family === 'SHELL' ? shellOf(nodes) : solidOf(nodes);
      if (!cell) mesh.fail(`the nodes of element ${label} make no known shape`);
      else mesh.addCell(family, label, ...cell, `part_${mesh.number(part)}`);
      if (cell?.[0] === SHAPE.wedge6)
        listings.set(
          cellCount,
          [...new Set(nodes)].map((node) => cell[1].indexOf(node)),
        );
      cellCount++;
      for (let extra = 0; extra < extraLines; extra++) next();
    }
  }

  function readSet(family: string, options: string, width: number): void {
    const title = /TITLE/.test(options) ? next(true)?.trim() : undefined;
    const number = mesh.number(fieldsOf(next() ?? '', width)[0]);
    const name = title || `${family.toLowerCase()}_set_${number}`;
    for (let line = next(); line !== undefined; line = next()) {
      const labels = labelsIn(fieldsOf(line, width).slice(0, family === 'SEGMENT' ? 4 : 8));
      const members = /GENERATE/.test(options)
        ? labels.flatMap((first, at) => (at % 2 ? [] : mesh.range(first, labels[at + 1] ?? first)))
        : labels;
      mesh.addToSet(name, /NODE|SEGMENT/.test(family) ? 'nodes' : family, members);
    }
  }

  for (; mesh.at < lines.length; mesh.at++) {
    const [, keyword, rest] = /^\*([A-Z_\d]+)(.*)/.exec(lines[mesh.at].toUpperCase()) ?? [];
    if (keyword === 'END') {
      const finished = mesh.finish(names);
      untwistWedges(finished, listings);
      return finished;
    }
    if (!keyword || keyword === 'TITLE') continue;
    if (keyword === 'KEYWORD') [isLong, isWide] = [/LONG\s*=\s*Y/.test(rest), /I10\s*=\s*Y/.test(rest)];
    const long = rest.includes('+') || (isLong && !rest.includes('-'));
    const width = long ? 20 : isWide || rest.includes('%') ? 10 : 8;
    const element = /^ELEMENT_(SOLID|T?SHELL|BEAM)((_(ORTHO|THICKNESS|BETA|MCID|OFFSET))*)$/.exec(keyword);
    const set = /^SET_(NODE|SEGMENT|SOLID|T?SHELL|BEAM)((_(LIST|GENERATE|TITLE))*)$/.exec(keyword);
    if (keyword === 'NODE') {
      for (let line = next(); line !== undefined; line = next()) {
        const [label, ...place] = fieldsOf(line, width, long ? 20 : 16);
        mesh.addNode(label, place.slice(0, 3));
      }
    } else if (element && !(element[1] === 'BEAM' && element[2])) readElements(element[1], element[2], width);
    else if (set) readSet(set[1], set[2], long ? 20 : 10);
    else if (keyword === 'PART') {
      for (let title = next(true); title !== undefined; title = next(true)) {
        const part = mesh.number(fieldsOf(next() ?? '', long ? 20 : 10)[0]);
        if (title.trim()) names.set(`part_${part}`, title.trim());
      }
    } else if (/^(INCLUDE(?!_PATH)|NODE_TRANSFORM|PART_(MOVE|DUPLICATE))/.test(keyword))
      mesh.fail(`*${keyword} is not read`, WRITE_OUT);
    else if (keyword !== 'KEYWORD') mesh.skip(keyword.startsWith('ELEMENT') ? `element of *${keyword}` : `*${keyword}`);
  }
  mesh.at--;
  return mesh.fail('the file ends without *END: it is cut off');
}
