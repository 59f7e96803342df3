/** Where the surfaces of two meshes meet, and their strong coupling there. */
import { BoxIndex } from '../../geometry/box-index';
import type { Point2 } from '../../geometry/plane';
import { inner } from '../../geometry/space';
import { difference, type PlacedCell } from '../elements/placed-cell';
import { addTerm, alongEachAxis, type Equation } from './elimination';

/** What holds two meshes together. */
export interface Seam {
  equations: Equation[];
  /** The nodes of the faces that it covers, which are no longer surface. */
  faces: Int32Array[];
  /** Whether its equations are too long to condense. The analysis then needs a backend `withBorders`. */
  isWide?: boolean;
}

/** A face of one side, and those of the other side that may touch it. */
export interface Facing {
  face: PlacedCell;
  opposite: PlacedCell[];
  /** How far apart they may be. */
  gap: number;
}

/** Faces look at each other if the cosine between their normals is below this. */
const OPPOSED = -0.8;
/** By default, as a fraction of the largest face. A chord of 20° strays this far from its arc. */
const USUAL_GAP = 0.045;
const ROUND_OFF = 1e-7;

export function pairFaces(faces: PlacedCell[], others: PlacedCell[], widestGap?: number): Facing[] {
  const shadowOf = ({ points }: PlacedCell): Point2[] => points.map(([x, y]) => [x, y]);
  const index = new BoxIndex(others.map(shadowOf));
  const [normals, sizes] = [others.map(({ normal }) => normal), others.map(({ size }) => size)];
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const extentOf = ({ points }: PlacedCell, sign: number): number => Math.max(...points.map(([, , z]) => sign * z));
  return faces.map((face) => {
    const { normal, size } = face;
    const near = index
      .near(shadowOf(face), widestGap ?? USUAL_GAP * Math.max(size, largest))
      .filter((other) => inner(normal, normals[other]) < OPPOSED)
      .sort((a, b) => a - b);
    const isLevel = (other: number): boolean => {
      const gap = widestGap ?? USUAL_GAP * Math.max(size, sizes[other]);
      return [1, -1].every((sign) => extentOf(face, sign) + extentOf(others[other], -sign) >= -gap);
    };
    const found = near.filter(isLevel);
    const gap = widestGap ?? USUAL_GAP * Math.max(size, ...found.map((other) => sizes[other]));
    return { face, opposite: found.map((other) => others[other]), gap };
  });
}

function footOf(point: number[], { opposite, gap }: Facing): { cell: PlacedCell; local: number[] } | undefined {
  const feet = opposite.flatMap((cell) => {
    const free = cell.localOf(point);
    const local = cell.confine(free);
    const distanceTo = (where: number[]): number => Math.hypot(...difference(point, cell.positionAt(where)));
    const distance = distanceTo(local);
    // A node beyond the rim hangs free, but one in the wedge between two faces of a curved surface does not.
    return distance <= gap && distance <= 2 * distanceTo(free) + ROUND_OFF * cell.size
      ? [{ cell, local, distance }]
      : [];
  });
  return feet.sort((a, b) => a.distance - b.distance)[0];
}

/** Each node of the faces follows the interpolation of the face opposite (Eckardt 5.12). */
export function tieNodes(facings: Facing[], block: number): Seam {
  const seam: Seam = { equations: [], faces: [] };
  const tied = new Set<number>();
  const covered = new Set<PlacedCell>();
  for (const facing of facings) {
    const { face } = facing;
    face.nodes.forEach((node, index) => {
      const foot = tied.has(node) ? undefined : footOf(face.points[index], facing);
      if (!foot) return;
      tied.add(node);
      const terms = new Map([[node, 1]]);
      foot.cell.reference.valuesAt(foot.local).forEach((value, at) => addTerm(terms, foot.cell.nodes[at], -value));
      seam.equations.push(...alongEachAxis(block, terms, node, true));
    });
    const behind = footOf(face.positionAt(face.middle), facing);
    if (behind) covered.add(face).add(behind.cell);
  }
  seam.faces = Array.from(covered, ({ nodes }) => nodes);
  return seam;
}
