import { rounded, type Conversion } from '../../model/conversion/conversion';
import { elasticityOf, characteristicLength } from '../../model/conversion/material-steps';
import { drawOut, loadSlowlyInTime, removeGrains } from '../../model/conversion/specimen-steps';
import type { Concrete } from '../../materials/material';
import { brief } from '../../schema/errors';
import type { Recipe } from '../method';
import { ductilityFor, facetRatios } from './material/facet-ratios';

function withFacets(conversion: Conversion, concrete: Concrete, smallestParticle: number): [object, string] {
  const poissonRatio = Math.min(rounded(concrete.poissonRatio), 0.24);
  const ductility = ductilityFor(characteristicLength(concrete) / smallestParticle, poissonRatio);
  const { strength, isMeasured } = facetRatios(ductility, poissonRatio);
  const [tensileStrength, length] = [concrete.tensileStrength / strength, ductility * smallestParticle].map(rounded);
  const facets = { poissonRatio, tensileStrength, characteristicLength: length };
  const values = `σt = ${conversion.show(tensileStrength, 'stress')}, ν = ${brief(poissonRatio)} and ℓt = ${conversion.show(length, 'length')}`;
  const trust = isMeasured
    ? 'In tension a small specimen of them has that ft within 15% and that Gf within 30%'
    : 'Such facets have not been measured, so a specimen may be far from that ft and Gf';
  return [
    { type: 'ldpm', preset: 'lale-2026', ...elasticityOf(concrete), ...facets },
    `facets with ${values}, and a preset in compression. ${trust}. Calibrate them on a test of your own`,
  ];
}

export const recipe: Recipe = {
  standsApart: true,
  hasInertia: true,
  convert(conversion) {
    const zone = removeGrains(conversion);
    const length = (millimetres: number): number => conversion.inUnits(millimetres, 'length');
    conversion.set('mesh', undefined);
    drawOut(conversion);
    loadSlowlyInTime(conversion);
    // The preset, which gives the behaviour in compression, was calibrated for particles of these sizes.
    conversion.set('method.grading', { type: 'fuller', maxSize: length(12) });
    conversion.set('method.minSize', length(6), 'The particles are of 6 to 12 mm.');
    conversion.set('method.zone', zone);
    conversion.deriveMaterials(
      ({ type }) => type === 'ldpm',
      (concrete) => withFacets(conversion, concrete, length(6)),
    );
  },
  answers: {
    compression: [1, 'It alone has friction and pore collapse between the grains.'],
    branching: [3, 'Any facet of a solid may crack.'],
    impact: [2, 'Its explicit steps follow waves and crushing in a solid.'],
  },
};
