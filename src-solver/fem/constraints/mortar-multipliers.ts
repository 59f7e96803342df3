/** The shape functions of a mortar coupling's multipliers (Eckardt, Figures 5.5 and 5.6). */
import { DisjointSets } from '../../math/lists';
import { difference, type PlacedCell } from '../elements/placed-cell';

export interface Multipliers {
  /** For each multiplier, the node that it belongs to, and whether the next chain may have one there too. */
  owners: { node: number; isShared: boolean }[];
  /** Those that do not vanish on a face, with their values at local coordinates. */
  valuesAt(face: number, local: number[]): [multiplier: number, value: number][];
}

/** The faces in groups that hang together without a corner, across which the traction may jump. */
function smoothPieces(faces: PlacedCell[], kink: number): number[][] {
  const sets = new DisjointSets(faces.length);
  const normals = faces.map(({ normal }) => normal);
  const facesAt = new Map<number, number[]>();
  faces.forEach(({ nodes }, face) => {
    for (const node of nodes) {
      const others = facesAt.get(node) ?? [];
      for (const other of others)
        if (Math.hypot(...difference(normals[face], normals[other])) < kink) sets.join(face, other);
      facesAt.set(node, [...others, face]);
    }
  });
  const pieces = faces.map((): number[] => []);
  faces.forEach((_, face) => pieces[sets.find(face)].push(face));
  return pieces.filter((piece) => piece.length > 0);
}

/** The nodes that only one line of a chain has as an end. */
function endsOf(lines: PlacedCell[]): Set<number> {
  const ends = new Set<number>();
  for (const { nodes } of lines) for (const node of nodes.subarray(0, 2)) if (!ends.delete(node)) ends.add(node);
  return ends;
}

/**
 * In the plane a chain of lines has no multiplier at its ends, and those on its end lines are one degree lower.
 * A chain too short for a linear traction would be a hinge, so it keeps the linear ones. In space every node has one.
 */
export function multipliersOn(faces: PlacedCell[], kink: number): Multipliers {
  const owners: Multipliers['owners'] = [];
  const onFace: ((local: number[]) => [number, number][])[] = [];
  for (const piece of smoothPieces(faces, kink)) {
    const cells = piece.map((face) => faces[face]);
    const ends = cells[0].reference.dimension === 1 ? endsOf(cells) : new Set<number>();
    const isShort = ends.size > 0 && new Set(cells.flatMap(({ nodes }) => [...nodes])).size - ends.size < 2;
    const numbers = new Map<number, number>();
    const numberOf = (node: number): number => {
      if (!numbers.has(node)) numbers.set(node, owners.push({ node, isShared: isShort }) - 1);
      return numbers.get(node) as number;
    };
    for (const face of piece) {
      const { nodes, reference } = faces[face];
      const end = [0, 1].find((corner) => ends.has(nodes[corner]));
      if (isShort) {
        const [first, second] = [nodes[0], nodes[1]].map(numberOf);
        onFace[face] = ([xi]) => [
          [first, (1 - xi) / 2],
          [second, (1 + xi) / 2],
        ];
      } else if (end === undefined) {
        const own = Array.from(nodes, numberOf);
        onFace[face] = (local) => Array.from(reference.valuesAt(local), (value, at) => [own[at], value]);
      } else {
        const [inner, middle] = [nodes[1 - end], ...nodes.subarray(2)].map(numberOf);
        const inward = end === 0 ? 1 : -1;
        onFace[face] = ([xi]) =>
          middle === undefined
            ? [[inner, 1]]
            : [
                [inner, inward * xi],
                [middle, 1 - inward * xi],
              ];
      }
    }
  }
  return { owners, valuesAt: (face, local) => onFace[face](local) };
}
