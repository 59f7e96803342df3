import { range } from '../../src-solver/math/vectors';
import { PolygonGeometry } from '../../src-solver/methods/polygons/polygon-geometry';
import { PolygonZones } from '../../src-solver/methods/polygons/zones';
import { assignMaterials } from '../../src-solver/model/regions';
import { requireProject } from '../../src-solver/project/validate';
import { buildMesh, quietContext } from '../../src-solver/runtime/building/model';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { elastic, point, stage } from './models';

/** The law of Huynh et al. 22, from its threshold κ0, α and β. */
export function huynhConcrete({ modulus, ratio = 0.2, threshold, alpha, beta, radius, strengthRatio }) {
  return {
    ...elastic(modulus, ratio),
    type: 'isotropic-damage',
    tensileStrength: modulus * threshold,
    equivalentStrain: strengthRatio ? { type: 'modified-von-mises', strengthRatio } : { type: 'mazars' },
    softening: { type: 'exponential', failureStrain: threshold + 1 / beta, residualShare: 1 - alpha },
    regularization: { type: 'nonlocal', radius },
  };
}

export const beamConcrete = (radius) =>
  huynhConcrete({ modulus: 20000, threshold: 9e-5, alpha: 0.98, beta: 300, radius });

export function polygonSystem(document) {
  const project = requireProject(document);
  const mesh = buildMesh(project, quietContext());
  const geometry = new PolygonGeometry(mesh, 1, project.method.stabilisation);
  const { system } = new PolygonZones(
    project,
    geometry,
    assignMaterials(project, mesh, () => {}),
    chooseBackend(1),
  );
  return Object.assign(system, { polygons: geometry });
}

export const cornerCounts = ({ elements: { start } }) => range(start.length - 1).map((at) => start[at + 1] - start[at]);

/** Their beam in three-point bending, pushed down by `deflection`. Its bearings are elastic. */
export function threePointBeam({ notchDepth, radius, size, deflection, steps, method = {} }) {
  const ligament = { type: 'box', min: [-2.5 * radius, notchDepth - 4], max: [2.5 * radius, 100] };
  return {
    format: 1,
    units: 'N-mm',
    space: { type: 'plane-stress', thickness: 100 },
    geometry: { type: 'notched-beam', length: 450, span: 450, depth: 100, notchDepth, notchWidth: 5, loadWidth: 10 },
    mesh: { type: 'triangles', size: 20, refinements: [{ on: ligament, size }] },
    method: { type: 'polygons', ...method },
    materials: { concrete: beamConcrete(radius), bearing: elastic(20000) },
    regions: [
      { on: 'all', material: 'concrete' },
      { on: { type: 'box', min: [-225, 0], max: [-180, 100] }, material: 'bearing' },
      { on: { type: 'box', min: [180, 0], max: [225, 100] }, material: 'bearing' },
    ],
    stages: [
      stage(
        [
          { on: 'support_left', x: 0, y: 0 },
          { on: 'support_right', y: 0 },
        ],
        { type: 'gauge', monitor: 'deflection', target: deflection, steps },
        { loads: [{ type: 'force', on: 'load', y: -1000 }], stopWhen: { belowPeak: 0.98 } },
      ),
    ],
    monitors: {
      load: { type: 'reaction', on: 'load', direction: '-y' },
      deflection: { type: 'displacement', on: point(0, 100), direction: '-y' },
    },
  };
}
