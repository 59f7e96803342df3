export const GROWING_REFERENCES: Record<string, string[]> = {
  'phantom-nodes': [
    'J. Mergheim, E. Kuhl and P. Steinmann, Towards the algorithmic treatment of 3D strong discontinuities, Communications in Numerical Methods in Engineering, online 2006',
  ],
  'shifted-fracture': [
    'K. Li, N. M. Atallah, A. Rodríguez-Ferran, D. M. Valiveti and G. Scovazzi, The Shifted Fracture Method, International Journal for Numerical Methods in Engineering, 2021',
  ],
};
