/** Bricks that follow a curved outline: a ring, or a shape of four edges, drawn out along z. */
import { boundsOf, interpolate, signedArea, type Point2 } from '../../../geometry/plane';
import { circleOf, pointAlong, traceLoop, type Edge, type Loop } from '../../../geometry/specimens/outline';
import type { Solid } from '../../../geometry/specimens/solids';
import { bisect } from '../../../math/bracketed-root';
import { nodeGroup, select, unite, type Warn } from '../../../mesh/groups';
import { bareMesh, CellList, type Mesh } from '../../../mesh/mesh';
import { SHAPE } from '../../../mesh/shapes';
import { refuse, type KeyPath } from '../../../schema/errors';
import { enforceLimit } from '../../../schema/limits';

/** A point of the grid, with the edges of the outline that it lies on. */
interface GridPoint {
  at: Point2;
  edges: Edge[];
}

const TURN = 2 * Math.PI;
const SAME_ANGLE = 1e-9;

const fractions = (count: number): number[] => Array.from({ length: count + 1 }, (_, index) => index / count);

/** Coons's patch between the four edges. */
function patch([first, second, third, fourth]: Loop, [along, across]: number[]): GridPoint[][] {
  return fractions(across).map((t) =>
    fractions(along).map((s) => {
      const [lower, right, upper, left] = [
        pointAlong(first, s),
        pointAlong(second, t),
        pointAlong(third, 1 - s),
        pointAlong(fourth, 1 - t),
      ];
      const corners = interpolate(interpolate(first.from, first.to, s), interpolate(third.to, third.from, s), t);
      const [a, b] = [interpolate(lower, upper, t), interpolate(left, right, s)];
      const edges = [first, second, third, fourth].filter((_, side) => [t === 0, s === 1, t === 1, s === 0][side]);
      return { at: [a[0] + b[0] - corners[0], a[1] + b[1] - corners[1]], edges };
    }),
  );
}

/** Rays from the middle of the hole, through every vertex of both loops and evenly between them. */
function ring([outer, inner]: Loop[], [across, around]: number[], path: KeyPath): GridPoint[][] {
  const { min, max } = boundsOf(traceLoop(inner));
  const centre = inner.every(({ arc }) => arc !== 0)
    ? circleOf(inner[0]).centre
    : interpolate([min[0], min[1]], [max[0], max[1]], 0.5);
  const angleOf = ([x, y]: Point2): number => Math.atan2(y - centre[1], x - centre[0]);
  const wrapped = (angle: number): number => angle - TURN * Math.floor(angle / TURN + SAME_ANGLE);
  const hit = (loop: Loop, angle: number): GridPoint => {
    const sense = Math.sign(signedArea(traceLoop(loop)));
    const sweep = ({ from }: Edge, to: number): number => wrapped(sense * (to - angleOf(from)));
    if (Math.abs(loop.reduce((sum, edge) => sum + sweep(edge, angleOf(edge.to)), 0) - TURN) > 1e-6)
      refuse(
        path,
        'a part of the outline cannot be seen from the middle of the hole',
        'Use mesh settings, such as voxels',
      );
    const edges = loop.filter((edge) => sweep(edge, angle) <= sweep(edge, angleOf(edge.to)) + TURN * SAME_ANGLE);
    const wanted = sweep(edges[0], angle);
    const [low] = bisect((along) => sweep(edges[0], angleOf(pointAlong(edges[0], along))) < wanted, 0, 1, 52);
    return { at: pointAlong(edges[0], low), edges };
  };
  const stops = [...outer, ...inner]
    .map(({ from }) => wrapped(angleOf(from)))
    .sort((a, b) => a - b)
    .filter((angle, index, all) => index === 0 || angle - all[index - 1] > 1e-6);
  const angles = stops.flatMap((from, index) => {
    const span = (stops[index + 1] ?? stops[0] + TURN) - from;
    return fractions(Math.max(1, Math.round((around * span) / TURN)))
      .slice(0, -1)
      .map((fraction) => from + fraction * span);
  });
  return angles.map((angle) => {
    const [near, far] = [hit(inner, angle), hit(outer, angle)];
    return fractions(across).map((fraction) => ({
      at: interpolate(near.at, far.at, fraction),
      edges: fraction === 0 ? near.edges : fraction === 1 ? far.edges : [],
    }));
  });
}

/** `path` is where the project gives the divisions. */
export function mapBricks(solid: Solid | undefined, divisions: number[], path: KeyPath, warn: Warn): Mesh {
  const loops = solid?.outline?.loops ?? [];
  const isRing = loops.length === 2;
  if (!solid || !(isRing || (loops.length === 1 && loops[0].length === 4)))
    return refuse(
      path,
      'mapped bricks need a plane shape with one hole, or with four edges and none',
      'Remove this, and use mesh settings',
    );
  enforceLimit(
    'nodes',
    divisions.reduce((count, parts) => count * (parts + 1), 1),
    { path },
    'Use fewer',
  );
  const rows = isRing ? ring(loops, divisions, path) : patch(loops[0], divisions);
  if (!isRing && signedArea(traceLoop(loops[0])) < 0) rows.reverse();
  const flat = rows.flat();
  const width = rows[0].length;
  const levels = fractions(divisions[2]).map((fraction) => fraction * solid.bounds.max[2]);
  const cells = new CellList();
  for (let layer = 0; layer < divisions[2]; layer++) {
    for (let row = 0; row < rows.length - (isRing ? 0 : 1); row++) {
      const next = (row + 1) % rows.length;
      for (let column = 0; column + 1 < width; column++) {
        const face = [width * row + column, width * row + column + 1, width * next + column + 1, width * next + column];
        cells.add(
          SHAPE.hex8,
          [layer, layer + 1].flatMap((level) => face.map((node) => node + level * flat.length)),
        );
      }
    }
  }
  const mesh = bareMesh(
    3,
    Float64Array.from(levels.flatMap((z) => flat.flatMap(({ at }) => [...at, z]))),
    cells.toCells(),
  );
  for (const name of new Set(loops.flat().flatMap(({ groups }) => groups))) {
    const own = [...flat.keys()].filter((node) => flat[node].edges.some(({ groups }) => groups.includes(name)));
    mesh.groups.set(
      name,
      nodeGroup(Int32Array.from(levels.flatMap((_, level) => own.map((node) => node + level * flat.length)))),
    );
  }
  for (const [name, places] of Object.entries(solid.groups))
    mesh.groups.set(name, unite(places.map((place) => select(mesh, place, ['geometry'], warn))));
  return mesh;
}
