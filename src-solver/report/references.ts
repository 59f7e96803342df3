/** The sources of methods and laws, by the `type` that names them in a project. */
import { isObject } from '../project/json';

const ECKARDT =
  'S. Eckardt, Adaptive heterogeneous multiscale models for the nonlinear simulation of concrete, dissertation, Bauhaus-Universität Weimar, 2009';

export const REFERENCES: Record<string, string[]> = {
  'finite-elements': [`${ECKARDT}, chapters 2–4`],
  'adaptive-multiscale': [`${ECKARDT}, chapter 5`],
  ldpm: [
    'G. Cusatis, D. Pelessone and A. Mencarelli, Lattice Discrete Particle Model (LDPM) for failure behavior of concrete. I: Theory, Cement and Concrete Composites 33 (2011) 881–890',
  ],
  'discontinuous-cells': [
    'G. Cusatis, R. Rezakhani and E. A. Schauffert, Discontinuous Cell Method (DCM) for the simulation of cohesive fracture and fragmentation of continuous media, SEGIM Report 16-08/587D, Northwestern University, 2016',
  ],
  'size-effect': [
    'Z. P. Bažant, Size effect in blunt fracture: concrete, rock, metal, Journal of Engineering Mechanics 110 (1984) 518–535',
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
