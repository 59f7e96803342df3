export const LEVEL_SET_REFERENCES: Record<string, string[]> = {
  'thick-level-set': [
    'L. A. T. Mororó and F. P. van der Meer, Combining the thick level set method with plasticity, European Journal of Mechanics A/Solids 79 (2020) 103857',
    'L. A. T. Mororó and F. P. van der Meer, Parallel computing with the thick level set method, SIAM Journal on Scientific Computing 43 (2021) C386–C410',
    'L. A. T. Mororó, A. Poot and F. P. van der Meer, Skeleton curve and phantom node method for the Thick Level Set approach to fracture, Engineering Fracture Mechanics 268 (2022) 108443',
  ],
};
