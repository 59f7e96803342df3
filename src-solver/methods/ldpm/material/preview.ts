import type { Response } from '../../../materials/response';
import { FacetLaw, HISTORY } from './law';
import type { LdpmParameters } from './parameters';

const SAMPLES = 80;

/** Stress against opening of a facet in pure tension, which hardly depends on the length of its edge. */
export function facetResponse(parameters: LdpmParameters): Response {
  const { normalModulus, tensileStrength, characteristicLength } = parameters;
  const [law, history, length] = [new FacetLaw(parameters), new Float64Array(HISTORY.size), characteristicLength / 50];
  const [x, stress] = [[0], [0]];
  for (let sample = 0; sample <= SAMPLES; sample++) {
    const strain = (tensileStrength / normalModulus) * (1 + (2.5 * characteristicLength * sample) / (length * SAMPLES));
    law.update(history, Float64Array.of(strain, 0, 0), 0, length);
    stress.push(history[HISTORY.stress]);
    x.push(Math.max(0, length * (strain - history[HISTORY.stress] / normalModulus)));
  }
  return { against: 'opening', curves: [{ name: 'Facet', x, stress }] };
}
