import { expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { solve } from '../support/models';

const method = 'finite-elements';

it('rotating cracks predict the peak of the beam with an eccentric notch', () => {
  const { status, curve } = solve(example('rotating-crack-beam'));
  expect(status).toBe('completed');
  verify(
    {
      method,
      name: 'Beam with an eccentric notch, by rotating cracks: peak, N',
      source: 'García-Álvarez, Gettu and Carol (2012)',
      fitted: 'nothing',
      atLeast: 4890,
      atMost: 5410,
    },
    Math.max(...curve('load')),
  );
});

it('the microplane dog-bone dissipates its Gf', () => {
  const { reason, energies } = solve(example('microplane-dog-bone'));
  expect(reason).toMatch(/fell below/);
  verify(
    {
      method,
      name: 'microplane-dog-bone: Gf, N/mm',
      source: 'The law’s fracture energy',
      expected: 0.1,
      tolerance: 0.05,
    },
    energies.dissipated / 600,
  );
});
