/** The sources of methods and laws, by the `type` that names them in a project. */
import { isObject } from '../project/json';

const ECKARDT =
  'S. Eckardt, Adaptive heterogeneous multiscale models for the nonlinear simulation of concrete, dissertation, Bauhaus-Universität Weimar, 2009';

export const REFERENCES: Record<string, string[]> = {
  'finite-elements': [`${ECKARDT}, chapters 2–4`],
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
