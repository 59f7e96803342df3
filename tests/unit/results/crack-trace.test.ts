import { expect, it } from 'vitest';
import { centresOf } from '../../../src-solver/mesh/mesh';
import { traceCracks } from '../../../src-solver/results/crack-trace';
import { plate, prepare } from '../../support/models';

it('thins a smeared band to its ridge, and finds nothing in a sound body', () => {
  const { mesh } = prepare(plate({ mesh: { type: 'structured', element: 'quad4', divisions: [100, 40] } }));
  const centres = centresOf(mesh.coordinates, mesh.elements);
  const offRidge = (x, y) => x - 3 - y / 2;
  const values = Float32Array.from(mesh.elements.shapes, (_, at) =>
    Math.exp(-((offRidge(centres[3 * at], centres[3 * at + 1]) / 0.2) ** 2)),
  );
  const points = traceCracks(mesh, [{ name: 'crackOpening', values }]);
  expect(points.length).toBeGreaterThan(10);
  expect(Math.max(...points.map(([x, y]) => Math.abs(offRidge(x, y))))).toBeLessThan(0.15);
  expect(traceCracks(mesh, [{ name: 'crackOpening', values: values.fill(0) }])).toEqual([]);
});
