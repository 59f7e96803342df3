/**
 * The law of a facet between two particles or cells. Its strain is the jump over the length of the edge through it.
 * Components are normal, then two of shear, as for a traction law; tension is positive.
 */
export interface FacetLaw {
  /** History starts as zeros. */
  readonly historySize: number;
  /** Takes a history on to a new strain, in place, so a caller that may retry a step passes a copy. */
  update(history: Float64Array, strain: Float64Array, volumetricStrain: number, length: number): void;
  /** For the strain of the last `update`. */
  writeStress(history: Float64Array, strain: Float64Array, out: Float64Array): void;
}

/** The stresses of a new facet that is taken through these strains in one component. */
export function facetCurve(law: FacetLaw, length: number, component: number, strains: number[]): number[] {
  const history = new Float64Array(law.historySize);
  const [strain, stress] = [0, 1].map(() => new Float64Array(3));
  return strains.map((value) => {
    strain[component] = value;
    law.update(history, strain, 0, length);
    law.writeStress(history, strain, stress);
    return stress[component];
  });
}
