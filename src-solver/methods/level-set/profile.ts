/** The arctangent profile of damage (Mororó and van der Meer 2020, Eqs. 18–21), over the depth φ / lc. */
const C1 = 10;
const C3 = 0.5;
const C2 = 1 / (Math.atan(C1 * (1 - C3)) - Math.atan(-C1 * C3));
const C4 = -C2 * Math.atan(-C1 * C3);

export function profile(depth: number): number {
  return depth <= 0 ? 0 : depth >= 1 ? 1 : C2 * Math.atan(C1 * (depth - C3)) + C4;
}

export function profileSlope(depth: number): number {
  return depth < 0 || depth >= 1 ? 0 : (C1 * C2) / (1 + (C1 * (depth - C3)) ** 2);
}

/** 0 up to `from`, and 1 from `to` on. */
export function ramp(value: number, from: number, to: number): number {
  return value >= to ? 1 : value <= from ? 0 : (value - from) / (to - from);
}
