import { rounded, showQuantity } from '../../model/conversion/conversion';
import { elasticityOf, characteristicLength } from '../../model/conversion/laws';
import { drawOut, loadSlowlyInTime, removeGrains } from '../../model/conversion/specimen-steps';
import { isConcrete } from '../../materials/concrete';
import type { Concrete, Discretisation } from '../../materials/material';
import { brief } from '../../schema/errors';
import { childOf } from '../../schema/json';
import type { Recipe } from '../method';
import { ductilityFor, facetRatios } from './material/facet-ratios';

function withFacets(concrete: Concrete, { method, units }: Discretisation): [object, string] {
  const smallestParticle = Number(childOf(method, 'minSize'));
  const poissonRatio = Math.min(rounded(concrete.poissonRatio), 0.24);
  const ductility = ductilityFor(characteristicLength(concrete) / smallestParticle, poissonRatio);
  const { strength, isMeasured } = facetRatios(ductility, poissonRatio);
  const [tensileStrength, length] = [concrete.tensileStrength / strength, ductility * smallestParticle].map(rounded);
  const facets = { poissonRatio, tensileStrength, characteristicLength: length };
  const values = `σt = ${showQuantity(tensileStrength, 'stress', units)}, ν = ${brief(poissonRatio)} and ℓt = ${showQuantity(length, 'length', units)}`;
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
    conversion.set('mesh', undefined);
    drawOut(conversion);
    loadSlowlyInTime(conversion);
    const given = Object.values(conversion.project.materials).find(isConcrete)?.maxAggregate;
    // The preset, which gives the behaviour in compression, was calibrated for particles of 6 to 12 mm.
    const maxSize = given ?? conversion.inUnits(12, 'length');
    const sizes = `${brief(maxSize / 2)} to ${conversion.show(maxSize, 'length')}`;
    conversion.set('method.grading', { type: 'fuller', maxSize });
    conversion.set('method.minSize', maxSize / 2, `The particles are of ${sizes}.`);
    conversion.set('method.zone', zone);
  },
  law: { suits: ({ type }) => type === 'ldpm', canCrush: true, derive: withFacets },
  isElasticOutsideZone: (settings) => childOf(settings, 'zone') !== undefined,
  answers: {
    compression: [1, 'It alone has friction and pore collapse between the grains.'],
    branching: [3, 'Any facet of a solid may crack.'],
    impact: [2, 'Its explicit steps follow waves and crushing in a solid.'],
  },
};
