/** From a solid and a mix to particles, and the tetrahedra between their centres. It knows no law. */
import { solidContainer, type Container } from '../../../geometry/aggregates/containers';
import { drawDiameters, particleFraction, placeParticles } from '../../../geometry/aggregates/particles';
import { SphereGrid } from '../../../geometry/aggregates/sphere-grid';
import { distanceField } from '../../../geometry/selections';
import type { Point3 } from '../../../geometry/space';
import { findCreases } from '../../../geometry/specimens/creases';
import { Skin } from '../../../geometry/specimens/skin';
import { contains, type Solid } from '../../../geometry/specimens/solids';
import { seededRandom, type Random } from '../../../math/random';
import { flagged, range } from '../../../math/vectors';
import { brief, InputError, refuse } from '../../../schema/errors';
import type { ParticleSettings } from '../../../schema/sections/particles';
import type { Specimen } from '../../../schema/specimen';
import { usedParts } from '../../../schema/targets';
import { cellGroup, nodeGroup, select, unite, type Warn } from '../../groups';
import { bareMesh, centresOf, nodeCount, type Mesh } from '../../mesh';
import { renumberByUse } from '../../renumber';
import type { MeshingContext } from '../shape-mesh';
import { anchorsOf } from '../solids/solid-places';
import { fillSolid, type Filling } from '../tetrahedra/conforming';
import { CLOSEST, scatterOnSurface, type Spacing } from '../tetrahedra/surface-nodes';
import { alongSpaceCurve, tetrahedralCells, volumeOfTetrahedron } from '../tetrahedra/tetrahedra';

/** The spacing of surface nodes over the smallest particle, ξs. */
const SURFACE_SPACING = 1.5;
const OUTER_SPACING = 5;
/** How fast the spacing grows with the distance from the zone. */
const GROWTH = 0.3;
/** Outside the zone, points are tried this often per cubed spacing, and keep this many spacings from the surface. */
const TRIES_PER_CELL = 10;
const DEPTH = 0.5;
const VOLUME_TOLERANCE = 0.03;

/** What decides where particles go, whatever sets how many there are. */
export type Packing = Omit<ParticleSettings, 'mix'>;

/** The weight in a power diagram of a particle of this radius, or with 0 of a node that has none. */
export function powerWeight(radius: number, { minSize }: Pick<Packing, 'minSize'>): number {
  // Surface nodes count as the spheres that particles keep clear of, which keeps most corners of the cells in the body.
  return radius > 0 ? radius ** 2 - ((CLOSEST / 2) * SURFACE_SPACING * minSize) ** 2 : 0;
}

function spacingOf({ minSize, zone, elementSize = OUTER_SPACING * minSize }: Packing): Spacing {
  const least = SURFACE_SPACING * minSize;
  const distance = zone && distanceField(zone);
  const largest = Math.max(least, elementSize);
  return { least, at: ([x, y, z]) => (distance ? Math.min(largest, least + GROWTH * distance(x, y, z)) : least) };
}

function containerOf(solid: Solid, { zone }: Packing): Container {
  try {
    return solidContainer(solid, zone);
  } catch (error) {
    throw error instanceof InputError ? new InputError({ ...error.finding, path: ['method', 'zone'] }) : error;
  }
}

/** The paper keeps particles clear of a fictitious sphere at each node. A thin specimen may only have room if that shrinks. */
function pack(
  diameters: Float64Array,
  nodes: Point3[],
  { bounds }: Solid,
  container: Container,
  settings: Packing,
  random: Random,
  { warn, report }: MeshingContext,
): { centres: Float64Array; crowd: SphereGrid } {
  const spacing = spacingOf(settings);
  const margin = (settings.gap * settings.minSize) / 2;
  let placed = 0;
  for (const fraction of [1, 0.5, 0]) {
    const crowd = new SphereGrid(bounds, spacing.least);
    for (const node of nodes) crowd.add(node, fraction * (CLOSEST / 2) * spacing.at(node) + margin);
    const centres = placeParticles(diameters, margin, container, crowd, random, (done) => report(0.5 * done));
    placed = centres.length / 3;
    if (placed < diameters.length) continue;
    const problem = 'the particles found room only by coming nearer to the surface than usual';
    if (fraction < 1)
      warn({ path: ['method'], problem, remedy: 'The specimen is thin for its grains: compare several seeds' });
    return { centres, crowd };
  }
  return refuse(
    ['method'],
    `the mix cannot be packed: after ${placed} of ${diameters.length} particles, one of size ${brief(diameters[placed], 3)} found no room`,
    placed === 0
      ? 'Use a smaller largest grain, or a larger specimen or zone'
      : 'Lower the gap, raise the smallest particle, or use a thicker specimen or zone',
  );
}

/** Nodes without a particle, for the body outside the zone. */
function scatterOutside(skin: Skin, settings: Packing, crowd: SphereGrid, random: Random): Point3[] {
  if (!settings.zone) return [];
  const spacing = spacingOf(settings);
  const distance = distanceField(settings.zone);
  const { min, max } = skin.solid.bounds;
  const tries = min.reduce((count, low, axis) => (count * (max[axis] - low)) / spacing.least, TRIES_PER_CELL);
  const points: Point3[] = [];
  for (let tried = 0; tried < tries; tried++) {
    const point = min.map((low, axis) => low + random() * (max[axis] - low));
    const own = spacing.at(point);
    if (random() > (spacing.least / own) ** 3 || distance(point[0], point[1], point[2]) === 0) continue;
    if (!crowd.hasRoom(point, own / 2) || !contains(skin.solid, point)) continue;
    if (skin.clearance(point, DEPTH * own) < DEPTH * own) continue;
    crowd.add(point, (CLOSEST / 2) * own);
    points.push(point);
  }
  return points;
}

