/** The elastic specimen of Eckardt 5.3.4. Its outline is lost, so this is a strip of 100 × 300 whose lowest third is resolved. */
import { expect, it } from 'vitest';
import { centresOf } from '../../src-solver/mesh/mesh';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, elastic, plate, solve, stage } from '../support/models';
import { PHASES } from '../support/multiscale';

const RESOLVED = { method: 'adaptive-multiscale', source: 'Fissura’s own finite elements, on the same grains' };

const strip = (method, mesh) =>
  solve(
    plate({
      geometry: { type: 'rectangle', size: [100, 300] },
      aggregates: { ...example('mesoscale-dog-bone').aggregates, interfaces: false },
      materials: { concrete: elastic(22000, 0.2), grain: elastic(30000, 0.2), mortar: elastic(20000, 0.18) },
      regions: PHASES,
      stages: [
        stage([
          { on: 'ymin', x: 0, y: 0 },
          { on: 'ymax', y: 0.1 },
        ]),
      ],
      monitors: { load: { type: 'reaction', on: 'ymax', direction: 'y' } },
      method,
      mesh,
    }),
  );

const coupled = (coupling, size) =>
  strip(
    { type: 'adaptive-multiscale', coupling, elementSize: 0.75, resolved: [{ on: box([0, 0], [100, 100]) }] },
    { type: 'structured', element: 'quad4', size },
  );

/** The vertical stress in the grains between two distances from the coupling, over the nominal stress. */
function grainStress({ analysis: { mesh }, field, curve }, near, far) {
  const [centres, stress] = [centresOf(mesh.coordinates, mesh.elements), field('stress')];
  const grains = [...mesh.groups.get('aggregates').elements].filter(
    (at) => centres[3 * at + 1] < 100 - near && centres[3 * at + 1] > 100 - far,
  );
  return grains.reduce((sum, at) => sum + stress[6 * at + 1], 0) / grains.length / (curve('load')[1] / 100);
}

it('each coupling gives the reaction of the full mesoscale model, and disturbs its stresses within two largest grains only', () => {
  const full = strip({ type: 'finite-elements' }, { type: 'triangles', size: 0.75, aggregateSize: 0.75 });
  const [strong, mortar] = ['constraint-equations', 'mortar'].map((type) => coupled({ type }, 10));
  const results = [strong, mortar, coupled({ type: 'arlequin' }, 100)];
  console.table(
    [full, ...results].map((one) => ({
      load: one.curve('load')[1],
      near: grainStress(one, 0, 1),
      far: grainStress(one, 16, 24),
    })),
  );
  for (const result of results) {
    verify(
      {
        ...RESOLVED,
        name: 'Elastic strip by each coupling: reaction, N',
        expected: full.curve('load')[1],
        tolerance: 0.02,
      },
      result.curve('load')[1],
    );
    verify(
      {
        ...RESOLVED,
        name: 'Elastic strip by each coupling: stress in distant grains, over nominal',
        expected: grainStress(full, 16, 24),
        tolerance: 0.01,
      },
      grainStress(result, 16, 24),
    );
  }
  expect(grainStress(strong, 0, 1)).toBeGreaterThan(grainStress(full, 0, 1));
  expect(grainStress(mortar, 0, 1)).toBeLessThan(grainStress(full, 0, 1));
});
