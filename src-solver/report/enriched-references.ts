const BORJA =
  'R. I. Borja, Assumed enhanced strain and the extended finite element methods: A unification of concepts, Computer Methods in Applied Mechanics and Engineering, 2008';

export const ENRICHED_REFERENCES: Record<string, string[]> = {
  xfem: [
    'F. Liu and R. I. Borja, A contact algorithm for frictional crack propagation with the extended finite element method, International Journal for Numerical Methods in Engineering, 2008, doi:10.1002/nme.2376',
    BORJA,
  ],
  'assumed-enhanced-strain': [BORJA],
};
