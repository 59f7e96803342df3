/** Small specimens of `concrete` with grains, for the strength and the fracture energy that they show. */
import { box, point, solve, stage } from './models';

function withGrains({ side = 50, maxSize = 12, minSize = 4, fraction = 0.7, seed = 1, ...more }, keys) {
  const { concrete = { strengthClass: 'C30/37' }, aggregates, mesh, isSolid } = more;
  const grading = { type: 'fuller', maxSize };
  return {
    format: 1,
    units: 'N-mm',
    seed,
    space: { type: isSolid ? 'solid' : 'plane-stress', thickness: side },
    mesh: isSolid ? { type: 'voxels', size: minSize / 2, ...mesh } : { type: 'triangles', size: 2 * minSize, ...mesh },
    materials: { concrete: { type: 'concrete', ...concrete } },
    regions: [{ on: 'all', material: 'concrete' }],
    ...keys,
    aggregates: { grading, minSize, volumeFraction: fraction, ...keys.aggregates, ...aggregates },
  };
}

const supports = (isSolid, on) => (isSolid ? [{ on, x: 0, z: 0 }] : [{ on, x: 0 }]);

/** E and ft of a square prism, or a cube, that is pulled just past its peak. */
export function pullPrism({ side = 50, ...mix }) {
  const pulled = [
    { on: 'ymin', y: 0 },
    ...supports(mix.isSolid, point(0, 0)),
    ...(mix.isSolid ? [{ on: point(side, 0), z: 0 }] : []),
    { on: 'ymax', y: 2e-4 * side },
  ];
  const { curve, project } = solve(
    withGrains(
      { side, ...mix },
      {
        geometry: { type: 'rectangle', size: [side, side] },
        stages: [stage(pulled, { type: 'displacement', steps: 20 }, { stopWhen: { belowPeak: 0.97 } })],
        monitors: {
          load: { type: 'reaction', on: 'ymax', direction: 'y' },
          end: { type: 'displacement', on: 'ymax', direction: 'y' },
        },
      },
    ),
  );
  const stress = curve('load').map((load) => load / side ** 2);
  const first = stress.findIndex((value) => value > 0);
  return { project, modulus: (stress[first] * side) / curve('end')[first], strength: Math.max(...stress) };
}

/**
 * Gf by the work of fracture of a beam with a notch of half its depth, as RILEM has it. The load of such a beam ends as
 * 1 / δ² (Petersson), so the work that is still to come is the last load times the last deflection.
 */
export function breakBeam({ side = 60, ...mix }) {
  const { maxSize = 12 } = mix;
  const { curve, energies, project, status } = solve(
    withGrains(
      { side, ...mix },
      {
        geometry: {
          type: 'notched-beam',
          length: 4.2 * side,
          depth: side,
          span: 4 * side,
          notchDepth: side / 2,
          notchWidth: 2,
          loadWidth: side / 10,
        },
        aggregates: { zone: box([-1.5 * maxSize, 0.5 * side - maxSize], [1.5 * maxSize, side]) },
        stages: [
          stage(
            [{ on: 'support_left', y: 0 }, ...supports(mix.isSolid, 'support_left'), { on: 'support_right', y: 0 }],
            { type: 'gauge', monitor: 'cmod', target: 0.8, steps: 50, stepGrowth: 15 },
            { loads: [{ type: 'force', on: 'load', y: -1000 }], stopWhen: { belowPeak: 0.1 } },
          ),
        ],
        monitors: {
          load: { type: 'reaction', on: 'load', direction: '-y' },
          cmod: { type: 'gauge', from: 'mouth_left', to: 'mouth_right', direction: 'x' },
          deflection: { type: 'displacement', on: 'load', direction: '-y' },
        },
      },
    ),
  );
  const rest = curve('load').at(-1) * curve('deflection').at(-1);
  const peak = Math.max(...curve('load'));
  return {
    project,
    status,
    peak,
    remaining: curve('load').at(-1) / peak,
    energy: (energies.external + rest) / (side ** 2 / 2),
  };
}
