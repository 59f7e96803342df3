/**
 * A polygon around each node of a triangle mesh, through the centres of its triangles. Where the triangles are even these
 * are Voronoi cells. Borders are kept as they are, with their nodes, so the polygons fit any shape and its grains.
 */
import type { Mesh } from '../../../mesh/mesh';
import { edgeKey, PolygonDraft, sidesOfRing } from './polygon-mesh';

/** A polygon is divided at a corner of a border that is wider than this. */
const WIDEST_CORNER = (200 * Math.PI) / 180;

/** A triangle at a node, which lies anticlockwise from the edge to `from` up to the edge to `to`. */
interface Sector {
  triangle: number;
  from: number;
  to: number;
}

/** The runs of triangles around a node, between the edges at which it is cut. Without a cut there is one, all round. */
function runsAround(sectors: Sector[], isCut: (end: number) => boolean): Sector[][] {
  const starts = sectors.filter(({ from }) => isCut(from));
  return (starts.length > 0 ? starts : [sectors[0]]).map((first) => {
    const run = [first];
    for (let last = first; !isCut(last.to) && last.to !== first.from; run.push(last))
      last = sectors.find(({ from }) => from === last.to) as Sector;
    return run;
  });
}

/** The edges on the surface, and those between triangles of different groups or `labels`. */
function findBorders({ source, polygons }: PolygonDraft, labels: Int32Array): Set<number> {
  const kinds = Array.from(labels, String);
  [...source.groups.values()].forEach(({ elements }, group) =>
    elements.forEach((element) => (kinds[element] += ` ${group}`)),
  );
  const unmatched = new Map<number, string>();
  polygons.forEach(({ ring }, triangle) => {
    for (const key of sidesOfRing(ring).map((side) => edgeKey(...side))) {
      if (unmatched.get(key) === kinds[triangle]) unmatched.delete(key);
      else unmatched.set(key, kinds[triangle]);
    }
  });
  return new Set(unmatched.keys());
}

/** No polygon spans triangles of different `labels`. The `anchors` stay nodes. */
export function dualPolygons(triangles: Mesh, labels: Int32Array, anchors: Iterable<number>): Mesh {
  const draft = new PolygonDraft(triangles);
  const around = draft.points.map((): Sector[] => []);
  draft.polygons.forEach(({ ring }, triangle) =>
    ring.forEach((node, k) => around[node].push({ triangle, from: ring[(k + 1) % 3], to: ring[(k + 2) % 3] })),
  );
  const borders = findBorders(draft, labels);
  const centres = draft.polygons.map(({ ring }) => draft.addMean(ring));
  const cuts = around.map(
    (sectors, node) =>
      new Set(sectors.flatMap(({ from, to }) => [from, to]).filter((end) => borders.has(edgeKey(node, end)))),
  );
  for (const node of anchors) if (cuts[node].size === 0) cuts[node].add(around[node][0].from);
  const runsOf = (node: number): Sector[][] => runsAround(around[node], (end) => cuts[node].has(end));

  const divideWideCorners = (node: number): void => {
    for (const run of cuts[node].size > 0 ? runsOf(node) : []) {
      let turned = 0;
      const angles = run.map(({ from, to }) => (turned += draft.angle(node, from, to)));
      if (turned <= WIDEST_CORNER) continue;
      const gaps = angles.map((angle) => Math.abs(angle - turned / 2));
      cuts[node].add(run[gaps.indexOf(Math.min(...gaps))].to);
      return divideWideCorners(node);
    }
  };
  around.forEach((_, node) => divideWideCorners(node));

  const middles = new Map<number, number>();
  const middleOf = (node: number, end: number): number[] => {
    if (!cuts[node].has(end) && !cuts[end].has(node)) return [];
    if (!middles.has(edgeKey(node, end))) middles.set(edgeKey(node, end), draft.addMean([node, end]));
    return [middles.get(edgeKey(node, end)) as number];
  };
  const ringOf = (node: number, run: Sector[]): number[] => [
    ...(cuts[node].size > 0 ? [node, ...middleOf(node, run[0].from)] : []),
    ...run.flatMap(({ triangle, to }) => [centres[triangle], ...middleOf(node, to)]),
  ];
  // A polygon that would not do is cut into a quadrilateral for each triangle, and those are always convex.
  for (;;) {
    const all = around.flatMap((_, node) => runsOf(node).map((run) => ({ node, run, ring: ringOf(node, run) })));
    const faulty = all.filter(({ run, ring }) => run.length > 1 && !draft.isSound(ring));
    for (const { node, run } of faulty) for (const { to } of run) cuts[node].add(to);
    if (faulty.length > 0) continue;
    draft.polygons = all.map(({ ring, run }) => ({ ring, source: run[0].triangle }));
    return draft.toMesh();
  }
}
