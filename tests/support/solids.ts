/** Solid specimens, and measures of their meshes. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ElementGeometry } from '../../src-solver/fem/elements/element-geometry';
import { findGmsh } from '../../src-solver/formats/gmsh/program';
import { requireProject } from '../../src-solver/project/validate';
import { buildAggregates } from '../../src-solver/runtime/building/meshing';
import { quietContext } from '../../src-solver/runtime/building/model';
import { scratchFolder } from './folders';
import { meshOf as plainMeshOf, plate } from './models';

export const hasGmsh = findGmsh() !== undefined;
export const SKIPPED_WITHOUT_GMSH = hasGmsh ? '' : ' (skipped: Gmsh is absent)';

/** A 30 mm cube of voxels, with the given keys changed. */
export const solid = (changes = {}) =>
  JSON.parse(
    JSON.stringify(
      plate({
        space: { type: 'solid' },
        geometry: { type: 'box', size: [30, 30, 30] },
        mesh: { type: 'voxels', size: 3 },
        stages: [{ type: 'static', constraints: [{ on: 'xmax', x: 0.001 }], control: { type: 'load', steps: 1 } }],
        ...changes,
      }),
    ),
  );

export const mix = (changes = {}) => ({
  grading: { type: 'fuller', maxSize: 10 },
  volumeFraction: 0.65,
  minSize: 4,
  ...changes,
});

/** The key that makes a project read these lines of a table. */
export function listed(lines, changes = {}) {
  const path = join(scratchFolder(), 'grains.csv');
  writeFileSync(path, lines.map((line) => `${line.trim()}\n`).join(''));
  return { aggregateList: { path, ...changes } };
}

export const grainsOf = (document) => buildAggregates(requireProject(document), quietContext());

export function meshOf(document) {
  const { mesh, warnings } = plainMeshOf(document);
  const positions = (group) =>
    Array.from(mesh.groups.get(group).nodes, (node) => [...mesh.coordinates.subarray(3 * node, 3 * node + 3)]);
  // As the solver integrates it, which also refuses a folded element.
  const { volumes, volumeStart, pointCounts } = new ElementGeometry(mesh, 1, false);
  const volume = (group = 'all') =>
    [...mesh.groups.get(group).elements].reduce(
      (total, element) =>
        volumes
          .subarray(volumeStart[element], volumeStart[element] + pointCounts[element])
          .reduce((sum, part) => sum + part, total),
      0,
    );
  return { mesh, warnings: warnings.map(({ problem }) => problem), positions, volume };
}
