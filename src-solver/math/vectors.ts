export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  // Two sums, because one would wait for each addition to finish.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < length ? a[i] * b[i] : 0);
}

export function norm(a: Float64Array, length = a.length): number {
  return Math.sqrt(dot(a, a, length));
}

/** target += factor × source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array, length = target.length): void {
  for (let i = 0; i < length; i++) target[i] += factor * source[i];
}

/** target = base + factor × step */
export function combine(target: Float64Array, base: Float64Array, factor: number, step: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] = base[i] + factor * step[i];
}

export function scale(target: Float64Array, factor: number, length = target.length): void {
  for (let i = 0; i < length; i++) target[i] *= factor;
}

export function range(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** The positions of the non-zero flags, ascending. */
export function flagged(flags: Uint8Array): Int32Array {
  const indices = new Int32Array(flags.length);
  return indices.slice(0, collectFlagged(flags, indices));
}

/** Like `flagged`, into an existing array; returns the count. */
export function collectFlagged(flags: Uint8Array, into: Int32Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) if (flags[i] !== 0) into[count++] = i;
  return count;
}

export function toFlags(indices: Int32Array, length: number): Uint8Array {
  const flags = new Uint8Array(length);
  for (let i = 0; i < indices.length; i++) flags[indices[i]] = 1;
  return flags;
}

export function cross(a: ArrayLike<number>, b: ArrayLike<number>): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}
