/** Isotropic damage has a zone of its own for speed, which must do what the general zone does with the same law. */
import { describe, expect, it } from 'vitest';
import { ElementGeometry } from '../../../src-solver/fem/elements/element-geometry';
import { BulkZone } from '../../../src-solver/fem/parts/bulk-zone';
import { DamageZone } from '../../../src-solver/fem/parts/damage-zone';
import { seededRandom } from '../../../src-solver/math/random';
import { range } from '../../../src-solver/math/vectors';
import { setUpZone } from '../../../src-solver/model/continuum/zones';
import { damage, plate, prepare, stage } from '../../support/models';

const nonlocal = (averaged) => ({ type: 'nonlocal', radius: 3, widthFactor: 10, averaged });
const REGULARISATIONS = [
  { type: 'crack-band' },
  ...['equivalent-strain', 'strain', 'displacement'].map(nonlocal),
  { type: 'gradient', radius: 3, widthFactor: 10 },
];
const BODIES = {
  'plane stress': {},
  'plane strain': { space: { type: 'plane-strain' }, mesh: { type: 'structured', element: 'tri6', divisions: [5, 2] } },
  'a solid': {
    space: { type: 'solid' },
    stages: [stage([{ on: 'xmin', x: 0, y: 0, z: 0 }])],
    geometry: { type: 'box', size: [6, 4, 4] },
    mesh: { type: 'structured', element: 'hex8', divisions: [3, 2, 2] },
  },
};

/** What a zone gives in three random steps, in each of which some points load and some unload. */
function record(zone, pattern) {
  const random = seededRandom(5);
  const noise = (size) => Float64Array.from({ length: pattern.size }, () => size * (random() - 0.5));
  return [1e-3, 2e-3, 3e-3].map((amplitude) => {
    const [force, correction] = [0, 1].map(() => new Float64Array(pattern.size));
    const matrix = pattern.withSamePattern();
    zone.addForces(noise(amplitude), force);
    zone.linearise(new Uint8Array(pattern.size));
    zone.addCorrection(noise(1), correction, 0.9);
    zone.adoptSecant();
    zone.addToMatrix(matrix);
    const dissipation = [zone.integrateDissipation()];
    zone.commit();
    const damages = Array.from(zone.elements, (_, index) => zone.relieve(index, new Float64Array(48)));
    return { force, correction, matrix: matrix.values, dissipation, damages };
  });
}

describe.each(Object.entries(BODIES))('the fast path in %s', (_, body) => {
  it.each(REGULARISATIONS)('agrees with the general zone for %j', (regularization) => {
    const materials = { body: damage({ regularization }) };
    const { project, context, system } = prepare(
      plate({ stages: [stage([{ on: 'xmin', x: 0, y: 0 }])], ...body, materials }),
    );
    const geometry = new ElementGeometry(system.mesh, 1, true);
    const setup = setUpZone(project, geometry, range(geometry.count), { elements: new Int32Array(geometry.count) });
    const averaging = { regularization: project.materials.body.regularization, backend: context.backend };
    const [fast, general] = [DamageZone, BulkZone].map((Zone) => record(new Zone(setup, averaging), system.matrix));
    for (const [step, results] of fast.entries()) {
      for (const [name, values] of Object.entries(results)) {
        const error = Math.hypot(...values.map((value, at) => value - general[step][name][at])) / Math.hypot(...values);
        // The general form takes its tangent from forward differences.
        expect(error, name).toBeLessThan(name === 'correction' ? 1e-5 : 1e-10);
      }
    }
  });
});
