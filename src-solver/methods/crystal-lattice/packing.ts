/** Fills a solid with the particles of a turned lattice. */
import { inner, minus, squaredDistanceToFace } from '../../geometry/space';
import { contains, type Solid } from '../../geometry/specimens/solids';
import { WallIndex } from '../../geometry/specimens/wall-index';
import { diagonalise } from '../../math/dense';
import { DisjointSets, GrowingList } from '../../math/lists';
import { flagged, range } from '../../math/vectors';
import { cellGroup, nodeGroup, select, unite, type Warn } from '../../mesh/groups';
import { bareMesh, type Mesh } from '../../mesh/mesh';
import { SHAPE } from '../../mesh/shapes';
import { refuse } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { toSpecimenAxes } from './material/law';
import { bondMasks, byMask, findNeighbours, ownStiffness } from './neighbours';
import type { UnitCell } from './unit-cell';

const PATH = ['method', 'cellsAcross'];
/** Shifts of the lattice are tried until its particles have the solid's volume this closely, and no more than so many. */
const VOLUME_MATCH = 1e-3;
const MOST_SHIFTS = 12;
const VOLUME_WARNING = 0.03;
/** Irrational steps, which spread the shifts evenly over a cell. */
const SHIFT_STEPS = [0.8191725134, 0.6710436067, 0.5497004779];
/**
 * A particle is dropped if in some direction it has under this fraction of the stiffness of one inside.
 * Negative springs can make a ragged corner unstable even though each particle there is held.
 */
const LEAST_HOLD = { allPositive: 0.04, withNegative: 0.1 };
/** In cells: just under the distance between two planes of particles on a cube face. */
const LAYER = 0.499;

/** The sites in the solid, for a lattice through the point `shift` cells from its lowest corner. */
function sitesInside(solid: Solid, cell: UnitCell, shift: number[], isBox: boolean): Float64Array {
  const { min, max } = solid.bounds;
  const origin = min.map((low, axis) => low + shift[axis] * cell.edge);
  const corners = Array.from({ length: 8 }, (_, bits) =>
    min.map((low, axis) => ((bits >> axis) & 1 ? max[axis] : low)),
  );
  const [is, js, ks] = cell.crystal.axes.map((axis) => {
    const reaches = corners.map((corner) => (2 * inner(axis, minus(corner, origin))) / cell.edge);
    return [Math.floor(Math.min(...reaches)), Math.ceil(Math.max(...reaches))];
  });
  const [a, b, c] = [0, 1, 2].map((k) =>
    toSpecimenAxes(
      cell.crystal,
      [0, 1, 2].map((other) => (other === k ? cell.edge / 2 : 0)),
    ),
  );
  const points = new GrowingList(Float64Array);
  const point = new Float64Array(3);
  for (let k = ks[0]; k <= ks[1]; k++) {
    for (let j = js[0]; j <= js[1]; j++) {
      for (let i = is[0]; i <= is[1]; i++) {
        let isInside = cell.isSite(i, j, k);
        for (let axis = 0; isInside && axis < 3; axis++) {
          point[axis] = origin[axis] + i * a[axis] + j * b[axis] + k * c[axis];
          isInside = point[axis] > min[axis] && point[axis] < max[axis];
        }
        if (isInside && (isBox || contains(solid, point))) points.pushAll(point);
      }
    }
  }
  return points.toArray();
}

/** How far a packing is from the solid's volume and, in a box, from its three sides. */
function misfitOf(points: Float64Array, { volume, bounds }: Solid, cell: UnitCell, isBox: boolean): number {
  const count = points.length / 3;
  const sides = (isBox ? [0, 1, 2] : []).map((axis) => {
    let [sum, squares] = [0, 0];
    for (let at = axis; at < points.length; at += 3) {
      sum += points[at];
      squares += points[at] ** 2;
    }
    const side = Math.sqrt(12 * (squares / count - (sum / count) ** 2));
    return side / (bounds.max[axis] - bounds.min[axis]) - 1;
  });
  return Math.hypot((count * cell.particleVolume) / volume - 1, ...sides);
}

function bestPacking(solid: Solid, cell: UnitCell, isBox: boolean): Float64Array {
  let [best, least]: [Float64Array, number] = [new Float64Array(0), Infinity];
  for (let attempt = 0; attempt < MOST_SHIFTS && least > VOLUME_MATCH; attempt++) {
    const shift = SHIFT_STEPS.map((step) => (0.25 + attempt * step) % 1);
    const points = sitesInside(solid, cell, shift, isBox);
    const misfit = misfitOf(points, solid, cell, isBox);
    if (misfit < least) {
      best = points;
      least = misfit;
    }
  }
  return best;
}

