/** Joins the loose edges of a drawing into loops. */
import { BoxIndex } from '../../geometry/box-index';
import { distance, type Point2 } from '../../geometry/plane';
import type { Edge, Loop } from '../../geometry/specimens/outline';
import { DisjointSets } from '../../math/lists';
import { brief, briefPoint, refuseFile } from '../../schema/errors';

/** As fractions of the drawing's size: ends this close are one point, and two loose ends this close are joined with a note. */
export const JOINED = 1e-5;
const GAP = 1e-3;
export const CHOOSE_LAYERS = 'or choose the layers that hold the outline alone';

export interface Chaining {
  file: string;
  /** The diagonal of the drawing. */
  size: number;
  gap?: number;
  note(text: string): void;
}

/** The ends that meet at each joint, three at most. */
function meetings(edges: Edge[], joints: DisjointSets): Map<number, number[]> {
  const endsAt = new Map<number, number[]>();
  const seen = new Set<string>();
  edges.forEach(({ arc }, edge) => {
    const [from, to] = [joints.find(2 * edge), joints.find(2 * edge + 1)];
    const key = from < to ? `${from} ${to} ${Math.round(1e3 * arc)}` : `${to} ${from} ${Math.round(-1e3 * arc)}`;
    // Lines drawn twice are common, and harmless.
    if (from === to || seen.has(key)) return;
    seen.add(key);
    [from, to].forEach((joint, side) => endsAt.set(joint, [...(endsAt.get(joint) ?? []).slice(-2), 2 * edge + side]));
  });
  return endsAt;
}

export function chain(edges: Edge[], { file, size, gap = GAP * size, note }: Chaining): Loop[] {
  const tolerance = JOINED * size;
  // End 2e is the start of edge e, and end 2e + 1 its finish.
  const ends = edges.flatMap(({ from, to }): Point2[] => [from, to]);
  const index = new BoxIndex(ends.map((end) => [end]));
  const joints = new DisjointSets(ends.length);
  ends.forEach((end, at) => {
    if (joints.find(at) === at) for (const other of index.near([end], tolerance)) joints.join(at, other);
  });
  let endsAt = meetings(edges, joints);
  const loose = [...endsAt].filter(([, meeting]) => meeting.length === 1).map(([joint]) => joint);
  if (loose.length > 1) {
    const looseIndex = new BoxIndex(loose.map((joint) => [ends[joint]]));
    const partnersOf = (joint: number): number[] =>
      looseIndex
        .near([ends[joint]], gap)
        .map((at) => loose[at])
        .filter((other) => other !== joint && distance(ends[joint], ends[other]) <= gap);
    let widest = { width: 0, at: ends[0], count: 0 };
    for (const joint of loose) {
      const [other, third] = partnersOf(joint);
      if (third !== undefined) break;
      if (!(other > joint)) continue;
      joints.join(joint, other);
      const width = distance(ends[joint], ends[other]);
      widest = { ...(width > widest.width ? { width, at: ends[joint] } : widest), count: widest.count + 1 };
    }
    const gaps = widest.count > 1 ? `${widest.count} gaps were closed, the widest` : 'a gap was closed,';
    if (widest.count > 0) note(`${gaps} of ${brief(widest.width, 3)} at ${briefPoint(widest.at)}`);
    endsAt = meetings(edges, joints);
  }
  for (const [joint, meeting] of endsAt) {
    const where = `at ${briefPoint(ends[joint])} on layer "${edges[meeting[0] >> 1].groups[0]}"`;
    if (meeting.length > 2)
      refuseFile(file, `more than two lines meet ${where}`, `Remove the extra line, ${CHOOSE_LAYERS}`);
    if (meeting.length === 2) continue;
    const nearest = loose.reduce(
      (least, other) => Math.min(least, distance(ends[joint], ends[other]) || Infinity),
      Infinity,
    );
    const wide = Number.isFinite(nearest) ? `The nearest loose end is ${brief(nearest, 3)} away. ` : '';
    refuseFile(
      file,
      `a line ends ${where} without meeting another`,
      `${wide}Close the gap, raise geometry.gap, ${CHOOSE_LAYERS}`,
    );
  }
  const loops: Loop[] = [];
  for (const [first, [firstEnd]] of endsAt) {
    const loop: Loop = [];
    for (let [joint, end] = [first, firstEnd]; endsAt.delete(joint);) {
      const { arc, groups } = edges[end >> 1];
      const next = joints.find(end ^ 1);
      const arrival = end ^ 1;
      loop.push({ from: ends[joint], to: ends[next], arc: end & 1 ? 0 - arc : arc, groups });
      joint = next;
      end = endsAt.get(next)?.find((other) => other !== arrival) ?? -1;
    }
    loops.push(loop);
  }
  return loops;
}
