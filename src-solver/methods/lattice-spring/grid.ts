/** Lays the lattice over a plane shape: a cell is kept, and takes its phase, by its centre. */
import { outlineOfSection, type GrainSection, type Mesostructure } from '../../geometry/aggregates/mesostructure';
import { boundsOf, distanceToSegment, encloses, interpolate, sidesOf, type Point2 } from '../../geometry/plane';
import { distanceField } from '../../geometry/selections';
import { traceEdge, traceLoop, type PlaneShape } from '../../geometry/specimens/outline';
import { flagged, range, toFlags } from '../../math/vectors';
import { boundaryFaces } from '../../mesh/faces';
import { cellGroup, nodeGroup, select, unite, type Warn } from '../../mesh/groups';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import { keepLargestPiece, voxelMesh } from '../../mesh/meshers/solids/voxels';
import { PHASE } from '../../mesh/meshers/triangles/mesher';
import { firstAtLeast } from '../../mesh/surface';
import type { ProjectCore } from '../../model/project-core';
import { brief, briefPoint, refuse } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';

const PATH = ['method', 'cellSize'];
/** A step of the outline is at most half a diagonal away from it. */
const STEP_REACH = 0.71;

function gridLines(shape: PlaneShape, cellSize: number, warn: Warn): number[][] {
  const { min, max } = boundsOf(traceLoop(shape.loops[0]));
  const counts = min.map((low, axis) => Math.max(1, Math.round((max[axis] - low) / cellSize)));
  enforceLimit('nodes', (counts[0] + 1) * (counts[1] + 1), { path: PATH }, 'Use larger cells');
  return counts.map((count, axis) => {
    const given = max[axis] - min[axis];
    const laid = count * cellSize;
    if (Math.abs(laid - given) > 1e-6 * given) {
      const problem = `the lattice measures ${brief(laid)} along ${'xy'[axis]}, and the specimen ${brief(given)}`;
      warn({ path: PATH, problem, remedy: 'Use a size that divides the specimen' });
    }
    return Array.from({ length: count + 1 }, (_, line) => min[axis] + line * cellSize);
  });
}

function eachCellIn(sections: GrainSection[], [xs, ys]: number[][], visit: (cell: number) => void): void {
  for (const section of sections) {
    const outline = [outlineOfSection(section, 96)];
    const { min, max } = boundsOf(outline[0]);
    for (let j = firstAtLeast(ys, min[1]); ys[j] <= max[1]; j++)
      for (let i = firstAtLeast(xs, min[0]); xs[i] <= max[0]; i++)
        if (encloses(outline, xs[i], ys[j])) visit(i + xs.length * j);
  }
}

/** Names the steps that stand for each edge, and warns of an edge that has none, as a narrow notch may. */
function nameSteps(mesh: Mesh, shape: PlaneShape, cellSize: number, warn: Warn): void {
  const boundary = flagged(toFlags(boundaryFaces(mesh.elements).nodes, nodeCount(mesh)));
  const nodesNear = (sides: [Point2, Point2][], reach: number): Int32Array =>
    boundary.filter((node) => {
      const at: Point2 = [mesh.coordinates[3 * node], mesh.coordinates[3 * node + 1]];
      return sides.some((side) => distanceToSegment(at, ...side) <= reach * cellSize);
    });
  for (const edge of shape.loops.flat()) {
    const sides = sidesOf(traceEdge(edge)).slice(0, -1);
    const nodes = nodeGroup(nodesNear(sides, STEP_REACH));
    for (const name of edge.groups) mesh.groups.set(name, unite([nodes, mesh.groups.get(name) ?? nodes]));
    const middle = interpolate(...sides[sides.length >> 1], 0.5);
    if (nodesNear([[middle, middle]], 1.5).length > 0) continue;
    const problem = `the lattice misses the edge at ${briefPoint(middle)}`;
    warn({ path: PATH, problem, remedy: 'Use smaller cells, or make a narrow notch a crack' });
  }
}

export function latticeOnShape(
  { aggregates }: ProjectCore,
  shape: PlaneShape,
  cellSize: number,
  grains: Mesostructure | undefined,
  warn: Warn,
): Mesh {
  const lines = gridLines(shape, cellSize, warn);
  const centres = lines.map((line) => line.slice(1).map((end) => end - cellSize / 2));
  const [xs, ys] = centres;
  const centreOf = (cell: number): Point2 => [xs[cell % xs.length], ys[Math.floor(cell / xs.length)]];
  const body = shape.loops.map(traceLoop);
  const isKept = new Uint8Array(xs.length * ys.length).map((_, cell) => Number(encloses(body, ...centreOf(cell))));
  eachCellIn(grains?.pores?.sections ?? [], centres, (cell) => (isKept[cell] = 0));
  if (!isKept.includes(1)) refuse(PATH, 'no cell has its centre in the body', 'Use smaller cells');
  const loose = keepLargestPiece([xs.length, ys.length], isKept);
  if (loose > 0)
    warn({
      path: PATH,
      problem: `${loose} cells are cut off from the body, and left out`,
      remedy: 'Use smaller cells',
    });

  const mesh = voxelMesh(lines, isKept);
  nameSteps(mesh, shape, cellSize, warn);
  for (const [name, selections] of Object.entries(shape.groups))
    mesh.groups.set(name, unite(selections.map((selection) => select(mesh, selection, ['geometry'], warn))));
  if (!aggregates) return mesh;

  const gapToZone = aggregates.zone && distanceField(aggregates.zone);
  const phases = isKept.map((_, cell) => (gapToZone?.(...centreOf(cell), 0) ? PHASE.homogeneous : PHASE.mortar));
  eachCellIn(grains?.sections ?? [], centres, (cell) => (phases[cell] = PHASE.aggregates));
  const kept = phases.filter((_, cell) => isKept[cell]);
  for (const [name, phase] of Object.entries(PHASE)) {
    const elements = range(kept.length).filter((element) => kept[element] === phase);
    mesh.groups.set(name, cellGroup(mesh, elements));
  }
  return mesh;
}
