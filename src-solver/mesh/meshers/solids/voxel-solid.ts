/** The built-in mesher of solids: the bricks of a grid, each taking the phase at its centre. */
import { inclusionsOf, probeOf, type Inclusion } from '../../../geometry/aggregates/inclusions';
import { spread } from '../../../geometry/ellipsoid';
import { diagonalOf } from '../../../geometry/plane';
import { gridExtentsOf } from '../../../geometry/selections';
import { areaNormal, inner, meanOf, minus, unit } from '../../../geometry/space';
import { isBetween, type Solid } from '../../../geometry/specimens/solids';
import { flagged, toFlags } from '../../../math/vectors';
import { refuse } from '../../../schema/errors';
import { enforceLimit } from '../../../schema/limits';
import type { MeshSettingsOf } from '../../../schema/sections/mesh';
import type { Specimen } from '../../../schema/specimen';
import { boundaryFaces } from '../../faces';
import type { Warn } from '../../groups';
import { nodeCount, nodesOf, type Mesh } from '../../mesh';
import { firstAtLeast } from '../../surface';
import type { MeshingContext } from '../shape-mesh';
import { gridLines } from '../structured';
import { finishSolid, LOOSE, warnOfMissedVolumes, type LabelledMesh } from './solid-phases';
import { anchorsOf, levelsOfWalls, refinementsOf } from './solid-places';
import { keepLargestPiece, voxelMesh } from './voxels';

/** Pores may cut off this fraction of the bricks, which is then left out. */
const MOST_LOOSE = 0.01;

/** The grid passes through flat walls larger than a brick, so that a notch keeps its width, and through named places. */
function linesOf(project: Specimen, solid: Solid, settings: MeshSettingsOf<'voxels'>): number[][] {
  const { min, max } = solid.bounds;
  const refinements = refinementsOf(project, solid, settings);
  const smallest = refinements.reduce((least, { size }) => Math.min(least, size), settings.size);
  const limit = (count: number): void => enforceLimit('nodes', count, { path: ['mesh'] }, 'Use larger elements');
  limit(diagonalOf(solid.bounds) / smallest);
  const tolerance = 1e-6 * diagonalOf(solid.bounds);
  const extents = anchorsOf(project, solid).flatMap(gridExtentsOf);
  const lines = min.map((low, axis) => {
    const walls = [...levelsOfWalls(solid, axis, 1e-9 * diagonalOf(solid.bounds))];
    const keys = [
      ...walls.flatMap(([level, area]) => (area > smallest ** 2 ? [level] : [])),
      ...extents.flatMap((extent) => [extent.min[axis], extent.max[axis]]),
    ].filter((key) => key > low && key < max[axis]);
    // A place that was rounded from a wall's level must not add a layer without thickness.
    const distinct = [low, max[axis]];
    for (const key of keys) if (distinct.every((other) => Math.abs(key - other) > tolerance)) distinct.push(key);
    return gridLines(distinct, axis, settings.size, refinements, settings.growth);
  });
  limit(lines[0].length * lines[1].length * lines[2].length);
  return lines;
}

function flagCellsInside(solid: Solid, [xs, ys, zs]: number[][]): Uint8Array {
  const flags = new Uint8Array(xs.length * ys.length * zs.length);
  ys.forEach((y, j) =>
    xs.forEach((x, i) => {
      const crossings = solid.crossingsAt(x, y);
      zs.forEach((z, k) => (flags[i + xs.length * (j + ys.length * k)] = Number(isBetween(crossings, z))));
    }),
  );
  return flags;
}

function labelCells(inclusions: Inclusion[], centres: number[][]): Int32Array {
  const [xs, ys, zs] = centres;
  const labels = new Int32Array(xs.length * ys.length * zs.length);
  inclusions.forEach((inclusion, index) => {
    const { values } = inclusion;
    const [[left, right], [bottom, top], [back, front]] = centres.map((line, axis) =>
      [-1, 1].map((sign) => firstAtLeast(line, values[axis] + sign * Math.sqrt(spread(values, 0, axis, axis)))),
    );
    const { holds } = probeOf(inclusion);
    for (let k = back; k < front; k++) {
      for (let j = bottom; j < top; j++) {
        for (let i = left; i < right; i++)
          if (holds([xs[i], ys[j], zs[k]])) labels[i + xs.length * (j + ys.length * k)] = index + 1;
      }
    }
  });
  return labels;
}

/** Keeps a skin of mortar, as the grains have in the specimen, so that no bond ends at a support or a load. */
function clearSkin({ mesh, labels }: LabelledMesh): void {
  const isOnSurface = toFlags(boundaryFaces(mesh.elements).nodes, nodeCount(mesh));
  labels.forEach((label, element) => {
    if (label > 0 && nodesOf(mesh.elements, element).some((node) => isOnSurface[node])) labels[element] = 0;
  });
}

