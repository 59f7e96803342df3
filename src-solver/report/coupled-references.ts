const ELIAS =
  'J. Eliáš and G. Cusatis, Homogenization of discrete mesoscale model of concrete for coupled mass transport and mechanics by asymptotic expansion, 2022';

export const COUPLED_REFERENCES: Record<string, string[]> = {
  'coupled-particles': [ELIAS],
  'homogenised-particles': [ELIAS],
  'periodic-cell': [ELIAS],
};
