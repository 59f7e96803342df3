/** What a material loses when another is derived from it. It goes by the declarations, so a new key cannot be missed. */
import type { Concrete } from '../../materials/material';
import { definitionOf } from '../../materials/registry';
import { brief } from '../../schema/errors';
import { isObject, withValue, type Json, type JsonObject } from '../../schema/json';

/** Keys that the reduction to a `Concrete` accounts for, wherever a material has them. */
const REDUCED = ['youngsModulus', 'poissonRatio', 'tensileStrength', 'fractureEnergy', 'failureStrain'];
/** Their type is the shape of the softening curve, which is compared by itself. */
const CURVES = ['law', 'softening'];

function show(value: Json): string {
  if (typeof value === 'number') return brief(value);
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (!isObject(value)) return String(value);
  return `(${Object.entries(value)
    .map(([key, own]) => (key === 'type' ? show(own) : `${key} ${show(own)}`))
    .join(', ')})`;
}

const plain = (value: object): JsonObject => JSON.parse(JSON.stringify(value)) as JsonObject;

/** Each key of `material` that differs from its default and is not in `derived`, with its value. */
export function lostKeys(material: { type: string }, derived: object, reducedKeys: string[] = []): string[] {
  const { parameters } = definitionOf(material);
  const [given, kept] = [material, derived].map(plain);
  const completed = (candidate: Json | undefined): string => JSON.stringify(parameters.safeParse(candidate).data);
  const whole = completed(given);
  const within = (object: JsonObject, path: string[]): string[] =>
    Object.entries(object).flatMap(([key, value]) => {
      const at = [...path, key];
      if (key === 'type' || REDUCED.includes(key) || reducedKeys.includes(key)) return [];
      if (CURVES.includes(key)) return isObject(value) ? within(value, at) : [];
      const isKept = path.length === 0 && JSON.stringify(kept[key]) === JSON.stringify(value);
      return isKept || completed(withValue(given, at, undefined)) === whole ? [] : `${at.join('.')} = ${show(value)}`;
    });
  return within(given, []);
}

/** σ / ft against w ft / Gf, so each has an area of 1. */
const SHAPES = {
  linear: (opening: number): number => Math.max(0, 1 - opening / 2),
  exponential: (opening: number): number => Math.exp(-opening),
};

/** The largest difference between a concrete's softening curve and this one, as a fraction of ft. */
export function curveMisfit({ curve, softening }: Concrete, shape: Concrete['softening']): number {
  const own = curve ?? SHAPES[softening];
  // Even steps in the logarithm, since a fibre concrete drops within a hundredth of its range.
  const openings = Array.from({ length: 2001 }, (_, step) => 10 ** (step / 500 - 3));
  return Math.max(...openings.map((opening) => Math.abs(own(opening) - SHAPES[shape](opening))));
}

export const nearestShape = (concrete: Concrete): Concrete['softening'] =>
  curveMisfit(concrete, 'linear') <= curveMisfit(concrete, 'exponential') ? 'linear' : 'exponential';
