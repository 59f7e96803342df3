/** *SURFACE, *TIE and *EQUATION. */
import { boundaryFaces } from '../../mesh/faces';
import { CellList, nodesOf } from '../../mesh/mesh';
import { SHAPES, type Face } from '../../mesh/shapes';
import { distinctAscending, type ImportedEquation, type ImportedSet, type ImportedTie } from '../imported-mesh';
import { numberOn, refuseCard, type Card, type Names } from './cards';

/** For S1, S2, … of a solid with so many corners: which of our faces it is. In a plane they are in our order. */
const SOLID_FACES: Record<number, number[]> = {
  4: [0, 1, 2, 3],
  5: [0, 1, 2, 3, 4],
  6: [0, 1, 2, 3, 4],
  8: [4, 5, 2, 1, 3, 0],
};

function faceNamed(shape: number, side: string): Pick<Face, 'nodes'> | undefined {
  const { dimension, corners, faces, nodes } = SHAPES[shape];
  if (/^S(POS|NEG)$/.test(side)) return { nodes: [...Array(nodes).keys()] };
  const index = Number(/^[SE](\d)$/.exec(side)?.[1]) - 1;
  return faces[dimension === 3 ? SOLID_FACES[corners]?.[index] : index];
}

/** Undefined for an analytical surface, or one with members that the mesh lacks. */
export function readSurface(card: Card, names: Names): ImportedSet | undefined {
  const { cells } = names.mesh;
  const type = (card.parameters.get('TYPE') ?? 'ELEMENT').toUpperCase();
  const given = card.parameters.get('NAME');
  if (!given || !['ELEMENT', 'NODE'].includes(type)) return undefined;
  const nodes: number[] = [];
  for (const [name, side] of card.rows) {
    const members = Array.from(names.members(type === 'NODE' ? 'nodes' : 'cells', name, card));
    if (members.length === 0) return undefined;
    if (type === 'NODE') for (const node of members) nodes.push(node);
    else if (side) {
      for (const cell of members) {
        const face = faceNamed(cells.shapes[cell], side.toUpperCase());
        if (!face) return undefined;
        for (const corner of face.nodes) nodes.push(names.nodesOfCell(cell)[corner]);
      }
    } else {
      // Without a face, it is the free surface of the elements.
      const own = new CellList();
      for (const cell of members) own.add(cells.shapes[cell], nodesOf(cells, cell));
      for (const node of boundaryFaces(own.toCells()).nodes) nodes.push(node);
    }
  }
  return {
    name: card.home.name ? `${card.home.name}.${given}` : given,
    kind: 'nodes',
    members: distinctAscending(nodes),
  };
}

/** Undefined if one of its surfaces was not read. */
export function readTies(card: Card, names: Names): ImportedTie[] | undefined {
  const tolerance = card.parameters.get('POSITIONTOLERANCE');
  const gap = tolerance ? numberOn(card, tolerance) : undefined;
  const ties: ImportedTie[] = [];
  for (const row of card.rows) {
    const [on, to] = [row[0], row[1] ?? ''].map((name) => names.find('surface', name, card));
    if (!on || !to) return undefined;
    ties.push({ name: card.parameters.get('NAME') ?? on.name, on: on.members, to: to.members, gap });
  }
  return ties.length > 0 ? ties : undefined;
}

/** An equation on sets stands for one on each of their nodes in turn. Undefined if it has rotations, or unknown nodes. */
export function readEquations(card: Card, names: Names, hasUnsortedSets: boolean): ImportedEquation[] | undefined {
  const words = card.rows.flat();
  const equations: ImportedEquation[] = [];
  for (let at = 0; at < words.length;) {
    const count = numberOn(card, words[at++]);
    if (!Number.isInteger(count) || count < 1 || at + 3 * count > words.length)
      refuseCard(card, `an equation of ${count} terms lacks some`);
    const terms = Array.from({ length: count }, () => ({
      nodes: names.members('nodes', words[at++], card),
      axis: numberOn(card, words[at++]) - 1,
      coefficient: numberOn(card, words[at++]),
    }));
    const { length } = terms[0].nodes;
    if (terms.some(({ nodes, axis }) => ![0, 1, 2].includes(axis) || nodes.length === 0)) return undefined;
    // Sets are paired in ascending order, so those that keep an order of their own cannot be.
    if (terms.slice(1).some(({ nodes }) => nodes.length > 1 && (nodes.length !== length || hasUnsortedSets)))
      return undefined;
    for (let index = 0; index < length; index++)
      equations.push(
        terms.map(({ nodes, axis, coefficient }) => ({ node: nodes[index % nodes.length], axis, coefficient })),
      );
  }
  return equations;
}
