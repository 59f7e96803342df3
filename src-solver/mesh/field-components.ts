/** The scalars that can be drawn from a field. */
import { principalValues } from '../math/tensors';
import type { Field, FieldInfo } from './field';

const VECTOR = ['magnitude', 'x', 'y', 'z'];
const PRINCIPAL = ['max principal', 'mid principal', 'min principal'];
const TENSOR = ['xx', 'yy', 'zz', 'yz', 'xz', 'xy'];

/** The first is the one to show by default. A scalar field has none. */
export function componentsOf({ components, quantity }: FieldInfo, dimension: number): string[] {
  if (components === 1) return [];
  if (components === 3) return VECTOR.slice(0, dimension + 1);
  return [
    ...PRINCIPAL,
    ...TENSOR.filter((name) => dimension === 3 || !['yz', 'xz'].includes(name)),
    ...(quantity === 'stress' ? ['von Mises'] : []),
  ];
}

export function scalarsOf(
  { values, components }: Pick<Field, 'values' | 'components'>,
  component: string,
): Float32Array {
  if (components === 1) return values;
  const scalars = new Float32Array(values.length / components);
  const offset = components === 3 ? VECTOR.indexOf(component) - 1 : TENSOR.indexOf(component);
  if (offset >= 0) for (let i = 0; i < scalars.length; i++) scalars[i] = values[components * i + offset];
  else if (components === 3)
    for (let i = 0; i < scalars.length; i++)
      scalars[i] = Math.sqrt(values[3 * i] ** 2 + values[3 * i + 1] ** 2 + values[3 * i + 2] ** 2);
  else if (PRINCIPAL.includes(component)) writePrincipal(values, PRINCIPAL.indexOf(component), scalars);
  else {
    for (let i = 0, at = 0; i < scalars.length; i++, at += 6) {
      const normal =
        (values[at] - values[at + 1]) ** 2 +
        (values[at + 1] - values[at + 2]) ** 2 +
        (values[at + 2] - values[at]) ** 2;
      scalars[i] = Math.sqrt(normal / 2 + 3 * (values[at + 3] ** 2 + values[at + 4] ** 2 + values[at + 5] ** 2));
    }
  }
  return scalars;
}

function writePrincipal(tensors: Float32Array, rank: number, out: Float32Array): void {
  const principal = new Float64Array(3);
  for (let i = 0, at = 0; i < out.length; i++, at += 6) {
    if (tensors[at + 3] !== 0 || tensors[at + 4] !== 0) {
      principalValues(tensors, at, 1, principal);
      out[i] = principal[rank];
      continue;
    }
    // Without shear across the plane, Mohr's circle is exact and several times faster.
    const mean = (tensors[at] + tensors[at + 1]) / 2;
    const radius = Math.sqrt((tensors[at] - mean) ** 2 + tensors[at + 5] ** 2);
    const across = tensors[at + 2];
    out[i] =
      rank === 0
        ? Math.max(across, mean + radius)
        : rank === 2
          ? Math.min(across, mean - radius)
          : Math.max(mean - radius, Math.min(across, mean + radius));
  }
}

export function rangeOf(values: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return values.length > 0 ? [low, high] : [0, 0];
}
