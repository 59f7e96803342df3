import { bond, damage, elastic, HELD_LEFT, plate, stage } from './models';

/** Small, but with all that a checkpoint must hold: grains, interfaces, a nonlocal law, a crack band, two stages and controls. */
export const crackingPlate = (size = 0.7, steps = 60) =>
  plate({
    geometry: { type: 'rectangle', size: [30, 14] },
    aggregates: {
      shape: 'circles',
      grading: { type: 'fuller', maxSize: 5 },
      minSize: 2.5,
      volumeFraction: 0.7,
      zone: { type: 'box', min: [8, 0], max: [22, 14] },
    },
    mesh: { type: 'triangles', size: 3, aggregateSize: size },
    materials: {
      body: damage({ tensileStrength: 3.3 }),
      grain: elastic(60000),
      mortar: damage({ regularization: { type: 'nonlocal', radius: 3 * size, widthFactor: 1.76 } }),
      bond: bond({ tensileStrength: 2 }),
    },
    regions: [
      { on: 'all', material: 'body' },
      { on: 'aggregates', material: 'grain' },
      { on: 'mortar', material: 'mortar' },
      { on: 'interfaces', material: 'bond' },
    ],
    stages: [
      stage([...HELD_LEFT, { on: 'xmax', x: 0.01 }], { type: 'displacement', steps }),
      stage(
        [{ on: 'xmax', x: 0.02 }],
        { type: 'dissipation', increment: 1.4 / steps },
        { stopWhen: { belowPeak: 0.2 } },
      ),
    ],
  });
