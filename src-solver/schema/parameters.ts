/**
 * The vocabulary in which every parameter is declared, once. Validation, forms, unit conversion, warnings,
 * the JSON Schema and the reference page are all read from these declarations.
 */
import * as z from 'zod';
import type { Quantity } from './units';

// Compiled validators need eval, which the workbench's content security policy forbids.
z.config({ jitless: true });

export interface Labels {
  title: string;
  /** One helpful sentence. */
  description: string;
}

/** What a declaration adds to JSON Schema. Numbers here are in N-mm. */
export interface Annotations extends Partial<Labels> {
  symbol?: string;
  quantity?: Quantity;
  /** The value that a form starts from. */
  initial?: unknown;
  /** Values outside this range are accepted with a warning, since they usually mean a slip of units. */
  plausible?: readonly [number, number];
  /** What a text value names, so that a form can offer the choices and a rename can follow. A `key` is a path of keys. */
  refersTo?: 'group' | 'material' | 'monitor' | 'comparison' | 'key' | 'file';
}

export interface NumberDeclaration extends Labels, Annotations {
  title: string;
  description: string;
  quantity: Quantity;
  above?: number;
  atLeast?: number;
  below?: number;
  atMost?: number;
}

function bounded(schema: z.ZodNumber, declaration: Omit<NumberDeclaration, 'quantity'>): z.ZodNumber {
  const { above, atLeast, below, atMost, ...annotations } = declaration;
  let result = schema;
  if (above !== undefined) result = result.gt(above);
  if (atLeast !== undefined) result = result.gte(atLeast);
  if (below !== undefined) result = result.lt(below);
  if (atMost !== undefined) result = result.lte(atMost);
  return result.meta({ ...annotations });
}

export function real(declaration: NumberDeclaration): z.ZodNumber {
  return bounded(z.number(), declaration);
}

export function integer(declaration: Omit<NumberDeclaration, 'quantity'>): z.ZodNumber {
  return bounded(z.number().int(), declaration);
}

/** A length that must be above zero. */
export function size(title: string, description: string, initial: number): z.ZodNumber {
  return real({ title, description, initial, quantity: 'length', above: 0 });
}

export function flag(title: string, description: string): z.ZodBoolean {
  return z.boolean().meta({ title, description });
}

export function choice<const T extends readonly string[]>(
  values: T,
  title: string,
  description: string,
): z.ZodEnum<z.core.util.ToEnum<T[number]>> {
  return z.enum(values).meta({ title, description });
}

export function reference(refersTo: Annotations['refersTo'], title: string, description: string): z.ZodString {
  return z.string().min(1).meta({ title, description, refersTo });
}

const coordinate = z.number().meta({ quantity: 'length' });

/** Two or three coordinates; a missing z is zero. */
export function point(title: string, description: string, initial = [0, 0]): z.ZodArray<z.ZodNumber> {
  return z.array(coordinate).min(2).max(3).meta({ title, description, initial });
}

export function sizes(title: string, description: string, initial: number[]): z.ZodArray<z.ZodNumber> {
  const extent = z.number().gt(0).meta({ quantity: 'length' });
  return z.array(extent).length(initial.length).meta({ title, description, initial });
}

/** One of the alternatives that a `type` key chooses between. */
export function variant<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  labels: Labels,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), ...shape }).meta({ ...labels });
}