function largestPiece(neighbours: Int32Array, bonds: number): Uint8Array {
  const count = neighbours.length / bonds;
  const sets = new DisjointSets(count);
  for (let at = 0; at < neighbours.length; at++) sets.join(Math.floor(at / bonds), neighbours[at]);
  const sizes = new Int32Array(count);
  for (let particle = 0; particle < count; particle++) sizes[sets.find(particle)]++;
  const largest = sizes.reduce((best, size, root) => (size > sizes[best] ? root : best), 0);
  return new Uint8Array(count).map((_, particle) => Number(sets.find(particle) === largest));
}

/** Drops the particles that their bonds do not hold, and those cut off from the body, until none is left to drop. */
function dropLoose(given: Float64Array, cell: UnitCell): { points: Float64Array; neighbours: Int32Array } {
  const bonds = cell.bonds.length;
  const inside = ownStiffness(cell, 4 ** bonds - 1)[0];
  const least = Math.min(...cell.axial, cell.manyBody) < 0 ? LEAST_HOLD.withNegative : LEAST_HOLD.allPositive;
  const isConstrained = byMask((mask) => {
    const stiffness = ownStiffness(cell, mask);
    diagonalise(stiffness, 3, new Float64Array(9));
    return Math.min(stiffness[0], stiffness[4], stiffness[8]) > least * inside;
  });
  for (let points = given; points.length > 0;) {
    const neighbours = findNeighbours(points, cell);
    const masks = bondMasks(neighbours, bonds);
    const isKept = masks.every(isConstrained)
      ? largestPiece(neighbours, bonds)
      : masks.map((mask) => Number(isConstrained(mask)));
    if (!isKept.includes(0)) return { points, neighbours };
    points = points.filter((_, at) => isKept[Math.floor(at / 3)]);
  }
  return refuse(PATH, 'no particle is held by its neighbours', 'Use more cells');
}

function flagSurface(neighbours: Int32Array, bonds: number, layers: number): Uint8Array {
  let flags = new Uint8Array(bondMasks(neighbours, bonds).map((mask) => Number(mask !== 4 ** bonds - 1)));
  for (let layer = 1; layer < layers; layer++) {
    const wider = flags.slice();
    for (let at = 0; at < neighbours.length; at++) {
      const particle = Math.floor(at / bonds);
      if (flags[particle] !== flags[neighbours[at]]) wider[particle] = wider[neighbours[at]] = 1;
    }
    flags = wider;
  }
  return flags;
}

function nameWalls(mesh: Mesh, { walls }: Solid, surface: Int32Array, reach: number): void {
  const named = walls.filter(({ groups }) => groups.length > 0);
  if (named.length === 0) return;
  const index = new WallIndex(named);
  const members = new Map(named.flatMap(({ groups }) => groups).map((name) => [name, new Set<number>()]));
  for (const particle of surface) {
    const point = [...mesh.coordinates.subarray(3 * particle, 3 * particle + 3)];
    for (const { corners, groups } of index.near(point, reach))
      if (squaredDistanceToFace(corners.map((corner) => minus(corner, point))) <= reach ** 2)
        for (const name of groups) members.get(name)?.add(particle);
  }
  for (const [name, particles] of members) mesh.groups.set(name, nodeGroup(Int32Array.from(particles)));
}

export function packParticles(solid: Solid, isBox: boolean, cell: UnitCell, surfaceLayers: number, warn: Warn): Mesh {
  const { min, max } = solid.bounds;
  const room = min.reduce((volume, low, axis) => volume * (max[axis] - low), 1);
  enforceLimit('nodes', room / cell.particleVolume, { path: PATH }, 'Use fewer cells');
  const { points, neighbours } = dropLoose(bestPacking(solid, cell, isBox), cell);
  const count = points.length / 3;
  const fraction = (count * cell.particleVolume) / solid.volume;
  if (Math.abs(fraction - 1) > VOLUME_WARNING)
    warn({
      path: PATH,
      problem: `the particles have ${(100 * fraction).toFixed(1)}% of the volume`,
      remedy: 'Use more cells',
    });

  const elements = { shapes: new Uint8Array(count).fill(SHAPE.point1), start: range(count + 1), nodes: range(count) };
  const reach = LAYER * cell.edge;
  const mesh: Mesh = { ...bareMesh(3, points, elements), drawnAs: { type: 'spheres', radius: cell.radius, reach } };
  const isOnSurface = flagSurface(neighbours, cell.bonds.length, surfaceLayers);
  mesh.groups.set('interior', cellGroup(mesh, flagged(isOnSurface.map((flag) => 1 - flag))));
  mesh.groups.set('surface', cellGroup(mesh, flagged(isOnSurface)));
  nameWalls(mesh, solid, flagged(isOnSurface), reach);
  for (const [name, selections] of Object.entries(solid.groups))
    mesh.groups.set(name, unite(selections.map((selection) => select(mesh, selection, ['geometry'], warn))));
  return mesh;
}
