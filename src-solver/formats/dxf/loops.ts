/** Joins the loose edges of a drawing into an outline with holes. */
import { BoxIndex } from '../../geometry/box-index';
import { diagonalOf, encloses, signedArea, type Point2 } from '../../geometry/plane';
import { checkLoops, traceLoop, type Edge, type Loop } from '../../geometry/specimens/outline';
import { DisjointSets } from '../../math/lists';
import { briefPoint, InputError, refuseFile } from '../../schema/errors';
import { suggestName } from '../../schema/suggestions';
import { boundsOfEdges, type Drawing } from './reader';

/** Ends closer than this fraction of the drawing's size are one point. */
const GAP = 1e-5;
const CHOOSE_LAYERS = 'or choose the layers that hold the outline alone';

export function layersOf({ edges }: Drawing): string[] {
  return [...new Set(edges.map(({ groups }) => groups[0]))];
}

function chain(edges: Edge[], fail: (problem: string, remedy: string) => never): Loop[] {
  const tolerance = GAP * diagonalOf(boundsOfEdges(edges));
  // End 2e is the start of edge e, and end 2e + 1 its finish.
  const ends = edges.flatMap(({ from, to }): Point2[] => [from, to]);
  const index = new BoxIndex(ends.map((end) => [end]));
  const joints = new DisjointSets(ends.length);
  ends.forEach((end, at) => {
    if (joints.find(at) === at) for (const other of index.near([end], tolerance)) joints.join(at, other);
  });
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
  for (const [joint, meeting] of endsAt) {
    const where = `at ${briefPoint(ends[joint])} on layer "${edges[meeting[0] >> 1].groups[0]}"`;
    if (meeting.length === 1) fail(`a line ends ${where} without meeting another`, `Close the gap, ${CHOOSE_LAYERS}`);
    if (meeting.length > 2) fail(`more than two lines meet ${where}`, `Remove the extra line, ${CHOOSE_LAYERS}`);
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

/** The outer loop, then the holes. */
export function outlineOf(drawing: Drawing, file: string, layers?: readonly string[]): Loop[] {
  const fail = (problem: string, remedy: string): never => {
    refuseFile(file, problem, remedy);
  };
  const known = layersOf(drawing);
  const unknown = layers?.find((layer) => !known.includes(layer));
  if (unknown !== undefined) fail(`the drawing has no curves on a layer "${unknown}"`, suggestName(unknown, known));
  const edges = drawing.edges.filter(({ groups }) => !layers?.length || layers.includes(groups[0]));
  const traced = chain(edges, fail).map((loop) => ({ loop, polygon: traceLoop(loop) }));
  if (traced.length === 0) fail('the drawing encloses no area', 'Draw a closed outline');
  const areas = traced.map(({ polygon }) => Math.abs(signedArea(polygon)));
  const outer = traced[areas.reduce((best, area, at) => (area > areas[best] ? at : best), 0)];
  const holes = traced.filter((other) => other !== outer);
  const apart = holes.find(({ polygon }) => !encloses([outer.polygon], ...polygon[0]));
  if (apart) fail(`the drawing has a second body at ${briefPoint(apart.polygon[0])}`, `Keep one, ${CHOOSE_LAYERS}`);
  const loops = [outer, ...holes].map(({ loop }) => loop);
  try {
    checkLoops(loops);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { problem, path = [] } = error.finding;
    const hole = typeof path[2] === 'number' && !problem.includes('near') ? holes[path[2]] : undefined;
    fail(
      hole ? `the loop at ${briefPoint(hole.polygon[0])} lies in a hole or has no area` : problem,
      `Mend it, ${CHOOSE_LAYERS}`,
    );
  }
  return loops;
}