/** With neighbours in space as neighbours in memory. Also returns the nodes on the surface. */
function toMesh(
  { coordinates, corners, innerNodes, isOnSurface }: Filling,
  diameters: Float64Array,
): [Mesh, Int32Array] {
  const order = alongSpaceCurve(centresOf(coordinates, tetrahedralCells(corners)));
  const cells = tetrahedralCells(corners.map((_, at) => corners[4 * order[at >> 2] + (at & 3)]));
  const { coordinates: kept, newOfOld } = renumberByUse(coordinates, cells);
  const mesh = bareMesh(3, kept, cells);
  const radii = new Float64Array(nodeCount(mesh));
  diameters.forEach((diameter, particle) => (radii[newOfOld[innerNodes[particle]]] = diameter / 2));
  mesh.dual = { type: 'particles', radii };
  return [mesh, newOfOld.filter((node, old) => node >= 0 && isOnSurface(old)).sort()];
}

function nameParts(mesh: Mesh, surface: Int32Array, skin: Skin, { zone }: Packing, warn: Warn): void {
  const all = range(mesh.elements.shapes.length);
  const inZone = zone ? select(mesh, zone, ['method', 'zone'], warn).elements : all;
  const isOutside = new Uint8Array(all.length).fill(1);
  for (const element of inZone) isOutside[element] = 0;
  mesh.groups.set('particles', cellGroup(mesh, inZone));
  if (zone) mesh.groups.set('homogeneous', cellGroup(mesh, flagged(isOutside)));

  const walls = new Map(skin.walls.flatMap(({ groups }) => groups).map((name) => [name, new Set<number>()]));
  for (const node of walls.size > 0 ? surface : []) {
    for (const { groups } of skin.wallsAt([...mesh.coordinates.subarray(3 * node, 3 * node + 3)]))
      for (const name of groups) walls.get(name)?.add(node);
  }
  for (const [name, nodes] of walls) mesh.groups.set(name, nodeGroup(Int32Array.from(nodes)));
  for (const [name, places] of Object.entries(skin.solid.groups))
    mesh.groups.set(name, unite(places.map((place) => select(mesh, place, ['geometry'], warn))));
}

function checkVolume({ coordinates, elements }: Mesh, solid: Solid, warn: Warn): void {
  const filled = elements.shapes.reduce(
    (sum, _, cell) => sum + volumeOfTetrahedron(coordinates, elements.nodes, cell),
    0,
  );
  if (Math.abs(filled / solid.volume - 1) <= VOLUME_TOLERANCE) return;
  const problem = `the tetrahedra have ${((100 * filled) / solid.volume).toFixed(1)}% of the specimen’s volume`;
  warn({ path: ['method', 'minSize'], problem, remedy: 'Use smaller particles, or a smaller size outside the zone' });
}

export function meshParticles(
  project: Specimen,
  solid: Solid,
  settings: ParticleSettings,
  context: MeshingContext,
): Mesh {
  return packSolid(project, solid, settings, particleFraction(settings, project.units), false, context);
}

/** Particles take `fraction` of the volume. If it `isWeighted`, the tetrahedra are dual to their power diagram. */
export function packSolid(
  project: Specimen,
  solid: Solid,
  settings: Packing,
  fraction: number,
  isWeighted: boolean,
  { warn, report }: MeshingContext,
): Mesh {
  const random = seededRandom(project.seed);
  const skin = new Skin(solid);
  const spacing = spacingOf(settings);
  const container = containerOf(solid, settings);
  const diameters = drawDiameters(settings, fraction * container.measure, random);
  if (diameters.length === 0)
    refuse(['method', 'minSize'], 'the specimen or its zone holds no particle', 'Check the sizes and their unit');
  const creases = findCreases(skin, new Set(usedParts(project).filter((name) => typeof name === 'string')));
  const surface = scatterOnSurface(skin, creases, anchorsOf(project, solid), spacing, random);

  const nodes = [...surface.points, ...surface.inner];
  const { centres, crowd } = pack(diameters, nodes, solid, container, settings, random, { warn, report });
  const others = [...surface.inner, ...scatterOutside(skin, settings, crowd, random)].flat();
  const innerPoints = new Float64Array(centres.length + others.length);
  innerPoints.set(centres);
  innerPoints.set(others, centres.length);

  const weights = isWeighted ? diameters.map((diameter) => powerWeight(diameter / 2, settings)) : undefined;
  const filling =
    fillSolid(skin, spacing, surface, innerPoints, weights) ??
    refuse(
      ['geometry'],
      'the shape has details that are too fine or too sharp for particles of this size',
      'Widen its narrowest slits and wedges, use smaller particles, or try another seed',
    );
  const [mesh, surfaceNodes] = toMesh(filling, diameters);
  checkVolume(mesh, solid, warn);
  nameParts(mesh, surfaceNodes, skin, settings, warn);
  return mesh;
}
