/** The sources of methods and laws, by the `type` that names them in a project. */
import { isObject } from '../schema/json';

const ECKARDT =
  'S. Eckardt, Adaptive heterogeneous multiscale models for the nonlinear simulation of concrete, dissertation, Bauhaus-Universität Weimar, 2009';

const BORJA =
  'R. I. Borja, Assumed enhanced strain and the extended finite element methods: A unification of concepts, Computer Methods in Applied Mechanics and Engineering, 2008';

const ELIAS =
  'J. Eliáš and G. Cusatis, Homogenization of discrete mesoscale model of concrete for coupled mass transport and mechanics by asymptotic expansion, 2022';

export const REFERENCES: Record<string, string[]> = {
  'finite-elements': [`${ECKARDT}, chapters 2–4`],
  'adaptive-multiscale': [`${ECKARDT}, chapter 5`],
  ldpm: [
    'G. Cusatis, D. Pelessone and A. Mencarelli, Lattice Discrete Particle Model (LDPM) for failure behavior of concrete. I: Theory, Cement and Concrete Composites 33 (2011) 881–890',
  ],
  'discontinuous-cells': [
    'G. Cusatis, R. Rezakhani and E. A. Schauffert, Discontinuous Cell Method (DCM) for the simulation of cohesive fracture and fragmentation of continuous media, SEGIM Report 16-08/587D, Northwestern University, 2016',
  ],
  'embedded-quad': [
    'Stanic, Brank, Ibrahimbegovic and Matthies, Crack propagation simulation without crack tracking algorithm: embedded discontinuity formulation with incompatible modes, preprint',
  ],
  'embedded-return-mapping': [
    'Mosler, A novel algorithmic framework for the numerical implementation of locally embedded strong discontinuities, Computer Methods in Applied Mechanics and Engineering 194 (2005) 4731–4757',
  ],
  'augmented-fem': ['Yang, Liu and Su, An efficient A-FEM for arbitrary cracking in solids, conference paper'],
  masonry: [
    'Kumar, Rajagopal and Pandey, A rate independent cohesive zone model for modeling failure in quasi-brittle materials, Mechanics of Advanced Materials and Structures, accepted 2013',
  ],
  rock: [
    'Regueiro and Yu, Comparison between elasto-plastic and rigid-plastic cohesive surface elements and embedded strong discontinuity finite element implementation of rock fracture, ARMA 10-473, 2010',
  ],
  polygons: [
    'H. D. Huynh, S. Natarajan, H. Nguyen-Xuan and X. Zhuang, Polytopal composite finite elements for modeling concrete fracture based on nonlocal damage models, 2020, doi:10.1007/s00466-020-01898-y',
  ],
  'voronoi-cells': [
    'S. Ghosh and S. Moorthy, Three dimensional Voronoi cell finite element model for microstructures with ellipsoidal heterogeneities, Computational Mechanics, 2004',
  ],
  'lattice-spring': ['D. M. Li and M.-C. He, Lattice-Spring Analogy for Isotropic Elasticity, arXiv:2605.15209, 2026'],
  'crystal-lattice': [
    'H. Chen, C. Meng and Y. Liu, Modeling elasticity of cubic crystals using a novel nonlocal lattice particle method, Computational Mechanics, 2022',
  ],
  xfem: [
    'F. Liu and R. I. Borja, A contact algorithm for frictional crack propagation with the extended finite element method, International Journal for Numerical Methods in Engineering, 2008, doi:10.1002/nme.2376',
    BORJA,
  ],
  'assumed-enhanced-strain': [BORJA],
  'phantom-nodes': [
    'J. Mergheim, E. Kuhl and P. Steinmann, Towards the algorithmic treatment of 3D strong discontinuities, Communications in Numerical Methods in Engineering, online 2006',
  ],
  'shifted-fracture': [
    'K. Li, N. M. Atallah, A. Rodríguez-Ferran, D. M. Valiveti and G. Scovazzi, The Shifted Fracture Method, International Journal for Numerical Methods in Engineering, 2021',
  ],
  'thick-level-set': [
    'L. A. T. Mororó and F. P. van der Meer, Combining the thick level set method with plasticity, European Journal of Mechanics A/Solids 79 (2020) 103857',
    'L. A. T. Mororó and F. P. van der Meer, Parallel computing with the thick level set method, SIAM Journal on Scientific Computing 43 (2021) C386–C410',
    'L. A. T. Mororó, A. Poot and F. P. van der Meer, Skeleton curve and phantom node method for the Thick Level Set approach to fracture, Engineering Fracture Mechanics 268 (2022) 108443',
  ],
  'coupled-particles': [ELIAS],
  'homogenised-particles': [ELIAS],
  'periodic-cell': [ELIAS],
  'size-effect': [
    'Z. P. Bažant, Size effect in blunt fracture: concrete, rock, metal, Journal of Engineering Mechanics 110 (1984) 518',
  ],
};

function typesIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(typesIn);
  if (!isObject(value)) return [];
  return [...(typeof value.type === 'string' ? [value.type] : []), ...Object.values(value).flatMap(typesIn)];
}

export function referencesOf(projects: object[]): string[] {
  return [...new Set(typesIn(projects).flatMap((type) => (Object.hasOwn(REFERENCES, type) ? REFERENCES[type] : [])))];
}
