/** Particles in a box that repeats along x, y and z, and the weighted Delaunay tetrahedra between them. */
import { drawDiameters } from '../../../geometry/aggregates/particles';
import { SphereGrid } from '../../../geometry/aggregates/sphere-grid';
import { seededRandom } from '../../../math/random';
import { brief, refuse, type KeyPath } from '../../../schema/errors';
import { bareMesh, nodeCount, type Mesh, type PeriodicCell } from '../../mesh';
import { renumberByUse } from '../../renumber';
import type { Packing } from '../particles/particle-mesh';
import { alongSpaceCurve, delaunayCells, tetrahedralCells, volumeOfTetrahedron } from '../tetrahedra/tetrahedra';

const MOST_TRIES = 2e5;
const FEWEST_PARTICLES = 20;
/** Copies of the particles are kept this many mean spacings beyond the box, and more if that leaves a gap. */
const REACH = 2;
const SHIFTS = Array.from({ length: 27 }, (_, code) =>
  [1, 3, 9].map((step) => ((Math.floor(code / step) + 1) % 3) - 1),
);

/** Visits the point itself, and then its copies within `reach` of the box. */
function eachImage(point: ArrayLike<number>, size: number[], reach: number, visit: (image: number[]) => void): void {
  for (const shift of SHIFTS) {
    const image = shift.map((step, axis) => point[axis] + step * size[axis]);
    if (image.every((value, axis) => value > -reach && value < size[axis] + reach)) visit(image);
  }
}

/** Particles take `fraction` of the volume. `path` is where the project gives the size. */
export function packPeriodically(
  size: number[],
  packing: Packing,
  fraction: number,
  seed: number,
  path: KeyPath,
): PeriodicCell {
  const random = seededRandom(seed);
  const diameters = drawDiameters(packing, fraction * size[0] * size[1] * size[2], random);
  if (diameters.length < FEWEST_PARTICLES || 2 * diameters[0] > Math.min(...size))
    refuse(
      path,
      `a cell of this size holds only ${diameters.length} particles, or is too thin for them`,
      'Make it three to five times the largest grain',
    );
  const margin = (packing.gap * packing.minSize) / 2;
  const crowd = new SphereGrid({ min: [0, 0, 0], max: size }, 1.5 * packing.minSize);
  const centres = new Float64Array(3 * diameters.length);
  diameters.forEach((diameter, particle) => {
    const radius = diameter / 2 + margin;
    const centre = centres.subarray(3 * particle, 3 * particle + 3);
    for (let tries = 0; tries === 0 || !crowd.hasRoom(centre, radius); tries++) {
      if (tries === MOST_TRIES) {
        const problem = `the mix cannot be packed: after ${particle} of ${diameters.length} particles, one of size ${brief(diameter, 3)} found no room`;
        refuse(['method'], problem, 'Lower the gap or the aggregate content, or raise the smallest particle');
      }
      for (let axis = 0; axis < 3; axis++) centre[axis] = random() * size[axis];
    }
    eachImage(centre, size, diameters[0] + 2 * margin, (image) => crowd.add(image, radius));
  });
  const order = alongSpaceCurve(centres);
  return {
    size,
    centres: centres.map((_, at) => centres[3 * order[Math.floor(at / 3)] + (at % 3)]),
    radii: diameters.map((_, particle) => diameters[order[particle]] / 2),
  };
}

export interface Unwrapped {
  /** One copy of each tetrahedron. Its nodes are particles, or their copies in the neighbouring boxes. */
  mesh: Mesh;
  particleOf: Int32Array;
  radii: Float64Array;
}

function triangulate({ size, centres, radii }: PeriodicCell, reach: number): Unwrapped {
  const [points, owners] = [[] as number[], [] as number[]];
  radii.forEach((_, particle) =>
    eachImage(centres.subarray(3 * particle), size, reach, (image) => {
      points.push(...image);
      owners.push(particle);
    }),
  );
  const xyz = Float64Array.from(points);
  const { nodes } = delaunayCells(
    xyz,
    Float64Array.from(owners, (particle) => radii[particle] ** 2),
  );
  const kept: number[] = [];
  for (let at = 0; at < nodes.length; at += 4) {
    let isInBox = true;
    for (let axis = 0; axis < 3 && isInBox; axis++) {
      let sum = 0;
      for (let corner = 0; corner < 4; corner++) sum += xyz[3 * nodes[at + corner] + axis];
      isInBox = sum >= 0 && sum < 4 * size[axis];
    }
    if (isInBox) kept.push(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3]);
  }
  const cells = tetrahedralCells(Int32Array.from(kept));
  const { coordinates, newOfOld } = renumberByUse(xyz, cells);
  const mesh = bareMesh(3, coordinates, cells);
  const particleOf = new Int32Array(nodeCount(mesh));
  newOfOld.forEach((node, old) => node >= 0 && (particleOf[node] = owners[old]));
  return { mesh, particleOf, radii: Float64Array.from(particleOf, (particle) => radii[particle]) };
}

/** The tetrahedra whose centroids lie in the box. They fill it exactly once if enough copies surround it. */
export function unwrap(cell: PeriodicCell): Unwrapped {
  const volume = cell.size[0] * cell.size[1] * cell.size[2];
  for (let reach = REACH * Math.cbrt(volume / cell.radii.length); ; reach *= 1.5) {
    const unwrapped = triangulate(cell, reach);
    const { coordinates, elements } = unwrapped.mesh;
    const filled = elements.shapes.reduce(
      (sum, _, one) => sum + volumeOfTetrahedron(coordinates, elements.nodes, one),
      0,
    );
    if (Math.abs(filled / volume - 1) < 1e-9) return unwrapped;
    if (reach > Math.max(...cell.size))
      refuse(['method'], 'the periodic cell is too thin for the gaps between its particles', 'Make it larger');
  }
}
