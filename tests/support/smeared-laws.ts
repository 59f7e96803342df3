import { damage, plate, stage } from './models';

const nonlocal = (more = {}) => ({ type: 'nonlocal', radius: 4, ...more });

/** Every law that has a width of its own, with Gf = 0.1 left to the calibration. */
export const SMEARED_LAWS = {
  'damage by the equivalent strain': damage({ regularization: nonlocal() }),
  'damage by the strain, with a Gauss weight': damage({
    regularization: nonlocal({ averaged: 'strain', weight: 'gauss' }),
  }),
  'damage by the displacement': damage({ regularization: nonlocal({ averaged: 'displacement' }) }),
  'damage by the implicit gradient': damage({ regularization: { type: 'gradient', radius: 4 } }),
  'rotating cracks by the strain': damage({ type: 'rotating-crack', regularization: nonlocal() }),
  'rotating cracks by the displacement': damage({
    type: 'rotating-crack',
    regularization: nonlocal({ averaged: 'displacement' }),
  }),
  microplanes: damage({ type: 'microplane', regularization: nonlocal() }),
};

/** Pulled to separation at a neck of 12 mm. */
export const neckedPlate = (body, size) =>
  plate({
    geometry: { type: 'dog-bone', size: [20, 32], neckWidth: 12, radius: 10, gaugeLength: 10 },
    mesh: { type: 'triangles', element: 'tri6', size },
    materials: { body },
    stages: [
      stage(
        [
          { on: 'ymin', x: 0, y: 0 },
          { on: 'ymax', x: 0, y: 0.5 },
        ],
        { type: 'displacement', steps: 100, stepGrowth: 200 },
        { stopWhen: { belowPeak: 0.01 } },
      ),
    ],
    monitors: { load: { type: 'reaction', on: 'ymax', direction: 'y' } },
  });

/** A layer of 2 mm of a thick body, between frictionless walls that may move, with a neck of 12 mm. */
export const neckedPrism = (body) => {
  const flat = neckedPlate(body, 1);
  const [pulled] = flat.stages;
  return {
    ...flat,
    space: { type: 'solid', thickness: 2 },
    mesh: { type: 'voxels', size: 1 },
    platens: [{ on: 'zmax', contact: 'frictionless' }],
    stages: [{ ...pulled, constraints: [...pulled.constraints, { on: 'zmin', z: 0 }] }],
  };
};
