import { describe, expect, it } from 'vitest';
import { lockedEnergy } from '../../src-solver/fem/cracks/locking';
import { computeStrains } from '../../src-solver/fem/elements/element-kernels';
import { SLOT } from '../../src-solver/materials/traction/law';
import { applyMatrix, solveInPlace } from '../../src-solver/math/elimination';
import { frameAround, heightAbove } from '../../src-solver/mesh/cutting/cutting';
import { pieceMatrices } from '../../src-solver/methods/embedded/augmented/pieces';
import { cracking } from '../support/cracks';
import { forcesOf, line, OPENING, square } from '../support/cut-elements';
import { largestError, verify } from '../support/evidence';

it('finds by return mapping the slip that condensation of the mean traction gives', () => {
  const cut = line(5, 4, 0.2, 1);
  const law = { type: 'slip', shearStrength: 3, softeningModulus: 100 };
  const { system, moved } = square(
    'embedded-return-mapping',
    [cut],
    cracking(law),
    (mesh) => (mesh.coordinates[6] += 2),
  );
  const u = moved((x, y) => [1e-3 * y + 1e-5 * x * y, 2e-4 * x]);
  forcesOf(system, u);
  const [normal, tangent] = frameAround(cut.normal);
  const { geometry, elasticities } = system.zone.bulk;
  const meanShear = (nodal) => {
    const strains = new Float64Array(12);
    computeStrains(geometry, 0, nodal, strains, 0);
    const weights = [normal[0] * tangent[0], normal[1] * tangent[1], normal[0] * tangent[1] + normal[1] * tangent[0]];
    for (let at = 0; at < 12; at += 3)
      elasticities[0].writeStress(strains.slice(), at, geometry.volumes[at / 3], strains, at);
    return (
      strains.reduce((sum, value, at) => sum + value * weights[at % 3], 0) / geometry.volumes.reduce((a, b) => a + b)
    );
  };
  const ramp = moved((x, y) => (heightAbove(cut, [x, y, 0]) > 0 ? tangent.slice(0, 2) : [0, 0]));
  verify(
    {
      method: 'embedded-return-mapping',
      name: 'Distorted element: slip, mm',
      source: 'Static condensation',
      expected: (Math.abs(meanShear(u)) - 3) / (meanShear(ramp) - 100),
      tolerance: 1e-8,
    },
    Math.abs(system.zone.at(0).solver.jumps[1]),
  );
});

it('a constant jump leaves a quadrilateral bent where its crack opens as a hinge', () => {
  const { system, moved } = square('embedded-quad', [line(5, 5, 1, 0)]);
  const turn = 1e-3;
  forcesOf(
    system,
    moved((x, y) => (x > 5 ? [1 - turn * (y - 5), 5 * turn] : [0, 0])),
  );
  verify(
    {
      method: 'embedded-quad',
      name: 'Open element, turned as a hinge: locked energy, N mm',
      source: 'Closed form for a bent beam',
      expected: (30000 * 10 ** 2 * turn ** 2) / 24,
      tolerance: 1e-6,
    },
    lockedEnergy(system.zone),
  );
});

describe('an augmented element', () => {
  const method = 'augmented-fem';

  it.each([
    ['across', (x) => [1e-6 * x, 0], 1],
    ['along', (x, y) => [0, 1e-6 * y], 0.5],
    ['in shear', (x, y) => [1e-6 * y, 1e-6 * x], 0.75],
  ])('with a bonded central cut keeps the known share of its energy: %s', (how, displace, expected) => {
    const [cut, whole] = [[line(5, 5, 1, 0)], undefined].map((cuts) =>
      square('augmented-fem', cuts, cracking(OPENING, { poissonRatio: 0 })),
    );
    const name = `Bonded central cut, strained ${how}: energy over that of the uncut element`;
    verify(
      { method, name, source: 'Closed form', expected, tolerance: 0.002 },
      cut.energyOf(displace) / whole.energyOf(displace),
    );
  });

  it.each([
    ['a corner cut off', [line(8, 8, 1, 1)]],
    ['a second cut to the far edge', [line(4, 5, 1, 0), line(4, 5, 0.1, -1)]],
    ['a second cut to a side', [line(4, 5, 1, 0), line(4, 5, 2, -1)]],
    ['a second cut in a pentagon', [line(8, 8, 1, 1), line(8, 8, -0.6, 1)]],
  ])('with %s has the forces of the uncondensed pieces', (_, cuts) => {
    const { system, moved } = square('augmented-fem', cuts);
    const u = moved((x, y) => [4e-4 * x + 1e-5 * x * y, 6e-4 * y]);
    const condensed = forcesOf(system, u);
    const element = system.zone.at(0);
    expect(element.totals.isLoading).toBe(true);

    const { pieces, joints, nodeCount } = system.zone.formulation.layOut(0, ...cuts);
    const size = 2 * nodeCount;
    const matrix = new Float64Array(size * size);
    for (const { polygon, material } of pieces)
      pieceMatrices(polygon, nodeCount, material.elasticity, 1).stiffness.forEach((value, at) => (matrix[at] += value));
    const modulus = 30000 / Math.hypot(10, 10);
    joints.forEach(({ cut, area, fractions }, index) => {
      for (const i of [0, 1]) {
        const [jump, traction] = [SLOT.jump, SLOT.traction].map(
          (slot) => element.record.trial[element.historyStart(index) + slot + i],
        );
        const secant = 1 / (1 / (traction / jump + 1e-7 * modulus) + 1 / (1000 * modulus));
        const row = new Float64Array(size);
        for (const [{ node }, fraction] of fractions)
          for (const axis of [0, 1]) row[2 * node + axis] += fraction * frameAround(cuts[cut].normal)[i][axis];
        matrix.forEach((_, at) => (matrix[at] += area * secant * row[Math.floor(at / size)] * row[at % size]));
      }
    });
    const { nodes } = system.mesh.elements;
    const motion = Float64Array.from({ length: size }, (_, i) => (i < 8 ? u[2 * nodes[i >> 1] + (i & 1)] : 0));
    solveInPlace(
      matrix.map((value, at) => (at < 8 * size ? Number(at % (size + 1) === 0) : value)),
      size,
      motion,
    );
    const forces = new Float64Array(8);
    applyMatrix(matrix, 8, size, motion, forces);
    verify(
      {
        method,
        name: 'One or two cuts: largest error in the forces, N',
        source: 'The uncondensed pieces',
        atMost: 5e-7,
      },
      largestError(forces.map((force, i) => force - condensed[2 * nodes[i >> 1] + (i & 1)])),
    );
  });
});
