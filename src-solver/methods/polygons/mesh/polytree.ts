/** Splits polygons from their centres to the middles of their sides. Neighbours take the new nodes as corners of their own. */
import { distance } from '../../../geometry/plane';
import type { Mesh } from '../../../mesh/mesh';
import { edgeKey, PolygonDraft, sidesOfRing } from './polygon-mesh';

/** A node at which the outline turns less than this lies on a side, as a hanging one does. */
const STRAIGHT = (155 * Math.PI) / 180;
/** A node that is there already serves as the middle of a side if it is within this fraction of it. */
const NEAR_MIDDLE = 0.2;

export interface Refinement {
  /** The old nodes keep their numbers. */
  mesh: Mesh;
  /** For each new node, the earlier ones that it is the mean of. */
  parents: number[][];
  /** For each element, the old one that it is or is part of. */
  sources: Int32Array;
}

/** Each side, with all its nodes from corner to corner. */
function sidesOf(draft: PolygonDraft, ring: number[]): number[][] {
  const count = ring.length;
  const angles = ring.map((node, at) => draft.angle(node, ring[(at + 1) % count], ring[(at + count - 1) % count]));
  const third = [...angles].sort((a, b) => a - b)[2];
  const corners = [...ring.keys()].filter((at) => angles[at] < STRAIGHT || angles[at] <= third);
  return corners.map((from, index) => [...ring, ...ring].slice(from, 1 + (corners[index + 1] ?? count + corners[0])));
}

export function splitPolygons(mesh: Mesh, chosen: Iterable<number>): Refinement {
  const draft = new PolygonDraft(mesh);
  const middles = new Map<number, number>();
  const expand = (from: number, to: number): number[] => {
    const middle = middles.get(edgeKey(from, to));
    return middle === undefined ? [from] : [...expand(from, middle), ...expand(middle, to)];
  };
  const adopt = (ring: number[]): number[] => sidesOfRing(ring).flatMap((side) => expand(...side));

  /** Adds a middle node to the side if it has none, and returns its position there. */
  const halve = (side: number[]): number => {
    let length = 0;
    const reached = side.map(
      (node, at) => (length += distance(draft.points[side[Math.max(0, at - 1)]], draft.points[node])),
    );
    const gaps = reached.map((along) => Math.abs(along / length - 0.5));
    if (Math.min(...gaps) <= NEAR_MIDDLE) return gaps.indexOf(Math.min(...gaps));
    const after = reached.findIndex((along) => along > length / 2);
    const middle = draft.addMean([side[after - 1], side[after]]);
    middles.set(edgeKey(side[after - 1], side[after]), middle);
    side.splice(after, 0, middle);
    return after;
  };

  const split = (ring: number[]): number[][] => {
    const sides = sidesOf(draft, ring);
    const centre = draft.addMean(sides.map(([corner]) => corner));
    const halves = sides.map(halve);
    const children = sides.map((side, index) => {
      const before = (index + sides.length - 1) % sides.length;
      return [...sides[before].slice(halves[before], -1), ...side.slice(0, halves[index] + 1), centre];
    });
    if (children.every((child) => draft.isSound(child))) return children;
    // A polygon with a deep notch may not take quadrilaterals, but it is seen whole from the mean of all its nodes.
    draft.moveToMean(centre, ring);
    return sidesOfRing(ring).map((side) => [...side, centre]);
  };

  // A polygon with two hanging nodes on a side is split too, so that neighbours differ by one level at most.
  const isCrowded = (ring: number[]): boolean =>
    !draft.isSound(ring) || sidesOf(draft, ring).some(({ length }) => length > 3);
  for (let open = new Set(chosen); open.size > 0;) {
    const parts = draft.polygons.flatMap(({ ring, source }, index) =>
      (open.has(index) ? split(adopt(ring)) : [ring]).map((part) => ({ ring: part, source })),
    );
    draft.polygons = parts.map(({ ring, source }) => ({ ring: adopt(ring), source }));
    const hasAdopted = (index: number): boolean => draft.polygons[index].ring.length > parts[index].ring.length;
    open = new Set([...parts.keys()].filter((index) => hasAdopted(index) && isCrowded(draft.polygons[index].ring)));
  }
  return {
    mesh: draft.toMesh(),
    parents: draft.parents,
    sources: Int32Array.from(draft.polygons, ({ source }) => source),
  };
}
