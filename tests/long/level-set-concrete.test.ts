import { expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { bond, box, elastic, solve } from '../support/models';

const method = 'thick-level-set';
const peakOf = (run) => Math.max(...run.curve('load')) / 1000;

it('agrees with cohesive interfaces on the half-notched beam, whatever the band’s width', () => {
  const { youngsModulus, poissonRatio, tensileStrength, fractureEnergy } =
    example('tls-concrete-beam').materials.concrete;
  const peer = solve(
    example('tls-concrete-beam', {
      method: { type: 'finite-elements' },
      interfaces: { ligament: { on: { type: 'segment', from: [0, 25], to: [0, 50] } } },
      materials: {
        concrete: elastic(youngsModulus, poissonRatio),
        crack: bond({ penaltyStiffness: 5e6, tensileStrength, softening: { type: 'exponential', fractureEnergy } }),
      },
      regions: [
        { on: 'all', material: 'concrete' },
        { on: 'ligament', material: 'crack' },
      ],
    }),
  );
  for (const bandWidth of [3, 6]) {
    const document = example('tls-concrete-beam', { method: { type: method, bandWidth } });
    document.mesh.refinements[0].size = bandWidth / 6;
    const run = solve(document);
    const claim = { method, source: 'Cohesive interfaces with the same law along the ligament', tolerance: 0.05 };
    expect(run.curve('cmod').at(-1)).toBeCloseTo(0.3, 10);
    verify(
      { ...claim, name: `Grégoire’s half-notched beam, lc = ${bandWidth} mm: peak, kN`, expected: peakOf(peer) },
      peakOf(run),
    );
    verify(
      {
        ...claim,
        name: `Grégoire’s half-notched beam, lc = ${bandWidth} mm: work, N·mm`,
        expected: peer.energies.external,
      },
      run.energies.external,
    );
  }
});

it('starts a crack in the unnotched beam', () => {
  const document = example('tls-concrete-beam', { method: { type: method } });
  Object.assign(document.geometry, { notchDepth: 0, gaugeLength: 60 });
  document.mesh.refinements = [{ on: box([-25, 0], [25, 50]), size: 1.2 }];
  document.stages[0].stopWhen.belowPeak = 0.7;
  const claim = { method, source: 'Grégoire, Rojas-Solano and Pijaudier-Cabot (2013)', fitted: 'nothing' };
  verify({ ...claim, name: 'Unnotched 50 mm beam: peak, kN', atLeast: 4.28, atMost: 5.21 }, peakOf(solve(document)));
});

it('curves from an eccentric notch towards the load', () => {
  const document = example('eccentric-notch-beam', { method: { type: method } });
  document.mesh = { type: 'triangles', size: 8, refinements: [{ on: box([-60, 15], [60, 80]), size: 2 }] };
  for (const [name, { type, youngsModulus, poissonRatio }] of Object.entries(document.materials)) {
    if (type !== 'elastic')
      document.materials[name] = {
        type: 'level-set-damage',
        youngsModulus,
        poissonRatio,
        tensileStrength: 3.5,
        fractureEnergy: 0.1252,
      };
  }
  const run = solve(document);
  const claim = { method, source: 'García-Álvarez, Gettu and Carol (2012)', fitted: 'nothing' };
  verify({ ...claim, name: 'Beam with an eccentric notch: peak, kN', atLeast: 4.89, atMost: 5.41 }, peakOf(run));
  const [x] = run.analysis.damage.skeleton.atoms.reduce((top, atom) => (atom[1] > top[1] ? atom : top));
  expect(Math.abs(x)).toBeLessThan(25);
});
