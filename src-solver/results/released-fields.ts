import type { FieldInfo } from '../mesh/field';

const INTERNAL =
  /^(crack(Normal|Point|Start|StartJump|EndJump|Number|Distance)|secondCrack(Jump|Normal|Point)|surrogate(Faces|Jump)|tipKII?)$/;

/** The fields of the first release do not say how they are drawn, so their names do. */
export function releasedDrawing(name: string): FieldInfo['drawn'] {
  return name === 'stress' || name === 'strain' ? 'smooth' : INTERNAL.test(name) ? 'internal' : undefined;
}
