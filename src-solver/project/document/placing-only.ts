import type { JsonObject } from '../../schema/json';

/** Placing grains needs a shape and a mix only, so a project that has no materials or loading yet gets stand-ins. */
export function completeForPlacing(document: JsonObject): JsonObject {
  const material = { type: 'elastic', youngsModulus: document.units === 'N-m' ? 3e10 : 3e4, poissonRatio: 0.2 };
  const { materials = { concrete: material } } = document;
  return {
    regions: [{ on: 'all', material: Object.keys(materials ?? {})[0] ?? 'concrete' }],
    stages: [{ type: 'static', constraints: [{ on: 'all', x: 0 }], control: { type: 'load', steps: 1 } }],
    ...document,
    materials,
  };
}
