import type { Finding } from '../errors';
import { finding, type Findings } from '../findings';
import type { Aggregates } from '../sections/aggregates';
import type { MeshSettings } from '../sections/mesh';
import { dimensionOf, type Specimen } from '../specimen';

export function* checkShape(project: Specimen, needsMeshSettings: boolean, followsGrains = true): Findings {
  const { geometry, mesh } = project;
  const grains = (['aggregates', 'aggregateList'] as const).filter((key) => project[key]);
  if (grains.length > 1)
    yield finding(['aggregateList'], 'grains are also placed at random', 'Remove either this or aggregates');
  if (geometry.type === 'mesh-file' || geometry.type === 'picture') {
    const what = geometry.type === 'picture' ? 'a picture' : 'a mesh file';
    if (mesh) yield finding(['mesh'], `${what} is meshed already`, 'Remove the mesh settings');
    for (const key of grains) yield finding([key], `grains cannot be put into ${what}`, 'Remove them, or use a shape');
    return;
  }
  yield* checkSpace(project);
  if (project.aggregates) yield* checkGrainShape(project.aggregates, dimensionOf(project));
  if (mesh) yield* checkMesh(project, mesh, followsGrains && grains.length > 0);
  // Grains can be placed and listed before there is a mesh.
  else if (needsMeshSettings && grains.length === 0) yield missingMesh(project);
}

export function missingMesh(project: Specimen): Finding {
  const type = dimensionOf(project) === 3 ? 'voxels' : 'triangles';
  return finding(['mesh'], 'is missing', `Add it, for example {"type": "${type}", "size": 5}`);
}

export function isSolidShape(type: unknown): boolean {
  return ['box', 'cylinder', 'stl-file', 'step-file'].some((solid) => solid === type);
}

function* checkSpace({ geometry, space }: Specimen): Findings {
  if (!isSolidShape(geometry.type)) {
    if (space.type !== 'solid' || space.thickness) return;
    const remedy = 'Give the space a thickness to draw it out by, or use plane-stress or plane-strain';
    yield finding(['space', 'type'], `a ${geometry.type} is 2D, which solid is not`, remedy);
  } else if (space.type !== 'solid')
    yield finding(['space', 'type'], `a ${geometry.type} is 3D, which ${space.type} is not`, 'Use solid');
  else if (space.thickness)
    yield finding(['space', 'thickness'], `a ${geometry.type} has its own extent along z`, 'Remove it');
  if (geometry.type === 'cylinder' && (geometry.gaugeLength ?? 0) > geometry.height)
    yield finding(['geometry', 'gaugeLength'], 'does not fit the height', `Keep it at or below ${geometry.height}`);
}

function* checkGrainShape({ shape, pores }: Aggregates, dimension: number): Findings {
  const path = ['aggregates', 'shape'];
  if (dimension === 3 && ['circles', 'ellipses', 'polygons'].includes(shape))
    yield finding(path, `${shape} cannot fill a solid`, 'Use ellipsoids, spheres or polyhedra');
  if (dimension === 2 && shape === 'polyhedra') yield finding(path, 'polyhedra need a solid', 'Use polygons');
  if (pores && pores.minSize > pores.maxSize)
    yield finding(['aggregates', 'pores', 'minSize'], `is above the largest pore, ${pores.maxSize}`, 'Lower it');
}

function* checkMesh(project: Specimen, mesh: MeshSettings, hasGrains: boolean): Findings {
  const { geometry } = project;
  const dimension = dimensionOf(project);
  const remedy = dimension === 3 ? 'Use voxels or tetrahedra' : 'Use triangles';
  const takesGrid = dimension === 2 || geometry.type === 'box' || geometry.type === 'stl-file';
  if (mesh.type !== 'structured') {
    if ((mesh.type === 'triangles') !== (dimension === 2))
      yield finding(['mesh', 'type'], `${mesh.type} cannot fill a ${dimension}D ${geometry.type}`, remedy);
    return;
  }
  if (!takesGrid)
    return yield finding(['mesh', 'type'], `a structured mesh cannot fill a solid ${geometry.type}`, remedy);
  if ((mesh.element === 'hex8') !== (dimension === 3)) {
    yield finding(
      ['mesh', 'element'],
      `${mesh.element} cannot fill a ${geometry.type}`,
      `Use ${dimension === 3 ? 'hex8' : 'quad4'}`,
    );
  }
  if (!mesh.divisions === !mesh.size)
    yield finding(['mesh'], 'needs either divisions or size', 'Give exactly one of them');
  if (mesh.divisions && mesh.divisions.length !== dimension)
    yield finding(['mesh', 'divisions'], `needs ${dimension} entries`, 'Give one for each axis');
  if (hasGrains) yield finding(['mesh', 'type'], 'a structured mesh cannot follow grains', remedy);
}

export function* checkAggregates({ grading, minSize }: Pick<Aggregates, 'grading' | 'minSize'>): Findings {
  // A file's sieves are checked once it has been read.
  if (grading.type === 'sieve-file') return;
  const path = ['aggregates', 'grading', 'sieves'];
  let maxSize = grading.type === 'fuller' ? grading.maxSize : 0;
  if (grading.type === 'sieve') {
    const sieves = [...grading.sieves].sort((a, b) => a.size - b.size);
    const fault = sieves.find(
      (sieve, i) => i > 0 && (sieve.size === sieves[i - 1].size || sieve.passing < sieves[i - 1].passing),
    );
    if (fault)
      yield finding(
        path,
        `the curve falls or repeats at sieve ${fault.size}`,
        'Give each sieve once, with the fraction passing it, not the fraction retained',
      );
    const full = sieves.find((sieve) => sieve.passing === 100);
    if (!full)
      yield finding(
        path,
        'no sieve passes 100%',
        'Give the fractions in per cent, and add the sieve that everything passes',
      );
    if (minSize < sieves[0].size && sieves[0].passing > 0) {
      yield finding(
        ['aggregates', 'minSize'],
        `the curve says nothing below ${sieves[0].size}`,
        'Raise it, or add a finer sieve',
      );
    }
    maxSize = full?.size ?? Infinity;
  }
  if (minSize >= maxSize)
    yield finding(['aggregates', 'minSize'], `must be below the largest grain, ${maxSize}`, 'Lower it');
}
