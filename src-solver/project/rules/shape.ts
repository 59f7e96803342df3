import { dimensionOf, type ProjectCore } from '../core';
import type { Aggregates } from '../sections/aggregates';
import { finding, type Findings } from './findings';

export function* checkShape(project: ProjectCore, needsMeshSettings: boolean): Findings {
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
  const dimension = geometry.type === 'box' || geometry.type === 'stl-file' ? 3 : 2;
  if (dimension !== dimensionOf(project)) {
    const remedy = dimension === 3 ? 'Use solid' : 'Use plane-stress or plane-strain';
    yield finding(['space', 'type'], `a ${geometry.type} is ${dimension}D, which ${project.space.type} is not`, remedy);
  }
  if (!mesh) {
    if (needsMeshSettings)
      yield finding(['mesh'], 'is missing', 'Add it, for example {"type": "triangles", "size": 5}');
  } else if (mesh.type === 'triangles') {
    if (dimension === 3)
      yield finding(['mesh', 'type'], `triangles cannot fill a ${geometry.type}`, 'Use structured, with hex8');
  } else {
    if ((mesh.element === 'hex8') !== (dimension === 3)) {
      yield finding(
        ['mesh', 'element'],
        `${mesh.element} cannot fill a ${geometry.type}`,
        `Use ${dimension === 3 ? 'hex8' : 'quad4'}`,
      );
    }
    if (!mesh.divisions === !mesh.size)
      yield finding(['mesh'], 'needs either divisions or size', 'Give exactly one of them');
    if (mesh.divisions && mesh.divisions.length !== dimension) {
      yield finding(['mesh', 'divisions'], `needs ${dimension} entries`, 'Give one for each axis');
    }
    if (grains.length > 0) yield finding(['mesh', 'type'], 'a structured mesh cannot follow grains', 'Use triangles');
  }
}

export function* checkAggregates({ grading, minSize }: Aggregates): Findings {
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
        'Give each sieve once, with the share passing it, not the share retained',
      );
    const full = sieves.find((sieve) => sieve.passing === 100);
    if (!full)
      yield finding(
        path,
        'no sieve passes 100%',
        'Give the shares in per cent, and add the sieve that everything passes',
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
