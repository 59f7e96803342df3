/**
 * How a specimen of LDPM compares with one of its facets in tension. Its crack is rough and branched, and its facets slide
 * as they open, so it takes three to four times a facet's energy. The ratios were measured on a cube of 50 mm with
 * particles of 6–12 mm and the preset's shear, pulled to 12 Gt / σt; they are means of three seeds.
 */

/** With ν = 0.2. `ductility` is ℓt over the smallest particle. */
const MEASURED = [
  { ductility: 10, strength: 0.7, energy: 4.3 },
  { ductility: 25, strength: 0.86, energy: 4.05 },
  { ductility: 83, strength: 1.03, energy: 3.2 },
  { ductility: 262, strength: 1.1, energy: 2.9 },
];
/** The strength goes with this power of α, from 1/6 at ν = 0.2. The energy changes by only a tenth from ν = 0.1 to 0.24. */
const COUPLING_POWER = 0.21;
const LEAST_POISSON_RATIO = 0.1;

/** The specimen's ft over σt, and its Gf over Gt. */
export interface FacetRatios {
  strength: number;
  energy: number;
  /** Whether the measurements cover these facets. Beyond them the nearest ductility stands in. */
  isMeasured: boolean;
}

export function facetRatios(ductility: number, poissonRatio: number): FacetRatios {
  const within = Math.max(MEASURED[0].ductility, Math.min(ductility, MEASURED[MEASURED.length - 1].ductility));
  const upper = MEASURED.findIndex((row, index) => index > 0 && row.ductility >= within);
  const [low, high] = [MEASURED[upper - 1], MEASURED[upper]];
  const fraction = Math.log(within / low.ductility) / Math.log(high.ductility / low.ductility);
  const between = (key: 'strength' | 'energy'): number => low[key] + fraction * (high[key] - low[key]);
  const coupling = (1 - 4 * poissonRatio) / (1 + poissonRatio);
  return {
    strength: between('strength') * (6 * coupling) ** COUPLING_POWER,
    energy: between('energy'),
    isMeasured: within === ductility && poissonRatio >= LEAST_POISSON_RATIO,
  };
}

/** The ductility of the facets whose specimen has this E Gf / ft², again over the smallest particle. */
export function ductilityFor(characteristicLength: number, poissonRatio: number): number {
  // ℓt = 2 E0 Gt / σt², with E0 = E / (1 − 2ν). The ratios vary more slowly than its root, so each round halves the error.
  const ofOneFacet = (2 * characteristicLength) / (1 - 2 * poissonRatio);
  let ductility = ofOneFacet;
  for (let round = 0; round < 30; round++) {
    const { strength, energy } = facetRatios(ductility, poissonRatio);
    ductility = (ofOneFacet * strength ** 2) / energy;
  }
  return ductility;
}
