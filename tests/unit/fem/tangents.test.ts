/** Matrix plus correction must be the derivative of the internal forces, for every law, regularisation and element. */
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src-solver/math/random';
import { bond, damage, elastic, plate, prepare, stage } from '../../support/models';

const STRAINS = [
  { type: 'rankine' },
  { type: 'rankine', rounding: 0.7 },
  { type: 'mazars' },
  { type: 'modified-von-mises', strengthRatio: 10 },
];
const nonlocal = (more) => ({ type: 'nonlocal', radius: 3, widthFactor: 10, ...more });
const REGULARISATIONS = [
  { type: 'crack-band' },
  nonlocal({}),
  nonlocal({ averaged: 'strain', weight: 'gauss' }),
  nonlocal({ averaged: 'displacement' }),
  { type: 'gradient', radius: 3, widthFactor: 10 },
];
const ANISOTROPIC = [
  ...[{ type: 'crack-band' }, nonlocal({}), nonlocal({ averaged: 'displacement' })].flatMap((regularization) =>
    [0, 0.1].map((switchShear) => ({
      type: 'rotating-crack',
      switchStress: 3 * switchShear,
      switchShear,
      regularization,
    })),
  ),
  ...[{ type: 'crack-band' }, nonlocal({})].map((regularization) => ({ type: 'microplane', regularization })),
];
const BRICKS = {
  space: { type: 'solid' },
  geometry: { type: 'box', size: [6, 4, 4] },
  mesh: { type: 'structured', element: 'hex8', divisions: [3, 2, 2] },
  stages: [stage([{ on: 'xmin', x: 0, y: 0, z: 0 }])],
};
const BODIES = {
  ...Object.fromEntries(
    ['tri3', 'tri6', 'quad4', 'quad8', 'quad9'].map((element) => [
      element,
      { mesh: { type: 'structured', element, divisions: [5, 2] } },
    ]),
  ),
  'quad4 in plane strain': { space: { type: 'plane-strain' } },
  hex8: BRICKS,
};

function expectConsistentTangent(document, amplitude, accuracy = 1e-6) {
  const random = seededRandom(3);
  const distort = (mesh) =>
    mesh.interfaces.shapes.length > 0 ||
    mesh.coordinates.forEach((value, at) => at % 3 < mesh.dimension && (mesh.coordinates[at] += 0.1 * random()));
  const { system } = prepare(document, { reshape: distort });
  const noise = (size) => Float64Array.from({ length: system.matrix.size }, () => size * (random() - 0.5));
  const forcesAt = (u) => {
    const force = new Float64Array(u.length);
    system.evaluate(u, force);
    return force;
  };
  // One random state is committed and assembled; in another, some points load and some unload.
  forcesAt(noise(amplitude));
  system.assemble();
  system.commit();
  const [u, v] = [noise(amplitude), noise(1)];
  forcesAt(u);
  expect(system.isLoading()).toBe(true);

  const touched = new Uint8Array(u.length / system.matrix.block);
  const [tangent, correction, secant] = [0, 1, 2].map(() => new Float64Array(u.length));
  system.linearise(touched);
  system.addCorrection(
    v.map((value, unknown) => value * touched[Math.floor(unknown / system.matrix.block)]),
    correction,
    1,
  );
  system.matrix.multiply(v, tangent);
  const step = 1e-7 * amplitude;
  const [ahead, behind] = [1, -1].map((sign) => forcesAt(u.map((value, i) => value + sign * step * v[i])));
  const error = tangent.map((value, i) => value + correction[i] - (ahead[i] - behind[i]) / (2 * step));
  expect(Math.hypot(...error) / Math.hypot(...tangent)).toBeLessThan(accuracy);

  const force = forcesAt(u);
  system.assemble();
  system.matrix.multiply(u, secant);
  expect(Math.hypot(...secant.map((value, i) => value - force[i])) / Math.hypot(...force)).toBeLessThan(1e-10);
}

describe.each(Object.entries(BODIES))('the tangent of %s', (_, body) => {
  const cases = STRAINS.flatMap((equivalentStrain) =>
    REGULARISATIONS.map((regularization) => ({ equivalentStrain, regularization })),
  );
  it.each(cases)('matches finite differences for %j', (law) => {
    for (const type of ['linear', 'exponential']) {
      const materials = { body: damage({ ...law, softening: { type, fractureEnergy: 0.1 } }) };
      expectConsistentTangent(plate({ stages: [stage([{ on: 'xmin', x: 0, y: 0 }])], ...body, materials }), 2e-3);
    }
  });

  // These laws differentiate by forward differences themselves.
  it.each(ANISOTROPIC)('matches central differences for %j', (law) => {
    const stages = [stage([{ on: 'xmin', x: 0, y: 0 }])];
    expectConsistentTangent(plate({ stages, ...body, materials: { body: damage(law) } }), 2e-3, 1e-5);
  });
});

describe.each(['tri3', 'tri6'])('the tangent of interfaces between %s elements', (element) => {
  it.each(['linear', 'exponential'])('matches finite differences with %s softening, contact included', (type) => {
    const document = plate({
      geometry: { type: 'rectangle', size: [10, 10] },
      aggregates: { shape: 'ellipses', grading: { type: 'fuller', maxSize: 4 }, minSize: 2, volumeFraction: 0.7 },
      mesh: { type: 'triangles', element, size: 1.5 },
      materials: {
        body: elastic(30),
        bond: bond({ penaltyStiffness: 5000, shearRatio: 1.5, softening: { type, fractureEnergy: 0.1 } }),
      },
      regions: [
        { on: 'all', material: 'body' },
        { on: 'interfaces', material: 'bond' },
      ],
    });
    expectConsistentTangent(document, 0.01);
  });
});
