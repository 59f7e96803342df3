/** The cracks that a user draws for the methods that cut through triangles. */
import { childOf, methodIn, type Json, type JsonObject } from '../../src-solver/facade';

export const CRACKS_PATH = ['method', 'cracks'];

/** Undefined if the project's method takes none. */
export function drawnCracks(document: JsonObject): Json[] | undefined {
  if (!methodIn(document)?.drawsCracks) return undefined;
  const cracks = childOf(document.method, 'cracks');
  return Array.isArray(cracks) ? cracks : [];
}

export const isPoint = (value: Json | undefined): value is number[] =>
  Array.isArray(value) && value.length >= 2 && value.every((item) => typeof item === 'number');

/** The points of each crack; none while one of them is incomplete. */
export function crackLines(document: JsonObject): number[][][] {
  return (drawnCracks(document) ?? []).map((crack) => {
    const points = childOf(crack, 'points');
    return Array.isArray(points) && points.every(isPoint) ? points : [];
  });
}