/** A sphere three bricks across has this many. */
const FEWEST_BRICKS = 14;

function warnOfCoarseGrains({ labels }: LabelledMesh, inclusions: Inclusion[], warn: Warn): void {
  const bricks = new Int32Array(inclusions.length + 1);
  for (const label of labels) bricks[label]++;
  const coarse = inclusions.filter(({ isPore }, index) => !isPore && bricks[index + 1] < FEWEST_BRICKS);
  if (coarse.length <= 0.1 * inclusions.length) return;
  const problem = `${coarse.length} grains are less than three bricks across, which is too coarse for their bond`;
  warn({ path: ['mesh'], problem, remedy: 'Use smaller elements among the grains, or raise the smallest grain' });
}

function markLoose(counts: number[], cells: Int32Array, labels: Int32Array, inclusions: Inclusion[], warn: Warn): void {
  const isPore = (element: number): boolean => inclusions[labels[element] - 1]?.isPore === true;
  const isKept = toFlags(
    cells.filter((_, element) => !isPore(element)),
    counts[0] * counts[1] * counts[2],
  );
  const loose = keepLargestPiece(counts, isKept);
  if (loose === 0) return;
  if (loose > MOST_LOOSE * cells.length)
    refuse(
      ['mesh'],
      `the body falls apart: ${loose} bricks are not joined to the rest`,
      'Use smaller elements, or fewer pores',
    );
  cells.forEach((cell, element) => (labels[element] = isKept[cell] || isPore(element) ? labels[element] : LOOSE));
  warn({
    path: ['mesh'],
    problem: `pores cut off ${loose} bricks, which are left out`,
    remedy: 'Use smaller elements',
  });
}

/**
 * Steps over a surface of normal n have |nx| + |ny| + |nz| times its area, 1.5 times on a sphere, however fine the grid.
 * So each face opens along n, and counts for that much less.
 */
function smoothNormals({ mesh, labels }: LabelledMesh, inclusions: Inclusion[]): Float64Array {
  const { elements, interfaces, coordinates } = mesh;
  const labelOfNode = new Int32Array(nodeCount(mesh));
  labels.forEach((label, element) => nodesOf(elements, element).forEach((node) => (labelOfNode[node] = label)));
  const probes = inclusions.map(probeOf);
  const normals = new Float64Array(3 * interfaces.shapes.length);
  interfaces.shapes.forEach((_, face) => {
    const nodes = nodesOf(interfaces, face);
    const corners = Array.from(nodes.subarray(0, 4), (node) => [...coordinates.subarray(3 * node, 3 * node + 3)]);
    const [own, other] = [nodes[0], nodes[4]].map((node) => probes[labelOfNode[node] - 1]?.normalAt(meanOf(corners)));
    const [smooth, stepped] = [unit(minus(own, other ?? [0, 0, 0])), unit(areaNormal(corners))];
    // Where the grid is too coarse for the grain the two may disagree, and the face must still resist closing.
    const normal = inner(smooth, stepped) > 0 ? smooth : stepped;
    const excess = Math.abs(normal[0]) + Math.abs(normal[1]) + Math.abs(normal[2]);
    normals.set(
      normal.map((value) => value / excess),
      3 * face,
    );
  });
  return normals;
}

export function meshWithVoxels(
  project: Specimen,
  solid: Solid,
  settings: MeshSettingsOf<'voxels'>,
  { mesostructure, warn }: MeshingContext,
): Mesh {
  const lines = linesOf(project, solid, settings);
  const centres = lines.map((line) => line.slice(1).map((end, index) => (line[index] + end) / 2));
  const isInside = flagCellsInside(solid, centres);
  const cells = flagged(isInside);
  if (cells.length === 0)
    refuse(['mesh'], 'no brick has its centre in the body', 'Use smaller elements, or check the scale');
  const inclusions = inclusionsOf(mesostructure);
  const labelOfCell = labelCells(inclusions, centres);
  const whole = { mesh: voxelMesh(lines, isInside), labels: cells.map((cell) => labelOfCell[cell]) };
  if (project.aggregates?.interfaces) {
    clearSkin(whole);
    warnOfCoarseGrains(whole, inclusions, warn);
  }
  warnOfMissedVolumes(whole, solid, inclusions, warn);
  if (mesostructure?.pores)
    markLoose(
      centres.map(({ length }) => length),
      cells,
      whole.labels,
      inclusions,
      warn,
    );
  const finished = finishSolid(whole, project, solid, inclusions, warn);
  const { mesh } = finished;
  return mesh.interfaces.shapes.length > 0 ? { ...mesh, smoothNormals: smoothNormals(finished, inclusions) } : mesh;
}
