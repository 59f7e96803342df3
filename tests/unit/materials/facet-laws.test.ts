import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src-solver/math/random';
import { ContactDamage } from '../../../src-solver/methods/coupled/material/law';
import { LdpmLaw } from '../../../src-solver/methods/ldpm/material/law';
import { resolveParameters } from '../../../src-solver/methods/ldpm/material/parameters';
import { CONCRETE, CRACKING } from '../../support/coupled';

const LDPM = resolveParameters({ type: 'ldpm', preset: 'lale-2026' }, 'N-mm');

describe.each([
  ['LDPM', new LdpmLaw(LDPM), LDPM, 10],
  ['a contact', new ContactDamage({ ...CONCRETE, cracking: CRACKING }), CONCRETE, 0.01],
])('the facet law of %s', (_, law, { normalModulus, shearCoupling }, length) => {
  const stressesAlong = (path) => {
    const history = new Float64Array(law.historySize);
    return path.map((strain) => {
      const stress = new Float64Array(3);
      law.update(history, Float64Array.from(strain), 0, length);
      law.writeStress(history, Float64Array.from(strain), stress);
      return stress.map((value) => value / normalModulus);
    });
  };

  it('starts with E0 in its first component, and α E0 in the other two', () => {
    const [stress] = stressesAlong([[1e-6, 2e-6, -3e-6]]);
    [1, 2 * shearCoupling, -3 * shearCoupling].forEach((value, i) => expect(1e6 * stress[i]).toBeCloseTo(value, 9));
  });

  it('does not depend on how its tangents are turned, on a random path far past its strength', () => {
    const random = seededRandom(1);
    const [cosine, sine] = [Math.cos(0.7), Math.sin(0.7)];
    const turned = ([normal, x, y]) => [normal, cosine * x - sine * y, sine * x + cosine * y];
    const path = Array.from({ length: 100 }, (_, step) => [0, 1, 2].map(() => 3e-5 * step * (random() - 0.5)));
    const expected = stressesAlong(path).map(turned);
    stressesAlong(path.map(turned)).forEach((stress, step) =>
      stress.forEach((value, i) => expect(value).toBeCloseTo(expected[step][i], 12)),
    );
  });
});
