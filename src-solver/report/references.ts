/** The sources of a project's method, laws and study, by the `type` that names each. */
import { methodFor, methodTypes } from '../methods/registry';
import { isObject } from '../schema/json';

/** Of what is no method. */
const REFERENCES: Record<string, string[]> = {
  masonry: [
    'Kumar, Rajagopal and Pandey, A rate independent cohesive zone model for modeling failure in quasi-brittle materials, Mechanics of Advanced Materials and Structures, accepted 2013',
  ],
  rock: [
    'Regueiro and Yu, Comparison between elasto-plastic and rigid-plastic cohesive surface elements and embedded strong discontinuity finite element implementation of rock fracture, ARMA 10-473, 2010',
  ],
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
  const ofMethods = methodTypes().map((type) => [type, methodFor({ type }).references] as const);
  const known = new Map([...ofMethods, ...Object.entries(REFERENCES)]);
  return [...new Set(typesIn(projects).flatMap((type) => known.get(type) ?? []))];
}
